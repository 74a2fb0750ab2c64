#include "geometry/cut/face_filling.h"

#include <algorithm>

#include "core/numeric.h"
#include "geometry/cut/body.h"
#include "geometry/triangle_tree.h"
#include "geometry/triangulate.h"

namespace solidtex {
namespace {

/// A point's three weights are whole numbers with this sum.
constexpr std::int64_t wholeWeight = 1 << 20;

using Loop = std::vector<std::int32_t>;
using FilledTriangle = std::array<std::int32_t, 3>;

/// The triangles of a constrained Delaunay triangulation. Empty unless their outline is the loops.
std::vector<FilledTriangle> delaunayWithin(std::span<const Loop> loops,
                                           const std::function<LatticePoint(std::int32_t)>& placeOf) {
    Loop used;
    for (const Loop& loop : loops) used.insert(used.end(), loop.begin(), loop.end());
    std::ranges::sort(used);
    used.erase(std::unique(used.begin(), used.end()), used.end());
    std::vector<LatticePoint> places(used.size());
    std::ranges::transform(used, places.begin(), placeOf);
    std::vector<LatticePoint> sorted = places;
    std::ranges::sort(sorted);
    if (std::ranges::adjacent_find(sorted) != sorted.end()) return {};

    const auto numberOf = [&](std::int32_t point) {
        return std::int32_t(std::ranges::lower_bound(used, point) - used.begin());
    };
    std::vector<DirectedEdge> edges;
    for (const Loop& loop : loops)
        for (std::size_t i = 0; i < loop.size(); ++i)
            edges.push_back({numberOf(loop[i]), numberOf(loop[(i + 1) % loop.size()])});
    std::vector<FilledTriangle> triangles = trianglesWithin(places, edges, Monitor());
    for (FilledTriangle& corners : triangles) {
        for (std::size_t k = 0; k < 3; ++k) edges.push_back({corners[(k + 1) % 3], corners[k]});
        for (std::int32_t& corner : corners) corner = used[corner];
    }
    return loopsOf(std::move(edges)).empty() ? triangles : std::vector<FilledTriangle>();
}

}  // namespace

FaceFiller::FaceFiller(const std::vector<Vec3>& points, const std::array<std::int32_t, 3>& corners)
    : points_(points), corners_(corners) {
    const Vec3 base = points[corners[1]] - points[corners[0]];
    const Vec3 side = points[corners[2]] - points[corners[0]];
    constexpr double longest = 60;
    const double scale = longest / std::max({length(base), length(side), 1e-300});
    shape_[1] = {std::max(1, roundToInt(length(base) * scale)), 0};
    shape_[2] = {roundToInt(dot(side, normalized(base)) * scale),
                 std::max(1, roundToInt(length(cross(side, normalized(base))) * scale))};
    for (std::size_t k = 0; k < 3; ++k)
        onEdges_.push_back({corners[k], {shape_[k][0] * wholeWeight, shape_[k][1] * wholeWeight}});
    std::ranges::sort(onEdges_);
}

void FaceFiller::setEdge(std::size_t k, std::span<const std::int32_t> between) {
    const Vec3& start = points_[corners_[k]];
    const double span = std::max(length(points_[corners_[(k + 1) % 3]] - start), 1e-300);
    const LatticePoint& from = shape_[k];
    const LatticePoint& to = shape_[(k + 1) % 3];
    std::int64_t weight = 0;
    for (auto left = std::ssize(between); const std::int32_t point : between) {
        weight = std::min(std::max(weight + 1, floorOf(length(points_[point] - start) / span * wholeWeight)),
                          wholeWeight - left--);
        onEdges_.push_back(
            {point,
             {from[0] * (wholeWeight - weight) + to[0] * weight, from[1] * (wholeWeight - weight) + to[1] * weight}});
    }
    std::ranges::sort(onEdges_);
}

LatticePoint FaceFiller::placeOf(std::int32_t point) const {
    const auto found = std::ranges::lower_bound(onEdges_, point, {}, &std::pair<std::int32_t, LatticePoint>::first);
    if (found != onEdges_.end() && found->first == point) return found->second;
    const Vec3 weights =
        weightsOfNearest({points_[corners_[0]], points_[corners_[1]], points_[corners_[2]]}, points_[point]);
    const std::int64_t second = 1 + floorOf(weights.y * (wholeWeight - 4));
    const std::int64_t third = 1 + floorOf(weights.z * (wholeWeight - 4));
    return {shape_[1][0] * second + shape_[2][0] * third, shape_[2][1] * third};
}

std::vector<std::array<std::int32_t, 3>> FaceFiller::fill(std::vector<DirectedEdge> edges) const {
    const std::vector<Loop> loops = loopsOf(std::move(edges));
    std::vector<FilledTriangle> triangles;
    constexpr std::size_t smallLoop = 5;
    if (loops.size() > 1 || (loops.size() == 1 && loops[0].size() > smallLoop))
        triangles = delaunayWithin(loops, [&](std::int32_t point) { return placeOf(point); });
    if (!triangles.empty()) return triangles;
    for (const Loop& loop : loops) {
        std::vector<Vec3> polygon;
        for (const std::int32_t point : loop) {
            const auto [x, y] = placeOf(point);
            polygon.push_back({double(x), double(y), 0});
        }
        for (const auto& [a, b, c] : triangulate(polygon)) triangles.push_back({loop[a], loop[b], loop[c]});
    }
    return triangles;
}

}  // namespace solidtex
