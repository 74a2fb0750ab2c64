#pragma once

#include "io/file/records.h"
#include "structures/structure_plan.h"
#include "structures/veins/veins.h"

namespace solidtex {

void writeStructure(RecordWriter& writer, const StructurePlan& plan);

/// For a photo that spans so many voxels. Throws Error unless every number is one that a structure can be built from.
StructurePlan readStructure(RecordReader& reader, Vec2 photoVoxels, std::uint64_t version);

/// All of them but their ribbon.
void writeVeins(RecordWriter& writer, const Veins& veins);
Veins readVeins(RecordReader& reader, DetailPhoto ribbon);

}  // namespace solidtex
