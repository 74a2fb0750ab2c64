// Finds the walls between the regions of a lattice. Each cell in which regions meet gets one corner, where the planes
// of its walls come nearest to meeting, so flat walls stay flat and sharp edges stay sharp.
//   Ju, Losasso, Schaefer and Warren, "Dual Contouring of Hermite Data", 2002.
//   Wang, "Intersection-Free Dual Contouring on Uniform Grids", 2011.
//   Latecki, "3D Well-Composed Pictures", 1997.

#pragma once

#include <solidtex/core/monitor.h>
#include "geometry/contour/lattice.h"

namespace solidtex {

using Region = std::int32_t;

/// A triangle between two regions. Its normal points from the one behind to the one ahead.
struct Wall {
    std::array<std::int32_t, 3> corners;
    Region behind;
    Region ahead;
};

/// The walls of each region make a manifold, which is open only where the lattice ends.
struct Walls {
    std::vector<Vec3> points;
    std::vector<Wall> faces;
    std::vector<std::int32_t> cells;  ///< The one that each point lies in.
};

/// Where a wall crosses an edge of the lattice.
struct Crossing {
    double share = 0.5;
    /// Either way round, and at most of unit length. The shorter it is, the rounder the walls' edges are.
    Vec3 normal = {};
};

/// For the edge that runs from a point along an axis, and the regions at its two ends.
using CrossingFinder = std::function<Crossing(std::int32_t point, int axis, Region first, Region second)>;

/// `regions` has an entry for each point. Where regions touch only at an edge or a corner of a cell, a point
/// changes to the higher region, since such a wall would be no manifold. Each thread calls `makeFinder` for a finder of
/// its own.
Walls contour(const Lattice& lattice, std::vector<Region> regions, const std::function<CrossingFinder()>& makeFinder,
              const Monitor& monitor);

}  // namespace solidtex
