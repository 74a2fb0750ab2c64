#pragma once

#include <optional>

#include "geometry/cut/body.h"

namespace solidtex {

/// A line from one wall of a body to the next.
struct Chord {
    std::size_t body;
    Vec3 start;
    Vec3 direction;
    double length;
};

/// They start evenly on the surfaces of all but the sheets, and run by the cosine law. Places that are spaced evenly
/// along them therefore fill the bodies evenly, however thin or crooked those are.
std::vector<Chord> randomChords(std::span<const Body> bodies, std::span<const TriangleTree> trees, int count,
                                std::uint32_t seed);

struct PlaceInBody {
    std::size_t body;
    Vec3 place;
};

/// The solid body that a place is in. A place on a surface, or just outside it, is moved in.
std::optional<PlaceInBody> placeInBodies(std::span<const Body> bodies, const Vec3& place);

/// A place that lies deep inside one of the bodies.
Vec3 placeInside(std::span<const Body> bodies);

}  // namespace solidtex
