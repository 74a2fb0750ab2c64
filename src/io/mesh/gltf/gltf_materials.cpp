#include "io/mesh/gltf/gltf_materials.h"

#include "io/file/encodings.h"
#include "io/mesh/mesh_building.h"
#include "io/mesh/side_files.h"

namespace solidtex {
namespace {

/// A picture in a newer format is named in an extension, with or without an ordinary one beside it.
Json sourceOfTexture(const Json& texture) {
    if (texture.contains("source")) return texture.at("source");
    for (const Json& extension : texture.value("extensions", Json::object()))
        if (extension.contains("source")) return extension.at("source");
    return {};
}

}  // namespace

void forEachTextureOf(Json& material, const std::function<bool(Json& index)>& visit) {
    if (!material.is_object()) return;
    for (auto field = material.begin(); field != material.end();) {
        const bool isTexture = field.key().ends_with("Texture") && field->contains("index");
        if (!isTexture) forEachTextureOf(*field, visit);
        field = isTexture && !visit(field->at("index")) ? material.erase(field) : std::next(field);
    }
}

std::vector<MaterialSlot> slotsOfGltf(const UnpackedGltf& gltf, const Path& path, Monitor& monitor) {
    std::map<Json, std::shared_ptr<const std::string>> pictures;
    SideFiles beside(path);
    const auto pictureAt = [&](const Json& index) {
        const auto [entry, isNew] = pictures.try_emplace(index);
        if (isNew) try {
                const Json& image = gltfEntry(gltf.root, "images", index);
                if (const std::string uri = image.value("uri", ""); !uri.empty() && !uri.starts_with("data:"))
                    entry->second = beside.find(percentDecoded(uri));
                if (!entry->second)
                    entry->second = std::make_shared<const std::string>(
                        image.contains("bufferView") ? std::string(gltf.view(image.at("bufferView")))
                                                     : bytesOfUri(image.value("uri", ""), path));
            } catch (const Error& error) {
                monitor.warn(std::string("A texture of the model's own is left out: ") + error.what() + ".");
            }
        return entry->second;
    };
    std::vector<MaterialSlot> slots;
    for (Json material : gltf.root.value("materials", Json::array())) {
        monitor.throwIfStopped();
        MaterialSlot slot{material.value("name", "Material " + std::to_string(slots.size()))};
        forEachTextureOf(material, [&](Json& index) {
            const Json& texture = gltfEntry(gltf.root, "textures", index);
            const std::shared_ptr<const std::string> picture = pictureAt(sourceOfTexture(texture));
            if (!picture) return false;
            index = slot.textures.size();
            slot.textures.push_back({picture, texture.contains("sampler")
                                                  ? jsonText(gltfEntry(gltf.root, "samplers", texture.at("sampler")))
                                                  : "{}"});
            return true;
        });
        slot.gltf = jsonText(material);
        slots.push_back(std::move(slot));
        requireFewParts(slots.size());
    }
    return slots;
}

}  // namespace solidtex
