#include "structures/map_guessing.h"

#include "core/map_names.h"
#include "core/numeric.h"
#include "core/resample.h"
#include "synthesis/exemplar/smooth_fit.h"

namespace solidtex {
namespace {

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

FloatImage drawnOver(const Image& picture, const std::function<double(int x, int y)>& valueAt) {
    FloatImage drawn(picture.width, picture.height);
    for (int y = 0; y < picture.height; ++y)
        for (int x = 0; x < picture.width; ++x) drawn.at(x, y) = float(valueAt(x, y));
    return drawn;
}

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

std::map<std::string, Image> guessedMapsOf(const DetailPhoto& photo, const Finding& found, const GuessedMaps& wanted) {
    constexpr int enoughPixels = 2048;
    const DetailPhoto small{
        {reducedToFit(photo.colour, std::max(enoughPixels, roundToInt(photo.voxels.x + photo.voxels.y)))},
        photo.voxels};
    const Image& colour = small.colour;
    const auto* plan = std::get_if<StructurePlan>(&found.structure);
    const Relief relief = found.type->relief(small, plan ? *plan : StructurePlan());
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
