// The fixtures of the newest formats, which every later version must open whole.

#include "io/project/project.h"
#include "io/volume/solid_file.h"
#include "material/matter/matter_field.h"
#include "structures/wood/wood.h"
#include "support/helpers.h"
#include "support/live_specimens.h"

namespace solidtex::test {
namespace {

TEST(KeptFiles, EachDetailOfVersion3HasItsStructureItsSizeAndItsRetouch) {
    std::map<Structure, Material> loaded;
    for (const std::string name : {"grown", "wood", "bricks", "veins", "cells", "grid"}) {
        Listener listener;
        const Material material = loadMaterial(fixture("detail3/" + name + ".vol"), DetailUse::Auto, listener);
        ASSERT_TRUE(material.detail) << listener.warnings;
        EXPECT_NEAR(material.blockSize(), 0.2, 1e-9) << name;
        loaded[structureOf(material).id] = material;
    }
    ASSERT_EQ(loaded.size(), 6U);
    for (const Structure structure : {Structure::Masonry, Structure::Cells, Structure::Grid})
        EXPECT_EQ(loaded[structure].madeFrom<BuiltFrom>()->plan.changed.size(), 1U);
    EXPECT_NE(loaded[Structure::Wood].madeFrom<BuiltFrom>()->plan.as<WoodPlan>().removedKnots, 0U);
    EXPECT_EQ(loaded[Structure::Veins].madeFrom<GrownFrom>()->veins.value().erased.at(0).amount, 4);
    EXPECT_FALSE(loaded[Structure::None].madeFrom<GrownFrom>()->replaced.empty());
    EXPECT_EQ(loaded[Structure::None].adjustments,
              (Adjustments{{{.hue = 120, .picked = Rgb{170, 60, 50}}, {.warmth = -0.5}},
                           RoughnessChange{{0, 1}, {0.2, 0.4}}}));
}

TEST(KeptFiles, EachDetailOfVersion4HasItsStructure) {
    for (const std::string name : {"ashlar", "planks"}) {
        Listener listener;
        const Material material = loadMaterial(fixture("detail4/" + name + ".vol"), DetailUse::Auto, listener);
        EXPECT_EQ(structureOf(material).name, name) << listener.warnings;
        EXPECT_TRUE(MatterField(material, Repeats::Kept, listener).fabric().hasBoxes);
    }
}

TEST(KeptFiles, ADetailOfVersion5HasItsFinish) {
    Listener listener;
    const Material material = loadMaterial(fixture("detail5/varnished.vol"), DetailUse::Auto, listener);
    EXPECT_EQ(material.finish, (Finish{0.25, 0.45, 1, 0.004, true}));
    EXPECT_EQ(structureOf(material).id, Structure::Wood);
}

TEST(KeptFiles, TheBricksOfTheOldestDetailKnowTheirJoints) {
    Listener listener;
    const Material wall = loadMaterial(fixture("masonry.vol"), DetailUse::Auto, listener);
    EXPECT_NEAR(MatterField(wall, Repeats::Kept, listener).fabric().grainSize.y, 8, 0.2);
}

TEST(KeptFiles, AProjectOfVersion2HasItsPartsItsSkinItsBreakAndItsAdjustments) {
    const Project project = loadProject(fixture("project2.solidtex"));
    const Scene& scene = project.scene;
    ASSERT_EQ(scene.materials.size(), 3U);
    EXPECT_TRUE(scene.materials[scene.find({Covers::Part, "left"}).value()].keepsOwn);
    EXPECT_EQ(scene.materials[scene.skin().value()].material.voxels->colour.voxels, rampVolume(4).voxels);
    EXPECT_EQ(scene.skinDepth, 0.05);
    EXPECT_EQ(scene.fracture, (Fracture{5, 2, 0.25, BreakAlong::Planes}));
    EXPECT_EQ(scene.model.mesh->materialSlots.at(1).name, "right-slot");
    EXPECT_EQ(scene.main().material.adjustments.colours.at(1).warmth, -0.5);
    EXPECT_EQ(project.results.at(0).material.finish, (Finish{1, 0.25}));
    EXPECT_EQ(project.results[0].origin.value().settings,
              (SolidSettings{.exemplar = {.clean = Cleaning::Off, .leftOut = {{8, 9, 3}}},
                             .width = 0.3,
                             .guessed = {.roughness = true}}));
}

TEST(KeptFiles, AProjectOfVersion3HasItsVertexColoursAndItsSecondUvs) {
    const Project project = loadProject(fixture("project3.solidtex"));
    EXPECT_EQ(project.scene.model.mesh->colours.at(7), (VertexColour{0.25F, 0.5F, 0.75F, 1}));
    EXPECT_EQ(project.scene.model.mesh->secondUvs.at(7), (Vec2{0.125, 0.375}));
}

}  // namespace
}  // namespace solidtex::test
