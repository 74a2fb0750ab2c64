#include "render/material_levels.h"

#include <utility>

#include "core/channels.h"
#include "core/map_names.h"
#include "core/mipmap.h"
#include "material/live/shader_program.h"

namespace solidtex {
namespace {

MaterialLevels::Level levelOf(const std::shared_ptr<const Volume>& volume) {
    return {{volume->size, volume->size, volume->size}, volume->channels, {volume, volume->voxels.data()}};
}

MaterialLevels::Level levelOf(const std::shared_ptr<const Image>& picture) {
    return {{picture->width, picture->height, 1}, picture->channels, {picture, picture->pixels.data()}};
}

constexpr int allMipmaps = 16;

template <class Texture>
void addTexture(MaterialLevels& material, const std::string& name, std::shared_ptr<const Texture> texture,
                int mipmaps) {
    const Encoding encoding =
        name == MaterialLevels::colour || name == maps::emission || name == "light" || name == "voxels"
            ? Encoding::Srgb
            : Encoding::Linear;
    // OpenGL 3.3 has no sRGB format for grey.
    if (encoding == Encoding::Srgb && texture->channels < 3)
        texture = std::make_shared<const Texture>(withChannels(*texture, 3));
    material.textures[name] = {{levelOf(texture)}, std::is_same_v<Texture, Volume>, encoding};
    std::vector<MaterialLevels::Level>& levels = material.textures[name].levels;
    while (std::ssize(levels) <= mipmaps && countOf(levels.back().extent) > 1)
        levels.push_back(levelOf(texture = std::make_shared<const Texture>(nextMipmap(*texture, encoding))));
}

}  // namespace

MaterialLevels levelsOf(const std::shared_ptr<const Solid>& solid, bool partial) {
    if (!solid) {
        Volume clay(1, 3);
        clay.voxels = {168, 164, 158};
        return levelsOf(std::make_shared<const Solid>(Solid{clay}), true);
    }
    MaterialLevels material{.kind = MaterialLevels::Kind::Voxels, .summary = summaryOf(*solid)};
    addTexture<Volume>(material, MaterialLevels::colour, {solid, &solid->colour}, partial ? 0 : allMipmaps);
    for (const auto& [name, map] : solid->maps)
        if (std::ranges::count(maps::ofSolids, name) > 0)
            addTexture<Volume>(material, name, {solid, &map}, partial ? 0 : allMipmaps);
    return material;
}

void addVolume(MaterialLevels& material, const std::string& name, Volume data) {
    addTexture(material, name, std::make_shared<const Volume>(std::move(data)), 0);
}

MaterialLevels levelsOf(Pictures atlas, int mipmaps) {
    MaterialLevels material;
    const auto add = [&](const std::string& name, Image& picture) {
        addTexture(material, name, std::make_shared<const Image>(std::move(picture)), mipmaps);
    };
    add(MaterialLevels::colour, atlas.colour);
    for (auto& [name, map] : atlas.maps) add(name, map);
    return material;
}

MaterialLevels levelsOf(const std::shared_ptr<const LiveMaterial>& live) {
    MaterialLevels material{
        .kind = MaterialLevels::Kind::Live, .program = programOf(*live).glsl(), .uniforms = live->uniforms};
    material.uniforms.set("voxelsPerBlock", float(live->blockSize));
    for (const auto& [name, picture] : {std::pair(MaterialLevels::colour, &live->atlas.colour),
                                        {"surface", &live->atlas.surface},
                                        {"light", &live->atlas.light},
                                        {"table", &live->table}})
        if (!picture->empty())
            addTexture<Image>(material, name, {live, picture}, picture == &live->table ? 0 : allMipmaps);
    if (live->voxels) addTexture(material, "voxels", live->voxels, allMipmaps);
    return material;
}

}  // namespace solidtex
