// A Look is what a surface shows at one place. It is packed into four vectors, so that it can be added and scaled as
// one. Only this file knows where each of its values lies.
//
// The colour and the emission are the square roots of their linear light, which blend much as sRGB levels do. The way
// uphill is the gradient of the relief, in the solid, at a bump strength of 1.

Look lookOf(vec3 colourRoots, float height, vec3 uphill, float roughness, vec3 emissionRoots, float occlusion,
            float metallic) {
    return Look(vec4(colourRoots, height), vec4(uphill, roughness), vec4(emissionRoots, occlusion),
                vec4(metallic, 0.0f, 0.0f, 0.0f));
}

Look blankLook() {
    vec4 nothing = vec4(0.0f, 0.0f, 0.0f, 0.0f);
    return Look(nothing, nothing, nothing, nothing);
}

Look added(Look sum, Look other, float weight) {
    return Look(other[0] * weight + sum[0], other[1] * weight + sum[1], other[2] * weight + sum[2],
                vec4(other[3].x * weight + sum[3].x, 0.0f, 0.0f, 0.0f));
}

Look blended(Look from, Look to, float share) {
    return Look(mix(from[0], to[0], share), mix(from[1], to[1], share), mix(from[2], to[2], share),
                vec4(mix(from[3].x, to[3].x, share), 0.0f, 0.0f, 0.0f));
}

vec3 colourRootsOf(Look look) {
    return firstThree(look[0]);
}

float heightOf(Look look) {
    return look[0].w;
}

vec3 uphillOf(Look look) {
    return firstThree(look[1]);
}

float roughnessOf(Look look) {
    return look[1].w;
}

vec3 emissionRootsOf(Look look) {
    return firstThree(look[2]);
}

float occlusionOf(Look look) {
    return look[2].w;
}

float metallicOf(Look look) {
    return look[3].x;
}

Look withColourRoots(Look look, vec3 roots) {
    return Look(vec4(roots, heightOf(look)), look[1], look[2], look[3]);
}

Look withRelief(Look look, vec3 uphill, float roughness) {
    return Look(look[0], vec4(uphill, roughness), look[2], look[3]);
}

vec3 lightOfRoots(vec4 roots) {
    vec3 positive = max(firstThree(roots), 0.0f);
    return min(positive * positive, 1.0f);
}

// These two are linear light.
vec3 colourOf(Look look) {
    return lightOfRoots(look[0]);
}

vec3 emissionOf(Look look) {
    return lightOfRoots(look[2]);
}
