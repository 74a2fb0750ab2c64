#include "scene/fine_surface.h"

#include <algorithm>

namespace solidtex {

FineSurface::FineSurface(CarvedMesh fine, const Mesh& light) : fine_(std::move(fine)), tree_(fine_.mesh) {
    const TriangleTree lightTree(light);
    const std::vector<Vec3>& positions = fine_.mesh.positions;
    std::vector<double> gaps;
    for (std::size_t i = 0; i < positions.size(); i += 1 + positions.size() / 4000)
        gaps.push_back(lightTree.nearest(positions[i], Bounds::endless).distance);
    std::ranges::sort(gaps);
    reach_ = 2 * gaps[gaps.size() * 98 / 100] + 1e-4 * boundsOf(light).longestSide();
}

Shader FineSurface::seenFromLight(Shader shader, const Affine& solidFromMesh, bool servesAnyPlace) const {
    const Affine meshFromSolid = solidFromMesh.inverse().value_or(Affine());
    return [=, this, shader = std::move(shader)](std::span<const SurfacePoint> points, bool withRelief,
                                                 std::span<Appearance> results) {
        std::vector<SurfacePoint> moved(points.begin(), points.end());
        std::vector<Vec2> slopes(points.size());
        for (std::size_t i = 0; i < points.size(); ++i) {
            SurfacePoint& point = moved[i];
            const std::array tangents{normalized(meshFromSolid.direction(point.tangents[0])),
                                      normalized(meshFromSolid.direction(point.tangents[1]))};
            Vec3 normal = cross(tangents[0], tangents[1]);
            if (dot(normal, meshFromSolid.normal(point.normal)) < 0) normal = normal * -1;
            const Vec3 start = meshFromSolid.point(point.place) + normal * reach_;
            // Faces that are met from behind belong to the next piece, or to the far side of a thin wall.
            std::optional<RayHit> best;
            tree_.forEachHit(start, normal * -1, 2 * reach_, [&](const RayHit& hit) {
                if (!hit.leaves && (!best || std::abs(hit.distance - reach_) < std::abs(best->distance - reach_)))
                    best = hit;
            });
            if (!best) continue;
            Vec3 fineNormal;
            for (int k = 0; k < 3; ++k)
                fineNormal += fine_.mesh.normals[fine_.mesh.triangles[best->triangle][k].normal] * best->weights[k];
            constexpr double steepest = 0.25;
            slopes[i] = Vec2{dot(fineNormal, tangents[0]), dot(fineNormal, tangents[1])} *
                        (-1 / std::max(steepest, dot(fineNormal, normal)));
            if (point.isBrokenOpen() == fine_.isInner(best->triangle)) point.face = fine_.kinds[best->triangle];
            if (!servesAnyPlace) continue;
            point.place = solidFromMesh.point(start - normal * best->distance);
            point.normal = solidFromMesh.normal(fineNormal);
        }
        shader(moved, withRelief, results);
        for (std::size_t i = 0; i < points.size(); ++i) results[i].slope = results[i].slope + slopes[i];
    };
}

}  // namespace solidtex
