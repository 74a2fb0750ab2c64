// What bricks, ashlar and planks share: they are boxes, laid in rows and courses.

uniform vec3 lengthwise;  // Along the rows. With the two that follow, these are the wall's own axes.
uniform vec3 downwards;
uniform vec3 inwards;
uniform float blockSize;
uniform float jointWidth;
uniform float brokenOpen;  // 1 on a cut or a break, which shows no weathered face even if it is square to the wall.
uniform float variety;  // 1 to lay other pieces of the photo in each block.

vec3 alongWall(vec3 v) {
    return vec3(dot(v, lengthwise), dot(v, downwards), dot(v, inwards));
}

// The middle and the length of what a line of the table has at a position, and its number.
vec3 spanAt(float position, float line) {
    float quarter = floor(position * 4.0f);
    vec3 entry = threeNumbers(readTable(vec2(remainderOf(quarter, blockSize * 4.0f), line)));
    return vec3((quarter - entry.x + entry.y / 2.0f) / 4.0f, entry.y / 4.0f, entry.z);
}

// The distances from a place in a box to its joints across each axis. A surface that grazes a joint would show it far
// too wide, and a cut might be all mortar. So they are measured along the surface, whose normal is `facing`.
vec3 jointsAlongSurface(vec3 offset, vec3 size, vec3 facing) {
    vec3 rates = min(1.1f * sqrt(max(1.0f - facing * facing, 0.0f)), 1.0f);
    return (size / 2.0f - abs(offset)) / max(rates, 0.001f) + 1000.0f * (1.0f - step(0.02f, rates));
}
