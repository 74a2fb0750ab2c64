#pragma once

#include "material/live/live_material.h"

namespace solidtex {

/// One picture or volume of an export.
struct EngineTexture {
    std::string role;  ///< The shader's name for it. It is empty for a map that no shader reads.
    std::string file;
    bool isSrgb;
    std::shared_ptr<const Volume> volume = {};  ///< Either this or the picture is set.
    std::shared_ptr<const Image> picture = {};
    bool isCompressed = false;  ///< The graphics card is to hold it in blocks, at one byte for each texel.

    bool isTable() const { return role.ends_with("sharp_table"); }
    /// Of a volume. A graphics card has no format of three channels, and none for grey in sRGB.
    int channelsOnCard() const { return volume->channels == 1 && !isSrgb ? 1 : 4; }
};

/// A material with the textures that it needs in an engine.
struct EngineSolid {
    Material material;
    std::shared_ptr<const LiveMaterial> live;  ///< Null for the voxels alone.
    std::vector<EngineTexture> textures = {};
};

/// The names of its files begin with `name`. Only the photo's pictures are compressed: the table must be exact, and
/// blocks in a volume would shift the outlines of stones.
EngineSolid engineSolidOf(const std::string& name, const Material& material, Repeats repeats, bool compress,
                          Monitor& monitor);

/// What it takes on a graphics card, with its mipmaps.
double bytesOnCard(const EngineTexture& texture);

}  // namespace solidtex
