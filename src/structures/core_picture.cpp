#include "structures/core_picture.h"

#include <utility>

#include "core/hash.h"
#include "core/numeric.h"
#include "core/parallel.h"

namespace solidtex {
namespace {

/// The median of each channel over a lattice of samples.
std::array<float, 4> mediansIn(const Image& picture, Vec2 voxels, const Interior& interior) {
    constexpr int side = 7;
    std::array<float, 4> medians{};
    for (int c = 0; c < picture.channels; ++c) {
        std::array<std::uint8_t, std::size_t(side) * side> levels{};
        for (int i = 0; i < side * side; ++i) {
            const int row = i / side;
            const Vec2 place = interior.middle + Vec2{interior.half.x * (2.0 * (i % side) / (side - 1) - 1),
                                                      interior.half.y * (2.0 * row / (side - 1) - 1)};
            levels[i] = picture.at(std::clamp(int(place.x / voxels.x * picture.width), 0, picture.width - 1),
                                   std::clamp(int(place.y / voxels.y * picture.height), 0, picture.height - 1))[c];
        }
        std::ranges::nth_element(levels, levels.begin() + levels.size() / 2);
        medians[c] = levels[levels.size() / 2];
    }
    return medians;
}

/// How far the colours of a box stray from its usual one.
double blotchinessOf(const DetailPhoto& photo, const Interior& interior) {
    const Vec3 usual = usualColourOf(photo, interior);
    double sum = 0;
    // The boxes are small, and the fourth power lets one knot count for more than a tone that drifts.
    constexpr int columns = 12;
    for (int column = 0; column < columns; ++column)
        for (const double y : {-0.67, 0.0, 0.67}) {
            const double x = (2.0 * column + 1) / columns - 1;
            const Vec3 gap = usualColourOf(photo, {interior.middle + Vec2{x * interior.half.x, y * interior.half.y},
                                                   {interior.half.x / columns, interior.half.y / 3}}) -
                             usual;
            sum += square(dot(gap, gap));
        }
    return sum;
}

/// Patches from the interiors lie on a lattice, and overlap a little. The squares of their weights add up to 1, which
/// keeps the contrast where they do.
Image quiltOf(const Image& picture, Vec2 voxels, std::span<const Interior> interiors, Vec2 spacing,
              const std::array<int, 2>& counts) {
    const Vec2 scale{picture.width / voxels.x, picture.height / voxels.y};
    Image quilt(std::max(1, roundToInt(counts[0] * spacing.x * scale.x)),
                std::max(1, roundToInt(counts[1] * spacing.y * scale.y)), picture.channels);
    std::vector<std::array<float, 4>> medians;
    std::array<float, 4> mean{};
    for (const Interior& interior : interiors) {
        medians.push_back(mediansIn(picture, voxels, interior));
        for (int c = 0; c < picture.channels; ++c) mean[c] += medians.back()[c] / float(interiors.size());
    }
    const Vec2 cell{double(quilt.width) / counts[0], double(quilt.height) / counts[1]};
    const auto weightAt = [](double fromMiddle) { return std::sqrt(smoothStep(0.7, 0.3, std::abs(fromMiddle))); };
    parallelFor(quilt.height, [&](int y) {
        for (int x = 0; x < quilt.width; ++x) {
            std::array<float, 4> sum = mean;
            for (int k = 0; k < 4; ++k) {
                // Each row of patches is shifted at random, so that no lattice shows.
                const int row = int(y / cell.y) + k / 2;
                const double across = x / cell.x + unitFrom(hashOf(1, row % counts[1]));
                const int column = int(across) + k % 2;
                const auto weight = float(weightAt(across - column) * weightAt(y / cell.y - row));
                if (weight == 0) continue;
                const std::uint32_t key = hashOf(0, column % counts[0], row % counts[1]);
                const int index = pick(key, int(interiors.size()));
                const Interior& from = interiors[index];
                const auto slide = [&](double half, double patch, int axis) {
                    return std::max(0.0, half - 0.7 * patch) * (2 * unitFrom(hashOf(key, axis)) - 1);
                };
                const auto u = int(floorOf((from.middle.x + slide(from.half.x, spacing.x, 0)) * scale.x +
                                           (across - column) * cell.x + 0.37));
                const auto v = int(
                    floorOf((from.middle.y + slide(from.half.y, spacing.y, 1)) * scale.y + y - row * cell.y + 0.37));
                const std::uint8_t* pixel =
                    picture.at(std::clamp(u, 0, picture.width - 1), std::clamp(v, 0, picture.height - 1));
                for (int c = 0; c < picture.channels; ++c) sum[c] += weight * (float(pixel[c]) - medians[index][c]);
            }
            std::transform(sum.begin(), sum.begin() + picture.channels, quilt.at(x, y), roundToByte);
        }
    });
    return quilt;
}

}  // namespace

Vec3 usualColourOf(const DetailPhoto& photo, const Interior& interior) {
    const std::array<float, 4> medians = mediansIn(photo.colour, photo.voxels, interior);
    return {medians[0], medians[1], medians[2]};
}

DetailPhoto corePicture(const DetailPhoto& photo, std::span<const Interior> interiors, Vec2 voxels) {
    // The most blotchy third are stained, knotted or wrongly outlined.
    std::vector<std::pair<double, std::size_t>> ranks;
    for (std::size_t i = 0; i < interiors.size(); ++i) ranks.emplace_back(blotchinessOf(photo, interiors[i]), i);
    std::ranges::sort(ranks);
    ranks.resize(ranks.size() - ranks.size() / 3);
    std::vector<Interior> clean;
    std::vector<double> widths;
    std::vector<double> heights;
    for (const auto& [blotchiness, index] : ranks) {
        clean.push_back(interiors[index]);
        widths.push_back(interiors[index].half.x);
        heights.push_back(interiors[index].half.y);
    }
    std::ranges::sort(widths);
    std::ranges::sort(heights);
    // Three quarters of them can hold a patch, which is 1.4 spacings wide.
    const Vec2 half{widths[widths.size() / 4], heights[heights.size() / 4]};
    std::erase_if(clean,
                  [&](const Interior& interior) { return interior.half.x < half.x || interior.half.y < half.y; });
    const Vec2 spacing{std::max(0.5, std::min(half.x, 2 * half.y) / 0.7), std::max(0.5, half.y / 0.7)};
    const std::array counts{std::max(2, int(voxels.x / spacing.x)), std::max(2, int(voxels.y / spacing.y))};
    return {transformed(photo,
                        [&](const Image& picture) { return quiltOf(picture, photo.voxels, clean, spacing, counts); }),
            {counts[0] * spacing.x, counts[1] * spacing.y}};
}

}  // namespace solidtex
