#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include <solidtex/core/image.h>
#include <solidtex/core/volume.h>

#include "core/extent.h"
#include "core/mipmap.h"
#include "material/live/live_material.h"
#include "surface/bake/baked_model.h"
#include "surface/polycube/voxels.h"

namespace solidtex {

/// The textures of a solid, an atlas or the live shader, with their mipmaps, ready for the graphics card. Making them
/// takes time and needs no OpenGL, so it can be done on any thread.
struct MaterialLevels {
    static constexpr const char* colour = "colour";

    struct Level {
        Int3 extent;
        int channels;
        std::shared_ptr<const std::uint8_t> bytes;
    };

    struct Texture {
        std::vector<Level> levels;  ///< From the finest.
        bool isVolume;
        Encoding encoding;
    };

    enum class Kind { Voxels, Atlas, Live };

    Kind kind = Kind::Atlas;
    std::map<std::string, Texture> textures = {};
    MapSummary summary = {};  ///< Of voxels.
    /// Of the live shader.
    std::string program = {};
    glsl::Uniforms uniforms = {};
};

/// Null gives plain clay. A partial solid is soon replaced, and is not worth mipmaps.
MaterialLevels levelsOf(const std::shared_ptr<const Solid>& solid, bool partial);

void addVolume(MaterialLevels& material, const std::string& name, Volume data);
MaterialLevels levelsOf(Pictures atlas, int mipmaps);
MaterialLevels levelsOf(const std::shared_ptr<const LiveMaterial>& live);

}  // namespace solidtex
