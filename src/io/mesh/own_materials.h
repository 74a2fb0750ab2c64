#pragma once

#include "scene/own_material.h"
#include "scene/scene.h"

namespace solidtex {

// The materials that a model came with, for a scene that keeps some of them.

/// Its colour and its maps, with their factors applied. One without a texture is one pixel. The UV map and the
/// transform of the colour serve for all maps.
OwnMaterial materialOfSlot(const MaterialSlot& given, Monitor& monitor);

/// Adds the looks of the slots that the scene keeps, and warns of the files that those lack.
void addOwnMaterials(OwnMaterials& ownMaterials, const Scene& scene, Monitor& monitor);
OwnMaterials ownMaterialsOf(const Scene& scene, Monitor& monitor);

}  // namespace solidtex
