#include "surface/polycube/shell.h"

#include <unordered_map>
#include <utility>

#include "core/numeric.h"
#include "surface/polycube/subdivision.h"

namespace solidtex {
namespace {

void reverse(Shell::Facet& facet) {
    std::swap(facet.points[1], facet.points[2]);
    std::swap(facet.normals[1], facet.normals[2]);
    facet.reversed = !facet.reversed;
}

void windOutwards(Shell& shell) {
    Vec3 middle;
    for (const Vec3& point : shell.points) middle += point * (1 / double(shell.points.size()));
    double volume = 0;
    double agreeing = 0;
    for (const Shell::Facet& facet : shell.facets) {
        const auto [a, b, c] = facet.points;
        volume += dot(shell.points[a] - middle, cross(shell.points[b] - middle, shell.points[c] - middle));
        agreeing += facet.reversed ? -1 : 1;
    }
    // A flat sheet has no inside, so it keeps the model's winding.
    if ((std::abs(volume) > 1e-6 ? volume : agreeing) < 0) std::ranges::for_each(shell.facets, reverse);
}

}  // namespace

Shell::FlatFacet shapeOf(const std::array<Vec3, 3>& corners, double slack) {
    std::array<double, 3> sides{};
    for (int k = 0; k < 3; ++k) sides[k] = length(corners[(k + 1) % 3] - corners[k]);
    const double extra = slack * std::ranges::max(sides) + 1e-9;
    for (double& side : sides) side += extra;
    const double x = (square(sides[0]) + square(sides[2]) - square(sides[1])) / (2 * sides[0]);
    const double y = std::sqrt(std::max(square(sides[2]) - x * x, 1e-30));
    const Vec2 second{1 / sides[0], -x / (sides[0] * y)};
    const Vec2 third{0, 1 / y};
    return {{(second + third) * -1, second, third}, sides[0] * y / 2};
}

std::vector<Shell> shellsOf(const Mesh& mesh, const Vec3& origin, double cell, const Monitor& monitor) {
    const std::vector<std::int32_t> welded = weldedPositions(mesh);
    const std::vector<std::int32_t> partners = oppositeEdges(mesh, welded, Winding::Any);
    const auto startOf = [&](int side) { return welded[mesh.triangles[side / 3][side % 3].position]; };
    std::vector<Shell> shells;
    std::vector<bool> reached(mesh.triangles.size());
    for (int first = 0; first < std::ssize(mesh.triangles); ++first) {
        if (reached[first]) continue;
        Shell& shell = shells.emplace_back();
        std::unordered_map<std::int32_t, std::int32_t> pointOf;
        std::vector<std::pair<int, bool>> open{{first, false}};
        for (reached[first] = true; !open.empty();) {
            const auto [triangle, reversed] = open.back();
            open.pop_back();
            Shell::Facet& facet = shell.facets.emplace_back();
            for (int k = 0, side = 3 * triangle; k < 3; ++k, ++side) {
                const auto [point, isNew] = pointOf.try_emplace(startOf(side), std::int32_t(shell.points.size()));
                if (isNew) shell.points.push_back((mesh.positions[startOf(side)] - origin) * (1 / cell));
                facet.points[k] = point->second;
                facet.normals[k] = mesh.normals[mesh.triangles[triangle][k].normal];
                if (const int partner = partners[side]; partner != Corner::none && !reached[partner / 3]) {
                    reached[partner / 3] = true;
                    open.emplace_back(partner / 3, reversed != (startOf(partner) == startOf(side)));
                }
            }
            if (reversed) reverse(facet);
        }
        windOutwards(shell);
        subdivide(shell, monitor);
        constexpr double slack = 0.01;
        for (const Shell::Facet& facet : shell.facets)
            shell.shapes.push_back(shapeOf(
                {shell.points[facet.points[0]], shell.points[facet.points[1]], shell.points[facet.points[2]]}, slack));
    }
    return shells;
}

}  // namespace solidtex
