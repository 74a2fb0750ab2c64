#include "shaping/wear/worn_model.h"

#include <algorithm>

#include "core/directions.h"
#include "core/parallel.h"
#include "geometry/vertex_data.h"

namespace solidtex {
namespace {

/// Not normalised. A lattice's triangles are of about one size, so each counts by its area.
std::vector<Vec3> normalsAtPositions(const Mesh& mesh) {
    std::vector<Vec3> normals(mesh.positions.size());
    for (const Triangle& triangle : mesh.triangles) {
        const Vec3 area = mesh.areaVector(triangle);
        for (const Corner& corner : triangle) normals[corner.position] += area;
    }
    return normals;
}

/// The UV that a triangle's plane has at a place, also beyond its edges.
Vec2 extendedUvAt(const Mesh& mesh, const Triangle& triangle, const Vec3& place) {
    const std::array<Vec3, 3> corners = mesh.positionsOf(triangle);
    const Vec3 normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
    Vec2 uv;
    for (std::size_t k = 0; k < 3; ++k)
        uv = uv + mesh.uvs[triangle[k].uv] *
                      (dot(normal, cross(corners[(k + 1) % 3] - place, corners[(k + 2) % 3] - place)) /
                       (dot(normal, normal) + 1e-300));
    return uv;
}

/// The corners at a position share one UV, unless a seam of the original runs between their triangles.
void carryUvs(WornModel& worn, const Mesh& original) {
    Mesh& mesh = worn.mesh;
    std::vector<std::vector<std::int32_t>> uvsAt(mesh.positions.size());
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
        const Triangle& source = original.triangles[worn.originals[t]];
        if (std::ranges::count(source, Corner::none, &Corner::uv) > 0) continue;
        const auto [a, b, c] = original.uvsOf(source);
        const double density =
            std::sqrt(std::abs(cross(b - a, c - a)) / (2 * length(original.areaVector(source)) + 1e-300));
        const auto [first, second, third] = mesh.positionsOf(mesh.triangles[t]);
        const double near = 4 * density * std::max(length(second - first), length(third - first));
        for (Corner& corner : mesh.triangles[t]) {
            const Vec2 uv = extendedUvAt(original, source, mesh.positions[corner.position]);
            std::vector<std::int32_t>& known = uvsAt[corner.position];
            const auto same =
                std::ranges::find_if(known, [&](std::int32_t other) { return length(mesh.uvs[other] - uv) <= near; });
            corner.uv = same != known.end() ? *same : known.emplace_back(std::int32_t(mesh.uvs.size()));
            if (corner.uv == std::ssize(mesh.uvs)) mesh.uvs.push_back(uv);
        }
    }
    if (!original.colours.empty()) mesh.colours.resize(mesh.positions.size());
    if (!original.secondUvs.empty()) mesh.secondUvs.resize(mesh.positions.size());
    for (std::size_t t = 0; t < mesh.triangles.size() && mesh.colours.size() + mesh.secondUvs.size() > 0; ++t)
        for (const Corner& corner : mesh.triangles[t]) {
            const VertexData data = vertexDataAt(original, worn.originals[t], mesh.positions[corner.position]);
            if (!mesh.colours.empty()) mesh.colours[corner.position] = data.colour;
            if (!mesh.secondUvs.empty()) mesh.secondUvs[corner.position] = data.secondUv;
        }
}

}  // namespace

WornModel remodel(std::span<Body> bodies, const Mesh& original, bool carriesUvs) {
    WornModel worn{{{}, {}, {}, {}, {}, original.nodes, original.materialSlots}, {}};
    Mesh& mesh = worn.mesh;
    struct Listed {
        BodyFace* face;
        std::int32_t firstPosition;
    };
    std::vector<std::vector<Listed>> ofPart(original.parts.size());
    for (Body& body : bodies) {
        for (BodyFace& face : body.faces)
            if (isWeathered(face.kind))
                ofPart[original.partOf(face.source)].push_back({&face, std::int32_t(mesh.positions.size())});
        mesh.positions.insert(mesh.positions.end(), body.points.begin(), body.points.end());
    }
    for (std::size_t part = 0; part < ofPart.size(); ++part) {
        if (!ofPart[part].empty()) mesh.parts.emplace_back(original.parts[part]).firstTriangle = mesh.triangles.size();
        for (const auto& [face, first] : ofPart[part]) {
            Triangle& triangle = mesh.triangles.emplace_back();
            for (std::size_t k = 0; k < 3; ++k) triangle[k] = {first + face->corners[k], first + face->corners[k]};
            if (!original.slotOfTriangle.empty()) mesh.slotOfTriangle.push_back(original.slotOf(face->source));
            worn.originals.push_back(std::exchange(face->source, std::int32_t(worn.originals.size())));
        }
    }
    for (Body& body : bodies) {
        const auto outer = std::ranges::find_if(body.faces, isWeathered, &BodyFace::kind);
        body.source = outer == body.faces.end() ? 0 : outer->source;
        for (BodyFace& face : body.faces)
            if (!isWeathered(face.kind)) face.source = body.source;
    }

    // A corner is smooth, unless its face turns far from the others there, as at the edge of the base.
    mesh.normals = normalsAtPositions(mesh);
    for (Vec3& normal : mesh.normals) normal = normal == Vec3() ? unitAlong(1) : normalized(normal);
    for (Triangle& triangle : mesh.triangles) {
        const Vec3 own = normalized(mesh.areaVector(triangle));
        constexpr double leastCosine = 0.5;
        for (Corner& corner : triangle)
            if (own != Vec3() && dot(own, mesh.normals[corner.normal]) < leastCosine) {
                corner.normal = std::int32_t(mesh.normals.size());
                mesh.normals.push_back(own);
            }
    }
    if (carriesUvs) carryUvs(worn, original);
    return worn;
}

std::vector<float> opennessOf(const Mesh& mesh, double reach, bool isDraft, const Monitor& monitor) {
    const TriangleTree tree(mesh);
    const std::vector<Vec3> normals = normalsAtPositions(mesh);
    // A dense mesh gets few rays for each position, and makes up for that by taking the mean with more neighbours.
    const double allRays = isDraft ? 50'000 : 450'000;
    const int rays = int(std::clamp(allRays / double(normals.size()), 2.0, 96.0));
    std::vector<float> openness(normals.size());
    parallelRanges(int(normals.size()), [&](int begin, int end) {
        monitor.throwIfStopped();
        for (int i = begin; i < end; ++i) {
            const Vec3 normal = normalized(normals[i]);
            for (int ray = 0; ray < rays; ++ray) {
                double nearest = reach;
                tree.forEachHit(mesh.positions[i] + normal * (reach / 200),
                                normalized(normal * 1.05 + randomDirection(hashOf(i, ray))), reach,
                                [&](const RayHit& hit) { nearest = std::min(nearest, hit.distance); });
                openness[i] += float(square(nearest / reach) / rays);
            }
        }
    });
    for (int round = 0; round < 24 / (rays + 2); ++round) {
        std::vector<std::array<float, 2>> sums(openness.size());
        for (const auto& [a, b, c] : mesh.triangles)
            for (const std::int32_t position : {a.position, b.position, c.position})
                sums[position] = {
                    sums[position][0] + openness[a.position] + openness[b.position] + openness[c.position],
                    sums[position][1] + 3};
        for (std::size_t i = 0; i < sums.size(); ++i) openness[i] = sums[i][1] > 0 ? sums[i][0] / sums[i][1] : 1;
    }
    return openness;
}

}  // namespace solidtex
