#pragma once

#include "geometry/cut/body.h"

namespace solidtex {

/// A mesh that takes the place of a model after its wear.
struct WornModel {
    Mesh mesh;                            ///< It has the original's parts, nodes and slots, and normals.
    std::vector<std::int32_t> originals;  ///< For each triangle, the original's that it stands for.
};

/// Makes a mesh of the bodies' faces, and sets each face's source to its triangle in that mesh. With `carriesUvs`, each
/// corner gets the UVs and the colour of the nearest place of the original.
WornModel remodel(std::span<Body> bodies, const Mesh& original, bool carriesUvs);

/// For each position of a mesh, how much of the sky above its surface is not hidden by what lies within `reach`.
std::vector<float> opennessOf(const Mesh& mesh, double reach, bool isDraft, const Monitor& monitor);

}  // namespace solidtex
