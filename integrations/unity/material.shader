Shader "Solidtex/{{shaderName}}" {
Properties {
    _BlockSize ("Block size", Float) = {{blockSize}}
    [Enum(Model, 0, Metres, 1, World, 2)] _Space ("Space", Float) = {{space}}
    _Offset ("Offset", Vector) = (0, 0, 0, 0)
    _Turn ("Turn", Vector) = (0, 0, 0, 0)
    [MainColor] _Tint ("Tint", Color) = (1, 1, 1, 1)
    {{^switchable}}[HideInInspector] {{/switchable}}[ToggleUI] _Sharp ("Sharp", Float) = 1
    {{^sharp}}[HideInInspector] {{/sharp}}_Bump ("Bump", Range(0, 4)) = {{bump}}
{{properties}}
    [HideInInspector] _RestX ("Rest, first row", Vector) = (1, 0, 0, 0)
    [HideInInspector] _RestY ("Rest, second row", Vector) = (0, 1, 0, 0)
    [HideInInspector] _RestZ ("Rest, third row", Vector) = (0, 0, 1, 0)
}

// For URP. Dynamic batching would move the vertices into the world's space.
SubShader {
    PackageRequirements { "com.unity.render-pipelines.universal" }
    Tags { "RenderPipeline" = "UniversalPipeline" "RenderType" = "Opaque" "DisableBatching" = "True" }
    Pass {
        Tags { "LightMode" = "UniversalForwardOnly" }
        HLSLPROGRAM
        #pragma target 3.5
        #pragma vertex usualVertex
        #pragma fragment litPixel
        #pragma multi_compile _ _MAIN_LIGHT_SHADOWS _MAIN_LIGHT_SHADOWS_CASCADE _MAIN_LIGHT_SHADOWS_SCREEN
        #pragma multi_compile _ _ADDITIONAL_LIGHTS
        #pragma multi_compile _ _FORWARD_PLUS _CLUSTER_LIGHT_LOOP
        #pragma multi_compile _ LIGHTMAP_ON
        #pragma multi_compile _ DIRLIGHTMAP_COMBINED
        #pragma multi_compile _ LIGHTMAP_SHADOW_MIXING
        #pragma multi_compile _ SHADOWS_SHADOWMASK
        #pragma multi_compile_fragment _ _ADDITIONAL_LIGHT_SHADOWS
        #pragma multi_compile_fragment _ _SHADOWS_SOFT
        #pragma multi_compile_fragment _ _SCREEN_SPACE_OCCLUSION
        #pragma multi_compile_fragment _ _DBUFFER_MRT1 _DBUFFER_MRT2 _DBUFFER_MRT3
        #pragma multi_compile_fog
        #pragma multi_compile_instancing
{{#coated}}
        #define _CLEARCOAT
{{/coated}}
        #include "{{name}}-urp.hlsl"
        ENDHLSL
    }
    Pass {
        Tags { "LightMode" = "ShadowCaster" }
        ColorMask 0
        HLSLPROGRAM
        #pragma target 3.5
        #pragma vertex shadowVertex
        #pragma fragment depthPixel
        #pragma multi_compile_vertex _ _CASTING_PUNCTUAL_LIGHT_SHADOW
        #pragma multi_compile_instancing
        #include "{{name}}-urp.hlsl"
        ENDHLSL
    }
    Pass {
        Tags { "LightMode" = "DepthOnly" }
        ColorMask R
        HLSLPROGRAM
        #pragma target 3.5
        #pragma vertex usualVertex
        #pragma fragment depthPixel
        #pragma multi_compile_instancing
        #include "{{name}}-urp.hlsl"
        ENDHLSL
    }
    Pass {
        Tags { "LightMode" = "DepthNormalsOnly" }
        HLSLPROGRAM
        #pragma target 3.5
        #pragma vertex usualVertex
        #pragma fragment normalPixel
        #pragma multi_compile_fragment _ _GBUFFER_NORMALS_OCT
        #pragma multi_compile_instancing
        #include "{{name}}-urp.hlsl"
        ENDHLSL
    }
    Pass {
        Tags { "LightMode" = "Meta" }
        Cull Off
        HLSLPROGRAM
        #pragma target 3.5
        #pragma vertex metaVertex
        #pragma fragment metaPixel
        #define SOLID_META
        #include "{{name}}-urp.hlsl"
        ENDHLSL
    }
}

// For the built-in pipeline.
SubShader {
    Tags { "RenderType" = "Opaque" "DisableBatching" = "True" }
    CGPROGRAM
    #pragma surface surf Standard vertex:vert fullforwardshadows
    #pragma target 3.5
    // Unity first reads a surface shader with an older compiler, only to learn what it uses.
    #ifndef SHADER_TARGET_SURFACE_ANALYSIS
    #include "{{name}}-inputs.hlsl"
    #endif

    struct Input {
        float4 placeAndFace;
        float3 solidNormal;
        float3 inModel;
        float3 worldPos;
        float3 worldNormal;
        INTERNAL_DATA
    };

    void vert(inout appdata_full v, out Input o) {
        UNITY_INITIALIZE_OUTPUT(Input, o);
        // The mesh may have no UVs, and so no tangents. Any will do.
        v.tangent = float4(normalize(cross(v.normal, float3(0.3137, 0.8171, 0.4837))), 1);
    #ifndef SHADER_TARGET_SURFACE_ANALYSIS
        SolidCorner corner = solidCorner(v.vertex.xyz, v.normal, v.texcoord1.xy, unity_ObjectToWorld);
        o.placeAndFace = corner.placeAndFace;
        o.solidNormal = corner.normal;
        o.inModel = corner.inModel;
    #endif
    }

    void surf(Input i, inout SurfaceOutputStandard o) {
        float3 right = WorldNormalVector(i, float3(1, 0, 0));
        float3 up = WorldNormalVector(i, float3(0, 1, 0));
        float3 outwards = normalize(WorldNormalVector(i, float3(0, 0, 1)));
    #ifdef SHADER_TARGET_SURFACE_ANALYSIS
        o.Albedo = o.Emission = o.Normal = i.placeAndFace.xyz + i.solidNormal + i.inModel + i.worldPos + right + up + outwards;
    #else
        SolidPixel solid = solidPixel(i.placeAndFace, i.solidNormal, i.inModel, i.worldPos, outwards);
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
