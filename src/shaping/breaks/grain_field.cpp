#include "shaping/breaks/grain_field.h"

#include "core/hash.h"
#include "core/noise.h"
#include "core/numeric.h"

namespace solidtex {
namespace {

/// The share of bricks and stones that snap if a crack meets them.
constexpr double shareOfWeakGrains = 0.07;

/// The most cells of the lattice that the cracks may pass through. Joints are flat and simplify well, so they get more.
constexpr double mostCellsOfJoints = 500'000;
constexpr double mostCells = 40'000;
/// Splinters are about five times the area of a flat crack.
constexpr double cellsOfSplinters = 12'000;

/// The nearest of a jittered grid of sites in a plane.
struct Bundle {
    std::uint32_t key;
    double toBorder;  ///< About 1 in its middle.
};

Bundle bundleAt(Vec2 place, std::uint32_t seed) {
    std::array<double, 2> nearest{Bounds::endless, Bounds::endless};
    std::uint32_t nearestKey = 0;
    for (int k = 0; k < 4; ++k) {
        const Vec2 cell{double(floorOf(place.x - 0.5) + k % 2), double(floorOf(place.y - 0.5) + int(k >= 2))};
        const std::uint32_t key = hashOf(seed, int(cell.x), int(cell.y));
        const double distance =
            length(cell + Vec2{0.2 + 0.6 * unitFrom(key), 0.2 + 0.6 * unitFrom(scramble(key))} - place);
        if (distance < nearest[0]) nearestKey = key;
        nearest = {std::min(nearest[0], distance), std::min(nearest[1], std::max(nearest[0], distance))};
    }
    return {hashOf(nearestKey, 0), (nearest[1] - nearest[0]) / 0.8};
}

/// Mostly small, and now and then up to 2.4 either way, much as Laplace's distribution is.
double heavyTailed(std::uint32_t key) {
    const double even = 2 * unitFrom(key) - 1;
    return even * (0.9 + 1.5 * square(square(even)));
}

}  // namespace

GrainField::GrainField(const Substance& substance, const BreakScale& scale)
    : substance_(substance),
      scale_(scale),
      modelFromVoxels_(substance.voxelsFromModel.inverse().value_or(Affine())),
      steps_(Vec3{1, 1, 1} * scale.cell) {
    Vec3 voxel;
    for (int axis = 0; axis < 3; ++axis) voxel[axis] = length(modelFromVoxels_.direction(unitAlong(axis)));
    if (substance.matter) chooseHabit(substance.matter->fabric(), voxel);
    if (hasSkin()) {
        plateWidth_ = std::max(0.42 * scale.piece, 5 * substance.skinDepth);
        leastGrain_ = std::min(leastGrain_, 2 * substance.skinDepth);
    }
    Affine stretch;
    for (int axis = 0; axis < 3; ++axis) stretch.rows[axis][axis] = voxel[axis] / steps_[axis];
    // The lattice must not be mirrored, and its planes should miss a material's joints, which lie at round numbers.
    if (substance.voxelsFromModel.determinant() < 0) stretch.rows[1][1] *= -1;
    stretch.shift = {0.371, 0.413, 0.437};
    latticeFromModel_ = stretch.after(substance.voxelsFromModel);
    modelFromLattice_ = latticeFromModel_.inverse().value_or(Affine());
}

void GrainField::chooseHabit(const Fabric& fabric, const Vec3& voxel) {
    fibres_ = normalized(modelFromVoxels_.direction(fabric.fibres));
    if (fabric.beds != Vec3() && !fabric.hasBoxes) beds_ = modelFromVoxels_.normal(fabric.beds);
    const Vec3 grain{fabric.grainSize.x * voxel.x, fabric.grainSize.y * voxel.y, fabric.grainSize.z * voxel.z};
    if (fabric.fibres != Vec3()) {
        // Splinters need a finer lattice across the fibres, and can do with a coarser one along them.
        const double affordable = std::min(scale_.cell, std::sqrt(scale_.crackArea / cellsOfSplinters));
        const double across =
            std::max(affordable, std::clamp(scale_.thickness / 24, 0.2 * scale_.cell, 0.6 * scale_.cell));
        steps_ = (Vec3{1, 1, 1} + fabric.fibres * 3.5) * across;
        habit_ = Habit::Fibrous;
    }
    if (grain == Vec3()) return;

    const Habit wanted = habit_ == Habit::Fibrous ? Habit::Boarded
                         : fabric.hasGround       ? Habit::Stony
                         : beds_ != Vec3()        ? Habit::Bedded
                                                  : Habit::Jointed;
    const double least = std::min({grain.x, grain.y, grain.z});
    Vec3 steps;
    for (int axis = 0; axis < 3; ++axis) {
        // Bricks are flat, and need only enough steps to show a lap of a quarter of their length.
        const bool isThinnest = grain[axis] < 1.3 * least;
        const double stepsInGrain = wanted == Habit::Stony                       ? 4.5
                                    : fabric.hasBoxes || wanted == Habit::Bedded ? (isThinnest ? 3.2 : 5.3)
                                                                                 : 6.5;
        steps[axis] = std::min(grain[axis] / stepsInGrain, steps_[axis] * (wanted == Habit::Jointed ? 1.4 : 1));
    }
    const double cells = scale_.crackArea / 2 * (steps.x + steps.y + steps.z) / (steps.x * steps.y * steps.z);
    const double coarser = std::sqrt(cells / (fabric.hasBoxes ? mostCellsOfJoints : mostCells));
    if (coarser > (fabric.hasBoxes ? 1.2 : 2.2)) {
        isCoarsened_ = true;
        return;
    }
    habit_ = wanted;
    hasBoxes_ = fabric.hasBoxes;
    steps_ = steps * std::max(1.0, coarser);
    if (habit_ != Habit::Stony) leastGrain_ = least;
}

/// Bundles of fibres at three scales each break at a length of their own, and taper towards their borders.
double GrainField::splinterAt(const Vec3& place) const {
    const Vec3 right = perpendicularTo(fibres_);
    const Vec3 offset = place - modelFromVoxels_.shift;
    const Vec2 across = turned(Vec2{dot(offset, right), dot(offset, cross(fibres_, right))}, {0.94, 0.34});
    double sum = 0;
    for (const auto& [stepsWide, slenderness] : {std::pair(13.0, 0.85), {5.5, 1.35}, {2.6, 1.9}}) {
        const double width = stepsWide * finestStep();
        const Bundle bundle =
            bundleAt({across.x / (1.45 * width), across.y / (0.72 * width)}, hashOf(scale_.seed, int(stepsWide)));
        sum += slenderness * width * heavyTailed(bundle.key) * mix(0.7, 1.1, std::min(1.0, bundle.toBorder));
    }
    return sum * (0.2 + 1.6 * scale_.roughness);
}

GrainAnchor GrainField::plateAt(const Vec3& place) const {
    const Vec3 inPlates = (place - modelFromVoxels_.shift) * (1 / plateWidth_);
    // A plate's outline is ragged, and the same at all depths of so thin a layer.
    Vec3 bent = inPlates;
    for (int axis = 0; axis < 3; ++axis) bent[axis] += 0.14 * valueNoise(inPlates * 2.6, hashOf(scale_.seed, axis));
    GrainAnchor anchor{place, place, 0, true};
    double nearest = Bounds::endless;
    for (int k = 0; k < 8; ++k) {
        Vec3 site;
        for (int axis = 0; axis < 3; ++axis) site[axis] = double(floorOf(bent[axis] - 0.5) + (k >> axis & 1));
        const std::uint32_t key = hashOf(scale_.seed, int(site.x), int(site.y), int(site.z));
        for (int axis = 0; axis < 3; ++axis) site[axis] += 0.15 + 0.7 * unitFrom(hashOf(key, axis));
        if (length(site - bent) >= nearest) continue;
        nearest = length(site - bent);
        anchor.whole = site * plateWidth_ + modelFromVoxels_.shift;
        anchor.grain = key | 1U;
    }
    return anchor;
}

GrainAnchor GrainField::anchorOf(const Vec3& place) {
    // The skin goes on into the air, so that the lattice finds its inner side however thin it is.
    if (hasSkin())
        if (const auto offset = substance_.offsetOf(place, substance_.skinDepth + 2 * length(steps_));
            offset && offset->height > -substance_.skinDepth)
            return plateAt(place);
    const Vec3 within = fibres_ == Vec3() ? place : place + fibres_ * splinterAt(place);
    if (habit_ == Habit::Even || habit_ == Habit::Fibrous) return {within, within};

    const Matter matter = substance_.matter.value().grainAt(substance_.voxelsFromModel.point(place));
    const Vec3 middle = modelFromVoxels_.point(matter.middle);
    if (habit_ == Habit::Boarded) {
        // Along its fibres a board snaps at a place of its own, unless a butt joint is near.
        const double toMiddle = dot(middle - place, fibres_);
        const double shift = std::clamp(toMiddle / 2, -1.5 * leastGrain_, 1.5 * leastGrain_) +
                             0.8 * leastGrain_ * heavyTailed(matter.grain);
        return {middle + fibres_ * (dot(within - middle, fibres_) + shift), within, matter.grain};
    }
    const bool snaps = habit_ == Habit::Jointed && unitFrom(hashOf(scale_.seed, matter.grain)) < shareOfWeakGrains;
    return snaps || matter.grain == 0 ? GrainAnchor{place, place} : GrainAnchor{middle, place, matter.grain};
}

std::optional<Vec3> GrainField::normalBetween(const GrainAnchor& first, const GrainAnchor& second, const Vec3& place,
                                              int axis) const {
    if (first.isSkin != second.isSkin) {
        const auto offset = substance_.offsetOf(place, 2 * substance_.skinDepth + length(steps_));
        return offset ? latticeFromModel_.normal(offset->normal) : Vec3();
    }
    if (first.grain == second.grain) return {};
    if (first.isSkin) return latticeFromModel_.normal(normalized(second.whole - first.whole));
    if (hasBoxes_) return unitAlong(axis);
    if (habit_ == Habit::Bedded && std::abs(dot(second.whole - first.whole, beds_)) > 1e-3 * leastGrain_)
        return latticeFromModel_.normal(beds_);
    if (habit_ == Habit::Stony || first.grain == 0 || second.grain == 0) return Vec3();
    return normalized(latticeFromModel_.direction(second.whole - first.whole));
}

bool GrainField::isInJoint(const Vec3& place) {
    if (habit_ != Habit::Jointed && habit_ != Habit::Boarded && habit_ != Habit::Stony) return false;
    MatterField& matter = substance_.matter.value();
    const double step = finestStep() * std::cbrt(std::abs(substance_.voxelsFromModel.determinant()));
    return matter.grainAt(substance_.voxelsFromModel.point(place)).toJoint <
           matter.fabric().jointWidth / 2 + 0.4 * step;
}

}  // namespace solidtex
