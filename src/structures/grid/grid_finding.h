#pragma once

#include <optional>

#include "structures/structure_plan.h"
#include "synthesis/exemplar/detail_photo.h"

namespace solidtex {

struct FoundGrid {
    GridPlan plan;
    bool beyondDoubt;  ///< So that Auto may choose it.
};

/// Tiles or a weave: edges that run unbroken across the whole photo, both level and upright. Unset if it has none.
std::optional<FoundGrid> findGrid(const DetailPhoto& photo);

}  // namespace solidtex
