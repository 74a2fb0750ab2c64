// Every structure reads its photo as a sheet: turned until its lines are level, bent until they are straight, and faded
// into itself so that it tiles.

#pragma once

#include "structures/structure_plan.h"
#include "synthesis/exemplar/detail_photo.h"

namespace solidtex {

/// All of the photo that is left when it is turned.
SheetPlan turnedSheet(const DetailPhoto& photo, Vec2 along);

/// The part with the clearest lines, straightened. `lengths` holds what its period must divide, along and across the
/// lines, or zero where any period will do.
SheetPlan straightSheet(const DetailPhoto& photo, Vec2 along, Vec2 lengths);

/// The longest period that divides `length`, and that `available` can be stretched to without its showing.
double periodDividing(double length, double available);

/// The root mean square of the slopes that the plan straightens.
double slopeOfBends(const SheetPlan& plan);

/// Each picture keeps its resolution, times `zoom`.
DetailPhoto sheetOf(const DetailPhoto& photo, const SheetPlan& plan, int zoom = 1);

/// The colour of an unbent sheet without overlap, from the nearest pixels of every fourth column: enough to see its
/// rows.
Image glanceAt(const DetailPhoto& photo, const SheetPlan& plan);

/// What stays of a sheet when it is blurred along its lines, over about `reach` voxels to each side.
DetailPhoto linesOfSheet(const DetailPhoto& sheet, double reach);

}  // namespace solidtex
