// A ribbon is the photo's own veins or joints, straightened and laid end to end.

#pragma once

#include "structures/ridges.h"
#include "synthesis/exemplar/detail_photo.h"

namespace solidtex {

/// One strip for each list of lines, one below another. A strip is `extent` voxels large, tiles along its length, and
/// has the lines in its middle, with their right-hand side below. It takes them in turn from the first, and again if
/// they run out. Each list must have a line of some length.
DetailPhoto ribbonOf(const DetailPhoto& photo, std::span<const std::vector<Polyline>> strips, Vec2 extent);

/// A line is longer than its reach along the axis that it follows most, by about this factor.
constexpr double usualSlant = 1.15;

/// The length near `wanted` that a ribbon must have to tile with the block.
inline double ribbonLengthFor(double wanted, int size) {
    return usualSlant * size / std::max(1.0, std::round(size / wanted));
}

/// How far a line goes along its ribbon for each voxel along an axis. A block then takes a whole number of ribbons.
inline double ribbonRate(const DetailPhoto& ribbon, int size) {
    return std::max(1.0, std::round(usualSlant * size / ribbon.voxels.x)) * ribbon.voxels.x / size;
}

}  // namespace solidtex
