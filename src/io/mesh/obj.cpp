#include "io/mesh/obj.h"

#include <tiny_obj_loader.h>

#include <map>

#include "core/memory_limit.h"
#include "core/srgb.h"
#include "core/text.h"
#include "io/file/file_limits.h"
#include "io/image/image_file.h"
#include "io/mesh/classic_material.h"
#include "io/mesh/mesh_building.h"
#include "io/mesh/mtl.h"
#include "io/mesh/obj_statements.h"

namespace solidtex {
namespace {

static_assert(std::is_same_v<tinyobj::real_t, double>, "link the double-precision build of tinyobjloader");

/// Counts the corners of plainly written faces, many times faster than parsing them, so that too many are refused soon.
void requireFewTriangles(Input& input, const Monitor& monitor) {
    constexpr std::uint64_t piece = 1 << 20;
    constexpr std::uint64_t leastBytesEach = 2;
    std::size_t triangles = 0;
    while (triangles + input.remaining() / leastBytesEach > limits::triangles) {
        monitor.throwIfStopped();
        const std::string text = input.text(std::min(piece, input.remaining()));
        for (std::size_t at = text.find("\nf "); at != std::string::npos; at = text.find("\nf ", at)) {
            std::size_t corners = 0;
            for (at += 3; at < text.size() && text[at] != '\n' && text[at] != '\r' && text[at] != '#'; ++at)
                corners += text[at - 1] == ' ' && text[at] >= '-' && text[at] <= '9';
            triangles += std::max<std::size_t>(corners, 2) - 2;
        }
        requireFewEnough(triangles);
    }
    input.seek(0);
}

/// Turns the indices of one of an OBJ's lists into offsets. A face may come before the entries that it names.
class IndexChecker {
public:
    explicit IndexChecker(std::string what) : what_(std::move(what)) {}

    std::int32_t resolve(int index, std::size_t countSoFar, const ObjStatements& statements) {
        const std::int64_t offset = index < 0 ? std::int64_t(countSoFar) + index : index - 1;
        if (offset < 0) statements.fail(complaint(index, countSoFar));
        if (offset >= std::int64_t(countSoFar) && (ahead_.empty() || index > ahead_.back().index))
            ahead_.push_back({index, statements.line()});
        return std::int32_t(offset);
    }

    void finish(std::size_t count) const {
        for (const auto& [index, line] : ahead_)
            if (std::size_t(index) > count)
                throw Error("line " + std::to_string(line) + ": " + complaint(index, count) +
                            "; export the model again");
    }

private:
    struct Use {
        int index;
        std::int64_t line;
    };

    std::string complaint(int index, std::size_t count) const {
        return "a face uses " + what_ + " index " + std::to_string(index) + ", and there are " + std::to_string(count) +
               ", counted from 1";
    }

    std::string what_;
    std::vector<Use> ahead_;
};

class ObjReader {
public:
    ObjReader(Input& input, const Monitor& monitor) : statements_(input), monitor_(monitor) {}

    Mesh read(const Path& path) {
        tinyobj::callback_t callbacks;
        callbacks.vertex_cb = [](void* self, double, double, double, double) { of(self).addVertex(); };
        callbacks.normal_cb = [](void* self, double, double, double) {
            of(self).mesh_.normals.push_back(of(self).statements_.coordinates());
        };
        callbacks.texcoord_cb = [](void* self, double, double, double) {
            const Vec3& uv = of(self).statements_.coordinates();
            of(self).mesh_.uvs.push_back({uv.x, uv.y});
        };
        callbacks.index_cb = [](void* self, tinyobj::index_t* indices, int count) {
            of(self).addFace({indices, std::size_t(count)});
        };
        std::istream stream(&statements_);
        stream.exceptions(std::ios::badbit);
        tinyobj::LoadObjWithCallback(stream, callbacks, this);

        positions_.finish(mesh_.positions.size());
        // Stripping a model's normals or UVs by hand leaves the faces naming them.
        if (!mesh_.normals.empty()) normals_.finish(mesh_.normals.size());
        if (!mesh_.uvs.empty()) uvs_.finish(mesh_.uvs.size());
        for (Corner& corner : corners_) {
            if (mesh_.normals.empty()) corner.normal = Corner::none;
            if (mesh_.uvs.empty()) corner.uv = Corner::none;
        }
        splitFaces();
        if (mesh_.positions.empty())
            throw Error("is not an OBJ model: it has no vertices; export the model as Wavefront OBJ");
        finishMesh(mesh_);
        if (!path.empty()) readMtl(statements_.libraries(), path, mesh_.materialSlots, monitor_);
        mesh_.colours = vertexColoursOf(colours_);
        adoptVertexColours(mesh_);
        return std::move(mesh_);
    }

private:
    static ObjReader& of(void* self) {
        auto& reader = *static_cast<ObjReader*>(self);
        reader.monitor_.throwIfStopped();
        return reader;
    }

    void addVertex() {
        if (const std::optional<Vec3>& colour = statements_.colour()) {
            colours_.resize(mesh_.positions.size(), {-1, -1, -1});
            colours_.push_back(*colour);
        }
        mesh_.positions.push_back(statements_.coordinates());
    }

    void addFace(std::span<const tinyobj::index_t> indices) {
        for (const tinyobj::index_t& index : indices)
            corners_.push_back(
                {positions_.resolve(index.vertex_index, mesh_.positions.size(), statements_),
                 index.normal_index == 0 ? Corner::none
                                         : normals_.resolve(index.normal_index, mesh_.normals.size(), statements_),
                 index.texcoord_index == 0 ? Corner::none
                                           : uvs_.resolve(index.texcoord_index, mesh_.uvs.size(), statements_)});
        if (statements_.partName() != (partNames_.empty() ? "" : partNames_.rbegin()->second) &&
            partNames_.size() < limits::modelParts)
            partNames_[faceSizes_.size()] = statements_.partName();
        slotOfFace_.push_back(slotNamed(statements_.materialName()));
        faceSizes_.push_back(std::int32_t(indices.size()));
        triangles_ += std::max<std::size_t>(indices.size(), 3) - 2;
        requireFewEnough(triangles_);
    }

    std::int32_t slotNamed(const std::string& name) {
        if (name.empty()) return Corner::none;
        const auto [entry, isNew] = slotOfName_.try_emplace(name, std::int32_t(mesh_.materialSlots.size()));
        if (isNew) mesh_.materialSlots.push_back({name});
        requireFewParts(mesh_.materialSlots.size());
        return entry->second;
    }

    void splitFaces() {
        mesh_.triangles.reserve(triangles_);
        std::span<const Corner> rest = corners_;

        for (std::size_t face = 0; face < faceSizes_.size(); ++face) {
            monitor_.throwIfStopped();
            if (const auto part = partNames_.find(face); part != partNames_.end()) beginPart(mesh_, part->second);
            addPolygon(mesh_, rest.first(faceSizes_[face]));
            fillSlot(mesh_, slotOfFace_[face]);
            rest = rest.subspan(faceSizes_[face]);
        }
    }

    ObjStatements statements_;
    const Monitor& monitor_;
    Mesh mesh_;
    std::vector<Vec3> colours_;
    std::vector<Corner> corners_;
    std::vector<std::int32_t> faceSizes_;
    std::vector<std::int32_t> slotOfFace_;
    std::map<std::string, std::int32_t> slotOfName_;
    std::map<std::size_t, std::string> partNames_;  ///< By their first face.
    std::size_t triangles_ = 0;
    IndexChecker positions_{"vertex"};
    IndexChecker normals_{"normal"};
    IndexChecker uvs_{"UV"};
};

}  // namespace

Mesh readObj(Input& input, const Monitor& monitor, const Path& path) {
    if (input.size() > limits::meshBytes)
        throw Error("is larger than the limit of " + describeBytes(limits::meshBytes) +
                    " for a model; decimate it first");
    constexpr int signatureBytes = 16;
    const std::string start = input.peek(signatureBytes);
    if (hasImageSignature(start)) throw Error("is a picture, not a model; choose an OBJ, GLB, FBX, STL or PLY file");
    for (const char* other : {"glTF", "Kaydara", "ply", "VOL"})
        if (start.starts_with(other)) throw Error("is not an OBJ model; export it as OBJ, GLB, FBX, STL or PLY");
    requireFewTriangles(input, monitor);
    return ObjReader(input, monitor).read(path);
}

Mesh loadObj(const Path& path, const Monitor& monitor) {
    return readFile(path, [&](Input& input) { return readObj(input, monitor); });
}

void writeObj(Output& output, const Mesh& mesh, const std::string& name, std::span<const FaceKind> kinds) {
    if (!name.empty()) output.write("mtllib " + name + ".mtl\n");
    const auto line = [&](std::string text, std::initializer_list<double> values) {
        for (const double value : values) text += " " + numberText(value);
        output.write(text + "\n");
    };
    for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
        const auto [x, y, z] = mesh.positions[i];
        const auto level = [&](int c) { return std::round(levelOfLight(mesh.colours[i][c]) / 0.0255) / 10'000; };
        mesh.colours.empty() ? line("v", {x, y, z}) : line("v", {x, y, z, level(0), level(1), level(2)});
    }
    for (const Vec2& uv : mesh.uvs) line("vt", {uv.x, uv.y});
    for (const Vec3& n : mesh.normals) line("vn", {n.x, n.y, n.z});
    std::string inUse;
    const auto startPart = [&](std::string title) {
        // A name ends with its line, and cannot hold a comment or continue on the next.
        std::ranges::replace_if(
            title, [](unsigned char c) { return c < ' ' || c == '#' || c == '\\' || c == 0x7f; }, '_');
        if (!name.empty()) output.write("o " + (title.empty() ? name : title) + "\n");
        inUse.clear();
    };
    if (mesh.parts.empty()) startPart({});
    auto part = mesh.parts.begin();
    int faceNumber = 0;
    for (const Triangle& triangle : mesh.triangles) {
        if (const int number = kinds.empty() ? 0 : faceNumberOf(kinds[&triangle - mesh.triangles.data()]);
            std::exchange(faceNumber, number) != number)
            output.write("#face " + std::to_string(number) + "\n");
        if (part != mesh.parts.end() && &triangle == &mesh.triangles[part->firstTriangle]) startPart((part++)->name);
        const std::int32_t slot = mesh.slotOf(&triangle - mesh.triangles.data());
        if (const std::string& material = slot == Corner::none ? name : mesh.materialSlots[slot].name;
            !name.empty() && material != inUse)
            output.write("usemtl " + (inUse = material) + "\n");
        std::string text = "f";
        for (const Corner& corner : triangle) {
            text += " " + std::to_string(corner.position + 1);
            if (corner.uv != Corner::none) text += "/" + std::to_string(corner.uv + 1);
            if (corner.normal != Corner::none)
                text += (corner.uv == Corner::none ? "//" : "/") + std::to_string(corner.normal + 1);
        }
        output.write(text + "\n");
    }
}

}  // namespace solidtex
