// Barber, Dobkin and Huhdanpaa, "The Quickhull Algorithm for Convex Hulls", 1996. The farthest point is always taken
// next, so the hull is a good one wherever it is stopped.

#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/vec.h"

namespace solidtex {

struct ConvexHull {
    std::vector<Vec3> points;
    std::vector<std::array<std::int32_t, 3>> faces;  ///< Anticlockwise, seen from outside.

    double volume() const;
};

/// It has at most `mostPoints` corners, and so fewer than twice as many faces. It is empty if the points are flat.
ConvexHull convexHullOf(std::span<const Vec3> points, int mostPoints);

}  // namespace solidtex
