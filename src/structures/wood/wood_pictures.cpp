#include "structures/wood/wood_pictures.h"

#include "core/hash.h"
#include "core/map_names.h"
#include "core/resample.h"

namespace solidtex {
namespace {

/// The slope of each channel against the brightness. It tells how the colour changes from light wood to dark.
Vec3 rampOf(const Image& colour) {
    const FloatImage brightness = brightnessOf(colour);
    const Moments moments = momentsOf(brightness);
    Vec3 sum;
    for (std::size_t i = 0; i < brightness.values.size(); ++i)
        for (int c = 0; c < 3; ++c) sum[c] += colour.pixels[3 * i + c] * (brightness.values[i] - moments.mean);
    // A picture of one colour gets a grey ramp.
    return (sum * (1 / double(colour.pixelCount())) + Vec3{0.1, 0.1, 0.1}) * (1 / (square(moments.deviation) + 0.1));
}

/// Adds a soft ellipse to a picture that tiles. Lengths are in pixels. One that is thinner than a pixel gets fainter.
void addSpot(FloatImage& marks, Vec2 middle, Vec2 radii, double strength) {
    const Vec2 drawn{std::max(radii.x, 0.9), std::max(radii.y, 0.9)};
    strength *= radii.x * radii.y / (drawn.x * drawn.y);
    for (auto y = int(floorOf(middle.y - drawn.y)); y < middle.y + drawn.y; ++y)
        for (auto x = int(floorOf(middle.x - drawn.x)); x < middle.x + drawn.x; ++x)
            marks.at(wrap(x, marks.width), wrap(y, marks.height)) +=
                float(strength *
                      smoothStep(1, 0.5, length(Vec2{(x + 0.5 - middle.x) / drawn.x, (y + 0.5 - middle.y) / drawn.y})));
}

/// Pores are dark dots, which crowd in the dark bands of the rings. Rays are light lines across the rings.
FloatImage poresAndRays(const DetailPhoto& grain, const DetailPhoto& rings) {
    const FloatImage bands = brightnessOf(resized(rings.colour, 1, rings.colour.height));
    const Moments usual = momentsOf(bands);
    FloatImage marks(grain.colour.width, grain.colour.height);
    const double pixel = marks.height / grain.voxels.y;
    const auto randomPlace = [&](std::uint32_t key) {
        return Vec2{unitFrom(hashOf(key, 0)) * double(marks.width), unitFrom(hashOf(key, 1)) * double(marks.height)};
    };
    const double area = grain.voxels.x * grain.voxels.y;
    constexpr double poresInVoxel = 2.2;
    for (int i = 0; i < poresInVoxel * area; ++i) {
        const std::uint32_t key = hashOf(0, i);
        const Vec2 place = randomPlace(key);
        const float band = bands.at(0, wrap(int(place.y / pixel / rings.voxels.y * bands.height), bands.height));
        const double darkness = smoothStep(0.8, -1, (band - usual.mean) / (usual.deviation + 0.1));
        if (unitFrom(hashOf(key, 2)) > 0.15 + 0.85 * darkness) continue;
        const double radius = (0.09 + 0.14 * darkness * unitFrom(hashOf(key, 3))) * pixel;
        addSpot(marks, place, {radius, 1.2 * radius}, -3.2);
    }
    constexpr double raysInVoxel = 0.03;
    for (int i = 0; i < raysInVoxel * area; ++i) {
        // Most rays are fine and short, and a few are broad and long.
        const double rank = square(square(unitFrom(hashOf(1, i, 0))));
        addSpot(marks, randomPlace(hashOf(1, i)), Vec2{0.06 + 0.16 * rank, 6 + 16 * rank} * pixel, 2);
    }
    return marks;
}

}  // namespace

DetailPhoto ringsPicture(const WoodPlan& plan, const DetailPhoto& lines) {
    // The two photos were lit differently, so only the brightness of the rings is taken. `gain` scales it to the long
    // grain's, and gives it at least that one's contrast.
    const FloatImage brightness = brightnessOf(plan.rings);
    const Moments own = momentsOf(brightness);
    const Moments wanted = momentsOf(brightnessOf(lines.colour));
    const double gain = std::max(wanted.mean / (own.mean + 0.5), wanted.deviation / (own.deviation + 0.5));
    const Vec3 ramp = rampOf(lines.colour);
    Image column(1, plan.rings.height, 3);
    for (int c = 0; c < 3; ++c) {
        const double mean = momentsOf(channelOf(lines.colour, c)).mean;
        for (int y = 0; y < column.height; ++y)
            column.at(0, y)[c] = roundToByte(mean + ramp[c] * gain * (brightness.at(0, y) - own.mean));
    }
    // The column is widened, so that the picture can have mipmaps.
    DetailPhoto rings{{resized(column, lines.colour.width, column.height)},
                      {lines.voxels.x, column.height / plan.ringsPerVoxel}};
    // The long grain's maps follow its own rings, which these do not match. So the maps are blurred until no ring
    // shows.
    constexpr int broadRows = 8;
    for (const auto& [name, map] : lines.maps) rings.maps[name] = resized(map, map.width, broadRows);
    return rings;
}

DetailPhoto endGrainPicture(const SheetPictures& pictures) {
    const DetailPhoto& grain = pictures.at(SheetPicture::Grain);
    const DetailPhoto& mean = pictures.at(SheetPicture::Mean);
    FloatImage marks = poresAndRays(grain, pictures.at(SheetPicture::Lines));
    const auto level = float(momentsOf(marks).mean);
    for (std::size_t i = 0; i < marks.values.size(); ++i) marks.values[i] += unitFrom(hashOf(2, i)) - 0.5F - level;
    const auto marked = [&](const Image& plain, const Vec3& gain) {
        Image picture(marks.width, marks.height, plain.channels);
        for (std::size_t i = 0; i < marks.values.size(); ++i)
            for (int c = 0; c < plain.channels; ++c)
                picture.pixels[i * plain.channels + c] =
                    roundToByte(plain.pixels[c] + gain[std::min(c, 2)] * marks.values[i]);
        return picture;
    };
    const double strength = std::clamp(momentsOf(brightnessOf(grain.colour)).deviation, 3.0, 8.0);
    DetailPhoto end{mean, grain.voxels};
    end.colour = marked(mean.colour, rampOf(pictures.at(SheetPicture::Whole).colour) * strength);
    if (const Image* height = mapOf(mean, maps::height)) end.maps[maps::height] = marked(*height, {4, 4, 4});
    return end;
}

}  // namespace solidtex
