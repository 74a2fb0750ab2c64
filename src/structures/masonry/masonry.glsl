// Bricks. All courses have one height.

vec3 courseAt(float position) {
    float height = blockSize / courseCount;
    float level = floor(position / height + 0.5f);
    return vec3(level * height, height, remainderOf(level, courseCount));
}

Look masonryLook(vec3 at, vec3 normal) {
    return wallLook(at, normal, courseAt(dot(at, downwards)));
}
