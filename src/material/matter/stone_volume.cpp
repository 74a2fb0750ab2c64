#include "material/matter/stone_volume.h"

#include <numeric>
#include <unordered_map>

#include "core/channels.h"
#include "core/disjoint_sets.h"
#include "core/mipmap.h"
#include "core/parallel.h"
#include "core/resample.h"
#include "core/trilinear.h"
#include "material/live/parted_photo.h"
#include "synthesis/start/stones.h"

namespace solidtex {
namespace {

/// A depth is a byte, in eighths of a voxel from this level.
constexpr int levelOfBorder = 64;
constexpr double levelsInVoxel = 8;

Int3 stepped(Int3 voxel, int axis, int step, int size) {
    voxel[axis] = wrapNear(voxel[axis] + step, size);
    return voxel;
}

template <class Value>
Value& valueAt(Grid<Value>& grid, const Int3& voxel) {
    return grid.at(voxel[0], voxel[1], voxel[2]);
}

/// The squared distance to the nearest border. The border is placed between two voxels by their stoniness, and the
/// distances spread from there along one axis after another.
Grid<float> squaredDistances(Grid<float>& stoniness, const Monitor& monitor) {
    const int size = stoniness.width;
    constexpr int reach = 12;
    Grid<float> squares(stoniness.extent());
    std::ranges::fill(squares.values, float(square(reach)));
    for (int axis = 0; axis < 3; ++axis)
        parallelFor(size, [&](int slice) {
            monitor.throwIfStopped();
            std::vector<float> before(size);
            // This row is padded at both ends, and the padding is wrapped round afterwards.
            std::vector<float> after(size + 2 * reach);
            const auto lower = [&](int around, float at, float base) {
                for (int i = around - reach; i <= around + reach; ++i)
                    after[i + reach] = std::min(after[i + reach], base + square(float(i) - at));
            };
            for (int row = 0; row < size; ++row) {
                const auto voxelAt = [&](int i) {
                    return axis == 0 ? Int3{i, row, slice} : axis == 1 ? Int3{row, i, slice} : Int3{row, slice, i};
                };
                std::ranges::fill(after, float(square(reach)));
                for (int i = 0; i < size; ++i) before[i] = valueAt(squares, voxelAt(i));
                for (int i = 0; i < size; ++i) {
                    const float here = valueAt(stoniness, voxelAt(i));
                    const float next = valueAt(stoniness, voxelAt(wrapNear(i + 1, size)));
                    if ((here > 0) != (next > 0)) lower(i, float(i) + here / (here - next), 0);
                    if (before[i] < square(reach)) lower(i, float(i), before[i]);
                }
                for (int i = 0; i < std::ssize(after); ++i) {
                    float& known = valueAt(squares, voxelAt(wrap(i - reach, size)));
                    known = std::min(known, after[i]);
                }
            }
        });
    return squares;
}

/// Four slices, one below another. One alone may show too few stones to be told from any other pattern.
Image slicesOf(const Volume& volume) {
    constexpr int count = 4;
    Image slices(volume.size, count * volume.size, volume.channels);
    for (int i = 0; i < count; ++i)
        std::copy_n(volume.at(0, 0, i * volume.size / count), slices.pixels.size() / count,
                    slices.at(0, i * volume.size));
    return slices;
}

}  // namespace

std::optional<StoneVolume> StoneVolume::of(const Material& material, const Monitor& monitor) {
    Volume colour = withChannels(material.voxels->colour, 3);
    const DetailPhoto* photo = material.photo();
    const Stones found = stonesIn(
        photo ? resized(photo->colour, roundToInt(photo->voxels.x), roundToInt(photo->voxels.y)) : slicesOf(colour));
    if (found.stones.empty()) return {};
    // Where the live shader draws the large stones as polyhedra, those count, and not the voxels' lumpy ones.
    const std::optional<PartedPhoto> parted = photo ? withoutLargeStones(*photo) : std::nullopt;
    std::optional<StoneShapes> shapes = parted ? stoneShapesOf(colour, parted->contrast, false, monitor) : std::nullopt;
    if (shapes) colour = std::move(shapes->rest.colour);
    constexpr int mostVoxels = 200;
    while (colour.size > mostVoxels) {
        colour = nextMipmap(colour, Encoding::Srgb);
        if (shapes) shapes->drawn = nextMipmap(shapes->drawn, Encoding::Linear);
    }
    Grid<float> stoniness(Int3{colour.size, colour.size, colour.size});
    const double border = found.paleContrast() / 2;
    for (std::size_t i = 0; i < stoniness.values.size(); ++i) {
        const std::uint8_t* levels = &colour.voxels[3 * i];
        stoniness.values[i] = float(std::min(
            border, length(Vec3{double(levels[0]), double(levels[1]), double(levels[2])} - found.ground) - border));
        if (shapes)
            stoniness.values[i] =
                std::max(stoniness.values[i], float(border * (1 - shapes->drawn.voxels[4 * i + 3] / 127.5)));
    }
    StoneVolume stones(std::move(stoniness), material.size(), monitor);
    return stones.usualWidth_ > 0 ? std::optional(std::move(stones)) : std::nullopt;
}

StoneVolume::StoneVolume(Grid<float> stoniness, int materialSize, const Monitor& monitor)
    : scale_(double(stoniness.width) / materialSize), depths_(stoniness.width, 1), nearest_(stoniness.extent()) {
    const Grid<float> squares = squaredDistances(stoniness, monitor);
    for (std::size_t i = 0; i < squares.values.size(); ++i) {
        const double levels = std::max(1.0, levelsInVoxel * std::sqrt(squares.values[i]));
        depths_.voxels[i] = roundToByte(levelOfBorder + (stoniness.values[i] > 0 ? levels : -levels));
    }
    findStones(monitor);
}

/// The voxels are flooded from the deepest. Each joins a neighbour's stone, or starts one.
void StoneVolume::findStones(const Monitor& monitor) {
    const int size = depths_.size;
    std::array<std::vector<std::int32_t>, 256> ofLevel;
    for (std::int32_t i = 0; i < std::ssize(depths_.voxels); ++i) ofLevel[depths_.voxels[i]].push_back(i);
    const auto voxelOf = [&](std::int32_t i) { return Int3{i % size, i / size % size, i / size / size}; };
    // Until the end, a stone is named by its deepest voxel.
    std::ranges::fill(nearest_.values, -1);
    DisjointSets joined(depths_.voxels.size());
    const auto depthOf = [&](std::int32_t i) { return depths_.voxels[i] - levelOfBorder; };
    for (int level = 255; level >= 0; --level) {
        monitor.throwIfStopped();
        for (const std::int32_t i : ofLevel[level]) {
            std::int32_t own = -1;
            int deepest = -1;
            for (int k = 0; k < 6; ++k) {
                const Int3 beside = stepped(voxelOf(i), k / 2, k % 2 * 2 - 1, size);
                if (valueAt(nearest_, beside) < 0) continue;
                const std::int32_t other = joined.setOf(valueAt(nearest_, beside));
                // A stone that is hardly thicker than its waist with another is only a bulge of that.
                if (own >= 0 && other != own && depthOf(i) > 0 &&
                    std::min(depthOf(own), depthOf(other)) < 1.2 * depthOf(i) + 0.4 * levelsInVoxel) {
                    const std::int32_t peak = depthOf(own) >= depthOf(other) ? own : other;
                    joined.join(peak == own ? other : own, peak);
                    own = peak;
                } else if (const int depth = *depths_.at(beside[0], beside[1], beside[2]); depth > deepest) {
                    std::tie(own, deepest) = std::pair(other, depth);
                }
            }
            nearest_.values[i] = own < 0 ? i : own;
        }
    }

    struct Sums {
        std::int32_t number;
        Vec3 offsets = {};
        double count = 0;
    };
    std::unordered_map<std::int32_t, Sums> sumsOfPeak;
    for (std::int32_t i = 0; i < std::ssize(depths_.voxels); ++i) {
        const std::int32_t peak = joined.setOf(nearest_.values[i]);
        Sums& sums = sumsOfPeak.try_emplace(peak, Sums{std::int32_t(sumsOfPeak.size())}).first->second;
        nearest_.values[i] = sums.number;
        if (depthOf(i) < 0) continue;
        for (int axis = 0; axis < 3; ++axis)
            sums.offsets[axis] += wrap(voxelOf(i)[axis] - voxelOf(peak)[axis] + size / 2, size) - (size >> 1);
        ++sums.count;
    }
    stones_.resize(sumsOfPeak.size());
    constexpr double fewestVoxels = 20;
    const double mostVoxels = double(depths_.voxels.size()) / 20;
    std::vector<double> counts;
    for (const auto& [peak, sums] : sumsOfPeak) {
        const auto [x, y, z] = voxelOf(peak);
        stones_[sums.number] = {Vec3{x + 0.5, y + 0.5, z + 0.5} + sums.offsets * (1 / std::max(1.0, sums.count)),
                                sums.count >= fewestVoxels && sums.count <= mostVoxels};
        if (stones_[sums.number].isWhole) counts.push_back(sums.count);
    }
    // The usual stone is the median, weighted by volume.
    std::ranges::sort(counts);
    double left = std::accumulate(counts.begin(), counts.end(), 0.0) / 2;
    for (auto count = counts.begin(); left > 0; ++count) {
        usualWidth_ = 1.2 * std::cbrt(*count) / scale_;
        left -= *count;
    }
}

Matter StoneVolume::at(const Vec3& place) const {
    const int size = depths_.size;
    const Vec3 own = place * scale_;
    const double depth =
        (255 * Trilinear(depths_, own * (1.0 / size)).data(0) - levelOfBorder) / levelsInVoxel / scale_;
    const auto voxel = [&](int axis) { return wrap(int(floorOf(own[axis])), size); };
    const Stone& stone = stones_[nearest_.at(voxel(0), voxel(1), voxel(2))];
    Matter matter{0, place, std::abs(depth)};
    matter.hardness = mix(0.15, 0.95, smoothStep(-0.9, 0.1, depth));
    if (depth < 0 || !stone.isWhole) return matter;
    for (int axis = 0; axis < 3; ++axis)
        matter.middle[axis] =
            (stone.middle[axis] + size * std::floor((own[axis] - stone.middle[axis]) / size + 0.5)) / scale_;
    matter.grain = grainAt(matter.middle);
    return matter;
}

}  // namespace solidtex
