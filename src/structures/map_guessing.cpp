#include "structures/map_guessing.h"

#include "core/map_names.h"
#include "core/numeric.h"
#include "core/resample.h"
#include "synthesis/exemplar/smooth_fit.h"
#include "synthesis/start/stones.h"

namespace solidtex {
namespace {

/// What a structure says about a photo's relief.
struct Relief {
    FloatImage shapes = {};  ///< From 0 in the joints to 1 on top of the stones. Empty if it has none.
    double depth = 0;        ///< Of those shapes, in levels of the height map.
    double bumps = 1;        ///< A factor on all that is guessed from the brightness alone.
    double roughness = 0.7;
};

FloatImage drawnOver(const Image& picture, const std::function<double(int x, int y)>& valueAt) {
    FloatImage drawn(picture.width, picture.height);
    for (int y = 0; y < picture.height; ++y)
        for (int x = 0; x < picture.width; ++x) drawn.at(x, y) = float(valueAt(x, y));
    return drawn;
}

/// A plan has straight joints. Their real edges are ragged, and the colour tells where: it is compared with that of the
/// joints and of the stones nearby. `distances` are from the middles of the joints, in their widths.
FloatImage shapesBetweenJoints(const Image& colour, const FloatImage& distances, double jointPixels) {
    const FloatImage inJoint = drawnOver(colour, [&](int x, int y) { return distances.at(x, y) < 0.3 ? 1 : 0; });
    const FloatImage inStone = drawnOver(colour, [&](int x, int y) { return distances.at(x, y) > 1 ? 1 : 0; });
    FloatImage along(colour.width, colour.height);
    FloatImage span = along;
    const int reach = std::max(1, roundToInt(jointPixels));
    for (int c = 0; c < 3; ++c) {
        const FloatImage channel = channelOf(colour, c);
        const FloatImage joint = localMeanOf(channel, inJoint, 3 * reach);
        const FloatImage stone = localMeanOf(channel, inStone, reach);
        for (std::size_t i = 0; i < along.values.size(); ++i) {
            along.values[i] += (channel.values[i] - joint.values[i]) * (stone.values[i] - joint.values[i]);
            span.values[i] += square(stone.values[i] - joint.values[i]);
        }
    }
    constexpr float tellingSpan = 400;
    return blurred(drawnOver(colour,
                             [&](int x, int y) {
                                 const double stoneLike = std::clamp(along.at(x, y) / (span.at(x, y) + 1.0), 0.0, 1.0);
                                 const double trust = span.at(x, y) / (span.at(x, y) + tellingSpan);
                                 return smoothStep(0.3, 0.8, distances.at(x, y) + 0.7 * trust * (stoneLike - 0.5));
                             }),
                   std::max(1, reach / 6));
}

Relief reliefOfWall(const DetailPhoto& photo, const SheetPlan& sheet, const MasonryPlan& wall) {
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

Relief reliefOfGrid(const DetailPhoto& photo, const GridPlan& grid) {
    if (grid.margin == 0) return {.bumps = 0.2, .roughness = 0.85};
    const double scale = photo.pixelsPerVoxel();
    const auto distanceTo = [&](int axis, int pixel) {
        const auto gapTo = [&](double line) { return std::abs(line - (pixel + 0.5) / scale); };
        return gapTo(std::ranges::min(grid.lines[axis], {}, gapTo)) / (1.2 * grid.margin);
    };
    const FloatImage distances =
        drawnOver(photo.colour, [&](int x, int y) { return std::min(distanceTo(0, x), distanceTo(1, y)); });
    return {shapesBetweenJoints(photo.colour, distances, grid.margin * scale), 110, 0.05, 0.25};
}

Relief reliefOfCells(const DetailPhoto& photo, const CellsPlan& cells) {
    const Image& colour = photo.colour;
    const FloatImage fromJoints = channelOf(cells.stones, 1);
    const auto shareOfSpacing = [&](int x, int y) {
        return bilinear(fromJoints, (x + 0.5) * fromJoints.width / colour.width - 0.5,
                        (y + 0.5) * fromJoints.height / colour.height - 0.5) /
               128;
    };
    // The distances are between the middles of pixels, so none is quite zero.
    const double pixel = photo.voxels.x / fromJoints.width;
    const FloatImage shapes = shapesBetweenJoints(
        colour,
        drawnOver(colour,
                  [&](int x, int y) {
                      return std::max(0.0, shareOfSpacing(x, y) * cells.spacing - pixel / 2) / cells.jointWidth;
                  }),
        cells.jointWidth * photo.pixelsPerVoxel());
    // Each stone is also a low dome.
    return {drawnOver(colour,
                      [&](int x, int y) {
                          return 0.6 * shapes.at(x, y) + 0.4 * smoothStep(-0.3, 0.3, shareOfSpacing(x, y));
                      }),
            115, 0.5, 0.75};
}

Relief reliefOfGrown(const DetailPhoto& photo) {
    const Stones stones = stonesIn(resized(photo.colour, roundToInt(photo.voxels.x), roundToInt(photo.voxels.y)));
    if (stones.stones.empty()) return {};
    const FloatImage mask = channelOf(resized(stones.mask, photo.colour.width, photo.colour.height), 0);
    const FloatImage distances = drawnOver(photo.colour, [&](int x, int y) { return 0.1 + mask.at(x, y) / 255; });
    return {shapesBetweenJoints(photo.colour, distances, 2 * photo.pixelsPerVoxel()), 50, 0.15, 0.55};
}

Relief reliefOf(const DetailPhoto& photo, const ChosenStructure& structure) {
    if (std::holds_alternative<PartedMarble>(structure)) return {.bumps = 0, .roughness = 0.15};
    const auto* plan = std::get_if<StructurePlan>(&structure);
    if (!plan) return reliefOfGrown(photo);
    if (const auto* wall = std::get_if<MasonryPlan>(&plan->shape)) return reliefOfWall(photo, plan->sheet, *wall);
    if (const auto* grid = std::get_if<GridPlan>(&plan->shape)) return reliefOfGrid(photo, *grid);
    if (const auto* cells = std::get_if<CellsPlan>(&plan->shape)) return reliefOfCells(photo, *cells);
    return std::holds_alternative<WoodPlan>(plan->shape) ? Relief{.bumps = 0.3, .roughness = 0.55}
                                                         : Relief{.bumps = 0.7, .roughness = 0.65};
}

/// A band-pass: the fine blur minus the broad one, scaled to a deviation of about 1.
FloatImage bandOf(const FloatImage& brightness, int fine, int broad) {
    FloatImage band = fine == 0 ? brightness : blurred(brightness, fine);
    const FloatImage around = blurred(brightness, broad);
    for (std::size_t i = 0; i < band.values.size(); ++i) band.values[i] -= around.values[i];
    const auto deviation = float(momentsOf(band).deviation + 2);
    for (float& value : band.values) value /= deviation;
    return band;
}

}  // namespace

std::map<std::string, Image> guessedMapsOf(const DetailPhoto& photo, const ChosenStructure& structure,
                                           const GuessedMaps& wanted) {
    constexpr int enoughPixels = 2048;
    const DetailPhoto small{
        {reducedToFit(photo.colour, std::max(enoughPixels, roundToInt(photo.voxels.x + photo.voxels.y)))},
        photo.voxels};
    const Image& colour = small.colour;
    const Relief relief = reliefOf(small, structure);
    const auto pixelsIn = [&](double voxels) { return std::max(1, roundToInt(voxels * small.pixelsPerVoxel())); };
    const FloatImage brightness = brightnessOf(colour);
    const FloatImage grain = bandOf(brightness, 0, pixelsIn(0.6));
    const FloatImage bumps = bandOf(brightness, pixelsIn(0.7), pixelsIn(24));
    const auto shapeAt = [&](int x, int y) { return relief.shapes.values.empty() ? 1.0 : relief.shapes.at(x, y); };
    // Dark places are likely cracks and pits, while light ones are more often just light.
    const auto sunk = [](double value) { return value < 0 ? value : 0.6 * value; };
    const FloatImage height = drawnOver(colour, [&](int x, int y) {
        return 140 + wanted.shapes * (relief.depth * (shapeAt(x, y) - 0.6) + 24 * relief.bumps * sunk(bumps.at(x, y))) +
               14 * wanted.grain * std::sqrt(relief.bumps) * sunk(grain.at(x, y));
    });
    const FloatImage around = blurred(height, pixelsIn(2.5));
    const auto hollowAt = [&](int x, int y) { return std::max(0.0F, around.at(x, y) - height.at(x, y)); };
    const double roughness =
        wanted.polish > 0 ? mix(relief.roughness, 0.04, wanted.polish) : mix(relief.roughness, 0.98, -wanted.polish);

    std::map<std::string, Image> guessed;
    const auto add = [&](const char* name, bool isWanted, const std::function<double(int x, int y)>& levelAt) {
        if (isWanted && !photo.maps.contains(name))
            storeChannel(drawnOver(colour, levelAt), guessed[name] = Image(colour.width, colour.height, 1), 0);
    };
    add(maps::height, wanted.height, [&](int x, int y) { return height.at(x, y); });
    // Joints are matt, and dust settles in hollows.
    add(maps::roughness, wanted.roughness, [&](int x, int y) {
        const double inJoint = (relief.depth > 100 ? 1 : 0.2) * smoothStep(0.75, 0.25, shapeAt(x, y));
        return 255 * mix(roughness * (1 - 0.04 * relief.bumps * (bumps.at(x, y) + grain.at(x, y))), 0.92,
                         std::min(1.0, inJoint + hollowAt(x, y) / 250));
    });
    add(maps::occlusion, wanted.occlusion,
        [&](int x, int y) { return 255 / (1 + wanted.shade * hollowAt(x, y) / 50); });
    return guessed;
}

}  // namespace solidtex
