#pragma once

#include "geometry/cut/body.h"

namespace solidtex {

/// What a triangle of an exposed surface is a part of.
struct ExposedFace {
    std::size_t body;
    std::int32_t source;
    FaceKind kind;
};

/// The faces of a model that the air touches.
struct ExposedSurface {
    Mesh mesh;  ///< Only positions and triangles.
    std::vector<ExposedFace> faces;
};

enum class ExposedFaces { Outer, All };

/// Leaves out what lies within another body or against it, to about a hundredth of the model's size.
ExposedSurface exposedSurfaceOf(std::span<const Body> bodies, ExposedFaces wanted, const Monitor& monitor);

}  // namespace solidtex
