// Layers. The sheet is the photo, turned and straightened so that each of its rows is one layer. A place's height,
// lifted by waves, gives the row. For the column, space is divided into cells. Each cell runs through the sheet along one
// diagonal, so that both sides of the block see the photo at its true width.
// Waves 0 to 15 lift the layers, 16 to 23 bend the cells' borders, and 24 to 31 swirl the columns.

uniform Picture lines;  // The sheet without its grain.
uniform Picture grain;
uniform vec3 across;  // The layers.
uniform vec3 along;
uniform float waviness;
uniform float firstRow;
uniform vec3 cellAxes;  // 1 for each axis along which there are several cells.
uniform float cellCount;
uniform float cellSide;
uniform float variety;  // 1 to enter the sheet elsewhere in each block.

// The place in cells. Their borders keep clear of the block's faces and of its middle, where it is most often seen.
vec3 placeInCells(vec3 at, float stray) {
    return ((at + vec3(stray, stray, -stray)) / cellSide + 0.5f) * cellAxes + 0.5f * (1.0f - cellAxes);
}

// For each axis, the share that the next cell has beyond the nearest border. It is at most a half.
vec3 sharesBeyond(vec3 inCells) {
    vec3 toBorder = 0.5f - abs(fract(inCells) - 0.5f);
    return 1.0f - vec3(smoothstep(-0.1f, 0.1f, toBorder.x), smoothstep(-0.1f, 0.1f, toBorder.y),
                       smoothstep(-0.1f, 0.1f, toBorder.z));
}

// The way that a cell runs through the sheet, and the column that it gives a place.
vec4 columnIn(vec3 cell, vec3 at) {
    vec3 inBlock = cell - floor((cell + 0.5f) / cellCount) * cellCount;
    // The two diagonals take turns, like the squares of a chessboard.
    vec3 right = along + vec3(0.0f, 0.0f, 1.0f - 2.0f * remainderOf(inBlock.x + inBlock.y + inBlock.z, 2.0f));
    float start = threeNumbers(readTable(vec2(inBlock.x + cellCount * inBlock.y, inBlock.z))).x;
    if (variety > 0.0f) {
        vec3 block = cell - inBlock;
        start += variety * scrambled(block.x + scrambled(block.y + scrambled(block.z + start)));
    }
    return vec4(right, start + dot((at + (0.5f - cell) * cellSide) * cellAxes, right));
}

Look layersLook(vec3 at, vec3 normal) {
    float row = dot(at, across) + waviness * wavesAt(at, 0, 16) + firstRow;
    // The eight longest waves have nine tenths of the slope.
    vec3 down = across + slopeOfWaves(at, 0, 8) * waviness;
    float rate = rateOnSurface(down, normal);
    float side = smoothstep(0.25f, 0.55f, rate);
    vec3 level = cross(normal, down) / (rate + 0.000001f);
    float squareness = max(abs(dot(level, along)), abs(level.z));
    // Only a face that is square to the block sees the cells' own grain. A diagonal one would see it smeared.
    float own = side * smoothstep(0.9f, 0.95f, squareness);

    // Of the eight cells that can meet, the two with the greatest shares are read. Taking the third's share from both
    // lets one give way to another without a seam.
    vec3 inCells = placeInCells(at, wavesAt(at, 16, 24));
    vec4 near = columnIn(floor(inCells), at);
    vec4 other = near;
    float second = 0.0f;
    if (greatestOf(vec4(abs(fract(inCells) - 0.5f), 0.0f)) > 0.4f) {
        vec3 beyond = sharesBeyond(inCells) + vec3(0.00003f, 0.00002f, 0.00001f);
        float most = max(beyond.x, max(beyond.y, beyond.z));
        vec3 crossing = step(most, beyond);
        vec3 rest = beyond * (1.0f - crossing);
        float next = max(rest.x, max(rest.y, rest.z));
        second = (most - next) / (max(0.0f, (1.0f - most) * (1.0f - 2.0f * next)) + most - next + 0.000001f);
        other = columnIn(floor(inCells) + crossing * sign(fract(inCells) - 0.5f), at);
    }
    // Without this, a cut along the layers would show the cells' diagonals as straight streaks.
    float swirl = 1.0f - sqrt(own);
    if (swirl > 0.0f) {
        swirl *= wavesAt(at, 24, 32);
    }
    Look look = withTap(blankLook(), lines, vec2(near.w + swirl, row), firstThree(near), down, 1.0f - second);
    look = withTap(look, lines, vec2(other.w + swirl, row), firstThree(other), down, second);

    // The grain has two taps. On a square face they read the two cells, on a diagonal face the second is laid along that
    // face, and on a level face both are laid flat. Each use has faded out where the next begins. The squares of the
    // weights add up to 1, which keeps the contrast.
    vec3 depth = vec3(0.0f, 0.0f, 1.0f);
    vec2 plan = vec2(dot(at, along), at.z);
    float steep = smoothstep(0.02f, 0.2f, rate);
    float isLevel = step(rate, 0.22f);
    float isSquare = step(0.95f, squareness) * (1.0f - isLevel);
    float levelWeight = sqrt((1.0f - steep) / 2.0f);
    float otherShare = second * smoothstep(0.95f, 0.97f, squareness);
    vec3 diagonal = normalize(along + depth * (1.0f - 2.0f * step(dot(level, along) * level.z, 0.0f)));
    vec4 laid = mix(vec4(diagonal, dot(at, diagonal)), vec4(firstThree(other), other.w + swirl), isSquare);
    vec2 weights = vec2(sqrt(own) * (1.0f - otherShare), sqrt(own) * otherShare + sqrt(side - own)) + levelWeight;
    vec4 places = vec4(near.w + swirl, row, laid.w, row);
    vec3 firstRight = firstThree(near);
    vec3 secondRight = firstThree(laid);
    vec3 firstDown = down;
    vec3 secondDown = down;
    if (rate < 0.23f) {
        // Grain that is dashes on the side is specks from above. Were its lines not crumpled, the two taps would look woven.
        vec2 crumpled = plan + 1.5f * vec2(sin(1.3f * plan.y + 0.7f * plan.x + 3.0f * swirl),
                                           sin(1.1f * plan.x - 0.8f * plan.y + 2.0f * swirl));
        places = mix(places, vec4(3.0f * plan.x, crumpled.y, 3.0f * plan.y, crumpled.x), isLevel);
        firstRight = mix(firstRight, along, isLevel);
        secondRight = mix(secondRight, depth, isLevel);
        firstDown = mix(down, depth, isLevel);
        secondDown = mix(down, along, isLevel);
    }
    look = withTap(look, grain, vec2(places.x, places.y), firstRight, firstDown, weights.x);
    look = withTap(look, grain, vec2(places.z, places.w), secondRight, secondDown, weights.y);

    // A cut along the layers shows them many times as wide, so finer ones are drawn between them.
    vec2 finer = vec2(0.0f, 0.0f);
    if (side < 1.0f) {
        const float magnification = 5.0f;
        float deep = smoothstep(0.35f, 0.65f, squared(level.z));
        finer = sqrt(vec2(1.0f - deep, deep) * ((1.0f - side) * steep));
        look = withFaintTap(look, grain, vec2(plan.x, row * magnification), along, down * magnification, finer.x);
        look = withFaintTap(look, grain, vec2(plan.y, row * magnification), depth, down * magnification, finer.y);
    }
    return withMean(look, -(weights.x + weights.y + finer.x + finer.y));
}
