#include "structures/layers/beds.h"

#include <algorithm>

#include "core/float_image.h"
#include "core/hash.h"
#include "core/map_names.h"
#include "core/numeric.h"
#include "core/resample.h"

namespace solidtex {

Beds::Beds(const DetailPhoto& lines) : period_(lines.voxels.y) {
    // Thinner layers than this stay together in a break, or a slab would fall into leaves.
    constexpr double thinnestBed = 6;
    const int rows = std::max(4, roundToInt(2 * period_));
    // Beds part at their grooves. Without a height map, those are taken to be where the colour changes.
    const Image* height = mapOf(lines, maps::height);
    const FloatImage levels = brightnessOf(resizedTile(height ? *height : lines.colour, 1, rows));
    const auto levelAt = [&](int row) { return levels.values[wrap(row, rows)]; };
    std::vector<std::pair<float, int>> partings;
    partings.reserve(rows);
    for (int row = 0; row < rows; ++row)
        partings.emplace_back(height ? levelAt(row - 4) + levelAt(row + 4) - 2 * levelAt(row)
                                     : std::abs(levelAt(row + 1) - levelAt(row - 1)),
                              row);
    std::ranges::sort(partings, std::greater());
    for (const auto& [strength, row] : partings) {
        const double place = (row + 0.5) * period_ / rows;
        const auto isNear = [&](double border) {
            return std::min(std::abs(border - place), period_ - std::abs(border - place)) < thinnestBed;
        };
        if (std::ranges::none_of(borders_, isNear)) borders_.push_back(place);
    }
    std::ranges::sort(borders_);
    borders_.push_back(borders_[0] + period_);
}

Beds::Bed Beds::at(double row) const {
    const double periods = period_ * double(floorOf((row - borders_[0]) / period_));
    const auto next = std::upper_bound(borders_.begin() + 1, borders_.end() - 1, row - periods);
    return {periods + next[-1], periods + next[0], hashOf(7, next - borders_.begin())};
}

}  // namespace solidtex
