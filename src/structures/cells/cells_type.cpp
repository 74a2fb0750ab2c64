#include "core/numeric.h"
#include "core/resample.h"
#include "structures/cells/cells.h"
#include "structures/map_guessing.h"
#include "structures/photo_clues.h"

namespace solidtex {
namespace {

constexpr double scoreOfCells = 0.42;

/// Any photo can be divided into cells. In rubble, their borders are this many times as strong as the photo's mean
/// line.
constexpr double leastCellClarity = 2.15;
/// Joints run on from stone to stone, so they are far longer than the lines in a shuffled copy of the photo.
constexpr double leastUnbrokenJoints = 2.1;
/// Lines that cover more of a photo than this are its pattern, and no joints.
constexpr double mostJointCover = 0.22;
/// The shares of the photo that must be compact stones, for Auto and for a user who asks for cells.
constexpr double sureWholeShare = 0.66;
constexpr double leastWholeShare = 0.55;

Finding findCellsIn(PhotoClues& clues, Rigour rigour) {
    const bool sure = rigour == Rigour::BeyondDoubt;
    if (sure && (clues.sparseLines().unbrokenness <= leastUnbrokenJoints || clues.sparseLines().cover > mostJointCover))
        return {};
    constexpr double enoughPixels = 256;
    const Image& colour = clues.photo().colour;
    const double scale = std::min(1.0, enoughPixels / std::sqrt(double(colour.pixelCount())));
    const DetailPhoto small{{resized(colour, std::max(1, roundToInt(colour.width * scale)),
                                     std::max(1, roundToInt(colour.height * scale)))},
                            clues.photo().voxels};
    const Image relief = clues.reliefLike(small.colour);
    // Auto judges by the colour alone, since any rough relief has hollows that join up.
    FoundCells cells = findCells(small.colour, sure ? Image() : relief);
    const double evidence =
        std::min(cells.clarity / leastCellClarity, cells.wholeShare / (sure ? sureWholeShare : leastWholeShare));
    if (!(evidence > 1)) return {};
    if (sure && !relief.empty()) cells = findCells(small.colour, relief);
    const std::optional<CellsPlan> plan = planCells(small, cells);
    return plan ? Finding{scoreOf(scoreOfCells, evidence), "its lines close round stones", clues.planOf(*plan)}
                : Finding();
}

void writeCells(RecordWriter& writer, const StructurePlan& plan) {
    const auto& cells = plan.as<CellsPlan>();
    for (const double value : {cells.spacing, cells.elongation, cells.variety, cells.jointWidth}) writer.real(value);
    writer.picture(cells.stones);
    writer.number(cells.joints.size());
    for (const std::vector<Vec2>& line : cells.joints) {
        writer.number(line.size());
        for (const Vec2 point : line) writer.pair(point);
    }
    writeTouches(writer, plan.changed);
}

void readCells(RecordReader& reader, Vec2 photoVoxels, std::uint64_t version, StructurePlan& plan) {
    const double longest = std::max({3.0, photoVoxels.x, photoVoxels.y});
    CellsPlan cells{reader.real(3, longest), reader.real(0.4, 2.5), reader.real(0, longestLength),
                    reader.real(shortestLength, longest), reader.picture(2)};
    for (std::uint64_t left = reader.number(); left > 0; --left) {
        std::vector<Vec2>& line = cells.joints.emplace_back();
        for (std::uint64_t points = reader.number(); points > 0; --points) line.push_back(reader.pair(0, longest));
        requireSound(line.size() >= 2 && line.front() != line.back());
    }
    requireSound(!cells.joints.empty() && !cells.stones.empty() &&
                 std::ranges::max(channelOf(cells.stones, 0).values) > 0);
    plan.shape = std::move(cells);
    if (version >= 3) plan.changed = readTouches(reader);
}

Relief reliefOfCells(const DetailPhoto& photo, const StructurePlan& plan) {
    const auto& cells = plan.as<CellsPlan>();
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
}  // namespace

StructureType cellsType() {
    const std::vector<IconStroke> joints{
        {0, 40, 30, 50, 60, 34, 96, 48}, {30, 50, 36, 80, 20, 96}, {36, 80, 96, 90}, {60, 34, 50, 0}};
    const auto pictures = [](const DetailPhoto& photo, const StructurePlan& plan, int zoom) {
        return picturesOfCells(zoomed(photo, zoom), plan.as<CellsPlan>(), plan.size);
    };
    return {.id = Structure::Cells,
            .name = "cells",
            .label = "Cells",
            .help = "Closed stones in joints. For rubble walls and dried mud.",
            .madeAs = "Built of whole stones with joints between them.",
            .need =
                "cells need a photo of stones or plates with joints all round them, and none were found; choose "
                "another structure",
            .icon = {{190, 178, 156}, {78, 68, 56}, joints, joints, joints},
            .bestScore = scoreOfCells,
            .find = findCellsIn,
            .relief = reliefOfCells,
            .retouchTool = {"Change a Stone", "Click a stone, until you like it."},
            .building = {.recordNumber = 3,
                         .write = writeCells,
                         .read = readCells,
                         .pictures = pictures,
                         .map = cellsMap,
                         .retouch = changePiece}};
}

}  // namespace solidtex
