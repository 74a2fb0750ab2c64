#pragma once

#include "structures/structure_map.h"

namespace solidtex {

/// `along` is the direction of the photo's lines. The layers keep it as nearly as tiling allows.
StructurePlan planLayers(const DetailPhoto& photo, Vec2 along, int size, std::uint32_t seed);

std::unique_ptr<StructureMap> layersMap(const LayersPlan& plan, int size, std::uint32_t seed, Repeats repeats);

/// Fibres that run along an axis, with layers that wind round it. It is only meant for voxels.
std::unique_ptr<StructureMap> fibresMap(int axis, int size, std::uint32_t seed);

}  // namespace solidtex
