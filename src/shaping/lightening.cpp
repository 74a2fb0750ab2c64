#include "shaping/lightening.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "core/numeric.h"
#include "geometry/simplifying.h"

namespace solidtex {
namespace {

/// For each position, the first at the same place, in any part.
std::vector<std::int32_t> weldedAcrossParts(const Mesh& mesh) {
    const Bounds bounds = boundsOf(mesh);
    // A cut gives the two sides of a break the same corners only up to rounding.
    const double scale = 0.937e9 / bounds.longestSide();
    std::vector<std::pair<std::array<std::int64_t, 3>, std::int32_t>> sorted;
    for (const Vec3& position : mesh.positions) {
        const Vec3 place = (position - bounds.least) * scale;
        sorted.push_back(
            {{floorOf(place.x + 0.4), floorOf(place.y + 0.4), floorOf(place.z + 0.4)}, std::int32_t(sorted.size())});
    }
    std::ranges::sort(sorted);
    std::vector<std::int32_t> welded(sorted.size());
    for (std::size_t i = 0; i < sorted.size(); ++i)
        welded[sorted[i].second] =
            i > 0 && sorted[i].first == sorted[i - 1].first ? welded[sorted[i - 1].second] : sorted[i].second;
    return welded;
}

/// An error counts by the size of the piece that it is in, or a loose brick would be crushed to spare a slab.
std::vector<double> weightsOfPoints(const Mesh& mesh, std::span<const std::int32_t> welded) {
    std::vector<double> weights(mesh.positions.size(), 1);
    const double whole = areaOf(mesh) / double(std::max<std::size_t>(1, mesh.parts.size()));
    for (std::size_t part = 0; part < mesh.parts.size(); ++part) {
        const auto triangles =
            std::span(mesh.triangles)
                .subspan(mesh.parts[part].firstTriangle, mesh.endOfPart(part) - mesh.parts[part].firstTriangle);
        double area = 1e-3 * whole;
        for (const Triangle& triangle : triangles) area += length(mesh.areaVector(triangle));
        for (const Triangle& triangle : triangles)
            for (const Corner& corner : triangle)
                weights[welded[corner.position]] = std::max(weights[welded[corner.position]], 1.5 * whole / area);
    }
    return weights;
}

}  // namespace

CarvedMesh lightened(const CarvedMesh& fine, std::size_t triangles,
                     const std::function<TriangleRole(std::size_t)>& roleOf, const Monitor& monitor) {
    const Mesh& mesh = fine.mesh;
    const std::vector<std::int32_t> welded = weldedAcrossParts(mesh);
    // A wedge is named by its part, its group, and the values of its normal and its UV.
    std::map<std::array<double, 7>, std::int32_t> wedges;
    std::vector<Corner> cornerOfWedge;
    std::vector<WedgedFace> faces;
    faces.reserve(mesh.triangles.size());
    auto entry = wedges.end();
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
        const auto [group, keepsCorners] = roleOf(t);
        WedgedFace face{{}, {}, std::int32_t(mesh.partOf(t)), std::int32_t(t)};
        for (std::size_t k = 0; k < 3; ++k) {
            const Corner corner = keepsCorners ? mesh.triangles[t][k] : Corner();
            const Vec3 normal = corner.normal == Corner::none ? Vec3() : mesh.normals[corner.normal];
            const Vec2 uv = corner.uv == Corner::none ? Vec2() : mesh.uvs[corner.uv];
            const std::array name{double(face.shell), double(group), normal.x, normal.y, normal.z, uv.x, uv.y};
            if (entry == wedges.end() || entry->first != name)
                entry = wedges.try_emplace(name, std::int32_t(wedges.size())).first;
            if (wedges.size() > cornerOfWedge.size()) cornerOfWedge.push_back(corner);
            std::tie(face.points[k], face.wedges[k]) = std::pair(welded[mesh.triangles[t][k].position], entry->second);
        }
        if (const auto [a, b, c] = face.points; a != b && b != c && c != a) faces.push_back(face);
    }
    const std::vector<double> weights = weightsOfPoints(mesh, welded);
    faces = simplified(mesh.positions, std::move(faces), {.faces = triangles, .weights = weights, .staysApart = true},
                       monitor);

    CarvedMesh light{mesh};
    std::vector<bool> isLeft(mesh.triangles.size());
    std::map<std::pair<std::int32_t, std::int32_t>, std::int32_t> positions;
    Mesh& result = light.mesh;
    result.positions.clear();
    result.colours.clear();
    result.secondUvs.clear();
    for (const WedgedFace& face : faces) {
        isLeft[face.tag] = true;
        for (std::size_t k = 0; k < 3; ++k) {
            const auto [position, isNew] =
                positions.try_emplace({face.shell, face.points[k]}, std::int32_t(positions.size()));
            if (isNew) result.positions.push_back(mesh.positions[face.points[k]]);
            result.triangles[face.tag][k] = {position->second, cornerOfWedge[face.wedges[k]].normal,
                                             cornerOfWedge[face.wedges[k]].uv};
        }
        light.sources.push_back(fine.sources[face.tag]);
        light.kinds.push_back(fine.kinds[face.tag]);
    }
    keepTriangles(result, isLeft);
    completeNormals(result);
    dropUnusedVertices(result);
    return light;
}

}  // namespace solidtex
