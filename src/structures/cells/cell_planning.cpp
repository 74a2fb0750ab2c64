// Measures the stones and the joints that have been found in a photo.

#include <functional>
#include <numeric>
#include <utility>

#include "structures/cells/cells.h"
#include "structures/line_field.h"

namespace solidtex {
namespace {

struct CellShape {
    double area = 0;
    Vec2 sum = {};
    Vec2 squares = {};
    bool onEdge = false;
    float deepest = 0;  ///< The greatest distance from a joint.

    Vec2 variance() const { return {squares.x / area - square(sum.x / area), squares.y / area - square(sum.y / area)}; }
};

/// The distance from the nearest border, or from the photo's edge, by steps to the eight neighbours.
FloatImage clearanceOf(const Grid<std::int32_t>& labels) {
    FloatImage distances(labels.width, labels.height, 0.5F);
    for (const int way : {1, -1})
        for (int y = way > 0 ? 1 : labels.height - 2; y > 0 && y < labels.height - 1; y += way)
            for (int x = way > 0 ? 1 : labels.width - 2; x > 0 && x < labels.width - 1; x += way) {
                float least = way > 0 ? float(labels.width) : distances.at(x, y);
                for (const auto& [u, v] : {std::pair(-1, 0), {-1, -1}, {0, -1}, {1, -1}}) {
                    const float step = u != 0 && v != 0 ? 1.41F : 1;
                    const bool same = labels.at(x + way * u, y + way * v) == labels.at(x, y);
                    least = std::min(least, same ? distances.at(x + way * u, y + way * v) + step : step / 2);
                }
                distances.at(x, y) = least;
            }
    return distances;
}

/// The border between each two whole cells, as one line.
std::vector<Polyline> bordersOf(const FoundCells& cells, double shortest) {
    const Grid<std::int32_t>& labels = cells.labels;
    std::map<std::pair<int, int>, Polyline> points;
    for (int y = 0; y + 1 < labels.height; ++y)
        for (int x = 0; x + 1 < labels.width; ++x)
            for (const int down : {0, 1})
                if (const int a = labels.at(x, y), b = labels.at(x + 1 - down, y + down);
                    a != b && cells.isWhole[a] && cells.isWhole[b])
                    points[std::minmax(a, b)].push_back({x + 1 - 0.5 * down, y + 0.5 + 0.5 * down});
    std::vector<Polyline> lines;
    for (auto& [pair, line] : points) {
        const Vec2 middle = std::accumulate(line.begin(), line.end(), Vec2()) * (1 / double(line.size()));
        Vec2 doubled;
        for (const Vec2 point : line) doubled = doubled + turned(point - middle, point - middle);
        // The line is directed so that the stone below it in the photo comes out below it in the ribbon.
        Vec2 along = atHalfAngle(doubled);
        if (dot(turned(along, {0, 1}), Vec2{0.5, 1}) < 0) along = along * -1;
        std::ranges::stable_sort(line, {}, [&](Vec2 point) { return dot(point, along); });
        const Polyline even = evenedOut(line, 1, 2);
        // The points were sorted along a straight line. If the border bends too much for that, the result zigzags, and
        // is dropped.
        if (double(even.size()) >= std::max(shortest, 4.0) &&
            length(even.back() - even.front()) > 0.85 * lengthOf(even))
            lines.emplace_back(even.begin() + 1, even.end() - 1);
    }
    return lines;
}

/// Exaggerates the hues. Mortar often differs from its stones in hue alone, and the stones' shadows would otherwise
/// pass for the joints.
std::array<FloatImage, 3> withStrongerHues(const Image& photo) {
    std::array channels{channelOf(photo, 0), channelOf(photo, 1), channelOf(photo, 2)};
    for (std::size_t i = 0; i < photo.pixelCount(); ++i) {
        const float grey = (channels[0].values[i] + channels[1].values[i] + channels[2].values[i]) / 3;
        for (FloatImage& channel : channels) channel.values[i] = grey + 14 * (channel.values[i] - grey);
    }
    return channels;
}

/// The mean colour at each distance across some lines, from -reach to reach.
std::vector<Vec3> profileOf(const std::array<FloatImage, 3>& photo, std::span<const Polyline> lines, int reach) {
    std::vector<Vec3> means(2 * reach + 1);
    double count = 0;
    for (const Polyline& line : lines) {
        const Vec2 across = turned(normalized(line.back() - line.front()), {0, 1});
        count += double(line.size());
        for (const Vec2 point : line)
            for (int k = -reach; k <= reach; ++k)
                for (int c = 0; c < 3; ++c)
                    means[k + reach][c] +=
                        bilinear(photo[c], point.x + k * across.x - 0.5, point.y + k * across.y - 0.5);
    }
    for (Vec3& mean : means) mean = mean * (1 / count);
    return means;
}

/// The joints that are most clearly like the usual one. The others are often cracks across a stone.
std::vector<Polyline> typicalJoints(const std::array<FloatImage, 3>& photo, const std::vector<Polyline>& lines,
                                    int reach) {
    const auto shapeOf = [&](std::span<const Polyline> some) {
        std::vector<Vec3> profile = profileOf(photo, some, reach);
        const Vec3 sides = (profile.front() + profile.back()) * 0.5;
        for (Vec3& colour : profile) colour = colour - sides;
        return profile;
    };
    const std::vector<Vec3> usual = shapeOf(lines);
    std::vector<std::pair<double, std::size_t>> ranked;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const std::vector<Vec3> own = shapeOf({&lines[i], 1});
        double shared = 0;
        double energy = 1;
        for (std::size_t k = 0; k < own.size(); ++k) {
            shared += dot(own[k], usual[k]);
            energy += dot(own[k], own[k]);
        }
        ranked.emplace_back(-shared / std::sqrt(std::sqrt(energy)), i);
    }
    std::ranges::sort(ranked);
    std::vector<Polyline> typical;
    for (std::size_t i = 0; i < std::min(ranked.size(), 4 + ranked.size() / 3); ++i)
        typical.push_back(lines[ranked[i].second]);
    return typical;
}

/// The width over which the joints' colour clearly differs from the stones'.
double widthOfJoints(std::span<const Vec3> profile) {
    std::vector<double> gaps;
    gaps.reserve(profile.size());
    for (const Vec3& mean : profile) gaps.push_back(length(mean - (profile.front() + profile.back()) * 0.5));
    const double faint = 0.4 * std::ranges::max(gaps);
    return std::max(1.0, double(std::ranges::count_if(gaps, [&](double gap) { return gap > faint; })));
}

}  // namespace

int stonesInRow(const CellsPlan& plan) {
    // The picture of the stones is then about as large as a usual photo, which is this many voxels wide.
    constexpr double usualSide = 100;
    return std::clamp(roundToInt(usualSide / plan.spacing / 1.3), 2, 7);
}

std::optional<CellsPlan> planCells(const DetailPhoto& photo, const FoundCells& cells) {
    const Grid<std::int32_t>& labels = cells.labels;
    const FloatImage clearance = clearanceOf(labels);
    std::vector<CellShape> shapes(cells.count);
    for (int y = 0; y < labels.height; ++y)
        for (int x = 0; x < labels.width; ++x) {
            CellShape& shape = shapes[labels.at(x, y)];
            shape = {shape.area + 1, shape.sum + Vec2{double(x), double(y)},
                     shape.squares + Vec2{double(x * x), double(y * y)},
                     shape.onEdge || x == 0 || y == 0 || x + 1 == labels.width || y + 1 == labels.height,
                     std::max(shape.deepest, clearance.at(x, y))};
        }
    std::vector<int> whole;
    for (int i = 0; i < std::ssize(cells.isWhole); ++i)
        if (cells.isWhole[i] && !shapes[i].onEdge) whole.push_back(i);
    constexpr std::size_t fewestStones = 4;
    if (whole.size() < fewestStones) return std::nullopt;
    double area = 0;
    double sides = 0;
    Vec2 variance;
    for (const int i : whole) {
        area += shapes[i].area / double(whole.size());
        sides += std::sqrt(shapes[i].area) / double(whole.size());
        variance = variance + shapes[i].variance();
    }
    const double spacing = std::sqrt(area);
    const double voxelsPerPixel = photo.voxels.x / labels.width;
    CellsPlan plan{.spacing = std::max(3.0, spacing * voxelsPerPixel),
                   .elongation = std::clamp(std::sqrt((variance.x + 1) / (variance.y + 1)), 0.4, 2.5),
                   .variety = std::sqrt(std::max(0.0, area - square(sides))) / sides,
                   .stones = Image(labels.width, labels.height, 2),
                   .joints = bordersOf(cells, 0.45 * spacing)};
    if (plan.joints.empty()) return std::nullopt;
    const std::array channels = withStrongerHues(photo.colour);
    const int reach = std::max(2, roundToInt(spacing / 4));
    plan.joints = typicalJoints(channels, plan.joints, reach);
    plan.jointWidth = std::min(0.15 * spacing, widthOfJoints(profileOf(channels, plan.joints, reach))) * voxelsPerPixel;
    for (Polyline& line : plan.joints)
        for (Vec2& point : line) point = point * voxelsPerPixel;

    // The thickest stones are taken, since they have the most pixels that are clear of any joint.
    std::ranges::stable_sort(whole, std::greater(), [&](int i) { return shapes[i].deepest; });
    whole.resize(std::min<std::size_t>(square(stonesInRow(plan)), (2 * whole.size() + 2) / 3));
    std::vector<std::uint8_t> numbers(cells.count);
    for (std::size_t i = 0; i < whole.size(); ++i) numbers[whole[i]] = std::uint8_t(i + 1);
    for (std::size_t i = 0; i < labels.values.size(); ++i) {
        plan.stones.pixels[2 * i] = numbers[labels.values[i]];
        plan.stones.pixels[2 * i + 1] = roundToByte(128 * clearance.values[i] / spacing);
    }
    return plan;
}

}  // namespace solidtex
