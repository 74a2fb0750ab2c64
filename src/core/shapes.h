#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "mesh.h"

namespace solidtex {

/// The models that the program makes itself. All are closed, and have normals.
enum class Shape { Cube, Sphere, Cylinder, Knot, Vase };

constexpr std::array<std::string_view, 5> shapeNames{"cube", "sphere", "cylinder", "knot", "vase"};

std::optional<Shape> shapeNamed(std::string_view name);

Mesh makeShape(Shape shape);

}  // namespace solidtex
