#include "geometry/unwrap/unwrap.h"

#include <numeric>
#include <utility>

#include "core/parallel.h"
#include "geometry/unwrap/coverage.h"
#include "geometry/unwrap/packing.h"

namespace solidtex {

double uvAreaOf(const Mesh& mesh, const Triangle& triangle) {
    const auto [a, b, c] = mesh.uvsOf(triangle);
    return std::abs(cross(b - a, c - a)) / 2;
}

std::optional<std::string> faultOfUvs(const Mesh& mesh, double share) {
    // A UV this far out belongs to a texture that repeats many times.
    constexpr double furthest = 16;
    double uvArea = 0;
    double collapsedArea = 0;
    for (const Triangle& triangle : mesh.triangles) {
        for (const Corner& corner : triangle) {
            if (corner.uv == Corner::none)
                return mesh.uvs.empty() ? "The model has no UVs" : "Part of the model has no UVs";
            if (length(mesh.uvs[corner.uv]) > furthest) return "The model's UVs repeat";
        }
        const double area = uvAreaOf(mesh, triangle);
        uvArea += area;
        if (area < 1e-14) collapsedArea += length(mesh.areaVector(triangle));
    }
    if (collapsedArea > areaOf(mesh) / 200 || uvArea < 0.02 * share) return "The model's UVs are collapsed";
    constexpr int side = 1024;
    Coverage coverage(side);
    // It is the model's own area that counts, since a large part of it may share a tiny island.
    double overlappedArea = 0;
    for (std::size_t t = 0; t < mesh.triangles.size() && uvArea < 1.01; ++t) {
        const std::pair before(coverage.covered(), coverage.overlapped());
        coverage.add(mesh.uvsOf(mesh.triangles[t]));
        if (const auto again = double(coverage.overlapped() - before.second); again > 0)
            overlappedArea += length(mesh.areaVector(mesh.triangles[t])) * again /
                              (again + double(coverage.covered() - before.first));
    }
    if (uvArea < 1.01 && overlappedArea <= areaOf(mesh) / 1000) return std::nullopt;
    const bool inOneTile = std::ranges::all_of(
        mesh.uvs, [](Vec2 uv) { return std::max(std::abs(uv.x - 0.5), std::abs(uv.y - 0.5)) < 0.501; });
    return inOneTile ? "The model's UVs overlap"
                     : "The model's UVs overlap where the texture repeats, and are no UDIM tiles";
}

Unwrapping unwrap(Mesh& mesh, int side, const Monitor& monitor, Joined joined) {
    std::vector<std::int32_t> welded(mesh.positions.size());
    std::iota(welded.begin(), welded.end(), 0);
    if (joined == Joined::ByPlace) welded = weldedPositions(mesh);
    const std::vector<std::int32_t> opposite = oppositeEdges(mesh, welded);
    const std::vector<TriangleGroup> regions = flatRegions(mesh, opposite);

    // A region that does not lie flat is split until its parts do. One triangle always does.
    std::vector<std::vector<Chart>> chartsOfRegion(regions.size());
    parallelFor(int(regions.size()), [&](int i) {
        for (std::vector<TriangleGroup> waiting{regions[i]}; !waiting.empty();) {
            monitor.throwIfStopped();
            Chart chart = flatten(mesh, welded, std::move(waiting.back()));
            waiting.pop_back();
            if (chart.region.size() == 1 || isSound(mesh, chart))
                chartsOfRegion[i].push_back(std::move(chart));
            else
                for (TriangleGroup& part : splitRegion(mesh, opposite, chart.region))
                    waiting.push_back(std::move(part));
        }
    });
    std::vector<Chart> charts;
    for (std::vector<Chart>& some : chartsOfRegion) std::ranges::move(some, std::back_inserter(charts));
    packCharts(charts, side, monitor);

    mesh.uvs.clear();
    Unwrapping result{int(charts.size())};
    for (const Chart& chart : charts) {
        const auto first = std::int32_t(mesh.uvs.size());
        mesh.uvs.insert(mesh.uvs.end(), chart.points.begin(), chart.points.end());
        for (std::size_t i = 0; i < chart.region.size(); ++i) {
            Triangle& triangle = mesh.triangles[chart.region[i]];
            for (int k = 0; k < 3; ++k) triangle[k].uv = first + chart.corners[i][k];
            result.filled += uvAreaOf(mesh, triangle);
        }
    }
    return result;
}

}  // namespace solidtex
