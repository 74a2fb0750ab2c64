#pragma once

#include "material/material.h"
#include "material/shader.h"
#include "structures/structure_map.h"

namespace solidtex {

/// Reads the photo at its own resolution through the structure that was built from it. It needs no search.
Shader structureShader(const BuiltFrom& source, Repeats repeats, const Monitor& monitor);

}  // namespace solidtex
