// A grown solid. Nodes lie on a lattice, and for each of thirteen directions a table holds the place in the photo that
// best fits the solid round each node. A point shows the photo as the four nodes of its tetrahedron lay it.

uniform Picture photo;
uniform Picture guide;  // The photo, blurred.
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

// One of the axes, the face diagonals and the body diagonals, and then how sure that choice is. Each node changes
// direction at an angle of its own, and fades out just before, so that no seam runs round a ball.
vec4 directionAt(vec3 node, vec3 normal) {
    vec3 turns = node * (6.2831853f / nodeCount);
    float bias = sin(2.0f * turns.x + turns.y - turns.z + 0.3f) + sin(turns.x - 3.0f * turns.y + 2.0f * turns.z + 1.9f) +
                 sin(7.0f * turns.x + 6.0f * turns.y - 5.0f * turns.z) + sin(5.0f * turns.x - 7.0f * turns.y + 8.0f * turns.z);
    vec3 size = abs(normal);
    vec3 excess = size - max(size.x, max(size.y, size.z)) * (0.385f + 0.018f * bias);
    vec3 direction = sign(normal) * step(0.0f, excess);
    vec3 margin = abs(excess);
    // The sign of the normal means nothing, so both faces of a break get the same direction.
    return vec4(direction * sign(dot(direction, vec3(-3.0f, -1.0f, 9.0f))),
                min(1.0f, 0.001f + 60.0f * min(margin.x, min(margin.y, margin.z))));
}

// The photo stands upright, except on a level face.
vec3 rightOf(vec3 direction) {
    return normalize(vec3(direction.z + 0.00001f, 0.0f, -direction.x));
}

vec3 downOf(vec3 direction) {
    return normalize(cross(direction, rightOf(direction)));
}

// The place in the photo that a node lays on a point.
vec2 sourceAt(vec3 node, vec3 direction, vec3 at) {
    vec3 inBlock = node - floor((node + 0.5f) / nodeCount) * nodeCount;
    float slice = inBlock.z + nodeCount * (dot(direction, vec3(-3.0f, -1.0f, 9.0f)) - 1.0f);
    float row = floor((slice + 0.5f) / tableColumns);
    vec4 bytes = floor(readTable(vec2(slice - row * tableColumns, row) * nodeCount + vec2(inBlock.x, inBlock.y)) *
                           255.0f + 0.5f);
    vec2 own = vec2(bytes.x + 256.0f * bytes.w, bytes.y + 256.0f * bytes.z) / (firstPair(photo) * 65536.0f);
    vec3 offset = at - node * (blockSize / nodeCount);
    return own + vec2(dot(offset, rightOf(direction)), dot(offset, downOf(direction)));
}

vec3 guideAt(vec2 source) {
    vec2 finest = vec2(0.0f, 0.0f);
    return sqrt(firstThree(readColour(placeInAtlas(guide, source), finest, finest)));
}

float favourOf(vec3 gap) {
    return 1.0f / squared(1.0f + fussiness * dot(gap, gap));
}

// For each of the four nodes, 1 if it shows nearly this place, and so belongs to the same piece of the photo.
vec4 agreeing(vec4 us, vec4 vs, vec2 source) {
    const float bendable = 0.45f;
    return 1.0f - step(bendable, max(abs(us - source.x), abs(vs - source.y)));
}

vec3 blendOf(vec4 shares, vec3 a, vec3 b, vec3 c, vec3 d) {
    return a * shares.x + b * shares.y + c * shares.z + d * shares.w;
}

// A large gap is a stone that one picture has and the other lacks. Making up for that would draw a halo.
vec3 softened(vec3 gap, float limit) {
    return gap / (1.0f + dot(gap, gap) / squared(limit));
}

Look tableLook(vec3 at, vec3 normal) {
    // The tetrahedron runs from the cell's first corner to its last, along the axes in the order of the offsets.
    vec3 scaled = at * (nodeCount / blockSize);
    vec3 node0 = floor(scaled);
    vec3 within = scaled - node0;
    vec3 leads = vec3(step(within.y, within.x), step(within.z, within.y), 1.0f - step(within.z, within.x));
    vec3 trails = 1.0f - vec3(leads.z, leads.x, leads.y);
    vec3 node1 = node0 + min(leads, trails);
    vec3 node2 = node0 + max(leads, trails);
    vec3 node3 = node0 + 1.0f;
    float most = max(within.x, max(within.y, within.z));
    float least = min(within.x, min(within.y, within.z));
    float middle = within.x + within.y + within.z - most - least;

    vec4 cell = readVoxels(at / blockSize);
    vec3 voxels = sqrt(firstThree(cell));
    vec4 facing0 = directionAt(node0, normal);
    vec2 source0 = sourceAt(node0, firstThree(facing0), at);
    vec3 guide0 = guideAt(source0);
    vec4 facing1 = directionAt(node1, normal);
    vec2 source1 = sourceAt(node1, firstThree(facing1), at);
    vec3 guide1 = guideAt(source1);
    vec4 facing2 = directionAt(node2, normal);
    vec2 source2 = sourceAt(node2, firstThree(facing2), at);
    vec3 guide2 = guideAt(source2);
    vec4 facing3 = directionAt(node3, normal);
    vec2 source3 = sourceAt(node3, firstThree(facing3), at);
    vec3 guide3 = guideAt(source3);
    vec4 weights = (vec4(1.0f - most, most - middle, middle - least, least) + 0.0001f) *
                   vec4(facing0.w, facing1.w, facing2.w, facing3.w) *
                   vec4(favourOf(voxels - guide0), favourOf(voxels - guide1), favourOf(voxels - guide2),
                        favourOf(voxels - guide3));

    // Nodes that agree pool their weights. The factors only break ties.
    vec4 us = vec4(source0.x, source1.x, source2.x, source3.x);
    vec4 vs = vec4(source0.y, source1.y, source2.y, source3.y);
    vec4 pooled = vec4(dot(weights, agreeing(us, vs, source0)), dot(weights, agreeing(us, vs, source1)),
                       dot(weights, agreeing(us, vs, source2)), dot(weights, agreeing(us, vs, source3))) *
                  vec4(1.0003f, 1.0002f, 1.0001f, 1.0f);
    vec4 winner = step(greatestOf(pooled), pooled);
    winner = winner / sumOf(winner);
    vec4 inFirst = max(agreeing(us, vs, vec2(dot(winner, us), dot(winner, vs))), winner);
    vec4 others = pooled * (1.0f - inFirst);
    vec4 runnerUp = step(greatestOf(others), others);
    runnerUp = runnerUp / sumOf(runnerUp);
    vec4 inSecond = max(agreeing(us, vs, vec2(dot(runnerUp, us), dot(runnerUp, vs))), runnerUp);

    // Large stones are drawn as shapes, with a thin margin of ground. The voxels' alpha says how deep in one a point is.
    float depth = 2.0f - 4.0f * cell.w;
    float edge = clamp(0.6f * pixelWidth(at), 0.06f, 0.3f);
    float inStone = smoothstep(-edge, edge, depth);
    float inPhoto = 1.0f - smoothstep(-0.45f, -0.35f, depth);
    float inGround = smoothstep(-0.35f, -0.3f, depth) - inStone;
    float isCore = step(-0.35f, depth);

    // The strongest piece shows alone, except in a narrow seam. So nothing is ghosted.
    float seam = 0.5f * smoothstep(1.0f - seamWidth, 1.0f, greatestOf(others) / greatestOf(pooled));
    vec4 first = inFirst * weights / dot(inFirst, weights);
    vec4 second = inSecond * weights / dot(inSecond, weights);
    // Near a large stone, the two taps of the pieces serve for the ground and the stone instead.
    vec3 direction = blendOf(winner, firstThree(facing0), firstThree(facing1), firstThree(facing2), firstThree(facing3));
    vec2 projected = vec2(dot(at, rightOf(direction)), dot(at, downOf(direction)));
    Look look = tap(at, mix(photo, ground, isCore), mix(vec2(dot(first, us), dot(first, vs)), projected, isCore),
                    rightOf(direction), downOf(direction), (1.0f - seam) * inPhoto + inGround);
    direction = mix(blendOf(runnerUp, firstThree(facing0), firstThree(facing1), firstThree(facing2), firstThree(facing3)),
                    direction, isCore);
    look += tinted(tap(at, mix(photo, core, isCore), mix(vec2(dot(second, us), dot(second, vs)), projected, isCore),
                       rightOf(direction), downOf(direction), seam * inPhoto + inStone),
                   mix(vec3(1.0f, 1.0f, 1.0f), voxels / coreColour, isCore));
    look += meanTap(1.0f - inPhoto - inGround - inStone);

    // The broad colours of the pieces are blended far more widely than their grain, and then drawn to the voxels'.
    vec3 blurred = blendOf(mix(first, second, seam), guide0, guide1, guide2, guide3);
    vec3 evening = softened(blendOf(weights / sumOf(weights), guide0, guide1, guide2, guide3) - blurred, tinting.z);
    vec3 tint = softened(mix(usualColour, voxels, voxelContrast) - blurred - evening, tinting.y) * tinting.x;
    // Where a pixel covers several voxels, their mipmaps are the better filter.
    vec3 colour = mix(colourRootsOf(look) + (evening + tint) * inPhoto, voxels, smoothstep(1.0f, 2.5f, pixelWidth(at)));
    return withColourRoots(look, colour);
}
