#include "geometry/cut/exposed_surface.h"

#include "core/numeric.h"
#include "geometry/triangle_tree.h"

namespace solidtex {
namespace {

using Corners = std::array<Vec3, 3>;

/// A body that may bury the faces of others.
class Burier {
public:
    explicit Burier(const Body& body) : body_(body), tree_(treeOf(body)) {}

    /// It is negative within the body.
    double distanceTo(const Vec3& point) const {
        const NearestPoint nearest = tree_.nearest(point, Bounds::endless);
        const BodyFace& face = body_.faces[nearest.triangle];
        const auto [a, b, c] = cornersOf(body_, face);
        const Vec3 away = point - (a * nearest.weights.x + b * nearest.weights.y + c * nearest.weights.z);
        // Outside a sharp edge, a point may lie a little behind one of the two faces.
        return dot(normalized(away), normalized(areaVectorOf(body_, face))) < -0.5 ? -nearest.distance
                                                                                   : nearest.distance;
    }

private:
    const Body& body_;
    TriangleTree tree_;
};

/// A triangle that is near another body's surface is halved until its parts are not, or are small.
void addExposed(const Corners& corners, const ExposedFace& source, std::span<const Burier* const> others,
                double smallEnough, ExposedSurface& exposed) {
    const auto& [a, b, c] = corners;
    const Vec3 middle = (a + b + c) * (1.0 / 3);
    const double radius = std::max({length(a - middle), length(b - middle), length(c - middle)});
    const Vec3 justOutside = middle + normalized(cross(b - a, c - a)) * (smallEnough / 50);
    std::vector<const Burier*> near;
    for (const Burier* other : others) {
        const double distance = other->distanceTo(justOutside);
        if (distance < (radius < smallEnough ? 0 : -radius)) return;
        if (distance < radius) near.push_back(other);
    }
    if (near.empty() || radius < smallEnough) {
        const auto first = std::int32_t(exposed.mesh.positions.size());
        exposed.mesh.positions.insert(exposed.mesh.positions.end(), corners.begin(), corners.end());
        exposed.mesh.triangles.push_back({{{first}, {first + 1}, {first + 2}}});
        exposed.faces.push_back(source);
        return;
    }
    const int longest = bestOf({0, 1, 2}, [&](int k) { return length(corners[k] - corners[(k + 1) % 3]); });
    for (const int moved : {longest, (longest + 1) % 3}) {
        Corners half = corners;
        half[moved] = (corners[longest] + corners[(longest + 1) % 3]) * 0.5;
        addExposed(half, source, near, smallEnough, exposed);
    }
}

}  // namespace

ExposedSurface exposedSurfaceOf(std::span<const Body> bodies, ExposedFaces wanted, const Monitor& monitor) {
    const double smallEnough = boundsOf(bodies).longestSide() / 100;
    std::vector<Bounds> boxes(bodies.size());
    std::ranges::transform(bodies, boxes.begin(),
                           [&](const Body& body) { return boundsOf(body).widened(smallEnough / 10); });
    std::vector<std::optional<Burier>> buriers(bodies.size());
    ExposedSurface exposed;
    for (std::size_t own = 0; own < bodies.size(); ++own) {
        std::vector<std::size_t> neighbours;
        for (std::size_t other = 0; other < bodies.size(); ++other)
            if (other != own && !bodies[other].isSheet && boxes[other].overlaps(boxes[own]))
                neighbours.push_back(other);
        for (const BodyFace& face : bodies[own].faces) {
            monitor.throwIfStopped();
            Corners corners;
            Bounds box;
            for (std::size_t k = 0; k < 3; ++k) box.include(corners[k] = bodies[own].points[face.corners[k]]);
            std::vector<const Burier*> others;
            for (const std::size_t other : neighbours)
                if (std::optional<Burier>& burier = buriers[other]; boxes[other].overlaps(box))
                    others.push_back(burier ? &*burier : &burier.emplace(bodies[other]));
            if (wanted == ExposedFaces::All || face.kind == FaceKind::Outer)
                addExposed(corners, {own, face.source, face.kind}, others, smallEnough, exposed);
        }
    }
    return exposed;
}

}  // namespace solidtex
