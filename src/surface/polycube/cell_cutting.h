#pragma once

#include "surface/polycube/polycube.h"

namespace solidtex {

/// A shell whose triangles have been split so that each lies in one face of the polycube.
struct CutShell {
    struct Piece {
        Shell::Facet facet;
        std::int32_t face;
        std::array<Vec2, 3> places;
    };

    std::vector<Vec3> points;
    std::vector<Piece> pieces;
};

/// The two triangles at an edge share the points at which it is split, so there are no cracks.
CutShell cutAlongCells(const Shell& shell, const std::vector<PolycubePoint>& map, const Polycube& polycube,
                       const Monitor& monitor);

}  // namespace solidtex
