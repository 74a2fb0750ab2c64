#pragma once

#include <optional>

#include "structures/grid/grid.h"
#include "synthesis/exemplar/detail_photo.h"

namespace solidtex {

struct FoundGrid {
    GridPlan plan;
    double evidence;  ///< Above 1, Auto may choose it.
};

/// Tiles or a weave: edges that run unbroken across the whole photo, both level and upright. Unset if it has none.
std::optional<FoundGrid> findGrid(const DetailPhoto& photo);

}  // namespace solidtex
