#include "io/mesh/classic_material.h"

#include <set>

#include "io/mesh/side_files.h"

namespace solidtex {
namespace {

double shareOf(double value) {
    return value > 0 ? std::min(value, 1.0) : 0;
}

Json addPicture(MaterialSlot& slot, const ClassicMaterial::Picture& picture) {
    constexpr const char* clampingSampler = R"({"wrapS":33071,"wrapT":33071})";
    Json texture{{"index", slot.textures.size()}};
    slot.textures.push_back({picture.file, picture.clamped ? clampingSampler : "{}"});
    if (picture.readsSecondUvs) texture["texCoord"] = 1;
    // glTF's v runs down.
    if (const auto& [scale, offset] = std::tie(picture.scale, picture.offset); scale != Vec2{1, 1} || offset != Vec2())
        texture["extensions"]["KHR_texture_transform"] =
            Json{{"scale", Json{scale.x, scale.y}}, {"offset", Json{offset.x, 1 - scale.y - offset.y}}};
    return texture;
}

}  // namespace

MaterialSlot slotOf(const std::string& name, const ClassicMaterial& material) {
    using Role = ClassicMaterial::Role;
    static const std::map<Role, const char*> places{
        {Role::Colour, "/pbrMetallicRoughness/baseColorTexture"},
        {Role::Normal, "/normalTexture"},
        {Role::Bump, "/solidtex/bumpTexture"},
        {Role::Opacity, "/solidtex/opacityTexture"},
        {Role::Roughness, "/solidtex/roughnessTexture"},
        {Role::Gloss, "/solidtex/glossTexture"},
        {Role::Metallic, "/solidtex/metallicTexture"},
        {Role::Occlusion, "/occlusionTexture"},
        {Role::Emission, "/emissiveTexture"},
        {Role::Specular, "/extensions/KHR_materials_specular/specularColorTexture"}};
    MaterialSlot slot{name};
    Json json{{"name", name}};
    for (const std::string& file : material.lost) json[unpackedKey]["lost"].push_back(lastNameIn(file));
    for (const auto& [role, picture] : material.pictures) {
        if (!picture.file) {
            json[unpackedKey]["lost"].push_back(lastNameIn(picture.name));
            continue;
        }
        Json& texture = json[Json::json_pointer(places.at(role))] = addPicture(slot, picture);
        if (picture.strength != 1 && (role == Role::Normal || role == Role::Bump)) texture["scale"] = picture.strength;
    }
    Json& surface = json["pbrMetallicRoughness"];
    // Blender and others write the colour that a texture has replaced, and do not mean it as a tint.
    const Vec3 colour = surface.contains("baseColorTexture") ? Vec3{1, 1, 1} : material.colour;
    const Vec3 glow =
        json.contains("emissiveTexture") && material.emission == Vec3() ? Vec3{1, 1, 1} : material.emission;
    // Some programs write an opacity of 0 when they mean no transparency.
    const double opacity = material.opacity > 0 ? shareOf(material.opacity) : 1;
    surface["baseColorFactor"] = Json{shareOf(colour.x), shareOf(colour.y), shareOf(colour.z), opacity};
    surface["metallicFactor"] = shareOf(material.metallic);
    // Blender writes an exponent of 1000 for a mirror.
    surface["roughnessFactor"] =
        shareOf(material.roughness.value_or(1 - std::sqrt(shareOf(material.shininess.value_or(250) / 1000))));
    if (glow != Vec3()) json["emissiveFactor"] = Json{shareOf(glow.x), shareOf(glow.y), shareOf(glow.z)};
    if (opacity < 1) json["alphaMode"] = "BLEND";
    slot.gltf = jsonText(json);
    return slot;
}

void adoptVertexColours(Mesh& mesh) {
    if (mesh.colours.empty()) return;
    mesh.colours.resize(mesh.positions.size(), uncoloured);
    mesh.slotOfTriangle.resize(mesh.triangles.size(), Corner::none);
    std::vector<bool> isTextured;
    for (const MaterialSlot& slot : mesh.materialSlots)
        isTextured.push_back(
            parseJson(slot.gltf).contains(Json::json_pointer("/pbrMetallicRoughness/baseColorTexture")));
    std::set<std::int32_t> coloured;
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
        std::int32_t& slot = mesh.slotOfTriangle[t];
        for (const Corner& corner : mesh.triangles[t]) {
            if (slot != Corner::none && slot < std::ssize(isTextured) && isTextured[slot])
                mesh.colours[corner.position] = uncoloured;
            if (mesh.colours[corner.position] == uncoloured) continue;
            if (slot == Corner::none) slot = std::int32_t(isTextured.size());
            coloured.insert(slot);
        }
    }
    // If any face without a slot is coloured, all of them get the new slot, since white is a colour of the scan too.
    if (coloured.contains(std::int32_t(isTextured.size()))) {
        std::ranges::replace(mesh.slotOfTriangle, Corner::none, std::int32_t(isTextured.size()));
        mesh.materialSlots.push_back({"vertex colours"});
    }
    for (const std::int32_t index : coloured) {
        MaterialSlot& slot = mesh.materialSlots[index];
        Json json = parseJson(slot.gltf == "{}" ? slotOf(slot.name, {}).gltf : slot.gltf);
        for (std::size_t c = 0; c < 3; ++c) json["pbrMetallicRoughness"]["baseColorFactor"][c] = 1;
        slot.gltf = jsonText(json);
    }
    if (coloured.empty()) mesh.colours = {};
    if (mesh.materialSlots.empty()) mesh.slotOfTriangle = {};
}

}  // namespace solidtex
