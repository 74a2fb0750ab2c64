#pragma once

#include "structures/core_picture.h"
#include "structures/structure_map.h"

namespace solidtex {

std::unique_ptr<StructureMap> masonryMap(const MasonryPlan& plan, const SheetPictures& pictures, int size,
                                         std::uint32_t seed, Repeats repeats);

/// The middle of each of the photo's bricks, without its mortar.
std::vector<Interior> interiorsOf(const MasonryPlan& plan);

}  // namespace solidtex
