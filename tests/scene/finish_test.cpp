#include "core/map_names.h"
#include "material/finishing.h"
#include "scene/baking.h"
#include "support/helpers.h"
#include "support/live_specimens.h"
#include "support/scenes.h"
#include "support/specimens.h"

namespace solidtex::test {
namespace {

BakedModel bakedWith(Scene scene, const Finish& finish) {
    scene.main().material.finish = finish;
    Monitor monitor;
    return bake(scene, {.size = 128}, monitor).at(0);
}

/// The first channel of a map in the middle of a triangle.
int levelOn(const BakedModel& model, const char* map, std::size_t triangle) {
    const auto [a, b, c] = model.mesh.uvsOf(model.mesh.triangles[triangle]);
    const Vec2 middle = (a + b + c) * (model.colour.width / 3.0);
    return *model.maps.at(map).at(int(middle.x), model.colour.width - 1 - int(middle.y));
}

TEST(Finish, ANamedOneIsKnownAgainAndShiftsARoughnessMap) {
    Material material = materialOf({rampVolume(8), {{maps::roughness, noiseVolume(8, 1, 1)}}});
    material.finish.translucency = 0.01;
    for (int i = 0; i < std::ssize(finishNames); ++i) {
        material = finished(material, {NamedFinish(i)});
        EXPECT_EQ(namedFinishOf(material), NamedFinish(i));
        EXPECT_EQ(material.finish.translucency, 0.01);
    }
    const Material polished = finished(material, {NamedFinish::Polished});
    EXPECT_NEAR(summaryOf(*asSaved(polished).voxels).meanRoughness.value(), 0.12, 0.01);
    EXPECT_FALSE(namedFinishOf(finished(polished, {.coat = 0.3})));
    EXPECT_THROW(finished(material, {.translucency = 6}), InvalidSettings);
}

TEST(Finish, TheBakedThicknessIsThatOfTheModel) {
    Scene scene{.model = modelOf(boxes({{"slab", {}, {0.3, 0.3, 0.01}}}))};
    scene.main().material = materialOf({rampVolume(8)});
    const BakedModel model = bakedWith(scene, {.translucency = 0.01});
    for (std::size_t t = 0; t < model.mesh.triangles.size(); ++t)
        if (std::abs(normalized(model.mesh.areaVector(model.mesh.triangles[t])).z) > 0.5) {
            EXPECT_NEAR(levelOn(model, maps::thickness, t) * model.greatestThickness / 255, 0.01, 0.0005);
        }
    EXPECT_FALSE(bakedWith(scene, {}).maps.contains(maps::thickness));
}

TEST(Finish, ABakedCoatLeavesOutTheCutAndNeedsNoMapWithoutOne) {
    Scene scene{.model = modelOf(BuiltInShape::Cube)};
    scene.main().material = materialOf({noiseVolume(8, 3, 1)});
    const BakedModel whole = bakedWith(scene, {.coat = 0.8});
    EXPECT_EQ(whole.plainCoat, 0.8);
    EXPECT_FALSE(whole.maps.contains(maps::coat) || whole.maps.contains(maps::anisotropy));
    scene.cutaway = {0.5, {0, 0}};
    const BakedModel cut = bakedWith(scene, {.coat = 1});
    for (std::size_t t = 0; t < cut.mesh.triangles.size(); ++t)
        if (length(cut.mesh.areaVector(cut.mesh.triangles[t])) > 0.05) {
            EXPECT_EQ(levelOn(cut, maps::coat, t), cut.faceKinds[t] == FaceKind::Outer ? 255 : 0);
        }
    EXPECT_EQ(bakedWith(scene, {.coat = 1, .coatsInside = true}).plainCoat, 1);
}

TEST(Finish, FibresRunAlongTheLogAndBendWithItsRings) {
    // Streaks along x, which rise by 0.3 in one half of the block.
    Volume wood(32, 3);
    for (int z = 0; z < 32; ++z)
        for (int y = 0; y < 32; ++y)
            for (int x = 0; x < 32; ++x) {
                const double across = y - (z < 16 ? 0 : 0.3 * x);
                std::fill_n(wood.at(x, y, z), 3, roundToByte(128 + 90 * std::sin(0.8 * across) * std::sin(0.8 * z)));
            }
    const Volume fibres = fibresOf(materialOf({wood}), Monitor()).value();
    EXPECT_NEAR(fibres.at(8, 8, 3)[1], 128, 4);
    EXPECT_NEAR(fibres.at(8, 8, 12)[1], 128 + 127 * 0.27, 12);
    EXPECT_FALSE(fibresOf(liveSpecimen("masonry"), Monitor()));
    EXPECT_TRUE(fibresOf(liveSpecimen("wood"), Monitor()));
}

}  // namespace
}  // namespace solidtex::test
