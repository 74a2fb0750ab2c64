shader_type spatial;

uniform sampler3D colour : source_color, repeat_enable, filter_linear_mipmap;
{{#emission}}
uniform sampler3D emission : source_color, repeat_enable, filter_linear_mipmap;
{{/emission}}
{{#metallic}}
uniform sampler3D metallic : repeat_enable, filter_linear_mipmap;
{{/metallic}}
{{#occlusion}}
uniform sampler3D occlusion : repeat_enable, filter_linear_mipmap;
{{/occlusion}}
{{#roughness}}
uniform sampler3D roughness : repeat_enable, filter_linear_mipmap;
{{/roughness}}
uniform float block_size = {{blockSize}};
// Where the mesh lay in the whole that it is a piece of. {{name}}_pieces.gd sets it.
uniform mat4 rest_transform = mat4(1.0);
varying vec3 in_blocks;
// Solidtex marks the faces of a cut or a break with a second u below zero.
varying float solid_face;

{{placing}}
{{finishing}}
{{#sharp}}
uniform bool sharp = true;
uniform float bump : hint_range(0.0, 4.0) = {{bump}};
uniform sampler2D sharp_photo : source_color, repeat_enable, filter_linear_mipmap_anisotropic;
uniform sampler2D sharp_surface : repeat_enable, filter_linear_mipmap_anisotropic;
{{#sharp_light}}
uniform sampler2D sharp_light : source_color, repeat_enable, filter_linear_mipmap_anisotropic;
{{/sharp_light}}
{{#sharp_stones}}
uniform sampler3D sharp_stones : source_color, repeat_enable, filter_linear_mipmap;
{{/sharp_stones}}
{{#sharp_table}}
uniform sampler2D sharp_table : filter_nearest;
{{/sharp_table}}
varying vec3 solid_normal;

vec4 readColour(vec2 place, vec2 dx, vec2 dy) {
    return textureGrad(sharp_photo, place, dx, dy);
}

vec4 readSurface(vec2 place, vec2 dx, vec2 dy) {
    return textureGrad(sharp_surface, place, dx, dy);
}

vec4 readLight(vec2 place, vec2 dx, vec2 dy) {
    return {{#sharp_light}}textureGrad(sharp_light, place, dx, dy){{/sharp_light}}{{^sharp_light}}vec4(0.0, 0.0, 0.0, 1.0){{/sharp_light}};
}

{{#sharp_table}}
vec4 readTable(vec2 place) {
    return texelFetch(sharp_table, ivec2(place), 0);
}

{{/sharp_table}}
vec4 readVoxels(vec3 place) {
    return {{#sharp_stones}}texture(sharp_stones, inFilledCells(place)){{/sharp_stones}}{{^sharp_stones}}vec4(texture(colour, inFilledCells(place)).rgb, 1.0){{/sharp_stones}};
}

{{program}}
{{/sharp}}
void vertex() {
    vec3 y_down = vec3(1.0, -1.0, 1.0);
    in_blocks = varied((rest_transform * vec4(VERTEX, 1.0)).xyz / block_size * y_down) + blockOrigin();
    solid_face = -UV2.x;
{{#sharp}}
    solid_normal = variedNormal((transpose(inverse(rest_transform)) * vec4(NORMAL, 0.0)).xyz * y_down);
{{/sharp}}
}

void fragment() {
{{#sharp}}
    if (sharp) {
        vec3 at = in_blocks * {{blockVoxels}};
        mat4 look = faceLook(at, solid_normal, solid_face);
        ALBEDO = colourOf(look);
        NORMAL = bumpedNormal(NORMAL, uphillAlong(VERTEX, at, uphillOf(look)) * bump);
        ROUGHNESS = clamp(roughnessOf(look), 0.0, 1.0);
        EMISSION = emissionOf(look);
        AO = clamp(occlusionOf(look), 0.0, 1.0);
        METALLIC = clamp(metallicOf(look), 0.0, 1.0);
    } else {
{{/sharp}}
        vec3 place = inFilledCells(in_blocks);
        ALBEDO = texture(colour, place).rgb;
        ROUGHNESS = {{#roughness}}texture(roughness, place).r{{/roughness}}{{^roughness}}0.5{{/roughness}};
{{#emission}}
        EMISSION = texture(emission, place).rgb;
{{/emission}}
{{#metallic}}
        METALLIC = texture(metallic, place).r;
{{/metallic}}
{{#occlusion}}
        AO = texture(occlusion, place).r;
{{/occlusion}}
{{#sharp}}
    }
{{/sharp}}
    ROUGHNESS = roughnessOn(solid_face, ROUGHNESS);
{{#coated}}
    ALBEDO = deepened(ALBEDO, coatOn(solid_face));
    CLEARCOAT = coatOn(solid_face);
    CLEARCOAT_ROUGHNESS = {{coatRoughness}};
{{/coated}}
{{#translucency}}
    SSS_STRENGTH = 0.5;
    SSS_TRANSMITTANCE_COLOR = vec4({{glow}}, 0.75);
    // Godot's light has faded to 1/e at an 8.25th of this depth.
    SSS_TRANSMITTANCE_DEPTH = 8.25 * {{translucency}};
{{/translucency}}
}
