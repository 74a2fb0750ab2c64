// Ashlar. The courses differ in height, so one more line of the table says which lies at each quarter of a voxel.

uniform float lineOfCourses;

vec3 courseAt(float position) {
    return spanAt(position, lineOfCourses);
}

Look ashlarLook(vec3 at, vec3 normal) {
    return wallLook(at, normal, courseAt(dot(at, downwards)));
}
