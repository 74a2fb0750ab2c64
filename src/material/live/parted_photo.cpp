#include "material/live/parted_photo.h"

#include <tuple>
#include <utility>

#include "core/parallel.h"
#include "core/resample.h"
#include "structures/core_picture.h"
#include "synthesis/start/stones.h"

namespace solidtex {
namespace {

Vec3 levelsAt(const Image& picture, int x, int y) {
    const std::uint8_t* pixel = picture.at(x, y);
    return {double(pixel[0]), double(pixel[1]), double(pixel[2])};
}

/// The largest square inside a stone, without the pixels of its rim.
Interior interiorOfStone(const Stone& stone, int width) {
    std::map<int, int> sides;  // Of the largest square that ends at each pixel.
    int corner = 0;
    int longest = 0;
    for (const int pixel : stone.pixels) {
        const auto sideAt = [&](int other) { return sides.contains(other) ? sides[other] : 0; };
        const int side =
            1 +
            (pixel % width == 0 ? 0 : std::min({sideAt(pixel - 1), sideAt(pixel - width), sideAt(pixel - width - 1)}));
        sides[pixel] = side;
        if (side > longest) std::tie(longest, corner) = std::pair(side, pixel);
    }
    const auto [row, column] = std::div(corner, width);
    return {{column + 1 - longest / 2.0, row + 1 - longest / 2.0}, Vec2{1, 1} * (longest / 2.0 - 0.5)};
}

/// How much the colour varies inside stones, as a share of how far it is from the ground's.
double shadingOf(const Image& voxels, std::span<const Interior> interiors, const Vec3& ground) {
    double variation = 0;
    double contrast = 0;
    for (const auto& [middle, half] : interiors) {
        const Vec3 centre = levelsAt(voxels, int(middle.x), int(middle.y));
        for (int y = int(middle.y - half.y); y < middle.y + half.y; ++y)
            for (int x = int(middle.x - half.x); x < middle.x + half.x; ++x) {
                variation += length(levelsAt(voxels, x, y) - centre);
                contrast += length(centre - ground);
            }
    }
    return variation / contrast;
}

/// White for all that is not ground and is joined to a square of stone, and for a thin rim round that.
Image maskOfLargeStones(const DetailPhoto& photo, const Image& voxels, const StoneContrast& contrast) {
    constexpr int leastSide = 4;
    const Image& colour = photo.colour;
    Image mask(colour.width, colour.height, 1);
    std::vector<std::tuple<int, int, double>> open;  // Each pixel comes with the contrast that its stone ends at.
    for (int y = 0; y + leastSide <= voxels.height; ++y)
        for (int x = 0; x + leastSide <= voxels.width; ++x) {
            bool isStone = true;
            for (int i = 0; i < square(leastSide) && isStone; ++i)
                isStone = contrast.isStone(levelsAt(voxels, x + i % leastSide, y + i / leastSide));
            const auto [u, v] = std::pair(x + leastSide / 2, y + leastSide / 2);
            if (isStone)
                open.emplace_back(
                    u * colour.width / voxels.width, v * colour.height / voxels.height,
                    std::max(contrast.leastContrast, 0.45 * length(levelsAt(voxels, u, v) - contrast.ground)));
        }
    const int rim = std::max(1, roundToInt(photo.pixelsPerVoxel() / 4));
    constexpr std::uint8_t filled = 255;
    while (!open.empty()) {
        const auto [x, y, least] = open.back();
        open.pop_back();
        if (x < 0 || y < 0 || x >= mask.width || y >= mask.height || *mask.at(x, y) == filled) continue;
        if (length(levelsAt(colour, x, y) - contrast.ground) > least) {
            *mask.at(x, y) = filled;
            open.insert(open.end(), {{x + 1, y, least}, {x - 1, y, least}, {x, y + 1, least}, {x, y - 1, least}});
            continue;
        }
        for (int v = std::max(0, y - rim); v <= std::min(mask.height - 1, y + rim); ++v)
            for (int u = std::max(0, x - rim); u <= std::min(mask.width - 1, x + rim); ++u)
                *mask.at(u, v) |= filled - 1;
    }
    return mask;
}

/// The small squares of the photo that stray least from the ground's colour.
std::vector<Interior> plainestGround(const DetailPhoto& photo, const StoneContrast& contrast) {
    constexpr double sideInVoxels = 2;
    constexpr std::size_t enough = 90;
    const int side = std::max(1, roundToInt(sideInVoxels * photo.pixelsPerVoxel()));
    const int columns = photo.colour.width / side;
    std::vector<std::pair<double, int>> squares(std::size_t(columns) * (photo.colour.height / side));
    parallelFor(int(squares.size()), [&](int i) {
        squares[i] = {0, i};
        for (int y = i / columns * side; y < (i / columns + 1) * side; ++y)
            for (int x = i % columns * side; x < (i % columns + 1) * side; ++x) {
                const Vec3 gap = levelsAt(photo.colour, x, y) - contrast.ground;
                squares[i].first += dot(gap, gap);
            }
    });
    std::ranges::sort(squares);
    squares.resize(std::min(enough, 1 + squares.size() / 16));
    std::vector<Interior> plainest;
    const double width = side / photo.pixelsPerVoxel();
    for (const auto& [stray, i] : squares) {
        const auto [row, column] = std::div(i, columns);
        plainest.push_back({Vec2{column + 0.5, row + 0.5} * width, Vec2{0.5, 0.5} * width});
    }
    return plainest;
}

void fillMasked(Image& picture, const Image& mask, const Image& tile) {
    parallelFor(picture.height, [&](int y) {
        for (int x = 0; x < picture.width; ++x)
            if (*mask.at(x * mask.width / picture.width, y * mask.height / picture.height) != 0)
                std::copy_n(tile.at(x % tile.width, y % tile.height), tile.channels, picture.at(x, y));
    });
}

}  // namespace

std::optional<PartedPhoto> withoutLargeStones(const DetailPhoto& photo) {
    const Image voxels = resized(photo.colour, roundToInt(photo.voxels.x), roundToInt(photo.voxels.y));
    const Stones found = stonesIn(voxels);
    if (found.stones.empty() || found.pebbles || !photo.opacity.empty()) return std::nullopt;
    std::vector<Interior> interiors;
    double angular = 0;
    for (const Stone& stone : found.stones) {
        constexpr double leastHalf = 1.9;
        if (const Interior interior = interiorOfStone(stone, voxels.width); interior.half.x > leastHalf) {
            interiors.push_back(interior);
            angular += double(stone.angular);
        }
    }
    // A stone that is shaded or veined would lose that, and is better taken from the photo.
    constexpr double mostShading = 0.15;
    if (interiors.size() < 3 || shadingOf(voxels, interiors, found.ground) > mostShading) return std::nullopt;
    // In so few pixels, about half of all round stones pass for angular.
    const StoneContrast contrast{found.ground, 0.36 * found.paleContrast(), angular > 0.7 * double(interiors.size())};
    const Image mask = maskOfLargeStones(photo, voxels, contrast);
    if (std::ranges::count(mask.pixels, 0) < std::ssize(mask.pixels) / 8) return std::nullopt;

    PartedPhoto parted{photo,
                       resized(mask, voxels.width, voxels.height),
                       corePicture(photo, plainestGround(photo, contrast), photo.voxels * 0.2),
                       corePicture(photo, interiors, {photo.voxels.x / 2, photo.voxels.y / 3}),
                       {},
                       contrast};
    for (std::uint8_t& level : parted.holes.pixels) level = level > 32 ? 255 : 0;
    fillMasked(parted.rest.colour, mask, parted.ground.colour);
    for (auto& [name, map] : parted.rest.maps) fillMasked(map, mask, parted.ground.maps.at(name));
    parted.coreColour = levelsAt(resized(parted.core.colour, 1, 1), 0, 0);
    return parted;
}

}  // namespace solidtex
