#include "shaping/breaks/ruin_line.h"

#include <algorithm>

#include "core/directions.h"
#include "core/noise.h"

namespace solidtex {

RuinLine::RuinLine(const Bounds& model, const Wear& wear, const std::optional<Vec3>& blow)
    : model_(model), wear_(wear), blow_(blow) {}

double RuinLine::unsettledHeightOf(const Vec3& place) const {
    const Vec3 size = model_.size();
    const double width = std::max(size.x, size.z);
    const Vec3 offset = place - model_.centre();
    const double wavelength = std::min(width, 1.2 * size.y) * 0.55;
    const double raggedness =
        0.3 * wavelength * fractalNoise(Vec3{offset.x, 0, offset.z} * (1 / wavelength), wear_.seed, 3);
    if (blow_) {
        // A breach reaches much further up than down, since what lay above it has lost its support.
        Vec3 gap = place - *blow_;
        gap.y *= gap.y > 0 ? 0.42 : 1.15;
        return 0.6 * raggedness - length(gap);
    }
    // One end of a ruin is usually much higher than the other.
    const double lean = (0.3 + 0.4 * unitFrom(hashOf(wear_.seed, 1))) * std::min(1.0, size.y / width) *
                        (pick(hashOf(wear_.seed, 4), 2) * 2 - 1);
    return offset.y + raggedness + lean * (size.x >= size.z ? offset.x : offset.z);
}

double RuinLine::withBrush(double height, const Vec3& place) const {
    for (const WearDab& dab : wear_.dabs) {
        Vec3 gap = place - dab.place;
        // A protected place needs all that lies under it, and a worn one takes along what lies over it.
        gap.y = dab.protects ? std::max(0.0, gap.y) : gap.y > 0 ? 0.42 * gap.y : gap.y;
        const double buttress = dab.protects ? 0.3 * std::max(0.0, dab.place.y - place.y) : 0;
        height = dab.protects ? std::min(height, length(gap) - 1.3 * dab.radius - buttress)
                              : std::max(height, 0.7 * dab.radius - length(gap));
    }
    return height;
}

void RuinLine::settle(std::span<const Vec3> places) {
    std::vector<double> heights(places.size());
    std::ranges::transform(places, heights.begin(), [&](const Vec3& place) { return unsettledHeightOf(place); });
    double low = std::ranges::min(heights);
    double high = std::ranges::max(heights);
    for (int halving = 0; halving < 14; ++halving) {
        level_ = (low + high) / 2;
        double fallen = 0;
        for (std::size_t i = 0; i < places.size(); ++i) fallen += int(withBrush(heights[i] - level_, places[i]) > 0);
        (fallen > wear_.ruin * double(places.size()) ? low : high) = level_;
    }
}

}  // namespace solidtex
