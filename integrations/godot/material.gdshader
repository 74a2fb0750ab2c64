// {{name}}, a solid material from Solidtex.
shader_type spatial;

uniform float block_size = {{blockSize}};
// 0: the pattern stretches with the node's scale. 1: it keeps its size in metres. 2: it stands still in the world.
uniform int pattern_space : hint_range(0, 2) = {{space}};
uniform vec3 pattern_offset = vec3(0.0);
uniform vec3 pattern_turn = vec3(0.0);
uniform vec4 tint_colour : source_color = vec4(1.0);
{{#switchable}}
uniform bool sharp = true;
{{/switchable}}
{{#sharp}}
uniform float bump : hint_range(0.0, 4.0) = {{bump}};
{{/sharp}}
{{declarations}}
// Where the mesh lay in the whole that it is a piece of. {{exportName}}_pieces.gd sets it.
uniform mat4 rest_transform = mat4(1.0);

varying vec3 in_model;
varying vec3 in_solid;
varying vec3 solid_normal;
varying float solid_face;

{{placing}}
{{program}}
vec3 scaleOf(mat4 transform) {
    return vec3(length(transform[0].xyz), length(transform[1].xyz), length(transform[2].xyz));
}

void vertex() {
    vec3 scale = scaleOf(MODEL_MATRIX) / scaleOf(rest_transform);
    vec3 at_rest = (rest_transform * vec4(VERTEX, 1.0)).xyz;
    in_model = at_rest;
    in_solid = placeInSolid(float(pattern_space), at_rest, scale, (MODEL_MATRIX * vec4(VERTEX, 1.0)).xyz, pattern_offset,
                            pattern_turn, block_size);
    solid_normal = normalInSolid(float(pattern_space), (vec4(NORMAL, 0.0) * inverse(rest_transform)).xyz, scale,
                                 (vec4(NORMAL, 0.0) * inverse(MODEL_MATRIX)).xyz, pattern_turn);
    solid_face = -UV2.x;
}

void fragment() {
    // This is true in the Compatibility renderer, and so on the web.
    float is_srgb = OUTPUT_IS_SRGB ? 1.0 : 0.0;
    mat4 look = solidSurface(in_solid, solid_normal, in_model, solid_face, {{#switchable}}sharp ? 1.0 : 0.0{{/switchable}}{{^switchable}}1.0{{/switchable}}, {{#sharp}}bump{{/sharp}}{{^sharp}}0.0{{/sharp}}, is_srgb);
    ALBEDO = encoded(colourOf(look), is_srgb) * tint_colour.rgb;
    EMISSION = encoded(emissionOf(look), is_srgb);
    NORMAL = shadingNormal(look, VERTEX, NORMAL);
    ROUGHNESS = roughnessOf(look);
    METALLIC = metallicOf(look);
    AO = occlusionOf(look);
{{#coated}}
    CLEARCOAT = coatOf(look);
    CLEARCOAT_ROUGHNESS = {{coatRoughness}};
{{/coated}}
{{#translucency}}
    SSS_STRENGTH = 0.5;
    SSS_TRANSMITTANCE_COLOR = vec4({{glow}}, 0.75);
    // Godot's light has faded to 1/e at an 8.25th of this depth.
    SSS_TRANSMITTANCE_DEPTH = 8.25 * {{translucency}};
{{/translucency}}
}
