// The body of a Custom node. That cannot declare functions, but it can declare a struct that has them.
#define SOLID_PARAMETERS {{parameters}}
#define SOLID_TEXTURES {{arguments}}
struct Solidtex {
{{members}}

float4 readColour(SOLID_PARAMETERS, float2 place, float2 dx, float2 dy) {
    return Photo.SampleGrad(PhotoSampler, place, dx, dy);
}

float4 readSurface(SOLID_PARAMETERS, float2 place, float2 dx, float2 dy) {
    return Surface.SampleGrad(SurfaceSampler, place, dx, dy);
}

float4 readLight(SOLID_PARAMETERS, float2 place, float2 dx, float2 dy) {
    return {{#sharp_light}}Light.SampleGrad(LightSampler, place, dx, dy){{/sharp_light}}{{^sharp_light}}float4(0, 0, 0, 1){{/sharp_light}};
}

{{#sharp_table}}
float4 readTable(SOLID_PARAMETERS, float2 place) {
    return Table.Load(int3(place.x, place.y, 0));
}

{{/sharp_table}}
{{placing}}
{{finishing}}
{{#readsVoxels}}
float4 readVoxels(SOLID_PARAMETERS, float3 place) {
    return {{#sharp_stones}}Solid.Sample(SolidSampler, inFilledCells(place)){{/sharp_stones}}{{^sharp_stones}}float4(Solid.Sample(SolidSampler, inFilledCells(place)).rgb, 1){{/sharp_stones}};
}

{{/readsVoxels}}
{{program}}
};

Solidtex solid;
{{assignments}}
float3 at = (solid.varied(float3(Position.x, -Position.z, Position.y) / BlockSize) + solid.blockOrigin()) * {{blockVoxels}};
float face = {{#pieces}}-SecondUV.x{{/pieces}}{{^pieces}}0{{/pieces}};
float4x4 look =  solid.faceLook(SOLID_TEXTURES, at, solid.variedNormal(float3(LocalNormal.x, -LocalNormal.z, LocalNormal.y)), face);
Normal = solid.bumpedNormal(normalize(LocalNormal), solid.uphillAlong(Position, at, solid.uphillOf(look)) * Bump);
Roughness = solid.roughnessOn(face, saturate(solid.roughnessOf(look)));
{{#coated}}
Coat = solid.coatOn(face);
{{/coated}}
Emissive = solid.emissionOf(look);
Occlusion = saturate(solid.occlusionOf(look));
Metallic = saturate(solid.metallicOf(look));
#undef SOLID_PARAMETERS
#undef SOLID_TEXTURES
return solid.deepened(solid.colourOf(look), solid.coatOn(face));
