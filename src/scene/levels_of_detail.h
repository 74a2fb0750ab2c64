#pragma once

#include <solidtex/core/monitor.h>

#include "surface/bake/baked_model.h"

namespace solidtex {

/// Adds lighter copies of an asset, each with about half the triangles of the one before. They use its own vertices,
/// and so share its textures. A node NAME becomes NAME_LOD0, and its copies are its siblings NAME_LOD1 and so on.
void addLevelsOfDetail(BakedAsset& asset, int levels, Monitor& monitor);

}  // namespace solidtex
