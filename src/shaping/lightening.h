#pragma once

#include <functional>

#include "geometry/cut/cut_mesh.h"

namespace solidtex {

/// What a triangle needs to keep while its mesh is lightened.
struct TriangleRole {
    std::int32_t group;  ///< The borders between groups stay borders.
    bool keepsCorners;   ///< Its normals and UVs stay. Otherwise it gets new normals, and no UVs.
};

/// The same mesh in at most so many triangles, or else in as few as leave it closed. Pieces that share faces go on
/// sharing them.
CarvedMesh lightened(const CarvedMesh& fine, std::size_t triangles,
                     const std::function<TriangleRole(std::size_t)>& roleOf, const Monitor& monitor);

}  // namespace solidtex
