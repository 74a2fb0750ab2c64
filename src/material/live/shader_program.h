#pragma once

#include "material/live/live_material.h"

namespace solidtex {

/// The live shader for this material as GLSL, with its uniforms declared. What comes before it must define the five
/// functions that read the textures: readTable(), readVoxels(), readColour(), readSurface() and readLight().
std::string glslOf(const LiveMaterial& live);

}  // namespace solidtex
