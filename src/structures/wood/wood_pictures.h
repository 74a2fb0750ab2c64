// What the end of a log shows, and a photo of its long grain does not.

#pragma once

#include "structures/wood/wood.h"

namespace solidtex {

/// The rings of the plan's end grain, in the colours of the long grain's `lines`.
DetailPhoto ringsPicture(const WoodPlan& plan, const DetailPhoto& lines);

/// Pores and rays on the grain of `pictures`. They are as strong as that grain is, so a smooth wood stays smooth.
DetailPhoto endGrainPicture(const SheetPictures& pictures);

}  // namespace solidtex
