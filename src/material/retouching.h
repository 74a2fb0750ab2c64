// Changes one place of a finished material, and keeps all the rest.

#pragma once

#include "material/material.h"

namespace solidtex {

struct Retouch {
    static constexpr double leastRadius = 0.02;
    static constexpr double greatestRadius = 0.25;

    Vec3 place;            ///< A block spans 0 to 1.
    double radius = 0.12;  ///< In blocks. Knots, bricks, stones and tiles are changed whole.
    std::uint32_t seed = 0;
    /// If it is set, only what has this colour is replaced. That needs a grown solid.
    std::optional<Rgb> less = {};
};

/// What a retouch without a colour does to a material. Unset if it has no parts to change one by one.
std::optional<RetouchTool> retouchToolOf(const Material& material);

/// Throws InvalidSettings.
void validate(const Retouch& retouch);

/// Throws Error if there is nothing to change at that place.
Material retouched(const Material& material, const Retouch& retouch, const Monitor& monitor);

}  // namespace solidtex
