#include "structures/waves.h"

#include "core/hash.h"

namespace solidtex {

WaveField::WaveField(const WaveShape& shape, int blockSize, std::uint32_t seed) {
    // The directions of an octave are evenly spread, so that none stands out.
    constexpr int directions = 4;
    const auto wholeWaves = [&](double frequency) { return roundToInt(frequency * blockSize) / double(blockSize); };
    double slope = 1;
    double squaredSlopes = 0;
    for (int octave = 0; octave < shape.octaves; ++octave, slope *= shape.persistence)
        for (int i = 0; i < directions; ++i) {
            const auto random = [&](int key) { return double(unitFrom(hashOf(seed, octave, i, key))); };
            const double frequency = (1 << octave) * (0.8 + 0.45 * random(0));
            Vec2 inPlane = directionAtTurns((i + 0.5 * random(1) - 0.25 + 0.5 * (octave % 2)) / (2 * directions)) *
                           std::max(frequency / shape.wavelength, shape.tilesInPlane ? 1.1 / blockSize : 0);
            if (shape.tilesInPlane) inPlane = {wholeWaves(inPlane.x), wholeWaves(inPlane.y)};
            Wave wave{{}, random(2), slope / (2 * std::numbers::pi * length(inPlane))};
            wave.frequency[(shape.slowAxis + 1) % 3] = inPlane.x;
            wave.frequency[(shape.slowAxis + 2) % 3] = inPlane.y;
            wave.frequency[shape.slowAxis] = wholeWaves((2 * random(3) - 1) * frequency / shape.slowWavelength);
            waves_.push_back(wave);
            squaredSlopes += square(slope) / 2;
        }
    for (Wave& wave : waves_) wave.height /= std::sqrt(squaredSlopes);
}

WaveField::WaveField(int count, double longest, double shortest, double slope, int blockSize, std::uint32_t seed) {
    // Unlike the C library's powers, this is the same on every processor.
    double ratio = 1;
    for (int halvings = 1; halvings < 20; ++halvings) {
        const double step = 1.0 / (1 << halvings);
        double last = longest;
        for (int i = 1; i < count; ++i) last /= ratio + step;
        if (last >= shortest) ratio += step;
    }
    double wavelength = longest;
    const double start = unitFrom(hashOf(seed, 0));
    for (int i = 0; i < count; ++i, wavelength /= ratio) {
        // Steps by these two irrational shares keep each direction far from the last few.
        const double height = 2 * fractionOf(start + 0.7549 * i) - 1;
        const Vec2 way = directionAtTurns(7 * start + 0.5698 * i) * std::sqrt(1 - square(height));
        const Vec3 frequency =
            wholeVectorNear(Vec3{way.x, height, way.y} * (blockSize / wavelength)) * (1.0 / blockSize);
        waves_.push_back({frequency, unitFrom(hashOf(seed, i, 1)),
                          slope * std::sqrt(6.0 / count) / (2 * std::numbers::pi * length(frequency))});
    }
}

Vec3 wholeVectorNear(const Vec3& vector) {
    const Vec3 whole{double(roundToInt(vector.x)), double(roundToInt(vector.y)), double(roundToInt(vector.z))};
    return whole != Vec3() ? whole : unitAlong(bestOf({0, 1, 2}, [&](int axis) { return std::abs(vector[axis]); }));
}

WaveRows::WaveRows(std::span<const WaveField::Wave> waves, int count, double side)
    : waves_(waves.begin(), waves.end()), side_(side) {
    for (const WaveField::Wave& wave : waves) {
        sines_.emplace_back(count);
        cosines_.emplace_back(count);
        for (int x = 0; x < count; ++x) {
            sines_.back()[x] = float(sineOfTurns((x + 0.5) * side * wave.frequency.x));
            cosines_.back()[x] = float(sineOfTurns((x + 0.5) * side * wave.frequency.x + 0.25));
        }
    }
}

void WaveRows::sum(int y, int z, std::size_t first, std::size_t end, std::span<float> sums) const {
    std::ranges::fill(sums, 0);
    for (std::size_t i = first; i < end; ++i) {
        const double turns = dot(Vec3{0, y + 0.5, z + 0.5} * side_, waves_[i].frequency) + waves_[i].phase;
        const auto sine = float(waves_[i].height * sineOfTurns(turns));
        const auto cosine = float(waves_[i].height * sineOfTurns(turns + 0.25));
        for (std::size_t x = 0; x < sums.size(); ++x) sums[x] += sine * cosines_[i][x] + cosine * sines_[i][x];
    }
}

}  // namespace solidtex
