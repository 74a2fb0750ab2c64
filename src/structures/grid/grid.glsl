// Boxes in straight rows, each of which shows one tile of the photo on all its faces. For a weave, a box is one whole
// repeat of the pattern, and has no joints.

uniform Picture tiles;  // Whole tiles, from the middle of one joint to the middle of another.
uniform vec3 pitch;     // The size of a box.
uniform vec3 boxCount;  // In a block.
uniform float margin;   // From the middle of a joint to where a tile is plain. It is 0 for a weave.
uniform vec3 slide;     // The offset of the boxes, which follows the seed for a weave.
uniform float firstKey;  // The seed of the choice of tiles.
uniform float variety;  // 1 to lay other tiles of the photo in each block.

// `planes` are the triplanar weights, which add up to 1.
Look boxLook(vec3 at, vec3 normal, vec3 planes) {
    vec3 box = floor((at + slide) / pitch + 0.5f);
    vec3 offset = at + slide - box * pitch;
    vec3 inBlock = box - floor((box + 0.5f) / boxCount) * boxCount;
    // The box behind shows the next tile of the photo, so that a chessboard also alternates in depth. Each layer of
    // boxes starts an even number of tiles further on, at random.
    float ofBlock = scrambled(scrambled(0.0f));
    if (variety > 0.0f) {
        vec3 block = (box - inBlock) * variety;
        ofBlock = block.x + scrambled(block.y + scrambled(block.z));
    }
    float key = scrambled(inBlock.z + scrambled(firstKey + changesOf(box * pitch) + ofBlock));
    vec2 number = vec2(inBlock.x + inBlock.z + 2.0f * remainderOf(key, 16.0f), inBlock.y + 2.0f * remainderOf(scrambled(key), 16.0f));
    vec2 middle = (number + 0.5f) * vec2(pitch.x, pitch.y);

    // A face that is square to the boxes shows the tile with its own joints. On any other, a joint is measured along
    // the surface, so that it keeps its width.
    float isSlanted = step(0.001f, margin) * (1.0f - smoothstep(0.97f, 0.995f, max(abs(normal.x), max(abs(normal.y), abs(normal.z)))));
    vec3 rates = sqrt(max(1.0f - normal * normal, 0.0f));
    vec3 toJoints = (pitch / 2.0f - abs(offset)) / max(rates, 0.001f) + 1000.0f * (1.0f - step(0.02f, rates));
    float toJoint = min(toJoints.x, min(toJoints.y, toJoints.z));
    float blur = 0.5f * pixelWidth;
    float inJoint = isSlanted * (1.0f - smoothstep(0.8f * margin, 1.3f * margin + blur + 0.001f, toJoint));
    vec3 inner = offset * (1.0f - isSlanted * 2.0f * margin / pitch);

    vec3 alongX = vec3(1.0f, 0.0f, 0.0f);
    vec3 alongY = vec3(0.0f, 1.0f, 0.0f);
    vec3 alongZ = vec3(0.0f, 0.0f, 1.0f);
    vec3 weights = planes * (1.0f - inJoint);
    Look look = withTap(blankLook(), tiles, middle + vec2(inner.z, inner.y), alongZ, alongY, weights.x);
    look = withTap(look, tiles, middle + vec2(inner.x, inner.z * pitch.y / pitch.z), alongX, alongZ, weights.y);
    look = withTap(look, tiles, middle + vec2(inner.x, inner.y), alongX, alongY, weights.z);

    if (inJoint > 0.0f) {
        // This is 1 for the axis of the nearest joint. The small offsets break ties.
        vec3 isNearest = 1.0f - step(toJoint + 0.00025f, toJoints + vec3(0.0002f, 0.0f, 0.0001f));
        isNearest = isNearest * vec3(1.0f - isNearest.y, 1.0f, (1.0f - isNearest.y) * (1.0f - isNearest.x));
        vec3 alongJoint = normalize(cross(isNearest, normal) + 0.000001f);
        alongJoint = alongJoint * sign(dot(alongJoint, vec3(0.9f, 0.5f, 0.27f)));
        float side = 1.0f - 2.0f * step(dot(offset, isNearest), 0.0f);
        look = withTap(look, tiles, middle + vec2(reflected(dot(offset, alongJoint), 0.5f * pitch.x - 1.5f * margin), side * (pitch.y / 2.0f - toJoint)),
                       alongJoint, isNearest, inJoint);
    }
    return look;
}

Look gridLook(vec3 at, vec3 normal) {
    // Blending two projections of a weave would make a pattern that it does not have, so its blend is much narrower
    // than that of tiles.
    vec3 facing = abs(normal) * vec3(1.0f, 0.9f, 1.01f);
    vec3 planes = max(facing - max(facing.x, max(facing.y, facing.z)) + 0.02f + 0.15f * step(0.001f, margin), 0.0f);
    return boxLook(at, normal, planes / (planes.x + planes.y + planes.z));
}
