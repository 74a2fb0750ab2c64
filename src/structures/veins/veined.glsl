// The stage that draws veins over a grown ground.

uniform Picture ribbon;

Look veinedLook(Look under, vec3 at, vec3 normal) {
    vec3 vein = veinAt(at, normal);
    vec3 right = normalize(cross(normal, vec3(0.31f, 0.82f, 0.48f)) + 0.000001f);
    Look inVein = tap(at, ribbon, vec2(vein.x, vein.y), right, cross(normal, right), 1.0f);
    // From afar the ground shows the voxels, which have the veins already.
    float share = vein.z * veinShareOf(colourRootsOf(inVein)) * (1.0f - smoothstep(1.0f, 2.5f, pixelWidth(at)));
    // The ribbon's slopes belong to another direction, so a vein lies flat.
    Look look = withRelief(inVein, vec3(0.0f, 0.0f, 0.0f), roughnessOf(inVein)) * share;
    look += under * (1.0f - share);
    return look;
}
