#pragma once

#include "structures/structure_map.h"

namespace solidtex {

/// Reads the voxels of a structure, with all the maps, from a photo that has a pixel for each voxel.
/// With a `size` below the plan's, it is the same block in fewer voxels. A `map` takes the place of the plan's own.
Solid buildSolid(const StructurePlan& plan, const DetailPhoto& photo, int size, Monitor& monitor,
                 const StructureMap* map = nullptr);

/// The colour at a point, from 0 to 255.
Vec3 levelsOfColour(const SheetTaps& taps, const SheetPictures& pictures);

/// What one of the pictures' grey maps has at a point, from 0 to 255.
float levelOfMap(const SheetTaps& taps, const SheetPictures& pictures, const std::string& name);

/// About how far apart the places lie that two points show, in voxels.
double differenceOf(const SheetTaps& before, const SheetTaps& after);

/// Builds only those voxels again that the new plan changes. The solid has the plans' size, and the photo's channels
/// and maps.
void rebuildChanges(Solid& solid, const StructurePlan& before, const StructurePlan& after, const DetailPhoto& photo,
                    const Monitor& monitor);

}  // namespace solidtex
