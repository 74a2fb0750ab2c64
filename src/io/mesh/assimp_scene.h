#pragma once

#include <solidtex/core/monitor.h>

#include "geometry/mesh.h"
#include "io/file/paths.h"

namespace solidtex {

/// In metres, and unless `keepAxes` with y up. Throws Error.
Mesh readFbx(std::string bytes, const Path& path, bool keepAxes, Monitor& monitor);

/// What unpackGltf() gives. Throws Error.
Mesh readPlainGltf(std::string json, std::string buffer, std::vector<MaterialSlot> slots, Monitor& monitor);

}  // namespace solidtex
