// {{name}}, a solid material from Solidtex. This file finds its surface, for the shader and for Shader Graph.
#ifndef SOLIDTEX_SURFACE_{{shaderName}}
#define SOLIDTEX_SURFACE_{{shaderName}}

// Unity reads a sampler's settings from its name.
SamplerState solid_trilinear_repeat_aniso8_sampler;
SamplerState solid_trilinear_repeat_sampler;

// In a project that is lit in gamma space, the card does not decode sRGB.
#ifdef UNITY_COLORSPACE_GAMMA
#define SOLID_IS_ENCODED 1
#else
#define SOLID_IS_ENCODED 0
#endif

// Unity's pictures start at the bottom, and ours at the top.
float4 samplePicture(SamplerState state, Texture2D picture, float2 place, float2 dx, float2 dy) {
    return picture.SampleGrad(state, float2(place.x, 1 - place.y), float2(dx.x, -dx.y), float2(dy.x, -dy.y));
}

float4 sampleVolume(SamplerState state, Texture3D volume, float3 place, float level) {
    return volume.SampleLevel(state, float3(place.x, 1 - place.y, place.z), level);
}

float4 loadTexel(Texture2D table, int2 place, int level) {
    uint width, height;
    table.GetDimensions(width, height);
    return table.Load(int3(place.x, int(height) - 1 - place.y, level));
}

{{placing}}
{{program}}
#endif
