#include "io/mesh/own_materials.h"

#include "core/channels.h"
#include "core/map_names.h"
#include "core/numeric.h"
#include "core/resample.h"
#include "core/srgb.h"
#include "io/mesh/standard_slot.h"
#include "scene/dressing.h"

namespace solidtex {
namespace {

double numberOr(const Json& value, double fallback) {
    return value.is_number() && std::abs(value.get<double>()) < 1e9 ? value.get<double>() : fallback;
}

double entryOr(const Json& list, std::size_t index, double fallback) {
    return list.is_array() && index < list.size() ? numberOr(list[index], fallback) : fallback;
}

/// Multiplies the light of the first three channels, and the alpha.
Image tinted(Image picture, const Json& factors) {
    for (int c = 0; c < picture.channels; ++c) {
        const auto factor = float(std::clamp(entryOr(factors, c, 1), 0.0, 1.0));
        std::array<std::uint8_t, 256> levels{};
        for (int level = 0; level < 256; ++level)
            levels[level] =
                roundToByte(c < 3 ? levelOfLight(lightOfLevel(float(level)) * factor) : float(level) * factor);
        for (std::size_t i = c; i < picture.pixels.size(); i += picture.channels)
            picture.pixels[i] = levels[picture.pixels[i]];
    }
    return picture;
}

void takeMapping(OwnMaterial& own, const Json& entry) {
    const Json moved = fieldOrNull(fieldOrNull(entry, "extensions"), "KHR_texture_transform");
    own.readsSecondUvs = numberOr(fieldOrNull(moved, "texCoord"), numberOr(fieldOrNull(entry, "texCoord"), 0)) == 1;
    if (moved.is_null()) return;
    const Json scale = fieldOrNull(moved, "scale");
    const Json offset = fieldOrNull(moved, "offset");
    const double angle = numberOr(fieldOrNull(moved, "rotation"), 0);
    const Vec3 u = Vec3{std::cos(angle), -std::sin(angle), 0} * entryOr(scale, 0, 1);
    const Vec3 v = Vec3{std::sin(angle), std::cos(angle), 0} * entryOr(scale, 1, 1);
    const Affine transform{{{{u.x, v.x, 0}, {u.y, v.y, 0}, {0, 0, 1}}},
                           {entryOr(offset, 0, 0), entryOr(offset, 1, 0), 0}};
    // glTF's v runs down, and ours runs up.
    const Affine flip{{{{1, 0, 0}, {0, -1, 0}, {0, 0, 1}}}, {0, 1, 0}};
    own.mapping = flip.after(transform.after(flip));
}

}  // namespace

OwnMaterial materialOfSlot(const MaterialSlot& given, Monitor& monitor) {
    const MaterialSlot slot = standardSlot(given, monitor);
    const Json material = parseJson(slot.gltf);
    const Json surface = fieldOrNull(material, "pbrMetallicRoughness");
    const auto pictureOf = [&](const Json& owner, const char* key, ImageUse use, int channels = 3) {
        constexpr int largestSide = 2048;
        Image picture = pictureOfSlot(slot, fieldOrNull(owner, key), use, monitor);
        if (picture.empty()) (picture = Image(1, 1, 3)).pixels = {255, 255, 255};
        return reducedToFit(withChannels(std::move(picture), channels), largestSide);
    };
    const Json alphaMode = fieldOrNull(material, "alphaMode");
    OwnMaterial own{{tinted(
        pictureOf(surface, "baseColorTexture", ImageUse::Colour, alphaMode == "MASK" || alphaMode == "BLEND" ? 4 : 3),
        fieldOrNull(surface, "baseColorFactor"))}};
    takeMapping(own, fieldOrNull(surface, "baseColorTexture"));
    const Image packed = pictureOf(surface, "metallicRoughnessTexture", ImageUse::Data);
    for (const auto& [name, channel, key] :
         {std::tuple(maps::roughness, 1, "roughnessFactor"), {maps::metallic, 2, "metallicFactor"}}) {
        Image& map = own.maps[name] = Image(packed.width, packed.height, 1);
        const double factor = numberOr(fieldOrNull(surface, key), 1);
        for (std::size_t i = 0; i < map.pixels.size(); ++i)
            map.pixels[i] = roundToByte(factor * packed.pixels[3 * i + channel]);
    }
    if (Image normals = pictureOf(material, "normalTexture", ImageUse::Data); normals.pixelCount() > 1)
        own.maps[maps::normal] = std::move(normals);
    if (const Json glow = fieldOrNull(material, "emissiveFactor");
        entryOr(glow, 0, 0) + entryOr(glow, 1, 0) + entryOr(glow, 2, 0) > 0)
        own.maps[maps::emission] = tinted(pictureOf(material, "emissiveTexture", ImageUse::Colour), glow);
    return own;
}

void addOwnMaterials(OwnMaterials& ownMaterials, const Scene& scene, Monitor& monitor) {
    if (std::ranges::none_of(scene.materials, &PlacedMaterial::keepsOwn)) return;
    const Mesh& mesh = *scene.model.mesh;
    const Dressing dressing = dressingOf(scene);
    for (std::size_t t = 0; t < mesh.slotOfTriangle.size(); ++t) {
        const std::int32_t slot = mesh.slotOf(t);
        if (slot == Corner::none || !scene.materials[dressing.claddings[dressing.outside[t]].material].keepsOwn ||
            ownMaterials.contains(slot))
            continue;
        monitor.throwIfStopped();
        warnOfLostFiles(mesh.materialSlots[slot], monitor);
        ownMaterials.emplace(slot, materialOfSlot(mesh.materialSlots[slot], monitor));
    }
}

OwnMaterials ownMaterialsOf(const Scene& scene, Monitor& monitor) {
    OwnMaterials ownMaterials;
    addOwnMaterials(ownMaterials, scene, monitor);
    return ownMaterials;
}

}  // namespace solidtex
