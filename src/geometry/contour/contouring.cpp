#include "geometry/contour/contouring.h"

#include <algorithm>
#include <bit>

#include "core/hash.h"
#include "core/parallel.h"
#include "geometry/affine.h"

namespace solidtex {
namespace {

/// Corner k of a cell has bit 0 of k as its x, bit 1 as its y and bit 2 as its z.
template <class Value>
using OfCorners = std::array<Value, 8>;

/// Whether the corners whose bits are set hang together by the cell's edges.
constexpr bool hangTogether(unsigned corners) {
    unsigned reached = corners & (0 - corners);
    for (int round = 0; round < 7; ++round)
        reached |= corners & ((reached & 0x55) << 1 | (reached & 0xaa) >> 1 | (reached & 0x33) << 2 |
                              (reached & 0xcc) >> 2 | reached << 4 | reached >> 4);
    return reached == corners;
}

/// Each region must be a manifold, and must stay one if it is later merged with others.
bool isWellComposed(const OfCorners<Region>& regions) {
    constexpr std::array<std::array<unsigned, 2>, 6> diagonalsOfFaces{
        {{0x09, 0x06}, {0x90, 0x60}, {0x21, 0x12}, {0x84, 0x48}, {0x41, 0x14}, {0x82, 0x28}}};
    std::array<int, 6> regionsOnFace{};
    for (unsigned seen = 0; seen != 0xff;) {
        const Region region = regions[std::countr_one(seen)];
        unsigned own = 0;
        for (std::size_t k = 0; k < 8; ++k) own |= unsigned(regions[k] == region) << k;
        seen |= own;
        if (!hangTogether(own) || !hangTogether(0xff & ~own)) return false;
        for (std::size_t face = 0; face < 6; ++face) {
            const auto [rising, falling] = diagonalsOfFaces[face];
            const unsigned onFace = own & (rising | falling);
            if (onFace == rising || onFace == falling || (onFace != 0 && ++regionsOnFace[face] == 4)) return false;
        }
    }
    return true;
}

/// Numbers a few of a lattice's points, with one bit for each point.
class PointSet {
public:
    explicit PointSet(int blocks) : bits_(blocks), before_(blocks + 1) {}

    /// Different threads may add to different blocks.
    void add(std::int32_t point) { bits_[point / Lattice::blockPoints] |= bitOf(point); }

    /// Call it once all are added. The numbers start at `first`, and it returns the first that is left.
    std::int32_t number(std::int32_t first) {
        before_[0] = first;
        for (std::size_t i = 0; i < bits_.size(); ++i) before_[i + 1] = before_[i] + std::popcount(bits_[i]);
        return before_.back();
    }

    bool has(std::int32_t point) const {
        return point != Lattice::missing && (bits_[point / Lattice::blockPoints] & bitOf(point)) != 0;
    }

    std::int32_t numberOf(std::int32_t point) const {
        const std::int32_t block = point / Lattice::blockPoints;
        return before_[block] + std::popcount(bits_[block] & (bitOf(point) - 1));
    }

    template <class Visit>
    void forEachIn(int block, const Visit& visit) const {
        for (std::uint64_t left = bits_[block]; left != 0; left &= left - 1)
            visit(block * Lattice::blockPoints + std::countr_zero(left));
    }

private:
    static std::uint64_t bitOf(std::int32_t point) { return std::uint64_t(1) << point % Lattice::blockPoints; }

    std::vector<std::uint64_t> bits_;
    std::vector<std::int32_t> before_;
};

class Contourer {
public:
    Contourer(const Lattice& lattice, std::vector<Region> regions)
        : lattice_(lattice),
          regions_(std::move(regions)),
          cells_(lattice.blockCount()),
          edges_{cells_, cells_, cells_} {}

    Walls run(const std::function<CrossingFinder()>& makeFinder, const Monitor& monitor) {
        repairCells();
        markCrossed();
        crossings_.resize(edges_[2].number(edges_[1].number(edges_[0].number(0))));
        walls_.points.resize(cells_.number(0));
        for (int block = 0; block < lattice_.blockCount(); ++block)
            cells_.forEachIn(block, [&](std::int32_t cell) { walls_.cells.push_back(cell); });
        parallelRanges(lattice_.blockCount(), [&](int begin, int end) {
            const CrossingFinder find = makeFinder();
            for (int block = begin; block < end; ++block) {
                monitor.throwIfStopped();
                for (int axis = 0; axis < 3; ++axis)
                    edges_[axis].forEachIn(block, [&](std::int32_t point) {
                        Crossing& crossing = crossings_[edges_[axis].numberOf(point)];
                        crossing = find(point, axis, regions_[point], regions_[lattice_.along(point, axis, 1)]);
                        crossing.share = std::clamp(crossing.share, 1.5 * margin, 1 - 1.5 * margin);
                    });
            }
        });
        parallelFor(lattice_.blockCount(), [&](int block) {
            cells_.forEachIn(block, [&](std::int32_t cell) { walls_.points[cells_.numberOf(cell)] = cornerIn(cell); });
        });
        walls_.faces.reserve(2 * crossings_.size());
        for (int block = 0; block < lattice_.blockCount(); ++block)
            for (int axis = 0; axis < 3; ++axis)
                edges_[axis].forEachIn(block, [&](std::int32_t point) { addWallsAcross(point, axis); });
        return std::move(walls_);
    }

private:
    /// The walls' corners keep this far from the faces of their cells, so that no two of them meet.
    static constexpr double margin = 0.02;

    std::int32_t cornerOf(std::int32_t cell, int k) const { return lattice_.beside(cell, k & 1, k >> 1 & 1, k >> 2); }

    /// Unset if the cell lacks a corner, or lies in one region.
    std::optional<OfCorners<Region>> mixedRegionsOf(std::int32_t cell) const {
        OfCorners<Region> regions{};
        for (int k = 0; k < 8; ++k) {
            const std::int32_t corner = cornerOf(cell, k);
            if (corner == Lattice::missing) return {};
            regions[k] = regions_[corner];
        }
        return std::ranges::count(regions, regions[0]) == 8 ? std::nullopt : std::optional(regions);
    }

    /// A corner and a higher region for it, which mend the cell if any do. Regions only rise, so the repairs end.
    static std::pair<int, Region> repairOf(const OfCorners<Region>& regions) {
        for (int k = 0; k < 8; ++k)
            for (const Region higher : regions) {
                OfCorners<Region> changed = regions;
                changed[k] = higher;
                if (higher > regions[k] && isWellComposed(changed)) return {k, higher};
            }
        const auto highest = int(std::ranges::max_element(regions) - regions.begin());
        for (const int step : {1, 2, 4})
            if (regions[highest ^ step] < regions[highest]) return {highest ^ step, regions[highest]};
        return {int(std::ranges::min_element(regions) - regions.begin()), regions[highest]};
    }

    void repairCells() {
        PointSet faulty(lattice_.blockCount());
        forEachPoint([&](std::int32_t cell) {
            if (const auto regions = mixedRegionsOf(cell); regions && !isWellComposed(*regions)) faulty.add(cell);
        });
        std::vector<std::int32_t> waiting;
        for (int block = 0; block < lattice_.blockCount(); ++block)
            faulty.forEachIn(block, [&](std::int32_t cell) { waiting.push_back(cell); });
        for (std::size_t next = 0; next < waiting.size(); ++next) {
            const auto regions = mixedRegionsOf(waiting[next]);
            if (!regions || isWellComposed(*regions)) continue;
            const auto [corner, region] = repairOf(*regions);
            const std::int32_t point = cornerOf(waiting[next], corner);
            regions_[point] = region;
            for (int k = 0; k < 8; ++k)
                if (const std::int32_t cell = lattice_.beside(point, -(k & 1), -(k >> 1 & 1), -(k >> 2));
                    cell != Lattice::missing)
                    waiting.push_back(cell);
        }
    }

    void markCrossed() {
        forEachPoint([&](std::int32_t point) {
            if (mixedRegionsOf(point)) cells_.add(point);
            for (int axis = 0; axis < 3; ++axis)
                if (const std::int32_t next = lattice_.along(point, axis, 1);
                    next != Lattice::missing && regions_[next] != regions_[point])
                    edges_[axis].add(point);
        });
    }

    template <class Visit>
    void forEachPoint(const Visit& visit) const {
        parallelFor(lattice_.blockCount(), [&](int block) {
            for (int i = 0; i < Lattice::blockPoints; ++i) visit(block * Lattice::blockPoints + i);
        });
    }

    Vec3 cornerIn(std::int32_t cell) const {
        Affine normals{{}};
        Vec3 pull;
        Vec3 sum;
        double count = 0;
        for (int axis = 0; axis < 3; ++axis)
            for (int k = 0; k < 8; ++k) {
                if ((k >> axis & 1) != 0 || !edges_[axis].has(cornerOf(cell, k))) continue;
                const auto& [share, normal] = crossings_[edges_[axis].numberOf(cornerOf(cell, k))];
                const Vec3 place = Vec3{double(k & 1), double(k >> 1 & 1), double(k >> 2)} + unitAlong(axis) * share;
                for (int row = 0; row < 3; ++row) normals.rows[row] += normal * normal[row];
                pull += normal * dot(normal, place);
                sum += place;
                ++count;
            }
        // Where the planes leave the corner free, a weak spring holds it near the mean of the crossings.
        const double spring = 0.06 * count;
        for (int row = 0; row < 3; ++row) normals.rows[row][row] += spring;
        const Affine inverse = normals.inverse().value();
        Vec3 corner = sum * (1 / count);
        for (int round = 0; round < 3; ++round) corner = inverse.direction(pull + corner * spring);
        // A trace of noise keeps the walls from lying exactly in the faces of a model, or through its corners.
        const Vec3 least = lattice_.placeOf(cell);
        const std::uint32_t key = hashOf(0, int(least.x), int(least.y), int(least.z));
        for (int axis = 0; axis < 3; ++axis)
            corner[axis] = std::clamp(corner[axis], margin, 1 - margin) + 1e-3 * (1 + unitFrom(hashOf(key, axis)));
        return least + corner;
    }

    void addWallsAcross(std::int32_t point, int axis) {
        const std::int32_t left = lattice_.along(point, (axis + 1) % 3, -1);
        if (left == Lattice::missing) return;
        const std::array cells{point, left, lattice_.along(left, (axis + 2) % 3, -1),
                               lattice_.along(point, (axis + 2) % 3, -1)};
        std::array<std::int32_t, 4> quad{};
        for (std::size_t k = 0; k < 4; ++k) {
            if (!cells_.has(cells[k])) return;
            quad[k] = cells_.numberOf(cells[k]);
        }
        const Region behind = regions_[point];
        const Region ahead = regions_[lattice_.along(point, axis, 1)];
        const Vec3 start = lattice_.placeOf(point);
        const auto at = [&](std::size_t k) { return walls_.points[quad[k % 4]]; };
        // The quad must be split so that the lattice's edge starts behind both triangles and ends ahead of both. They
        // then
        // stay in a space of their own round that edge. If neither diagonal does that, a fan does.
        const auto partsEnds = [&](std::size_t k) {
            const Vec3 normal = cross(at(k + 1) - at(k), at(k + 2) - at(k));
            return dot(normal, start - at(k)) < 0 && dot(normal, start + unitAlong(axis) - at(k)) > 0;
        };
        const std::size_t shorter = length(at(0) - at(2)) < length(at(1) - at(3)) ? 0 : 1;
        for (const std::size_t first : {shorter, 1 - shorter})
            if (partsEnds(first) && partsEnds(first + 2)) {
                for (const std::size_t k : {first, first + 2})
                    walls_.faces.push_back({{quad[k], quad[(k + 1) % 4], quad[(k + 2) % 4]}, behind, ahead});
                return;
            }
        for (std::size_t k = 0; k < 4; ++k)
            walls_.faces.push_back({{quad[k], quad[(k + 1) % 4], std::int32_t(walls_.points.size())}, behind, ahead});
        walls_.cells.push_back(point);
        walls_.points.push_back(start + unitAlong(axis) * crossings_[edges_[axis].numberOf(point)].share +
                                Vec3{1.3e-4, 1.7e-4, 1.1e-4});
    }

    const Lattice& lattice_;
    std::vector<Region> regions_;
    PointSet cells_;
    std::array<PointSet, 3> edges_;  ///< For each axis, the points at which a crossed edge starts.
    std::vector<Crossing> crossings_;
    Walls walls_;
};

}  // namespace

Walls contour(const Lattice& lattice, std::vector<Region> regions, const std::function<CrossingFinder()>& makeFinder,
              const Monitor& monitor) {
    return Contourer(lattice, std::move(regions)).run(makeFinder, monitor);
}

}  // namespace solidtex
