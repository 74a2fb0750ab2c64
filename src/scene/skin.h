// A skin is a second material down to a depth under the model's original surface. A cut or a break shows it as a rim.

#pragma once

#include "geometry/cut/exposed_surface.h"
#include "geometry/triangle_tree.h"
#include "material/shader.h"
#include "scene/own_material.h"
#include "scene/scene.h"
#include "shaping/substance.h"

namespace solidtex {

/// Measures the true distance from a model's exposed surface. Any thread may ask.
class SkinGauge {
public:
    /// The ragged border never lies deeper than this many depths of the skin.
    static constexpr double deepest = 1.45;

    SkinGauge(std::shared_ptr<const Mesh> mesh, OwnMaterials ownMaterials, const Monitor& monitor);

    struct Reading {
        double distance;
        /// The model's own colour at the nearest point of its surface. It is black beyond the reach.
        RgbLevels ownColour = {};
    };

    /// The distance is at most `reach`.
    Reading at(const Vec3& point, double reach) const;

    /// Unset for a point that is further from the surface than `reach`.
    std::optional<SurfaceOffset> offsetOf(const Vec3& point, double reach) const;

private:
    std::shared_ptr<const Mesh> mesh_;
    OwnMaterials ownMaterials_;
    ExposedSurface exposed_;
    TriangleTree tree_;
};

/// One of the two materials that meet at a rim.
struct RimSide {
    Shader shader;  ///< Empty for the model's own colour.
    Affine solidFromMesh;
    double bump;
    std::optional<double> roughness;  ///< Set if it has no map of that.
    Finish finish = {};               ///< For its coat.
};

/// Its slopes come back scaled by the bump, its roughness is the plain one unless it has a map, and it has its coat.
Shader finishedShader(RimSide side);

/// Blends the skin over the core near the surface. The points are in the core's solid, and the slopes come back scaled
/// by the bump. The gauge must outlive the shader.
Shader rimShader(RimSide core, RimSide skin, const SkinGauge& gauge, const Vec3& modelCentre, double depth);

}  // namespace solidtex
