#pragma once

#include <any>
#include <cstdint>
#include <vector>

#include "core/float_image.h"
#include "core/records.h"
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

struct StructureType;

/// All that was measured in a photo and chosen by the user for a solid that is built, not grown. With the photo, it
/// gives the solid at any resolution.
struct StructurePlan {
    int size = 0;
    std::uint32_t seed = 0;
    SheetPlan sheet = {};             ///< Cells and grids have no use for it.
    std::any shape = {};              ///< The kind's own measurements, such as a WoodPlan.
    std::vector<Touch> changed = {};  ///< The middles of the bricks, stones or tiles that the user has changed.

    const StructureType* type = nullptr;

    template <class Shape>
    const Shape& as() const {
        return std::any_cast<const Shape&>(shape);
    }

    /// Two plans are equal if their records are.
    bool operator==(const StructurePlan& other) const;
};

/// In a record, no length is greater, in voxels, nor any that is divided by smaller.
constexpr double longestLength = 4096;
constexpr double shortestLength = 0.05;

void writeStructure(RecordWriter& writer, const StructurePlan& plan);
/// For a photo that spans so many voxels. Throws Error unless every number is one that a structure can be built from.
StructurePlan readStructure(RecordReader& reader, Vec2 photoVoxels, std::uint64_t version);

void writeTouches(RecordWriter& writer, const std::vector<Touch>& touches);
std::vector<Touch> readTouches(RecordReader& reader);

}  // namespace solidtex
