#pragma once

#include "structures/structure_map.h"

namespace solidtex {

struct GridPlan {
    /// Where the photo's upright and level joints lie, or for a weave the two ends of one repeat.
    std::array<std::vector<double>, 2> lines = {};
    double margin = 0;  ///< From the middle of a joint to where a tile is plain. It is 0 for a weave.
};

/// The photo's whole tiles, all of the one size that fits the block.
DetailPhoto tilesOfGrid(const DetailPhoto& photo, const GridPlan& plan, int size);

std::unique_ptr<StructureMap> gridMap(const StructurePlan& plan, const SheetPictures& pictures, Repeats repeats);

}  // namespace solidtex
