#include "core/numeric.h"
#include "core/resample.h"
#include "structures/map_guessing.h"
#include "structures/structure_type.h"
#include "synthesis/start/stones.h"

namespace solidtex {
namespace {

/// Growing suits any photo, and wins only where nothing else does.
constexpr double scoreOfGrowing = 0.2;

Relief reliefOfGrown(const DetailPhoto& photo, const StructurePlan& /*plan*/) {
    const Stones stones = stonesIn(resized(photo.colour, roundToInt(photo.voxels.x), roundToInt(photo.voxels.y)));
    if (stones.stones.empty()) return {};
    const FloatImage mask = channelOf(resized(stones.mask, photo.colour.width, photo.colour.height), 0);
    const FloatImage distances = drawnOver(photo.colour, [&](int x, int y) { return 0.1 + mask.at(x, y) / 255; });
    return {shapesBetweenJoints(photo.colour, distances, 2 * photo.pixelsPerVoxel()), 50, 0.15, 0.55};
}
}  // namespace

StructureType grownType() {
    const std::vector<IconStroke> spots{{24, 26, 6}, {70, 30, 6}, {28, 72, 6}, {72, 74, 6}};
    return {.id = Structure::None,
            .name = "none",
            .label = "Stone",
            .help = "Every cut looks like the photo. For granite, terrazzo, concrete and foam.",
            .madeAs = "Grown so that its cuts look like the photo.",
            .icon = {{226, 220, 208}, {60, 96, 92}, spots, spots, spots},
            .bestScore = scoreOfGrowing,
            .find = [](PhotoClues&, Rigour) { return Finding{scoreOfGrowing}; },
            .relief = reliefOfGrown,
            .retouchTool = {"Regrow", "Click the model to renew that place. Each click gives another result."}};
}

}  // namespace solidtex
