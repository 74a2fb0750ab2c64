#pragma once

#include "structures/wood/wood.h"
#include "synthesis/exemplar/detail_photo.h"

namespace solidtex {

/// Gives the plan the rings in a photo of end grain. Their pith may lie outside it. Throws Error if it has no rings.
void takeRings(WoodPlan& plan, const DetailPhoto& endGrain);

}  // namespace solidtex
