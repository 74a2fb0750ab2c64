#pragma once

#include <optional>

#include <solidtex/core/volume.h>

namespace solidtex {

// How a solid meets light. The viewer and the bake both follow this, so that a baked model looks as it did.

/// How far white stands above black at bump strength 1, in voxels.
constexpr double reliefInVoxels = 5;

/// A slope is measured between points this far to each side.
constexpr double slopeReachInVoxels = 0.75;

constexpr double defaultBump = 0.5;
constexpr double defaultRoughness = 0.5;

/// What the user sets for a material's surface.
struct Finish {
    double bump = defaultBump;
    double roughness = defaultRoughness;  ///< Of a material that has no map for it.

    bool operator==(const Finish&) const = default;
};

/// Throws InvalidSettings.
void validate(const Finish& finish);

/// The parts of a finish that flags override.
struct FinishChange {
    std::optional<double> bump;
    std::optional<double> roughness;

    Finish appliedTo(const Finish& finish) const {
        return {bump.value_or(finish.bump), roughness.value_or(finish.roughness)};
    }
};

/// What decides how much of the bump a solid gets.
struct MapSummary {
    bool hasHeight = false;
    std::optional<double> meanRoughness = {};  ///< Unset without a map.

    /// Without a height map, relief is guessed from the brightness. A polished stone has none, whatever its veins.
    double reliefShare(double plainRoughness) const;
};

MapSummary summaryOf(const Solid& solid);

}  // namespace solidtex
