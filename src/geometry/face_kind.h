#pragma once

#include <cstdint>

namespace solidtex {

enum class FaceKind : std::uint8_t {
    Outer,   ///< A triangle of the mesh, or a part of one.
    Patch,   ///< It closes a hole in the mesh.
    Inner,   ///< It lies on a cut, or on a break that is as clean as one.
    Torn,    ///< It lies on a break through the material.
    Parted,  ///< It lies on a break along a joint, or round a stone.
};

constexpr bool isFresh(FaceKind kind) {
    return kind == FaceKind::Torn || kind == FaceKind::Parted;
}

/// As faceLook() of the live shader takes it.
constexpr int faceNumberOf(FaceKind kind) {
    return kind == FaceKind::Outer ? 0 : kind == FaceKind::Parted ? 3 : kind == FaceKind::Torn ? 2 : 1;
}

}  // namespace solidtex
