// What {{name}}.shader shows, in either pipeline. Unity's pictures start at the bottom, and ours at the top.

{{declarations}}
float _BlockSize;
// Where the mesh lay in the whole that it is a piece of. {{pieces}}.cs sets these.
float4 _RestX;
float4 _RestY;
float4 _RestZ;

{{placing}}
{{finishing}}
// Unity's importers mirror x.
float3 placeInSolid(float3 position) {
    float4 own = float4(position, 1);
    return varied(float3(-dot(_RestX, own), -dot(_RestY, own), dot(_RestZ, own)) / _BlockSize) + blockOrigin();
}

float3 normalInSolid(float3 normal) {
    return variedNormal(float3(-dot(cross(_RestY.xyz, _RestZ.xyz), normal), -dot(cross(_RestZ.xyz, _RestX.xyz), normal),
                         dot(cross(_RestX.xyz, _RestY.xyz), normal)));
}

float3 inVolume(float3 place) {
    return inFilledCells(place) * float3(1, -1, 1) + float3(0, 1, 0);
}

{{#sharp}}
float _Sharp;
float _Bump;

// In a project that is lit in gamma space, the card does not decode sRGB.
#ifdef UNITY_COLORSPACE_GAMMA
float4 decoded(float4 texel) { return float4(pow(abs(texel.rgb), 2.2), texel.a); }
float3 encoded(float3 light) { return pow(abs(light), 1 / 2.2); }
#else
float4 decoded(float4 texel) { return texel; }
float3 encoded(float3 light) { return light; }
#endif

float4 readColour(float2 place, float2 dx, float2 dy) {
    return decoded(_sharp_photo.SampleGrad(sampler_sharp_photo, float2(place.x, 1 - place.y), dx, dy));
}

float4 readSurface(float2 place, float2 dx, float2 dy) {
    return _sharp_surface.SampleGrad(sampler_sharp_surface, float2(place.x, 1 - place.y), dx, dy);
}

float4 readLight(float2 place, float2 dx, float2 dy) {
    return {{#sharp_light}}decoded(_sharp_light.SampleGrad(sampler_sharp_light, float2(place.x, 1 - place.y), dx, dy)){{/sharp_light}}{{^sharp_light}}float4(0, 0, 0, 1){{/sharp_light}};
}

{{#sharp_table}}
float4 readTable(float2 place) {
    return _sharp_table.Load(int3(place.x, {{lastTableRow}} - floor(place.y), 0));
}

{{/sharp_table}}
float4 readVoxels(float3 place) {
    return decoded({{#sharp_stones}}_sharp_stones.Sample(sampler_sharp_stones, inVolume(place)){{/sharp_stones}}{{^sharp_stones}}float4(_colour.Sample(sampler_colour, inVolume(place)).rgb, 1){{/sharp_stones}});
}

{{program}}
{{/sharp}}
struct SolidSurface {
    float3 albedo;
    float3 emission;
    float3 normal;
    float roughness;
    float metallic;
    float occlusion;
    float coat;
};

// `position` and `normal` are in the world's space, and so is the normal of the result. Solidtex marks the faces of
// a cut or a break with a second u below zero, and `face` is minus that.
SolidSurface solidSurface(float3 place, float3 solidNormal, float3 position, float3 normal, float face) {
    SolidSurface solid;
{{#sharp}}
    [branch] if (_Sharp > 0.5) {
        float3 at = place * {{blockVoxels}};
        float4x4 look = faceLook(at, solidNormal, face);
        solid.albedo = encoded(colourOf(look));
        solid.emission = encoded(emissionOf(look));
        solid.normal = bumpedNormal(normal, uphillAlong(position, at, uphillOf(look)) * _Bump);
        solid.roughness = saturate(roughnessOf(look));
        solid.metallic = saturate(metallicOf(look));
        solid.occlusion = saturate(occlusionOf(look));
    } else
{{/sharp}}
    {
        float3 voxel = inVolume(place);
        solid.albedo = _colour.Sample(sampler_colour, voxel).rgb;
        solid.emission = {{#emission}}_emission.Sample(sampler_emission, voxel).rgb{{/emission}}{{^emission}}float3(0, 0, 0){{/emission}};
        solid.normal = normal;
        solid.roughness = {{#roughness}}_roughness.Sample(sampler_roughness, voxel).r{{/roughness}}{{^roughness}}0.5{{/roughness}};
        solid.metallic = {{#metallic}}_metallic.Sample(sampler_metallic, voxel).r{{/metallic}}{{^metallic}}0{{/metallic}};
        solid.occlusion = {{#occlusion}}_occlusion.Sample(sampler_occlusion, voxel).r{{/occlusion}}{{^occlusion}}1{{/occlusion}};
    }
    solid.coat = coatOn(face);
    solid.albedo = deepened(solid.albedo, solid.coat);
    solid.roughness = roughnessOn(face, solid.roughness);
    return solid;
}
