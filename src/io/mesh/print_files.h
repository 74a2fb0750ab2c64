// Meshes for a printer: in millimetres, with z up, and standing on the bed.

#pragma once

#include <solidtex/core/monitor.h>
#include "geometry/mesh.h"
#include "io/file/paths.h"

namespace solidtex {

/// Whether its name ends in .stl or .3mf.
bool isPrintPath(const Path& path);

/// A 3MF has an object for each part.
void saveForPrinting(const Path& path, const Mesh& mesh, Monitor& monitor);

}  // namespace solidtex
