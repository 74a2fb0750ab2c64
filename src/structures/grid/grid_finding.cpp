#include "structures/grid/grid_finding.h"

#include <numeric>
#include <span>
#include <tuple>
#include <utility>

#include "core/numeric.h"
#include "core/parallel.h"

namespace solidtex {
namespace {

/// A photo as it changes along one axis, in bands across the other. Places are in pixels.
class AxisProfile {
public:
    AxisProfile(const Image& photo, int axis)
        : count_(axis == 0 ? photo.width : photo.height), colours_(std::size_t(bands) * count_), edges_(count_) {
        const int across = axis == 0 ? photo.height : photo.width;
        for (int y = 0; y < photo.height; ++y)
            for (int x = 0; x < photo.width; ++x) {
                const std::uint8_t* pixel = photo.at(x, y);
                colours_[(axis == 0 ? x : y) * bands + (axis == 0 ? y : x) * bands / across] +=
                    Vec3{double(pixel[0]), double(pixel[1]), double(pixel[2])} * (double(bands) / across);
            }
        // An edge counts as much as it does in most of the bands, so the staggered joints of bricks count for little.
        std::array<double, bands> steps{};
        for (int i = 1; i + 1 < count_; ++i) {
            for (int band = 0; band < bands; ++band)
                steps[band] = length(colourAt(i + 1, band) - colourAt(i, band)) +
                              length(colourAt(i, band) - colourAt(i - 1, band));
            std::ranges::nth_element(steps, steps.begin() + bands / 5);
            edges_[i] = steps[bands / 5];
        }
        std::vector<double> sorted = edges_;
        std::ranges::sort(sorted);
        usual_ = sorted[sorted.size() / 2] + 1;
        strong_ = sorted[sorted.size() - 1 - sorted.size() / 100];
        for (int i = 0; i < count_; ++i)
            if (excessAt(i) > 0) strongPlaces_.push_back(i);
    }

    /// How many times as strong its strongest edges are as its usual ones.
    double clarity() const { return strong_ / usual_; }

    /// Evenly spaced joints, if such make up its strong edges. There are then at least three.
    std::vector<double> joints() const {
        constexpr double shortestPitch = 8;
        double total = 0;
        for (int i = 0; i < count_; ++i) total += excessAt(i);
        std::vector<double> best;
        double bestScore = 0;
        double pitch = count_ / 2.0;
        while (pitch >= shortestPitch) {
            // The phase is where the edges, folded over the pitch, are strongest.
            std::vector<double> folded(std::size_t(pitch) + 1);
            for (const int i : strongPlaces_) folded[std::size_t(fractionOf(i / pitch) * pitch)] += excessAt(i);
            const auto phase = double(std::ranges::max_element(folded) - folded.begin());
            const int reach = std::max(2, roundToInt(pitch / 9));
            std::vector<double> lines;
            double explained = 0;
            double missing = 0;
            double place = phase + 0.5 - pitch;
            while (place < count_ + reach) {
                // The phase lies on one edge of a wide joint, and a second look from there finds its middle.
                const auto [sum, middle] = edgesNear(edgesNear(place, reach).second, reach);
                const bool inside = place > reach && place < count_ - reach;
                if (place > -reach) lines.push_back(inside ? middle : std::clamp<double>(place, 0, count_));
                explained += sum;
                missing += double(inside && sum == 0);
                place += pitch;
            }
            // Half the true pitch explains as much, but misses every other joint.
            const double score =
                explained / total * (1 - 2 * missing / double(lines.size() + 1)) * (1 - 2.0 * reach / pitch / 4);
            if (lines.size() >= 3 && score > bestScore) std::tie(best, bestScore) = std::pair(lines, score);
            pitch *= 1 - 0.6 / count_;
        }
        constexpr double mostOfThem = 0.78;
        return bestScore > mostOfThem ? best : std::vector<double>();
    }

    /// From the middle of the joints to where their edges have died down.
    double marginOf(std::span<const double> lines) const {
        const int reach = int(lines[1] - lines[0]) / 4;
        std::vector<double> sums(reach + 1);
        for (const double line : lines)
            for (int k = -reach; k <= reach; ++k) sums[std::abs(k)] += edges_[std::clamp(int(line) + k, 0, count_ - 1)];
        const double faint = mix(sums.back(), std::ranges::max(sums), 0.1);
        int margin = reach;
        while (margin > 1 && sums[margin - 1] < faint) --margin;
        return margin;
    }

    /// The shortest shift after which the photo is nearly the same, or else its whole length.
    double repeat() const {
        std::vector<double> gaps(count_);
        for (int shift = 1; shift < count_ * 7 / 8; ++shift)
            for (int i = 0; i + shift < count_; ++i)
                for (const int band : {1, bands / 2, bands - 2})
                    gaps[shift] += length(colourAt(i + shift, band) - colourAt(i, band)) / (count_ - shift);
        double highest = 0;
        for (int shift = 1; shift + 1 < count_ * 7 / 8; ++shift) {
            highest = std::max(highest, gaps[shift]);
            if (shift >= count_ / 16 && gaps[shift] < 0.25 * highest && gaps[shift] <= gaps[shift + 1]) return shift;
        }
        return count_;
    }

private:
    static constexpr int bands = 24;

    const Vec3& colourAt(int i, int band) const { return colours_[std::size_t(i) * bands + band]; }
    /// Their strength, and their middle.
    std::pair<double, double> edgesNear(double place, int reach) const {
        double sum = 0;
        double moment = 0;
        for (int i = std::max(0, int(place) - reach); i <= std::min(count_ - 1, int(place) + reach); ++i) {
            sum += excessAt(i);
            moment += excessAt(i) * (i + 0.5);
        }
        return {sum, sum > 0 ? moment / sum : place};
    }

    double excessAt(int i) const { return std::max(0.0, edges_[i] - mix(usual_, strong_, 0.15)); }

    int count_;
    std::vector<Vec3> colours_;
    std::vector<double> edges_;
    double usual_ = 0;
    double strong_ = 0;
    std::vector<int> strongPlaces_;
};

}  // namespace

std::optional<FoundGrid> findGrid(const DetailPhoto& photo) {
    std::array<std::optional<AxisProfile>, 2> made;
    parallelFor(2, [&](int axis) { made[axis].emplace(photo.colour, axis); });
    const std::array profiles{std::move(*made[0]), std::move(*made[1])};
    const double clarity = std::min(profiles[0].clarity(), profiles[1].clarity());
    // How many times as strong as the usual edge those of a grid are. Bricks and rubble come between the two.
    constexpr double leastClarity = 2.2;
    constexpr double sureClarity = 4.4;
    if (clarity < leastClarity) return std::nullopt;
    GridPlan plan{{profiles[0].joints(), profiles[1].joints()}};
    if (plan.lines[0].empty() || plan.lines[1].empty())
        plan.lines = {std::vector{0.0, profiles[0].repeat()}, std::vector{0.0, profiles[1].repeat()}};
    else
        plan.margin =
            std::max(profiles[0].marginOf(plan.lines[0]), profiles[1].marginOf(plan.lines[1])) / photo.pixelsPerVoxel();
    for (double& line : plan.lines[0]) line *= photo.voxels.x / photo.colour.width;
    for (double& line : plan.lines[1]) line *= photo.voxels.y / photo.colour.height;
    // A chessboard needs an even number of tiles to repeat.
    for (std::vector<double>& lines : plan.lines)
        if (lines.size() > 3 && lines.size() % 2 == 0) lines.pop_back();
    return FoundGrid{plan, clarity / sureClarity};
}

}  // namespace solidtex
