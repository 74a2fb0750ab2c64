// A solid repeats from block to block. Turned a little against the model, it meets each stretch of a wall at another
// depth, and so never shows the same stones again.

#pragma once

#include "geometry/placement.h"
#include "material/material.h"

namespace solidtex {

/// The turn about the middle of the block that hides its repeats, in the solid's own space. Layers and fibres keep
/// their direction. Built layers and bricks are not turned at all, since they can vary by themselves.
Affine variationOf(const Material& material);

/// The beds or the fibres that show in a solid's voxels, if any do.
Fabric fabricOfVoxels(const Volume& colour);

}  // namespace solidtex
