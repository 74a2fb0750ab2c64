#pragma once

#include <optional>

#include "structures/walls/wall_plan.h"
#include "synthesis/exemplar/detail_photo.h"

namespace solidtex {

/// Finds the courses and the bricks in a photo of a wall, level or on end. Unset if it shows no such thing.
/// `along` is the direction of its lines.
std::optional<StructurePlan> planMasonry(const DetailPhoto& photo, Vec2 along, int size, std::uint32_t seed);

}  // namespace solidtex
