// A tree of boxes round a mesh's triangles, for the nearest point of its surface, and for rays.
//   Ericson, "Real-Time Collision Detection", 2004, chapters 5 and 6.

#pragma once

#include <functional>
#include <span>

#include "geometry/mesh.h"

namespace solidtex {

/// The barycentric weights of the triangle's point that is nearest to another.
Vec3 weightsOfNearest(const std::array<Vec3, 3>& triangle, const Vec3& point);

struct NearestPoint {
    double distance;
    std::int32_t triangle = Corner::none;
    Vec3 weights = {};
};

/// Where a ray passes through a triangle.
struct RayHit {
    double distance;  ///< In lengths of the ray's direction.
    std::int32_t triangle;
    Vec3 weights;
    bool leaves;  ///< It meets the triangle's back.
};

/// Any thread may ask.
class TriangleTree {
public:
    explicit TriangleTree(const Mesh& mesh);
    /// `cornersOf` gives the places of each triangle below `count`.
    TriangleTree(std::size_t count, const std::function<std::array<Vec3, 3>(std::size_t)>& cornersOf);

    /// If no triangle is nearer than `reach`, it has none, and that distance.
    NearestPoint nearest(const Vec3& point, double reach) const;

    /// Visits every triangle that overlaps the box, and some that are only near it.
    void forEachNear(const Bounds& box, const std::function<void(std::int32_t)>& visit) const;

    /// Visits, in no order, the hits from `start` to `start + direction * reach`.
    void forEachHit(const Vec3& start, const Vec3& direction, double reach,
                    const std::function<void(const RayHit&)>& visit) const;

    /// How many times a closed surface winds round a point: 1 inside it, and 0 outside.
    int windingAt(const Vec3& point) const;

private:
    struct Entry {
        std::array<Vec3, 3> corners;
        std::int32_t triangle;
    };

    void build(std::size_t node, std::span<Entry> entries);
    template <class Enters, class Visit>
    void walk(std::size_t node, std::span<const Entry> entries, const Enters& enters, const Visit& visit) const;
    void search(std::size_t node, std::span<const Entry> entries, const Vec3& point, NearestPoint& best) const;

    std::vector<Entry> entries_;
    std::vector<Bounds> boxes_;  ///< Node n has the halves 2n and 2n + 1, and the root is 1.
};

}  // namespace solidtex
