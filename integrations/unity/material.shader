Shader "Solidtex/{{shaderName}}" {
Properties {
{{properties}}
    _BlockSize ("Block size", Float) = {{blockSize}}
{{#sharp}}
    [ToggleUI] _Sharp ("Sharp", Float) = 1
    _Bump ("Bump", Range(0, 4)) = {{bump}}
{{/sharp}}
    [HideInInspector] _RestX ("Rest, first row", Vector) = (1, 0, 0, 0)
    [HideInInspector] _RestY ("Rest, second row", Vector) = (0, 1, 0, 0)
    [HideInInspector] _RestZ ("Rest, third row", Vector) = (0, 0, 1, 0)
}

// For URP. Batching would move the vertices into the world's space.
SubShader {
    PackageRequirements { "com.unity.render-pipelines.universal" }
    Tags { "RenderPipeline" = "UniversalPipeline" "RenderType" = "Opaque" "DisableBatching" = "True" }
    Pass {
        Tags { "LightMode" = "UniversalForwardOnly" }
        HLSLPROGRAM
        #pragma target 3.5
        #pragma vertex vert
        #pragma fragment frag
        #pragma multi_compile _ _MAIN_LIGHT_SHADOWS _MAIN_LIGHT_SHADOWS_CASCADE _MAIN_LIGHT_SHADOWS_SCREEN
        #pragma multi_compile _ _ADDITIONAL_LIGHTS
        #pragma multi_compile _ _FORWARD_PLUS _CLUSTER_LIGHT_LOOP
        #pragma multi_compile_fragment _ _ADDITIONAL_LIGHT_SHADOWS
        #pragma multi_compile_fragment _ _SHADOWS_SOFT
        #pragma multi_compile_fog
{{#coated}}
        #define _CLEARCOAT
{{/coated}}
        #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"
        #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Lighting.hlsl"
        #include "{{name}}.hlsl"

        struct Varyings {
            float4 clip : SV_POSITION;
            float3 world : TEXCOORD0;
            float3 normal : TEXCOORD1;
            float3 place : TEXCOORD2;
            float3 solidNormal : TEXCOORD3;
            float fog : TEXCOORD4;
                float face : TEXCOORD5;
        };

        Varyings vert(float4 position : POSITION, float3 normal : NORMAL, float2 secondUv : TEXCOORD1) {
                Varyings o;
                o.face = -secondUv.x;
            o.world = TransformObjectToWorld(position.xyz);
            o.clip = TransformWorldToHClip(o.world);
            o.normal = TransformObjectToWorldNormal(normal);
            o.place = placeInSolid(position.xyz);
            o.solidNormal = normalInSolid(normal);
            o.fog = ComputeFogFactor(o.clip.z);
            return o;
        }

        half4 frag(Varyings i) : SV_Target {
            SolidSurface solid = solidSurface(i.place, i.solidNormal, i.world, normalize(i.normal), i.face);
            InputData input = (InputData)0;
            input.positionWS = i.world;
            input.normalWS = solid.normal;
            input.viewDirectionWS = GetWorldSpaceNormalizeViewDir(i.world);
#ifdef _MAIN_LIGHT_SHADOWS_SCREEN
            input.shadowCoord = ComputeScreenPos(TransformWorldToHClip(i.world));
#else
            input.shadowCoord = TransformWorldToShadowCoord(i.world);
#endif
            input.bakedGI = SampleSH(solid.normal);
            input.normalizedScreenSpaceUV = GetNormalizedScreenSpaceUV(i.clip);
            input.shadowMask = half4(1, 1, 1, 1);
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
            half4 lit = UniversalFragmentPBR(input, surface);
            return half4(MixFog(lit.rgb, i.fog), 1);
        }
        ENDHLSL
    }
    UsePass "Universal Render Pipeline/Lit/SHADOWCASTER"
    UsePass "Universal Render Pipeline/Lit/DEPTHONLY"
    UsePass "Universal Render Pipeline/Lit/DEPTHNORMALS"
}

// For the built-in pipeline.
SubShader {
    Tags { "RenderType" = "Opaque" "DisableBatching" = "True" }
    CGPROGRAM
    #pragma surface surf Standard vertex:vert
    #pragma target 3.5
    // Unity first reads a surface shader with an older compiler, only to learn what it uses.
    #ifndef SHADER_TARGET_SURFACE_ANALYSIS
    #include "{{name}}.hlsl"
    #endif

    struct Input {
        float3 place;
        float3 solidNormal;
        float face;
            float3 worldPos;
        float3 worldNormal;
        INTERNAL_DATA
    };

    void vert(inout appdata_full v, out Input o) {
        UNITY_INITIALIZE_OUTPUT(Input, o);
        o.face = -v.texcoord1.x;
            // The mesh may have no UVs, and so no tangents. Any will do.
        v.tangent = float4(normalize(cross(v.normal, float3(0.3137, 0.8171, 0.4837))), 1);
    #ifndef SHADER_TARGET_SURFACE_ANALYSIS
        o.place = placeInSolid(v.vertex.xyz);
        o.solidNormal = normalInSolid(v.normal);
    #endif
    }

    void surf(Input i, inout SurfaceOutputStandard o) {
        float3 right = WorldNormalVector(i, float3(1, 0, 0));
        float3 up = WorldNormalVector(i, float3(0, 1, 0));
        float3 outwards = normalize(WorldNormalVector(i, float3(0, 0, 1)));
    #ifdef SHADER_TARGET_SURFACE_ANALYSIS
        o.Albedo = o.Emission = o.Normal = i.place + i.solidNormal + i.face + i.worldPos + right + up + outwards;
    #else
        SolidSurface solid = solidSurface(i.place, i.solidNormal, i.worldPos, outwards, i.face);
        float3 tilt = solid.normal - outwards * dot(solid.normal, outwards);
        right = right - outwards * dot(right, outwards);
        o.Normal = normalize(float3(dot(tilt, right) / dot(right, right), dot(tilt, up) / dot(up, up), dot(solid.normal, outwards)));
        o.Albedo = solid.albedo;
        o.Emission = solid.emission;
        o.Smoothness = 1 - lerp(solid.roughness, {{coatRoughness}}, solid.coat);
        o.Metallic = solid.metallic;
        o.Occlusion = solid.occlusion;
    #endif
    }
    ENDCG
}
Fallback "Diffuse"
}
