#include "scene/fine_surface.h"

#include <algorithm>
#include <numeric>

#include "core/numeric.h"
#include "core/parallel.h"

namespace solidtex {

FineSurface::FineSurface(CarvedMesh fine, const Mesh& light) : fine_(std::move(fine)), tree_(fine_.mesh) {
    const std::vector<Vec3>& positions = fine_.mesh.positions;
    std::vector<std::int32_t> unwelded(positions.size());
    std::iota(unwelded.begin(), unwelded.end(), 0);
    opposite_ = oppositeEdges(fine_.mesh, unwelded);
    const TriangleTree lightTree(light);
    std::vector<double> gaps;
    for (std::size_t i = 0; i < positions.size(); i += 1 + positions.size() / 4000)
        gaps.push_back(lightTree.nearest(positions[i], Bounds::endless).distance);
    std::ranges::sort(gaps);
    reach_ = 2 * gaps[gaps.size() * 98 / 100] + 1e-4 * boundsOf(light).longestSide();
}

FinePoint FineSurface::locate(const Vec3& place, const Vec3& normal, std::int32_t hint) const {
    const Mesh& mesh = fine_.mesh;
    const auto pointOf = [&](std::int32_t triangle, const Vec3& weights) {
        FinePoint point{triangle, weights};
        for (int k = 0; k < 3; ++k) {
            point.place += mesh.positions[mesh.triangles[triangle][k].position] * weights[k];
            point.normal += mesh.normals[mesh.triangles[triangle][k].normal] * weights[k];
        }
        point.normal = normalized(point.normal);
        return point;
    };
    // The next texel mostly lies over the same triangle or one beside it, and walking there is far quicker than a
    // search.
    constexpr int longestWalk = 4;
    for (int step = 0; step < longestWalk && hint != Corner::none; ++step) {
        const auto [a, b, c] = mesh.positionsOf(mesh.triangles[hint]);
        const Vec3 sides{dot(normal, cross(b - place, c - place)), dot(normal, cross(c - place, a - place)),
                         dot(normal, cross(a - place, b - place))};
        const double facing = sides.x + sides.y + sides.z;
        if (facing <= 0 || std::abs(dot(a - place, cross(b - place, c - place))) > 0.5 * reach_ * facing) break;
        const int least = bestOf({0, 1, 2}, [&](int k) { return -sides[k]; });
        if (sides[least] >= 0) return pointOf(hint, sides * (1 / facing));
        const std::int32_t edge = opposite_[3 * hint + (least + 1) % 3];
        hint = edge == Corner::none ? Corner::none : edge / 3;
    }
    // Faces that are met from behind belong to the next piece, or to the far side of a thin wall.
    std::optional<RayHit> best;
    tree_.forEachHit(place + normal * reach_, normal * -1, 2 * reach_, [&](const RayHit& hit) {
        if (!hit.leaves && (!best || std::abs(hit.distance - reach_) < std::abs(best->distance - reach_))) best = hit;
    });
    if (best) return pointOf(best->triangle, best->weights);
    const NearestPoint nearest = tree_.nearest(place, Bounds::endless);
    FinePoint point = pointOf(nearest.triangle, nearest.weights);
    if (dot(point.normal, normal) < 0) point.normal = normal;
    return point;
}

}  // namespace solidtex
