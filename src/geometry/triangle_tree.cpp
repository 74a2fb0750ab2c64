#include "geometry/triangle_tree.h"

#include <utility>

#include "core/numeric.h"
#include "core/parallel.h"

namespace solidtex {
namespace {

constexpr std::size_t trianglesInLeaf = 4;

inline double squaredDistanceTo(const Bounds& box, const Vec3& point) {
    const auto gap = [](double least, double at, double greatest) {
        return square(at - std::min(std::max(at, least), greatest));
    };
    return gap(box.least.x, point.x, box.greatest.x) + gap(box.least.y, point.y, box.greatest.y) +
           gap(box.least.z, point.z, box.greatest.z);
}

}  // namespace

Vec3 weightsOfNearest(const std::array<Vec3, 3>& triangle, const Vec3& point) {
    const Vec3 normal = cross(triangle[1] - triangle[0], triangle[2] - triangle[0]);
    Vec3 weights;
    for (int k = 0; k < 3; ++k)
        weights[k] = dot(normal, cross(triangle[(k + 1) % 3] - point, triangle[(k + 2) % 3] - point));
    const double sum = weights.x + weights.y + weights.z;
    if (sum > 0 && std::min({weights.x, weights.y, weights.z}) >= 0) return weights * (1 / sum);
    // It does not lie over the face, so the nearest point is on an edge.
    double least = Bounds::endless;
    for (int k = 0; k < 3; ++k) {
        const Vec3 edge = triangle[(k + 1) % 3] - triangle[k];
        const double share =
            edge == Vec3() ? 0 : std::clamp(dot(point - triangle[k], edge) / dot(edge, edge), 0.0, 1.0);
        const Vec3 gap = triangle[k] + edge * share - point;
        if (dot(gap, gap) >= least) continue;
        least = dot(gap, gap);
        weights = unitAlong(k) * (1 - share) + unitAlong((k + 1) % 3) * share;
    }
    return weights;
}

TriangleTree::TriangleTree(const Mesh& mesh)
    : TriangleTree(mesh.triangles.size(), [&](std::size_t t) { return mesh.positionsOf(mesh.triangles[t]); }) {}

TriangleTree::TriangleTree(std::size_t count, const std::function<std::array<Vec3, 3>(std::size_t)>& cornersOf) {
    entries_.reserve(count);
    for (std::size_t t = 0; t < count; ++t) entries_.push_back({cornersOf(t), std::int32_t(t)});
    std::size_t nodes = 2;
    for (std::size_t size = count; size > trianglesInLeaf; size = (size + 1) / 2) nodes *= 2;
    boxes_.resize(nodes);
    build(1, entries_);
}

template <class Enters, class Visit>
void TriangleTree::walk(std::size_t node, std::span<const Entry> entries, const Enters& enters,
                        const Visit& visit) const {
    if (!enters(boxes_[node])) return;
    if (entries.size() <= trianglesInLeaf) {
        for (const Entry& entry : entries) visit(entry);
        return;
    }
    walk(2 * node, entries.first(entries.size() / 2), enters, visit);
    walk(2 * node + 1, entries.subspan(entries.size() / 2), enters, visit);
}

void TriangleTree::forEachNear(const Bounds& box, const std::function<void(std::int32_t)>& visit) const {
    walk(
        1, entries_, [&](const Bounds& other) { return other.overlaps(box); },
        [&](const Entry& entry) { visit(entry.triangle); });
}

void TriangleTree::forEachHit(const Vec3& start, const Vec3& direction, double reach,
                              const std::function<void(const RayHit&)>& visit) const {
    Vec3 inverse;
    for (int axis = 0; axis < 3; ++axis) inverse[axis] = direction[axis] == 0 ? 1e200 : 1 / direction[axis];
    const auto enters = [&](const Bounds& box) {
        double first = 0;
        double last = reach;
        for (int axis = 0; axis < 3; ++axis) {
            const double low = (box.least[axis] - start[axis]) * inverse[axis];
            const double high = (box.greatest[axis] - start[axis]) * inverse[axis];
            first = std::max(first, std::min(low, high));
            last = std::min(last, std::max(low, high));
        }
        return first <= last;
    };
    walk(1, entries_, enters, [&](const Entry& entry) {
        const std::array corners{entry.corners[0] - start, entry.corners[1] - start, entry.corners[2] - start};
        Vec3 sides;
        for (int k = 0; k < 3; ++k) sides[k] = dot(direction, cross(corners[(k + 1) % 3], corners[(k + 2) % 3]));
        const double facing = sides.x + sides.y + sides.z;
        if (facing == 0 || std::min({sides.x * facing, sides.y * facing, sides.z * facing}) < 0) return;
        const double distance = dot(corners[0], cross(corners[1], corners[2])) / facing;
        if (distance >= 0 && distance <= reach) visit({distance, entry.triangle, sides * (1 / facing), facing > 0});
    });
}

int TriangleTree::windingAt(const Vec3& point) const {
    // No model is likely to have an edge in this direction.
    constexpr Vec3 oddDirection{0.2317041, 0.1360917, 0.9632153};
    int winding = 0;
    forEachHit(point, oddDirection, Bounds::endless, [&](const RayHit& hit) { winding += hit.leaves ? 1 : -1; });
    return winding;
}

void TriangleTree::build(std::size_t node, std::span<Entry> entries) {
    const auto middleOf = [](const Entry& entry) { return entry.corners[0] + entry.corners[1] + entry.corners[2]; };
    if (entries.size() <= trianglesInLeaf) {
        for (const Entry& entry : entries)
            for (const Vec3& corner : entry.corners) boxes_[node].include(corner);
        return;
    }
    // A few of them tell well enough which way they spread.
    Bounds middles;
    for (std::size_t i = 0; i < entries.size(); i += 1 + entries.size() / 32) middles.include(middleOf(entries[i]));
    const int axis = bestOf({0, 1, 2}, [&](int k) { return middles.size()[k]; });
    const std::size_t half = entries.size() / 2;
    std::ranges::nth_element(entries, entries.begin() + std::ptrdiff_t(half), {},
                             [&](const Entry& entry) { return std::pair(middleOf(entry)[axis], entry.triangle); });
    constexpr std::size_t worthAThread = 20'000;
    if (half > worthAThread) {
        runAlongside([&] { build(2 * node, entries.first(half)); },
                     [&] { build(2 * node + 1, entries.subspan(half)); });
    } else {
        build(2 * node, entries.first(half));
        build(2 * node + 1, entries.subspan(half));
    }
    boxes_[node] = boxes_[2 * node];
    for (const Vec3& corner : {boxes_[2 * node + 1].least, boxes_[2 * node + 1].greatest}) boxes_[node].include(corner);
}

NearestPoint TriangleTree::nearest(const Vec3& point, double reach) const {
    NearestPoint best{reach};
    search(1, entries_, point, best);
    return best;
}

void TriangleTree::search(std::size_t node, std::span<const Entry> entries, const Vec3& point,
                          NearestPoint& best) const {
    if (squaredDistanceTo(boxes_[node], point) > square(best.distance)) return;
    if (entries.size() <= trianglesInLeaf) {
        for (const auto& [corners, triangle] : entries) {
            Bounds box;
            for (const Vec3& corner : corners) box.include(corner);
            if (squaredDistanceTo(box, point) > square(best.distance)) continue;
            const Vec3 weights = weightsOfNearest(corners, point);
            const double distance =
                length(corners[0] * weights.x + corners[1] * weights.y + corners[2] * weights.z - point);
            if (std::pair(distance, triangle) < std::pair(best.distance, best.triangle))
                best = {distance, triangle, weights};
        }
        return;
    }
    const std::array halves{entries.first(entries.size() / 2), entries.subspan(entries.size() / 2)};
    const std::size_t nearer =
        squaredDistanceTo(boxes_[2 * node + 1], point) < squaredDistanceTo(boxes_[2 * node], point) ? 1 : 0;
    for (const std::size_t side : {nearer, 1 - nearer}) search(2 * node + side, halves[side], point, best);
}

}  // namespace solidtex
