#include "structures/cells/cell_finding.h"

#include <map>
#include <numeric>
#include <queue>
#include <tuple>
#include <utility>

#include "core/disjoint_sets.h"
#include "core/numeric.h"
#include "core/parallel.h"
#include "core/resample.h"

namespace solidtex {
namespace {

/// Each pixel drains to its lowest neighbour. Returns the number of basins.
int labelBasins(const FloatImage& heights, Grid<std::int32_t>& labels) {
    const int width = heights.width;
    DisjointSets sets(heights.values.size());
    for (int y = 0; y < heights.height; ++y)
        for (int x = 0; x < width; ++x) {
            int lowest = y * width + x;
            for (int v = std::max(0, y - 1); v <= std::min(heights.height - 1, y + 1); ++v)
                for (int u = std::max(0, x - 1); u <= std::min(width - 1, x + 1); ++u)
                    if (std::pair(heights.at(u, v), v * width + u) < std::pair(heights.values[lowest], lowest))
                        lowest = v * width + u;
            sets.join(y * width + x, lowest);
        }
    labels = Grid<std::int32_t>(width, heights.height, -1);
    int count = 0;
    for (int i = 0; i < std::ssize(labels.values); ++i) {
        std::int32_t& label = labels.values[sets.setOf(i)];
        if (label < 0) label = count++;
        labels.values[i] = label;
    }
    return count;
}

struct Border {
    double strength = 0;  ///< Summed along it.
    double length = 0;
};

template <class Visit>
void forEachBorderPair(const Grid<std::int32_t>& labels, const Visit& visit) {
    for (int y = 0; y < labels.height; ++y)
        for (int x = 0, i = y * labels.width; x < labels.width; ++x, ++i) {
            if (x + 1 < labels.width && labels.values[i] != labels.values[i + 1]) visit(i, i + 1);
            if (y + 1 < labels.height && labels.values[i] != labels.values[i + labels.width])
                visit(i, i + labels.width);
        }
}

/// Takes the weakest border away, again and again, while any is weaker than `least`. That of a small cell counts less.
void joinBasins(FoundCells& cells, const FloatImage& strength, double least, double smallArea) {
    std::vector<std::map<int, Border>> borders(cells.count);
    std::vector<double> areas(cells.count);
    const std::span<std::int32_t> labels = cells.labels.values;
    for (const std::int32_t label : labels) ++areas[label];
    forEachBorderPair(cells.labels, [&](int a, int b) {
        Border& border = borders[labels[a]][labels[b]];
        border = {border.strength + std::max(strength.values[a], strength.values[b]), border.length + 1};
        borders[labels[b]][labels[a]] = border;
    });
    const auto worthOf = [&](int a, int b) {
        const Border& border = borders[a].at(b);
        return border.strength / border.length * std::min(1.0, std::sqrt(std::min(areas[a], areas[b]) / smallArea));
    };
    std::priority_queue<std::tuple<double, int, int>, std::vector<std::tuple<double, int, int>>, std::greater<>>
        weakest;
    for (int a = 0; a < cells.count; ++a)
        for (const auto& [b, border] : borders[a])
            if (a < b) weakest.emplace(worthOf(a, b), a, b);
    DisjointSets sets(cells.count);
    while (!weakest.empty() && std::get<0>(weakest.top()) < least) {
        auto [worth, a, b] = weakest.top();
        weakest.pop();
        if (!borders[a].contains(b)) continue;
        if (worthOf(a, b) > worth) {
            weakest.emplace(worthOf(a, b), a, b);
            continue;
        }
        if (borders[a].size() < borders[b].size()) std::swap(a, b);
        sets.join(a, b);
        areas[a] += areas[b];
        for (const auto& [other, border] : std::exchange(borders[b], {})) {
            borders[other].erase(b);
            if (other == a) continue;
            Border& sum = borders[a][other];
            borders[other][a] = sum = {sum.strength + border.strength, sum.length + border.length};
            weakest.emplace(worthOf(a, other), a, other);
        }
    }
    std::vector<std::int32_t> numbers(std::exchange(cells.count, 0), -1);
    for (std::int32_t& label : labels) {
        std::int32_t& number = numbers[sets.setOf(label)];
        if (number < 0) number = cells.count++;
        label = number;
    }
}

/// A picture of where joints may be. A border needs `leastShare` of the strength of its stronger lines, and a cell is
/// small if `smallestOf` of them would fill the photo.
struct JointCue {
    FloatImage lines;
    double leastShare = 0.75;
    double smallestOf = 700;
};

FoundCells cellsBetween(const JointCue& cue) {
    const FloatImage& lines = cue.lines;
    // Without this, the flat inside of a cell would be one basin for each of its specks.
    FloatImage heights = blurred(lines, 2);
    for (std::size_t i = 0; i < heights.values.size(); ++i) heights.values[i] += 0.5F * lines.values[i];
    FoundCells cells;
    cells.count = labelBasins(heights, cells.labels);
    const auto pixels = double(lines.values.size());
    joinBasins(cells, lines, cue.leastShare * quantileOf(lines, 0.9), pixels / cue.smallestOf);

    std::vector<double> areas(cells.count);
    std::vector<double> outlines(cells.count);
    for (const std::int32_t label : cells.labels.values) ++areas[label];
    Border all;
    forEachBorderPair(cells.labels, [&](int a, int b) {
        all = {all.strength + std::max(lines.values[a], lines.values[b]), all.length + 1};
        for (const int pixel : {a, b}) ++outlines[cells.labels.values[pixel]];
    });
    if (all.length == 0) return cells;
    cells.clarity = all.strength / all.length / momentsOf(lines).mean;
    cells.isWhole.resize(cells.count);
    for (int i = 0; i < cells.count; ++i) {
        // Measured along the pixels' edges, a square's outline squared is 16 times its area, and a disc's 20 times.
        cells.isWhole[i] = square(outlines[i]) < 36 * areas[i] && areas[i] < pixels / 10;
        if (cells.isWhole[i]) cells.wholeShare += areas[i] / pixels;
    }
    return cells;
}

}  // namespace

FoundCells findCells(const Image& photo, const Image& relief) {
    const Ridges ridges = ridgesOf(brightnessOf(photo), std::array{1, 2});
    std::vector<JointCue> cues{{ridges.dark}, {ridges.light}};
    // Mortar may differ from its stones only in being warmer, and is then a broad line.
    FloatImage warmth = channelOf(photo, 0);
    for (std::size_t i = 0; i < warmth.values.size(); ++i) warmth.values[i] -= float(photo.pixels[3 * i + 2]);
    const Ridges tinted = ridgesOf(warmth, std::array{2, 3});
    FloatImage both = blurred(ridges.dark, 1);
    const auto gain = float(2 * momentsOf(both).mean / (momentsOf(tinted.light).mean + 0.1));
    for (std::size_t i = 0; i < both.values.size(); ++i) both.values[i] += gain * tinted.light.values[i];
    cues.push_back({std::move(both), 0.65, 300});
    if (!relief.empty())
        cues.push_back({ridgesOf(brightnessOf(resized(relief, photo.width, photo.height)), std::array{1, 2}).dark});
    std::vector<FoundCells> found(cues.size());
    parallelFor(int(cues.size()), [&](int i) { found[i] = cellsBetween(cues[i]); });
    return *std::ranges::max_element(
        found, {}, [](const FoundCells& cells) { return std::sqrt(cells.clarity) * cells.wholeShare; });
}

}  // namespace solidtex
