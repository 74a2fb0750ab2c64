
#include "structures/solid_study.h"

#include <utility>

#include "core/job_part.h"
#include "core/map_names.h"
#include "core/memory_limit.h"
#include "core/resample.h"
#include "structures/building.h"
#include "structures/line_field.h"
#include "structures/map_guessing.h"
#include "synthesis/exemplar/patching.h"
#include "synthesis/exemplar/perspective.h"
#include "synthesis/exemplar/straighten.h"
#include "synthesis/growing.h"

namespace solidtex {
namespace {

/// Buffers a trial's messages until its result is accepted.
class TrialMonitor : public HeldMessages {
public:
    using HeldMessages::HeldMessages;

    /// The notes on the photo have been given already.
    void note(const std::string& /*sentence*/) override {}
};

bool hasJoints(const Finding& finding) {
    return finding.type != nullptr && finding.type->isWall;
}

Solid buildStructure(const StructurePlan& plan, const WorkingExemplar& working, Monitor& monitor) {
    constexpr std::uint64_t program = 60'000'000;
    requireMemory(
        std::uint64_t(colourChannels + mapChannelsOf(working)) * countOf({plan.size, plan.size, plan.size}) + program,
        "a solid of size " + std::to_string(plan.size));
    return buildSolid(plan, photoForVoxels(working), plan.size, monitor);
}

/// The ground has lost what was hardest to grow, so it is grown one step more quickly.
Solid growMarble(const PartedMarble& marble, WorkingExemplar working, SolidSettings settings, Monitor& monitor) {
    const auto fitted = [&](const Image& picture) {
        return resized(picture, working.colour.width, working.colour.height);
    };
    working.colour = fitted(marble.ground.colour);
    for (auto& [name, map] : working.maps)
        if (const Image* ground = mapOf(marble.ground, name); ground && ground->channels == map.channels)
            map = fitted(*ground);
    working.feature = {};
    settings.exemplar.feature = Feature::None;
    settings.planes = Planes::XYZ;
    settings.quality = settings.quality == Quality::Best ? Quality::Normal : Quality::Draft;
    Solid solid = growSolid({}, working, settings, {}, monitor);
    VeinField(marble.veins).draw(solid, monitor);
    return solid;
}

/// Whether a picture's lines mostly run one way, or two ways that cross squarely. Few photos get past this quick test.
bool mayBeWall(const Image& picture) {
    const LineField field = lineFieldOf(picture);
    Vec2 sum;
    for (std::size_t i = 0; i < field.x.values.size(); ++i) {
        const Vec2 doubled{field.x.values[i], field.y.values[i]};
        sum = sum + turned(doubled, normalized(doubled));
    }
    return length(sum) > 0.17 * double(field.x.values.size());
}

}  // namespace

SolidStudy::SolidStudy(const Exemplar& exemplar, const SolidSettings& settings, Monitor& monitor)
    : given_(exemplar), settings_(settings) {
    validate(settings);
    working_ = prepareExemplar(exemplar, settings.exemplar, monitor);
    if (!tryPatched(monitor)) findStructure(monitor);
    if (settings.guessed.any()) guessMaps(monitor);
}

bool SolidStudy::tryPhoto(Exemplar changed, const ExemplarSettings& settings,
                          const std::function<bool(const Finding&)>& suits, const std::string& change,
                          Monitor& monitor) {
    try {
        StopOnly quiet(monitor);
        WorkingExemplar working = prepareExemplar(changed, settings, quiet);
        TrialMonitor trial(monitor);
        Finding structure = chooseStructure(changed, working, settings_, trial);
        if (!suits(structure)) return false;
        monitor.note(change);
        trial.passOnTo(monitor);
        working.cleaned = std::make_shared<const Exemplar>(std::move(changed));
        working_ = std::move(working);
        found_ = std::move(structure);
        return true;
    } catch (const Error&) {
        return false;
    }
}

/// Growing can leave transparent parts out, but a structure needs a whole photo.
bool SolidStudy::tryPatched(Monitor& monitor) {
    const auto holes = std::ranges::count(working_.opacity.pixels, 0);
    const double mostHoles = settings_.structure == Structure::Auto ? 0.4 : 0.8;
    if (holes == 0 || double(holes) > mostHoles * double(working_.opacity.pixelCount()) ||
        settings_.structure == Structure::None)
        return false;
    std::optional<Exemplar> patched = withHolesPatched(exemplar(), working_.framing.region, monitor);
    const ExemplarSettings& own = settings_.exemplar;
    const bool succeeds =
        patched && tryPhoto(
                       std::move(*patched),
                       {.crop = working_.framing.region,
                        .workingSize = own.workingSize,
                        .feature = own.feature,
                        .clean = Cleaning::Off},
                       [&](const Finding& found) {
                           return found.structure.index() != 0 || settings_.structure != Structure::Auto;
                       },
                       "The photo's transparent parts are filled in from the rest.", monitor);
    if (patched && !succeeds && settings_.structure != Structure::Auto) throw Error(typeOf(settings_.structure).need);
    return succeeds;
}

bool SolidStudy::tryStraightened(Monitor& monitor) {
    const ExemplarSettings& own = settings_.exemplar;
    const bool mayHaveJoints =
        settings_.structure == Structure::Auto ? settings_.planes == Planes::Auto : typeOf(settings_.structure).isWall;
    // In a smaller photo, straightening would blur the joints more than it helps them.
    constexpr int leastSide = 200;
    const Rect& region = working_.framing.region;
    if (!mayHaveJoints || std::min(region.width, region.height) < leastSide || own.corners ||
        own.clean == Cleaning::Off || !mayBeWall(working_.colour))
        return false;
    const std::optional<CropCorners> corners = cornersFromLines(exemplar().colour, region);
    if (!corners) return false;
    if (tryPhoto(straightened(exemplar(), *corners),
                 {.workingSize = own.workingSize, .feature = own.feature, .clean = Cleaning::Off}, hasJoints,
                 "The photo was taken at an angle, so it is straightened from its lines.", monitor))
        return true;
    if (!hasJoints(found_)) monitor.note("If this is a wall that was taken at an angle, straighten it by its corners.");
    return false;
}

void SolidStudy::findStructure(Monitor& monitor) {
    TrialMonitor first(monitor);
    try {
        found_ = chooseStructure(exemplar(), working_, settings_, first);
    } catch (const Error&) {
        if (tryStraightened(monitor)) return;
        throw;
    }
    if (!tryStraightened(monitor)) first.passOnTo(monitor);
}

void SolidStudy::guessMaps(Monitor& monitor) {
    guessed_ = guessedMapsOf(detailPhotoOf(exemplar(), working_, monitor), found_, settings_.guessed);
    std::string names;
    for (const auto& [name, map] : guessed_) {
        working_.maps[name] = resized(map, working_.colour.width, working_.colour.height);
        names += (names.empty() ? "" : ", ") + name;
    }
    monitor.note(names.empty() ? "The photo has its own maps, so none is guessed." : "Guessed maps: " + names + ".");
    if (auto* marble = std::get_if<PartedMarble>(&found_.structure))
        for (DetailPhoto* part : {&marble->ground, &marble->veins.ribbon})
            for (const auto& [name, map] : guessed_)
                part->maps[name] = resized(map, part->colour.width, part->colour.height);
}

Solid SolidStudy::solid(Monitor& monitor) const {
    if (const auto* marble = std::get_if<PartedMarble>(&found_.structure))
        return growMarble(*marble, working_, settings_, monitor);
    if (const auto* plan = std::get_if<StructurePlan>(&found_.structure))
        return buildStructure(*plan, working_, monitor);
    return growSolid(
        exemplar(), working_, settings_,
        [&](const PackedExemplar& packed) { return startForSides(exemplar(), working_, packed, settings_, monitor); },
        monitor);
}

std::variant<GrownFrom, BuiltFrom> SolidStudy::source(const Monitor& monitor) const {
    const auto withGuesses = [&](DetailPhoto photo) {
        for (const auto& [name, map] : guessed_) photo.maps[name] = map;
        return photo;
    };
    if (const auto* plan = std::get_if<StructurePlan>(&found_.structure))
        return BuiltFrom{withGuesses(detailPhotoOf(exemplar(), working_, monitor)), *plan};
    const auto* marble = std::get_if<PartedMarble>(&found_.structure);
    if (!marble) {
        auto [photos, photoOfAxis] = photosOfGrown(exemplar(), working_, settings_, monitor);
        photos[0] = withGuesses(std::move(photos[0]));
        return GrownFrom{std::move(photos), photoOfAxis};
    }
    GrownFrom grown{{marble->ground}, {}, marble->veins};
    for (DetailPhoto* photo : {grown.photos.data(), &grown.veins->ribbon})
        std::erase_if(photo->maps, [](const auto& map) { return std::ranges::count(maps::ofPhotos, map.first) == 0; });
    return grown;
}

Solid synthesizeSolid(const Exemplar& exemplar, const SolidSettings& settings, Monitor& monitor) {
    return SolidStudy(exemplar, settings, monitor).solid(monitor);
}

}  // namespace solidtex
