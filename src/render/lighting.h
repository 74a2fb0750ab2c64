// Image-based lighting with the GGX distribution, as a product of two sums that are worked out beforehand.
//   Walter, Marschner, Li and Torrance, "Microfacet Models for Refraction through Rough Surfaces", 2007.
//   Karis, "Real Shading in Unreal Engine 4", 2013.
//   Colbert and Křivánek, "GPU-Based Importance Sampling", 2007.

#pragma once

#include <solidtex/core/monitor.h>

#include "scene/view.h"

namespace solidtex {

/// Six square faces of linear RGB, as slices in OpenGL's order.
using CubeMap = Grid<std::array<float, 3>>;

/// Making it takes time and needs no OpenGL, so it can be done on any thread.
struct Lighting {
    /// The brightest part of the surroundings, which casts the shadows.
    struct Lamp {
        Vec3 direction = {0, 1, 0};
        Vec3 light = {};    ///< Its part of the irradiance of a surface that faces it.
        double radius = 0;  ///< In radians.
    };

    /// The prefiltered specular map, from smooth to rough. At a share t of its levels, the roughness is (t + t * t)
    /// / 2.
    std::vector<CubeMap> specular;
    CubeMap irradiance;  ///< What a white matt surface sends back, by its normal.
    Lamp lamp = {};
    /// All of the surroundings as small lamps, which lie closer together where they are bright. Neighbours in the list
    /// are neighbours in the sky. Until there are any, no picture can be refined.
    std::vector<Lamp> sky = {};
    static constexpr int skyLamps = 96;
};

Lighting lightingOf(const Light& light, const Monitor& monitor);

/// The second of the two sums. For each roughness, and within it each cosine of the view, it has a scale and a bias for
/// F0.
constexpr int reflectanceSteps = 32;
std::vector<std::array<float, 2>> reflectanceTable();

}  // namespace solidtex
