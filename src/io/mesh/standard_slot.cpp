#include "io/mesh/standard_slot.h"

#include "core/channels.h"
#include "core/numeric.h"
#include "core/resample.h"
#include "core/text.h"
#include "io/image/image_file.h"
#include "io/mesh/classic_material.h"

namespace solidtex {
namespace {

/// One channel of a picture at another size. It is white if the picture is empty.
Image planeOf(const Image& picture, int channel, int width, int height) {
    Image plane(std::max(1, picture.width), std::max(1, picture.height), 1);
    for (std::size_t i = 0; i < plane.pixels.size(); ++i)
        plane.pixels[i] =
            picture.empty() ? 255 : picture.pixels[i * picture.channels + std::min(channel, picture.channels - 1)];
    return plane.width == width && plane.height == height ? plane : resized(plane, width, height);
}

void setChannel(Image& picture, int channel, const Image& plane) {
    for (std::size_t i = 0; i < plane.pixels.size(); ++i)
        picture.pixels[i * picture.channels + channel] = plane.pixels[i];
}

bool isGreyPicture(const Image& picture) {
    std::size_t tinted = 0;
    for (std::size_t i = 0; picture.channels > 2 && i < picture.pixels.size(); i += picture.channels)
        tinted += std::size_t(std::abs(picture.pixels[i] - picture.pixels[i + 2]) > 16);
    return 2 * tinted < picture.pixelCount();
}

/// OBJ and FBX do not say how high a bump map is, so white stands a hundredth of the picture's width above black.
Image normalsOfBump(const Image& bump) {
    Image normals(bump.width, bump.height, 3);
    const double steepness = 0.01 * bump.width / 255 / 2;
    const auto heightAt = [&](int x, int y) { return *bump.at(wrap(x, bump.width), wrap(y, bump.height)) * steepness; };
    for (int y = 0; y < bump.height; ++y)
        for (int x = 0; x < bump.width; ++x) {
            const Vec3 normal =
                normalized(Vec3{heightAt(x - 1, y) - heightAt(x + 1, y), heightAt(x, y + 1) - heightAt(x, y - 1), 1});
            for (int c = 0; c < 3; ++c) normals.at(x, y)[c] = roundToByte(127.5 + 127.5 * normal[c]);
        }
    return normals;
}

class Standardiser {
public:
    Standardiser(MaterialSlot& slot, Json& material, Monitor& monitor)
        : slot_(slot),
          material_(material),
          surface_(material["pbrMetallicRoughness"]),
          unpacked_(fieldOrNull(material, unpackedKey)),
          monitor_(monitor) {
        material.erase(unpackedKey);
        if (!surface_.is_object()) surface_ = Json::object();
    }

    /// The specular colour has no counterpart, so the extension stays for the readers that know it.
    void convertSpecularGlossiness() {
        const Json old = fieldOrNull(fieldOrNull(material_, "extensions"), "KHR_materials_pbrSpecularGlossiness");
        if (!old.is_object() || surface_.contains("baseColorTexture")) return;
        if (old.contains("diffuseTexture")) surface_["baseColorTexture"] = old["diffuseTexture"];
        if (old.contains("diffuseFactor")) surface_["baseColorFactor"] = old["diffuseFactor"];
        const Json gloss = fieldOrNull(old, "glossinessFactor");
        const double glossiness = gloss.is_number() ? std::clamp(gloss.get<double>(), 0.0, 1.0) : 1;
        surface_["metallicFactor"] = 0;
        surface_["roughnessFactor"] = 1 - glossiness;
        const Json entry = fieldOrNull(old, "specularGlossinessTexture");
        const Image both = pictureOf(entry);
        if (both.channels != 4) return;
        Image roughness = planeOf(both, 3, both.width, both.height);
        for (std::uint8_t& level : roughness.pixels) level = roundToByte(255 - glossiness * level);
        pack(entry, roughness, {});
    }

    void packRoughnessAndMetalness() {
        const Json gloss = fieldOrNull(unpacked_, "glossTexture");
        const Json rough = gloss.is_null() ? fieldOrNull(unpacked_, "roughnessTexture") : gloss;
        const Json metal = fieldOrNull(unpacked_, "metallicTexture");
        Image roughness = pictureOf(rough);
        if (!gloss.is_null())
            for (std::uint8_t& level : roughness.pixels) level = std::uint8_t(255 - level);
        pack(roughness.empty() ? metal : rough, roughness, pictureOf(metal));
    }

    void convertBump() {
        const Json entry = fieldOrNull(unpacked_, "bumpTexture");
        const Image bump = material_.contains("normalTexture") ? Image() : pictureOf(entry);
        // Blender and others give a normal map as the bump.
        if (!bump.empty())
            material_["normalTexture"] = isGreyPicture(bump) ? replaced(entry, normalsOfBump(bump)) : entry;
    }

    void addOpacity() {
        const Json entry = fieldOrNull(unpacked_, "opacityTexture");
        const Image mask = pictureOf(entry);
        if (mask.empty()) return;
        const Json colourEntry = fieldOrNull(surface_, "baseColorTexture");
        Image colour = pictureOf(colourEntry);
        const bool hasColour = !colour.empty();
        colour = withChannels(hasColour ? std::move(colour) : planeOf({}, 0, mask.width, mask.height), 4);
        if (colour.pixelCount() < mask.pixelCount()) colour = resizedTile(colour, mask.width, mask.height);
        // The mask is the picture's alpha if it has any, as when it is the colour itself, and otherwise its grey.
        Image opacity = planeOf(mask, mask.channels % 2 == 0 ? 3 : 0, colour.width, colour.height);
        const bool isColour = hasColour && textureOfSlot(slot_, entry.at("index"))->file ==
                                               textureOfSlot(slot_, colourEntry.at("index"))->file;
        const bool hasAlpha = mask.channels % 2 == 0 && std::ranges::min(opacity.pixels) < 255;
        if (!hasAlpha && isColour) return;
        if (!hasAlpha) opacity = planeOf(mask, 0, colour.width, colour.height);
        setChannel(colour, 3, opacity);
        surface_["baseColorTexture"] = replaced(hasColour ? colourEntry : entry, colour);
        const auto between = std::ranges::count_if(opacity.pixels, [](int level) { return level > 32 && level < 224; });
        material_.emplace("alphaMode", 4 * between > std::ssize(opacity.pixels) ? "BLEND" : "MASK");
        material_["doubleSided"] = true;
    }

private:
    Image pictureOf(const Json& entry) const { return pictureOfSlot(slot_, entry, ImageUse::Data, monitor_); }

    /// Adds a picture to the slot, and returns a reference to it with the UV map, the transform and the sampler of
    /// `entry`.
    Json replaced(Json entry, const Image& picture) {
        std::string sampler = textureOfSlot(slot_, entry.at("index"))->sampler;
        entry["index"] = slot_.textures.size();
        slot_.textures.push_back({std::make_shared<const std::string>(encodePng(picture)), std::move(sampler)});
        return entry;
    }

    void pack(const Json& entry, const Image& roughness, const Image& metalness) {
        if (roughness.empty() && metalness.empty()) return;
        Image packed(std::max(roughness.width, metalness.width), std::max(roughness.height, metalness.height), 3);
        setChannel(packed, 1, planeOf(roughness, 0, packed.width, packed.height));
        setChannel(packed, 2, planeOf(metalness, 0, packed.width, packed.height));
        surface_["metallicRoughnessTexture"] = replaced(entry, packed);
        if (!roughness.empty()) surface_["roughnessFactor"] = 1;
        if (!metalness.empty()) surface_["metallicFactor"] = 1;
    }

    MaterialSlot& slot_;
    Json& material_;
    Json& surface_;
    Json unpacked_;
    Monitor& monitor_;
};

}  // namespace

Json fieldOrNull(const Json& object, const char* key) {
    return object.is_object() ? object.value(key, Json()) : Json();
}

const MaterialSlot::Texture* textureOfSlot(const MaterialSlot& slot, const Json& index) {
    return index.is_number_integer() && index.get<std::size_t>() < slot.textures.size()
               ? &slot.textures[index.get<std::size_t>()]
               : nullptr;
}

Image pictureOfSlot(const MaterialSlot& slot, const Json& entry, ImageUse use, Monitor& monitor) try {
    const MaterialSlot::Texture* texture = textureOfSlot(slot, fieldOrNull(entry, "index"));
    if (!texture) return {};
    Input input = Input::ofBytes(*texture->file);
    return readImage(input, use);
} catch (const Error& error) {
    monitor.warn("A texture of " + slot.name + " is left out: it " + error.what() + ".");
    return {};
}

MaterialSlot standardSlot(MaterialSlot slot, Monitor& monitor) {
    Json material = parseJson(slot.gltf);
    if (!material.is_object() || material.empty()) return slotOf(slot.name, {.colour = {0.6, 0.6, 0.6}});
    Standardiser standardiser(slot, material, monitor);
    standardiser.convertSpecularGlossiness();
    standardiser.packRoughnessAndMetalness();
    standardiser.convertBump();
    standardiser.addOpacity();
    slot.gltf = jsonText(material);
    return slot;
}

void warnOfLostFiles(const MaterialSlot& slot, Monitor& monitor) {
    std::vector<std::string> names;
    for (const Json& name : fieldOrNull(fieldOrNull(parseJson(slot.gltf), unpackedKey), "lost"))
        if (name.is_string() && std::ranges::count(names, name.get<std::string>()) == 0)
            names.push_back(name.get<std::string>());
    if (!names.empty())
        monitor.warn("The model's material " + slot.name + " lacks " + listOfSome(names) +
                     ", which must lie in the model's folder when the model is read.");
}

}  // namespace solidtex
