#include "io/project/project_records.h"

#include "core/text.h"
#include "io/file/file_limits.h"
#include "io/volume/adjustment_records.h"
#include "io/volume/detail_file.h"

namespace solidtex {
namespace {

constexpr std::uint64_t longestTitle = 1 << 16;

std::string readMapName(RecordReader& reader) {
    std::string name = reader.text(longestTitle);
    requireSound(isMapName(name));
    return name;
}

Vec3 readVector(RecordReader& reader) {
    constexpr double furthest = std::numeric_limits<double>::max();
    return {reader.real(-furthest, furthest), reader.real(-furthest, furthest), reader.real(-furthest, furthest)};
}

void writeSlot(RecordWriter& writer, const MaterialSlot& slot) {
    writer.text(slot.name.substr(0, longestTitle));
    writer.text(slot.gltf);
    writer.number(slot.textures.size());
    for (const auto& [file, sampler] : slot.textures) {
        writer.list(std::vector(file->begin(), file->end()));
        writer.text(sampler);
    }
}

MaterialSlot readSlot(RecordReader& reader) {
    MaterialSlot slot{reader.text(longestTitle), reader.text(limits::meshBytes)};
    for (std::uint64_t left = reader.number(); left > 0; --left) {
        const std::vector<char> file = reader.list<char>();
        slot.textures.push_back(
            {std::make_shared<const std::string>(file.begin(), file.end()), reader.text(limits::meshBytes)});
    }
    return slot;
}

}  // namespace

void writeRecord(RecordWriter& writer, const Exemplar& exemplar) {
    writer.picture(exemplar.colour);
    writer.picture(exemplar.feature);
    for (const Image& picture : exemplar.perAxis) writer.picture(picture);
    writer.number(exemplar.maps.size());
    for (const auto& [name, map] : exemplar.maps) {
        writer.text(name);
        writer.picture(map);
    }
}

void readRecord(RecordReader& reader, Exemplar& exemplar) {
    exemplar.colour = reader.picture();
    requireSound(!exemplar.colour.empty());
    exemplar.feature = reader.picture();
    for (Image& picture : exemplar.perAxis) picture = reader.picture();
    for (std::uint64_t left = reader.number(); left > 0; --left) {
        const std::string name = readMapName(reader);
        requireSound(!(exemplar.maps[name] = reader.picture()).empty());
    }
}

void writeRecord(RecordWriter& writer, const Solid& solid) {
    writeVolume(writer, solid.colour);
    writer.number(solid.maps.size());
    for (const auto& [name, map] : solid.maps) {
        writer.text(name);
        writeVolume(writer, map);
    }
}

void readRecord(RecordReader& reader, Solid& solid) {
    solid.colour = readVolume(reader);
    for (std::uint64_t left = reader.number(); left > 0; --left) {
        const std::string name = readMapName(reader);
        requireSound((solid.maps[name] = readVolume(reader)).size == solid.colour.size);
    }
}

void writeRecord(RecordWriter& writer, const SolidSource& detail) {
    writer.number(versionFor(detail) - 1);
    writeDetail(writer, detail);
}

void readRecord(RecordReader& reader, SolidSource& detail) {
    Detail beside;
    detail = readDetail(reader, reader.number(latestSourceVersion - 1) + 1, beside);
    requireSound(!beside.unadjusted);
}

void writeRecord(RecordWriter& writer, const Mesh& mesh) {
    writer.list(mesh.positions);
    writer.list(mesh.normals);
    writer.list(mesh.uvs);
    writer.list(mesh.triangles);
    writer.number(mesh.parts.size());
    for (const MeshPart& part : mesh.parts) {
        writer.text(part.name.substr(0, longestTitle));
        writer.number(part.firstTriangle);
        for (int axis = 0; axis < 3; ++axis) writer.real(part.origin[axis]);
    }
    writer.number(mesh.nodes.size());
    for (const MeshNode& node : mesh.nodes) {
        writer.text(node.name.substr(0, longestTitle));
        writer.number(node.parent + 1);
        for (const Vec3& vector :
             {node.placement.rows[0], node.placement.rows[1], node.placement.rows[2], node.placement.shift})
            for (int axis = 0; axis < 3; ++axis) writer.real(vector[axis]);
    }
    for (const MeshPart& part : mesh.parts) writer.number(part.node + 1);
    writer.number(mesh.materialSlots.size());
    for (const MaterialSlot& slot : mesh.materialSlots) writeSlot(writer, slot);
    writer.list(mesh.slotOfTriangle);
    if (mesh.colours.empty() && mesh.secondUvs.empty()) return;
    writer.list(mesh.colours);
    writer.list(mesh.secondUvs);
}

void readRecord(RecordReader& reader, Mesh& mesh) {
    readBareMesh(reader, mesh);
    for (std::uint64_t left = reader.number(); left > 0; --left) {
        MeshNode node{reader.text(longestTitle), std::int32_t(reader.number(mesh.nodes.size())) - 1};
        auto& [rows, shift] = node.placement;
        for (Vec3& row : rows) row = readVector(reader);
        shift = readVector(reader);
        mesh.nodes.push_back(std::move(node));
    }
    for (MeshPart& part : mesh.parts) part.node = std::int32_t(reader.number(mesh.nodes.size())) - 1;
    for (std::uint64_t left = reader.number(); left > 0; --left) mesh.materialSlots.push_back(readSlot(reader));
    mesh.slotOfTriangle = reader.list<std::int32_t>();
    requireSound(mesh.slotOfTriangle.size() == (mesh.materialSlots.empty() ? 0 : mesh.triangles.size()));
    for (const std::int32_t slot : mesh.slotOfTriangle)
        requireSound(slot >= Corner::none && slot < std::ssize(mesh.materialSlots));
    // The record ends here for a mesh that has neither of these, and always did before version 3.
    if (reader.atEnd()) return;
    mesh.colours = reader.list<VertexColour>();
    mesh.secondUvs = reader.list<Vec2>();
    for (const std::size_t count : {mesh.colours.size(), mesh.secondUvs.size()})
        requireSound(count == 0 || count == mesh.positions.size());
    for (const VertexColour& colour : mesh.colours)
        for (const float share : colour) requireSound(share >= 0 && share <= 1);
    for (const Vec2& uv : mesh.secondUvs) requireSound(std::isfinite(dot(uv, uv)));
}

void readBareMesh(RecordReader& reader, Mesh& mesh) {
    mesh = {reader.list<Vec3>(), reader.list<Vec3>(), reader.list<Vec2>(), reader.list<Triangle>()};
    const auto finite = [](const auto& v) { return std::isfinite(dot(v, v)); };
    requireSound(std::ranges::all_of(mesh.positions, finite) && std::ranges::all_of(mesh.normals, finite) &&
                 std::ranges::all_of(mesh.uvs, finite));
    for (const Triangle& triangle : mesh.triangles)
        for (const Corner& corner : triangle)
            requireSound(corner.position >= 0 && corner.position < std::ssize(mesh.positions) &&
                         corner.normal >= Corner::none && corner.normal < std::ssize(mesh.normals) &&
                         corner.uv >= Corner::none && corner.uv < std::ssize(mesh.uvs));
    requireSound(!mesh.triangles.empty() && boundsOf(mesh).longestSide() > 0);
    for (std::uint64_t left = reader.number(); left > 0; --left) {
        MeshPart part{reader.text(longestTitle), reader.number(mesh.triangles.size() - 1)};
        requireSound(mesh.parts.empty() ? part.firstTriangle == 0
                                        : part.firstTriangle > mesh.parts.back().firstTriangle);
        part.origin = readVector(reader);
        mesh.parts.push_back(std::move(part));
    }
}

void writeRecord(RecordWriter& writer, const Panorama& panorama) {
    writer.number(panorama.width);
    writer.number(panorama.height);
    writer.list(panorama.values);
}

void readRecord(RecordReader& reader, Panorama& panorama) {
    const auto width = int(reader.number(greatestPanoramaWidth));
    panorama = Panorama(width, int(reader.number(greatestPanoramaWidth)));
    const auto pixels = reader.list<std::array<float, 3>>();
    requireSound(!pixels.empty() && pixels.size() == panorama.values.size());
    std::ranges::copy(pixels, panorama.values.begin());
    for (const auto& [red, green, blue] : panorama.values)
        requireSound(std::isfinite(red + green + blue) && std::min({red, green, blue}) >= 0);
}

}  // namespace solidtex
