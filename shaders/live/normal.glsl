// `uphill` must be in the space of the normal.
vec3 bumpedNormal(vec3 normal, vec3 uphill) {
    return normalize(normal - uphill + normal * dot(uphill, normal));
}
