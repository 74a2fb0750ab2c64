// All cracks are nearly flat. What makes them follow a material is that a place does not take the side that it lies on
// itself, but that of its anchor: the middle of its brick, or the end of its splinter.

#pragma once

#include "shaping/substance.h"

namespace solidtex {

/// How a material breaks, at the scale of one break.
enum class Habit {
    Even,
    Jointed,  ///< Bricks, ashlar, tiles and rubble.
    Stony,    ///< Stones in a ground.
    Bedded,
    Fibrous,
    Boarded,
};

/// The lengths of a break, in the model's units.
struct BreakScale {
    double piece;      ///< The width of the usual piece.
    double thickness;  ///< Of the model.
    double cell;       ///< The step of the lattice that an even material would get.
    double crackArea;  ///< An estimate for all cracks together.
    double roughness;
    std::uint32_t seed;
};

struct GrainAnchor {
    Vec3 whole;               ///< For a crack that goes round the grains.
    Vec3 within;              ///< For one that goes through them.
    std::uint32_t grain = 0;  ///< 0 where there is none, or where it is one of the few that snap.
    bool isSkin = false;
};

/// One substance, as one break sees it. Places are in the model. Each thread needs a copy of its own.
class GrainField {
public:
    GrainField(const Substance& substance, const BreakScale& scale);

    Habit habit() const { return habit_; }
    /// Set if its grains are too many to be followed, so that it breaks as if it had none.
    bool isCoarsened() const { return isCoarsened_; }
    bool hasSkin() const { return substance_.skinDepth > 0; }

    /// Unit vectors, or zero.
    const Vec3& fibres() const { return fibres_; }
    const Vec3& beds() const { return beds_; }

    /// The cracks are traced on a lattice that is laid along the material's axes, and is fine enough for its grains.
    const Affine& latticeFromModel() const { return latticeFromModel_; }
    const Affine& modelFromLattice() const { return modelFromLattice_; }
    double finestStep() const { return std::min({steps_.x, steps_.y, steps_.z}); }
    /// The width of the thinnest brick, bed or plate that comes away whole. Endless if there is no such thing.
    double leastGrain() const { return leastGrain_; }

    GrainAnchor anchorOf(const Vec3& place);

    /// Between two anchors on an edge of the lattice, in the lattice's space. It is zero where the crack should be
    /// rounded, and unset where the crack's own normal holds.
    std::optional<Vec3> normalBetween(const GrainAnchor& first, const GrainAnchor& second, const Vec3& place,
                                      int axis) const;

    /// Whether a crack through this place lies in a joint.
    bool isInJoint(const Vec3& place);

    Substance& substance() { return substance_; }

private:
    void chooseHabit(const Fabric& fabric, const Vec3& voxel);
    double splinterAt(const Vec3& place) const;
    GrainAnchor plateAt(const Vec3& place) const;

    Substance substance_;
    BreakScale scale_;
    Affine modelFromVoxels_;
    Habit habit_ = Habit::Even;
    bool isCoarsened_ = false;
    bool hasBoxes_ = false;
    Vec3 fibres_;
    Vec3 beds_;
    Vec3 steps_;  ///< Of the lattice, along each of the material's axes.
    double leastGrain_ = Bounds::endless;
    double plateWidth_ = 0;
    Affine latticeFromModel_;
    Affine modelFromLattice_;
};

}  // namespace solidtex
