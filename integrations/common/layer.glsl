// The voxels alone, without relief. A Look holds the square roots of its colours.
Look voxelLook(vec3 strideAcross, vec3 strideDown, vec3 at) {
    vec3 place = inFilledCells(at / {{blockVoxels}});
    float level = log2(max(max(length(strideAcross), length(strideDown)), 1.0));
    vec3 nothing = vec3(0.0, 0.0, 0.0);
    return lookOf(sqrt(decoded(textureLod({{texture}}colour, place, level)).rgb), 0.0, nothing,
                  {{#roughness}}textureLod({{texture}}roughness, place, level).r{{/roughness}}{{^roughness}}0.5{{/roughness}},
                  {{#emission}}sqrt(decoded(textureLod({{texture}}emission, place, level)).rgb){{/emission}}{{^emission}}nothing{{/emission}},
                  {{#occlusion}}textureLod({{texture}}occlusion, place, level).r{{/occlusion}}{{^occlusion}}1.0{{/occlusion}},
                  {{#metallic}}textureLod({{texture}}metallic, place, level).r{{/metallic}}{{^metallic}}0.0{{/metallic}});
}

// One solid with its finish. A finished Look has two fields changed: its height is the coat, and its way uphill is the
// slopes across and down the screen.
Look finishedLook(vec3 strideAcross, vec3 strideDown, vec3 at, vec3 normal, float face, float sharp, float bump) {
{{#switchable}}
    Look look = blankLook();
    if (sharp > 0.5) {
        look = faceLook(strideAcross, strideDown, at, normal, face);
    } else {
        look = voxelLook(strideAcross, strideDown, at);
    }
{{/switchable}}
{{^switchable}}
    Look look = {{#sharp}}faceLook(strideAcross, strideDown, at, normal, face){{/sharp}}{{^sharp}}voxelLook(strideAcross, strideDown, at){{/sharp}};
{{/switchable}}
    float coat = {{coat}}{{^coatsInside}} * step(face, 0.5){{/coatsInside}};
    float rough = clamp(roughnessOf(look), 0.0, 1.0);
{{^roughness}}
    rough = mix({{plainRoughness}}, max({{plainRoughness}}, rough), step(1.5, face));
{{/roughness}}
    vec2 slopes = bump * vec2(dot(uphillOf(look), strideAcross) / max(length(strideAcross), 1e-12),
                              dot(uphillOf(look), strideDown) / max(length(strideDown), 1e-12));
    return lookOf({{#coated}}sqrt(deepened(colourOf(look), coat)){{/coated}}{{^coated}}colourRootsOf(look){{/coated}}, coat, vec3(slopes, 0.0), rough, emissionRootsOf(look),
                  clamp(occlusionOf(look), 0.0, 1.0), clamp(metallicOf(look), 0.0, 1.0));
}
