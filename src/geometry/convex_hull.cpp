#include "geometry/convex_hull.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace solidtex {
namespace {

struct HullFace {
    std::array<std::int32_t, 3> corners;
    Vec3 normal;
    std::vector<std::int32_t> beyond = {};  ///< Points that are still outside it.
    std::pair<double, std::int32_t> farthest = {};
};

class HullBuilder {
public:
    explicit HullBuilder(std::span<const Vec3> points) : points_(points) {}

    ConvexHull build(int mostPoints) {
        if (!startWithTetrahedron()) return {};
        for (int count = 4; count < mostPoints; ++count) {
            const auto [height, point] = std::ranges::max_element(faces_, {}, &HullFace::farthest)->farthest;
            if (height == 0) break;
            addCorner(point);
        }
        ConvexHull hull;
        std::map<std::int32_t, std::int32_t> numbers;
        for (const HullFace& face : faces_)
            for (std::int32_t& corner : hull.faces.emplace_back(face.corners)) {
                const auto [entry, isNew] = numbers.try_emplace(corner, std::int32_t(numbers.size()));
                if (isNew) hull.points.push_back(points_[corner]);
                corner = entry->second;
            }
        return hull;
    }

private:
    template <class Measure>
    std::int32_t farthestBy(const Measure& measure) const {
        return std::int32_t(std::ranges::max_element(points_, {}, measure) - points_.begin());
    }

    double heightOver(const HullFace& face, std::int32_t point) const {
        return dot(face.normal, points_[point] - points_[face.corners[0]]);
    }

    void addFace(std::int32_t a, std::int32_t b, std::int32_t c) {
        faces_.push_back({{a, b, c}, normalized(cross(points_[b] - points_[a], points_[c] - points_[a]))});
    }

    bool startWithTetrahedron() {
        if (points_.size() < 4) return false;
        const std::int32_t a = farthestBy([&](const Vec3& p) { return length(p - points_[0]); });
        std::int32_t b = farthestBy([&](const Vec3& p) { return length(p - points_[a]); });
        const Vec3 edge = points_[b] - points_[a];
        std::int32_t c = farthestBy([&](const Vec3& p) { return length(cross(p - points_[a], edge)); });
        const Vec3 normal = normalized(cross(edge, points_[c] - points_[a]));
        const std::int32_t d = farthestBy([&](const Vec3& p) { return std::abs(dot(p - points_[a], normal)); });
        const double height = dot(points_[d] - points_[a], normal);
        size_ = length(edge);
        if (!(std::abs(height) > 1e-6 * size_)) return false;
        if (height > 0) std::swap(b, c);
        for (const auto& [first, second, third] : {std::array{a, b, c}, {b, a, d}, {c, b, d}, {a, c, d}})
            addFace(first, second, third);
        std::vector<std::int32_t> all(points_.size());
        std::iota(all.begin(), all.end(), 0);
        handOut(all, faces_);
        return true;
    }

    void handOut(std::span<const std::int32_t> points, std::span<HullFace> faces) const {
        // A point that is hardly outside would only make slivers.
        const double least = 1e-3 * size_;
        for (const std::int32_t point : points)
            for (HullFace& face : faces)
                if (const double height = heightOver(face, point); height > least) {
                    face.beyond.push_back(point);
                    face.farthest = std::max(face.farthest, std::pair(height, point));
                    break;
                }
    }

    void addCorner(std::int32_t point) {
        const auto seen = std::stable_partition(faces_.begin(), faces_.end(), [&](const HullFace& face) {
            return heightOver(face, point) < 1e-10 * size_;
        });
        std::vector<std::array<std::int32_t, 2>> edges;
        std::vector<std::int32_t> orphans;
        for (const HullFace& face : std::span(seen, faces_.end())) {
            for (std::size_t k = 0; k < 3; ++k) edges.push_back({face.corners[k], face.corners[(k + 1) % 3]});
            orphans.insert(orphans.end(), face.beyond.begin(), face.beyond.end());
        }
        faces_.erase(seen, faces_.end());
        const std::size_t kept = faces_.size();
        for (const auto& [from, to] : edges)
            if (std::ranges::count(edges, std::array{to, from}) == 0) addFace(from, to, point);
        handOut(orphans, std::span(faces_).subspan(kept));
    }

    std::span<const Vec3> points_;
    double size_ = 0;
    std::vector<HullFace> faces_;
};

}  // namespace

double ConvexHull::volume() const {
    double sum = 0;
    for (const auto& [a, b, c] : faces)
        sum += dot(points[a] - points[0], cross(points[b] - points[0], points[c] - points[0])) / 6;
    return sum;
}

ConvexHull convexHullOf(std::span<const Vec3> points, int mostPoints) {
    return HullBuilder(points).build(mostPoints);
}

}  // namespace solidtex
