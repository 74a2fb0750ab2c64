// Planks: a stack of beams with gaps between them. Each beam shows one whole row of the photo's boards on all its long
// sides, with that row's butt joints, and has rings of its own on its ends.
//
// The first line of the table has, for each quarter of a voxel, the course that lies there. The rows of a course have
// the same widths, shifted. The second line has the middle and the width of each row of the photo.

uniform Picture whole;  // The photo, straightened. It tiles along the boards.
uniform Picture rings;  // The same without its grain.
uniform Picture endGrain;
uniform float boardCount;
uniform float boardStep;  // The unit of the second line.

// A model's face that lay exactly in a gap would flicker between two beams. So the gaps are moved off whole numbers.
vec3 inStack(vec3 at) {
    return alongWall(at) + vec3(0.0f, 0.11f, 0.11f);
}

// The middle, the width and the number of the beam in a course.
vec3 rowIn(vec3 course, float depth) {
    float shift = scrambled(course.z) / 4.0f;
    return spanAt(depth + shift, 0.0f) - vec3(shift, 0.0f, 0.0f);
}

// x: which row of the photo a beam shows. y: how far that is shifted along it. z: a random whole number.
vec3 boardOf(vec3 course, vec3 row) {
    float ofBlock = scrambled(scrambled(0.0f));
    if (variety > 0.0f) {
        vec2 block = floor((vec2(course.x, row.x) + 0.06f) / blockSize) * variety;
        ofBlock = scrambled(block.x + scrambled(block.y));
    }
    float choice = scrambled(row.z + ofBlock) + changesOf(vec3(1.0f, course.x, row.x));
    float key = scrambled(choice + scrambled(course.z));
    return vec3(remainderOf(course.z + choice, boardCount), key * 0.731f, key);
}

// The factor by which the rings darken the end of a beam, at this many rings from its pith.
float shadeOfRings(float age, float key, float blur) {
    float year = fract(age + 0.3f * sin(0.9f * age + key));
    float latewood = smoothstep(0.35f, 0.9f, year) * (1.0f - smoothstep(0.9f, 1.0f, year));
    return 0.98f - 0.3f * mix(latewood, 0.33f, smoothstep(0.15f, 0.5f, blur));
}

Look planksLook(vec3 at, vec3 normal) {
    vec3 place = inStack(at);
    vec3 facing = abs(alongWall(normal));
    vec3 course = spanAt(place.y, 0.0f);
    vec3 row = rowIn(course, place.z);
    vec3 board = boardOf(course, row);
    vec3 outline = threeNumbers(readTable(vec2(board.x, 1.0f))) * boardStep;
    vec2 source = vec2(place.x + board.y, outline.x);
    vec3 offset = vec3(0.0f, place.y - course.x, place.z - row.x);
    vec3 size = vec3(1000.0f, course.y, row.y);

    // A gap that is narrower than a pixel would flicker, so it is drawn wider and fainter.
    vec3 toGaps = jointsAlongSurface(offset, size, facing);
    float toGap = min(toGaps.y, toGaps.z);
    float margin = 0.6f * jointWidth + 0.1f;
    float blur = max(pixelWidth, 0.001f);
    float inGap = 1.0f - smoothstep(margin, 1.5f * margin, toGap);
    if (blur > 1.5f * margin) {
        inGap = mix(inGap, max(0.0f, 1.0f - toGap / blur) * min(1.0f, 2.5f * margin / blur),
                    smoothstep(1.5f * margin, 3.0f * margin, blur));
    }
    float inner = max(outline.y / 2.0f - 2.0f * margin, 0.1f);

    // Most boards are sawn beside the pith, and about ten rings cross each.
    float onEnd = smoothstep(0.7f, 0.95f, facing.x) * (1.0f - inGap);
    float onSide = (1.0f - inGap - onEnd) * (1.0f - 0.7f * brokenOpen);
    Look look = blankLook();
    if (onEnd + brokenOpen > 0.0f) {
        vec2 pith = vec2(sin(board.z), sin(board.z + 1.571f)) * (course.y * (0.2f + scrambled(board.z) / 1021.0f));
        vec2 fromPith = vec2(offset.y, offset.z) - pith;
        float radius = length(fromPith) + 0.012f * course.y * sin(7.0f * (fromPith.x - fromPith.y) / course.y + board.z);
        float ringsInVoxel = 10.0f / (course.y + 2.0f);
        vec2 inRings = source + vec2(0.0f, reflected(radius, inner));
        look = withFaintTap(look, rings, inRings, lengthwise, downwards, onEnd);
        look = withFaintTap(look, endGrain, fromPith * 2.0f + board.y, downwards * 2.0f, inwards * 2.0f, 0.6f * onEnd);
        look = withMean(look, -0.6f * onEnd);
        float shade = shadeOfRings(radius * ringsInVoxel, board.z, blur * ringsInVoxel);
        look = tinted(look, vec3(mix(shade, 1.0f, 0.15f), shade, shade));
        look = withFaintTap(look, rings, inRings, lengthwise, downwards, 1.0f - inGap - onEnd - onSide);
    }

    // A cut or a break has none of the worn edges of the photo's boards, and little of their nails and stains.
    float onTop = smoothstep(0.35f, 0.65f, squared(facing.y) / (squared(facing.y) + squared(facing.z) + 0.000001f));
    vec2 scale = mix(outline.y, 2.0f * inner, brokenOpen) / vec2(size.y, size.z);
    look = withTap(look, whole, source + vec2(0.0f, offset.y * scale.x), lengthwise, downwards * scale.x, onSide * (1.0f - onTop));
    look = withTap(look, whole, source + vec2(0.0f, offset.z * scale.y), lengthwise, inwards * scale.y, onSide * onTop);
    look = tinted(look, vec3(1.0f, 1.0f, 1.0f) * (0.95f + 0.1f * board.z / 1021.0f));

    if (inGap > 0.0f) {
        float acrossCourses = step(toGaps.y, toGaps.z);
        float side = 1.0f - 2.0f * step(mix(offset.z, offset.y, acrossCourses), 0.0f);
        look = withTap(look, whole, source + vec2(facing.x * mix(offset.y, offset.z, acrossCourses), side * (outline.y / 2.0f - toGap)),
                       lengthwise, mix(inwards, downwards, acrossCourses), inGap);
    }
    return look;
}
