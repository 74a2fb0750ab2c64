// The search that a bake runs on one surface, run in advance for every node of a lattice and thirteen directions. It
// sweeps to and fro, so that a good place is handed on from neighbour to neighbour.
//   Barnes, Shechtman, Finkelstein and Goldman, "PatchMatch", 2009.
//   Dong, Lefebvre, Tong and Drettakis, "Lazy Solid Texture Synthesis", 2008.

#pragma once

#include "material/search/photo_level.h"
#include "structures/solid_study.h"

namespace solidtex {

/// What shaders/live/table.glsl reads.
struct PlaceTable {
    Image texels;
    int nodeCount = 0;  ///< Along a block.
    int columns = 0;    ///< Of slices.
};

/// The table's places lie in one picture that has the photos one below another. This is its size, in voxels.
Vec2 sizeOfStack(std::span<const DetailPhoto> photos);

struct TableRules {
    MatchChannels channels;
    /// No node is given a place that is white here. It has a pixel for each voxel of the photo, or is empty.
    Image holes = {};
    /// The voxels are the material itself, and not just something like the photo, so they are followed closely.
    bool exactVoxels = false;
    /// If it is set, the table is searched for this solid, and then again only where the two differ.
    const Solid* beforeRetouching = nullptr;
};

/// The result does not depend on the threads. Reports progress from 0 to 1.
PlaceTable searchTable(const Solid& solid, const GrownFrom& source, const TableRules& rules, Monitor& monitor);

}  // namespace solidtex
