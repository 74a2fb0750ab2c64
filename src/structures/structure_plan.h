#pragma once

#include <cstdint>
#include <variant>
#include <vector>

#include "core/float_image.h"
#include "structures/touches.h"

namespace solidtex {

/// How a photo becomes a sheet: a picture that tiles, and whose lines are level and straight. Lengths are in voxels.
struct SheetPlan {
    Vec2 along = {1, 0};   ///< The way that the lines run in the photo.
    Vec2 middle = {};      ///< Of the part that is used.
    Vec2 extent = {};      ///< Of that part, along and across the lines, without the overlap.
    Vec2 overlap = {};     ///< Over this distance the sheet's end fades into its start.
    Vec2 period = {};      ///< The extent as the solid has it, a little stretched if that makes it divide the block.
    FloatImage bend = {};  ///< How far the lines have strayed from straight, over the extent and the overlap.

    bool operator==(const SheetPlan&) const = default;
};

struct LayersPlan {
    /// Whole numbers, so that the layers which leave the block on one side come back on the other.
    Vec2 across = {0, 1};
    double waviness = 0;  ///< The usual slope of the waves.

    bool operator==(const LayersPlan&) const = default;
};

struct WoodPlan {
    int axis = 0;         ///< Along the grain.
    Vec2 pith = {};       ///< On the end face, where the block spans 0 to 1.
    double waviness = 0;  ///< From 0 to 1.
    int knots = 0;
    /// One column: the colours of the rings from the pith outwards, if a photo of end grain gave them.
    Image rings = {};
    double ringsPerVoxel = 1;  ///< Pixels of that.
    /// The share by which the rings are wider on one side of the trunk. It is 0 in files before version 3.
    double lopsidedness = 0;
    std::uint32_t removedKnots = 0;  ///< One bit for each.

    bool operator==(const WoodPlan&) const = default;
};

/// A brick of the sheet, from the middle of one joint to the middle of the next.
struct SourceBrick {
    Vec2 middle;
    Vec2 size;

    bool operator==(const SourceBrick&) const = default;
};

struct MasonryPlan {
    bool upright = false;  ///< The courses stand on end.
    double courseHeight = 0;
    double jointWidth = 0;
    std::vector<SourceBrick> bricks = {};  ///< In reading order.
    /// Walls in older files have such bricks, and must go on matching their voxels. Otherwise a brick is half as deep.
    bool asDeepAsLong = false;

    bool operator==(const MasonryPlan&) const = default;
};

struct CellsPlan {
    double spacing = 0;     ///< The side of a square with the usual stone's area.
    double elongation = 1;  ///< Its width over its height.
    double variety = 0;     ///< How much the stones' sizes differ, as a share of the usual one.
    double jointWidth = 0;
    /// Spans the photo. Its first channel numbers the stones that are taken, from 1. Its second is the distance from
    /// the nearest joint, in 128ths of the spacing.
    Image stones = {};
    std::vector<std::vector<Vec2>> joints = {};  ///< Lines along their middles.

    bool operator==(const CellsPlan&) const = default;
};

struct GridPlan {
    /// Where the photo's upright and level joints lie, or for a weave the two ends of one repeat.
    std::array<std::vector<double>, 2> lines = {};
    double margin = 0;  ///< From the middle of a joint to where a tile is plain. It is 0 for a weave.

    bool operator==(const GridPlan&) const = default;
};

/// All that was measured in a photo and chosen by the user for a solid that is built, not grown. With the photo, it
/// gives the solid at any resolution.
struct StructurePlan {
    int size = 0;
    std::uint32_t seed = 0;
    SheetPlan sheet = {};  ///< Cells and grids have no use for it.
    std::variant<LayersPlan, WoodPlan, MasonryPlan, CellsPlan, GridPlan> shape = {};
    std::vector<Touch> changed = {};  ///< The middles of the bricks, stones or tiles that the user has changed.

    bool operator==(const StructurePlan&) const = default;
};

}  // namespace solidtex
