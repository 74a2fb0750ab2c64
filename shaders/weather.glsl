// Where dirt and overgrowth lie on a weathered surface. The viewer runs this as GLSL, and the bake as C++. Places are in
// the unit model, and `openness` is 0 deep in a hollow and 1 in the open.

// Patches, from about -1 to 1, that are ragged at three scales.
float patchesAt(vec3 at) {
    float broad = sin(dot(at, vec3(11.3f, 4.1f, -7.9f)) + 1.6f * sin(dot(at, vec3(-5.3f, 9.7f, 6.1f)))) +
                  sin(dot(at, vec3(-8.9f, 13.1f, 14.9f)) + 1.4f * sin(dot(at, vec3(17.3f, -3.7f, 8.3f))));
    float medium = sin(dot(at, vec3(53.0f, -31.0f, 41.0f)) + 2.2f * broad) + sin(dot(at, vec3(-47.0f, 67.0f, 29.0f)) - 1.7f * broad) +
                   sin(dot(at, vec3(23.0f, 43.0f, -79.0f)) + 2.9f * broad);
    float fine = sin(dot(at, vec3(211.0f, 131.0f, -173.0f)) + 2.3f * medium) + sin(dot(at, vec3(-193.0f, 239.0f, 151.0f)) - 1.9f * medium) +
                 sin(dot(at, vec3(97.0f, -223.0f, 347.0f)) + 3.1f * medium);
    return 0.33f * broad + 0.12f * medium + 0.07f * fine;
}

// Dirt gathers in hollows and on ledges, and runs down walls in streaks.
float dirtAt(vec3 at, float upwards, float openness, float amount) {
    float streaks = patchesAt(vec3(at.x * 1.7f, at.y * 0.22f, at.z * 1.7f) + 3.0f);
    float gathered = 1.7f * (1.0f - openness) + 0.16f * max(upwards, 0.0f) + 0.2f * streaks;
    return min(1.0f, 2.5f * amount) * smoothstep(0.0f, 0.9f, gathered + 0.6f * amount - 0.4f);
}

// Both are linear light.
vec3 dirtied(vec3 colour, float dirt) {
    return mix(colour, colour * vec3(0.26f, 0.22f, 0.17f) + vec3(0.008f, 0.0065f, 0.004f), dirt);
}

float dirtiedRoughness(float rough, float dirt) {
    return mix(rough, 0.95f, dirt);
}

float occlusionOfHollow(float openness) {
    return mix(0.25f, 1.0f, openness);
}

// It grows first on what faces up, and then creeps into the hollows of the sides. It never hangs underneath.
float overgrowthAt(vec3 at, float upwards, float openness, float amount) {
    float liking = 0.62f * upwards + 0.42f * patchesAt(at) + 0.35f * (1.0f - openness);
    return smoothstep(0.0f, 0.12f, liking + 1.3f * amount - 1.1f) * smoothstep(-0.4f, -0.1f, upwards) * step(0.001f, amount);
}
