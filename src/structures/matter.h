#pragma once

#include <cstdint>
#include <vector>

#include "core/hash.h"
#include "core/numeric.h"
#include "core/vec.h"

namespace solidtex {

// Beside how it looks, a material answers a second question: what is here? Breaks and wear go by that. Lengths are in
// voxels, and y runs down.

/// What lies at one place. A grain is what stays whole: one brick, stone, board, block of a bed or bundle of fibres. It
/// includes its half of the joints round it.
struct Matter {
    static constexpr double noJoint = 1000;

    std::uint32_t grain = 0;   ///< The same throughout one grain, and 0 in a ground that has none.
    Vec3 middle = {};          ///< Of that grain. An endless one has the middle of its cross-section here.
    double toJoint = noJoint;  ///< The distance to the middle of the nearest joint, the border of a stone, or a vein.
    Vec3 jointNormal = {};     ///< Of that joint, or zero where it is not known.
    double hardness = 1;       ///< From 0 for what wears first, to 1.
    Vec3 direction = {};       ///< The way that fibres or beds run, or zero where nothing does.
};

/// Parallel sheets, such as veins, along which a material would rather break. On a sheet, dot(place, normal) + start
/// and the material's bend add up to a multiple of the spacing.
struct SeamFamily {
    Vec3 normal;
    double spacing;
    double start;
};

/// What holds throughout a material.
struct Fabric {
    /// Of the usual grain along each axis. Zero if it has no grains that a crack should go round.
    Vec3 grainSize = {};
    double jointWidth = 0;
    bool hasBoxes = false;   ///< Its joints are flat, and square to the axes.
    bool hasGround = false;  ///< Its grains lie apart in a ground, as the stones of concrete do.
    Vec3 fibres = {};        ///< The way that it splinters, or zero.
    Vec3 beds = {};          ///< The normal of its beds or courses, or zero.
    std::vector<SeamFamily> seams = {};
};

/// A name for the grain that has this middle, which is never 0.
inline std::uint32_t grainAt(const Vec3& middle) {
    // Middles often lie at whole eighths, so the rounding is kept away from those.
    const auto step = [](double at) { return floorOf(at * 4 + 0.3); };
    return hashOf(1, step(middle.x), step(middle.y), step(middle.z)) | 1U;
}

/// Mortar is soft, and a stone is hard from its edge inwards. Some stones are harder than others.
inline double hardnessBetweenJoints(double toJoint, double jointWidth, std::uint32_t grain) {
    return smoothStep(0.35 * jointWidth, 0.9 * jointWidth + 0.5, toJoint) * (0.8 + 0.2 * unitFrom(scramble(grain)));
}

/// For a grain that is a box along the axes, from the middle of its joints.
inline Matter matterInBox(const Vec3& place, const Vec3& middle, const Vec3& size, double jointWidth) {
    const auto toJoint = [&](int axis) { return size[axis] / 2 - std::abs(place[axis] - middle[axis]); };
    const int axis = bestOf({0, 1, 2}, [&](int k) { return -toJoint(k); });
    const double distance = std::max(0.0, toJoint(axis));
    return {grainAt(middle), middle, distance, unitAlong(axis),
            hardnessBetweenJoints(distance, jointWidth, grainAt(middle))};
}

}  // namespace solidtex
