// What tinygltf makes of a file, and the numbers in its accessors.

#pragma once

#include <cstring>
#include <tuple>

#include <tiny_gltf.h>

#include "core/text.h"
#include "io/mesh/gltf/unpacking.h"
#include "io/mesh/mesh_building.h"

namespace solidtex {

template <class Entry>
const Entry& entryAt(const std::vector<Entry>& list, int index) {
    if (index < 0 || index >= std::ssize(list)) throwDamagedModel();
    return list[index];
}

/// tinygltf is given only what describes shapes, so it never opens a file. It trusts the indices of accessors and
/// views, so they are checked here. It also wants a view for every accessor, so one that has none gets an empty last
/// view.
inline tinygltf::Model documentOf(const UnpackedGltf& gltf) {
    Json shapes{{"asset", Json{{"version", "2.0"}}}};
    for (const char* key : {"accessors", "bufferViews", "meshes", "nodes", "scene", "scenes", "skins"})
        if (gltf.root.contains(key)) shapes[key] = gltf.root.at(key);
    shapes["bufferViews"].push_back(Json{{"buffer", 0}, {"byteLength", 0}});
    for (Json& accessor : shapes["accessors"])
        gltfEntry(shapes, "bufferViews", *accessor.emplace("bufferView", gltf.root.at("bufferViews").size()).first);
    for (const Json& mesh : gltf.root.at("meshes"))
        for (const Json& primitive : mesh.at("primitives")) {
            if (primitive.contains("indices")) gltfEntry(shapes, "accessors", primitive.at("indices"));
            Json sets = primitive.value("targets", Json::array());
            sets.push_back(primitive.at("attributes"));
            for (const Json& attributes : sets)
                for (const Json& index : attributes) gltfEntry(shapes, "accessors", index);
        }
    tinygltf::Model document;
    std::string error;
    std::string warning;
    const std::string text = jsonText(shapes);
    if (!tinygltf::TinyGLTF().LoadASCIIFromString(&document, &error, &warning, text.data(), unsigned(text.size()), ""))
        throw Error("the model cannot be read (" + trimmed(singleLine(error)).substr(0, 160) + "); export it again");
    return document;
}

/// The elements of an accessor, of any type, as doubles.
class Accessor {
public:
    Accessor(const UnpackedGltf& gltf, const tinygltf::Model& document, int index)
        : source_(entryAt(document.accessors, index)) {
        requireFewEnough(source_.count / 3);
        width_ = std::size_t(tinygltf::GetNumComponentsInType(std::uint32_t(source_.type)));
        componentBytes_ = bytesOfType(source_.componentType);
        const std::size_t elementBytes = width_ * componentBytes_;
        const auto elementsIn = [&](int view, std::size_t offset, std::size_t count, std::size_t stride,
                                    std::size_t each) {
            const std::string_view bytes = gltf.view(view);
            if (offset > bytes.size() || (count > 0 && (count - 1) * stride + each > bytes.size() - offset))
                throwDamagedModel();
            return bytes.data() + offset;
        };
        stride_ = std::max(elementBytes, entryAt(document.bufferViews, source_.bufferView).byteStride);
        if (source_.bufferView + 1 < std::ssize(document.bufferViews))
            dense_ = elementsIn(source_.bufferView, source_.byteOffset, count(), stride_, elementBytes);
        if (!source_.sparse.isSparse) return;
        const auto& [indices, values] = std::tie(source_.sparse.indices, source_.sparse.values);
        const auto changed = std::size_t(std::max(0, source_.sparse.count));
        const std::size_t indexBytes = bytesOfType(indices.componentType);
        const char* places =
            elementsIn(indices.bufferView, std::size_t(indices.byteOffset), changed, indexBytes, indexBytes);
        const char* elements =
            elementsIn(values.bufferView, std::size_t(values.byteOffset), changed, elementBytes, elementBytes);
        for (std::size_t i = 0; i < changed; ++i)
            sparse_[numberAt(places + i * indexBytes, indices.componentType, false)] = elements + i * elementBytes;
    }

    std::size_t count() const { return source_.count; }
    std::size_t width() const { return width_; }

    double at(std::size_t element, std::size_t component = 0) const {
        if (element >= count()) throw Error("a face uses a vertex that is not there; export the model again");
        const auto changed = sparse_.find(double(element));
        const char* bytes =
            changed != sparse_.end() ? changed->second : (dense_ ? dense_ + element * stride_ : nullptr);
        return bytes && component < width_
                   ? numberAt(bytes + component * componentBytes_, source_.componentType, source_.normalized)
                   : 0;
    }

    Vec3 vectorAt(std::size_t element) const { return {at(element, 0), at(element, 1), at(element, 2)}; }

    /// Throws Error unless it is below the limit.
    std::uint32_t indexAt(std::size_t element, std::size_t component, std::size_t limit) const {
        const double index = at(element, component);
        if (!(index >= 0 && index < double(limit)))
            throw Error("a face uses a vertex that is not there; export the model again");
        return std::uint32_t(index);
    }

private:
    static std::size_t bytesOfType(int type) {
        const int bytes = tinygltf::GetComponentSizeInBytes(std::uint32_t(type));
        if (bytes < 1) throwDamagedModel();
        return std::size_t(bytes);
    }

    template <class Number>
    static double numberOfType(const char* bytes, bool normalized) {
        Number value{};
        std::memcpy(&value, bytes, sizeof(value));
        return normalized && std::is_integral_v<Number>
                   ? std::max(-1.0, double(value) / std::numeric_limits<Number>::max())
                   : value;
    }

    static double numberAt(const char* bytes, int type, bool normalized) {
        switch (type) {
            case TINYGLTF_COMPONENT_TYPE_BYTE:
                return numberOfType<std::int8_t>(bytes, normalized);
            case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE:
                return numberOfType<std::uint8_t>(bytes, normalized);
            case TINYGLTF_COMPONENT_TYPE_SHORT:
                return numberOfType<std::int16_t>(bytes, normalized);
            case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT:
                return numberOfType<std::uint16_t>(bytes, normalized);
            case TINYGLTF_COMPONENT_TYPE_FLOAT:
                return numberOfType<float>(bytes, normalized);
            case TINYGLTF_COMPONENT_TYPE_DOUBLE:
                return numberOfType<double>(bytes, normalized);
            default:
                return numberOfType<std::uint32_t>(bytes, normalized);
        }
    }

    const tinygltf::Accessor& source_;
    std::size_t width_ = 0;
    std::size_t componentBytes_ = 0;
    std::size_t stride_ = 0;
    const char* dense_ = nullptr;  ///< Null if all is zero.
    std::map<double, const char*> sparse_;
};

}  // namespace solidtex
