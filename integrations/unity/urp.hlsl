// {{name}}, a solid material from Solidtex. This file has the shader's passes for URP.
#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"
#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Lighting.hlsl"
#ifdef SOLID_META
#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/MetaInput.hlsl"
#endif
#include "{{name}}-inputs.hlsl"

struct Attributes {
    float4 position : POSITION;
    float3 normal : NORMAL;
    float2 secondUv : TEXCOORD1;
    float2 thirdUv : TEXCOORD2;
    UNITY_VERTEX_INPUT_INSTANCE_ID
};

struct Varyings {
    float4 clip : SV_POSITION;
    float3 world : TEXCOORD0;
    float3 normal : TEXCOORD1;
    float4 placeAndFace : TEXCOORD2;
    float3 solidNormal : TEXCOORD3;
    float3 inModel : TEXCOORD4;
    float3 lightmapAndFog : TEXCOORD5;
    UNITY_VERTEX_INPUT_INSTANCE_ID
    UNITY_VERTEX_OUTPUT_STEREO
};

Varyings usualVertex(Attributes v) {
    Varyings o = (Varyings)0;
    UNITY_SETUP_INSTANCE_ID(v);
    UNITY_TRANSFER_INSTANCE_ID(v, o);
    UNITY_INITIALIZE_VERTEX_OUTPUT_STEREO(o);
    o.world = TransformObjectToWorld(v.position.xyz);
    o.clip = TransformWorldToHClip(o.world);
    o.normal = TransformObjectToWorldNormal(v.normal);
    SolidCorner corner = solidCorner(v.position.xyz, v.normal, v.secondUv, GetObjectToWorldMatrix());
    o.placeAndFace = corner.placeAndFace;
    o.solidNormal = corner.normal;
    o.inModel = corner.inModel;
    o.lightmapAndFog = float3(v.secondUv * unity_LightmapST.xy + unity_LightmapST.zw, ComputeFogFactor(o.clip.z));
    return o;
}

SolidPixel solidPixelAt(Varyings i) {
    UNITY_SETUP_INSTANCE_ID(i);
    UNITY_SETUP_STEREO_EYE_INDEX_POST_VERTEX(i);
    return solidPixel(i.placeAndFace, i.solidNormal, i.inModel, i.world, normalize(i.normal));
}

half4 litPixel(Varyings i) : SV_Target {
    SolidPixel solid = solidPixelAt(i);
    SurfaceData surface = (SurfaceData)0;
    surface.albedo = solid.albedo;
    surface.metallic = solid.metallic;
    surface.smoothness = 1 - solid.roughness;
    surface.normalTS = half3(0, 0, 1);
    surface.occlusion = solid.occlusion;
    surface.emission = solid.emission;
    surface.alpha = 1;
    surface.clearCoatMask = solid.coat;
    surface.clearCoatSmoothness = 1 - {{coatRoughness}};

    InputData input = (InputData)0;
    input.positionWS = i.world;
    input.normalWS = solid.normal;
    input.viewDirectionWS = GetWorldSpaceNormalizeViewDir(i.world);
    input.normalizedScreenSpaceUV = GetNormalizedScreenSpaceUV(i.clip);
#ifdef _MAIN_LIGHT_SHADOWS_SCREEN
    input.shadowCoord = ComputeScreenPos(TransformWorldToHClip(i.world));
#else
    input.shadowCoord = TransformWorldToShadowCoord(i.world);
#endif
#ifdef _DBUFFER
    ApplyDecalToSurfaceData(i.clip, surface, input);
#endif
#ifdef LIGHTMAP_ON
    input.bakedGI = SampleLightmap(i.lightmapAndFog.xy, input.normalWS);
#else
    input.bakedGI = SampleSH(input.normalWS);
#endif
    input.shadowMask = SAMPLE_SHADOWMASK(i.lightmapAndFog.xy);
    return half4(MixFog(UniversalFragmentPBR(input, surface).rgb, i.lightmapAndFog.z), 1);
}

float3 _LightDirection;
float3 _LightPosition;

Varyings shadowVertex(Attributes v) {
    Varyings o = usualVertex(v);
#ifdef _CASTING_PUNCTUAL_LIGHT_SHADOW
    float3 toLight = normalize(_LightPosition - o.world);
#else
    float3 toLight = _LightDirection;
#endif
    o.clip = TransformWorldToHClip(ApplyShadowBias(o.world, o.normal, toLight));
    // What lies before the near plane must still cast a shadow.
#if UNITY_REVERSED_Z
    o.clip.z = min(o.clip.z, UNITY_NEAR_CLIP_VALUE);
#else
    o.clip.z = max(o.clip.z, UNITY_NEAR_CLIP_VALUE);
#endif
    return o;
}

half4 depthPixel(Varyings i) : SV_Target {
    return i.clip.z;
}

// For SSAO and decals. The relief is left out, so that the solid is read once for each pixel and not twice.
half4 normalPixel(Varyings i) : SV_Target {
    float3 normal = normalize(i.normal);
#ifdef _GBUFFER_NORMALS_OCT
    return half4(PackFloat2To888(saturate(PackNormalOctQuadEncode(normal) * 0.5 + 0.5)), 0);
#else
    return half4(normal, 0);
#endif
}

#ifdef SOLID_META
Varyings metaVertex(Attributes v) {
    Varyings o = usualVertex(v);
    o.clip = UnityMetaVertexPosition(v.position.xyz, v.secondUv, v.thirdUv);
    return o;
}

half4 metaPixel(Varyings i) : SV_Target {
    SolidPixel solid = solidPixelAt(i);
    UnityMetaInput meta = (UnityMetaInput)0;
    meta.Albedo = solid.albedo;
    meta.Emission = solid.emission;
    return UnityMetaFragment(meta);
}
#endif
