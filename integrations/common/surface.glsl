{{#skinned}}
{{^ownSkin}}
vec3 directionInSkin(vec3 v) {
    return {{directionInSkin}};
}

vec3 normalInSkin(vec3 v) {
    return {{normalInSkin}};
}

{{/ownSkin}}
// What the volume of depths holds for a place in the model.
vec4 readDepths(vec3 v) {
    return textureLod(solid_skin_depths, clamp({{placeInDepths}}, {{firstDepth}}, 1.0 - {{firstDepth}}), 0.0);
}

{{/skinned}}
// What a pixel shows. `at` and `normal` come from placeInSolid() and normalInSolid(), and `inModel` is where the point
// lay in the whole model. Solidtex marks the faces of a cut or a break with a second u below zero, and `face` is minus
// that. Read the result with colourOf(), emissionOf(), roughnessOf(), metallicOf(), occlusionOf(), coatOf() and
// shadingNormal().
Look solidSurface(vec3 at, vec3 normal, vec3 inModel, float face, float sharp, float bump, float isEncoded) {
    vec3 across = dFdx(at);
    vec3 down = dFdy(at);
{{^skinned}}
    return core_finishedLook(across, down, at, normal, face, sharp, bump);
{{/skinned}}
{{#skinned}}
    vec4 depths = readDepths(inModel);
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

// A finished Look has its coat in the place of the height.
float coatOf(Look look) {
    return heightOf(look);
}

// A finished Look has its slopes across and down the screen in the place of the way uphill. The result is in the space
// of `position` and `normal`.
vec3 shadingNormal(Look look, vec3 position, vec3 normal) {
    vec3 across = dFdx(position) / max(length(dFdx(position)), 1e-12);
    vec3 down = dFdy(position) / max(length(dFdy(position)), 1e-12);
    vec3 face = cross(across, down);
    vec3 slopes = uphillOf(look);
    return bumpedNormal(normal, (cross(down, face) * slopes.x + cross(face, across) * slopes.y) / max(dot(face, face), 1e-8));
}
