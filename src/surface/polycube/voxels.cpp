#include "surface/polycube/voxels.h"

#include <optional>
#include <utility>

namespace solidtex {
namespace {

/// The area in each voxel that faces against and along each axis.
using Facings = VoxelGrid<std::array<std::array<float, 2>, 3>>;

/// Calls `visit` with points spread over the surface, and the area vector that each stands for.
template <class Visit>
void sampleSurface(const Shell& shell, const std::vector<Vec3>& points, const Visit& visit) {
    for (const Shell::Facet& facet : shell.facets) {
        const auto [a, b, c] = facet.points;
        const Vec3 area = cross(points[b] - points[a], points[c] - points[a]) * (1.0 / 6);
        for (const int corner : facet.points)
            visit((points[a] + points[b] + points[c] + points[corner] * 3) * (1.0 / 6), area);
    }
}

/// A winding number, summed along each axis from both ends. A hole in the shell leaks only a part of it.
VoxelGrid<float> fullnessOf(const Shell& shell, const std::vector<Vec3>& points, Facings& facings) {
    const Int3 extent = facings.extent();
    VoxelGrid<float> fullness(extent);
    sampleSurface(shell, points, [&](const Vec3& point, const Vec3& area) {
        const Int3 at = fullness.around(point);
        for (int axis = 0; axis < 3; ++axis) {
            facings[at][axis][area[axis] > 0 ? 1 : 0] += float(std::abs(area[axis]));
            fullness[at] += float(area[axis] * (point[axis] - at[axis] - 0.5) / 3);
        }
    });
    for (int axis = 0; axis < 3; ++axis)
        forEachVoxel({}, stepped(extent, axis, 1 - extent[axis]), [&](const Int3& start) {
            for (const int sign : {1, -1}) {
                float inside = 0;
                for (int i = 0; i < extent[axis]; ++i) {
                    const Int3 at = stepped(start, axis, sign > 0 ? i : extent[axis] - 1 - i);
                    fullness[at] += inside / 6;
                    inside += float(sign) * (facings[at][axis][0] - facings[at][axis][1]);
                }
            }
        });
    return fullness;
}

/// Whether a plate or a rod that is thinner than a voxel lies mostly in this one.
bool holdsThinPart(const Int3& at, const VoxelGrid<float>& fullness, const Facings& facings) {
    constexpr float telling = 0.12F;
    for (int axis = 0; axis < 3; ++axis) {
        const Int3 before = stepped(at, axis, -1);
        const Int3 after = stepped(at, axis, 1);
        if (fullness[at] >= std::max({fullness[before], fullness[after], telling}) &&
            std::min(facings[at][axis][0] + facings[before][axis][0], facings[at][axis][1] + facings[after][axis][1]) >
                2 * telling)
            return true;
    }
    return false;
}

/// Whether the solid voxels among eight, and the empty ones, each hang together by their faces.
bool isManifold(unsigned eight) {
    for (const unsigned set : {eight, ~eight & 255U}) {
        unsigned reached = set & (0 - set);
        for (int step = 0; step < 6; ++step)
            reached |= set & ((reached & 0x55U) << 1 | (reached & 0xaaU) >> 1 | (reached & 0x33U) << 2 |
                              (reached & 0xccU) >> 2 | reached << 4 | reached >> 4);
        if (reached != set) return false;
    }
    return true;
}

}  // namespace

void mendVoxels(Voxels& voxels, const VoxelGrid<float>& fullness) {
    const Int3 extent = voxels.extent();
    for (bool changed = true; std::exchange(changed, false);)
        forEachVoxel({-1, -1, -1}, extent, [&](const Int3& corner) {
            unsigned eight = 0;
            std::optional<Int3> fullest;
            for (int k = 0; k < 8; ++k) {
                const Int3 at{corner[0] + k % 2, corner[1] + k / 2 % 2, corner[2] + k / 4};
                eight |= unsigned(voxels[at] != 0) << k;
                const bool inBox = voxels.around({double(at[0]), double(at[1]), double(at[2])}) == at;
                if (voxels[at] == 0 && inBox && (!fullest || fullness[at] > fullness[*fullest])) fullest = at;
            }
            if (isManifold(eight) || !fullest) return;
            voxels[*fullest] = 1;
            changed = true;
        });
}

Voxels voxelise(const Shell& shell, const std::vector<Vec3>& points, float leastFullness) {
    Int3 extent{1, 1, 1};
    for (const Vec3& point : points)
        for (int axis = 0; axis < 3; ++axis) extent[axis] = std::max(extent[axis], int(std::ceil(point[axis] - 1e-6)));
    Facings facings(extent);
    const VoxelGrid<float> fullness = fullnessOf(shell, points, facings);
    Voxels core(extent);
    forEachVoxel({}, extent, [&](const Int3& at) {
        core[at] = fullness[at] > leastFullness || holdsThinPart(at, fullness, facings) ? 1 : 0;
    });

    // A side that lies half way through its voxels would be all pits and bumps, so doubtful ones follow their
    // neighbours.
    constexpr int smoothings = 4;
    constexpr float pull = 0.12F;
    for (int round = 0; round < smoothings; ++round)
        forEachVoxel({}, extent, [&](const Int3& at) {
            int solid = 0;
            for (int k = 0; k < 6; ++k) solid += core[stepped(at, k / 2, k % 2 * 2 - 1)];
            if (!holdsThinPart(at, fullness, facings))
                core[at] = fullness[at] + pull * (float(solid) - 3) > leastFullness ? 1 : 0;
        });

    // A sheet has no inside, and lies on voxels of its own.
    Voxels voxels = core;
    sampleSurface(shell, points, [&](const Vec3& point, const Vec3& area) {
        const Vec3 reach{0.85, 0.85, 0.85};
        bool carried = false;
        forEachVoxel(core.around(point - reach), shifted(core.around(point + reach), 1),
                     [&](const Int3& at) { carried |= core[at] != 0; });
        if (!carried) voxels[core.around(point - normalized(area) * 0.3)] = 1;
    });
    mendVoxels(voxels, fullness);
    return voxels;
}

}  // namespace solidtex
