#pragma once

#include <solidtex/core/monitor.h>

#include "geometry/mesh.h"

namespace solidtex {

/// One connected piece of a model, cut into triangles that are small beside a tile, and all wound outwards.
struct Shell {
    struct Facet {
        std::array<std::int32_t, 3> points;
        std::array<Vec3, 3> normals;
        bool reversed = false;  ///< The model winds it the other way.
    };

    /// A facet in its own plane. With these gradients of its corners' weights, any linear map of it is a sum over them.
    struct FlatFacet {
        std::array<Vec2, 3> gradients;
        double area;
    };

    std::vector<Vec3> points;  ///< In cells of the polycube, from the model's least corner.
    std::vector<Facet> facets;
    std::vector<FlatFacet> shapes;  ///< For each facet.
};

/// The mesh must have all its normals.
std::vector<Shell> shellsOf(const Mesh& mesh, const Vec3& origin, double cell, const Monitor& monitor);

/// A linear map of the plane, as the sum of a part that keeps angles and a part that mirrors them. Its greatest and
/// least stretch are the sum and the difference of their lengths.
struct PlaneMap {
    Vec2 keeping;
    Vec2 mirroring;

    static PlaneMap of(const Shell::FlatFacet& shape, const std::array<Vec2, 3>& corners) {
        PlaneMap map;
        for (int k = 0; k < 3; ++k) {
            const Vec2 half = shape.gradients[k] * 0.5;
            map.keeping = map.keeping + turned(corners[k], {half.x, -half.y});
            map.mirroring = map.mirroring + turned(corners[k], half);
        }
        return map;
    }

    /// The largest of the factors by which it lengthens, shortens and skews. It is very large for a map that folds
    /// over.
    double stretch() const {
        const double least = std::max(length(keeping) - length(mirroring), 1e-6);
        const double greatest = length(keeping) + length(mirroring);
        return std::max({greatest, 1 / least, greatest / least});
    }
};

/// `slack` is added to each side, as a share of the longest, which gives even a sliver a usable shape.
Shell::FlatFacet shapeOf(const std::array<Vec3, 3>& corners, double slack);

inline std::uint64_t edgeKey(std::int32_t a, std::int32_t b) {
    return std::uint64_t(std::min(a, b)) << 32 | std::uint32_t(std::max(a, b));
}

}  // namespace solidtex
