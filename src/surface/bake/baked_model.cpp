#include "surface/bake/baked_model.h"

#include <map>
#include <numeric>
#include <tuple>

#include "core/numeric.h"
#include "core/parallel.h"

namespace solidtex {
namespace {

Vec3 unitAcross(const Vec3& v, const Vec3& normal) {
    const Vec3 across = normalized(v - normal * dot(v, normal));
    return across == Vec3{} || std::abs(dot(across, normal)) > 1e-3 ? perpendicularTo(normal) : across;
}

bool isMirrored(const Mesh& mesh, const Triangle& triangle) {
    const auto [a, b, c] = mesh.uvsOf(triangle);
    return cross(b - a, c - a) < 0;
}

/// Gives the mirrored triangles vertices of their own, and returns for each vertex whether it is theirs.
std::vector<bool> splitAtMirrors(const Mesh& mesh, IndexedCorners& vertices) {
    std::vector<bool> mirrored(vertices.corners.size());
    std::vector<bool> used(vertices.corners.size());
    std::map<std::uint32_t, std::uint32_t> twins;
    for (std::size_t i = 0; i < vertices.indices.size(); ++i) {
        std::uint32_t& vertex = vertices.indices[i];
        const bool mirror = isMirrored(mesh, mesh.triangles[i / 3]);
        if (!used[vertex]) mirrored[vertex] = mirror;
        used[vertex] = true;
        if (mirrored[vertex] == mirror) continue;
        const auto [twin, isNew] = twins.try_emplace(vertex, std::uint32_t(mirrored.size()));
        if (isNew) {
            vertices.corners.push_back(vertices.corners[vertex]);
            mirrored.push_back(mirror);
        }
        vertex = twin->second;
    }
    return mirrored;
}

std::vector<Tangent> tangentsOf(const Mesh& mesh, const IndexedCorners& vertices, const std::vector<bool>& mirrored) {
    // Vertices with the same values share a tangent, whatever their indices.
    const auto valuesOf = [&](std::size_t i) {
        const Vec3& p = mesh.positions[vertices.corners[i].position];
        const Vec3& n = mesh.normals[vertices.corners[i].normal];
        const Vec2& uv = mesh.uvs[vertices.corners[i].uv];
        return std::tuple(p.x, p.y, p.z, n.x, n.y, n.z, uv.x, uv.y, bool(mirrored[i]));
    };
    std::vector<std::size_t> order(vertices.corners.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, valuesOf);
    std::vector<std::size_t> group(order.size());
    for (std::size_t i = 0; i < order.size(); ++i)
        group[order[i]] = i > 0 && valuesOf(order[i]) == valuesOf(order[i - 1]) ? group[order[i - 1]] : order[i];

    std::vector<Vec3> sums(order.size());
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
        const std::array<Vec3, 3> points = mesh.positionsOf(mesh.triangles[t]);
        const Vec3 alongU = ratesOf(points, mesh.uvsOf(mesh.triangles[t]))[0];
        for (std::size_t k = 0; k < 3; ++k) {
            const Vec3& normal = mesh.normals[mesh.triangles[t][k].normal];
            const auto flattened = [&](const Vec3& v) { return normalized(v - normal * dot(v, normal)); };
            const double cosine =
                dot(flattened(points[(k + 1) % 3] - points[k]), flattened(points[(k + 2) % 3] - points[k]));
            sums[group[vertices.indices[3 * t + k]]] += flattened(alongU) * std::acos(std::clamp(cosine, -1.0, 1.0));
        }
    }
    std::vector<Tangent> tangents;
    for (std::size_t i = 0; i < sums.size(); ++i)
        tangents.push_back(
            {unitAcross(sums[group[i]], mesh.normals[vertices.corners[i].normal]), mirrored[i] ? -1.0 : 1.0});
    return tangents;
}

}  // namespace

std::array<Vec3, 2> ratesOf(const std::array<Vec3, 3>& values, const std::array<Vec2, 3>& uvs) {
    const Vec2 a = uvs[1] - uvs[0];
    const Vec2 b = uvs[2] - uvs[0];
    const double inverse = std::abs(cross(a, b)) > 1e-18 ? 1 / cross(a, b) : 0;
    const Vec3 first = values[1] - values[0];
    const Vec3 second = values[2] - values[0];
    return {(first * b.y - second * a.y) * inverse, (second * a.x - first * b.x) * inverse};
}

void indexVertices(BakedModel& model) {
    model.vertices = indexCorners(model.mesh);
    const std::vector<bool> mirrored = splitAtMirrors(model.mesh, model.vertices);
    model.tangents = tangentsOf(model.mesh, model.vertices, mirrored);
}

BakedModel unpaintedModel(Mesh mesh, const Solid& solid, int side, bool withNormals) {
    BakedModel model;
    model.mesh = std::move(mesh);
    runAlongside([&] { indexVertices(model); },
                 [&] {
                     model.colour = Image(side, side, 3);
                     if (withNormals) model.maps[maps::normal] = Image(side, side, 3);
                     for (const AtlasMap& map : atlasMaps)
                         if (mapOf(solid, map.name)) model.maps[map.name] = Image(side, side, map.channels);
                 });
    return model;
}

std::vector<std::string> materialNamesOf(const BakedAsset& asset, const std::string& assetName) {
    std::vector<std::string> names;
    for (const BakedModel& model : asset) {
        std::string wanted = model.name.empty() || (asset.size() == 1 && !model.kept) ? assetName : model.name;
        if (model.udim != 0) wanted.append("_").append(std::to_string(model.udim));
        std::string name = wanted;
        for (int copy = 2; std::ranges::count(names, name) > 0; ++copy) name = wanted + "_" + std::to_string(copy);
        names.push_back(name);
    }
    return names;
}

}  // namespace solidtex
