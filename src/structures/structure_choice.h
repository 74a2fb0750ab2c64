#pragma once

#include <optional>

#include "structures/structure_type.h"
#include "synthesis/exemplar/detail_photo.h"
#include "synthesis/exemplar/working_exemplar.h"
#include "synthesis/matching/packed_exemplar.h"
#include "synthesis/start/start.h"

namespace solidtex {

/// The structure that the settings ask for, or with Auto the one that scores highest, with its type. It says what Auto
/// chose. Throws Error if the photo does not have the structure that is asked for.
Finding chooseStructure(const Exemplar& exemplar, const WorkingExemplar& working, const SolidSettings& settings,
                        Monitor& monitor);

/// Nothing is matched on the top of a solid that is grown on its sides alone. So where the photo has layers, fibres or
/// courses, the growing starts from a built solid, whose top is right.
std::optional<Start> startForSides(const Exemplar& exemplar, const WorkingExemplar& working,
                                   const PackedExemplar& packed, const SolidSettings& settings, Monitor& monitor);

/// What buildSolid() reads.
DetailPhoto photoForVoxels(const WorkingExemplar& working);

}  // namespace solidtex
