#include "shaping/colliders.h"

#include <algorithm>

#include "geometry/cut/cutaway.h"

namespace solidtex {
namespace {

/// Unity takes 255 triangles, and Godot and PhysX are quickest with 64 corners or fewer.
constexpr int mostCorners = 64;
constexpr int cornersOfTrial = 24;
/// A hollow that is shallower than this share of the piece's length is bridged.
constexpr double shallowHollow = 0.06;

using Soup = std::vector<std::array<Vec3, 3>>;

ConvexHull hullOfSoup(const Soup& soup, int corners) {
    std::vector<Vec3> points;
    for (const auto& triangle : soup) points.insert(points.end(), triangle.begin(), triangle.end());
    return convexHullOf(points, corners);
}

Soup soupBelow(const Soup& soup, const Plane& plane) {
    Soup below;
    for (const auto& triangle : soup) {
        std::array<Vec3, 4> kept;
        std::size_t count = 0;
        for (std::size_t k = 0; k < 3; ++k) {
            const Vec3& next = triangle[(k + 1) % 3];
            const double from = plane.heightOf(triangle[k]);
            const double to = plane.heightOf(next);
            if (from < 0) kept[count++] = triangle[k];
            if ((from < 0) != (to < 0)) kept[count++] = triangle[k] + (next - triangle[k]) * (from / (from - to));
        }
        for (std::size_t k = 2; k < count; ++k) below.push_back({kept[0], kept[k - 1], kept[k]});
    }
    return below;
}

/// Some of a piece's surface, with its hull. `deepest` is the point of the surface that lies farthest inside the hull.
struct HulledPart {
    Soup soup;
    ConvexHull hull;
    double depth = 0;
    Vec3 deepest = {};

    explicit HulledPart(Soup triangles) : soup(std::move(triangles)), hull(hullOfSoup(soup, mostCorners)) {
        std::vector<Plane> planes;
        for (const auto& [a, b, c] : hull.faces) {
            const Vec3 normal = normalized(cross(hull.points[b] - hull.points[a], hull.points[c] - hull.points[a]));
            planes.push_back({normal, dot(normal, hull.points[a])});
        }
        for (const auto& [a, b, c] : soup)
            for (const Vec3& place : {a, (a + b) * 0.5, (b + c) * 0.5, (c + a) * 0.5}) {
                double least = planes.empty() ? 0 : Bounds::endless;
                for (auto plane = planes.begin(); plane != planes.end() && least > depth; ++plane)
                    least = std::min(least, -plane->heightOf(place));
                if (least > depth) std::tie(depth, deepest) = std::pair(least, place);
            }
    }
};

/// Three axes that lie along the largest faces, which for brickwork are those of its joints.
std::array<Vec3, 3> frameOfSoup(const Soup& soup) {
    const auto largestAcross = [&](const Vec3& barred) {
        Vec3 best;
        for (const auto& [a, b, c] : soup)
            if (const Vec3 area = cross(b - a, c - a);
                std::abs(dot(area, barred)) < 0.3 * length(area) && length(area) > length(best))
                best = area;
        return best == Vec3() ? perpendicularTo(barred) : normalized(best - barred * dot(best, barred));
    };
    const Vec3 first = largestAcross({});
    const Vec3 second = largestAcross(first);
    return {first, second, cross(first, second)};
}

/// Of a few planes, the one whose two hulls are smallest. A narrow gap keeps each face that lies in the plane out of
/// both.
std::array<Soup, 2> bestHalvesOf(const HulledPart& part, const std::array<Vec3, 3>& frame, double gap) {
    std::array<Soup, 2> best;
    double least = Bounds::endless;
    for (const Vec3& axis : frame) {
        Bounds extent;
        for (const Vec3& point : part.hull.points) extent.include(Vec2{dot(point, axis), 0});
        for (const double level : {extent.centre().x, dot(part.deepest, axis)}) {
            std::array halves{soupBelow(part.soup, {axis, level - gap}),
                              soupBelow(part.soup, {axis * -1, -level - gap})};
            const std::array volumes{hullOfSoup(halves[0], cornersOfTrial).volume(),
                                     hullOfSoup(halves[1], cornersOfTrial).volume()};
            // No single plane shrinks the hull of a tube, so an even split across a long side is preferred.
            const double cost = volumes[0] + volumes[1] +
                                0.1 * std::max(volumes[0], volumes[1]) * (1 + part.depth / (extent.size().x + gap));
            if (std::min(volumes[0], volumes[1]) > 0 && cost < least)
                std::tie(best, least) = std::pair(std::move(halves), cost);
        }
    }
    return best;
}

}  // namespace

std::vector<ConvexHull> hullsOf(std::span<const Body> bodies, int most) {
    std::vector<Soup> soups;
    Bounds bounds;
    for (const Body& body : bodies) {
        if (body.isSheet) continue;
        // The bodies of a piece start with a hull each, unless they are too many.
        if (soups.empty() || std::ssize(bodies) <= most) soups.emplace_back();
        for (const BodyFace& face : body.faces) soups.back().push_back(cornersOf(body, face));
        for (const Vec3& point : body.points) bounds.include(point);
    }
    std::vector<HulledPart> parts(soups.begin(), soups.end());
    while (!parts.empty() && std::ssize(parts) < most) {
        HulledPart& worst = *std::ranges::max_element(parts, {}, &HulledPart::depth);
        if (worst.depth < shallowHollow * bounds.longestSide()) break;
        auto [below, above] = bestHalvesOf(worst, frameOfSoup(worst.soup), 2e-3 * bounds.longestSide());
        worst.depth = 0;
        if (below.empty()) continue;
        worst = HulledPart(std::move(below));
        parts.emplace_back(std::move(above));
    }
    std::vector<ConvexHull> hulls;
    for (HulledPart& part : parts)
        if (!part.hull.faces.empty()) hulls.push_back(std::move(part.hull));
    return hulls;
}

}  // namespace solidtex
