// Stones in joints. Each stone is the space that is nearest to one site, a little bent, and shows one real stone of the
// photo. Between the stones lie the photo's joints, from a ribbon.
//
// The table divides space into cubes, and has six texels for each: the sites that reach into it. The layers of cubes
// are stored side by side. Waves 0 to 17 bend space along x, y and z, and 18 to 31 fray the joints.

uniform Picture stones;  // A square of tiles, each filled with one stone.
uniform Picture joints;  // Five strips: two of joints that were level in the photo, two of upright ones, and a plain one.
uniform float cubeSide;
uniform float cubeCount;  // Along one period of the stones.
uniform float tableColumns;
uniform float siteStep;    // The unit of the sites' places in the table.
uniform float weightStep;  // And of their weights, which make a stone larger.
uniform vec3 squeeze;      // Makes the stones about as long as they are high.
uniform vec2 tileSize;     // The side of one of the stones' tiles, and how many lie in a row.
uniform vec3 jointSize;    // Half the width of a joint, half the height of a strip, and the radius of a stone's corners.
uniform float jointRun;    // The ribbon's advance per voxel.
uniform float blockSize;
uniform float variety;  // 1 to take other stones of the photo in each block.

// The place and the weight of one of a cube's six sites.
vec4 siteAt(vec3 cube, float rank) {
    vec3 inPeriod = cube - floor((cube + 0.5f) / cubeCount) * cubeCount;
    float row = floor((inPeriod.z + 0.5f) / tableColumns);
    vec2 place = vec2(inPeriod.z - row * tableColumns, row) * cubeCount + vec2(inPeriod.x, inPeriod.y);
    vec4 texel = readTable(vec2(6.0f * place.x + rank, place.y));
    return vec4(firstThree(texel) * (255.0f * siteStep) + (cube * cubeSide - 128.0f * siteStep), (1.0f - texel.w) * (255.0f * weightStep));
}

// A point belongs to the site for which this is least.
float powerOf(vec4 site, vec3 at) {
    vec3 gap = (at - firstThree(site)) * squeeze;
    return dot(gap, gap) - site.w;
}

// `own` if its power is the least so far, and else `other`.
vec4 nearerSite(vec4 own, float ownPower, vec4 other, float otherPower) {
    return mix(own, other, step(otherPower, ownPower));
}

// Adds a weight that grows from 0 as the joint with another site comes within reach. xyz is the direction to that joint
// times the weight, and w the weight. The distance is measured along the surface, so that a joint has one width
// however it is cut. `lead` is the other site's power less that of the point's own.
vec4 withNearness(vec4 sum, vec4 other, vec4 own, float lead, vec3 normal) {
    vec3 way = (firstThree(other) - firstThree(own)) * (squeeze * squeeze);
    if (lead * lead < 4.0f * jointSize.z * jointSize.z * dot(way, way)) {
        float span = length(way);
        float rate = max(0.3f * span, rateOnSurface(way, normal)) + 0.000001f;
        float nearness = max(0.0f, jointSize.z - lead / (2.0f * rate)) * step(0.01f, span);
        sum += vec4(way / (span + 0.000001f), 1.0f) * squared(squared(nearness));
    }
    return sum;
}

// `frayed` is 1 for joints with ragged edges, and 0 for smooth ones.
Look cellLook(vec3 at, vec3 bent, float frayed, vec3 normal, vec3 planes) {
    vec3 cube = floor(bent / cubeSide);
    vec4 site0 = siteAt(cube, 0.0f);
    vec4 site1 = siteAt(cube, 1.0f);
    vec4 site2 = siteAt(cube, 2.0f);
    vec4 site3 = siteAt(cube, 3.0f);
    vec4 site4 = siteAt(cube, 4.0f);
    vec4 site5 = siteAt(cube, 5.0f);
    vec3 powers = vec3(powerOf(site0, bent), powerOf(site2, bent), powerOf(site4, bent));
    vec3 oddPowers = vec3(powerOf(site1, bent), powerOf(site3, bent), powerOf(site5, bent));
    vec3 least = min(powers, oddPowers);
    vec4 own = nearerSite(nearerSite(site0, powers.x, site1, oddPowers.x), least.x,
                          nearerSite(site2, powers.y, site3, oddPowers.y), least.y);
    own = nearerSite(own, min(least.x, least.y), nearerSite(site4, powers.z, site5, oddPowers.z), least.z);
    float ownPower = min(min(least.x, least.y), least.z);
    vec4 near = withNearness(vec4(0.0f, 0.0f, 0.0f, 0.0f), site0, own, powers.x - ownPower, normal);
    near = withNearness(near, site1, own, oddPowers.x - ownPower, normal);
    near = withNearness(near, site2, own, powers.y - ownPower, normal);
    near = withNearness(near, site3, own, oddPowers.y - ownPower, normal);
    near = withNearness(near, site4, own, powers.z - ownPower, normal);
    near = withNearness(near, site5, own, oddPowers.z - ownPower, normal);
    // The weights are fourth powers, so their sum rounds the corner where two joints meet.
    float toJoint = jointSize.z - sqrt(sqrt(near.w));
    // Fraying brings a joint nearer by less than half.
    if (frayed * max(1.5f * jointSize.x + 0.5f * pixelWidth, 0.9f * jointSize.y) > 0.6f * toJoint) {
        toJoint *= 1.0f + frayed * wavesAt(at, 18, 32);
    }
    toJoint = max(0.0f, toJoint);
    float inJoint = 1.0f - smoothstep(0.8f * jointSize.x, 1.5f * jointSize.x + 0.5f * pixelWidth, toJoint);
    // Beside the joint, the ribbon adds only the shading of the stone's edge.
    float onEdge = max(inJoint, 0.85f - 0.85f * smoothstep(0.45f * jointSize.y, 0.9f * jointSize.y, toJoint));

    // The site's whole-number coordinates pick its stone. They wrap with the block, unless the blocks are to vary.
    vec3 name = floor(firstThree(own) / siteStep + 0.5f);
    float names = floor(blockSize / siteStep + 0.5f);
    name = name - floor((name + 0.5f) / names) * names * (1.0f - variety);
    float key = scrambled(name.x + scrambled(name.y + scrambled(name.z + changesOf(firstThree(own)))));
    vec2 tile = (vec2(remainderOf(key, tileSize.y), remainderOf(scrambled(key), tileSize.y)) + 0.5f) * tileSize.x;
    vec3 offset = at - firstThree(own);
    offset = vec3(reflected(offset.x, 0.48f * tileSize.x), reflected(offset.y, 0.48f * tileSize.x), reflected(offset.z, 0.48f * tileSize.x));
    // Where joints meet, none of the photo's would fit. There the joint is plain, with a little of the stone's grain.
    float inCorner = smoothstep(0.04f, 0.22f, 1.0f - length(firstThree(near)) / (near.w + 0.000001f));
    float ofStone = 1.0f - inJoint * (1.0f - 0.45f * inCorner);
    vec3 weights = planes * ofStone;
    vec3 alongX = vec3(1.0f, 0.0f, 0.0f);
    vec3 alongY = vec3(0.0f, 1.0f, 0.0f);
    vec3 alongZ = vec3(0.0f, 0.0f, 1.0f);
    Look look = withTap(blankLook(), stones, tile + vec2(offset.z, offset.y), alongZ, alongY, weights.x);
    look = withTap(look, stones, tile + vec2(offset.x, offset.z), alongX, alongZ, weights.y);
    look = withTap(look, stones, tile + vec2(offset.x, offset.y), alongX, alongY, weights.z);

    if (onEdge > 0.0f) {
        // What was below a joint in the photo is below it here, so that shadows fall as they did.
        vec3 across = normalize(firstThree(near) + vec3(0.0f, 0.000001f, 0.0f));
        float side = 2.0f * step(dot(across, vec3(0.5f, 1.0f, 0.45f)), 0.0f) - 1.0f;
        float strip = 2.0f * step(abs(across.y), 0.6f) + step(0.0f, across.x * across.z);
        vec2 inRibbon = vec2(placeAlong(at, cross(across, normal)) * jointRun + 3.0f * (bent.y - at.y),
                             (2.0f * strip + 1.0f) * jointSize.y + side * min(toJoint, 0.95f * jointSize.y));
        vec3 down = across * -side;
        look = withTap(look, joints, inRibbon, cross(down, normal), down, onEdge * (1.0f - inCorner));
        look = withTap(look, joints, vec2(0.0f, 9.0f * jointSize.y + min(toJoint, 0.95f * jointSize.y)), down, down, onEdge * inCorner);
    }
    look = withMean(look, 1.0f - ofStone - onEdge);
    return look;
}

vec3 bentPlace(vec3 at) {
    return at + vec3(wavesAt(at, 0, 6), wavesAt(at, 6, 12), wavesAt(at, 12, 18));
}

Look cellsLook(vec3 at, vec3 normal) {
    vec3 planes = max(normal * normal - 0.25f, 0.0f);
    planes = planes * planes;
    return cellLook(at, bentPlace(at), 1.0f, normal, planes / (planes.x + planes.y + planes.z));
}
