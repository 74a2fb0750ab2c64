// A grown solid. Nodes lie on a lattice, and for each of thirteen directions a table holds the place in the photo that
// best fits the solid round each node. A point shows the photo as the four nodes of its tetrahedron lay it.

uniform Picture photo;
uniform Picture guide;  // The square roots of the photo's light, blurred. They lie in the texture of the surface.
uniform Picture ground; // What lies round large stones.
uniform Picture core;   // What large stones are like inside.
uniform vec3 coreColour;
uniform vec3 usualColour;  // Of the photo.
uniform float blockSize;
uniform float nodeCount;     // Along a block.
uniform float tableColumns;  // The table is a grid of the lattice's slices, for one direction after another.
uniform float fussiness;     // How strongly a node is favoured for being like the voxels.
uniform float voxelContrast; // Grown voxels are blander than their photo, so the tint raises it.
uniform float seamWidth;     // As a share of the stronger piece's weight.
// How the photo's broad colour is corrected. x: the share of its difference from the voxels that is made up for.
// y: the difference at which that share is halved. z: the same for the difference between two pieces at a seam.
uniform vec3 tinting;

// A normal's direction is one of the axes, the face diagonals and the body diagonals. It follows each axis along which
// the normal has more than a share of its largest component. This gives by how much it has.
vec3 excessOf(vec3 normal, float share) {
    vec3 size = abs(normal);
    return size - max(size.x, max(size.y, size.z)) * share;
}

float leastSizeOf(vec3 v) {
    return min(abs(v.x), min(abs(v.y), abs(v.z)));
}

// How the photo is laid on a surface. It stands upright, except on a level face.
//   [0]: the way to its right, and the first slice of that direction in the table.
//   [1]: the way down it, and how sure the choice of the direction is.
Laying layingOf(vec3 normal, vec3 excess, float sureness) {
    vec3 direction = sign(normal) * step(0.0f, excess);
    float number = dot(direction, vec3(-3.0f, -1.0f, 9.0f));
    // The sign of the normal means nothing, so both faces of a break get the same direction.
    direction = direction * sign(number);
    // Its components are whole numbers, so its lengths need no roots.
    vec3 size = abs(direction);
    float axes = size.x + size.y + size.z;
    vec3 right = vec3(direction.z + (1.0f - size.x) * (1.0f - size.z), 0.0f, -direction.x) * (1.0f - 0.29289322f * size.x * size.z);
    vec3 down = vec3(direction.y * right.z, direction.z * right.x - direction.x * right.z, -direction.y * right.x) *
                ((0.08156835f * axes - 0.53759827f) * axes + 1.45602992f);
    vec4 unused = vec4(0.0f, 0.0f, 0.0f, 0.0f);
    return Laying(vec4(right, nodeCount * (abs(number) - 1.0f)), vec4(down, sureness), unused, unused);
}

// Each node changes direction at an angle of its own, and fades out just before, so that no seam runs round a ball.
Laying layingAt(vec3 node, vec3 normal) {
    float turn = 6.2831853f / nodeCount;
    float bias = sin(dot(node, vec3(2.0f, -3.0f, 1.0f) * turn)) + sin(dot(node, vec3(7.0f, 6.0f, -5.0f) * turn));
    vec3 excess = excessOf(normal, 0.385f + 0.018f * bias);
    return layingOf(normal, excess, min(1.0f, 0.001f + 60.0f * leastSizeOf(excess)));
}

// The place in the photo that a node of the first block lays on a point, which is `offset` voxels from the node.
vec2 sourceAt(vec3 node, Laying laying, vec3 offset) {
    float slice = node.z + laying[0].w;
    float row = floor(slice * (1.0f / tableColumns) + 0.5f / tableColumns);
    vec4 bytes = readTable(vec2(row * -tableColumns + slice, row) * nodeCount + vec2(node.x, node.y));
    return vec2(256.0f * bytes.w + bytes.x, 256.0f * bytes.z + bytes.y) * (255.0f / 65536.0f / firstPair(photo)) +
           vec2(dot(offset, firstThree(laying[0])), dot(offset, firstThree(laying[1])));
}

// A source lies at most a few voxels beyond the photo, and the atlas goes on that far.
vec3 guideAt(vec2 source) {
    vec2 finest = vec2(0.0f, 0.0f);
    return firstThree(readSurface(source * vec2(guide.x, guide.y * guide.w) + vec2(0.0f, guide.z), finest, finest));
}

float favourOf(vec3 gap) {
    return 1.0f / squared(1.0f + fussiness * dot(gap, gap));
}

// 1 if two nodes show nearly the same place, and so belong to one piece of the photo.
float agreement(vec2 source, vec2 other) {
    const float bendable = 0.45f;
    return step(max(abs(source.x - other.x), abs(source.y - other.y)), bendable);
}

// The sum of one value for each of the four nodes, by their shares.
vec3 blendOf(vec4 shares, vec3 a, vec3 b, vec3 c, vec3 d) {
    return a * shares.x + b * shares.y + c * shares.z + d * shares.w;
}

// For each node, the sum of the values of the nodes that agree with it. `pairs` has the agreements of the first with the
// second, third and fourth. `rest` has those of the second with the third and the fourth, and of those two.
vec4 pooledBy(vec3 pairs, vec3 rest, vec4 values) {
    return vec4(values.x + pairs.x * values.y + pairs.y * values.z + pairs.z * values.w,
                values.y + pairs.x * values.x + rest.x * values.z + rest.y * values.w,
                values.z + pairs.y * values.x + rest.x * values.y + rest.z * values.w,
                values.w + pairs.z * values.x + rest.y * values.y + rest.z * values.z);
}

// 1 for the greatest of four, and 0 for the others.
vec4 winnerOf(vec4 values) {
    return step(greatestOf(values), values);
}

// A large gap is a stone that one picture has and the other lacks. Making up for that would draw a halo.
vec3 softened(vec3 gap, float limit) {
    return gap * (1.0f / (dot(gap, gap) * (1.0f / squared(limit)) + 1.0f));
}

// Where a pixel covers several voxels, the pieces would flicker. The voxels' mipmaps then take their place.
float farnessOf(float width) {
    return smoothstep(2.0f, 6.0f, width);
}

Look tableLook(vec3 at, vec3 normal) {
    // The tetrahedron runs from the cell's first corner to its last, along the axes in the order of the offsets.
    vec3 scaled = at * (nodeCount / blockSize);
    vec3 within = fract(scaled);
    vec3 leads = vec3(step(within.y, within.x), step(within.z, within.y), 1.0f - step(within.z, within.x));
    vec3 trails = 1.0f - vec3(leads.z, leads.x, leads.y);
    vec3 corner1 = min(leads, trails);
    vec3 corner2 = max(leads, trails);
    float most = max(within.x, max(within.y, within.z));
    float least = min(within.x, min(within.y, within.z));
    float middle = within.x + within.y + within.z - most - least;
    vec3 node0 = scaled - within;
    node0 = floor(node0 * (1.0f / nodeCount) + 0.5f / nodeCount) * -nodeCount + node0;
    vec3 onwards = step(nodeCount - 1.5f, node0) * -nodeCount + 1.0f;
    vec3 node1 = corner1 * onwards + node0;
    vec3 node2 = corner2 * onwards + node0;
    vec3 node3 = onwards + node0;

    // Most normals are far from any angle at which a node changes direction, and then all four lay the photo alike.
    vec3 excess = excessOf(normal, 0.385f);
    Laying laying0 = layingOf(normal, excess, 1.0f);
    Laying laying1 = laying0;
    Laying laying2 = laying0;
    Laying laying3 = laying0;
    float leeway = leastSizeOf(excess) - 0.048f;
    if (leeway < 0.0f) {
        laying0 = layingAt(node0, normal);
        laying1 = layingAt(node1, normal);
        laying2 = layingAt(node2, normal);
        laying3 = layingAt(node3, normal);
    }

    float spacing = blockSize / nodeCount;
    vec3 offset = within * spacing;
    vec2 source0 = sourceAt(node0, laying0, offset);
    vec2 source1 = sourceAt(node1, laying1, corner1 * -spacing + offset);
    vec2 source2 = sourceAt(node2, laying2, corner2 * -spacing + offset);
    vec2 source3 = sourceAt(node3, laying3, offset - spacing);
    vec3 guide0 = guideAt(source0);
    vec3 guide1 = guideAt(source1);
    vec3 guide2 = guideAt(source2);
    vec3 guide3 = guideAt(source3);
    vec4 cell = readFilteredVoxels(at / blockSize, 0.6f * pixelWidth);
    vec3 voxels = sqrt(firstThree(cell));
    vec4 weights = (vec4(1.0f - most, most - middle, middle - least, least) + 0.0001f) *
                   vec4(laying0[1].w, laying1[1].w, laying2[1].w, laying3[1].w) *
                   vec4(favourOf(voxels - guide0), favourOf(voxels - guide1), favourOf(voxels - guide2),
                        favourOf(voxels - guide3));

    // Nodes that agree pool their weights. The factors only break ties.
    vec3 pairs = vec3(agreement(source0, source1), agreement(source0, source2), agreement(source0, source3));
    vec3 rest = vec3(agreement(source1, source2), agreement(source1, source3), agreement(source2, source3));
    vec4 pooled = pooledBy(pairs, rest, weights) * vec4(1.0003f, 1.0002f, 1.0001f, 1.0f);
    vec4 winner = winnerOf(pooled);
    vec4 inFirst = pooledBy(pairs, rest, winner);
    vec4 others = pooled - pooled * inFirst;
    vec4 shares = inFirst * weights * (1.0f / dot(inFirst, weights));
    vec4 us = vec4(source0.x, source1.x, source2.x, source3.x);
    vec4 vs = vec4(source0.y, source1.y, source2.y, source3.y);
    vec2 firstPlace = vec2(dot(shares, us), dot(shares, vs));
    vec3 firstRight = firstThree(laying0[0]);
    vec3 firstDown = firstThree(laying0[1]);
    if (leeway < 0.0f) {
        firstRight = blendOf(winner, firstRight, firstThree(laying1[0]), firstThree(laying2[0]), firstThree(laying3[0]));
        firstDown = blendOf(winner, firstDown, firstThree(laying1[1]), firstThree(laying2[1]), firstThree(laying3[1]));
    }

    // The strongest piece shows alone, except in a narrow seam. So nothing is ghosted.
    float seam = 0.0f;
    vec2 secondPlace = firstPlace;
    vec3 secondRight = firstRight;
    vec3 secondDown = firstDown;
    if (greatestOf(others) > (1.0f - 0.96f * seamWidth) * greatestOf(pooled)) {
        seam = 0.5f * smoothstep(1.0f - seamWidth, 1.0f, greatestOf(others) / greatestOf(pooled));
        vec4 runnerUp = winnerOf(others);
        vec4 second = pooledBy(pairs, rest, runnerUp) * weights;
        second = second * (1.0f / sumOf(second));
        secondPlace = vec2(dot(second, us), dot(second, vs));
        secondRight = blendOf(runnerUp, firstThree(laying0[0]), firstThree(laying1[0]), firstThree(laying2[0]), firstThree(laying3[0]));
        secondDown = blendOf(runnerUp, firstThree(laying0[1]), firstThree(laying1[1]), firstThree(laying2[1]), firstThree(laying3[1]));
        shares = mix(shares, second, seam);
    }

    // The broad colours of the pieces are blended far more widely than their grain, and then drawn to the voxels'.
    vec3 blurred = blendOf(shares, guide0, guide1, guide2, guide3);
    vec3 evening = softened(blendOf(weights, guide0, guide1, guide2, guide3) * (1.0f / sumOf(weights)) - blurred, tinting.z);
    vec3 bolder = voxels * voxelContrast + usualColour * (1.0f - voxelContrast);
    vec3 tint = softened(bolder - blurred - evening, tinting.y) * tinting.x + evening;

    // Large stones are drawn as shapes, with a thin margin of ground. The voxels' alpha says how deep in one a point is.
    // There the two taps of the pieces serve for the ground and the stone instead.
    float depth = 2.0f - 4.0f * cell.w;
    Picture firstPicture = photo;
    Picture secondPicture = photo;
    vec2 strengths = vec2(1.0f - seam, seam);
    vec3 secondGain = vec3(1.0f, 1.0f, 1.0f);
    Look look = blankLook();
    if (depth > -0.45f) {
        float edge = clamp(0.6f * pixelWidth, 0.06f, 0.3f);
        float inStone = smoothstep(-edge, edge, depth);
        float inPhoto = 1.0f - smoothstep(-0.45f, -0.35f, depth);
        float isCore = step(-0.35f, depth);
        vec2 projected = vec2(dot(at, firstRight), dot(at, firstDown));
        firstPicture = mix(photo, ground, isCore);
        secondPicture = mix(photo, core, isCore);
        firstPlace = mix(firstPlace, projected, isCore);
        secondPlace = mix(secondPlace, projected, isCore);
        secondRight = mix(secondRight, firstRight, isCore);
        secondDown = mix(secondDown, firstDown, isCore);
        secondGain = mix(secondGain, voxels / coreColour, isCore);
        strengths = strengths * inPhoto + vec2(smoothstep(-0.35f, -0.3f, depth) - inStone, inStone);
        tint = tint * inPhoto;
        look = withMean(look, 1.0f - strengths.x - strengths.y);
    }
    if (strengths.y > 0.002f) {
        look = added(look, tinted(tap(secondPicture, secondPlace, secondRight, secondDown), secondGain), strengths.y);
    }
    look = withTap(look, firstPicture, firstPlace, firstRight, firstDown, strengths.x);
    look = withColourRoots(look, colourRootsOf(look) + tint);

    if (pixelWidth > 2.0f) {
        float farness = farnessOf(pixelWidth);
        look = withRelief(withColourRoots(look, mix(colourRootsOf(look), bolder, farness)), uphillOf(look) * (1.0f - farness), roughnessOf(look));
    }
    return look;
}
