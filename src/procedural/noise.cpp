#include "noise.h"

#include <cmath>
#include <numeric>

#include "hash.h"

namespace solidtex {
namespace {

/// Where a texel lies between two planes of a lattice.
struct Between {
    int low;
    int high;
    float offset;
    float weight;  ///< Of `high`.
};

std::vector<Between> placesInLattice(int texels, int cells, Easing easing) {
    std::vector<Between> places;
    for (int i = 0; i < texels; ++i) {
        const double position = (i + 0.5) * cells / texels;
        const auto t = float(texels == 1 ? 0 : position - std::floor(position));
        const float weight =
            easing == Easing::Nearest ? std::floor(t + 0.5F) : (easing == Easing::Linear ? t : t * t * (3 - 2 * t));
        places.push_back({int(position), (int(position) + 1) % cells, t, weight});
    }
    return places;
}

/// Value and gradient noise. Along a row both are a blend of two linear functions, so each row starts by finding those.
class LatticeNoise {
public:
    LatticeNoise(const Int3& extent, const NoiseOctave& octave)
        : octave_(octave), height_(extent[1]), corners_(extent[2] > 1 ? 4 : 2), nodes_(countOf(octave.cells)) {
        for (int axis = 0; axis < 3; ++axis)
            places_[axis] = placesInLattice(extent[axis], octave.cells[axis], octave.easing);
        for (std::size_t i = 0; i < nodes_.size(); ++i) nodes_[i] = hashOf(octave.seed, i);
    }

    void addRow(int row, float* out) const {
        const int count = octave_.cells[0];
        const Between& y = places_[1][row % height_];
        const Between& z = places_[2][row / height_];
        std::vector<float> line(std::size_t(2) * count);
        float* values = line.data();
        float* slopes = values + count;
        for (int corner = 0; corner < corners_; ++corner) {
            const bool lower = corner % 2 != 0;
            const bool deeper = corner / 2 != 0;
            const float weight = (lower ? y.weight : 1 - y.weight) * (deeper ? z.weight : 1 - z.weight) / 128;
            const std::uint32_t* nodes =
                &nodes_[(std::size_t(deeper ? z.high : z.low) * octave_.cells[1] + (lower ? y.high : y.low)) * count];
            const auto part = [nodes](int i, int byte) { return float(int(nodes[i] >> 8 * byte & 255U)) - 127.5F; };
            if (octave_.kind == NoiseKind::Value) {
                for (int i = 0; i < count; ++i) values[i] += weight * part(i, 0);
                continue;
            }
            // Gradients cancel more than values do.
            const float gain = 2 * weight;
            const float dy = y.offset - float(lower);
            const float dz = z.offset - float(deeper);
            for (int i = 0; i < count; ++i) {
                values[i] += gain * (part(i, 1) * dy + part(i, 2) * dz);
                slopes[i] += gain * part(i, 0);
            }
        }
        const float amplitude = octave_.amplitude;
        const bool folded = octave_.folded;
        for (const Between& x : places_[0]) {
            const float low = values[x.low] + slopes[x.low] * x.offset;
            const float value = low + x.weight * (values[x.high] + slopes[x.high] * (x.offset - 1) - low);
            *out++ += amplitude * (folded ? std::abs(value) : value);
        }
    }

private:
    NoiseOctave octave_;
    int height_;
    int corners_;
    std::vector<std::uint32_t> nodes_;
    std::array<std::vector<Between>, 3> places_;
};

Levels sparseNoise(const Int3& extent, const NoiseOctave& octave, const Monitor& monitor) {
    const Vec3 cell{1.0 / octave.cells[0], 1.0 / octave.cells[1], 1.0 / octave.cells[2]};
    constexpr int spotsPerCell = 3;
    std::vector<Spot> spots(spotsPerCell * countOf(octave.cells));
    for (std::size_t i = 0; i < spots.size(); ++i)
        spots[i] = {randomPoint(hashOf(octave.seed, i)), cell, i % 2 == 0 ? 0.3F : -0.3F};
    return sumOfSpots(
        extent, spots, [](double r) { return square(1 - r * r) * (1 - r * r); }, monitor);
}

/// The height of a closed broken line at each of `count` steps, in sides of the field.
std::vector<float> brokenLine(int count, std::uint32_t key) {
    constexpr int corners = 3;
    const float phase = unitFrom(scramble(key));
    std::vector<float> heights(count);
    for (int i = 0; i < count && count > 1; ++i) {
        const float along = (float(i) / float(count) + phase) * corners;
        const auto corner = [&](int k) { return 0.6F * unitFrom(hashOf(key, (int(along) + k) % corners)); };
        heights[i] = corner(0) + (along - std::floor(along)) * (corner(1) - corner(0));
    }
    return heights;
}

void addFaultsAlong(int axis, const Int3& extent, int count, std::uint32_t seed, Levels& levels,
                    const Monitor& monitor) {
    const int u = axis == 0 ? 1 : 0;
    const int v = axis == 2 ? 1 : 2;
    const std::array<std::size_t, 3> strides{1, std::size_t(extent[0]), std::size_t(extent[0]) * extent[1]};
    // A fault lifts what lies between two surfaces, so that it tiles.
    std::vector<std::array<std::vector<float>, 2>> surfaces;
    surfaces.reserve(std::size_t(2) * count);
    for (int i = 0; i < 2 * count; ++i)
        surfaces.push_back({brokenLine(extent[u], hashOf(seed, i, 0)), brokenLine(extent[v], hashOf(seed, i, 1))});
    const int length = extent[axis];
    parallelFor(extent[u] * extent[v], [&](int line) {
        monitor.throwIfStopped();
        std::vector<float> steps(length);
        for (int i = 0; i < 2 * count; ++i) {
            const float lift = (i / 2 % 2 == i % 2 ? 1.F : -1.F) * float(count - int(i / 2)) / float(count);
            const float height = unitFrom(hashOf(seed, i / 2)) + float(i % 2) / 2 + surfaces[i][0][line % extent[u]] +
                                 surfaces[i][1][line / extent[u]];
            const int place = int(height * float(length));
            steps[place % length] += lift;
            steps[0] -= lift * float(int(place / length));
        }
        std::partial_sum(steps.begin(), steps.end(), steps.begin());
        float* out = &levels[line % extent[u] * strides[u] + line / extent[u] * strides[v]];
        for (int i = 0; i < length; ++i) out[i * strides[axis]] += steps[i];
    });
}

}  // namespace

Vec3 randomPoint(std::uint32_t key) {
    return {unitFrom(hashOf(key, 0)), unitFrom(hashOf(key, 1)), unitFrom(hashOf(key, 2))};
}

Levels sumOfOctaves(const Int3& extent, std::span<const NoiseOctave> octaves, const Monitor& monitor) {
    Levels levels(countOf(extent));
    for (NoiseOctave octave : octaves) {
        for (int axis = 0; axis < 3; ++axis)
            octave.cells[axis] = std::clamp(octave.cells[axis], 1, divideUp(extent[axis], 2));
        const auto addEach = [&](const auto& valueAt) {
            forEachRow(extent, monitor, [&](int row) {
                for (std::size_t i = std::size_t(row) * extent[0]; i < std::size_t(row + 1) * extent[0]; ++i)
                    levels[i] += octave.amplitude * (octave.folded ? std::abs(valueAt(i)) : valueAt(i));
            });
        };
        if (octave.kind == NoiseKind::White) {
            addEach([&](std::size_t i) { return 2 * unitFrom(hashOf(octave.seed, i)) - 1; });
        } else if (octave.kind == NoiseKind::Sparse) {
            addEach([sparse = sparseNoise(extent, octave, monitor)](std::size_t i) { return sparse[i]; });
        } else {
            const LatticeNoise lattice(extent, octave);
            forEachRow(extent, monitor, [&](int row) { lattice.addRow(row, &levels[std::size_t(row) * extent[0]]); });
        }
    }
    return levels;
}

Field cloudNoise(const Int3& extent, NoiseOctave first, int most, const Monitor& monitor) {
    std::vector<NoiseOctave> octaves;
    for (; std::ssize(octaves) < most && first.amplitude >= 1 && (octaves.empty() || first.cells[0] < extent[0]);
         first.amplitude /= 2) {
        first.cells.fill(first.cells[0]);
        octaves.push_back(first);
        first.cells[0] *= 2;
        first.seed = hashOf(first.seed, 1);
    }
    return fieldOfLevels(extent, sumOfOctaves(extent, octaves, monitor), 127, 1, monitor);
}

Levels sumOfSpots(const Int3& extent, std::span<const Spot> spots, double (*profile)(double), const Monitor& monitor) {
    constexpr int samples = 1024;
    std::array<float, samples + 1> shape{};
    for (int i = 0; i < samples; ++i) shape[i] = float(profile(double(i) / samples));
    // Each thread takes whole layers: the slices of a volume, or the rows of a picture.
    const int outer = extent[2] > 1 ? 2 : 1;
    const auto reachOf = [&](const Spot& spot, int axis) {
        return std::pair(int(std::ceil((spot.centre[axis] - spot.radii[axis]) * extent[axis] - 0.5)),
                         int(std::floor((spot.centre[axis] + spot.radii[axis]) * extent[axis] - 0.5)));
    };
    const auto gapTo = [&](const Spot& spot, int axis, int i) {
        return float(((i + 0.5) / extent[axis] - spot.centre[axis]) / spot.radii[axis]);
    };
    Levels levels(countOf(extent));
    const auto addToRow = [&](const Spot& spot, int row, float away) {
        if (away >= 1) return;
        const auto [first, last] = reachOf(spot, 0);
        const float start = gapTo(spot, 0, first);
        const float step = gapTo(spot, 0, first + 1) - start;
        float* out = &levels[std::size_t(row) * extent[0]];
        for (int k = 0, x = wrap(first, extent[0]); k <= last - first; ++k, x = wrapNear(x + 1, extent[0]))
            out[x] += spot.amplitude *
                      shape[int(samples * std::sqrt(std::min(1.0F, away + square(start + float(k) * step))))];
    };
    constexpr int bands = 16;
    parallelFor(bands, [&](int band) {
        for (const Spot& spot : spots) {
            const auto [first, last] = reachOf(spot, outer);
            for (int i = first; i <= last; ++i) {
                const int layer = wrap(i, extent[outer]);
                if (layer * bands / extent[outer] != band) continue;
                monitor.throwIfStopped();
                const float away = square(gapTo(spot, outer, i));
                if (outer == 1) addToRow(spot, layer, away);
                const auto [top, bottom] = reachOf(spot, 1);
                for (int y = top; y <= bottom && outer == 2; ++y)
                    addToRow(spot, layer * extent[1] + wrap(y, extent[1]), away + square(gapTo(spot, 1, y)));
            }
        }
    });
    return levels;
}

Levels faultNoise(const Int3& extent, std::uint32_t seed, const Monitor& monitor) {
    constexpr int faults = 200;
    const int axes = extent[2] > 1 ? 3 : 2;
    Levels levels(countOf(extent));
    for (int axis = 0; axis < axes; ++axis)
        addFaultsAlong(axis, extent, faults / axes, hashOf(seed, axis), levels, monitor);
    const auto mean = float(std::accumulate(levels.begin(), levels.end(), 0.0) / double(levels.size()));
    const float deviation = std::sqrt(faults / 12.0F);
    for (float& level : levels) level = (level - mean) / deviation;
    return levels;
}

Field fieldOfLevels(const Int3& extent, const Levels& levels, float middle, float gain, const Monitor& monitor) {
    return generated(extent, monitor, [=, values = levels.data()](const Int3&, std::size_t i) {
        return std::uint8_t(std::clamp(middle + 0.5F + gain * values[i], 0.0F, 255.0F));
    });
}

}  // namespace solidtex
