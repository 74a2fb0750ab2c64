#include "io/engine/engine_solid.h"

#include "core/map_names.h"
#include "core/resample.h"

namespace solidtex {

EngineSolid engineSolidOf(const std::string& name, const Material& material, Repeats repeats, bool compress,
                          Monitor& monitor) {
    EngineSolid solid{material, material.detail ? makeLive(material, repeats, monitor) : nullptr};
    std::vector<EngineTexture>& textures = solid.textures;
    const std::shared_ptr<const Solid> voxels = asSaved(material.withoutDetail()).voxels;
    textures.push_back({"colour", name + ".png", true, {voxels, &voxels->colour}});
    for (const auto& [map, volume] : voxels->maps) {
        const bool shown = map != maps::height && std::ranges::count(maps::ofSolids, map) > 0;
        textures.push_back({shown ? map : "",
                            std::string(name).append("-").append(map).append(".png"),
                            map == maps::emission,
                            {voxels, &volume}});
    }
    const std::shared_ptr<const LiveMaterial>& live = solid.live;
    if (!live) return solid;

    const auto add = [&](const std::string& role, bool isSrgb) -> EngineTexture& {
        return textures.emplace_back(EngineTexture{role, name + "_" + role + ".png", isSrgb});
    };
    const auto addPhoto = [&](const std::string& role, bool isSrgb, const Image& picture) {
        if (picture.empty()) return;
        EngineTexture& texture = add(role, isSrgb);
        texture.picture = {live, &picture};
        texture.isCompressed = compress;
        const auto inWholeBlocks = [](int side) { return (side + 3) / 4 * 4; };
        if (compress && (picture.width % 4 != 0 || picture.height % 4 != 0))
            texture.picture = std::make_shared<const Image>(
                resizedTile(picture, inWholeBlocks(picture.width), inWholeBlocks(picture.height)));
    };
    addPhoto("sharp_photo", true, live->atlas.colour);
    addPhoto("sharp_surface", false, live->atlas.surface);
    addPhoto("sharp_light", true, live->atlas.light);
    if (!live->table.empty()) add("sharp_table", false).picture = {live, &live->table};
    // The shader adjusts its result, so what it reads must not be adjusted already.
    if (live->voxels && (live->voxels->channels == 4 || *live->voxels != voxels->colour))
        add("sharp_stones", true).volume = live->voxels;
    return solid;
}

double bytesOnCard(const EngineTexture& texture) {
    if (texture.volume) return double(texture.volume->voxelCount()) * texture.channelsOnCard() * 8 / 7;
    return double(texture.picture->pixelCount()) * (texture.isCompressed ? 1 : 4) * (texture.isTable() ? 1 : 4.0 / 3);
}

}  // namespace solidtex
