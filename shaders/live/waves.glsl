// Smooth noise as sums of plane waves. Each field is a run of these lists.

uniform vec4 waves[32];  // Radians for each voxel along the three axes, and the phase.
uniform float waveHeights[32];

float phaseOf(vec4 wave, vec3 at) {
    return at.x * wave.x + (at.y * wave.y + (at.z * wave.z + wave.w));
}

float wavesAt(vec3 at, int first, int end) {
    float sum = 0.0f;
    for (int i = first; i < end; i++) {
        sum += waveHeights[i] * sin(phaseOf(waves[i], at));
    }
    return sum;
}

vec3 slopeOfWaves(vec3 at, int first, int end) {
    vec3 sum = vec3(0.0f, 0.0f, 0.0f);
    for (int i = first; i < end; i++) {
        sum += firstThree(waves[i]) * waveHeights[i] * cos(phaseOf(waves[i], at));
    }
    return sum;
}
