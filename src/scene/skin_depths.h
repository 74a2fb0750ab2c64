#pragma once

#include "scene/own_material.h"
#include "scene/scene.h"

namespace solidtex {

/// How deep each place in a model lies under its surface, so that a shader can draw the skin on any cut.
struct SkinDepths {
    static constexpr int size = 64;

    /// Its last channel runs from `reach` above the surface to `reach` below it. If the skin is the model's own
    /// material, three channels before that have the colour of the nearest surface.
    Volume volume;
    Affine volumeFromModel;  ///< The volume spans 0 to 1.
    double reach;
};

/// Of the model as it was before any wear or break. The scene must have a skin.
SkinDepths skinDepthsOf(const Scene& scene, const OwnMaterials& ownMaterials, Monitor& monitor);

}  // namespace solidtex
