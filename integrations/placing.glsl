// Turns and stretches a place about the model's origin, as the solid was placed when it was exported.
vec3 varied(vec3 v) {
    return vec3(dot(v, {{variation0}}), dot(v, {{variation1}}), dot(v, {{variation2}}));
}

vec3 variedNormal(vec3 n) {
    return vec3(dot(n, {{normalVariation0}}), dot(n, {{normalVariation1}}), dot(n, {{normalVariation2}}));
}

// Where the model's origin lies in the block.
vec3 blockOrigin() {
    return {{origin}};
}

// The last cells of an atlas may be empty, and are then left out.
vec3 inFilledCells(vec3 place) {
    return vec3(place.x, place.y, {{filledDepth}});
}
