#pragma once

#include "structures/structure_map.h"

namespace solidtex {

/// The photo's whole tiles, all of the one size that fits the block.
DetailPhoto tilesOfGrid(const DetailPhoto& photo, const GridPlan& plan, int size);

std::unique_ptr<StructureMap> gridMap(const GridPlan& plan, int size, std::uint32_t seed, Repeats repeats);

}  // namespace solidtex
