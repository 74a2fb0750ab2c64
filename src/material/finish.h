#pragma once

#include <optional>

#include <solidtex/core/volume.h>

#include "geometry/face_kind.h"

namespace solidtex {

// How a solid meets light. The viewer and the bake both follow this, so that a baked model looks as it did.

/// How far white stands above black at bump strength 1, in voxels.
constexpr double reliefInVoxels = 5;

/// A slope is measured between points this far to each side.
constexpr double slopeReachInVoxels = 0.75;

constexpr double defaultBump = 0.5;
constexpr double defaultRoughness = 0.5;
constexpr double coatRoughness = 0.06;

/// What the user sets for a material's surface.
struct Finish {
    double bump = defaultBump;
    double roughness = defaultRoughness;  ///< Of a material that has no map for it.

    double coat = 0;           ///< From 0 to 1: a clear, smooth layer over the relief.
    double translucency = 0;   ///< In metres. Light under the surface fades to 1/e over this length.
    bool coatsInside = false;  ///< Cuts, breaks and chips get the coat too.

    /// The coat that a face of this kind has.
    double coatOn(FaceKind kind) const {
        return coatsInside || kind == FaceKind::Outer || kind == FaceKind::Worn ? coat : 0;
    }
    bool operator==(const Finish&) const = default;
};

/// Throws InvalidSettings.
void validate(const Finish& finish);

/// What decides how much of the bump a solid gets.
struct MapSummary {
    bool hasHeight = false;
    std::optional<double> meanRoughness = {};  ///< Unset without a map.

    /// Without a height map, relief is guessed from the brightness. A polished stone has none, whatever its veins.
    double reliefShare(double plainRoughness) const;
};

MapSummary summaryOf(const Solid& solid);

}  // namespace solidtex
