#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "geometry/convex_hull.h"

namespace solidtex {

/// Whose importer the colliders are named for.
enum class Colliders { None, Godot, Unreal, Gltf };
constexpr std::array<std::string_view, 4> colliderNames{"none", "godot", "unreal", "gltf"};

/// What a physics engine needs to know of one node of a mesh. Places are in the mesh's space, and units are SI.
struct RigidPiece {
    struct Bond {
        std::int32_t node;  ///< Of the piece that it touches.
        double area;
        Vec3 centre;
    };

    std::int32_t node;
    double volume = 0;
    double mass = 0;
    std::vector<Bond> bonds = {};
    std::vector<ConvexHull> hulls = {};
};

struct Physics {
    Colliders colliders = Colliders::None;
    std::vector<RigidPiece> pieces = {};
};

}  // namespace solidtex
