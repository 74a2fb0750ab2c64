#include "synthesis/growing.h"

#include <algorithm>
#include <utility>

#include <solidtex/synthesis/solid.h>

#include "core/job_part.h"
#include "core/map_names.h"
#include "core/memory_limit.h"
#include "core/numeric.h"
#include "core/resample.h"
#include "core/text.h"
#include "synthesis/exemplar/channel_packer.h"
#include "synthesis/exemplar/detail_photo.h"
#include "synthesis/exemplar/feature_map.h"
#include "synthesis/exemplar/picture_analysis.h"
#include "synthesis/optimize/optimizer.h"
#include "synthesis/solid_memory.h"
#include "synthesis/start/grain_packing.h"

namespace solidtex {
namespace {

std::array<bool, 3> matchedAxes(Planes planes) {
    return {planes != Planes::YZ, planes != Planes::XZ, planes != Planes::XY};
}

Planes choosePlanes(const Exemplar& exemplar, const WorkingExemplar& picture, Monitor& monitor) {
    // A picture for the top is a wish to have the top matched.
    const Grain grain = exemplar.perAxis[1].empty() ? grainOf(picture.colour) : Grain::None;
    if (grain == Grain::None) {
        monitor.technicalNote("Planes: xyz (all sides).");
        return Planes::XYZ;
    }
    monitor.technicalNote(std::string("Planes: xz (layered), since the photo has ") +
                          (grain == Grain::Level ? "layers." : "upright fibres."));
    return Planes::XZ;
}

/// The photos that a solid grows from: the exemplar, and then any that one axis has to itself.
struct AxisPhotos {
    std::vector<WorkingExemplar> pictures;
    std::vector<int> axesOfPicture{0};
    std::array<int, 3> pictureOfAxis{-1, -1, -1};  ///< Negative for an axis that is left free.
};

AxisPhotos prepareAxisPhotos(const Exemplar& exemplar, const WorkingExemplar& working, const SolidSettings& settings,
                             Monitor& monitor) {
    AxisPhotos photos{{working}};
    auto& [pictures, axesOfPicture, pictureOfAxis] = photos;
    const Planes planes =
        settings.planes == Planes::Auto ? choosePlanes(exemplar, pictures[0], monitor) : settings.planes;

    for (int axis = 0; axis < 3; ++axis) {
        const Image& own = exemplar.perAxis[axis];
        if (!matchedAxes(planes)[axis]) {
            if (!own.empty())
                monitor.warn(std::string("The picture for ") + "xyz"[axis] +
                             " is not used: the planes leave that axis free.");
            continue;
        }
        if (!own.empty()) {
            ExemplarSettings whole = settings.exemplar;
            whole.crop.reset();
            whole.corners.reset();
            whole.leftOut.clear();
            pictures.push_back(prepareExemplar({own}, whole, monitor));
            axesOfPicture.push_back(0);
        }
        pictureOfAxis[axis] = own.empty() ? 0 : int(pictures.size()) - 1;
        ++axesOfPicture[pictureOfAxis[axis]];
    }

    return photos;
}

}  // namespace

int mapChannelsOf(const WorkingExemplar& working) {
    int channels = 0;
    for (const auto& [name, map] : working.maps) channels += map.channels;
    return channels;
}

bool hasAxisPhotos(const Exemplar& exemplar) {
    return !std::ranges::all_of(exemplar.perAxis, &Image::empty);
}

void validate(const SolidSettings& settings) {
    requireInRange(settings.size, SolidSettings::minSize, SolidSettings::maxSize, "the size");
    validate(settings.exemplar);
    const WoodSettings& wood = settings.wood;
    if (!std::ranges::all_of(wood.pith, [](double at) { return std::abs(at) <= WoodSettings::farthestPith; }))
        throw InvalidSettings("the pith must lie from -10 to 10 blocks across and down");
    if (!(wood.waviness >= 0 && wood.waviness <= 1)) throw InvalidSettings("the waviness must be from 0 to 1");
    requireInRange(wood.knots, 0, WoodSettings::mostKnots, "the number of knots");
    if (!(settings.width == 0 || (settings.width >= 1e-4 && settings.width <= 1e4)))
        throw InvalidSettings("the photo's width must be from 0.0001 to 10000 metres");
    const GuessedMaps& guessed = settings.guessed;
    if (!(std::abs(guessed.shapes) <= 1 && std::abs(guessed.polish) <= 1))
        throw InvalidSettings("the shapes and the polish of guessed maps must be from -1 to 1");
    if (!(std::abs(guessed.grain - 0.5) <= 0.5 && std::abs(guessed.shade - 0.5) <= 0.5))
        throw InvalidSettings("the grain and the shade of guessed maps must be from 0 to 1");
    if (!(settings.veins.amount >= 0 && settings.veins.amount <= VeinSettings::greatest))
        throw InvalidSettings("the amount of veins must be from 0 to 3");
    if (!(settings.veins.boldness >= 0.25 && settings.veins.boldness <= VeinSettings::greatest))
        throw InvalidSettings("the boldness of veins must be from 0.25 to 3");
}

std::uint64_t memoryToGrow(int size, int mapChannels, std::uint64_t exemplarPixels) {
    const std::uint64_t layers = 1 + divideUp(mapChannels, texelChannels);
    // Every layer; one channel and three blurs of it while sharpening, or the result while unpacking; and the stones.
    const std::uint64_t perVoxel = sizeof(Texel) * (layers + 1) + mapChannels + 4;
    // All levels of the picture and of the squashed one, and what finding look-alikes takes.
    const std::uint64_t perPixel = 24 * layers + 360;
    constexpr std::uint64_t program = 40'000'000;
    return perVoxel * size * size * size + perPixel * exemplarPixels + program;
}

Solid growSolid(const Exemplar& exemplar, const WorkingExemplar& working, const SolidSettings& settings,
                const SideStarter& startForSides, Monitor& monitor) {
    auto [pictures, axesOfPicture, pictureOfAxis] = prepareAxisPhotos(exemplar, working, settings, monitor);
    const bool findsShapes = settings.exemplar.feature == Feature::Auto && exemplar.feature.empty();
    const bool alikeOnAllSides = pictureOfAxis == std::array{0, 0, 0} && std::ranges::min(working.opacity.pixels) > 0;
    const Stones stones = findsShapes && alikeOnAllSides ? stonesIn(working.colour) : Stones();
    if (!stones.stones.empty()) {
        monitor.technicalNote("Stones: it has distinct ones, so they are packed into the block first.");
        pictures[0].feature = featureFromPicture(stones.mask);
    }
    std::uint64_t pixels = 0;
    for (const WorkingExemplar& picture : pictures) pixels += picture.colour.pixelCount();
    requireMemory(memoryToGrow(settings.size, mapChannelsOf(working), pixels),
                  "a solid of size " + std::to_string(settings.size));

    const ChannelPacker packer(pictures, axesOfPicture, monitor);
    AxisPictures packedExemplars{};
    for (int axis = 0; axis < 3; ++axis)
        if (pictureOfAxis[axis] >= 0) packedExemplars[axis] = &packer.packedExemplars()[pictureOfAxis[axis]];

    std::optional<Start> start;
    if (pictureOfAxis[1] < 0) start = startForSides(*packedExemplars[0]);
    if (!stones.stones.empty())
        start = packedGrains(stones, *packedExemplars[0], settings.size, settings.seed, monitor);

    constexpr double finishingShare = 0.03;
    const Layers volume = optimizeVolume(
        packedExemplars, {settings.size, settings.size, settings.size}, settings.quality, settings.seed, monitor,
        [&](const Layers& partial, double done) {
            monitor.progress(done * (1 - finishingShare));
            if (monitor.wantsPreview())
                monitor.preview(std::make_shared<const Solid>(Solid{packer.colourOf(partial, monitor)}));
        },
        start ? &*start : nullptr);
    Solid solid = packer.solidOf(volume, monitor);
    monitor.progress(1);
    return solid;
}

GrowthPhotos photosOfGrown(const Exemplar& exemplar, const WorkingExemplar& working, const SolidSettings& settings,
                           const Monitor& monitor) {
    GrowthPhotos grown;
    grown.photos.push_back(detailPhotoOf(exemplar, working, monitor));
    if (!hasAxisPhotos(exemplar)) return grown;
    // Growing the solid says all that there is to say about the photos.
    StopOnly quiet(monitor);
    const auto [pictures, axesOfPicture, pictureOfAxis] = prepareAxisPhotos(exemplar, working, settings, quiet);
    for (int axis = 0; axis < 3; ++axis)
        if (const int index = grown.photoOfAxis[axis] = std::max(0, pictureOfAxis[axis]); index > 0)
            grown.photos.push_back(detailPhotoOf({exemplar.perAxis[axis]}, pictures[index], monitor));
    if (pictures.size() == 1) return grown;
    const ChannelPacker packer(pictures, axesOfPicture, monitor);
    for (std::size_t i = 0; i < pictures.size(); ++i)
        followRecolouring(grown.photos[i], pictures[i].colour,
                          packer.flatOf(packer.packedExemplars()[i].layers, monitor));
    return grown;
}

}  // namespace solidtex
