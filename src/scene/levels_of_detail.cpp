#include "scene/levels_of_detail.h"

#include <map>

#include "geometry/simplifying.h"

namespace solidtex {

void addLevelsOfDetail(BakedAsset& asset, int levels, Monitor& monitor) {
    if (levels == 0) return;
    // All models are simplified as one, so that no gap opens between two materials. Each vertex of a model is a wedge.
    std::vector<Vec3> points;
    std::map<std::array<double, 3>, std::int32_t> numbers;
    std::vector<WedgedFace> faces;
    std::vector<std::size_t> firstVertices{0};
    for (std::size_t m = 0; m < asset.size(); ++m) {
        const Mesh& mesh = asset[m].mesh;
        for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
            WedgedFace face{{}, {}, mesh.parts[mesh.partOf(t)].node, std::int32_t(m)};
            for (std::size_t k = 0; k < 3; ++k) {
                const auto [x, y, z] = mesh.positions[mesh.triangles[t][k].position];
                const auto [entry, isNew] = numbers.try_emplace({x, y, z}, std::int32_t(points.size()));
                if (isNew) points.push_back({x, y, z});
                std::tie(face.points[k], face.wedges[k]) =
                    std::pair(entry->second, std::int32_t(firstVertices[m] + asset[m].vertices.indices[3 * t + k]));
            }
            if (const auto [a, b, c] = face.points; a != b && b != c && c != a) faces.push_back(face);
        }
        firstVertices.push_back(firstVertices[m] + asset[m].vertices.corners.size());
    }

    std::vector<MeshNode> nodes = asset[0].mesh.nodes;
    const std::vector<MeshNode> unnamed = nodes;
    std::string counts = std::to_string(faces.size());
    for (int level = 1; level <= levels; ++level) {
        const std::size_t before = faces.size();
        faces = simplified(points, std::move(faces), {.faces = before / 2}, monitor);
        if (faces.size() > before * 9 / 10) {
            monitor.warn("The levels of detail end at LOD" + std::to_string(level - 1) +
                         ", since the seams of the textures allow no lighter one.");
            break;
        }
        counts += ", " + std::to_string(faces.size());
        std::map<std::int32_t, std::int32_t> copyOfNode;
        for (const WedgedFace& face : faces) {
            const auto [copy, isNew] = copyOfNode.try_emplace(face.shell, std::int32_t(nodes.size()));
            if (isNew) {
                const std::string stem =
                    (unnamed[face.shell].name.empty() ? "model" : unnamed[face.shell].name) + "_LOD";
                nodes[face.shell].name = stem + "0";
                nodes.emplace_back(unnamed[face.shell]).name = stem + std::to_string(level);
            }
            BakedModel& model = asset[face.tag];
            if (model.mesh.parts.back().node != copy->second) {
                // The part takes its origin from its node, which the mesh must therefore have.
                model.mesh.nodes.insert(model.mesh.nodes.end(), nodes.begin() + std::ssize(model.mesh.nodes),
                                        nodes.end());
                beginPart(model.mesh, nodes[copy->second].name, copy->second);
            }
            Triangle& triangle = model.mesh.triangles.emplace_back();
            for (std::size_t k = 0; k < 3; ++k)
                triangle[k] =
                    model.vertices
                        .corners[model.vertices.indices.emplace_back(face.wedges[k] - firstVertices[face.tag])];
        }
    }
    for (BakedModel& model : asset) {
        model.mesh.nodes = nodes;
        for (MeshPart& part : model.mesh.parts) part.name = nodes[part.node].name;
        if (!model.faceKinds.empty()) model.faceKinds.resize(model.mesh.triangles.size());
    }
    monitor.note("The levels of detail have " + counts + " triangles.");
}

}  // namespace solidtex
