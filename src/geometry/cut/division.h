// Divides a body along walls, all at once. Each new point is where an edge of one surface passes through a face of the
// other, and is named by that edge and that face. So the parts close whatever the rounding is.

#pragma once

#include "geometry/contour/contouring.h"
#include "geometry/cut/body.h"
#include "geometry/triangle_tree.h"

namespace solidtex {

/// What lies ahead of the body's own faces.
constexpr Region outside = -1;

/// The regions of a body, which share the faces between them.
struct Division {
    std::vector<Vec3> points;
    std::vector<Wall> faces;
    /// For each face, the one of the body that it is part of, or Corner::none for a wall.
    std::vector<std::int32_t> origins;
};

/// `tree` is that of the body, and the walls must not end within it. `regionAt` is asked about shells that no wall
/// meets. A sheet gets no walls, and is only cut.
Division divide(const Body& body, const TriangleTree& tree, const Walls& walls,
                const std::function<Region(const Vec3&)>& regionAt, const Monitor& monitor);

}  // namespace solidtex
