#include "scene/skin_depths.h"

#include "core/numeric.h"
#include "core/parallel.h"
#include "scene/carving.h"

namespace solidtex {
namespace {

/// One depth for each voxel, with x running fastest.
using DepthGrid = std::vector<double>;

/// Lowers the eight depths round a place, by as little as it takes for their blend to be at most `limit`.
void limitDepthAt(DepthGrid& depths, const Vec3& inVolume, double limit) {
    constexpr int size = SkinDepths::size;
    std::array<std::pair<std::size_t, double>, 8> corners;
    double blend = 0;
    double squares = 0;
    for (int corner = 0; corner < 8; ++corner) {
        auto& [index, weight] = corners[corner] = {0, 1.0};
        for (int axis = 2; axis >= 0; --axis) {
            const double place = std::clamp(inVolume[axis] * size - 0.5, 0.0, size - 1.001);
            const int step = corner >> axis & 1;
            index = index * size + std::size_t(place) + step;
            weight *= step == 1 ? fractionOf(place) : 1 - fractionOf(place);
        }
        blend += weight * depths[index];
        squares += weight * weight;
    }
    if (blend > limit)
        for (const auto& [index, weight] : corners) depths[index] -= (blend - limit) * weight / squares;
}

/// Lowers the depths until every point of the surface reads as lying in the skin. The grid cannot follow a groove that
/// is finer than its voxels, and the core would otherwise show on the outside there.
void keepSurfaceInSkin(DepthGrid& depths, const CarvedScene& carved, const Affine& volumeFromModel, double skinDepth) {
    for (const Triangle& triangle : carved.model.triangles) {
        const auto [a, b, c] = carved.model.positionsOf(triangle);
        const auto voxelsAlong = [&](const Vec3& edge) {
            return SkinDepths::size * length(volumeFromModel.direction(edge));
        };
        const int steps = 1 + int(2 * std::max({voxelsAlong(b - a), voxelsAlong(c - a), voxelsAlong(c - b)}));
        for (int i = 0; i <= steps; ++i)
            for (int j = 0; i + j <= steps; ++j) {
                const Vec3 point = a + (b - a) * (double(i) / steps) + (c - a) * (double(j) / steps);
                const bool touchesAir = carved.gauge->offsetOf(point, 0.1 * skinDepth).has_value();
                // The ragged border never rises to this depth.
                if (touchesAir) limitDepthAt(depths, volumeFromModel.point(point), 0.4 * skinDepth);
            }
    }
}

}  // namespace

SkinDepths skinDepthsOf(const Scene& scene, const OwnMaterials& ownMaterials, Monitor& monitor) {
    constexpr int size = SkinDepths::size;
    Scene unharmed = scene;
    unharmed.fracture = {};
    unharmed.wear = {};
    CarvedScene carved = carve(unharmed, BodiesWanted::Always, ownMaterials, monitor);
    std::erase_if(carved.bodies, [](const Body& body) { return body.isSheet; });
    const TriangleTree solids(meshOfBodies(carved.bodies, carved.model, Carving::Closed).mesh);

    // The outermost voxels lie in the air. Even a flat model gets a thickness.
    const Vec3 voxel = carved.bounds.widened(0.001 * carved.bounds.longestSide()).size() * (1.0 / (size - 2));
    const Affine modelFromVolume =
        Pose{.translation = carved.bounds.centre() - voxel * (size / 2.0), .scale = voxel * size}.map();
    const bool showsOwn = scene.materials[scene.skin().value()].keepsOwn;
    SkinDepths result{Volume(size, showsOwn ? 4 : 1), modelFromVolume.inverse().value(),
                      SkinGauge::deepest * scene.skinDepth + length(voxel)};

    Volume& volume = result.volume;
    DepthGrid depths(volume.voxelCount());
    parallelFor(size * size, [&](int row) {
        monitor.throwIfStopped();
        const int y = row % size;
        const int z = row / size;
        for (int x = 0; x < size; ++x) {
            const Vec3 point = modelFromVolume.point(Vec3{x + 0.5, y + 0.5, z + 0.5} * (1.0 / size));
            const SkinGauge::Reading reading = carved.gauge->at(point, result.reach);
            depths[row * size + x] = solids.windingAt(point) > 0 ? reading.distance : -reading.distance;
            if (showsOwn) std::ranges::transform(reading.ownColour, volume.at(x, y, z), roundToByte);
        }
    });
    keepSurfaceInSkin(depths, carved, result.volumeFromModel, scene.skinDepth);
    // The depth goes into the last channel, where the middle level is the surface.
    for (std::size_t i = 0; i < depths.size(); ++i)
        volume.voxels[(i + 1) * volume.channels - 1] = roundToByte(127.5 + 127.5 * depths[i] / result.reach);
    return result;
}

}  // namespace solidtex
