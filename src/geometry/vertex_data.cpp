#include "geometry/vertex_data.h"

#include "geometry/triangle_tree.h"

namespace solidtex {

VertexData vertexDataAt(const Mesh& mesh, std::size_t triangle, const Vec3& point) {
    const Triangle& corners = mesh.triangles[triangle];
    const Vec3 weights = weightsOfNearest(mesh.positionsOf(corners), point);
    VertexData data;
    if (!mesh.colours.empty()) data.colour = {};
    for (int k = 0; k < 3; ++k) {
        const auto& [position, normal, uv] = corners[k];
        if (uv != Corner::none) data.uv = data.uv + mesh.uvs[uv] * weights[k];
        if (!mesh.secondUvs.empty()) data.secondUv = data.secondUv + mesh.secondUvs[position] * weights[k];
        for (std::size_t c = 0; c < 4 && !mesh.colours.empty(); ++c)
            data.colour[c] = std::clamp(data.colour[c] + mesh.colours[position][c] * float(weights[k]), 0.0F, 1.0F);
    }
    return data;
}

void carryVertexData(Mesh& mesh, const Mesh& original, std::span<const std::int32_t> sources) {
    mesh.colours.clear();
    mesh.secondUvs.clear();
    if (original.colours.empty() && original.secondUvs.empty()) return;
    const auto agree = [](const VertexData& a, const VertexData& b) {
        double difference = length(a.secondUv - b.secondUv);
        for (std::size_t c = 0; c < 4; ++c) difference += std::abs(a.colour[c] - b.colour[c]);
        return difference < 1e-5;
    };
    // The copies of a position form a chain.
    std::vector<std::optional<VertexData>> values(mesh.positions.size());
    std::vector<std::int32_t> nextCopy(mesh.positions.size(), Corner::none);
    for (std::size_t t = 0; t < sources.size(); ++t)
        for (auto& [position, normal, uv] : mesh.triangles[t]) {
            const Vec3 point = mesh.positions[position];
            const VertexData wanted = vertexDataAt(original, sources[t], point);
            while (!agree(values[position].value_or(wanted), wanted)) {
                if (nextCopy[position] == Corner::none) {
                    nextCopy[position] = std::int32_t(values.size());
                    nextCopy.push_back(Corner::none);
                    values.emplace_back();
                    mesh.positions.push_back(point);
                }
                position = nextCopy[position];
            }
            values[position] = wanted;
        }
    for (const std::optional<VertexData>& value : values) {
        if (!original.colours.empty()) mesh.colours.push_back(value.value_or(VertexData()).colour);
        if (!original.secondUvs.empty()) mesh.secondUvs.push_back(value.value_or(VertexData()).secondUv);
    }
    // Only some parts of the original may be coloured.
    if (std::ranges::all_of(mesh.colours,
                            [](const VertexColour& colour) { return std::ranges::min(colour) > 0.9999F; }))
        mesh.colours.clear();
}

}  // namespace solidtex
