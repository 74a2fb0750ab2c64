// The stage that adjusts a material's colours and its roughness.

Look adjustedLook(Look look, vec3 at, vec3 normal) {
    return withRelief(withColourRoots(look, adjustedRoots(colourRootsOf(look))), uphillOf(look),
                      adjustedRoughness(roughnessOf(look)));
}
