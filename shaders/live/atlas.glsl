// Reading the photo. All pictures lie one below another in an atlas of up to three textures, and each spans its width.
// A Picture is how often it repeats in a voxel, across and down, and then its top and its height in the atlas.

uniform vec4 meanColour;
uniform vec4 meanSurface;
uniform vec4 meanLight;

// The steps to the next pixel across and down the screen, and their geometric mean, in voxels. A graphics card gives
// no derivatives inside an `if`. So they are taken once, and become parameters of each function that needs them.
uniform vec3 strideAcross;
uniform vec3 strideDown;
uniform float pixelWidth;

vec2 placeInAtlas(Picture picture, vec2 place) {
    return vec2(place.x * picture.x, picture.z + fract(place.y * picture.y) * picture.w);
}

// `right` and `down` are the gradients of the place in the picture, along which its normal map is carried.
Look lookOfTexels(vec4 colour, vec4 surface, vec4 light, vec3 right, vec3 down) {
    vec2 tilt = vec2(128.0f - 255.0f * surface.x, 255.0f * surface.y - 128.0f) / 127.0f;
    vec2 slope = tilt * (2.0f / sqrt(max(1.0f - dot(tilt, tilt), 0.0225f)));
    return lookOf(sqrt(firstThree(colour)), colour.w, right * slope.x + down * slope.y, surface.z,
                  sqrt(firstThree(light)), light.w, 1.0f - surface.w);
}

// The filter's width comes from the position. The place in the picture jumps at every seam, where its own derivatives
// would pick the smallest mipmap.
vec2 stepInAtlas(Picture picture, vec3 stride, vec3 right, vec3 down) {
    const float sharpening = 0.8f;
    return vec2(dot(stride, right) * picture.x, dot(stride, down) * picture.y * picture.w) * sharpening;
}

Look tap(Picture picture, vec2 place, vec3 right, vec3 down) {
    vec2 uv = placeInAtlas(picture, place);
    vec2 dx = stepInAtlas(picture, strideAcross, right, down);
    vec2 dy = stepInAtlas(picture, strideDown, right, down);
    return lookOfTexels(readColour(uv, dx, dy), readSurface(uv, dx, dy), readLight(uv, dx, dy), right, down);
}

// Adds so much of the picture at a place. Most of a structure's taps have no weight at any one pixel.
Look withTap(Look sum, Picture picture, vec2 place, vec3 right, vec3 down, float weight) {
    if (abs(weight) > 0.002f) {
        sum = added(sum, tap(picture, place, right, down), weight);
    }
    return sum;
}

// The same with one fetch less, for faint grain: its emission and its occlusion are the photo's mean.
Look withFaintTap(Look sum, Picture picture, vec2 place, vec3 right, vec3 down, float weight) {
    if (abs(weight) > 0.002f) {
        vec2 uv = placeInAtlas(picture, place);
        vec2 dx = stepInAtlas(picture, strideAcross, right, down);
        vec2 dy = stepInAtlas(picture, strideDown, right, down);
        sum = added(sum, lookOfTexels(readColour(uv, dx, dy), readSurface(uv, dx, dy), meanLight, right, down), weight);
    }
    return sum;
}

// A picture of grain varies about this mean, so taking the mean away leaves only its cracks, pores and flecks.
Look withMean(Look sum, float weight) {
    vec3 level = vec3(0.0f, 0.0f, 0.0f);
    return added(sum, lookOfTexels(meanColour, meanSurface, meanLight, level, level), weight);
}

Look tinted(Look look, vec3 gain) {
    return withColourRoots(look, colourRootsOf(look) * gain);
}
