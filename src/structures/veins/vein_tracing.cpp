#include "structures/veins/vein_tracing.h"

#include <tuple>
#include <utility>

#include "core/hash.h"
#include "core/parallel.h"
#include "structures/waves.h"

namespace solidtex {
namespace {

Vec3 levelsOfPixel(const Image& photo, std::size_t index) {
    const std::uint8_t* pixel = &photo.pixels[3 * index];
    return {double(pixel[0]), double(pixel[1]), double(pixel[2])};
}

/// The way in which the rare colours differ from the usual one.
Vec3 oddColourOf(const Image& photo, const Vec3& usual) {
    Vec3 sum;
    for (std::size_t i = 0; i < photo.pixelCount(); i += photo.pixelCount() >> 14 | 1) {
        const Vec3 gap = levelsOfPixel(photo, i) - usual;
        sum += gap * dot(gap, gap);
    }
    return normalized(sum);
}

class VeinTracer {
public:
    explicit VeinTracer(const FloatImage& strength)
        : strength_(strength), taken_(strength.width, strength.height), faint_(0.45F * quantileOf(strength, 0.98)) {}

    float strengthAt(Vec2 place) const { return contains(place) ? strength_.at(int(place.x), int(place.y)) : 0; }

    /// Both ways from a point. Empty if that lies on a line already.
    Polyline trace(Vec2 seed) {
        if (taken_.at(int(seed.x), int(seed.y)) != 0) return {};
        Vec2 heading;
        float best = -1;
        for (int i = 0; i < 12; ++i) {
            const Vec2 way = directionAtTurns(i / 24.0);
            if (const float score = ahead(seed, way) + ahead(seed, way * -1); score > best)
                std::tie(best, heading) = std::pair(score, way);
        }
        Polyline line = follow(seed, heading * -1);
        std::ranges::reverse(line);
        line.push_back(seed);
        std::ranges::copy(follow(seed, heading), std::back_inserter(line));
        // A short line only keeps others from starting on it, since a long one may still pass through.
        for (const Vec2 point : line) mark(point, lengthOf(line) >= shortest() ? 2 : 1);
        return line;
    }

    double shortest() const { return std::sqrt(double(strength_.values.size())) / 10; }

private:
    static constexpr double stride = 1.5;

    bool contains(Vec2 place) const {
        return place.x >= 0 && place.y >= 0 && place.x < strength_.width && place.y < strength_.height;
    }

    void mark(Vec2 point, std::uint8_t level) {
        constexpr int reach = 3;
        for (int y = std::max(0, int(point.y) - reach); y <= std::min(taken_.height - 1, int(point.y) + reach); ++y)
            for (int x = std::max(0, int(point.x) - reach); x <= std::min(taken_.width - 1, int(point.x) + reach); ++x)
                taken_.at(x, y) = std::max(taken_.at(x, y), level);
    }

    float ahead(Vec2 place, Vec2 way) const {
        return 0.45F * strengthAt(place + way * stride) + 0.3F * strengthAt(place + way * (2.3 * stride)) +
               0.25F * strengthAt(place + way * (4 * stride));
    }

    /// It may zigzag about its course, which itself changes slowly, and it bridges short gaps.
    Polyline follow(Vec2 place, Vec2 course) const {
        static const std::array turns{directionAtTurns(0),     directionAtTurns(0.045), directionAtTurns(-0.045),
                                      directionAtTurns(0.09),  directionAtTurns(-0.09), directionAtTurns(0.14),
                                      directionAtTurns(-0.14), directionAtTurns(0.19),  directionAtTurns(-0.19)};
        Polyline line;
        std::size_t lastClear = 0;
        constexpr float longestGap = 2.5;
        for (float credit = longestGap; credit > 0 && std::ssize(line) < strength_.width + strength_.height;) {
            const Vec2 turn = *std::ranges::max_element(
                turns, {}, [&](Vec2 by) { return ahead(place, turned(course, by)) * (0.7 + 0.3 * by.x); });
            const Vec2 way = turned(course, turn);
            place = place + way * stride;
            if (!contains(place) || taken_.at(int(place.x), int(place.y)) == 2) break;
            course = normalized(course + way * 0.12);
            line.push_back(place);
            credit = std::min(longestGap, credit + strengthAt(place) / faint_ - 1);
            if (credit == longestGap) lastClear = line.size();
        }
        line.resize(lastClear);
        return line;
    }

    const FloatImage& strength_;
    Grid<std::uint8_t> taken_;
    float faint_;
};

using RankedLine = std::pair<double, Polyline>;

/// Each with the sum of its strength, the greatest first.
std::vector<RankedLine> linesIn(const FloatImage& strength) {
    const float strong = quantileOf(strength, 0.985);
    if (!(strong > 1)) return {};
    std::vector<std::pair<float, int>> seeds;
    for (int i = 0; i < std::ssize(strength.values); ++i)
        if (strength.values[i] > strong) seeds.emplace_back(-strength.values[i], i);
    std::ranges::sort(seeds);

    VeinTracer tracer(strength);
    std::vector<RankedLine> ranked;
    for (const auto& [rank, index] : seeds) {
        const auto [y, x] = std::div(index, strength.width);
        Polyline line = tracer.trace({x + 0.5, y + 0.5});
        if (lengthOf(line) < tracer.shortest()) continue;
        double sum = 0;
        for (const Vec2 point : line) sum += tracer.strengthAt(point);
        ranked.emplace_back(sum, std::move(line));
    }
    std::ranges::stable_sort(ranked, std::greater(), [](const auto& entry) { return entry.first; });
    return ranked;
}

double worthOfBest(std::span<const RankedLine> lines) {
    constexpr std::size_t best = 16;
    double sum = 0;
    for (const auto& [worth, line] : lines.first(std::min(best, lines.size()))) sum += worth;
    return sum;
}

/// Small squares from all over the picture, side by side. That is about what growing keeps of a line.
FloatImage shuffled(const FloatImage& picture) {
    const int side = std::max(2, std::min(picture.width, picture.height) / 32);
    FloatImage result(picture.width, picture.height);
    for (int y = 0; y < picture.height; ++y)
        for (int x = 0; x < picture.width; x += side) {
            const std::uint32_t key = hashOf(0, x, y / side);
            std::copy_n(
                picture.row(pick(key, picture.height - side) + y % side) + pick(scramble(key), picture.width - side),
                std::min(side, picture.width - x), result.row(y) + x);
        }
    return result;
}

/// Between the places to both sides where the mean vein has fallen to half.
double widthOfVeins(std::span<const Polyline> lines, const FloatImage& levels) {
    constexpr int reach = 16;
    std::array<double, reach + 1> profile{};
    for (const Polyline& line : lines)
        for (std::size_t i = 2; i + 2 < line.size(); i += 2) {
            const Vec2 across = turned(normalized(line[i + 2] - line[i - 2]), {0, 1});
            for (int k = -reach; k <= reach; ++k) {
                const Vec2 place = line[i] + across * k;
                profile[std::abs(k)] += bilinear(levels, place.x - 0.5, place.y - 0.5) * (k == 0 ? 2 : 1);
            }
        }
    const double half = (profile[0] + profile[reach]) / 2;
    int k = 1;
    while (k < reach && profile[k] > half) ++k;
    return 2 * (k - std::clamp((half - profile[k]) / (profile[k - 1] - profile[k] + 1e-9), 0.0, 0.5));
}

}  // namespace

TracedVeins traceVeins(const Image& photo, Tracing tracing) {
    TracedVeins veins;
    for (int c = 0; c < 3; ++c) veins.ground[c] = quantileOf(channelOf(photo, c), 0.5);
    const Vec3 odd = oddColourOf(photo, veins.ground);
    FloatImage levels(photo.width, photo.height);
    parallelFor(photo.height, [&](int y) {
        for (int x = 0; x < photo.width; ++x)
            levels.at(x, y) = float(dot(levelsOfPixel(photo, std::size_t(y) * photo.width + x) - veins.ground, odd));
    });
    const FloatImage strength = ridgesOf(levels, std::array{1, 2}).light;
    constexpr float leastSparseness = 4;
    if (tracing == Tracing::OnlyIfSparse && quantileOf(strength, 0.985) < leastSparseness * quantileOf(strength, 0.5))
        return veins;
    std::array<std::vector<RankedLine>, 2> traced;
    parallelFor(2, [&](int i) { traced[i] = linesIn(i == 0 ? strength : shuffled(strength)); });
    std::vector<RankedLine>& ranked = traced[0];
    veins.unbrokenness = worthOfBest(ranked) / (worthOfBest(traced[1]) + 1);
    std::vector<Vec3> colours;
    for (auto& [sum, line] : ranked) {
        for (const Vec2 point : line) {
            colours.push_back(levelsOfPixel(photo, std::size_t(point.y) * photo.width + std::size_t(point.x)) -
                              veins.ground);
        }
        veins.lines.push_back(std::move(line));
    }
    if (colours.empty()) return veins;
    // The tracing bridges gaps, so the stronger half of its points are the vein itself.
    std::ranges::stable_sort(colours, std::greater(), [&](const Vec3& colour) { return dot(colour, odd); });
    colours.resize(colours.size() / 2);
    for (const Vec3& colour : colours) veins.contrast += colour * (1 / double(colours.size()));
    veins.width = widthOfVeins(veins.lines, levels);
    veins.cover = double(std::ranges::count_if(
                      levels.values, [half = dot(veins.contrast, odd) / 2](float level) { return level > half; })) /
                  double(levels.values.size());
    for (std::size_t i = 0; i < levels.values.size(); ++i)
        levels.values[i] = float(length(levelsOfPixel(photo, i) - veins.ground));
    veins.groundSpread = quantileOf(levels, 0.5);
    return veins;
}

}  // namespace solidtex
