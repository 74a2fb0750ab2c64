#pragma once

#include <array>
#include <utility>

#include "core/numeric.h"
#include "core/resample.h"
#include "core/vec.h"

namespace solidtex {

using PixelSum = std::array<float, 4>;

/// The place is in pixels. Beyond its edges the picture is mirrored.
inline void addSharpSample(const Image& picture, Vec2 place, double weight, PixelSum& sum) {
    const auto tapsAt = [](double position, int side) {
        const int first = int(floorOf(position - 1.5));
        std::array<std::pair<int, float>, 4> taps;
        for (int i = 0; i < 4; ++i) {
            const int at = first + i;
            const int period = at >= 0 && at < side ? at : wrap(at, 2 * side);
            taps[i] = {std::min(period, 2 * side - 1 - period), float(sharpCubic(std::abs(at + 0.5 - position)))};
        }
        return taps;
    };
    const auto columns = tapsAt(place.x, picture.width);
    for (const auto& [y, rowWeight] : tapsAt(place.y, picture.height))
        for (const auto& [x, columnWeight] : columns) {
            const float share = float(weight) * rowWeight * columnWeight;
            if (share == 0) continue;
            const std::uint8_t* pixel = picture.at(x, y);
            for (int c = 0; c < picture.channels; ++c) sum[c] += share * float(pixel[c]);
        }
}

}  // namespace solidtex
