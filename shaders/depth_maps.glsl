// Maps of the model's depth, each seen from one direction. MAPS is their number. A map's space is the unit cube, whose z
// runs away from its light.

uniform sampler2DArray depthMaps;
uniform mat3 mapFromModel[MAPS];  // A turn and a scale, about the middle of the cube.
uniform float mapSpan;            // The side of that cube in the unit model.

vec3 placeInMap(int map, vec3 place) {
    return mapFromModel[map] * place + 0.5;
}

vec3 directionInMap(int map, vec3 direction) {
    return mapFromModel[map] * direction * mapSpan;
}

// A spiral of these spreads evenly, wherever it stops.
vec2 spiralAt(int number) {
    return vec2(cos(2.4 * float(number)), sin(2.4 * float(number)));
}

// The vector from `at` to the surface that the map has a little to its side.
vec3 wayToSurface(int map, vec3 at, vec2 aside) {
    return vec3(aside, textureLod(depthMaps, vec3(at.xy + aside, float(map)), 0.0).r - at.z);
}
