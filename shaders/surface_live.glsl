// The viewer's host for the files of shaders/live. PLAIN_ROUGHNESS is defined for a material without that map.

uniform sampler2D colourMap, surfaceMap, lightMap, tableMap;
uniform sampler3D voxelsMap;
uniform float voxelsPerBlock;

vec4 readAtlas(sampler2D map, vec2 place, vec2 dx, vec2 dy) {
    vec2 size = vec2(textureSize(colourMap, 0));
    return textureLod(map, place, mipmapFor(length(dx * size), length(dy * size)));
}

#define readColour(place, dx, dy) readAtlas(colourMap, place, dx, dy)
#define readSurface(place, dx, dy) readAtlas(surfaceMap, place, dx, dy)
#ifdef HAS_LIGHT
#define readLight(place, dx, dy) readAtlas(lightMap, place, dx, dy)
#else
#define readLight(place, dx, dy) meanLight
#endif

vec4 readTable(vec2 place) {
    return texelFetch(tableMap, ivec2(place), 0);
}

vec4 readFilteredVoxels(vec3 place, float width) {
    return textureLod(voxelsMap, place, mipmapFor(width, width));
}

LIVE_PROGRAM

Surface surfaceAt(vec3 outwards) {
    vec3 right = tangentTo(outwards);
    vec3 up = cross(outwards, right);
    vec3 rightInSolid = normalize(mat3(solidFromModel) * right);
    vec3 upInSolid = normalize(mat3(solidFromModel) * up);
    vec3 at = (solidFromModel * vec4(position, 1.0)).xyz * voxelsPerBlock;
    mat4 look = liveLook(dFdx(at), dFdy(at), at, cross(rightInSolid, upInSolid));
    vec2 slope = vec2(dot(uphillOf(look), rightInSolid), dot(uphillOf(look), upInSolid));
    Surface surface = Surface(colourOf(look), emissionOf(look),
                              bumpedNormal(outwards, (right * slope.x + up * slope.y) * bump),
                              normalize(vec3(-slope * usualBump, 1.0)), heightOf(look), clamp(roughnessOf(look), 0.0, 1.0),
                              clamp(metallicOf(look), 0.0, 1.0), clamp(occlusionOf(look), 0.0, 1.0));
#ifdef PLAIN_ROUGHNESS
    surface.roughness = plainRoughness;
#endif
    return surface;
}
