#pragma once

#include <span>

#include <solidtex/core/monitor.h>

#include "slicing.h"
#include "swatch.h"

namespace solidtex {

/// A picture that the slices of one orientation should look like.
struct SliceTarget {
    Orientation orientation;
    const Swatch* swatch;
};

/// Voting averages, and so loses contrast, most of it a few voxels wide. This splits the volume into octaves and scales
/// each until the slices have the same energy in it as their pictures. A plain unsharp mask would instead raise the
/// finest octave, where neighbouring slices disagree, and draw a cross-hatch.
void restoreSharpness(Layers& volume, std::span<const SliceTarget> targets, const Monitor& monitor);

}  // namespace solidtex
