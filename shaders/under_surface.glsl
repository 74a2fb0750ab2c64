// What light does under the surface: it scatters in a TRANSLUCENT material, and glances off the FIBRES of coated wood.
//   Dachsbacher and Stamminger, "Translucent Shadow Maps", 2003.
//   Marschner, Westin, Arbree and Moon, "Measuring and Modeling the Appearance of Finished Wood", 2005.

const float refractiveIndex = 1.5;

#ifdef TRANSLUCENT
uniform vec3 diffusionLengths;  // In the unit model.
uniform float longestDiffusion;
uniform float sightDepth;  // How far the eye sees into the solid, in the unit model.
uniform sampler3D insideMap;

// The profile is that of an endless block. A slab lets light escape on its way, and passes this much of what the
// profile gives, as measured against Cycles' random walk.
const float passedShare = 0.75;

// In diffusion lengths. Each stands for an eighth of the light that leaves round the place where it entered.
const float scatterRadii[8] = float[](0.043, 0.143, 0.266, 0.422, 0.629, 0.926, 1.406, 2.487);

float scatterReach(float radius) {
    return radius * longestDiffusion / mapSpan;
}

// Burley's profile, without its constant factor.
vec3 diffusionAt(float reach, vec3 lengths) {
    vec3 tail = exp(-reach / lengths);
    return (tail + tail * tail * tail) / (lengths * reach);
}

// On a point's own lit plane the plain shading is exact, and the steps of a depth map would only add noise.
float liesElsewhere(vec3 way, vec3 normalInMap) {
    float texel = 1.0 / float(textureSize(depthMaps, 0).x);
    return max(smoothstep(texel, 2.0 * texel, abs(dot(way, normalInMap))), smoothstep(0.0, 0.2, normalInMap.z));
}

// What one tap of a depth map adds. `way` leads to where the light enters, and `direct` is the share that the plain
// shading has already counted.
vec3 scatteredAlong(vec3 way, float radius, vec3 normalInMap, float direct) {
    vec3 lengths = diffusionLengths / longestDiffusion;
    float chance = diffusionAt(radius, vec3(1.0)).x;
    vec3 arriving = diffusionAt(length(way) * mapSpan / longestDiffusion, lengths) / chance;
    return max(arriving - direct * diffusionAt(radius, lengths) / chance, 0.0) * liesElsewhere(way, normalInMap);
}

// The voxels along the refracted ray, each more blurred, take the place of those at the surface. Whatever is finer than
// a voxel stays as the photo has it.
vec3 withDepth(vec3 colour, vec3 outwards, vec3 toEye) {
    vec3 place = (solidFromModel * vec4(position, 1.0)).xyz;
    vec3 stride = mat3(solidFromModel) * refract(-toEye, outwards, 1.0 / refractiveIndex) * sightDepth;
    float voxels = float(textureSize(insideMap, 0).x);
    float level = mipmapFor(voxels * length(dFdx(place)), voxels * length(dFdy(place)));
    float blur = log2(0.3 * length(stride) * voxels);
    vec3 change = 0.38 * textureLod(insideMap, place + 0.35 * stride, max(level, blur - 1.5)).rgb +
                  0.24 * textureLod(insideMap, place + 1.1 * stride, max(level, blur)).rgb -
                  0.62 * textureLod(insideMap, place, level).rgb;
    return clamp(colour + change, 0.38 * colour, vec3(1.0));
}
#endif

#ifdef FIBRES
uniform sampler3D fibresMap;
uniform mat3 modelFromSolid;

vec3 fibreAt() {
    vec3 levels = textureLod(fibresMap, (solidFromModel * vec4(position, 1.0)).xyz, 0.0).rgb;
    return normalize(modelFromSolid * (levels * 255.0 - 128.0) + 1e-6);
}

// A fibre mirrors light into a cone round itself. This is a factor on the light of one lamp, and is 1 on average.
float fibreGain(Shading point, vec3 toLight) {
    const float width = 0.17;
    vec3 both = refract(-toLight, point.outwards, 1.0 / refractiveIndex) + refract(-point.toEye, point.outwards, 1.0 / refractiveIndex);
    float offCone = dot(both, point.fibre) / width;
    return mix(1.0, 3.2 * exp(-0.5 * offCone * offCone), 0.4 * point.coat);
}
#else
vec3 fibreAt() {
    return vec3(0.0);
}

float fibreGain(Shading point, vec3 toLight) {
    return 1.0;
}
#endif
