#include "synthesis/coherent/appearance.h"

#include <cmath>

#include "core/hash.h"
#include "core/parallel.h"
#include "synthesis/matching/pca.h"
#include "synthesis/matching/similarity.h"

namespace solidtex {
namespace {

/// The texels around a position, the nearer ones counting for more.
class WeightedWindow {
public:
    WeightedWindow(const TexelGrid& grid, Edges edges, int side)
        : grid_(grid), side_(side), depth_(grid.depth == 1 ? 1 : side) {
        for (int axis = 0; axis < 3; ++axis)
            for (int i = 0; i < grid.extent()[axis] + side; ++i)
                taps_[axis].push_back(withinEdges(i - side / 2, grid.extent()[axis], edges));
        for (int i = 0; i < side * side * depth_; ++i) {
            const int away =
                square(i % side - side / 2) + square(i / side % side - side / 2) + square(i / side / side - depth_ / 2);
            weights_.push_back(std::int16_t(32 * square(side) / (square(side) + 4 * away)));
        }
    }

    int length() const { return int(weights_.size()) * texelChannels; }

    void read(const Int3& at, std::int16_t* values) const {
        const std::int16_t* weight = weights_.data();
        for (int k = 0; k < depth_; ++k)
            for (int j = 0; j < side_; ++j) {
                const Texel* row = grid_.row(taps_[1][at[1] + j], taps_[2][at[2] + k]);
                for (int i = 0; i < side_; ++i, ++weight)
                    for (const std::uint8_t value : row[taps_[0][at[0] + i]]) *values++ = std::int16_t(*weight * value);
            }
    }

private:
    const TexelGrid& grid_;
    int side_;
    int depth_;
    std::array<std::vector<int>, 3> taps_;
    std::vector<std::int16_t> weights_;
};

}  // namespace

AppearanceSpace::AppearanceSpace(const TexelGrid& grid, const std::vector<bool>& opaque, Edges edges, int window,
                                 const Monitor& monitor)
    : extent_(grid.extent()),
      padded_{extent_[0] + 2 * margin, extent_[1] + 2 * margin, dimensions() == 2 ? 1 : extent_[2] + 2 * margin},
      origin_(step({margin, margin, dimensions() == 2 ? 0 : margin})) {
    findUsable(opaque, edges);
    measure(grid, edges, window, monitor);
    // The fine levels of a large exemplar only mend the seams that the coarse ones have placed.
    constexpr std::size_t mostWorthSearching = 100'000;
    if (usableList_.size() <= mostWorthSearching) findLookAlikes(monitor);
}

AppearanceSpace::Place AppearanceSpace::placeOf(Int3 position) const {
    for (int axis = 0; axis < 3; ++axis) position[axis] = wrap(position[axis], extent_[axis]);
    return origin_ + step(position);
}

Int3 AppearanceSpace::positionOf(Place place) const {
    const int row = place / padded_[0];
    return {place % padded_[0] - margin, row % padded_[1] - margin, dimensions() == 2 ? 0 : row / padded_[1] - margin};
}

AppearanceSpace::Place AppearanceSpace::anyUsable(std::uint32_t random) const {
    return usableList_[pick(random, int(usableList_.size()))];
}

void AppearanceSpace::findUsable(const std::vector<bool>& opaque, Edges edges) {
    usable_.resize(countOf(padded_));
    // A coarse level of a fine mask may have no opaque texel.
    for (const bool masked : {!opaque.empty(), false}) {
        if (!usableList_.empty()) return;
        for (Place place = 0; place < Place(usable_.size()); ++place) {
            const Int3 at = positionOf(place);
            bool inside = true;
            for (int axis = 0; axis < dimensions(); ++axis) inside &= at[axis] > 0 && at[axis] < extent_[axis] - 1;
            const bool allowed = inside
                                     ? !masked || opaque[(std::size_t(at[2]) * extent_[1] + at[1]) * extent_[0] + at[0]]
                                     : edges == Edges::Wrap;
            usable_[place] = !allowed ? none : (inside ? place : placeOf(at));
            if (usable_[place] == place) usableList_.push_back(place);
        }
    }
}

void AppearanceSpace::measure(const TexelGrid& grid, Edges edges, int side, const Monitor& monitor) {
    const WeightedWindow window(grid, edges, side);
    const std::size_t length = window.length();
    constexpr int sampleCount = 1024;
    std::vector<std::int16_t> samples(sampleCount * length);
    for (int i = 0; i < sampleCount; ++i) window.read(positionOf(anyUsable(scramble(i))), &samples[i * length]);
    const PrincipalAxes axes = principalAxes(samples, int(length));

    // One scale for all components keeps distances, and the widest of them just fits a byte.
    PrincipalAxes::Point least = axes.project(samples.data());
    PrincipalAxes::Point greatest = least;
    float widest = 1;
    for (int i = 0; i < sampleCount; ++i) {
        const PrincipalAxes::Point point = axes.project(&samples[i * length]);
        for (std::size_t k = 0; k < point.size(); ++k) {
            least[k] = std::min(least[k], point[k]);
            greatest[k] = std::max(greatest[k], point[k]);
            widest = std::max(widest, greatest[k] - least[k]);
        }
    }
    appearances_.resize(countOf(padded_));
    parallelFor(padded_[1] * padded_[2], [&](int row) {
        monitor.throwIfStopped();
        std::vector<std::int16_t> values(length);
        for (Place place = row * padded_[0]; place < (row + 1) * padded_[0]; ++place) {
            Int3 at = positionOf(place);
            for (int axis = 0; axis < 3; ++axis) at[axis] = withinEdges(at[axis], extent_[axis], edges);
            window.read(at, values.data());
            const PrincipalAxes::Point point = axes.project(values.data());
            for (std::size_t k = 0; k < sizeof(Appearance); ++k)
                appearances_[place][k] = roundToByte(128 + (point[k] - (least[k] + greatest[k]) / 2) * 240 / widest);
        }
    });
    for (std::size_t k = 0; k < mean_.size(); ++k) {
        int sum = 0;
        for (int i = 0; i < sampleCount; ++i) sum += appearance(anyUsable(scramble(i)))[k];
        mean_[k] = std::uint8_t(sum / sampleCount);
    }
}

void AppearanceSpace::findLookAlikes(const Monitor& monitor) {
    const int corners = 1 << dimensions();
    const int length = corners * int(sizeof(Appearance));
    std::vector<std::int16_t> descriptors;
    descriptors.reserve(usableList_.size() * length);
    for (const Place place : usableList_)
        for (int corner = 0; corner < corners; ++corner) {
            const Appearance& there = appearance(
                place + step({corner % 2 * 2 - 1, corner / 2 % 2 * 2 - 1, corners == 4 ? 0 : corner / 4 * 2 - 1}));
            descriptors.insert(descriptors.end(), there.begin(), there.end());
        }
    const std::vector<std::int32_t> sets = similaritySets(descriptors, length, monitor);

    // The nearest are often the texel's own neighbours, which offer nothing new.
    const int apart = std::max(2, std::ranges::max(extent_) / 20);
    lookAlikes_.assign(usable_.size(), none);
    parallelFor(int(usableList_.size()), [&](int i) {
        const Int3 here = positionOf(usableList_[i]);
        for (int k = similarCount - 1; k >= 0; --k) {
            const Place other = usableList_[sets[std::size_t(i) * similarCount + k]];
            const Int3 there = positionOf(other);
            if (std::max({std::abs(here[0] - there[0]), std::abs(here[1] - there[1]), std::abs(here[2] - there[2])}) >=
                apart)
                lookAlikes_[usableList_[i]] = other;
        }
    });
}

}  // namespace solidtex
