// The large stones of a grown solid have noisy edges. Each is fitted with a convex polyhedron, whose distance field
// gives a crisp edge at any magnification.
//   Green, "Improved Alpha-Tested Magnification for Vector Textures and Special Effects", 2007.

#pragma once

#include <optional>

#include <solidtex/core/monitor.h>

#include "core/numeric.h"
#include "core/vec.h"

namespace solidtex {

/// What tells a stone from the ground.
struct StoneContrast {
    Vec3 ground;
    double leastContrast;
    bool angular;

    bool isStone(const Vec3& colour) const { return dot(colour - ground, colour - ground) > square(leastContrast); }
};

struct StoneShapes {
    /// RGBA. A stone has one colour, and alpha is a half less a quarter of the depth in it, in voxels.
    Volume drawn;
    Solid rest;  ///< With plain ground in place of the stones.
};

/// Grown stones are lumpy, and are made as angular as the photo's. With `exactVoxels` they are fitted closely.
/// Unset if there are no large stones, or if they are far from convex.
std::optional<StoneShapes> stoneShapesOf(const Volume& given, const StoneContrast& contrast, bool exactVoxels,
                                         const Monitor& monitor);

}  // namespace solidtex
