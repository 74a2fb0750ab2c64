// A volume that an engine has made from an atlas may end in empty slices. The block then spans only the others.
vec3 inFilledCells(vec3 place) {
    return vec3(place.x, place.y, {{filledDepth}});
}
{{#sharp}}

vec4 readColour(vec2 place, vec2 dx, vec2 dy) {
    return decoded(textureGrad({{texture}}sharp_photo, place, dx, dy));
}

vec4 readSurface(vec2 place, vec2 dx, vec2 dy) {
    return textureGrad({{texture}}sharp_surface, place, dx, dy);
}

vec4 readLight(vec2 place, vec2 dx, vec2 dy) {
    return {{#sharp_light}}decoded(textureGrad({{texture}}sharp_light, place, dx, dy)){{/sharp_light}}{{^sharp_light}}vec4(0.0, 0.0, 0.0, 1.0){{/sharp_light}};
}

vec4 readTable(vec2 place) {
    return texelFetch({{texture}}sharp_table, ivec2(place), 0);
}

vec4 readFilteredVoxels(vec3 place, float width) {
    vec4 voxel = decoded(textureLod({{texture}}{{#sharp_stones}}sharp_stones{{/sharp_stones}}{{^sharp_stones}}colour{{/sharp_stones}}, inFilledCells(place), log2(max(width, 1.0))));
    return {{#sharp_stones}}voxel{{/sharp_stones}}{{^sharp_stones}}vec4(voxel.rgb, 1.0){{/sharp_stones}};
}
{{/sharp}}
