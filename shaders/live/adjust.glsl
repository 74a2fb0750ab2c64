// Changes of colour and roughness that leave the pattern alone. Colours are the square roots of light, in which each
// change is a matrix and an offset.

uniform int changeCount;
uniform vec4 changeReds[8];  // The rows of each matrix, with the offset in w.
uniform vec4 changeGreens[8];
uniform vec4 changeBlues[8];
uniform vec4 changePicks[8];  // xyz: the colour that is changed. w: how far from it the change has faded out.
uniform vec2 roughnessChange;  // A factor and an offset.

vec3 adjustedRoots(vec3 roots) {
    vec3 colour = clamp(roots, 0.0f, 1.0f);
    for (int i = 0; i < changeCount; i++) {
        // One stone has lighter and darker places, so a difference in brightness counts for less than one in hue.
        vec3 gap = colour - vec3(changePicks[i].x, changePicks[i].y, changePicks[i].z);
        float remoteness = length(gap - 0.22f * (gap.x + gap.y + gap.z)) / changePicks[i].w;
        vec4 withOne = vec4(colour, 1.0f);
        vec3 changed = vec3(dot(changeReds[i], withOne), dot(changeGreens[i], withOne), dot(changeBlues[i], withOne));
        colour = mix(clamp(changed, 0.0f, 1.0f), colour, smoothstep(0.5f, 1.0f, remoteness));
    }
    return colour;
}

float adjustedRoughness(float rough) {
    return clamp(rough * roughnessChange.x + roughnessChange.y, 0.0f, 1.0f);
}
