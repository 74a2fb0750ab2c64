#pragma once

#include "core/hash.h"
#include "core/numeric.h"
#include "core/vec.h"

namespace solidtex {

/// Smooth noise from -1 to 1, with a random value at each whole place. With a period, it comes again after so many.
inline double valueNoise(const Vec3& place, std::uint32_t seed, int period = 0) {
    std::array<std::array<std::uint32_t, 2>, 3> keys{};
    Vec3 share;
    for (int axis = 0; axis < 3; ++axis) {
        const auto cell = int(floorOf(place[axis]));
        share[axis] = smoothStep(0, 1, place[axis] - cell);
        constexpr std::array<std::uint32_t, 3> primes{73856093, 19349663, 83492791};
        for (int k = 0; k < 2; ++k)
            keys[axis][k] = std::uint32_t(period > 0 ? wrap(cell + k, period) : cell + k) * primes[axis];
    }
    const auto alongX = [&](int y, int z) {
        const std::uint32_t key = seed + keys[1][y] + keys[2][z];
        return mix(unitFrom(scramble(key + keys[0][0])), unitFrom(scramble(key + keys[0][1])), share.x);
    };
    return 2 * mix(mix(alongX(0, 0), alongX(1, 0), share.y), mix(alongX(0, 1), alongX(1, 1), share.y), share.z) - 1;
}

/// So many octaves of it, each half as wide and half as high as the one before. It seldom leaves -1 to 1.
inline double fractalNoise(const Vec3& place, std::uint32_t seed, int octaves, int period = 0) {
    double sum = 0;
    // The shift keeps the octaves' cells from lining up.
    for (int i = 0; i < octaves; ++i)
        sum += valueNoise(place * (1 << i) + Vec3{0.37, 0.61, 0.19} * i, hashOf(seed, i), period << i) / (1 << i);
    return sum;
}

}  // namespace solidtex
