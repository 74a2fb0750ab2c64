#pragma once

#include <functional>
#include <vector>

#include "core/extent.h"
#include "core/vec.h"

namespace solidtex {

/// Some of the points of space whose coordinates are whole numbers, in blocks of 4 x 4 x 4. The points are numbered, so
/// that their values can lie in a plain list. A cell is named by the point at its least corner.
class Lattice {
public:
    static constexpr int blockSide = 4;
    static constexpr int blockPoints = 64;
    static constexpr std::int32_t missing = -1;

    /// Whether anything of interest may lie in a cube. It is called from several threads at once.
    using Test = std::function<bool(const Vec3& middle, double halfSide)>;

    /// It has all the corners of each cell within `bounds` that passes the test, and of that cell's neighbours.
    Lattice(const Bounds& bounds, const Test& mayMatter);

    int blockCount() const { return int(corners_.size()); }
    std::int32_t pointCount() const { return blockPoints * blockCount(); }

    Vec3 placeOf(std::int32_t point) const {
        const Int3& corner = corners_[point / blockPoints];
        return {double(corner[0] + (point & 3)), double(corner[1] + (point >> 2 & 3)),
                double(corner[2] + (point >> 4 & 3))};
    }

    /// The point that lies up to a block away from another, or `missing`.
    std::int32_t beside(std::int32_t point, int x, int y, int z) const {
        x += (point & 3) + blockSide;
        y += (point >> 2 & 3) + blockSide;
        z += (point >> 4 & 3) + blockSide;
        const std::int32_t block = neighbours_[point / blockPoints][(x >> 2) + 3 * (y >> 2) + 9 * (z >> 2)];
        return block == missing ? missing : block * blockPoints + (x & 3) + 4 * (y & 3) + 16 * (z & 3);
    }

    std::int32_t along(std::int32_t point, int axis, int step) const {
        return beside(point, axis == 0 ? step : 0, axis == 1 ? step : 0, axis == 2 ? step : 0);
    }

private:
    std::vector<Int3> corners_;  ///< The least point of each block.
    std::vector<std::array<std::int32_t, 27>> neighbours_;
};

}  // namespace solidtex
