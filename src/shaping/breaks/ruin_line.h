#pragma once

#include <optional>

#include "shaping/wear/wear.h"

namespace solidtex {

/// The surface that parts what stands of a ruin from what has fallen. What stands has matter below it, or is corbelled
/// out no more than a wall can be.
class RuinLine {
public:
    /// The surface's greatest slope. So a place is at least its height over the surface, divided by this, away from it.
    static constexpr double steepest = 2.6;

    /// `wear` must outlive it.
    RuinLine(const Bounds& model, const Wear& wear, const std::optional<Vec3>& blow);

    /// Moves it until the wear's share of these places has fallen.
    void settle(std::span<const Vec3> places);

    /// How far a place lies above the surface, or inside the hole round a blow. It is positive for what has fallen.
    double heightOf(const Vec3& place) const { return withBrush(unsettledHeightOf(place) - level_, place); }

private:
    double unsettledHeightOf(const Vec3& place) const;
    double withBrush(double height, const Vec3& place) const;

    Bounds model_;
    const Wear& wear_;
    std::optional<Vec3> blow_;
    double level_ = 0;
};

}  // namespace solidtex
