#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/vec.h"

namespace solidtex {

/// One touch of the brush.
struct WearDab {
    Vec3 place;
    double radius;
    bool protects;  ///< Otherwise it wears more.

    bool operator==(const WearDab&) const = default;
};

/// What time has done to a model. Places and lengths are in the model's own space.
struct Wear {
    static constexpr int mostDabs = 5000;

    double erode = 0;         ///< How far the softest matter recedes.
    double chip = 0;          ///< How large the usual chip is.
    double ruin = 0;          ///< The share of the volume that has fallen away.
    double dirt = 0;          ///< From 0 to 1.
    double overgrowth = 0.5;  ///< From 0 to 1: how much an overgrowing solid covers, if there is one.
    std::uint32_t seed = 0;
    bool keepsBase = true;
    bool isDebris = false;  ///< What has fallen is wanted, in place of what stands.
    double step = 0;        ///< Between the corners of the worn mesh. With 0, one is chosen.
    std::vector<WearDab> dabs = {};
    bool isDraft = false;  ///< A coarse mesh will do, since a slider is being dragged.

    bool reshapes() const { return erode > 0 || chip > 0 || ruin > 0; }
    bool operator==(const Wear&) const = default;
};

/// Throws InvalidSettings.
void validate(const Wear& wear);

/// The factor that the dabs put on the wear at a place: 0 where it is protected, and up to 2.5.
double strengthAt(std::span<const WearDab> dabs, const Vec3& place);
constexpr double greatestStrength = 2.5;

}  // namespace solidtex
