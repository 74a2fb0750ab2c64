// What a graphics card calls. The normal is in the solid's space, and may have any length.
Look liveLook(vec3 at, vec3 normal) {
    float pixelWidth = sqrt(sqrt(dot(strideAcross, strideAcross) * dot(strideDown, strideDown)));
    // A box that was exported with smooth normals is still a box, and a photo laid along those would be stretched.
    vec3 face = cross(strideAcross, strideDown);
    vec3 facing = normalize(normal);
    float excess = squared(dot(face, facing)) - squared(0.85f) * dot(face, face);
    if (excess < 0.0f) {
        facing = mix(normalize(face), facing, step(0.0f, excess));
    }
    return solidLook(at, facing);
}
