#include "shaping/wear/wearing.h"

#include <algorithm>
#include <map>

#include "core/disjoint_sets.h"
#include "core/memory_limit.h"
#include "core/noise.h"
#include "core/parallel.h"
#include "core/text.h"
#include "geometry/contour/contouring.h"
#include "shaping/wear/chips.h"

namespace solidtex {
namespace {

/// How many cells of the lattice the unworn surface passes through, unless the user gives a step.
constexpr double fewestCells = 50'000;
constexpr double usualMostCells = 170'000;
constexpr double cellsOfDraft = 16'000;

constexpr Region air = 0;

/// About a voxel of the finest material, since a material has no shapes that are smaller than its voxels.
double stepFor(const Wear& wear, std::span<const Substance* const> substances, double area) {
    const auto forCells = [&](double cells) { return std::sqrt(area / cells); };
    if (wear.isDraft) return std::max(wear.step, forCells(cellsOfDraft));
    if (wear.step > 0) return wear.step;
    double step = wear.chip > 0 ? wear.chip / 4 : Bounds::endless;
    for (const Substance* substance : substances)
        step = std::min(step, 0.8 / std::cbrt(std::abs(substance->voxelsFromModel.determinant())));
    return std::clamp(std::max(step, wear.erode / 7), forCells(usualMostCells), forCells(fewestCells));
}

/// The signed depth below the worn surface, at each point of a lattice.
class WornField {
public:
    WornField(std::span<const Body> bodies, const Wear& wear, const Makeup& makeup, const Monitor& monitor)
        : bodies_(bodies),
          wear_(wear),
          makeup_(makeup),
          gauge_(bodies, wear.keepsBase, monitor),
          substanceOfBody_(substancesOf(bodies, makeup)),
          step_(stepFor(wear, substanceOfBody_, areaOf(gauge_.surface().mesh))),
          // The base lies halfway between two planes of the lattice. The odd shares keep a box's sides off the others.
          origin_(gauge_.bounds().least - Vec3{0.37, 0.5, 0.41} * step_),
          chips_(gauge_, substanceOfBody_, wear, monitor),
          deepest_(deepestWear()),
          lattice_(Bounds{{}, inLattice(gauge_.bounds().greatest)},
                   [this](const Vec3& middle, double half) { return mayMatter(middle, half); }),
          depths_(lattice_.pointCount()),
          regions_(lattice_.pointCount()),
          isChipped_(lattice_.pointCount()) {
        if (hasSeveralSubstances()) std::ranges::transform(bodies, std::back_inserter(trees_), treeOf);
        parallelRanges(lattice_.blockCount(), [&](int begin, int end) {
            monitor.throwIfStopped();
            std::map<const Substance*, Substance> own;
            for (int block = begin; block < end; ++block) fillBlock(block, own);
        });
    }

    const DepthGauge& gauge() const { return gauge_; }
    double step() const { return step_; }
    double deepest() const { return deepest_; }

    /// The walls' points are in the model's space. A region is a substance's number plus 1. `chipped` says which points
    /// lie in a chip.
    Walls surface(std::vector<bool>& chipped, const Monitor& monitor) {
        Walls walls = contour(
            lattice_, std::move(regions_), [this] { return std::bind_front(&WornField::crossingOn, this); }, monitor);
        for (const std::int32_t cell : walls.cells) {
            int count = 0;
            for (int k = 0; k < 8; ++k)
                if (const std::int32_t corner = lattice_.beside(cell, k & 1, k >> 1 & 1, k >> 2);
                    corner != Lattice::missing)
                    count += isChipped_[corner];
            chipped.push_back(count > 4);
        }
        for (Vec3& point : walls.points) {
            point = inModel(point);
            // A modular wall must not grow into the next.
            for (int axis = 0; axis < 3; ++axis)
                point[axis] = std::clamp(point[axis], gauge_.bounds().least[axis], gauge_.bounds().greatest[axis]);
            if (gauge_.base() && std::abs(point.y - *gauge_.base()) < 0.04 * step_) point.y = *gauge_.base();
        }
        return walls;
    }

private:
    static std::vector<const Substance*> substancesOf(std::span<const Body> bodies, const Makeup& makeup) {
        std::vector<const Substance*> substances;
        for (const Body& body : bodies) substances.push_back(&makeup.substances[makeup.ofTriangle[body.source]]);
        return substances;
    }

    bool hasSeveralSubstances() const {
        return std::ranges::count(substanceOfBody_, substanceOfBody_[0]) < std::ssize(substanceOfBody_);
    }
    Vec3 inModel(const Vec3& place) const { return origin_ + place * step_; }
    Vec3 inLattice(const Vec3& place) const { return (place - origin_) * (1 / step_); }

    /// How far the surface recedes at most, not counting chips.
    double deepestWear() const {
        double extra = 0;
        for (const Substance* substance : substanceOfBody_)
            extra = std::max({extra, substance->skinDepth, wear_.ruin > 0 ? mortarDepthOf(*substance) : 0});
        return extra + wear_.erode * (std::ranges::all_of(wear_.dabs, &WearDab::protects) ? 1 : greatestStrength);
    }

    /// A parted joint has lost its mortar.
    static double mortarDepthOf(const Substance& substance) {
        return substance.matter ? 0.6 * substance.matter->fabric().jointWidth /
                                      std::cbrt(std::abs(substance.voxelsFromModel.determinant()))
                                : 0;
    }

    bool mayMatter(const Vec3& middle, double halfSide) const {
        const Vec3 place = inModel(middle);
        // The lattice asks of a cube. This ball holds its points but for the outermost corners, which its neighbours
        // cover.
        const double radius = step_ * (std::sqrt(3.0) * (halfSide - 2) + 2.6);
        const double reach = radius + deepest_ + 1.2 * wear_.chip;
        const NearestPoint nearest = gauge_.allFaces().nearest(place, reach);
        return nearest.distance < radius ||
               (nearest.distance < reach && gauge_.isInside(place) &&
                (nearest.distance < radius + deepest_ || !chips_.near(place, radius).empty()));
    }

    /// Most blocks lie by a smooth stretch of the surface, where the depths follow from those at their corners.
    void measureBlock(std::int32_t first, std::span<DepthGauge::Reading> readings) const {
        const double reach = deepest_ + 1.2 * wear_.chip + 9 * step_;
        std::array<bool, Lattice::blockPoints> inside{};
        // One ray tells which points of a row are inside. It is a little askew, so that it misses the model's edges.
        for (int row = 0; row < Lattice::blockPoints; row += Lattice::blockSide) {
            std::array<int, Lattice::blockSide> windings{};
            gauge_.allFaces().forEachHit(inModel(lattice_.placeOf(first + row)), Vec3{1, 1.3e-7, 0.7e-7} * step_,
                                         Bounds::endless, [&](const RayHit& hit) {
                                             for (int x = 0; x < Lattice::blockSide && x < hit.distance; ++x)
                                                 windings[x] += hit.leaves ? 1 : -1;
                                         });
            for (int x = 0; x < Lattice::blockSide; ++x) inside[row + x] = windings[x] > 0;
        }
        const auto measure = [&](int i) {
            return gauge_.withSign(inModel(lattice_.placeOf(first + i)), reach, inside[i]);
        };
        constexpr std::array corners{0, 3, 12, 15, 48, 51, 60, 63};
        for (const int corner : corners) readings[corner] = measure(corner);
        const auto faceAt = [&](int i) -> const ExposedFace& { return gauge_.surface().faces[readings[i].face]; };
        const bool isSmooth = std::ranges::all_of(corners, [&](int i) {
            constexpr double leastCosine = 0.92;
            return dot(readings[i].inwards, readings[0].inwards) > leastCosine && faceAt(i).body == faceAt(0).body &&
                   faceAt(i).kind == faceAt(0).kind;
        });
        for (int i = 0; i < Lattice::blockPoints; ++i) {
            if (std::ranges::count(corners, i) > 0) continue;
            if (!isSmooth) {
                // A point that lies far out in the air has no part in the worn surface.
                const DepthGauge::Reading& atCorner = readings[(i & 2 ? 3 : 0) + (i & 8 ? 12 : 0) + (i & 32 ? 48 : 0)];
                readings[i] = !inside[i] && atCorner.depth < -4 * step_ ? atCorner : measure(i);
                continue;
            }
            const Vec3 offset{double(i & 3), double(i >> 2 & 3), double(i >> 4)};
            readings[i] = {0, readings[0].inwards, readings[0].face};
            for (const int corner : corners) {
                const Vec3 gap = offset - Vec3{double(corner & 3), double(corner >> 2 & 3), double(corner >> 4)};
                const double weight = (1 - std::abs(gap.x) / 3) * (1 - std::abs(gap.y) / 3) * (1 - std::abs(gap.z) / 3);
                readings[i].depth +=
                    weight * (readings[corner].depth + 0.5 * step_ * dot(readings[corner].inwards, gap));
            }
        }
    }

    /// The body whose material a place has. Of two that overlap it is the thinner, as a handle goes on inside a head. A
    /// place in the air has the nearest body's.
    std::size_t bodyAt(const Vec3& place, const DepthGauge::Reading& reading) const {
        std::optional<std::size_t> found;
        for (std::size_t i = 0; i < trees_.size() && reading.depth > 0; ++i)
            if ((!found || bodies_[i].thickness < bodies_[*found].thickness) && trees_[i].windingAt(place) > 0)
                found = i;
        return found.value_or(reading.face == Corner::none ? 0 : gauge_.surface().faces[reading.face].body);
    }

    /// A skin falls off in patches, and shelters what lies under the rest of it.
    double recessionAt(const Vec3& place, FaceKind nearest, const Substance& substance, const Matter& matter) const {
        // Even the hardest matter wears a little, and unevenly.
        const double unevenness =
            0.07 * (1 + 0.8 * valueNoise((place - origin_) * (0.22 / (wear_.erode + step_)), wear_.seed));
        const double recession = wear_.erode * mix(1, unevenness, matter.hardness);
        if (nearest == FaceKind::Parted) return std::max(recession, mortarDepthOf(substance));
        if (substance.skinDepth == 0 || nearest != FaceKind::Outer || wear_.erode == 0) return recession;
        const double patchWidth = std::max(gauge_.bounds().longestSide() / 7, 12 * substance.skinDepth);
        const double lost = mix(0.8, -0.1, smoothStep(0, 2 * substance.skinDepth, wear_.erode));
        const double isBare = smoothStep(0, 2 * step_ / patchWidth,
                                         fractalNoise((place - origin_) * (1 / patchWidth), wear_.seed, 4) - lost);
        return mix(0.3 * unevenness * std::min(wear_.erode, substance.skinDepth), substance.skinDepth + recession,
                   isBare);
    }

    void fillBlock(int block, std::map<const Substance*, Substance>& own) {
        const std::int32_t first = block * Lattice::blockPoints;
        std::array<DepthGauge::Reading, Lattice::blockPoints> readings{};
        measureBlock(first, readings);
        const Vec3 middle = inModel(lattice_.placeOf(first) + Vec3{1.5, 1.5, 1.5});
        const std::vector<const Chip*> chips = chips_.near(middle, 4.5 * step_);
        std::vector<WearDab> dabs;
        std::ranges::copy_if(wear_.dabs, std::back_inserter(dabs), [&](const WearDab& dab) {
            return length(dab.place - middle) < 1.5 * dab.radius + 3 * step_;
        });
        for (int i = 0; i < Lattice::blockPoints; ++i) {
            const Vec3 place = inModel(lattice_.placeOf(first + i));
            const DepthGauge::Reading& reading = readings[i];
            const Substance* shared = substanceOfBody_[bodyAt(place, reading)];
            double depth = reading.depth;
            // Points further from the worn surface have no part in its shape or in its normals.
            const double margin = 2 * step_;
            if (depth > -margin && (depth < deepest_ + margin || !chips.empty()) && reading.face != Corner::none) {
                Substance& substance = own.try_emplace(shared, *shared).first->second;
                const Matter matter =
                    substance.matter ? substance.matter->at(substance.voxelsFromModel.point(place)) : Matter();
                const double strength = strengthAt(dabs, place);
                const FaceKind kind = gauge_.surface().faces[reading.face].kind;
                depth -= (kind == FaceKind::Parted ? std::max(1.0, strength) : strength) *
                         recessionAt(place, kind, substance, matter);
                const double unchipped = depth;
                for (const Chip* chip : chips)
                    if (chip->grain == 0 || chip->grain == matter.grain || matter.hardness < 0.3)
                        depth = std::min(
                            depth, chip->radius * (0.16 * (matter.hardness - 0.6) + std::max(0.0, 1 - 2 * strength)) -
                                       chip->depthAt(place));
                isChipped_[first + i] = depth < unchipped;
            }
            if (const std::optional<double>& base = gauge_.base())
                depth = place.y < *base ? place.y - *base : std::min(depth, place.y - *base);
            depths_[first + i] = float(depth / step_);
            regions_[first + i] = depth > 0 ? Region(shared - makeup_.substances.data()) + 1 : air;
        }
    }

    Vec3 gradientAt(std::int32_t point) const {
        Vec3 gradient;
        for (int axis = 0; axis < 3; ++axis) {
            const std::int32_t before = lattice_.along(point, axis, -1);
            const std::int32_t after = lattice_.along(point, axis, 1);
            gradient[axis] = depths_[after == Lattice::missing ? point : after] -
                             depths_[before == Lattice::missing ? point : before];
        }
        return gradient;
    }

    Crossing crossingOn(std::int32_t point, int axis, Region first, Region second) const {
        if (first != air && second != air) return {};
        const std::int32_t next = lattice_.along(point, axis, 1);
        const double from = depths_[point];
        const double to = depths_[next];
        // To keep the surface manifold, contour() has filled a point that is not inside.
        if ((from > 0) == (to > 0)) return {first == air ? 0.8 : 0.2};
        if (axis == 1 && gauge_.base() && lattice_.placeOf(point).y == 0) return {0.5, unitAlong(1)};
        const double share = from / (from - to);
        return {share, normalized(gradientAt(point) * (1 - share) + gradientAt(next) * share) * 0.45};
    }

    std::span<const Body> bodies_;
    const Wear& wear_;
    const Makeup& makeup_;
    DepthGauge gauge_;
    std::vector<const Substance*> substanceOfBody_;
    double step_;
    Vec3 origin_;
    Chips chips_;
    double deepest_;
    Lattice lattice_;
    std::vector<float> depths_;  ///< In steps.
    std::vector<Region> regions_;
    std::vector<std::uint8_t> isChipped_;
    std::vector<TriangleTree> trees_;  ///< Of each body, if they are of several substances.
};

/// Erosion leaves hard bits in the air, and bubbles where soft matter lay under hard. A shell stays if it is a good
/// part of the body that it came from.
void dropCrumbs(Walls& walls, std::span<const Body> bodies, const WornField& field) {
    DisjointSets shells(walls.points.size());
    for (const Wall& wall : walls.faces)
        for (const std::int32_t corner : wall.corners) shells.join(corner, wall.corners[0]);
    std::vector<double> volumeAt(walls.points.size());
    for (const auto& [corners, behind, ahead] : walls.faces) {
        const std::int32_t shell = shells.setOf(corners[0]);
        const auto at = [&, corners = corners](std::size_t k) {
            return walls.points[corners[k]] - walls.points[shell];
        };
        volumeAt[shell] += dot(at(0), cross(at(1), at(2))) / 6 * (int(ahead == air) - int(behind == air));
    }
    std::vector<double> wholes(bodies.size());
    std::ranges::transform(bodies, wholes.begin(), [](const Body& body) { return massOf({&body, 1}).volume; });
    std::vector<bool> stays(walls.points.size());
    const double largest = volumeAt.empty() ? 0 : std::ranges::max(volumeAt);
    for (std::size_t shell = 0; shell < volumeAt.size(); ++shell) {
        if (volumeAt[shell] == 0) continue;
        const std::int32_t face = field.gauge().withSign(walls.points[shell], Bounds::endless, true).face;
        const double whole = std::min(largest, wholes[field.gauge().surface().faces[face].body]);
        stays[shell] = volumeAt[shell] > 0
                           ? volumeAt[shell] > 0.08 * whole
                           : -volumeAt[shell] > 0.01 * whole + 200 * field.step() * square(field.step());
    }
    std::erase_if(walls.faces, [&](const Wall& wall) { return !stays[shells.setOf(wall.corners[0])]; });
}

}  // namespace

void requireAffordable(const Wear& wear, double area) {
    if (wear.step == 0) return;
    constexpr double mostCells = 6e6;
    constexpr double bytesPerCell = 2200;
    const double cells = area / square(wear.step) * (1 + (wear.erode + wear.chip) / wear.step / 40);
    const std::string wayOut =
        "choose a step of " + numberText(std::sqrt(area / 1e6), 2) + " m or more, or leave the step out";
    if (cells > mostCells)
        throw Error("so fine a step would make about " + numberText(3 * cells / 1e6, 2) + " million triangles; " +
                    wayOut);
    requireMemory(std::uint64_t(cells * bytesPerCell), "so fine a wear", wayOut);
}

std::vector<Body> worn(std::span<const Body> bodies, const Wear& wear, const Makeup& makeup, bool needsSources,
                       Monitor& monitor) {
    WornField field(bodies, wear, makeup, monitor);
    monitor.progress(0.6);
    std::vector<bool> chipped;
    Walls walls = field.surface(chipped, monitor);
    dropCrumbs(walls, bodies, field);
    if (walls.faces.empty())
        throw Error("the wear leaves nothing of the model; erode it less, or check that it is in metres");
    monitor.progress(0.9);

    std::vector<std::int32_t> sourceAt(walls.points.size(), bodies[0].source);
    parallelFor(needsSources ? int(sourceAt.size()) : 0, [&](int i) {
        sourceAt[i] =
            field.gauge().surface().faces[field.gauge().withSign(walls.points[i], Bounds::endless, true).face].source;
    });
    std::map<Region, Body> ofRegion;
    for (const Body& body : bodies)
        ofRegion.try_emplace(Region(makeup.ofTriangle[body.source]) + 1,
                             Body{{}, {}, body.source, 0, false, body.thickness});
    for (const auto& [corners, behind, ahead] : walls.faces)
        for (const auto& [region, other] : {std::pair(behind, ahead), {ahead, behind}}) {
            if (region == air) continue;
            Body& body = ofRegion.at(region);
            const auto [a, b, c] = corners;
            const FaceKind kind = other != air                             ? FaceKind::Patch
                                  : chipped[a] && chipped[b] && chipped[c] ? FaceKind::Chipped
                                                                           : FaceKind::Outer;
            const bool isOwn = makeup.ofTriangle[sourceAt[a]] == makeup.ofTriangle[body.source];
            body.faces.push_back({region == behind ? std::array{a, b, c} : std::array{a, c, b},
                                  isOwn ? sourceAt[a] : body.source, kind});
        }
    std::vector<Body> result;
    for (auto& [region, body] : ofRegion) {
        body.points = walls.points;
        if (!body.faces.empty()) closeHoles(result.emplace_back(partOfBody(body, body.faces)), FaceKind::Outer);
    }
    monitor.progress(1);
    return result;
}

}  // namespace solidtex
