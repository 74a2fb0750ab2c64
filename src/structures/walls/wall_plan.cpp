#include "structures/walls/wall_plan.h"

#include "core/numeric.h"
#include "structures/sheet.h"

namespace solidtex {

void writeWall(RecordWriter& writer, const StructurePlan& plan) {
    const auto& wall = plan.as<WallPlan>();
    writer.number(wall.upright ? 1 : 0);
    writer.real(wall.courseHeight);
    writer.real(wall.jointWidth);
    writer.number(wall.bricks.size());
    for (const SourceBrick& brick : wall.bricks) {
        writer.pair(brick.middle);
        writer.pair(brick.size);
    }
    writer.number(wall.asDeepAsLong ? 1 : 0);
    writeTouches(writer, plan.changed);
}

void readWall(RecordReader& reader, Vec2 /*photoVoxels*/, std::uint64_t version, StructurePlan& plan) {
    WallPlan wall{reader.number(1) == 1, reader.real(shortestLength, longestLength), reader.real(0, longestLength)};
    for (std::uint64_t left = reader.number(); left > 0; --left)
        wall.bricks.push_back({reader.pair(0, longestLength), reader.pair(shortestLength, longestLength)});
    requireSound(!wall.bricks.empty());
    wall.asDeepAsLong = version < 3 || reader.number(1) == 1;
    plan.shape = std::move(wall);
    if (version >= 3) plan.changed = readTouches(reader);
}

std::vector<Interior> interiorsOf(const WallPlan& plan) {
    const double margin = plan.jointWidth / 2 + std::max(0.35 * plan.jointWidth, 0.25);
    std::vector<Interior> interiors;
    for (const auto& [middle, size] : plan.bricks)
        interiors.push_back({middle, {std::max(0.1, size.x / 2 - margin), std::max(0.1, size.y / 2 - margin)}});
    return interiors;
}

SheetPictures picturesOfWall(const DetailPhoto& photo, const StructurePlan& plan, int zoom) {
    SheetPictures pictures;
    const DetailPhoto& sheet = pictures[SheetPicture::Whole] = sheetOf(photo, plan.sheet, zoom);
    pictures[SheetPicture::Mean] =
        meanOf(pictures[SheetPicture::Grain] =
                   corePicture(sheet, interiorsOf(plan.as<WallPlan>()), {sheet.voxels.x, sheet.voxels.y / 2}));
    return pictures;
}

Relief reliefOfWall(const DetailPhoto& photo, const StructurePlan& plan) {
    const SheetPlan& sheet = plan.sheet;
    const auto& wall = plan.as<WallPlan>();
    const Image& colour = photo.colour;
    const double scale = photo.pixelsPerVoxel();
    constexpr float farOutside = -0.6F;
    FloatImage distances(colour.width, colour.height, farOutside);
    const Vec2 sheetMiddle = (sheet.extent + sheet.overlap) * 0.5;
    for (const SourceBrick& brick : wall.bricks) {
        const Vec2 middle = (sheet.middle + turned(brick.middle - sheetMiddle, sheet.along)) * scale;
        const double reach = (length(brick.size) / 2 + wall.jointWidth) * scale;
        for (int y = std::max(0, int(middle.y - reach)); y < std::min<double>(colour.height, middle.y + reach); ++y)
            for (int x = std::max(0, int(middle.x - reach)); x < std::min<double>(colour.width, middle.x + reach);
                 ++x) {
                const Vec2 offset =
                    turned((Vec2{x + 0.5, y + 0.5} - middle) * (1 / scale), {sheet.along.x, -sheet.along.y});
                const double inside =
                    std::min(brick.size.x / 2 - std::abs(offset.x), brick.size.y / 2 - std::abs(offset.y));
                distances.at(x, y) = std::max(distances.at(x, y), float(inside / wall.jointWidth));
            }
    }
    // The plan lacks the bricks that the photo's edge cuts off, so there the colour alone decides.
    for (float& distance : distances.values) distance = distance > farOutside ? std::abs(distance) : 0.55F;
    return {shapesBetweenJoints(colour, distances, wall.jointWidth * scale), 130, 0.3, 0.8};
}
}  // namespace solidtex
