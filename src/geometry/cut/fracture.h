// The settings of a break. src/shaping carries them out.

#pragma once

#include <optional>
#include <string_view>

#include "geometry/cut/body.h"

namespace solidtex {

enum class BreakAlong {
    Material,
    Any,
    /// As projects of versions 1 and 2 were broken. It ignores the material, the blow and the edits.
    Planes,
};
constexpr std::array<std::string_view, 3> breakAlongNames{"material", "any", "planes"};

/// A change to the piece that a place is in.
struct PieceEdit {
    enum class Action { Remove, BreakFurther };

    Vec3 place;
    Action action;

    bool operator==(const PieceEdit&) const = default;
};

/// Places are in the model's own space.
struct Fracture {
    static constexpr int mostPieces = 2000;

    int pieces = 1;  ///< 1 leaves the model whole.
    std::uint32_t seed = 0;
    double roughness = 0.5;  ///< From 0, for flat faces, to 1.

    BreakAlong along = BreakAlong::Material;
    std::optional<Vec3> blow = {};  ///< The pieces are small there.
    std::vector<PieceEdit> edits = {};

    bool breaks() const { return pieces > 1; }

    bool operator==(const Fracture&) const = default;
};

/// Throws InvalidSettings.
void validate(const Fracture& fracture);

/// Throws Error if the model has no inside, or if the break would not fit in memory.
void requireBreakable(std::span<const Body> bodies, const Fracture& fracture);

/// Carries out BreakAlong::Planes: each crack runs right across the piece that it is in. Saved projects depend on its
/// exact results.
std::vector<Body> brokenByPlanes(std::vector<Body> bodies, const Fracture& fracture, Monitor& monitor);

/// The centre of each piece's mass.
std::vector<Vec3> centresOfPieces(std::span<const Body> bodies);

}  // namespace solidtex
