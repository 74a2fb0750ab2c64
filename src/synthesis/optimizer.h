#pragma once

#include <array>
#include <functional>

#include "sharpen.h"
#include "slice_family.h"

namespace solidtex {

/// The picture that the slices across each axis should look like, or null where they are free.
using AxisPictures = std::array<const Swatch*, 3>;

/// Grows a volume, or with a depth of 1 a picture, coarse to fine. `afterIteration` gets the volume so far and the
/// share of the work that is done.
Layers optimizeVolume(const AxisPictures& pictures, const Int3& extent, Quality quality, std::uint32_t seed,
                      const Monitor& monitor, const std::function<void(const Layers&, double done)>& afterIteration);

}  // namespace solidtex
