#include "geometry/unwrap/packing.h"

#include <numbers>
#include <optional>
#include <tuple>
#include <utility>

#include "core/numeric.h"
#include "core/parallel.h"

namespace solidtex {
namespace {

constexpr std::array<Vec2, 4> quarterTurns{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

Bounds boundsAfter(const Chart& chart, Vec2 turn) {
    Bounds bounds;
    for (const Vec2 point : chart.points) bounds.include(turned(point, turn));
    return bounds;
}

/// Turns a chart to its smallest box, and returns the box's longer side.
double straighten(Chart& chart) {
    constexpr int angles = 30;
    Vec2 best{1, 0};
    const auto boxArea = [&](Vec2 turn) {
        const Vec3 size = boundsAfter(chart, turn).size();
        return size.x * size.y;
    };
    std::vector<Vec2> turns;
    for (int i = 1; i < angles; ++i)
        turns.push_back({std::cos(std::numbers::pi / 2 * i / angles), std::sin(std::numbers::pi / 2 * i / angles)});
    // A sliver's box is only thin at exactly its own angle.
    const auto farthestFrom = [&](Vec2 from) {
        return std::ranges::max(chart.points, {}, [&](Vec2 point) { return dot(point - from, point - from); });
    };
    const Vec2 end = farthestFrom(chart.points[0]);
    const Vec2 along = normalized(farthestFrom(end) - end);
    double least = boxArea(best);
    if (const Vec3 size = boundsAfter(chart, {along.x, -along.y}).size(); size.y < size.x / 30)
        turns.push_back({along.x, -along.y});
    for (const Vec2 turn : turns)
        if (const double area = boxArea(turn); area < least) std::tie(least, best) = std::pair(area, turn);
    for (Vec2& point : chart.points) point = turned(point, best);
    return boundsAfter(chart, {1, 0}).longestSide();
}

/// Stretches each thin or tiny chart until texels fall inside it. The charts must lie straight.
void widenSlivers(std::vector<Chart>& charts, int side) {
    constexpr double leastTexels = 3;
    std::vector<Vec3> sizes;
    sizes.reserve(charts.size());
    for (const Chart& chart : charts) sizes.push_back(boundsAfter(chart, {1, 0}).size());
    // What a texel will measure depends on the widths in turn.
    double texel = 0;
    for (int round = 0; round < 4; ++round) {
        double area = 0;
        for (const Vec3& size : sizes) {
            area += std::max(size.x, size.y) * std::max(std::min(size.x, size.y), 2 * leastTexels * texel);
            texel = std::max(texel, std::max(size.x, size.y) / side);
        }
        texel = std::max(texel, std::sqrt(area) / side);
    }
    for (std::size_t i = 0; i < charts.size(); ++i) {
        const bool isLong = std::max(sizes[i].x, sizes[i].y) > 4 * leastTexels * texel;
        const double least = (isLong ? leastTexels : 1.5) * texel;
        const auto stretchOf = [&](double extent) { return extent > 0 && extent < least ? least / extent : 1; };
        for (Vec2& point : charts[i].points) point = {point.x * stretchOf(sizes[i].x), point.y * stretchOf(sizes[i].y)};
    }
}

/// The atlas, in columns of equal width. Lengths here are in columns.
struct ColumnAtlas {
    int columns;
    double margin;  ///< Around each chart.
};

/// The lowest and highest point of a chart in each column that it touches, with the margin.
struct Silhouette {
    Vec2 origin;  ///< Where the chart's origin lies.
    std::vector<float> bottom;
    std::vector<float> top;
};

/// The edges of a chart that only one of its triangles has.
using Outline = std::vector<std::array<Vec2, 2>>;

Outline outlineOf(const Chart& chart) {
    std::vector<std::uint64_t> edges;
    edges.reserve(3 * chart.corners.size());
    for (const auto& corners : chart.corners)
        for (int k = 0; k < 3; ++k) {
            const auto [low, high] = std::minmax(corners[k], corners[(k + 1) % 3]);
            edges.push_back(std::uint64_t(low) << 32 | std::uint32_t(high));
        }
    std::ranges::sort(edges);
    std::vector<std::uint64_t> single;
    for (std::size_t i = 0; i < edges.size(); ++i)
        if ((i == 0 || edges[i - 1] != edges[i]) && (i + 1 == edges.size() || edges[i + 1] != edges[i]))
            single.push_back(edges[i]);
    Outline outline;
    // A closed shell that has been flattened to nothing has no border, so all of its edges stand in for one.
    for (const std::uint64_t edge : single.empty() ? edges : single)
        outline.push_back({chart.points[edge >> 32], chart.points[std::uint32_t(edge)]});
    return outline;
}

Silhouette silhouetteOf(const Outline& outline, Vec2 turn, double scale, double margin) {
    Bounds bounds;
    for (const auto& ends : outline)
        for (const Vec2 point : ends) bounds.include(turned(point, turn));
    const int width = int(bounds.size().x * scale + 2 * margin) + 1;
    Silhouette shape{Vec2{margin, margin} - Vec2{bounds.least.x, bounds.least.y} * scale, std::vector(width, 1e9F),
                     std::vector(width, -1e9F)};
    for (std::array<Vec2, 2> ends : outline) {
        for (Vec2& point : ends) point = turned(point, turn) * scale + shape.origin;
        const auto [a, b] = std::minmax(ends[0], ends[1], [](Vec2 p, Vec2 q) { return p.x < q.x; });
        const double slope = b.x > a.x ? (b.y - a.y) / (b.x - a.x) : 0;
        for (int column = std::max(0, int(a.x - margin)); column <= std::min(width - 1, int(b.x + margin)); ++column) {
            const double left = a.y + slope * (std::clamp(column - margin, a.x, b.x) - a.x);
            const double right = b.y + slope * (std::clamp(column + 1 + margin, a.x, b.x) - b.x);
            shape.bottom[column] = std::min(shape.bottom[column], float(std::min(left, right) - margin));
            shape.top[column] = std::max(shape.top[column], float(std::max(left, right) + margin));
        }
    }
    return shape;
}

struct ChartPlace {
    Vec2 turn;
    Vec2 origin;
};

/// Drops the charts one by one onto the skyline of those before, each where it ends lowest and wastes least.
std::optional<std::vector<ChartPlace>> tryPacking(const std::vector<Outline>& charts, const ColumnAtlas& atlas,
                                                  double scale, const Monitor& monitor) {
    std::vector<float> skyline(atlas.columns);
    std::vector<ChartPlace> places;
    // With very many charts, each tries only some of the places.
    const int stride = int(charts.size() / 1000) + 1;
    int afterLast = 0;
    // For each place that is tried: how far the chart must be lifted there, and the room that it leaves below it.
    std::vector<float> lifts;
    std::vector<float> gaps;
    for (const Outline& chart : charts) {
        monitor.throwIfStopped();
        std::array<Silhouette, quarterTurns.size()> shapes;
        double leastCost = Bounds::endless;
        std::tuple<std::size_t, int, float> best;
        for (std::size_t turn = 0; turn < shapes.size(); ++turn) {
            const Silhouette& shape = shapes[turn] = silhouetteOf(chart, quarterTurns[turn], scale, atlas.margin);
            const int width = int(shape.top.size());
            const float height = std::ranges::max(shape.top);
            const int first = afterLast % stride;
            const int count = std::max(0, divideUp(atlas.columns - width - first + 1, stride));
            lifts.assign(count, 0);
            gaps.assign(count, 0);
            for (int i = 0; i < width; ++i)
                for (std::ptrdiff_t k = 0; k < count; ++k) {
                    const float rise = skyline[first + i + k * stride] - shape.bottom[i];
                    lifts[k] = std::max(lifts[k], rise);
                    gaps[k] -= rise;
                }
            for (int k = 0; k < count; ++k) {
                const int x = first + k * stride;
                const float lift = lifts[k];
                const double cost = lift + height / 2 + (gaps[k] / float(width) + lift) * 1.5;
                if (cost < leastCost && lift + height <= float(atlas.columns))
                    std::tie(leastCost, best) = std::pair(cost, std::tuple(turn, x, lift));
            }
        }
        if (leastCost == Bounds::endless) return std::nullopt;
        const auto [turn, x, lift] = best;
        for (std::size_t i = 0; i < shapes[turn].top.size(); ++i)
            skyline[x + i] = std::max(skyline[x + i], lift + shapes[turn].top[i]);
        places.push_back({quarterTurns[turn], shapes[turn].origin + Vec2{double(x), lift}});
        afterLast = x + int(shapes[turn].top.size());
    }
    return places;
}

}  // namespace

void packCharts(std::vector<Chart>& charts, int side, const Monitor& monitor) {
    std::vector<std::pair<double, std::size_t>> bySize(charts.size());
    parallelFor(int(charts.size()), [&](int i) { bySize[i] = {-straighten(charts[i]), i}; });
    std::ranges::sort(bySize);
    widenSlivers(charts, side);
    std::vector<Chart> sorted;
    double area = 0;
    for (const auto& [size, i] : bySize) {
        const Chart& chart = sorted.emplace_back(std::move(charts[i]));
        for (std::size_t t = 0; t < chart.corners.size(); ++t) {
            const auto [a, b, c] = chart.pointsOf(t);
            area += std::abs(cross(b - a, c - a)) / 2;
        }
    }
    charts = std::move(sorted);

    // Wide gaps keep charts apart in the mipmaps, but must not eat an atlas of many small ones.
    const double texelsPerChart = side / std::sqrt(double(charts.size()));
    const double marginInTexels = std::clamp(texelsPerChart / 12, 1.0, std::max(3.0, side / 400.0));
    const int columns = std::min(side, std::max(512, int(12 * std::sqrt(double(charts.size())))));
    const ColumnAtlas atlas{columns, marginInTexels * columns / side};

    std::vector<Outline> outlines(charts.size());
    parallelFor(int(charts.size()), [&](int i) { outlines[i] = outlineOf(charts[i]); });
    double fits = 0;
    double tooLarge = std::min(columns / std::sqrt(area), columns / -bySize.front().first * std::numbers::sqrt2);
    std::vector<ChartPlace> places;
    for (int round = 0; round < 5; ++round) {
        const std::array scales{(2 * fits + tooLarge) / 3, (fits + 2 * tooLarge) / 3};
        std::array<std::optional<std::vector<ChartPlace>>, 2> results;
        parallelFor(2, [&](int i) { results[i] = tryPacking(outlines, atlas, scales[i], monitor); });
        if (!results[1]) tooLarge = scales[results[0] ? 1 : 0];
        for (int i = 0; i < 2; ++i)
            if (const auto& result = results[i]) std::tie(fits, places) = std::pair(scales[i], *result);
    }
    if (places.empty())
        throw Error("the model's surface unwraps into " + std::to_string(charts.size()) +
                    " UV islands, too many for textures of this size; choose a larger size, or merge its vertices");
    for (std::size_t i = 0; i < charts.size(); ++i)
        for (Vec2& point : charts[i].points)
            point = (turned(point, places[i].turn) * fits + places[i].origin) * (1.0 / columns);
}

}  // namespace solidtex
