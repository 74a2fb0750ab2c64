// Takes corners out of a surface, the least needed first, by moving each onto a neighbour. meshoptimizer does that too,
// but it cannot keep a surface closed where three or more of its sheets meet, as the pieces of a break do.
//   Garland and Heckbert, "Surface Simplification Using Quadric Error Metrics", 1997.
//   Hoppe, "New Quadric Metric for Simplifying Meshes with Appearance Attributes", 1999, for the wedges.

#pragma once

#include <span>
#include <vector>

#include <solidtex/core/monitor.h>
#include "core/vec.h"

namespace solidtex {

struct WedgedFace {
    std::array<std::int32_t, 3> points;
    /// Faces have the same wedge at a point unless a border of any kind lies between them. A point only moves along its
    /// borders, and stays where three of them meet.
    std::array<std::int32_t, 3> wedges;
    std::int32_t shell = 0;  ///< Faces of different shells may lie on each other.
    std::int32_t tag = 0;    ///< For the caller.
};

struct Simplifying {
    std::size_t faces = 0;  ///< It stops when no more than these are left.
    /// For each point, about how far the surface may move there. Empty for no limit.
    std::span<const double> tolerances = {};
};

/// The faces that are left, in their order. No point is moved or made.
std::vector<WedgedFace> simplified(std::span<const Vec3> points, std::vector<WedgedFace> faces,
                                   const Simplifying& limits, const Monitor& monitor);

}  // namespace solidtex
