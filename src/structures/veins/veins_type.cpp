#include "structures/photo_clues.h"

namespace solidtex {
namespace {

constexpr double scoreOfVeins = 0.32;

/// Growing keeps a line only in short pieces. So veins are built if the photo's lines are this many times as long as
/// those in a shuffled copy of it, for Auto and for a user who asks for them.
constexpr double sureUnbrokenVeins = 1.4;
constexpr double leastUnbrokenVeins = 1.25;
/// Veins are thin, and cover at most this share of the photo.
constexpr double mostVeinCover = 0.16;
/// Their ground is calm: they differ from it this many times as much as it does from itself.
constexpr double leastVeinContrast = 6;

Finding findVeins(PhotoClues& clues, Rigour rigour) {
    const bool sure = rigour == Rigour::BeyondDoubt;
    const TracedVeins traced = sure ? clues.sparseLines() : traceVeins(clues.photo().colour, Tracing::Always);
    const double evidence = traced.unbrokenness / (sure ? sureUnbrokenVeins : leastUnbrokenVeins);
    if (evidence < 1 ||
        (sure && (traced.cover > mostVeinCover || length(traced.contrast) < leastVeinContrast * traced.groundSpread)))
        return {};
    DetailPhoto photo = detailPhotoOf(clues.exemplar, clues.working, clues.monitor);
    // The detail keeps only the maps that a renderer knows, but the voxels of any other get the veins too.
    photo.maps.insert(clues.working.maps.begin(), clues.working.maps.end());
    return {scoreOf(scoreOfVeins, evidence), "long lines run through a calm ground",
            partMarble(photo, traced, clues.photo().pixelsPerVoxel(), clues.settings)};
}

}  // namespace

void writeVeins(RecordWriter& writer, const Veins& veins) {
    writer.number(veins.size);
    writer.number(veins.seed);
    writer.real(veins.density);
    writer.real(veins.boldness);
    writer.pair(veins.trend);
    writer.pair(veins.slopes);
    for (const Vec3& colour : {veins.ground, veins.contrast})
        for (int c = 0; c < 3; ++c) writer.real(colour[c]);
    writeTouches(writer, veins.erased);
}

Veins readVeins(RecordReader& reader, DetailPhoto ribbon) {
    const auto colour = [&] { return Vec3{reader.real(-255, 255), reader.real(-255, 255), reader.real(-255, 255)}; };
    Veins veins{std::move(ribbon),
                int(reader.number(SolidSettings::maxSize)),
                std::uint32_t(reader.number(~std::uint32_t())),
                reader.real(0, 10),
                reader.real(0.25, VeinSettings::greatest),
                reader.pair(-1, 1),
                reader.pair(0, 1),
                colour(),
                colour(),
                readTouches(reader)};
    requireSound(veins.size >= SolidSettings::minSize);
    return veins;
}

StructureType veinsType() {
    const std::vector<IconStroke> veins{{0, 84, 26, 66, 40, 42, 70, 30, 96, 6}, {40, 42, 62, 64, 70, 96}};
    return {.id = Structure::Veins,
            .name = "veins",
            .label = "Veins",
            .help = "Marble, whose veins run through it.",
            .madeAs = "Made as marble, with veins that run through it.",
            .need = "veins need a photo with long, thin lines, and none were found; choose another structure",
            .icon = {{30, 84, 72}, {232, 236, 226}, veins, veins, veins},
            .parameters = {{"vein-amount",
                            "how many, from 0 to 3 times the photo's",
                            {"How many"},
                            0,
                            VeinSettings::greatest,
                            [](SolidSettings& s) { return std::span(&s.veins.amount, 1); }},
                           {"vein-boldness",
                            "how wide, from 0.25 to 3 times the photo's",
                            {"Boldness"},
                            0.25,
                            VeinSettings::greatest,
                            [](SolidSettings& s) { return std::span(&s.veins.boldness, 1); }}},
            .bestScore = scoreOfVeins,
            .find = findVeins,
            .relief = [](const DetailPhoto&, const StructurePlan&) { return Relief{.bumps = 0, .roughness = 0.15}; },
            .retouchTool = {"Erase Veins", "Click a vein to take it out there."}};
}

}  // namespace solidtex
