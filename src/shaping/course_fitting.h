#pragma once

#include "geometry/affine.h"
#include "material/matter/matter_field.h"

namespace solidtex {

/// Stretches and moves a material of bricks, ashlar, boards or tiles a little, so that the faces of a box cut as few
/// of them as can be, and lie in no joint. `box` is in its voxels. The result takes each voxel to the one that is to
/// show in its place. It is unset for a material that is not made of boxes.
std::optional<Affine> courseFitting(MatterField& matter, const Bounds& box, int blockSize);

}  // namespace solidtex
