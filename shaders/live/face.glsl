// What a game calls for a model that is cut or broken. `face` is 0 on its outside, 1 on a cut, 2 on a break through the
// material, and 3 on a break along a joint.

uniform float freshDepth;  // A parted joint shows what lies this far behind it, which is the brick or the stone.

Look faceLook(vec3 at, vec3 normal, float face) {
    float brokenOpen = step(0.5f, face);
    vec3 place = at;
    float isParted = step(2.5f, face);
    if (face > 2.5f) {
        place = at - normalize(normal) * (freshDepth * isParted);
    }
    Look look = liveLook(place, normal);
    if (face > 1.5f) {
        float isFresh = step(1.5f, face);
        vec4 relief = freshReliefAt(place);
        vec3 roots = mix(colourRootsOf(look), freshRoots(colourRootsOf(look), firstThree(freshMortar), relief.w * isParted), isFresh);
        look = withRelief(withColourRoots(look, roots), uphillOf(look) + firstThree(relief) * (2.0f * isFresh),
                          mix(roughnessOf(look), freshRoughness(roughnessOf(look)), isFresh));
    }
    return look;
}
