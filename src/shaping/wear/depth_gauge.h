#pragma once

#include "geometry/cut/exposed_surface.h"

namespace solidtex {

/// Measures how deep a place lies in a model's bodies, from the surface that the air touches. Any thread may ask.
class DepthGauge {
public:
    /// The bodies must be solid. With `keepsBase`, a flat underside counts as resting on the ground, and not as
    /// exposed.
    DepthGauge(std::span<const Body> bodies, bool keepsBase, const Monitor& monitor);

    struct Reading {
        double depth;       ///< It is negative in the air.
        Vec3 inwards;       ///< The gradient of the depth.
        std::int32_t face;  ///< The nearest one of surface(), or Corner::none if none is within reach.
    };

    Reading at(const Vec3& place, double reach) const { return withSign(place, reach, isInside(place)); }
    /// For a caller that knows which side the place is on.
    Reading withSign(const Vec3& place, double reach, bool inside) const;
    bool isInside(const Vec3& place) const { return all_.windingAt(place) > 0; }

    const ExposedSurface& surface() const { return surface_; }
    /// Of all faces, also the buried ones and the base.
    const TriangleTree& allFaces() const { return all_; }
    /// The level of the flat base, if it is kept.
    const std::optional<double>& base() const { return base_; }
    const Bounds& bounds() const { return bounds_; }

private:
    Bounds bounds_;
    std::optional<double> base_;
    ExposedSurface surface_;
    TriangleTree exposed_;
    TriangleTree all_;
};

}  // namespace solidtex
