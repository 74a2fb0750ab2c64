#include "core/job_part.h"
#include "structures/building.h"
#include "structures/photo_clues.h"
#include "structures/wood/end_grain.h"
#include "structures/wood/wood_pictures.h"

namespace solidtex {
namespace {

Finding findWood(PhotoClues& clues, Rigour /*rigour*/) {
    if (!clues.lines().directional) return {};
    const SolidSettings& settings = clues.settings;
    const Vec2 along = clues.lines().along;
    WoodPlan wood{.axis = std::abs(along.y) > std::abs(along.x) ? 1 : 0,
                  .pith = {settings.wood.pith[0], settings.wood.pith[1]},
                  .waviness = settings.wood.waviness,
                  .knots = settings.wood.knots,
                  .lopsidedness = std::min(0.3, 0.6 * settings.wood.waviness)};
    for (int axis = 0; axis < 3; ++axis) {
        const Exemplar end{clues.exemplar.perAxis[axis]};
        if (end.colour.empty()) continue;
        if (!wood.rings.empty()) throw Error("wood takes one more photo, of its end grain, but several were given");
        // It spans the block, unless it has too few pixels for that.
        const ExemplarSettings whole{.workingSize = settings.size, .feature = Feature::None};
        StopOnly quiet(clues.monitor);
        takeRings(wood, detailPhotoOf(end, prepareExemplar(end, whole, quiet), clues.monitor));
        wood.axis = axis;
    }
    clues.monitor.technicalNote(std::string("Structure: wood, with its grain along ") + "xyz"[wood.axis] +
                                ". It tiles only that way.");
    return {1, {}, clues.planOf(wood, straightSheet(clues.photo(), along, {double(settings.size), 0}))};
}

void writeWood(RecordWriter& writer, const StructurePlan& plan) {
    const auto& wood = plan.as<WoodPlan>();
    writer.number(wood.axis);
    writer.pair(wood.pith);
    writer.real(wood.waviness);
    writer.number(wood.knots);
    writer.picture(wood.rings);
    writer.real(wood.ringsPerVoxel);
    writer.real(wood.lopsidedness);
    writer.number(wood.removedKnots);
    writeTouches(writer, plan.changed);
}

void readWood(RecordReader& reader, Vec2 /*photoVoxels*/, std::uint64_t version, StructurePlan& plan) {
    WoodPlan wood{int(reader.number(2)), reader.pair(-WoodSettings::farthestPith, WoodSettings::farthestPith),
                  reader.real(0, 1),     int(reader.number(WoodSettings::mostKnots)),
                  reader.picture(3),     reader.real(shortestLength, longestLength)};
    constexpr int mostRingPixels = 1 << 17;
    requireSound(wood.rings.width <= 1 && wood.rings.height <= mostRingPixels);
    if (version >= 3) {
        wood.lopsidedness = reader.real(0, 0.5);
        wood.removedKnots = std::uint32_t(reader.number((1 << WoodSettings::mostKnots) - 1));
        plan.changed = readTouches(reader);
    }
    plan.shape = std::move(wood);
}

SheetPictures picturesOfWood(const DetailPhoto& photo, const StructurePlan& plan, int zoom) {
    DetailPhoto lines;
    SheetPictures pictures = linesAndGrainOf(photo, plan.sheet, zoom, {5, 0.5}, &lines);
    const auto& wood = plan.as<WoodPlan>();
    pictures[SheetPicture::Lines] = wood.rings.empty() ? lines : ringsPicture(wood, lines);
    pictures[SheetPicture::EndGrain] = endGrainPicture(pictures);
    return pictures;
}

/// The knot that is taken away is the one that changes this place most.
void removeKnot(StructurePlan& plan, const DetailPhoto& photo, const Vec3& place) {
    const SheetPictures pictures = sheetPicturesOf(photo, plan);
    auto& wood = std::any_cast<WoodPlan&>(plan.shape);
    const std::uint32_t before = wood.removedKnots;
    const SheetTaps taps = structureMapOf(plan, pictures)->ofVoxel(place);
    constexpr double nearKnot = 0.6;
    std::pair<double, std::uint32_t> best{nearKnot, before};
    for (int i = 0; i < wood.knots; ++i) {
        wood.removedKnots = before | 1U << i;
        best = std::max(best, {differenceOf(taps, structureMapOf(plan, pictures)->ofVoxel(place)), wood.removedKnots});
    }
    if ((wood.removedKnots = best.second) == before) throw Error("there is no knot at that place");
}

GrainAxes axesOfWood(const StructurePlan& plan) {
    const int axis = plan.as<WoodPlan>().axis;
    return {unitAlong(axis), unitAlong((axis + 1) % 3)};
}

}  // namespace

StructureType woodType() {
    const std::vector<IconStroke> lines{{0, 16, 96, 16}, {0, 48, 96, 48}, {0, 80, 96, 80}};
    return {
        .id = Structure::Wood,
        .name = "wood",
        .label = "Wood",
        .help = "A log, from a photo of long grain: rings on its end, and arches on a flat cut.",
        .madeAs = "Built as a log. It repeats only along its grain.",
        .need = "wood needs a photo of long grain, but the lines in this one run no one way; choose another structure",
        .icon = {{232, 184, 120}, {140, 80, 34}, {{48, 48, 8}, {48, 48, 30}, {48, 48, 52}}, lines, lines},
        .parameters = {{"pith",
                        "the middle of the log on the end face, which spans 0 to 1",
                        {"Pith across", "Pith down"},
                        -1.5,
                        2.5,
                        [](SolidSettings& s) { return std::span<double>(s.wood.pith); }},
                       {"waviness",
                        "how wavy the grain is, from 0 to 1",
                        {"Waves"},
                        0,
                        1,
                        [](SolidSettings& s) { return std::span(&s.wood.waviness, 1); }},
                       {"knots",
                        "knots in the length of a block, up to 12",
                        {"Knots"},
                        0,
                        WoodSettings::mostKnots,
                        nullptr,
                        [](SolidSettings& s) -> int& { return s.wood.knots; }}},
        // A photo of long grain cannot be told from one of fine strata, so only the user chooses wood.
        .bestScore = 0,
        .find = findWood,
        .takesEndGrain = true,
        .relief = [](const DetailPhoto&, const StructurePlan&) { return Relief{.bumps = 0.3, .roughness = 0.55}; },
        .density = 600,
        .retouchTool = {"Remove a Knot", "Click a knot."},
        .building = {.recordNumber = 1,
                     .write = writeWood,
                     .read = readWood,
                     .pictures = picturesOfWood,
                     .map = woodMap,
                     .retouch = removeKnot,
                     .grainAxes = axesOfWood,
                     .tiles = false}};
}

}  // namespace solidtex
