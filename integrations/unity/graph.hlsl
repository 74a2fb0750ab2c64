// {{name}}, a solid material from Solidtex. This is the file for a Custom Function node, whose name is Solid.
// Its first inputs are these textures:
{{portComments}}
#ifndef SOLIDTEX_GRAPH_{{shaderName}}
#define SOLIDTEX_GRAPH_{{shaderName}}
#include "{{name}}.hlsl"

// Bumped is in the same space as Position and Normal.
void Solid_float({{ports}}float3 Position, float3 Normal, float4 SecondUV, float BlockSize,
                 out float3 Colour, out float3 Bumped, out float3 Emission, out float Smoothness, out float Metallic,
                 out float Occlusion, out float Coat) {
    float3 none = float3(0, 0, 0);
    float3 one = float3(1, 1, 1);
    float4x4 look = solidSurface({{portArguments}}placeInSolid(0, Position, one, Position, none, none, BlockSize),
                                 normalInSolid(0, Normal, one, Normal, none), Position, -SecondUV.x, 1, {{bump}}, SOLID_IS_ENCODED);
    Colour = encoded(colourOf(look), SOLID_IS_ENCODED);
    Bumped = shadingNormal(look, Position, normalize(Normal));
    Emission = encoded(emissionOf(look), SOLID_IS_ENCODED);
    Smoothness = 1 - roughnessOf(look);
    Metallic = metallicOf(look);
    Occlusion = occlusionOf(look);
    Coat = coatOf(look);
}
#endif
