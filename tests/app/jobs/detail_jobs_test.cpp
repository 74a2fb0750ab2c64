
#include <gtest/gtest.h>
#include <QAbstractButton>
#include <QComboBox>
#include <QLabel>
#include <QProgressBar>
#include <QSlider>

#include "io/image/image_file.h"
#include "io/volume/solid_file.h"
#include "support/scenes.h"
#include "support/specimens.h"
#include "support/window_test.h"

namespace solidtex::test {
namespace {

class Sharpening : public WindowTest {
protected:
    Sharpening() {
        sharpens = true;
        saveImage(scratch / "fine.png", pebbles(128, 128, 20));
        launch({scratch / "fine.png"});
        document().editSettings(
            [](SolidSettings& settings) { settings = {.size = 32, .exemplar = {.workingSize = 32}}; });
        click("go");
        settle();
    }

    const SharpSurfaces& sharp() { return document().sharpSurfaces(); }
};

TEST_F(Sharpening, OnlyWhatAChangeOutdatesFallsBackToTheLiveShaderAndThenSharpensAgain) {
    const auto model = sharp().model;
    const auto live = sharp().live;
    ASSERT_TRUE(model && live);
    drag("viewport", Qt::LeftButton, {300, 200}, {40, 0});
    find<NumberSlider>("cut")->setValue(0.400);
    EXPECT_FALSE(sharp().cutFace);
    const QImage rough = frame();
    settle();
    EXPECT_EQ(sharp().model, model);
    EXPECT_TRUE(sharp().cutFace);
    EXPECT_NE(frame(), rough);

    drag("viewport", Qt::RightButton, {300, 200}, {40, 0});
    EXPECT_FALSE(sharp().model || sharp().cutFace);
    EXPECT_EQ(find<QProgressBar>("progress")->format(), "Sharpening…");
    settle();
    EXPECT_TRUE(find<QProgressBar>("progress")->format().startsWith("Done"));
    EXPECT_TRUE(sharp().model && sharp().cutFace);
    EXPECT_TRUE(find<QLabel>("viewCaption")->text().contains("the bake's pattern"));
    emit find<QComboBox>("pattern")->activated(int(DetailUse::Live));
    EXPECT_TRUE(find<QLabel>("viewCaption")->text().contains("a game's pattern"));
    settle();
    EXPECT_FALSE(sharp().model || sharp().cutFace);
    EXPECT_EQ(sharp().live, live);
    emit find<QComboBox>("pattern")->activated(int(DetailUse::Off));
    settle();
    EXPECT_FALSE(sharp().live || sharp().model || sharp().cutFace);
}

TEST_F(Sharpening, WhatIsOnViewIsWhatIsBakedAlsoAfterSavingAndOpening) {
    document().editScene([](Scene& scene) { scene.view = {.camera = {.heading = {0, 0}}, .lit = false}; });
    settle();
    const QImage shown = frame();
    trigger("saveAction", {inScratch("saved.vol")});
    trigger("openSolidAction", {inScratch("saved.vol")});
    EXPECT_EQ(frame(), shown);

    Monitor monitor;
    const Material saved = loadMaterial(scratch / "saved.vol", DetailUse::Auto, monitor);
    const BakedModel model = bake(saved, *document().model().mesh, {.size = 1024}, monitor);
    const Drawable& cube = *document().modelSource().drawable;
    const double distance = Camera().distance(cube.radius);
    const double pixels =
        std::min(shown.width(), shown.height()) / Camera().span(cube.radius) * distance / (distance - 0.5);
    std::vector<std::uint8_t> onView;
    std::vector<std::uint8_t> inBake;
    for (const Triangle& triangle : model.mesh.triangles) {
        const auto points = model.mesh.positionsOf(triangle);
        const auto uvs = model.mesh.uvsOf(triangle);
        for (int i = 0; i < 400 && model.mesh.areaVector(triangle).z > 0; ++i) {
            const int row = i / 20;
            const Vec2 along{0.02 + i % 20 / 45.0, 0.02 + row / 45.0};
            const Vec3 point = points[0] + (points[1] - points[0]) * along.x + (points[2] - points[0]) * along.y;
            const Vec2 uv = (uvs[0] + (uvs[1] - uvs[0]) * along.x + (uvs[2] - uvs[0]) * along.y) * 1024;
            onView.push_back(std::uint8_t(qRed(shown.pixel(int(shown.width() / 2.0 + point.x * pixels),
                                                           int(shown.height() / 2.0 - point.y * pixels)))));
            inBake.push_back(*model.colour.at(int(uv.x), 1023 - int(uv.y)));
        }
    }
    EXPECT_GT(correlation(onView, 1, inBake, 1), 0.97);
}

TEST_F(Sharpening, RepeatSuitsTheScreenUntilTheUserSetsIt) {
    EXPECT_EQ(document().scene().main().placement.repeat, 1);
    studio->openJobs.openShape(BuiltInShape::Sphere);
    settle();
    const double photoPixels = 128 * document().scene().main().placement.repeat;
    EXPECT_NEAR(photoPixels / (document().screenPixels() / Camera().span(0.5)), 1.2, 0.5);
    document().editScene([](Scene& scene) { scene.main().placement.repeat = 0.7; });
    click("another");
    settle();
    EXPECT_EQ(document().scene().main().placement.repeat, 0.7);
}

}  // namespace
}  // namespace solidtex::test
