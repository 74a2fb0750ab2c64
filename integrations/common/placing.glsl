// `turn` is in degrees about x, then y, then z.
vec3 turnedBack(vec3 v, vec3 turn) {
    vec3 c = cos(radians(turn));
    vec3 s = sin(radians(turn));
    vec3 first = vec3(c.z * v.x + s.z * v.y, c.z * v.y - s.z * v.x, v.z);
    vec3 second = vec3(c.y * first.x - s.y * first.z, first.y, c.y * first.z + s.y * first.x);
    return vec3(second.x, c.x * second.y + s.x * second.z, c.x * second.z - s.x * second.y);
}

// A point's place among the solid's voxels. With a `space` of 0, the pattern stretches with the model's scale. With 1
// it keeps its size, and with 2 it stands still in the world. A block is `span` wide.
vec3 placeInSolid(float space, vec3 inModel, vec3 scale, vec3 inWorld, vec3 offset, vec3 turn, float span) {
    vec3 chosen = space > 1.5 ? inWorld : (space > 0.5 ? inModel * scale : inModel);
    vec3 v = turnedBack(chosen - offset, turn) / span;
    return {{placeInSolid}};
}

vec3 normalInSolid(float space, vec3 inModel, vec3 scale, vec3 inWorld, vec3 turn) {
    vec3 v = turnedBack(space > 1.5 ? inWorld : (space > 0.5 ? inModel / scale : inModel), turn);
    return {{normalInSolid}};
}
