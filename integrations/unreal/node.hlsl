// {{name}}, a solid material from Solidtex.
// This is the body of a Custom node. That cannot declare functions, but it can declare a struct that has them.
struct Solidtex {
{{members}}

// A ray has no derivatives, so every lookup names its own.
float4 samplePicture(SamplerState state, Texture2D picture, float2 place, float2 dx, float2 dy) {
    return picture.SampleGrad(state, place, dx, dy);
}

float4 sampleVolume(SamplerState state, Texture3D volume, float3 place, float level) {
    return volume.SampleLevel(state, place, level);
}

float4 loadTexel(Texture2D table, int2 place, int level) {
    return table.Load(int3(place, level));
}

{{placing}}
{{program}}
};

Solidtex solid;
{{assignments}}
float3 inModel = RestOrigin + RestX * Position.x + RestY * Position.y + RestZ * Position.z;
float3 normalInModel = cross(RestY, RestZ) * LocalNormal.x + cross(RestZ, RestX) * LocalNormal.y + cross(RestX, RestY) * LocalNormal.z;
float3 scale = float3(length(TransformLocalVectorToWorld(Parameters, float3(1, 0, 0))) / length(RestX),
                      length(TransformLocalVectorToWorld(Parameters, float3(0, 1, 0))) / length(RestY),
                      length(TransformLocalVectorToWorld(Parameters, float3(0, 0, 1))) / length(RestZ));
float4x4 look = solid.solidSurface({{arguments}}solid.placeInSolid(Space, inModel, scale, WorldPosition, Offset, Turn, BlockSize),
                                   solid.normalInSolid(Space, normalInModel, scale, WorldNormal, Turn), inModel, -SecondUV.x, {{#switchable}}Sharp{{/switchable}}{{^switchable}}1{{/switchable}}, Bump, 0);
Normal = solid.shadingNormal(look, TransformLocalVectorToWorld(Parameters, Position), normalize(WorldNormal));
Emissive = solid.emissionOf(look);
Roughness = solid.roughnessOf(look);
Metallic = solid.metallicOf(look);
Occlusion = solid.occlusionOf(look);
Coat = solid.coatOf(look);
return solid.colourOf(look) * Tint;
