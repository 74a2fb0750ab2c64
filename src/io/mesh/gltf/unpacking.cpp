#include "io/mesh/gltf/unpacking.h"

#include <draco/compression/decode.h>
#include <meshoptimizer.h>

#include "core/memory_limit.h"
#include "core/text.h"
#include "io/file/encodings.h"
#include "io/file/file_limits.h"
#include "io/mesh/mesh_building.h"
#include "io/mesh/side_files.h"

namespace solidtex {
namespace {

constexpr const char* dracoExtension = "KHR_draco_mesh_compression";
constexpr std::array meshoptExtensions{"EXT_meshopt_compression", "KHR_meshopt_compression"};

std::string_view rangeOfBytes(std::string_view bytes, std::uint64_t offset, std::uint64_t length) {
    if (offset > bytes.size() || length > bytes.size() - offset) throwDamagedModel();
    return bytes.substr(offset, length);
}

std::uint64_t sizeField(const Json& object, const char* key) {
    return JsonFields::integerOf<std::uint32_t>(object.value(key, Json(0)), key);
}

/// The JSON and the binary chunk. Some programs do not pad the first to four bytes, and some pad it with zeros.
std::array<std::string_view, 2> chunksOfGlb(std::string_view file) {
    const auto wordAt = [&](std::uint64_t at) { return Input::ofBytes(std::string(rangeOfBytes(file, at, 4))).u32(); };
    if (wordAt(4) != 2) throw Error("is not glTF 2.0; export it again as that");
    if (wordAt(8) > file.size()) throwDamagedModel();
    constexpr std::uint64_t jsonStart = 20;
    const std::string_view json = rangeOfBytes(file, jsonStart, wordAt(12));
    const std::size_t type = file.substr(jsonStart + json.size(), 11).find(std::string_view("BIN\0", 4), 4);
    const std::uint64_t binaryStart = jsonStart + json.size() + type + 4;
    return {json.substr(0, json.find('\0')),
            type == std::string_view::npos ? "" : rangeOfBytes(file, binaryStart, wordAt(binaryStart - 8))};
}

void requireKnownExtensions(const Json& root) {
    for (const Json& entry : root.value("extensionsRequired", Json::array())) {
        const auto name = entry.get<std::string>();
        // Materials and their textures are only carried along, so any extension of those will do.
        constexpr std::array known{"KHR_mesh_quantization",
                                   dracoExtension,
                                   meshoptExtensions[0],
                                   meshoptExtensions[1],
                                   "EXT_mesh_gpu_instancing",
                                   "KHR_lights_",
                                   "KHR_materials_",
                                   "KHR_texture_",
                                   "EXT_texture_",
                                   "MSFT_lod"};
        if (std::ranges::none_of(known, [&](const char* start) { return name.starts_with(start); }))
            throw Error("needs the glTF extension " + singleLine(name.substr(0, 60)) +
                        ", which is not read; export it without that");
    }
}

std::string decodedMeshopt(const Json& extension, std::string_view packed) {
    const std::uint64_t count = sizeField(extension, "count");
    const std::uint64_t stride = sizeField(extension, "byteStride");
    const std::string mode = extension.value("mode", "");
    const std::string filter = extension.value("filter", "NONE");
    // meshoptimizer only asserts that the stride suits the mode. It never packs more tightly than `bestRatio`.
    constexpr std::uint64_t widest = 256;
    constexpr std::uint64_t bestRatio = 2048;
    const bool sound = mode == "ATTRIBUTES" ? stride > 0 && stride <= widest && stride % 4 == 0
                                            : (stride == 2 || stride == 4) && (mode == "INDICES" || count % 3 == 0);
    if (!sound || count * stride > std::min(limits::meshBytes, bestRatio * packed.size())) throwDamagedModel();
    requireMemory(4 * count * stride, "the model");
    std::string bytes(count * stride, '\0');
    using Decode = int (*)(void*, std::size_t, std::size_t, const unsigned char*, std::size_t);
    const Decode decode = mode == "ATTRIBUTES" ? meshopt_decodeVertexBuffer
                                               : (mode == "INDICES" ? Decode(meshopt_decodeIndexSequence)
                                                                    : Decode(meshopt_decodeIndexBuffer));
    if (decode(bytes.data(), count, stride, reinterpret_cast<const unsigned char*>(packed.data()), packed.size()) != 0)
        throw Error("its meshopt compression is damaged, or of a later version; export it without that");
    if (filter == "OCTAHEDRAL" && (stride == 4 || stride == 8)) meshopt_decodeFilterOct(bytes.data(), count, stride);
    if (filter == "QUATERNION" && stride == 8) meshopt_decodeFilterQuat(bytes.data(), count, stride);
    if (filter == "EXPONENTIAL" && stride % 4 == 0) meshopt_decodeFilterExp(bytes.data(), count, stride);
    return bytes;
}

/// Returns the view that describes them.
Json appendedView(UnpackedGltf& gltf, std::string_view bytes) {
    if (gltf.bytes.size() + bytes.size() > limits::meshBytes) throwDamagedModel();
    requireMemory(2 * (gltf.bytes.size() + bytes.size()), "the model");
    Json view{{"buffer", 0}, {"byteOffset", gltf.bytes.size()}, {"byteLength", bytes.size()}};
    gltf.bytes += bytes;
    gltf.bytes.resize((gltf.bytes.size() + 3) / 4 * 4);
    return view;
}

void gatherViews(UnpackedGltf& gltf, std::string_view binaryChunk, const Path& path, const Monitor& monitor) {
    // A buffer is read only once a view needs it, since a compressed one's stand-in need not exist.
    std::map<Json, Json> places;
    const auto placeOf = [&](const Json& range) {
        const Json& buffer = gltfEntry(gltf.root, "buffers", range.at("buffer"));
        Json& whole = places[range.at("buffer")];
        if (whole.is_null())
            whole = buffer.contains("uri") ? appendedView(gltf, bytesOfUri(buffer.at("uri").get<std::string>(), path))
                                           : appendedView(gltf, binaryChunk);
        if (sizeField(range, "byteOffset") + sizeField(range, "byteLength") > sizeField(whole, "byteLength"))
            throwDamagedModel();
        return Json{{"buffer", 0},
                    {"byteOffset", sizeField(whole, "byteOffset") + sizeField(range, "byteOffset")},
                    {"byteLength", sizeField(range, "byteLength")}};
    };
    for (Json& view : gltf.root["bufferViews"]) {
        monitor.throwIfStopped();
        Json plain;
        for (const char* name : meshoptExtensions)
            if (const Json extension = view.value("extensions", Json::object()).value(name, Json());
                !extension.is_null()) {
                const Json packed = placeOf(extension);
                plain = appendedView(gltf,
                                     decodedMeshopt(extension, rangeOfBytes(gltf.bytes, sizeField(packed, "byteOffset"),
                                                                            sizeField(packed, "byteLength"))));
            }
        if (plain.is_null()) plain = placeOf(view);
        if (view.contains("byteStride")) plain["byteStride"] = sizeField(view, "byteStride");
        view = plain;
    }
}

/// Returns its number.
template <class Number>
std::size_t appendedAccessor(UnpackedGltf& gltf, const std::vector<Number>& values, int width) {
    constexpr int gltfFloatType = 5126;
    constexpr int gltfIndexType = 5125;
    Json& views = gltf.root["bufferViews"];
    views.push_back(appendedView(gltf, {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Number)}));
    gltf.root["accessors"].push_back(Json{{"bufferView", views.size() - 1},
                                          {"componentType", std::is_integral_v<Number> ? gltfIndexType : gltfFloatType},
                                          {"count", values.size() / width},
                                          {"type", width == 1 ? "SCALAR" : "VEC" + std::to_string(width)}});
    return gltf.root["accessors"].size() - 1;
}

void expandDraco(UnpackedGltf& gltf, Json& primitive) {
    const Json extension = primitive.value("extensions", Json::object()).value(dracoExtension, Json());
    if (extension.is_null()) return;
    const std::string_view packed = gltf.view(extension.at("bufferView"));
    draco::DecoderBuffer buffer;
    buffer.Init(packed.data(), packed.size());
    auto outcome = draco::Decoder().DecodeMeshFromBuffer(&buffer);
    if (!outcome.ok()) throwDamagedModel();
    const std::unique_ptr<draco::Mesh> mesh = std::move(outcome).value();
    requireFewEnough(std::max(mesh->num_faces(), mesh->num_points() / 3));
    std::vector<std::uint32_t> indices;
    for (draco::FaceIndex face(0); face < mesh->num_faces(); ++face)
        for (const draco::PointIndex& point : mesh->face(face)) indices.push_back(point.value());
    primitive["indices"] = appendedAccessor(gltf, indices, 1);
    primitive.erase("mode");
    primitive.erase("extensions");
    for (const auto& [name, id] : extension.at("attributes").items()) {
        const draco::PointAttribute* attribute =
            mesh->GetAttributeByUniqueId(JsonFields::integerOf<std::uint32_t>(id, name));
        if (!attribute || attribute->num_components() < 1 || attribute->num_components() > 4) throwDamagedModel();
        const auto width = std::int8_t(attribute->num_components());
        std::vector<float> values(std::size_t(width) * mesh->num_points());
        for (draco::PointIndex point(0); point < mesh->num_points(); ++point)
            if (!attribute->ConvertValue(attribute->mapped_index(point), width,
                                         &values[std::size_t(width) * point.value()]))
                throwDamagedModel();
        // Draco scales whole numbers itself only where it was told to.
        const int bits = 8 * draco::DataTypeLength(attribute->data_type());
        const bool isSigned = attribute->data_type() == draco::DT_INT8 || attribute->data_type() == draco::DT_INT16;
        if (!attribute->normalized() && bits <= 16 &&
            gltfEntry(gltf.root, "accessors", primitive.at("attributes").at(name)).value("normalized", false))
            for (float& value : values) value /= float((1 << (bits - int(isSigned))) - 1);
        primitive["attributes"][name] = appendedAccessor(gltf, values, width);
    }
}

}  // namespace

const Json& gltfEntry(const Json& root, const char* list, const Json& index) {
    if (!root.contains(list) || !root.at(list).is_array() || !index.is_number_integer() || index < 0 ||
        index >= root.at(list).size())
        throwDamagedModel();
    return root.at(list).at(index.get<std::size_t>());
}

std::string_view UnpackedGltf::view(const Json& index) const {
    const Json& entry = gltfEntry(root, "bufferViews", index);
    return rangeOfBytes(bytes, sizeField(entry, "byteOffset"), sizeField(entry, "byteLength"));
}

std::string bytesOfUri(const std::string& uri, const Path& model) {
    if (uri.starts_with("data:")) return fromBase64(std::string_view(uri).substr(uri.find(',') + 1));
    return bytesBesideModel(percentDecoded(uri), model);
}

UnpackedGltf unpackGltf(std::string_view file, const Path& path, const Monitor& monitor) {
    const auto [json, binaryChunk] =
        file.starts_with("glTF") ? chunksOfGlb(file) : std::array<std::string_view, 2>{file};
    UnpackedGltf gltf{parseJson(json), {}};
    if (jsonText(gltf.root.value("asset", Json::object()).value("version", Json())).find('2') > 1)
        throw Error("is not glTF 2.0; export it again as that");
    requireKnownExtensions(gltf.root);
    for (const char* list : {"accessors", "bufferViews", "meshes", "nodes"})
        if (!gltf.root.emplace(list, Json::array()).first->is_array()) throwDamagedModel();
    gatherViews(gltf, binaryChunk, path, monitor);
    for (Json& mesh : gltf.root["meshes"])
        for (Json& primitive : mesh["primitives"]) {
            monitor.throwIfStopped();
            expandDraco(gltf, primitive);
        }
    gltf.root["buffers"] = Json::array({Json{{"byteLength", gltf.bytes.size()}, {"uri", "unpacked.bin"}}});
    gltf.root.erase("extensionsRequired");
    return gltf;
}

}  // namespace solidtex
