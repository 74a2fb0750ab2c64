#include "io/mesh/mesh_building.h"

#include <solidtex/core/error.h>

#include "core/memory_limit.h"
#include "core/srgb.h"
#include "core/text.h"
#include "geometry/triangulate.h"
#include "io/file/file_limits.h"

namespace solidtex {

void throwDamagedModel() {
    throw Error("the model is truncated or damaged; export it again");
}

void requireFewParts(std::uint64_t parts) {
    if (parts > limits::modelParts)
        throw Error("has more than the limit of " + std::to_string(limits::modelParts) + " parts; join some first");
}

std::string modelBytesOf(Input& input) {
    if (input.size() > limits::meshBytes)
        throw Error("is larger than the limit of " + describeBytes(limits::meshBytes) +
                    " for a model; decimate it first");
    requireMemory(4 * input.size(), "reading it", "decimate it first");
    return input.text(input.size());
}

bool isUsableCoordinate(double value) {
    constexpr double greatest = 1e38;
    return std::abs(value) <= greatest;
}

Vec3 usableVertex(const Vec3& vertex) {
    if (!isUsableCoordinate(std::abs(vertex.x) + std::abs(vertex.y) + std::abs(vertex.z)))
        throw Error("a vertex is not a usable number; export the model again");
    return vertex;
}

std::string_view nextWord(std::string_view& rest) {
    const auto isBlank = [](char c) { return std::uint8_t(c) <= ' '; };
    rest.remove_prefix(std::ranges::find_if_not(rest, isBlank) - rest.begin());
    const std::string_view word = rest.substr(0, std::ranges::find_if(rest, isBlank) - rest.begin());
    rest.remove_prefix(word.size());
    return word;
}

std::optional<double> coordinateIn(std::string_view word) {
    if (word.starts_with('+')) word.remove_prefix(1);
    std::string withPoint;
    if (const std::size_t comma = word.find(','); comma != std::string_view::npos)
        word = withPoint.assign(word).replace(comma, 1, ".");
    const std::optional<double> value = takeNumber(word);
    return value && word.empty() && isUsableCoordinate(*value) ? value : std::nullopt;
}

void requireFewEnough(std::uint64_t triangles) {
    if (triangles > limits::triangles)
        throw Error("has more than the limit of " + std::to_string(limits::triangles / 1'000'000) +
                    " million triangles; decimate it first");
}

void addPolygon(Mesh& mesh, std::span<const Corner> corners) {
    std::vector<Vec3> polygon;
    polygon.reserve(corners.size());
    for (const Corner& corner : corners) polygon.push_back(mesh.positions[corner.position]);
    for (const auto& [a, b, c] : triangulate(polygon))
        if (polygon[a] != polygon[b] && polygon[b] != polygon[c] && polygon[c] != polygon[a])
            mesh.triangles.push_back({corners[a], corners[b], corners[c]});
}

std::vector<VertexColour> vertexColoursOf(std::span<const Vec3> values) {
    double brightest = 0;
    for (const Vec3& value : values) brightest = std::max({brightest, value.x, value.y, value.z});
    const double white = brightest > 255 ? 65535 : (brightest > 2 ? 255 : 1);
    std::vector<VertexColour> colours(values.size(), uncoloured);
    for (std::size_t i = 0; i < values.size(); ++i)
        for (int c = 0; c < 3; ++c)
            if (values[i][c] >= 0) colours[i][c] = lightOfLevel(float(std::min(values[i][c] / white, 1.0) * 255));
    return colours;
}

void addPrimitive(Mesh& mesh, const Primitive& primitive, const Affine& placement) {
    const double handedness = placement.determinant() < 0 ? -1 : 1;
    const Corner first{std::int32_t(mesh.positions.size()),
                       primitive.normals.empty() ? Corner::none : std::int32_t(mesh.normals.size()),
                       primitive.uvs.empty() ? Corner::none : std::int32_t(mesh.uvs.size())};
    requireFewEnough(std::max((mesh.positions.size() + primitive.positions.size()) / 3,
                              mesh.triangles.size() + primitive.indices.size() / 3));
    if (!primitive.colours.empty()) mesh.colours.resize(first.position, uncoloured);
    for (VertexColour colour : primitive.colours) {
        for (float& share : colour) share = share > 0 ? std::min(share, 1.0F) : 0;
        mesh.colours.push_back(colour);
    }
    if (!primitive.secondUvs.empty()) mesh.secondUvs.resize(first.position);
    for (const Vec2& uv : primitive.secondUvs) mesh.secondUvs.push_back(isUsableCoordinate(length(uv)) ? uv : Vec2());
    for (const Vec3& position : primitive.positions) mesh.positions.push_back(usableVertex(placement.point(position)));
    for (const Vec3& normal : primitive.normals) {
        const Vec3 placed = placement.normal(normal) * handedness;
        mesh.normals.push_back(std::isfinite(dot(placed, placed)) ? placed : Vec3());
    }
    for (const Vec2& uv : primitive.uvs) {
        usableVertex({uv.x, uv.y, 0});
        mesh.uvs.push_back(uv);
    }
    std::vector<Corner> corners;
    std::span<const std::uint32_t> rest = primitive.indices;
    const std::size_t faces = primitive.faceSizes.empty() ? rest.size() / 3 : primitive.faceSizes.size();
    for (std::size_t face = 0; face < faces; ++face, rest = rest.subspan(corners.size())) {
        corners.clear();
        for (const std::uint32_t index : rest.first(primitive.faceSizes.empty() ? 3 : primitive.faceSizes[face])) {
            if (index >= primitive.positions.size())
                throw Error("a face uses a vertex that is not there; export the model again");
            const auto from = [index](std::int32_t start) {
                return start == Corner::none ? start : start + std::int32_t(index);
            };
            corners.push_back({from(first.position), from(first.normal), from(first.uv)});
        }
        if (handedness < 0) std::ranges::reverse(corners);
        if (corners.size() >= 3) addPolygon(mesh, corners);
    }
    fillSlot(mesh, primitive.slot);
}

void fillSlot(Mesh& mesh, std::int32_t slot) {
    mesh.slotOfTriangle.resize(mesh.triangles.size(), slot);
}

void finishMesh(Mesh& mesh) {
    if (mesh.triangles.empty()) throw Error("has no faces, only points or lines; export the model as a surface");
    if (!mesh.parts.empty() && mesh.parts.back().firstTriangle == mesh.triangles.size()) mesh.parts.pop_back();
    if (!mesh.colours.empty()) mesh.colours.resize(mesh.positions.size(), uncoloured);
    if (!mesh.secondUvs.empty()) mesh.secondUvs.resize(mesh.positions.size());
    if (mesh.materialSlots.empty()) mesh.slotOfTriangle = {};
}

void warnOfDropped(const std::set<std::string>& dropped, Monitor& monitor) {
    std::string list;
    for (const std::string& what : dropped) list += (list.empty() ? "" : ", ") + what;
    if (!list.empty()) monitor.warn("Only the model's surfaces are used. Dropped: " + list + ".");
}

}  // namespace solidtex
