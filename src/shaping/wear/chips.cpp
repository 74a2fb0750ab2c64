#include "shaping/wear/chips.h"

#include <algorithm>
#include <map>

#include "core/directions.h"
#include "core/noise.h"
#include "core/parallel.h"

namespace solidtex {
namespace {

/// How many places are tried on a square of the surface whose side is a chip's size.
constexpr double trialsInSquare = 1.5;
constexpr double mostTrials = 300'000;

/// Where the surface falls away round a place, and which way is outwards there.
struct Edge {
    Vec3 place;
    Vec3 outwards;
    double sharpness;  ///< 0 on a flat face, and about 0.3 on a square edge.
};

/// Finds how sharply the surface falls away round a place, from the depths on a flat ring round it. A ball of probes
/// would also find the far side of a thin wall, and take that for an edge.
Edge edgeNear(const DepthGauge& gauge, const Vec3& place, const Vec3& normal, double radius, double turn) {
    constexpr int probes = 5;
    const Vec3 right = perpendicularTo(normal);
    Edge edge{place, normal, 0};
    double highest = 0;
    for (int i = 0; i < probes; ++i) {
        const Vec2 way = directionAtTurns(turn + double(i) / probes) * radius;
        const Vec3 probe = place + right * way.x + cross(normal, right) * way.y - normal * (0.05 * radius);
        const DepthGauge::Reading reading = gauge.withSign(probe, 2 * radius, false);
        if (-reading.depth < 0.15 * radius || gauge.isInside(probe)) continue;
        edge.sharpness += -reading.depth / radius / probes;
        if (-reading.depth <= highest) continue;
        highest = -reading.depth;
        edge.place = probe + reading.inwards * highest;
        edge.outwards = normalized(normal - reading.inwards);
    }
    return edge;
}

/// Wood loses long splinters, and layers thin flakes.
Chip chipAt(const Edge& edge, double size, const Vec3& fibres, const Vec3& beds, std::uint32_t key) {
    const double radius = 1.35 * size;
    const double length = fibres != Vec3() ? 3.6 : 1 + 0.7 * unitFrom(hashOf(key, 0));
    const Vec3 along = fibres != Vec3() ? fibres : normalized(cross(edge.outwards, randomDirection(hashOf(key, 1))));
    const auto stretched = [&](const Vec3& v, double power) {
        const double flatness = power > 0 ? 0.38 : 1 / 0.38;
        const Vec3 drawn = v + along * (dot(v, along) * ((power > 0 ? length : 1 / length) - 1));
        return drawn + beds * (dot(drawn, beds) * (flatness - 1));
    };
    const Vec3 outwards = normalized(edge.outwards + randomDirection(hashOf(key, 2)) * 0.35);
    Chip chip{edge.place + stretched(outwards, 1) * (0.55 * radius), radius, 1.5 * length * radius, {}, 0};
    // The facets are those of a cube and an octahedron, turned at random and each a little askew.
    const Vec3 first = randomDirection(hashOf(key, 3));
    const std::array axes{first, perpendicularTo(first), cross(first, perpendicularTo(first))};
    for (int i = 0; i < std::ssize(chip.facets); ++i) {
        const auto sign = [&](int bit) { return (i >> bit & 1) * 2.0 - 1; };
        const Vec3 way =
            i < 8 ? normalized(axes[0] * sign(0) + axes[1] * sign(1) + axes[2] * sign(2)) : axes[(i - 8) / 2] * sign(0);
        chip.facets[i] = stretched(normalized(way + randomDirection(hashOf(key, 4, i)) * 0.2), -1) *
                         (1 + 0.15 * unitFrom(hashOf(key, 5, i)));
    }
    return chip;
}

std::optional<Chip> tryChip(const DepthGauge& gauge, const Vec3& place, const Vec3& normal, Substance& substance,
                            const Wear& wear, std::uint32_t key) {
    const auto random = [&](int k) { return double(unitFrom(hashOf(key, 10, k))); };
    // Most chips are small, and damage comes in stretches.
    const double damage = 0.6 + 0.5 * valueNoise((place - gauge.bounds().least) * (0.14 / wear.chip), wear.seed);
    const double size = wear.chip * (0.35 + 1.25 * square(random(0))) * std::min(1.4, strengthAt(wear.dabs, place));
    if (size < 0.1 * wear.chip || random(1) > damage) return {};
    const Affine modelFromVoxels = substance.voxelsFromModel.inverse().value_or(Affine());
    const Fabric fabric = substance.matter ? substance.matter->fabric() : Fabric();
    const Vec3 fibres = normalized(modelFromVoxels.direction(fabric.fibres));
    const Vec3 beds = fabric.hasBoxes ? Vec3() : modelFromVoxels.normal(fabric.beds);
    const auto matterAt = [&](const Vec3& at) {
        return fabric.jointWidth > 0 ? substance.matter.value().grainAt(substance.voxelsFromModel.point(at)) : Matter();
    };

    if (const Edge edge = edgeNear(gauge, place, normal, wear.chip, random(2));
        edge.sharpness > 0.05 + 0.16 * random(3)) {
        // A splinter is several times as long as a chip, so there are fewer.
        if (fibres != Vec3() && random(4) > 0.4) return {};
        if (gauge.base() && edge.outwards.y < -0.3 && edge.place.y < *gauge.base() + wear.chip / 10) return {};
        Chip chip = chipAt(edge, size, fibres, beds, key);
        chip.grain = matterAt(edge.place - edge.outwards * (0.2 * size)).grain;
        return chip;
    }
    // Once their mortar has receded, the bricks of a flat face have edges too.
    const Matter matter = wear.erode > 0 && substance.skinDepth == 0 ? matterAt(place) : Matter();
    const double voxel = std::cbrt(std::abs(modelFromVoxels.determinant()));
    if (matter.toJoint > fabric.jointWidth || random(4) > 0.25) return {};
    const Vec3 fromMiddle = place - modelFromVoxels.point(matter.middle);
    const Vec3 sideways =
        matter.jointNormal == Vec3()
            ? fromMiddle
            : modelFromVoxels.normal(matter.jointNormal) * dot(modelFromVoxels.normal(matter.jointNormal), fromMiddle);
    const Edge rim{place, normalized(normal + normalized(sideways - normal * dot(sideways, normal)) * 0.8), 0};
    Chip chip = chipAt(rim, std::min(0.7 * size, 0.7 * (wear.erode + voxel * fabric.jointWidth)), fibres, beds, key);
    chip.grain = matter.grain;
    return chip;
}

}  // namespace

double Chip::depthAt(const Vec3& place) const {
    double farthest = 0;
    for (const Vec3& facet : facets) farthest = std::max(farthest, dot(facet, place - centre));
    return radius - farthest;
}

Chips::Chips(const DepthGauge& gauge, std::span<const Substance* const> substanceOfBody, const Wear& wear,
             const Monitor& monitor) {
    if (wear.chip == 0) return;
    const Mesh& mesh = gauge.surface().mesh;
    std::vector<double> areas;
    for (const Triangle& triangle : mesh.triangles)
        areas.push_back((areas.empty() ? 0 : areas.back()) + length(mesh.areaVector(triangle)));
    std::vector<std::optional<Chip>> found(
        std::size_t(std::min(mostTrials, 20 + trialsInSquare * areas.back() / square(wear.chip))));
    parallelRanges(int(found.size()), [&](int begin, int end) {
        monitor.throwIfStopped();
        std::map<const Substance*, Substance> own;
        for (int i = begin; i < end; ++i) {
            const auto random = [&](int k) { return double(unitFrom(hashOf(wear.seed, i, k))); };
            const auto t =
                std::ranges::lower_bound(areas, areas.back() * (i + random(0)) / double(found.size())) - areas.begin();
            const auto [a, b, c] = mesh.positionsOf(mesh.triangles[t]);
            const Substance* substance = substanceOfBody[gauge.surface().faces[t].body];
            found[i] = tryChip(gauge, a + (b - a + (c - b) * random(1)) * std::sqrt(random(2)),
                               normalized(cross(b - a, c - a)), own.try_emplace(substance, *substance).first->second,
                               wear, hashOf(wear.seed, i, 3));
        }
    });
    std::vector<Vec3> centres;
    for (const std::optional<Chip>& chip : found) {
        if (!chip) continue;
        centres.push_back(chips_.emplace_back(*chip).centre);
        greatestReach_ = std::max(greatestReach_, chip->reach);
    }
    if (!chips_.empty()) tree_.emplace(centres);
}

std::vector<const Chip*> Chips::near(const Vec3& place, double radius) const {
    std::vector<const Chip*> found;
    if (!tree_) return found;
    for (const std::int32_t i : tree_->within(place, radius + greatestReach_))
        if (length(chips_[i].centre - place) < radius + chips_[i].reach) found.push_back(&chips_[i]);
    return found;
}

}  // namespace solidtex
