// A region of the cracks may come out as several lumps, or as a sliver. This gathers the lumps into pieces, each of
// which hangs together.

#pragma once

#include "shaping/breaks/cracks.h"
#include "shaping/contacts.h"

namespace solidtex {

/// One connected shell of a region.
struct Shard {
    Region region;
    double volume;  ///< It is negative for the wall of a cavity.
    double area;
    Bounds bounds;
    bool isSheet;
    double leastThickness;           ///< Volume over area, below which it is a sliver.
    std::optional<int> holder = {};  ///< Of a cavity, the shard round it.
};

/// The number of each shard's piece. They run from 0, in the order of the regions. There are more than `wanted` only if
/// the model has so many parts that do not touch, or by the user's edits.
std::vector<int> gatherPieces(std::span<const Shard> shards, std::span<const Contact> contacts, const Cracks& cracks,
                              int wanted);

/// The same for a ruin. Piece 0 is all of region 0 that is supported, and the rest is in the `wanted` further pieces.
std::vector<int> gatherRuin(std::span<const Shard> shards, std::span<const Contact> contacts, const Cracks& cracks,
                            int wanted);

}  // namespace solidtex
