// The photo's stones without their joints, and its joints without their stones.

#include "core/hash.h"
#include "core/map_names.h"
#include "core/parallel.h"
#include "structures/cells/cells.h"
#include "structures/ribbon.h"

namespace solidtex {
namespace {

/// One stone of the photo. Lengths are in voxels.
struct StoneSource {
    int number = 0;
    Vec2 middle = {};
    double depth = 0;  ///< Of its middle, from the nearest joint.
    double patchRadius = 0;
    std::vector<Vec2> inside = {};  ///< The middles of the patches that lie wholly within it.
};

class StoneTiles {
public:
    StoneTiles(const CellsPlan& plan, Vec2 voxels)
        : plan_(plan), voxels_(voxels), depths_(channelOf(plan.stones, 1)), margin_(0.65 * jointReachOf(plan)) {
        const double voxelsPerPixel = voxels.x / plan.stones.width;
        const auto forEachPixel = [&](const auto& visit) {
            for (int y = 0; y < depths_.height; ++y)
                for (int x = 0; x < depths_.width; ++x)
                    if (const int number = *plan.stones.at(x, y); number > 0)
                        visit(stones_[number], number, Vec2{x + 0.5, y + 0.5} * voxelsPerPixel,
                              depths_.at(x, y) * plan.spacing / 128);
        };
        forEachPixel([](StoneSource& stone, int number, Vec2 place, double depth) {
            if (depth >= stone.depth) stone = {number, place, depth};
        });
        forEachPixel([&](StoneSource& stone, int, Vec2 place, double depth) {
            stone.patchRadius = std::max(0.5, 0.6 * (stone.depth - margin_));
            if (depth >= std::min(stone.depth, margin_ + stone.patchRadius)) stone.inside.push_back(place);
        });
        std::erase_if(stones_, [](const StoneSource& stone) { return stone.number == 0; });
    }

    double tileSide() const {
        return 1.6 * plan_.spacing * std::sqrt(std::max(plan_.elongation, 1 / plan_.elongation));
    }

    Image of(const Image& picture) const {
        const double scale = picture.width / voxels_.x;
        const int side = std::max(1, roundToInt(tileSide() * scale));
        const int count = stonesInRow(plan_);
        Image tiles(count * side, count * side, picture.channels);
        parallelFor(square(count), [&](int i) {
            fill(picture, stones_[i % stones_.size()], {i % count * side, i / count * side, side, side}, tiles);
        });
        return tiles;
    }

private:
    /// The stone itself lies in the middle, and patches of it all round. The squares of the weights add up to 1, which
    /// keeps the contrast where they overlap.
    void fill(const Image& picture, const StoneSource& stone, const Rect& tile, Image& tiles) const {
        const Vec2 scale{picture.width / voxels_.x, picture.height / voxels_.y};
        const auto pixelAt = [&](Vec2 place, int dx, int dy) {
            return picture.at(std::clamp(int(place.x * scale.x) + dx, 0, picture.width - 1),
                              std::clamp(int(place.y * scale.y) + dy, 0, picture.height - 1));
        };
        std::array<float, 4> mean{};
        for (const Vec2 place : stone.inside)
            for (int c = 0; c < picture.channels; ++c)
                mean[c] += float(pixelAt(place, 0, 0)[c]) / float(stone.inside.size());
        const double pitch = 1.1 * stone.patchRadius * scale.x;
        for (int y = 0; y < tile.height; ++y)
            for (int x = 0; x < tile.width; ++x) {
                const int dx = x - tile.width / 2;
                const int dy = y - tile.height / 2;
                const float own = ownShareAt(stone, stone.middle + Vec2{dx / scale.x, dy / scale.y});
                std::array<float, 4> sum = mean;
                const auto add = [&](const std::uint8_t* pixel, float share) {
                    for (int c = 0; c < picture.channels; ++c) sum[c] += std::sqrt(share) * (float(pixel[c]) - mean[c]);
                };
                if (own > 0) add(pixelAt(stone.middle, dx, dy), own);
                for (int k = 0; k < 4 && own < 1; ++k) {
                    const int row = int(y / pitch) + k / 2;
                    const double shift = unitFrom(hashOf(stone.number, row));
                    const int column = int(x / pitch + shift) + k % 2;
                    const Vec2 off{x / pitch + shift - column, y / pitch - row};
                    const double share =
                        (1 - own) * smoothStep(0.75, 0.25, std::abs(off.x)) * smoothStep(0.75, 0.25, std::abs(off.y));
                    if (share == 0) continue;
                    const Vec2 source = stone.inside[pick(hashOf(stone.number, column, row), int(stone.inside.size()))];
                    add(pixelAt(source, int(floorOf(off.x * pitch)), int(floorOf(off.y * pitch))), float(share));
                }
                std::transform(sum.begin(), sum.begin() + picture.channels, tiles.at(tile.x + x, tile.y + y),
                               roundToByte);
            }
    }

    float ownShareAt(const StoneSource& stone, Vec2 place) const {
        const Vec2 pixel = place * (depths_.width / voxels_.x);
        if (pixel.x < 0 || pixel.y < 0 || pixel.x >= depths_.width || pixel.y >= depths_.height ||
            *plan_.stones.at(int(pixel.x), int(pixel.y)) != stone.number)
            return 0;
        return float(smoothStep(0.8 * margin_, 1.4 * margin_,
                                bilinear(depths_, pixel.x - 0.5, pixel.y - 0.5) * plan_.spacing / 128));
    }

    const CellsPlan& plan_;
    Vec2 voxels_;
    FloatImage depths_;
    double margin_;
    std::vector<StoneSource> stones_ = std::vector<StoneSource>(256);
};

/// The ribbon has two strips of level joints, two of upright ones, and a plain strip for the corners.
constexpr int jointStrips = 5;

/// Beside the joint, each side of a strip is brought to the mean, so that it holds only the shading of a stone's edge.
/// `jointShare` is half the joint's width, as a share of half the strip's height.
void levelSides(Image& ribbon, const Image& mean, double jointShare) {
    const int rows = ribbon.height / jointStrips;
    const int outer = std::max(1, rows / 7);
    for (int half = 0; half < 2 * jointStrips; ++half) {
        const auto rowAt = [&](int fromEdge) {
            return half / 2 * rows + (half % 2 == 0 ? fromEdge : rows - 1 - fromEdge);
        };
        for (int c = 0; c < ribbon.channels; ++c) {
            FloatImage side(ribbon.width, 1);
            for (int k = 0; k < outer; ++k)
                for (int x = 0; x < ribbon.width; ++x) side.at(x, 0) += float(ribbon.at(x, rowAt(k))[c]) / float(outer);
            side = blurred(side, std::max(1, rows / 5));
            for (int k = 0; k < rows / 2; ++k) {
                const double inStone = smoothStep(0.6 * jointShare, 1.3 * jointShare, 1 - (2.0 * k + 1) / rows);
                const auto levelledAt = [&](int x) {
                    return ribbon.at(x, rowAt(k))[c] + inStone * (double(mean.pixels[c]) - side.at(x, 0));
                };
                double usual = 0;
                for (int x = 0; x < ribbon.width; ++x) usual += levelledAt(x) / ribbon.width;
                // Beside the joint, the row is drawn towards its mean. Otherwise the stones' grain would show as
                // streaks round each corner.
                for (int x = 0; x < ribbon.width; ++x)
                    ribbon.at(x, rowAt(k))[c] = roundToByte(mix(levelledAt(x), usual, 0.6 * inStone));
            }
        }
    }
}

/// The last strip gets the same profile all along, and on both sides.
void plainLastStrip(Image& ribbon) {
    const int rows = ribbon.height / jointStrips;
    for (int k = 0; 2 * k < rows; ++k)
        for (int c = 0; c < ribbon.channels; ++c) {
            const std::array pair{ribbon.height - rows + k, ribbon.height - 1 - k};
            double usual = 0;
            for (const int y : pair)
                for (int x = 0; x < ribbon.width; ++x) usual += ribbon.at(x, y)[c] / (2.0 * ribbon.width);
            for (const int y : pair)
                for (int x = 0; x < ribbon.width; ++x) ribbon.at(x, y)[c] = roundToByte(usual);
        }
}

}  // namespace

SheetPictures picturesOfCells(const DetailPhoto& photo, const CellsPlan& plan, int size) {
    const StoneTiles tiles(plan, photo.voxels);
    const double side = tiles.tileSide() * stonesInRow(plan);
    SheetPictures pictures;
    const DetailPhoto& stones = pictures[SheetPicture::Whole] = {
        transformed(photo, [&](const Image& picture) { return tiles.of(picture); }), {side, side}};
    const DetailPhoto& mean = pictures[SheetPicture::Mean] = meanOf(stones);

    std::vector<std::vector<Polyline>> strips(jointStrips);
    for (std::size_t i = 0; i < plan.joints.size(); ++i) {
        // Stepping by a prime takes the joints from all over the photo.
        const Polyline& line = plan.joints[i * 1009 % plan.joints.size()];
        const Vec2 way = line.back() - line.front();
        strips[(std::abs(way.x) > 0.75 * std::abs(way.y) ? 0 : 2) + i % 2].push_back(line);
    }
    for (std::vector<Polyline>& strip : strips)
        if (strip.empty()) strip = plan.joints;
    const double reach = jointReachOf(plan);
    DetailPhoto& joints = pictures[SheetPicture::Lines] =
        ribbonOf(photo, strips, {ribbonLengthFor(side, size), 2 * reach});
    levelSides(joints.colour, mean.colour, plan.jointWidth / 2 / reach);
    plainLastStrip(joints.colour);
    for (auto& [name, map] : joints.maps) {
        if (name != maps::normal) levelSides(map, mean.maps.at(name), plan.jointWidth / 2 / reach);
        plainLastStrip(map);
    }
    return pictures;
}

}  // namespace solidtex
