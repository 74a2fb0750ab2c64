#pragma once

#include "structures/ridges.h"

namespace solidtex {

/// The long, thin lines of a photo that stand out from its ground. Lengths are in its pixels.
struct TracedVeins {
    std::vector<Polyline> lines = {};  ///< The most striking comes first.
    Vec3 ground = {};                  ///< The usual colour.
    Vec3 contrast = {};                ///< From that to the colour in the middle of a vein.
    double width = 0;
    /// How many times as long and strong its best lines are as those that chance makes of its pieces.
    double unbrokenness = 0;
    double cover = 0;         ///< The share of the photo that is nearer to their colour than to the ground's.
    double groundSpread = 0;  ///< How far the colour usually is from the ground's.
};

enum class Tracing { Always, OnlyIfSparse };

/// With Tracing::OnlyIfSparse, a photo that is busy all over is not traced, which saves most of the time.
TracedVeins traceVeins(const Image& photo, Tracing tracing);

}  // namespace solidtex
