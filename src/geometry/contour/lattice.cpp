#include "geometry/contour/lattice.h"

#include <algorithm>

#include "core/numeric.h"
#include "core/parallel.h"

namespace solidtex {

Lattice::Lattice(const Bounds& bounds, const Test& mayMatter) {
    constexpr double margin = 2;
    const Bounds wide = bounds.widened(margin + 1);
    Int3 origin;
    // Blocks start at multiples of their side, so that two lattices agree where they overlap.
    for (int axis = 0; axis < 3; ++axis) origin[axis] = blockSide * int(floorOf(wide.least[axis] / blockSide));
    int side = blockSide;
    while (side < wide.longestSide() + blockSide) side *= 2;

    // An octree, of which only the current level is kept.
    corners_ = {origin};
    for (; side > blockSide; side /= 2) {
        const int half = side / 2;
        const auto eighth = [&](int i) {
            const Int3& corner = corners_[i / 8];
            return Int3{corner[0] + half * (i & 1), corner[1] + half * (i >> 1 & 1), corner[2] + half * (i >> 2 & 1)};
        };
        std::vector<std::uint8_t> matters(8 * corners_.size());
        parallelFor(int(matters.size()), [&](int i) {
            const auto [x, y, z] = eighth(i);
            const double toMiddle = (half - 1) / 2.0;
            matters[i] = x < wide.greatest.x && y < wide.greatest.y && z < wide.greatest.z &&
                         mayMatter({x + toMiddle, y + toMiddle, z + toMiddle}, toMiddle + margin);
        });
        std::vector<Int3> kept;
        for (int i = 0; i < std::ssize(matters); ++i)
            if (matters[i] != 0) kept.push_back(eighth(i));
        corners_ = std::move(kept);
    }

    std::ranges::sort(corners_);
    neighbours_.resize(corners_.size());
    parallelFor(blockCount(), [&](int block) {
        const auto [x, y, z] = corners_[block];
        for (int column = 0; column < 9; ++column) {
            Int3 wanted{x + blockSide * (column % 3 - 1), y + blockSide * (column / 3 - 1), z - blockSide};
            auto found = std::ranges::lower_bound(corners_, wanted);
            for (int k = 0; k < 3; ++k, wanted[2] += blockSide)
                neighbours_[block][column + 9 * k] =
                    found != corners_.end() && *found == wanted ? std::int32_t(found++ - corners_.begin()) : missing;
        }
    });
}

}  // namespace solidtex
