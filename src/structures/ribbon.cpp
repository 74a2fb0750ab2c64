#include "structures/ribbon.h"

#include "core/map_names.h"
#include "core/parallel.h"
#include "structures/sharp_sample.h"

namespace solidtex {
namespace {

/// What one line gives to a column of a strip.
struct RibbonColumn {
    Vec2 middle;
    Vec2 along;
    double weight;
};

/// Lines overlap by a voxel or two, and fade into each other there.
std::vector<std::vector<RibbonColumn>> columnsOfStrip(const std::vector<Polyline>& lines, int count, double step) {
    const int overlap = std::clamp(roundToInt(1.5 / step), 1, count);
    std::vector<std::vector<RibbonColumn>> columns(count);
    for (int start = 0, next = 0; start < count; ++next) {
        const Polyline line = evenedOut(lines[next % lines.size()], step, 0);
        const int last = int(line.size()) - 1;
        const int taken = std::clamp(last + 1, overlap + 1, count - start + overlap);
        // The direction is taken over a longer way, so that a zigzag is sheared straight and not fanned out.
        const int reach = std::max(1, roundToInt(2 / step));
        for (int i = 0; i < taken; ++i)
            columns[(start + i) % count].push_back(
                {line[std::min(i, last)],
                 normalized(line[std::min(i + reach, last)] - line[std::clamp(i - reach, 0, last)]),
                 std::min(1.0, std::min(i + 0.5, taken - i - 0.5) / overlap)});
        start += taken - overlap;
    }
    return columns;
}

Image ribbonOfPicture(const Image& picture, Vec2 voxels, std::span<const std::vector<Polyline>> strips, Vec2 extent,
                      bool holdsNormals) {
    const Vec2 scale{picture.width / voxels.x, picture.height / voxels.y};
    const int rows = std::max(1, int(std::ceil(extent.y * scale.x)));
    Image ribbon(std::max(2, int(std::ceil(extent.x * scale.x))), rows * int(strips.size()), picture.channels);
    parallelFor(int(strips.size()), [&](int strip) {
        const auto columns = columnsOfStrip(strips[strip], ribbon.width, extent.x / ribbon.width);
        for (int x = 0; x < ribbon.width; ++x) {
            double total = 0;
            for (const RibbonColumn& column : columns[x]) total += column.weight;
            for (int y = 0; y < rows; ++y) {
                PixelSum sum{};
                for (const auto& [middle, along, weight] : columns[x]) {
                    const Vec2 place = middle + turned({0, ((y + 0.5) / rows - 0.5) * extent.y}, along);
                    PixelSum sample{};
                    addSharpSample(picture, {place.x * scale.x, place.y * scale.y}, 1, sample);
                    if (holdsNormals) {
                        const Vec2 tilt = turned({sample[0] - 127.5, sample[1] - 127.5}, along);
                        sample = {float(127.5 + tilt.x), float(127.5 + tilt.y), sample[2]};
                    }
                    for (std::size_t c = 0; c < sum.size(); ++c) sum[c] += sample[c] * float(weight / total);
                }
                std::transform(sum.begin(), sum.begin() + ribbon.channels, ribbon.at(x, strip * rows + y), roundToByte);
            }
        }
    });
    return ribbon;
}

}  // namespace

DetailPhoto ribbonOf(const DetailPhoto& photo, std::span<const std::vector<Polyline>> strips, Vec2 extent) {
    return {transformed(photo,
                        [&](const Image& picture) {
                            return ribbonOfPicture(picture, photo.voxels, strips, extent,
                                                   &picture == mapOf(photo, maps::normal));
                        }),
            {extent.x, extent.y * double(strips.size())}};
}

}  // namespace solidtex
