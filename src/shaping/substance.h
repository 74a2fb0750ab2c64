#pragma once

#include <functional>

#include "geometry/affine.h"
#include "material/matter/matter_field.h"

namespace solidtex {

/// Where a point lies from the model's exposed surface.
struct SurfaceOffset {
    double height;  ///< It is negative inside.
    Vec3 normal;
};

/// What some bodies of a model are made of. Each thread needs a copy of its own.
struct Substance {
    std::optional<MatterField> matter;  ///< Unset for even stone.
    Affine voxelsFromModel;

    /// The depth down to which a skin comes off, or 0 without one.
    double skinDepth = 0;
    /// Unset for a point that is further away than `reach`. Any thread may call it.
    std::function<std::optional<SurfaceOffset>(const Vec3& point, double reach)> offsetOf = {};
};

/// What a model is made of.
struct Makeup {
    std::vector<Substance> substances;
    std::vector<std::size_t> ofTriangle;  ///< The substance inside each of the model's triangles.
};

}  // namespace solidtex
