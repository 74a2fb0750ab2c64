// A wall of bricks or ashlar: boxes in mortar. A face that is square to the wall shows a brick of the photo. Any other
// cuts through the bricks, and shows their core in each brick's own colour, with the photo's mortar between them.
//
// A course is a level layer of the wall, and a row is a line of bricks in a course. The table has four parts:
//   a line for each course: for each quarter of a voxel inwards, the row that lies there;
//   a line for each row: for each quarter of a voxel along it, the brick that lies there;
//   two lines for each 64 of the photo's bricks: their outlines, and their colours;
//   a last line: for each quarter of a voxel downwards, the course that lies there.

uniform Picture whole;
uniform Picture core;
uniform float courseCount;
uniform float rowCount;  // In a course.
uniform vec4 sourceSteps;  // The units of the middle and of the size of the photo's bricks in the table.
uniform float sourceCount;
uniform float sourceReach;  // How far along their list one of the photo's bricks can stand in for another.
uniform float stretchable;  // By what share a brick of the photo may be stretched to fill a face.

// `bed` is the course at that place: its middle, its height, and its number.
Look wallLook(vec3 at, vec3 normal, vec3 bed) {
    vec3 inWall = alongWall(at);
    vec3 facing = abs(alongWall(normal));
    float course = bed.z;
    vec3 row = spanAt(inWall.z, course);
    vec3 brick = spanAt(inWall.x, courseCount + course * rowCount + row.z);
    vec3 middle = vec3(brick.x, bed.x, row.x);
    vec3 offset = inWall - middle;
    vec3 size = vec3(brick.y, bed.y, row.y);

    // To vary the blocks, each takes another of the photo's bricks than the table names. Those are sorted by their
    // size, so one that is a few places further on in the list fits about as well.
    float key = scrambled(brick.z + scrambled(course + scrambled(row.z)));
    float shifted = brick.z;
    if (variety > 0.0f) {
        vec3 name = floor(middle * 8.0f / blockSize * 64.0f + 0.37f);
        vec3 block = floor((name + 0.5f) / 512.0f);
        key = mix(key, scrambled(key + scrambled(block.x + scrambled(block.y + scrambled(block.z)))), variety);
        shifted += variety * (remainderOf(key, 2.0f * sourceReach + 1.0f) - sourceReach);
    }
    shifted += changesOf(middle) * (2.0f * step(brick.z, sourceCount / 2.0f) - 1.0f);
    float number = clamp(floor(reflected(shifted + 0.5f - sourceCount / 2.0f, sourceCount / 2.0f) + sourceCount / 2.0f),
                         0.0f, sourceCount - 1.0f);
    vec2 record = vec2(remainderOf(number, 64.0f), courseCount * (rowCount + 1.0f) + 2.0f * floor(number / 64.0f));
    vec3 outline = threeNumbers(readTable(record));
    vec4 colour = readTable(record + vec2(0.0f, 1.0f));
    vec2 source = vec2(outline.x, outline.y) * firstPair(sourceSteps);
    vec2 sourceSize = vec2(outline.z * sourceSteps.z, colour.w * 255.0f * sourceSteps.w);

    vec3 toJoints = jointsAlongSurface(offset, size, facing);
    float isEnd = step(facing.z, facing.x);
    float onFace = smoothstep(0.95f, 0.99f, max(facing.x, facing.z)) * (1.0f - brokenOpen);
    float margin = jointWidth / 2.0f + max(0.35f * jointWidth, 0.25f);
    vec2 inner = max(sourceSize / 2.0f - margin, 0.1f);

    // A face about as long as the photo's brick shows all of that, with its joints. Any other shows only its middle.
    vec2 faceOffset = vec2(mix(offset.x, offset.z, isEnd), offset.y);
    vec2 faceSize = vec2(mix(size.x, size.z, isEnd), size.y);
    float fits = step(abs(sourceSize.x / faceSize.x - 1.03f), stretchable);
    vec2 scale = mix(min(inner / max(faceSize / 2.0f - margin, 0.1f), 1.0f), sourceSize / faceSize, fits);
    float ownJoints = 1000.0f * fits * step(0.999f, onFace);
    toJoints += vec3(1.0f - isEnd, 1.0f, isEnd) * ownJoints;

    // Where two joints meet, the brick's corner is rounded.
    float nearest = min(toJoints.x, min(toJoints.y, toJoints.z));
    float toJoint = max(0.0f, 1.5f * margin - length(max(1.5f * margin - toJoints, 0.0f)));
    float inJoint = 1.0f - smoothstep(margin, 1.5f * margin, toJoint * (1.0f + brokenOpen));
    // A joint that is narrower than a pixel would flicker, so it is drawn wider and fainter.
    float blur = max(pixelWidth, 0.001f);
    if (blur > 1.5f * margin) {
        inJoint = mix(inJoint, max(0.0f, 1.0f - nearest / blur) * min(1.0f, 2.5f * margin / blur),
                      smoothstep(1.5f * margin, 3.0f * margin, blur));
    }

    Look look = blankLook();
    if ((1.0f - inJoint) * (1.0f - onFace) > 0.0f) {
        vec3 planes = max(facing * facing - 0.22f, 0.0f);
        planes = normalize(planes * planes) * ((1.0f - inJoint) * (1.0f - onFace));
        vec3 inCore = offset + vec3(key, scrambled(key), scrambled(key + 1.0f));
        look = withMean(look, (1.0f - inJoint) * (1.0f - onFace) - planes.x - planes.y - planes.z);
        look = withTap(look, core, vec2(inCore.z, inCore.y), inwards, downwards, planes.x);
        look = withFaintTap(look, core, vec2(inCore.x, inCore.z), lengthwise, inwards, planes.y);
        look = withTap(look, core, vec2(inCore.x, inCore.y), lengthwise, downwards, planes.z);
        // Soot and stains are only skin deep, so the bricks are more alike inside.
        look = tinted(look, firstThree(colour) * (4.0f - 2.2f * brokenOpen) + 0.58f * brokenOpen);
    }
    look = withTap(look, whole, source + faceOffset * scale, mix(lengthwise, inwards, isEnd) * scale.x, downwards * scale.y,
                (1.0f - inJoint) * onFace);

    // Every joint shows the level joint beside the photo's brick. A cut or a break shows only the middle strip of that
    // joint, mirrored, and so has none of the brick's worn edge.
    if (inJoint > 0.0f) {
        vec3 isNearest = 1.0f - step(nearest + 0.00025f, toJoints + vec3(0.0002f, 0.0f, 0.0001f));
        isNearest = isNearest * vec3(1.0f - isNearest.y, 1.0f, (1.0f - isNearest.y) * (1.0f - isNearest.x));
        vec3 acrossJoint = lengthwise * isNearest.x + downwards * isNearest.y + inwards * isNearest.z;
        vec3 alongJoint = cross(acrossJoint, normal);
        alongJoint = alongJoint * sign(dot(alongJoint, vec3(0.9f, 0.5f, 0.27f))) / (length(alongJoint) + 0.000001f);
        float side = 1.0f - 2.0f * step(dot(offset, isNearest), 0.0f);
        float travelled = dot(lengthwise * offset.x + downwards * offset.y + inwards * offset.z, alongJoint);
        float fromMiddle = mix(toJoint, reflected(toJoint, 0.22f * jointWidth + 0.01f), brokenOpen);
        look = withTap(look, whole, source + vec2(reflected(travelled, inner.x), side * (sourceSize.y / 2.0f - fromMiddle)),
                       alongJoint, acrossJoint, inJoint);
    }
    return look;
}
