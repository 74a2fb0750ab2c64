#pragma once

#include "structures/core_picture.h"
#include "structures/map_guessing.h"
#include "structures/structure_type.h"

namespace solidtex {

// What walls of bricks and of ashlar share. A stone of either is called a brick here.

/// A brick of the sheet, from the middle of one joint to the middle of the next.
struct SourceBrick {
    Vec2 middle;
    Vec2 size;
};

struct WallPlan {
    bool upright = false;  ///< The courses stand on end.
    double courseHeight = 0;
    double jointWidth = 0;
    std::vector<SourceBrick> bricks = {};  ///< In reading order.
    /// It is set for walls from older files, which must go on matching their voxels. Otherwise a brick is half as deep.
    bool asDeepAsLong = false;
};
void writeWall(RecordWriter& writer, const StructurePlan& plan);
void readWall(RecordReader& reader, Vec2 photoVoxels, std::uint64_t version, StructurePlan& plan);

/// The middle of each of the photo's bricks, without its mortar.
std::vector<Interior> interiorsOf(const WallPlan& plan);

/// The sheet as SheetPicture::Whole, and the inside of the bricks as SheetPicture::Grain.
SheetPictures picturesOfWall(const DetailPhoto& photo, const StructurePlan& plan, int zoom);

Relief reliefOfWall(const DetailPhoto& photo, const StructurePlan& plan);

}  // namespace solidtex
