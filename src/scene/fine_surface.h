// A light mesh is painted with what the fine one that it stands for would show, and with the fine one's normals.
//   Cohen, Olano and Manocha, "Appearance-Preserving Simplification", 1998.

#pragma once

#include "geometry/cut/cut_mesh.h"

namespace solidtex {

/// A point of the fine mesh.
struct FinePoint {
    std::int32_t triangle = Corner::none;
    Vec3 weights = {};
    Vec3 place = {};
    Vec3 normal = {};
};

/// Any thread may ask.
class FineSurface {
public:
    FineSurface(CarvedMesh fine, const Mesh& light);

    const CarvedMesh& carved() const { return fine_; }

    /// What lies over or under a place of the light mesh, or else nearest to it. `hint` is the triangle that was found
    /// for a place nearby, if any was.
    FinePoint locate(const Vec3& place, const Vec3& normal, std::int32_t hint) const;

private:
    CarvedMesh fine_;
    TriangleTree tree_;
    std::vector<std::int32_t> opposite_;
    double reach_ = 0;  ///< Hardly any of the fine mesh is further from the light one.
};

}  // namespace solidtex
