#pragma once

#include <cstdint>

namespace solidtex {

enum class FaceKind : std::uint8_t {
    Outer,    ///< A triangle of the mesh, or a part of one.
    Chipped,  ///< An outer one that lies in a chip.
    Worn,     ///< An outer one of a worn model that has a skin. It shows the core where the skin has gone.
    Patch,    ///< It closes a hole in the mesh.
    Inner,    ///< It lies on a cut, or on a break that is as clean as one.
    Torn,     ///< It lies on a break through the material.
    Parted,   ///< It lies on a break along a joint, or round a stone.
};

/// It shows what the body is made of inside.
constexpr bool showsInside(FaceKind kind) {
    return kind >= FaceKind::Worn;
}

/// It has been out in the weather, so dirt and moss may lie on it.
constexpr bool isWeathered(FaceKind kind) {
    return kind <= FaceKind::Worn;
}

constexpr bool isFresh(FaceKind kind) {
    return kind == FaceKind::Chipped || kind == FaceKind::Torn || kind == FaceKind::Parted;
}

/// As faceLook() of the live shader takes it.
constexpr int faceNumberOf(FaceKind kind) {
    return kind == FaceKind::Outer ? 0 : kind == FaceKind::Parted ? 3 : isFresh(kind) ? 2 : 1;
}

}  // namespace solidtex
