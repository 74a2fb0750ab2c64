// The stage that draws veins over a grown ground.

uniform Picture ribbon;

Look veinedLook(Look under, vec3 at, vec3 normal) {
    vec3 vein = veinAt(at, normal);
    Look look = under;
    if (vein.z > 0.0f) {
        vec3 right = normalize(cross(normal, vec3(0.31f, 0.82f, 0.48f)) + 0.000001f);
        Look inVein = tap(ribbon, vec2(vein.x, vein.y), right, cross(normal, right));
        // From afar the ground shows the voxels, which have the veins already.
        float share = vein.z * veinShareOf(colourRootsOf(inVein)) * (1.0f - farnessOf(pixelWidth));
        // The ribbon's slopes belong to another direction, so a vein lies flat.
        look = blended(under, withRelief(inVein, vec3(0.0f, 0.0f, 0.0f), roughnessOf(inVein)), share);
    }
    return look;
}
