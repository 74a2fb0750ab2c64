// The light that reaches a point while the camera moves. One depth map is seen from the main lamp. Another is seen from
// the eye, and tells how far a point lies in a hollow. The third is seen from behind, and tells how thick the model is.

const int fromLamp = 0;
const int fromEye = 1;
const int fromBehind = 2;

uniform vec3 toLamp;
uniform vec3 lampLight;  // Its part of the irradiance of a surface that faces it.

// x: the share of the main lamp that is hidden. y: the share of all other light.
vec2 shadowsAt(vec3 faceNormal) {
    vec3 forLamp = placeInMap(fromLamp, moved);
    vec3 forEye = placeInMap(fromEye, moved);
    vec3 lampNormal = directionInMap(fromLamp, faceNormal);
    vec3 eyeNormal = directionInMap(fromEye, faceNormal);
    vec2 hidden = vec2(0.0);
    for (int i = 0; i < 8; i++) {
        vec2 aside = spiralAt(i) * sqrt((float(i) + 0.5) / 8.0);
        // Only what stands above the point's own plane can hide light from it.
        vec3 way = wayToSurface(fromLamp, forLamp, aside * 0.011);
        hidden.x += smoothstep(0.002, 0.008, min(dot(way, lampNormal), -way.z));
        way = wayToSurface(fromEye, forEye, aside * 0.05);
        hidden.y += smoothstep(0.15, 0.8, dot(normalize(way), eyeNormal)) * (1.0 - smoothstep(0.05, 0.2, length(way)));
    }
    return min(hidden * vec2(1.0, 1.5) / 8.0, vec2(1.0, 0.8));
}

#ifdef TRANSLUCENT
// The share of a map's light that comes out here after it has entered somewhere else. Few taps must do, so each takes
// the way that it finds for the thickness of a slab.
vec3 scatteredFrom(int map, vec3 faceNormal, float direct) {
    vec3 at = placeInMap(map, moved);
    vec3 normalInMap = directionInMap(map, faceNormal);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 3; i++) {
        vec3 way = wayToSurface(map, at, spiralAt(i) * scatterReach(0.25));
        vec3 tail = exp(-length(way) * mapSpan / diffusionLengths);
        sum += max((0.75 * tail + 0.25 * tail * tail * tail) * mix(0.55, 1.0, abs(normalInMap.z)) - direct, 0.0) * liesElsewhere(way, normalInMap);
    }
    return passedShare * sum / 3.0;
}
#endif

Arriving lightArrivingAt(Shading point, vec3 irradiance) {
    vec3 lamplight = min(lampLight * max(0.0, dot(point.normal, toLamp)), irradiance);
    vec2 shadows = shadowsAt(point.faceNormal);
    // Some light always bounces into a shadow.
    vec2 left = 1.0 - 0.8 * shadows;
    float mirrorsLamp = smoothstep(0.8 - point.roughness, 0.92, dot(point.ray, toLamp));
    Arriving light = Arriving(lamplight * (left.x * fibreGain(point, toLamp)) + (irradiance - lamplight) * left.y,
                              mix(left.y, left.x, mirrorsLamp));
#ifdef TRANSLUCENT
    vec3 backlight = max(irradianceOn(-point.toEye) - lampLight * max(0.0, -dot(point.toEye, toLamp)), 0.0);
    light.diffuse += backlight * scatteredFrom(fromBehind, point.faceNormal, 0.0) +
                     lampLight * scatteredFrom(fromLamp, point.faceNormal,
                                               max(0.0, dot(point.faceNormal, toLamp)) * (1.0 - shadows.x));
#endif
    return light;
}
