// {{name}}, a solid material from Solidtex. This file has what the shader's passes share, in either pipeline.
#include "{{name}}.hlsl"

{{declarations}}
CBUFFER_START(UnityPerMaterial)
float4 _Tint;
float4 _Offset;
float4 _Turn;
// Where the mesh lay in the whole that it is a piece of. {{pieces}}.cs sets these.
float4 _RestX;
float4 _RestY;
float4 _RestZ;
float _BlockSize;
float _Space;
float _Sharp;
float _Bump;
CBUFFER_END

// What a vertex hands on to its pixels.
struct SolidCorner {
    float4 placeAndFace;
    float3 normal;
    float3 inModel;
};

float3 scaleOf(float3 x, float3 y, float3 z) {
    return sqrt(x * x + y * y + z * z);
}

// The normal that a surface has after a map with these rows.
float3 carriedNormal(float3 x, float3 y, float3 z, float3 normal) {
    return float3(dot(cross(y, z), normal), dot(cross(z, x), normal), dot(cross(x, y), normal)) * sign(dot(x, cross(y, z)));
}

SolidCorner solidCorner(float3 position, float3 normal, float2 secondUv, float4x4 toWorld) {
    float4 own = float4(position, 1);
    float3 scale = scaleOf(toWorld[0].xyz, toWorld[1].xyz, toWorld[2].xyz) / scaleOf(_RestX.xyz, _RestY.xyz, _RestZ.xyz);
    SolidCorner corner;
    corner.inModel = float3(dot(_RestX, own), dot(_RestY, own), dot(_RestZ, own));
    corner.placeAndFace = float4(placeInSolid(_Space, corner.inModel, scale, mul(toWorld, own).xyz, _Offset.xyz, _Turn.xyz, _BlockSize), -secondUv.x);
    corner.normal = normalInSolid(_Space, carriedNormal(_RestX.xyz, _RestY.xyz, _RestZ.xyz, normal), scale,
                                  carriedNormal(toWorld[0].xyz, toWorld[1].xyz, toWorld[2].xyz, normal), _Turn.xyz);
    return corner;
}

struct SolidPixel {
    float3 albedo;
    float3 emission;
    float3 normal;
    float roughness;
    float metallic;
    float occlusion;
    float coat;
};

// `position` and `normal` are in the world's space, and so is the normal of the result.
SolidPixel solidPixel(float4 placeAndFace, float3 solidNormal, float3 inModel, float3 position, float3 normal) {
    float4x4 look = solidSurface({{arguments}}placeAndFace.xyz, solidNormal, inModel, placeAndFace.w, _Sharp, _Bump, SOLID_IS_ENCODED);
    SolidPixel pixel;
    pixel.albedo = encoded(colourOf(look), SOLID_IS_ENCODED) * _Tint.rgb;
    pixel.emission = encoded(emissionOf(look), SOLID_IS_ENCODED);
    pixel.normal = shadingNormal(look, position, normal);
    pixel.roughness = roughnessOf(look);
    pixel.metallic = metallicOf(look);
    pixel.occlusion = occlusionOf(look);
    pixel.coat = coatOf(look);
    return pixel;
}
