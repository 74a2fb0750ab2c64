#include "shaping/inner_places.h"

#include <algorithm>

#include "core/directions.h"
#include "core/parallel.h"

namespace solidtex {

std::vector<Chord> randomChords(std::span<const Body> bodies, std::span<const TriangleTree> trees, int count,
                                std::uint32_t seed) {
    std::vector<std::tuple<double, std::size_t, std::int32_t>> faces;  // The area up to each, its body and its number.
    double area = 0;
    for (std::size_t body = 0; body < bodies.size(); ++body)
        for (std::int32_t face = 0; face < std::ssize(bodies[body].faces) && !bodies[body].isSheet; ++face)
            faces.emplace_back(area += length(areaVectorOf(bodies[body], bodies[body].faces[face])), body, face);
    if (!(area > 0)) return {};
    std::vector<Chord> chords(count);
    parallelFor(count, [&](int i) {
        const auto random = [&](int k) { return double(unitFrom(hashOf(seed, i, k))); };
        const auto& found = *std::ranges::lower_bound(faces, area * (i + random(0)) / count, {},
                                                      [](const auto& face) { return std::get<0>(face); });
        const std::size_t body = std::get<1>(found);
        const std::int32_t face = std::get<2>(found);
        const auto [a, b, c] = cornersOf(bodies[body], bodies[body].faces[face]);
        const Vec3 start = a + (b - a + (c - b) * random(1)) * std::sqrt(random(2));
        const Vec3 direction =
            normalized(randomDirection(hashOf(seed, i, 3)) * 0.999 - normalized(cross(b - a, c - a)));
        double nearest = Bounds::endless;
        trees[body].forEachHit(start, direction, Bounds::endless, [&](const RayHit& hit) {
            if (hit.leaves && hit.triangle != face) nearest = std::min(nearest, hit.distance);
        });
        chords[i] = {body, start, direction, nearest};
    });
    std::erase_if(chords, [](const Chord& chord) { return chord.length == Bounds::endless; });
    return chords;
}

std::optional<PlaceInBody> placeInBodies(std::span<const Body> bodies, const Vec3& place) {
    const double margin = boundsOf(bodies).longestSide() / 500;
    std::optional<PlaceInBody> found;
    double least = margin;
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        if (bodies[i].isSheet || !boundsOf(bodies[i]).widened(margin).contains(place)) continue;
        const TriangleTree tree = treeOf(bodies[i]);
        const NearestPoint nearest = tree.nearest(place, margin);
        if (nearest.distance > margin / 10 && tree.windingAt(place) > 0) return PlaceInBody{i, place};
        if (nearest.distance >= least) continue;
        least = nearest.distance;
        found = {i,
                 place - normalized(areaVectorOf(bodies[i], bodies[i].faces[nearest.triangle])) * (least + margin / 4)};
    }
    return found;
}

Vec3 placeInside(std::span<const Body> bodies) {
    std::vector<TriangleTree> trees;
    std::ranges::transform(bodies, std::back_inserter(trees), treeOf);
    std::pair<double, Vec3> deepest{-1, boundsOf(bodies[0]).centre()};
    for (const Chord& chord : randomChords(bodies, trees, 60, 0)) {
        const Vec3 middle = chord.start + chord.direction * (chord.length / 2);
        if (const double depth = trees[chord.body].nearest(middle, chord.length).distance; depth > deepest.first)
            deepest = {depth, middle};
    }
    return deepest.second;
}

}  // namespace solidtex
