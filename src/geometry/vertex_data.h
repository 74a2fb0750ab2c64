#pragma once

#include <span>

#include "geometry/mesh.h"

namespace solidtex {

// Cutting and unwrapping know nothing of vertex colours and second UVs. Those are looked up afterwards, in the model
// that the triangles came from.

/// What a mesh has at one point of a triangle. What it lacks is zero, or white.
struct VertexData {
    Vec2 uv = {};
    Vec2 secondUv = {};
    VertexColour colour = uncoloured;
};

/// At the point of that triangle which is nearest to `point`.
VertexData vertexDataAt(const Mesh& mesh, std::size_t triangle, const Vec3& point);

/// Gives a mesh the colours and the second UVs of the original. `sources` has the original's triangle for each of its
/// own. A position is repeated where its triangles disagree.
void carryVertexData(Mesh& mesh, const Mesh& original, std::span<const std::int32_t> sources);

}  // namespace solidtex
