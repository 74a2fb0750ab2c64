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
    /// For each point, about how far the surface may move there. Empty for no limit. At a negative one nothing changes.
    std::span<const double> tolerances = {};
    /// For each point, a factor on the cost of moving it. Empty for none.
    std::span<const double> weights = {};
    bool staysApart = false;  ///< No move may make a face pass through another. That takes about twice as long.
};

/// Whether an edge of either triangle passes through the other. Edges at a point that both have do not count.
bool passThroughEachOther(std::span<const Vec3> points, const std::array<std::int32_t, 3>& first,
                          const std::array<std::int32_t, 3>& second);

/// The faces that are left, in the order of their tags. No point is moved or made.
std::vector<WedgedFace> simplified(std::span<const Vec3> points, std::vector<WedgedFace> faces,
                                   const Simplifying& limits, const Monitor& monitor);

}  // namespace solidtex
