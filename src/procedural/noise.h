#pragma once

#include <span>

#include "field.h"
#include "vec.h"

namespace solidtex {

/// A value for each texel of a field, before it is rounded.
using Levels = std::vector<float>;

enum class NoiseKind { White, Value, Perlin, Sparse };
enum class Easing { Nearest, Linear, Smooth };

/// One octave of noise, roughly from -1 to 1, that tiles.
struct NoiseOctave {
    NoiseKind kind = NoiseKind::Value;
    Int3 cells{};  ///< Along each axis.
    Easing easing = Easing::Smooth;
    float amplitude = 1;
    bool folded = false;  ///< Its absolute value, which sums to turbulence.
    std::uint32_t seed = 0;
};

Levels sumOfOctaves(const Int3& extent, std::span<const NoiseOctave> octaves, const Monitor& monitor);

/// Up to `most` octaves about middle grey, each twice as fine and half as strong as the one before. Of `first`'s cells,
/// only those along x count.
Field cloudNoise(const Int3& extent, NoiseOctave first, int most, const Monitor& monitor);

/// A round spot, with lengths in sides of the field.
struct Spot {
    Vec3 centre;
    Vec3 radii;
    float amplitude;
};

/// Sparse convolution (Lewis 1989): the sum of spots, each shaped by `profile` of the distance from 0 to 1.
Levels sumOfSpots(const Int3& extent, std::span<const Spot> spots, double (*profile)(double), const Monitor& monitor);

/// Adds up steps that lie along random broken lines or surfaces. The result has a deviation of about 1.
Levels faultNoise(const Int3& extent, std::uint32_t seed, const Monitor& monitor);

/// `middle` plus `gain` times each level.
Field fieldOfLevels(const Int3& extent, const Levels& levels, float middle, float gain, const Monitor& monitor);

/// A point from 0 to 1 along each axis.
Vec3 randomPoint(std::uint32_t key);

}  // namespace solidtex
