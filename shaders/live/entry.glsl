// What a graphics card calls. The normal is in the solid's space, and may have any length.
Look liveLook(vec3 at, vec3 normal) {
    // A box that was exported with smooth normals is still a box, and a photo laid along those would be stretched.
    vec3 face = cross(dFdx(at), dFdy(at));
    face = face / (length(face) + 1e-30f);
    vec3 smoothed = normalize(normal);
    float agreement = abs(dot(face, smoothed)) + step(dot(face, face), 0.5f);
    return solidLook(at, mix(face, smoothed, step(0.85f, agreement)));
}

// `uphill` must be in the space of the normal.
vec3 bumpedNormal(vec3 normal, vec3 uphill) {
    return normalize(normal - uphill + normal * dot(uphill, normal));
}

// The way uphill of a Look, carried from the solid into the space of `position` by how both change across the screen.
vec3 uphillAlong(vec3 position, vec3 at, vec3 uphill) {
    vec3 sideways = dFdx(position) / (length(dFdx(at)) + 1e-30f);
    vec3 down = dFdy(position) / (length(dFdy(at)) + 1e-30f);
    vec3 face = cross(sideways, down);
    vec3 gradient = cross(down, face) * (dot(uphill, dFdx(at)) / (length(dFdx(at)) + 1e-30f)) +
                    cross(face, sideways) * (dot(uphill, dFdy(at)) / (length(dFdy(at)) + 1e-30f));
    return gradient * (length(sideways) / (dot(face, face) + 1e-30f));
}
