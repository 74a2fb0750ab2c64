#pragma once

#include <solidtex/core/monitor.h>
#include "core/vec.h"
#include "geometry/delaunay.h"

namespace solidtex {

/// Triangulates the parts into which one triangle has been cut. Its points are put on a lattice on which the
/// triangle's edges are exactly straight, so that no sliver lies along an edge.
class FaceFiller {
public:
    /// `points` must outlive it.
    FaceFiller(const std::vector<Vec3>& points, const std::array<std::int32_t, 3>& corners);

    /// The points between corner k and the next, in their order. All other points are taken to lie inside.
    void setEdge(std::size_t k, std::span<const std::int32_t> between);

    /// Triangles whose outline is exactly the loops of these edges, even if the loops cross.
    std::vector<std::array<std::int32_t, 3>> fill(std::vector<DirectedEdge> edges) const;

private:
    LatticePoint placeOf(std::int32_t point) const;

    const std::vector<Vec3>& points_;
    std::array<std::int32_t, 3> corners_;
    std::array<LatticePoint, 3> shape_{};  ///< Small whole numbers, in about the proportions of the triangle.
    std::vector<std::pair<std::int32_t, LatticePoint>> onEdges_;  ///< Sorted.
};

}  // namespace solidtex
