// A fresh break is matt and grainy, and in wood paler than the outside. A parted joint keeps patches of its mortar.

uniform float freshPallor;
uniform vec3 freshFibres;  // The way that its grain is drawn out, or zero.
uniform vec4 freshMortar;  // xyz: the square roots of its light. w: 1 if there is any.

// One crinkled wave: its gradient, and its height.
vec4 crinkleAt(vec3 at, vec3 wave, float bend) {
    float phase = dot(at, wave) + bend;
    return vec4(wave * cos(phase), sin(phase));
}

// xyz: the way uphill. w: how much of the place is mortar, if it lies on a parted joint.
vec4 freshReliefAt(vec3 place) {
    vec3 at = place - freshFibres * (0.9f * dot(place, freshFibres));
    float broad = sin(dot(at, vec3(0.31f, 0.17f, -0.23f)) + 1.7f * sin(dot(at, vec3(-0.13f, 0.29f, 0.19f)))) +
                  sin(dot(at, vec3(-0.27f, -0.41f, -0.47f)) + 1.5f * sin(dot(at, vec3(0.43f, -0.23f, 0.11f))));
    vec4 coarse = crinkleAt(at, vec3(1.13f, -0.71f, 0.59f), 1.9f * broad) + crinkleAt(at, vec3(-0.47f, 1.09f, 1.27f), -1.6f * broad) +
                  crinkleAt(at, vec3(0.97f, 1.31f, -1.07f), 1.1f * broad);
    vec4 fine = crinkleAt(at, vec3(-3.1f, 2.3f, 1.7f), 1.7f * coarse.w) + crinkleAt(at, vec3(2.1f, 3.7f, -1.3f), 3.0f * broad - 1.3f * coarse.w) +
                crinkleAt(at, vec3(1.9f, -1.1f, 4.3f), 2.1f * coarse.w - 2.0f * broad);
    vec3 uphill = (0.035f * vec3(coarse.x, coarse.y, coarse.z) + 0.02f * vec3(fine.x, fine.y, fine.z)) * (1.0f + 1.5f * length(freshFibres));
    return vec4(uphill - freshFibres * dot(uphill, freshFibres), freshMortar.w * smoothstep(0.15f, 0.6f, broad + 0.33f * coarse.w + 0.17f * fine.w));
}

// `cover` is how much of the place is mortar.
vec3 freshRoots(vec3 roots, vec3 mortar, float cover) {
    vec3 pale = roots + (roots + 0.06f) * (1.0f - dot(roots, vec3(0.6f, 0.3f, 0.1f))) * (0.85f * freshPallor);
    return mix(pale, mortar, 0.85f * cover);
}

float freshRoughness(float rough) {
    return max(rough, 0.88f);
}
