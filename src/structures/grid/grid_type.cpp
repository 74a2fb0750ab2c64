#include "core/numeric.h"
#include "structures/grid/grid_finding.h"
#include "structures/map_guessing.h"
#include "structures/photo_clues.h"

namespace solidtex {
namespace {

constexpr double scoreOfGrid = 1;

Finding findGridIn(PhotoClues& clues, Rigour rigour) {
    // In a tiny photo, a few stones that happen to lie in a row would pass for a grid.
    constexpr int leastSide = 100;
    if (rigour == Rigour::BeyondDoubt && clues.shorterSide() < leastSide) return {};
    const std::optional<FoundGrid> grid = findGrid(clues.photo());
    if (!grid || (rigour == Rigour::BeyondDoubt && grid->evidence <= 1)) return {};
    return {scoreOf(scoreOfGrid, grid->evidence),
            grid->plan.margin > 0 ? "it has tiles in straight rows" : "it has stripes both ways",
            clues.planOf(grid->plan)};
}

void writeGrid(RecordWriter& writer, const StructurePlan& plan) {
    const auto& grid = plan.as<GridPlan>();
    for (const std::vector<double>& lines : grid.lines) {
        writer.number(lines.size());
        for (const double line : lines) writer.real(line);
    }
    writer.real(grid.margin);
    writeTouches(writer, plan.changed);
}

void readGrid(RecordReader& reader, Vec2 photoVoxels, std::uint64_t version, StructurePlan& plan) {
    GridPlan grid;
    for (int axis = 0; axis < 2; ++axis) {
        std::vector<double>& lines = grid.lines[axis];
        for (std::uint64_t left = reader.number(); left > 0; --left)
            lines.push_back(reader.real(lines.empty() ? 0 : lines.back() + shortestLength,
                                        (axis == 0 ? photoVoxels.x : photoVoxels.y) + 1e-6));
        requireSound(lines.size() >= 2);
    }
    grid.margin = reader.real(0, longestLength);
    plan.shape = std::move(grid);
    if (version >= 3) plan.changed = readTouches(reader);
}

SheetPictures picturesOfGrid(const DetailPhoto& photo, const StructurePlan& plan, int zoom) {
    const DetailPhoto tiles = tilesOfGrid(zoomed(photo, zoom), plan.as<GridPlan>(), plan.size);
    return {{SheetPicture::Whole, tiles}, {SheetPicture::Mean, meanOf(tiles)}};
}

Relief reliefOfGrid(const DetailPhoto& photo, const StructurePlan& plan) {
    const auto& grid = plan.as<GridPlan>();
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
}  // namespace

StructureType gridType() {
    const std::vector<IconStroke> lines{{32, 0, 32, 96}, {64, 0, 64, 96}, {0, 32, 96, 32}, {0, 64, 96, 64}};
    return {.id = Structure::Grid,
            .name = "grid",
            .label = "Grid",
            .help = "Tiles in straight rows, checks and tartans.",
            .madeAs = "Built in straight rows.",
            .need =
                "a grid needs a photo with straight lines both across and down, and none were found; straighten it, or "
                "choose another structure",
            .icon = {{232, 232, 236}, {64, 104, 168}, lines, lines, lines},
            .bestScore = scoreOfGrid,
            .find = findGridIn,
            .isWall = true,
            .hasCourses = true,
            .relief = reliefOfGrid,
            .retouchTool = {"Change a Tile", "Click a tile, until you like it."},
            .building = {.recordNumber = 4,
                         .write = writeGrid,
                         .read = readGrid,
                         .pictures = picturesOfGrid,
                         .map = gridMap,
                         .retouch = changePiece,
                         .canRetouch = [](const StructurePlan& plan) { return plan.as<GridPlan>().margin > 0; }}};
}

}  // namespace solidtex
