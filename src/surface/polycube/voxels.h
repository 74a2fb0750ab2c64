#pragma once

#include "core/extent.h"
#include "surface/polycube/shell.h"

namespace solidtex {

/// A value for each voxel of a box. Voxel (0, 0, 0) spans the unit cube, and there is a rim of further ones all round.
template <class T>
class VoxelGrid {
public:
    static constexpr int rim = 3;

    explicit VoxelGrid(const Int3& extent, T value = {})
        : extent_(extent), values_(countOf({extent[0] + 2 * rim, extent[1] + 2 * rim, extent[2] + 2 * rim}), value) {}

    const Int3& extent() const { return extent_; }
    T& operator[](const Int3& at) { return values_[indexOf(at)]; }
    const T& operator[](const Int3& at) const { return values_[indexOf(at)]; }

    /// The voxel of the box that is nearest to a point.
    Int3 around(const Vec3& point) const {
        Int3 at{};
        for (int axis = 0; axis < 3; ++axis) at[axis] = int(std::clamp(point[axis], 0.0, extent_[axis] - 1.0));
        return at;
    }

private:
    std::size_t indexOf(const Int3& at) const {
        return (std::size_t(at[2] + rim) * (extent_[1] + 2 * rim) + at[1] + rim) * (extent_[0] + 2 * rim) + at[0] + rim;
    }

    Int3 extent_;
    std::vector<T> values_;
};

/// Calls `visit` with each position from `first` up to, but without, `end`.
template <class Visit>
void forEachVoxel(const Int3& first, const Int3& end, const Visit& visit) {
    for (int z = first[2]; z < end[2]; ++z)
        for (int y = first[1]; y < end[1]; ++y)
            for (int x = first[0]; x < end[0]; ++x) visit(Int3{x, y, z});
}

inline Int3 stepped(Int3 at, int axis, int by) {
    at[axis] += by;
    return at;
}

inline Int3 shifted(const Int3& at, int by) {
    return {at[0] + by, at[1] + by, at[2] + by};
}

/// Not zero where a voxel is solid.
using Voxels = VoxelGrid<std::uint8_t>;

/// The voxels that are at least so far inside the shell when it has these points, and enough others to carry its thin
/// and open parts. Their surface is a manifold.
Voxels voxelise(const Shell& shell, const std::vector<Vec3>& points, float leastFullness);

/// Fills voxels, the fullest first, until no two solid or empty ones meet only along an edge or at a corner.
void mendVoxels(Voxels& voxels, const VoxelGrid<float>& fullness);

}  // namespace solidtex
