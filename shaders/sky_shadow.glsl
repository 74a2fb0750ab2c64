// The light that reaches a point in a refined picture. The surroundings are divided into many small lamps, and each has a
// depth map. They only tell what share of the light is hidden, so an open surface looks as it does in a draft.

uniform vec4 skyLights[MAPS];  // Scaled as if these lamps were all that there are. w is a lamp's radius, as an angle.
uniform int firstLamp;         // Each pass has other lamps, and other taps for them.

Arriving lightArrivingAt(Shading point, vec3 irradiance) {
    const float faint = 1e-5;
    float texel = 1.0 / float(textureSize(depthMaps, 0).x);
    vec3 open = vec3(faint);
    vec3 lit = vec3(faint);
    vec3 scattered = vec3(0.0);
    vec2 mirrored = vec2(faint);
    for (int map = 0; map < MAPS; map++) {
        vec3 at = placeInMap(map, moved);
        vec3 normalInMap = directionInMap(map, point.faceNormal);
        vec3 toLight = vec3(0.0, 0.0, -mapSpan) * mapFromModel[map];
        vec2 aside = spiralAt(firstLamp + map);
        vec3 way = wayToSurface(map, at, aside * texel);
        // Only what stands above the point's own plane can hide light from it.
        float seen = 1.0 - smoothstep(0.8 * texel, 1.6 * texel, min(dot(way, normalInMap), -way.z));
        float cosine = max(0.0, dot(point.normal, toLight));
        open += skyLights[map].rgb * cosine;
        lit += skyLights[map].rgb * (cosine * seen * fibreGain(point, toLight));
        float lobe = exp2((dot(point.ray, toLight) - 1.0) * mix(24.0, 3.0, point.roughness));
        mirrored += vec2(seen, 1.0) * (skyLights[map].g * lobe);
#ifdef TRANSLUCENT
        for (int side = 0; side < 2; side++) {
            float radius = scatterRadii[(firstLamp / MAPS + map + 4 * side) % 8];
            way = wayToSurface(map, at, aside * (scatterReach(radius) * float(1 - 2 * side)));
            scattered += passedShare / 2.0 *  skyLights[map].rgb * scatteredAlong(way, radius, normalInMap, seen * max(0.0, -normalInMap.z));
        }
#endif
    }
    // What hides the light has about this surface's colour, and throws some of its own light back.
    vec3 bounced = 0.08 + 0.4 * point.colour;
    return Arriving(irradiance * mix(lit / open, vec3(1.0), bounced) + scattered, mix(mirrored.x / mirrored.y, 1.0, 0.15));
}
