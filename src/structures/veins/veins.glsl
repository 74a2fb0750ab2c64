// Veins are wavy sheets that run through the block. They are drawn with the ribbon, a picture of the photo's own
// veins, straightened. A family is a set of parallel sheets, whose direction and spacing are chosen so that it tiles.
// Waves 0 to 11 bend the sheets, 12 to 23 wrinkle them, 24 to 27 make them fade, and 28 to 31 make them fork.

uniform int familyCount;
uniform vec4 familyPlanes[12];  // xyz: the unit normal. w: the distance from one sheet to the next.
uniform float familyStarts[12];  // The offset of the sheets. Its fractional part picks their strip of the ribbon.
uniform vec4 familyMixes[12];   // The weights of the four waves that make it fade, and of those that make it fork.
uniform vec3 stripSize;  // Half the height of a strip, the number of strips, and the ribbon's advance per voxel.
uniform vec2 veinBoldness;      // A factor on the width, and a bias that makes less of each sheet fade out.
uniform vec3 veinGround;        // The usual colour beside a vein.
uniform vec3 veinContrast;      // Its dot product with a colour minus veinGround is 1 in the middle of a vein.

// The signed distance from a place to the nearest sheet of a family, which the waves have lifted by so much.
float sideOf(vec3 at, vec4 plane, float start, vec2 bendAndWrinkle) {
    float height = dot(at, firstThree(plane)) + bendAndWrinkle.x + bendAndWrinkle.y + start;
    return plane.w * (fract(height / plane.w + 0.5f) - 0.5f);
}

// Where it forks, a sheet is two, which lie this far to either side.
float forkOf(vec4 plane, vec4 weights, vec4 forks) {
    return min(0.3f * plane.w, 7.0f * max(0.0f, dot(forks, weights) - 0.25f));
}

// A vein has faded out this far from its sheet.
float reachOfVeins() {
    return 1.1f * stripSize.x * veinBoldness.x;
}

// The place in the ribbon, and the opacity, of the vein that is the fewest of its own widths away. `tilt` is the
// gradient of the bends.
vec3 veinNear(vec3 at, vec3 normal, vec3 tilt, vec2 bendAndWrinkle, vec4 fades, vec4 forks) {
    vec4 nearest = vec4(0.0f, 0.0f, 0.0f, 1000.0f);
    float spared = 1.0f - erasureAt(at);
    for (int i = 0; i < familyCount; i++) {
        float side = sideOf(at, familyPlanes[i], familyStarts[i], bendAndWrinkle);
        float fork = forkOf(familyPlanes[i], familyMixes[i], forks);
        if (abs(abs(side) - fork) < reachOfVeins()) {
            // Each branch of a fork has its own strength, so that one of them may end.
            float branch = sign(side);
            float strength = spared * smoothstep(-0.45f, 0.6f, dot(fades, familyMixes[i]) + veinBoldness.y - 0.11f * fork * step(side, 0.0f));
            vec3 tangent = cross(firstThree(familyPlanes[i]) + tilt, normal);
            // The distance is measured along the surface, so that a vein that is cut at a slant is not far too wide.
            float width = veinBoldness.x * (0.45f + 0.75f * strength) * max(0.4f, length(tangent));
            float offset = (side - branch * fork) / width;
            float along = placeAlong(at, tangent) * stripSize.z + familyStarts[i] + 19.0f * branch * step(0.5f, fork);
            float strip = floor(fract(familyStarts[i]) * stripSize.y);
            float rank = abs(offset) + 2.0f * stripSize.x * squared(squared(1.0f - strength));
            nearest = mix(nearest, vec4(along, (2.0f * strip + 1.0f) * stripSize.x + clamp(offset, -stripSize.x, stripSize.x),
                                        min(1.0f, 2.2f * strength) * smoothstep(0.22f, 0.5f, length(tangent)), rank), step(rank, nearest.w));
        }
    }
    return vec3(nearest.x, nearest.y, nearest.z * (1.0f - smoothstep(0.3f, 0.75f, nearest.w / stripSize.x)));
}

vec3 veinAt(vec3 at, vec3 normal) {
    vec2 bendAndWrinkle = vec2(wavesAt(at, 0, 12), wavesAt(at, 12, 24));
    vec4 forks = vec4(wavesAt(at, 28, 29), wavesAt(at, 29, 30), wavesAt(at, 30, 31), wavesAt(at, 31, 32));
    float toSheet = 1000.0f;
    for (int i = 0; i < familyCount; i++) {
        float side = sideOf(at, familyPlanes[i], familyStarts[i], bendAndWrinkle);
        toSheet = min(toSheet, abs(abs(side) - forkOf(familyPlanes[i], familyMixes[i], forks)));
    }
    vec3 vein = vec3(0.0f, 0.0f, 0.0f);
    if (toSheet < reachOfVeins()) {
        vein = veinNear(at, normal, slopeOfWaves(at, 0, 12), bendAndWrinkle,
                        vec4(wavesAt(at, 24, 25), wavesAt(at, 25, 26), wavesAt(at, 26, 27), wavesAt(at, 27, 28)), forks);
    }
    return vein;
}

// How much of a colour from the ribbon is vein, and not the ground beside it.
float veinShareOf(vec3 colour) {
    return smoothstep(0.08f, 0.5f, dot(colour - veinGround, veinContrast));
}
