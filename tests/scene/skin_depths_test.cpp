#include "scene/skin_depths.h"

#include "core/trilinear.h"
#include "support/helpers.h"
#include "support/skinned_cube.h"
#include "support/specimens.h"

namespace solidtex::test {
namespace {

double depthAt(const SkinDepths& depths, const Vec3& point) {
    const Trilinear voxels(depths.volume, depths.volumeFromModel.point(point));
    return (2 * voxels.data(depths.volume.channels - 1) - 1) * depths.reach;
}

TEST(SkinDepths, AreTheDistanceFromTheSurfaceAndKeepTheModelsOwnColour) {
    const Scene scene = skinnedCube(materialOf({rampVolume(4)}), {});
    const Bounds bounds = boundsOf(*scene.model.mesh);
    OwnMaterial red{{Image(1, 1, 3)}};
    red.colour.pixels = {200, 10, 20};
    Monitor monitor;
    const SkinDepths depths = skinDepthsOf(scene, {{Corner::none, red}}, monitor);
    for (const double share : {0.0, 0.5, 1.0, 1.4}) {
        const Vec3 point{bounds.centre().x, bounds.greatest.y - share * scene.skinDepth, bounds.centre().z};
        EXPECT_NEAR(depthAt(depths, point) / scene.skinDepth, share, 0.02);
        EXPECT_NEAR(255 * Trilinear(depths.volume, depths.volumeFromModel.point(point)).data(0), 200, 0.5);
    }
    EXPECT_NEAR(depthAt(depths, bounds.centre()), depths.reach, 1e-5);
}

TEST(SkinDepths, TheCoreNeverShowsOnTheOutsideEvenIfTheSkinIsFarThinnerThanAVoxel) {
    Scene scene = skinnedCube(materialOf({rampVolume(4)}), materialOf({rampVolume(4)}));
    scene.model = modelOf(BuiltInShape::Vase);
    const Mesh& mesh = *scene.model.mesh;
    scene.skinDepth = boundsOf(mesh).longestSide() / 1000;
    Monitor monitor;
    const SkinDepths depths = skinDepthsOf(scene, {}, monitor);
    double deepest = 0;
    for (const Triangle& triangle : mesh.triangles) {
        const auto [a, b, c] = mesh.positionsOf(triangle);
        deepest = std::max(deepest, depthAt(depths, a * 0.2 + b * 0.3 + c * 0.5));
    }
    EXPECT_LT(deepest, scene.skinDepth);
}

}  // namespace
}  // namespace solidtex::test
