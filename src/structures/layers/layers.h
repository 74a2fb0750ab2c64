#pragma once

#include "structures/structure_map.h"

namespace solidtex {

struct LayersPlan {
    /// Whole numbers, so that the layers which leave the block on one side come back on the other.
    Vec2 across = {0, 1};
    double waviness = 0;  ///< The usual slope of the waves.
};

std::unique_ptr<StructureMap> layersMap(const StructurePlan& plan, const SheetPictures& pictures, Repeats repeats);

/// Fibres that run along an axis, with layers that wind round it. It is only meant for voxels.
std::unique_ptr<StructureMap> fibresMap(int axis, int size, std::uint32_t seed);

}  // namespace solidtex
