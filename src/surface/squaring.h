#pragma once

#include "skin.h"

namespace solidtex {

/// The skin's points, bent until its facets nearly face along the axes (after Gregson et al. 2011). The voxels of this
/// shape have a few large flat sides, where those of the skin itself would be all stairs.
std::vector<Vec3> squaredUp(const Skin& skin, const Monitor& monitor);

}  // namespace solidtex
