// The finish of a face. `face` is 0 on the model's outside, 1 on a cut, and 2 or more on a break.
float coatOn(float face) {
    return {{coat}}{{^coatsInside}} * step(face, 0.5){{/coatsInside}};
}

float roughnessOn(float face, float ofMaterial) {
    return {{#roughness}}ofMaterial{{/roughness}}{{^roughness}}mix({{plainRoughness}}, max({{plainRoughness}}, ofMaterial), step(1.5, face)){{/roughness}};
}
