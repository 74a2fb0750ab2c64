{{#skinned}}
{{^ownSkin}}
vec3 directionInSkin(vec3 v) {
    return {{directionInSkin}};
}

vec3 normalInSkin(vec3 v) {
    return {{normalInSkin}};
}

{{/ownSkin}}
// The last channel is how deep a point of the model lies, with 0.5 at the surface. Any others are the model's own colour.
vec4 readDepths(vec3 v) {
    return textureLod(solid_skin_depths, clamp({{placeInDepths}}, {{firstDepth}}, 1.0 - {{firstDepth}}), 0.0);
}

{{/skinned}}
// What a pixel shows. `at` and `normal` come from placeInSolid() and normalInSolid(), and `inModel` is where the point
// lay in the whole model. `face` is minus the second u: 0 on the outside, 1 on a cut, 2 on a break and 3 on a parted joint.
// Read the result with colourOf(), emissionOf(), roughnessOf(), metallicOf(), occlusionOf(), coatOf() and shadingNormal().
Look solidSurface(vec3 at, vec3 normal, vec3 inModel, float face, float sharp, float bump, float isEncoded) {
    vec3 across = dFdx(at);
    vec3 down = dFdy(at);
{{^skinned}}
    return core_finishedLook(across, down, at, normal, face, sharp, bump);
{{/skinned}}
{{#skinned}}
    vec4 depths = readDepths(inModel);
    // This is 1 where the skin ends.
    float below = (2.0 * depths.{{#ownSkin}}a{{/ownSkin}}{{^ownSkin}}r{{/ownSkin}} - 1.0) * {{reachInDepths}};
    float share = step(below, 1.0);
    if (abs(below - 1.0) < {{raggedness}}) {
        vec3 v = inModel;
        share = skinShareAt({{placeInRaggedness}}, below);
    }
    Look look = blankLook();
    if (share < 1.0) {
        // Only a cut can show the core, even if the game has not marked it as one.
        look = core_finishedLook(across, down, at, normal, max(face, 1.0), sharp, bump);
    }
    if (share > 0.0) {
{{#ownSkin}}
        vec3 nothing = vec3(0.0, 0.0, 0.0);
        Look skin = lookOf(sqrt(decoded(depths).rgb), 0.0, nothing, {{skinRoughness}}, nothing, 1.0, 0.0);
{{/ownSkin}}
{{^ownSkin}}
        Look skin = skin_finishedLook(directionInSkin(across), directionInSkin(down), directionInSkin(at) + {{originInSkin}},
                                      normalInSkin(normal), face, sharp, {{skinBump}});
{{/ownSkin}}
        look = blended(look, skin, share);
    }
    return look;
{{/skinned}}
}

// Both of these take a finished Look.
float coatOf(Look look) {
    return heightOf(look);
}

// The normal with the relief, in the space of `position` and `normal`.
vec3 shadingNormal(Look look, vec3 position, vec3 normal) {
    vec3 across = dFdx(position) / max(length(dFdx(position)), 1e-12);
    vec3 down = dFdy(position) / max(length(dFdy(position)), 1e-12);
    vec3 face = cross(across, down);
    vec3 slopes = uphillOf(look);
    return bumpedNormal(normal, (cross(down, face) * slopes.x + cross(face, across) * slopes.y) / max(dot(face, face), 1e-8));
}
