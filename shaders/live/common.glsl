// The live shader shows a solid at the resolution of its photo, on any surface, from a position and a normal alone.
//
// It is written once, in the part of GLSL that is also C++, and that is easily turned into HLSL, Godot's language and
// Blender's nodes. So it has no structs or swizzles. Blender runs the body of every `if`, which therefore only saves
// work: running its body anyway must give the same picture. docs/live.md has the method and the rules.
//
// Places are in voxels, with y running down.

vec2 firstPair(vec4 v) {
    return vec2(v.x, v.y);
}

vec3 firstThree(vec4 v) {
    return vec3(v.x, v.y, v.z);
}

float squared(float value) {
    return value * value;
}

float sumOf(vec4 v) {
    return dot(v, vec4(1.0f, 1.0f, 1.0f, 1.0f));
}

float greatestOf(vec4 v) {
    return max(max(v.x, v.y), max(v.z, v.w));
}

// The remainder of a whole number. The half keeps it exact on cards that do not divide exactly.
float remainderOf(float number, float period) {
    return number - period * floor((number + 0.5f) / period);
}

// A value as seen between two mirrors, at -reach and reach.
float reflected(float value, float reach) {
    return reach * (1.0f - abs(4.0f * fract(value / (4.0f * reach) + 0.25f) - 2.0f));
}

// How fast a quantity with this gradient changes on a surface.
float rateOnSurface(vec3 gradient, vec3 normal) {
    return length(cross(gradient, normal));
}

// How far a point is along a line, by the axis that the line follows most. Unlike its true length, that tiles.
float placeAlong(vec3 at, vec3 tangent) {
    vec3 share = abs(tangent);
    return mix(mix(at.x, at.y, step(share.x, share.y)), at.z, step(max(share.x, share.y), share.z));
}

// A texel of a table that holds two numbers of twelve bits and one of eight.
vec3 threeNumbers(vec4 texel) {
    vec4 bytes = floor(texel * 255.0f + 0.5f);
    float high = floor(bytes.z / 16.0f);
    return vec3(bytes.x + 256.0f * (bytes.z - 16.0f * high), bytes.y + 256.0f * high, 255.0f - bytes.w);
}
