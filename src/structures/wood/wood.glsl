// Wood. The sheet is the photo, straightened so that its grain is level. Its column is the place along the grain, and
// its row the distance from a wandering pith. Waves 0 to 15 bend the rings, 16 to 19 shift the sheet along the grain,
// and 20 to 31 are the fibres.

uniform Picture whole;  // The sheet.
uniform Picture rings;  // The sheet without its grain, or the rings of a photo of end grain.
uniform Picture grain;
uniform Picture endGrain;  // Pores and rays. Its columns go round the trunk.
uniform float ownGrain;  // 1 if the rings are the sheet's, so that its grain belongs to them.
uniform float blockSize;
uniform vec3 along;
uniform vec3 endRight;
uniform vec3 endDown;
uniform vec2 pith;
uniform vec2 lean;  // Makes the trunk lopsided: the rings are narrower on the side that it points to.
uniform vec2 sheetStart;
uniform vec4 wander;  // The pith's two phases, its radians for each voxel, and how far it strays.
uniform float waviness;
uniform int knotCount;
uniform vec4 knots[12];  // xy: the direction from the pith. z: the place along the grain. w: the full radius.

vec2 fromPithAt(vec3 at) {
    // It is the pith's wandering that makes a flat cut cross the rings in arches.
    float angle = dot(at, along) * wander.z;
    return vec2(dot(at, endRight), dot(at, endDown)) - pith - vec2(sin(angle + wander.x), sin(angle + wander.y)) * wander.w;
}

// How steep the rings' waves are. That grows from 0 at the pith, and is half of its full value at a radius of eight
// voxels.
float wavinessAt(float radius) {
    return 0.4f * waviness * radius / (radius + 8.0f);
}

// x: how far a branch pushes the rings outwards here. y: the factor by which it darkens the wood.
vec2 knotAt(vec3 at, vec2 fromPith, float lift, vec4 knot) {
    // A branch thickens as it leaves the pith, and has half of its width this far out.
    const float halfGrown = 16.0f;
    // A knot is this much longer along the grain than across it, and the bulge round it longer still.
    const float knotElongation = 1.2f;
    const float bulgeElongation = 2.2f;
    // How far the rings reach out along a branch, in its radii.
    const float bulgeHeight = 2.4f;
    // The shares by which resin darkens a knot, the wood round it, and the thin line of its bark.
    const float knotDarkness = 0.26f;
    const float haloDarkness = 0.22f;
    const float barkDarkness = 0.42f;

    float outwards = max(dot(fromPith, firstPair(knot)), 0.001f);
    float width = knot.w * outwards / (outwards + halfGrown);
    float gap = blockSize * (fract((dot(at, along) - knot.z) / blockSize + 0.5f) - 0.5f) / width;
    float aside = (fromPith.x * knot.y - fromPith.y * knot.x) / width;
    float inKnot = min(squared(gap / knotElongation) + squared(aside), 1000000.0f);
    float inBulge = squared(gap / mix(knotElongation, bulgeElongation, inKnot / (inKnot + 12.0f))) + squared(aside);
    float rim = max(0.1f, 1.0f + 0.08f * lift);
    float shade = 1.0f;
    if (inKnot < 1.06f * rim) {
        // The branch has its own rings and its own pith, and a crack from when it dried.
        float fromMiddle = sqrt(inKnot);
        float ownRings = smoothstep(0.2f, 0.9f, sin(fromMiddle * width * (7.0f + 3.0f * fromMiddle) + lift));
        float crack = 1.0f - smoothstep(0.0f, 0.07f * max(0.01f, 0.8f - fromMiddle), abs(aside + 0.4f * abs(gap) - 0.5f * gap));
        float heart = knotDarkness + 0.13f * ownRings + 0.3f * max(crack, 1.0f - smoothstep(0.06f, 0.13f, fromMiddle));
        shade = 1.0f - heart * (1.0f - smoothstep(0.94f * rim, 1.06f * rim, inKnot));
    }
    return vec2(bulgeHeight * width / (1.0f + inBulge / 2.0f) * smoothstep(0.0f, 20.0f, outwards),
                shade * (1.0f - haloDarkness / (1.0f + inBulge / 3.0f)) *
                    (1.0f - barkDarkness / (1.0f + squared(9.0f * (inKnot - rim)))));
}

// Resin darkens wood towards red, not towards grey.
vec3 resinTint(float shade) {
    return vec3(mix(shade, 1.0f, 0.25f), shade, shade * mix(shade, 1.0f, 0.45f));
}

// xy: the place in the sheet. z: how much the waves have added to its row. w: the factor by which knots darken it.
vec4 growthAt(vec3 at) {
    vec2 fromPith = fromPithAt(at);
    float lift = wavinessAt(length(fromPith)) * wavesAt(at, 0, 16);
    float age = length(fromPith) + dot(fromPith, lean) + lift;
    float shade = 1.0f;
    for (int i = 0; i < knotCount; i++) {
        // A branch grows on one side of the pith.
        if (dot(fromPith, firstPair(knots[i])) > 0.0f) {
            vec2 knot = knotAt(at, fromPith, lift, knots[i]);
            age -= knot.x;
            shade *= knot.y;
        }
    }
    // A ring does not look the same all the way round.
    return vec4(sheetStart.x + dot(at, along) + 0.5f * wavesAt(at, 16, 20), sheetStart.y + age, lift, shade);
}

Look woodLook(vec3 at, vec3 normal) {
    vec4 growth = growthAt(at);
    vec2 source = firstPair(growth);
    vec2 fromPith = fromPithAt(at);
    // The eight longest waves have nine tenths of the slope.
    vec3 outwards = (endRight * fromPith.x + endDown * fromPith.y) / (length(fromPith) + 0.001f) +
                    endRight * lean.x + endDown * lean.y +
                    slopeOfWaves(at, 0, 8) * wavinessAt(length(fromPith));

    // `onEnd` rises as the face turns towards the end of the log. `radial` is 1 where the face crosses the rings
    // steeply, as a cut through the pith does. Such a cut shows the photo as it is.
    float onEnd = smoothstep(0.7f, 0.95f, abs(dot(normal, along)));
    float radial = smoothstep(0.55f, 0.85f, rateOnSurface(outwards, normal));
    float own = ownGrain * sqrt(radial * (1.0f - onEnd));
    Look look = withTap(blankLook(), whole, source, along, outwards, own);
    // A flat cut shows a ring many times as wide, and its edge is then frayed by the fibres, not blurred.
    float fraying = 0.45f * (1.0f - radial) + 0.1f * onEnd;
    if (fraying > 0.0f) {
        fraying *= wavesAt(at, 20, 32);
    }
    look = withTap(look, rings, source + vec2(0.0f, fraying), along, outwards, 1.0f - own + 0.6f * onEnd);
    // On the end, each year's wood stops sharply where the next begins. Taking away a shifted copy gives that edge.
    look = withFaintTap(look, rings, source + vec2(0.0f, fraying + 0.3f), along, outwards, -0.6f * onEnd);

    // Elsewhere the photo's pores would be dragged round the rings, so they are laid on the surface instead. The
    // squares of these weights add up to 1, which keeps their contrast.
    vec2 across = vec2(dot(at, endRight), dot(at, endDown));
    float right = squared(dot(normal, endRight));
    float facingRight = smoothstep(0.35f, 0.65f, right / (right + squared(dot(normal, endDown)) + 0.000001f));
    float laid = max(0.0f, 1.0f - onEnd - own * own);
    vec3 weights = sqrt(vec3(laid * facingRight, laid * (1.0f - facingRight), onEnd));
    look = withTap(look, grain, vec2(source.x, across.y + growth.z), along, endDown, weights.x);
    look = withTap(look, grain, vec2(source.x, across.x + growth.z), along, endRight, weights.y);
    if (onEnd > 0.0f) {
        // The picture of end grain is wrapped round the pith. `quarters` stands for the angle, in quarter turns. It is
        // scaled by a radius that rises in steps, which keeps pores round and rays straight.
        float level = fromPith.x / (abs(fromPith.x) + abs(fromPith.y) + 0.001f);
        float quarters = (1.0f - level) * (1.0f - 2.0f * step(fromPith.y, 0.0f));
        float band = squared(floor(sqrt(0.4f * length(fromPith))) + 0.6f) / 0.4f;
        look = withTap(look, endGrain, vec2(1.57f * band * quarters, source.y + fraying), cross(along, outwards), outwards, weights.z);
    }
    look = withMean(look, -(weights.x + weights.y + weights.z));
    return tinted(look, resinTint(growth.w));
}
