#include "shaping/wear/depth_gauge.h"

#include <algorithm>

namespace solidtex {
namespace {

TriangleTree treeOfAll(std::span<const Body> bodies) {
    std::vector<std::array<Vec3, 3>> corners;
    for (const Body& body : bodies)
        for (const BodyFace& face : body.faces) corners.push_back(cornersOf(body, face));
    return {corners.size(), [&](std::size_t face) { return corners[face]; }};
}

/// Returns whether there were any.
bool dropBaseFaces(ExposedSurface& surface, const Bounds& bounds) {
    const Mesh& mesh = surface.mesh;
    std::vector<bool> kept(mesh.triangles.size());
    std::size_t count = 0;
    for (std::size_t t = 0; t < kept.size(); ++t) {
        const auto isHigh = [&](const Vec3& corner) { return corner.y > bounds.least.y + 1e-3 * bounds.longestSide(); };
        kept[t] = std::ranges::any_of(mesh.positionsOf(mesh.triangles[t]), isHigh) ||
                  normalized(mesh.areaVector(mesh.triangles[t])).y > -0.9995;
        if (kept[t]) surface.faces[count++] = surface.faces[t];
    }
    surface.faces.resize(count);
    keepTriangles(surface.mesh, kept);
    return count < kept.size();
}

}  // namespace

DepthGauge::DepthGauge(std::span<const Body> bodies, bool keepsBase, const Monitor& monitor)
    : bounds_(boundsOf(bodies)),
      surface_(exposedSurfaceOf(bodies, ExposedFaces::All, monitor)),
      exposed_([&] {
          if (keepsBase && dropBaseFaces(surface_, bounds_)) base_ = bounds_.least.y;
          return TriangleTree(surface_.mesh);
      }()),
      all_(treeOfAll(bodies)) {}

DepthGauge::Reading DepthGauge::withSign(const Vec3& place, double reach, bool inside) const {
    const NearestPoint nearest = exposed_.nearest(place, reach);
    const double sign = inside ? 1 : -1;
    if (nearest.triangle == Corner::none) return {sign * reach, {}, Corner::none};
    const auto [a, b, c] = surface_.mesh.positionsOf(surface_.mesh.triangles[nearest.triangle]);
    const Vec3 away = place - (a * nearest.weights.x + b * nearest.weights.y + c * nearest.weights.z);
    const bool isOnSurface = nearest.distance < 1e-9 * bounds_.longestSide();
    return {sign * nearest.distance, isOnSurface ? normalized(cross(c - a, b - a)) : normalized(away) * sign,
            nearest.triangle};
}

}  // namespace solidtex
