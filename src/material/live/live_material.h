#pragma once

#include "core/glsl.h"
#include "material/live/photo_atlas.h"
#include "material/material.h"
#include "structures/structure_map.h"

namespace solidtex {

/// A material as the live shader takes it: a short program and a few textures, which serve every surface.
/// docs/live.md has the method.
struct LiveMaterial {
    std::vector<std::string> files;  ///< Of GLSL, after those that all materials have.
    /// Each stage NAME is a function NAMELook() of those files. The first makes a Look from a place and a normal, and
    /// each further one also takes the Look so far.
    std::vector<std::string> stages;
    glsl::Uniforms uniforms = {};
    Image table = {};  ///< RGBA, and empty if the program has none.
    PhotoAtlas atlas = {};
    /// RGB or RGBA, and null if the program reads none. It is the solid's own colour unless stones are drawn as shapes.
    std::shared_ptr<const Volume> voxels = {};
    int blockSize = 0;  ///< In voxels.

    /// Set for wood, layers and the other structures. On the processor, it runs their files in the shader's place.
    std::shared_ptr<const StructureMap> structure = {};
    std::map<SheetPicture, glsl::vec4> sheets = {};

    /// The last of the files has the stage.
    void addStage(const std::vector<std::string>& names) {
        files.insert(files.end(), names.begin(), names.end());
        stages.push_back(names.back());
    }
};

/// The material must have its detail. For a grown or a drawn one this searches the table, which takes about as long
/// as growing it. Reports progress from 0 to 1. Throws Error for a graph that cannot be run.
std::shared_ptr<const LiveMaterial> makeLive(const Material& material, Repeats repeats, Monitor& monitor);

}  // namespace solidtex
