#include "surface/polycube/wrapping.h"

#include <map>
#include <unordered_map>
#include <utility>

#include "surface/polycube/polycube_map.h"
#include "surface/polycube/squaring.h"

namespace solidtex {
namespace {

constexpr int mostTrials = 6;

Vec3 middleOf(const std::vector<Vec3>& points) {
    Bounds bounds;
    for (const Vec3& point : points) bounds.include(point);
    return bounds.centre();
}

/// As if its holes were closed.
int eulerCharacteristicOf(const Shell& shell) {
    std::unordered_map<std::uint64_t, int> uses;
    for (const Shell::Facet& facet : shell.facets)
        for (int k = 0; k < 3; ++k) ++uses[edgeKey(facet.points[k], facet.points[(k + 1) % 3])];
    std::multimap<std::int32_t, std::int32_t> rim;
    for (const Shell::Facet& facet : shell.facets)
        for (int k = 0; k < 3; ++k)
            if (uses[edgeKey(facet.points[k], facet.points[(k + 1) % 3])] == 1)
                rim.emplace(facet.points[k], facet.points[(k + 1) % 3]);
    int holes = 0;
    for (; !rim.empty(); ++holes)
        for (auto edge = rim.begin(); edge != rim.end();) edge = rim.find(rim.extract(edge).mapped());

    return int(std::ssize(shell.points) - std::ssize(uses) + std::ssize(shell.facets)) + holes;
}

struct Candidate {
    std::vector<Vec3> shape;
    Polycube polycube;
};

/// By how far their topology is from the shell's. Any difference tears the map somewhere.
std::multimap<int, Candidate> candidatesFor(const Shell& shell, const Monitor& monitor) {
    const int wanted = eulerCharacteristicOf(shell);
    std::multimap<int, Candidate> candidates;
    const std::vector<std::vector<Vec3>> stages = squaredUp(shell, monitor);
    // A larger shape whose voxels must be fuller keeps parts apart that nearly touch.
    for (const auto& [scale, fullness] : {std::pair(1.0, 0.5F), {1.1, 0.5F}, {1.2, 0.85F}, {1.35, 0.93F}})
        for (const std::vector<Vec3>& stage : stages) {
            monitor.throwIfStopped();
            std::vector<Vec3> shape = fittedToCells(shell, stage, scale);
            Polycube polycube(voxelise(shell, shape, fullness));
            const int mismatch = std::abs(polycube.eulerCharacteristic() - wanted);
            candidates.emplace(mismatch, Candidate{std::move(shape), std::move(polycube)});
            if (candidates.count(0) == std::size_t(mostTrials)) return candidates;
        }
    return candidates;
}

/// The area that is stretched by less than 2, and all of it.
std::pair<double, double> evenAndWholeArea(const CutShell& cut) {
    double even = 0;
    double whole = 0;
    for (const CutShell::Piece& piece : cut.pieces) {
        const auto [a, b, c] = piece.facet.points;
        const Shell::FlatFacet shape = shapeOf({cut.points[a], cut.points[b], cut.points[c]}, 0);
        const auto upright = [&](int k) { return Vec2{piece.places[k].x, -piece.places[k].y}; };
        whole += shape.area;
        even += PlaneMap::of(shape, {upright(0), upright(1), upright(2)}).stretch() < 2 ? shape.area : 0;
    }
    return {even, whole};
}

}  // namespace

WrappedShell wrapped(const Shell& shell, const Monitor& monitor) {
    constexpr double goodShare = 0.965;

    constexpr std::size_t facetsToSpend = 160'000;
    WrappedShell best;
    int trials = 0;
    for (const auto& [mismatch, candidate] : candidatesFor(shell, monitor)) {
        const auto& [shape, polycube] = candidate;
        CutShell cut = cutAlongCells(shell, mapOntoPolycube(shell, shape, polycube, monitor), polycube, monitor);
        const auto [even, whole] = evenAndWholeArea(cut);
        if (!best.polycube || even > best.evenArea)
            best = {polycube, std::move(cut), middleOf(shell.points) - middleOf(shape), even};
        if (best.evenArea >= goodShare * whole || ++trials == mostTrials ||
            trials * shell.facets.size() >= facetsToSpend)
            break;
    }
    return best;
}

}  // namespace solidtex
