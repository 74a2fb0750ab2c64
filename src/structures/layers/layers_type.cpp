#include "structures/layers/layers.h"
#include "structures/photo_clues.h"

namespace solidtex {
namespace {

constexpr double scoreOfLayers = 0.54;

/// The layers keep the direction of the photo's lines as nearly as tiling allows.
Finding findLayers(PhotoClues& clues, Rigour rigour) {
    const Lines& lines = clues.lines();
    if (!(rigour == Rigour::BeyondDoubt ? lines.layering > 1 : lines.directional)) return {};
    constexpr std::array<Vec2, 8> slants{{{0, 1}, {1, 2}, {-1, 2}, {1, 1}, {-1, 1}, {2, 1}, {-2, 1}, {-1, 0}}};
    const Vec2 across =
        *std::ranges::min_element(slants, {}, [&](Vec2 v) { return std::abs(dot(normalized(v), lines.along)); });
    const SheetPlan sheet = straightSheet(clues.photo(), lines.along, {0, clues.settings.size / length(across)});
    // The waves put back what the straightening took out, and even the straightest layers wave enough to draw contours.
    const double waviness = std::clamp(1.1 * slopeOfBends(sheet), 0.12, 0.45);
    return {scoreOf(scoreOfLayers, lines.layering),
            std::string("its lines run one way") + (lines.grainy ? ". It has a grain, so Wood may suit it" : ""),
            clues.planOf(LayersPlan{across, waviness}, sheet)};
}

void writeLayers(RecordWriter& writer, const StructurePlan& plan) {
    writer.pair(plan.as<LayersPlan>().across);
    writer.real(plan.as<LayersPlan>().waviness);
}

void readLayers(RecordReader& reader, Vec2 /*photoVoxels*/, std::uint64_t /*version*/, StructurePlan& plan) {
    plan.shape = LayersPlan{reader.pair(-2, 2), reader.real(0, 1)};
    requireSound(length(plan.as<LayersPlan>().across) >= 1);
}

SheetPictures picturesOfLayers(const DetailPhoto& photo, const StructurePlan& plan, int zoom) {
    return linesAndGrainOf(photo, plan.sheet, zoom, {2.5, 0.8});
}

GrainAxes axesOfLayers(const StructurePlan& plan) {
    const Vec2 across = normalized(plan.as<LayersPlan>().across);
    return {{across.y, -across.x, 0}, {across.x, across.y, 0}, true};
}

}  // namespace

StructureType layersType() {
    const std::vector<IconStroke> lines{{0, 16, 96, 16}, {0, 48, 96, 48}, {0, 80, 96, 80}};
    return {
        .id = Structure::Layers,
        .name = "layers",
        .label = "Layers",
        .help = "Gently waving layers. For slate, sandstone and banded stone.",
        .madeAs = "Built in layers. If it is wood, Wood gives it rings.",
        .need = "layers need a photo with bands, but the lines in this one run no one way; choose another structure",
        .icon = {{214, 200, 180}, {96, 104, 122}, lines, {}, lines},
        .bestScore = scoreOfLayers,
        .find = findLayers,
        .startsSides = true,
        .relief = [](const DetailPhoto&, const StructurePlan&) { return Relief{.bumps = 0.7, .roughness = 0.65}; },
        .building = {.recordNumber = 0,
                     .firstVersion = 2,
                     .write = writeLayers,
                     .read = readLayers,
                     .pictures = picturesOfLayers,
                     .map = layersMap,
                     .grainAxes = axesOfLayers}};
}

}  // namespace solidtex
