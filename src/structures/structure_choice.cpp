#include "structures/structure_choice.h"

#include <cstring>

#include "core/channels.h"
#include "core/job_part.h"
#include "core/map_names.h"
#include "core/numeric.h"
#include "core/resample.h"
#include "structures/building.h"
#include "structures/cells/cells.h"
#include "structures/grid/grid_finding.h"
#include "structures/layers/layers.h"
#include "structures/line_field.h"
#include "structures/masonry/courses.h"
#include "structures/sheet.h"
#include "structures/wood/end_grain.h"
#include "synthesis/exemplar/detail_photo.h"

namespace solidtex {
namespace {

/// The colour, fine enough to show thin joints and rings, and small enough to be measured quickly.
DetailPhoto photoToMeasure(const Exemplar& exemplar, const WorkingExemplar& working) {
    constexpr double enoughPixels = 512;
    const Rect& region = working.framing.region;
    const double scale = std::min(1.0, enoughPixels / std::sqrt(double(region.width) * region.height));
    const Image colour = withChannels(
        framed(exemplar.colour, exemplar.colour,
               {region, std::max(1, roundToInt(region.width * scale)), std::max(1, roundToInt(region.height * scale))}),
        3);
    return {{colour}, {double(working.framing.width), double(working.framing.height)}};
}

/// Why no structure can be built from a photo, or nothing if one can.
std::string obstacleIn(const WorkingExemplar& working) {
    if (std::min(working.framing.width, working.framing.height) < ExemplarSettings::minWorkingSize)
        return "is too small to show a structure; use at least 16 x 16 pixels";
    if (std::ranges::min(working.opacity.pixels) == 0)
        return "has too much that is transparent for a structure to fill in; crop it to an opaque part";
    return "";
}

StructurePlan planWood(const Exemplar& exemplar, const DetailPhoto& photo, Vec2 along, const SolidSettings& settings,
                       Monitor& monitor) {
    WoodPlan wood{.axis = std::abs(along.y) > std::abs(along.x) ? 1 : 0,
                  .pith = {settings.wood.pith[0], settings.wood.pith[1]},
                  .waviness = settings.wood.waviness,
                  .knots = settings.wood.knots,
                  .lopsidedness = std::min(0.3, 0.6 * settings.wood.waviness)};
    for (int axis = 0; axis < 3; ++axis) {
        const Exemplar end{exemplar.perAxis[axis]};
        if (end.colour.empty()) continue;
        if (!wood.rings.empty()) throw Error("wood takes one more photo, of its end grain, but several were given");
        // It spans the block, unless it has too few pixels for that.
        const ExemplarSettings whole{.workingSize = settings.size, .feature = Feature::None};
        StopOnly quiet(monitor);
        takeRings(wood, detailPhotoOf(end, prepareExemplar(end, whole, quiet), monitor));
        wood.axis = axis;
    }
    monitor.technicalNote(std::string("Structure: wood, with its grain along ") + "xyz"[wood.axis] +
                          ". It tiles only that way.");
    return {settings.size, settings.seed, straightSheet(photo, along, {double(settings.size), 0}), wood};
}

/// Dots and square tiles have even joints too, but must not be laid like bricks.
bool hasLongBricks(const StructurePlan& plan) {
    const auto& wall = std::get<MasonryPlan>(plan.shape);
    const auto isLong = [&](const SourceBrick& brick) { return brick.size.x > 1.4 * wall.courseHeight; };
    return 2 * std::ranges::count_if(wall.bricks, isLong) > std::ssize(wall.bricks);
}

/// Bricks or layers, which look alike on the four sides of a block.
std::optional<StructurePlan> findCourses(const DetailPhoto& photo, const SolidSettings& settings, Monitor& monitor) {
    const Lines lines = linesOf(photo.colour);
    if (auto wall = planMasonry(photo, lines.along, settings.size, settings.seed); wall && hasLongBricks(*wall)) {
        monitor.technicalNote("Structure: masonry, since it has courses of bricks.");
        return wall;
    }
    if (!lines.layered) return std::nullopt;
    monitor.technicalNote(std::string("Structure: layers, since its lines run one way.") +
                          (lines.grainy ? " It has a grain, so Wood may suit it." : ""));
    return planLayers(photo, lines.along, settings.size, settings.seed);
}

const Image* reliefOf(const Exemplar& exemplar) {
    const Image* height = mapOf(exemplar, maps::height);
    return height ? height : mapOf(exemplar, maps::occlusion);
}

/// Tries the structures on one photo.
class StructureChooser {
public:
    StructureChooser(const Exemplar& exemplar, const WorkingExemplar& working, const SolidSettings& settings,
                     Monitor& monitor)
        : exemplar_(exemplar),
          working_(working),
          settings_(settings),
          monitor_(monitor),
          photo_(photoToMeasure(exemplar, working)) {}

    ChosenStructure best() const {
        // In a tiny photo, a few stones that happen to lie in a row would pass for a grid.
        constexpr int leastSide = 100;
        const bool large = std::min(photo_.colour.width, photo_.colour.height) >= leastSide;
        if (const std::optional<FoundGrid> grid = large ? findGrid(photo_) : std::nullopt; grid && grid->beyondDoubt) {
            monitor_.technicalNote(grid->plan.margin > 0 ? "Structure: grid, since it has tiles in straight rows."
                                                         : "Structure: grid, since it has stripes both ways.");
            return planOf(grid->plan);
        }
        if (std::optional<StructurePlan> plan = findCourses(photo_, settings_, monitor_)) return *plan;
        if (ChosenStructure net = bestNet(); net.index() != 0) return net;
        monitor_.technicalNote("Structure: none, so it is grown.");
        return {};
    }

    ChosenStructure asked() const {
        if (settings_.structure == Structure::Veins) return askedVeins();
        if (settings_.structure == Structure::Cells) return askedCells();
        if (settings_.structure == Structure::Grid) {
            if (const std::optional<FoundGrid> grid = findGrid(photo_)) return planOf(grid->plan);
            throw Error(
                "a grid needs a photo with straight lines both across and down, and none were found; straighten it, or "
                "choose another structure");
        }
        const Lines lines = linesOf(photo_.colour);
        if (settings_.structure == Structure::Masonry) {
            if (auto wall = planMasonry(photo_, lines.along, settings_.size, settings_.seed)) return *wall;
            throw Error(
                "masonry needs a photo with even courses of bricks in mortar, and none were found; straighten or crop "
                "it, or choose another structure");
        }
        if (!lines.directional)
            throw Error(std::string(settings_.structure == Structure::Wood ? "wood needs a photo of long grain"
                                                                           : "layers need a photo with bands") +
                        ", but the lines in this one run no one way; choose another structure");
        if (settings_.structure == Structure::Wood)
            return planWood(exemplar_, photo_, lines.along, settings_, monitor_);
        return planLayers(photo_, lines.along, settings_.size, settings_.seed);
    }

private:
    /// Any photo can be divided into cells. In rubble, their borders are this many times as strong as the photo's mean
    /// line.
    static constexpr double leastClarity = 2.15;

    template <class Shape>
    StructurePlan planOf(const Shape& shape) const {
        return {settings_.size, settings_.seed, turnedSheet(photo_, {1, 0}), shape};
    }

    /// Cells or veins. Growing keeps a line only in short pieces, so these are built if the photo's lines are much
    /// longer than those in a shuffled copy of it.
    ChosenStructure bestNet() const {
        // In fewer pixels, a line has no width or wiggle to copy.
        constexpr int leastSide = 200;
        if (std::min(photo_.colour.width, photo_.colour.height) < leastSide) return {};
        const TracedVeins traced = traceVeins(photo_.colour, Tracing::OnlyIfSparse);
        constexpr double mostCover = 0.22;
        if (traced.unbrokenness < 1.4 || traced.cover > mostCover) return {};
        if (traced.unbrokenness > 2.1)
            // Whether it has cells is judged by the colour alone, since any rough relief has hollows that join up.
            if (const FoundCells cells = findCells(smallPhoto().colour, {});
                cells.clarity > leastClarity && cells.wholeShare > 0.66)
                if (const std::optional<CellsPlan> plan =
                        planCells(smallPhoto(), reliefOf(exemplar_) ? foundCells() : cells)) {
                    monitor_.technicalNote("Structure: cells, since its lines close round stones.");
                    return planOf(*plan);
                }
        // Veins are thin, and their ground is calm.
        if (traced.cover > 0.16 || length(traced.contrast) < 6 * traced.groundSpread) return {};
        monitor_.technicalNote("Structure: veins, since long lines run through a calm ground.");
        return marbleOf(traced);
    }

    PartedMarble marbleOf(const TracedVeins& traced) const {
        DetailPhoto photo = detailPhotoOf(exemplar_, working_, monitor_);
        // The detail keeps only the maps that a renderer knows, but the voxels of any other get the veins too.
        photo.maps.insert(working_.maps.begin(), working_.maps.end());
        return partMarble(photo, traced, photo_.pixelsPerVoxel(), settings_);
    }

    PartedMarble askedVeins() const {
        const TracedVeins traced = traceVeins(photo_.colour, Tracing::Always);
        if (traced.unbrokenness < 1.25)
            throw Error("veins need a photo with long, thin lines, and none were found; choose another structure");
        return marbleOf(traced);
    }

    DetailPhoto smallPhoto() const {
        constexpr double enoughPixels = 256;
        const Image& colour = photo_.colour;
        const double scale = std::min(1.0, enoughPixels / std::sqrt(double(colour.pixelCount())));
        return {{resized(colour, std::max(1, roundToInt(colour.width * scale)),
                         std::max(1, roundToInt(colour.height * scale)))},
                photo_.voxels};
    }

    FoundCells foundCells() const {
        const Image photo = smallPhoto().colour;
        const Image* relief = reliefOf(exemplar_);
        return findCells(
            photo,
            relief ? framed(*relief, exemplar_.colour, {working_.framing.region, photo.width, photo.height}) : Image());
    }

    StructurePlan askedCells() const {
        const FoundCells cells = foundCells();
        const std::optional<CellsPlan> plan =
            cells.wholeShare > 0.55 && cells.clarity > leastClarity ? planCells(smallPhoto(), cells) : std::nullopt;
        if (!plan)
            throw Error(
                "cells need a photo of stones or plates with joints all round them, and none were found; choose "
                "another structure");
        return planOf(*plan);
    }

    const Exemplar& exemplar_;
    const WorkingExemplar& working_;
    const SolidSettings& settings_;
    Monitor& monitor_;
    DetailPhoto photo_;
};

}  // namespace

ChosenStructure chooseStructure(const Exemplar& exemplar, const WorkingExemplar& working, const SolidSettings& settings,
                                Monitor& monitor) {
    if (settings.structure == Structure::None) return {};
    const std::string obstacle = obstacleIn(working);
    if (settings.structure == Structure::Auto) {
        // Only growing can follow planes, further photos or a feature map, or leave out transparent parts.
        if (settings.planes != Planes::Auto || hasAxisPhotos(exemplar) || !exemplar.feature.empty() ||
            !obstacle.empty())
            return {};
        return StructureChooser(exemplar, working, settings, monitor).best();
    }
    if (!obstacle.empty()) throw Error("the photo " + obstacle);
    if (settings.planes != Planes::Auto) monitor.warn("The planes are not used, since a structure is chosen.");
    if (settings.structure != Structure::Wood && hasAxisPhotos(exemplar))
        monitor.warn("The photos for single sides are not used, since a structure is chosen.");
    return StructureChooser(exemplar, working, settings, monitor).asked();
}

std::optional<Start> startForSides(const Exemplar& exemplar, const WorkingExemplar& working,
                                   const PackedExemplar& packed, const SolidSettings& settings, Monitor& monitor) {
    if (hasAxisPhotos(exemplar) || !obstacleIn(working).empty()) return {};
    StopOnly quiet(monitor);
    const DetailPhoto photo = photoToMeasure(exemplar, working);
    std::optional<StructurePlan> plan = findCourses(photo, settings, quiet);
    if (!plan) return {};
    // Lines that are neither level nor upright cannot look alike on all four sides.
    const Vec2 along = plan->sheet.along;
    const bool fibres = std::abs(along.x) < 0.25 && std::holds_alternative<LayersPlan>(plan->shape);
    if (!fibres && std::abs(along.y) > 0.25) return {};
    if (fibres) plan->sheet = straightSheet(photo, along, {double(settings.size), 0});
    const std::unique_ptr<StructureMap> map = fibres ? fibresMap(1, settings.size, settings.seed) : nullptr;
    const Int3 extent = halvedExtent({settings.size, settings.size, settings.size}, 1);
    // How strongly the growing is drawn back to the start, out of 256. With more, the sides are measurably less like
    // the photo.
    constexpr std::uint8_t hold = 110;
    Start start{{}, std::vector(countOf(extent), hold)};
    for (const TexelGrid& layer : halved(packed).layers) {
        Image picture(layer.width, layer.height, texelChannels);
        std::memcpy(picture.pixels.data(), layer.values.data(), picture.pixels.size());
        const Volume built = buildSolid(*plan, {{picture}, photo.voxels}, extent[0], quiet, map.get()).colour;
        std::ranges::copy(built.voxels, bytesOf(start.layers.emplace_back(extent).values.data()));
    }
    return start;
}

DetailPhoto photoForVoxels(const WorkingExemplar& working) {
    return {Pictures(working), {double(working.colour.width), double(working.colour.height)}};
}

bool hasAxisPhotos(const Exemplar& exemplar) {
    return !std::ranges::all_of(exemplar.perAxis, &Image::empty);
}

}  // namespace solidtex
