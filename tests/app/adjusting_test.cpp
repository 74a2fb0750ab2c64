#include <QAbstractButton>
#include <QColor>
#include <QLabel>
#include <QListWidget>
#include <QSlider>

#include "io/image/image_file.h"
#include "io/volume/solid_file.h"
#include "support/specimens.h"
#include "support/window_test.h"

namespace solidtex::test {
namespace {

/// A small solid of pebbles on the cube, which Live has grown by itself.
class Adjusting : public WindowTest {
protected:
    void SetUp() override {
        launch({scratch / "ramp.vol"});
        document().editSettings([](SolidSettings& settings) { settings.size = 32; });
        document().editView([](View& view) { view.lit = false; });
        drop(scratch / "stone.png");
    }

    void slide(const char* name, int value) {
        find<NumberSlider>(name)->setValue(value / 100.0);
        settle();
    }

    QColor middle() { return frame().pixelColor(find("viewport")->rect().center()); }
};

TEST_F(Adjusting, AColourChangesAtOnceAndIsUndoneSavedAndKeptWithItsOriginal) {
    const Material original = document().shown().material;
    ASSERT_EQ(document().shownResult()->title, "stone");
    const QColor before = middle();
    click("adjustButton");
    slide("brightness", -200);
    EXPECT_NEAR(middle().green(), before.green() / 2.0, 6);
    EXPECT_EQ(document().shown().material.voxels, original.voxels);
    trigger("undoAction");
    EXPECT_NEAR(middle().green(), before.green(), 12);
    trigger("redoAction");
    trigger("saveAction", {inScratch("dark.vol")});
    trigger("saveProjectAction", {inScratch("dark.solidtex")});
    Monitor monitor;
    const Volume saved = loadSolid(scratch / "dark.vol", monitor).colour;
    EXPECT_NEAR(saved.voxels[0], original.voxels->colour.voxels[0] / 2.0, 6);
    EXPECT_EQ(loadSolid(scratch / "dark.solidtex", monitor).colour.voxels, saved.voxels);
    EXPECT_EQ(loadMaterial(scratch / "dark.solidtex", DetailUse::Auto, monitor).voxels->colour.voxels,
              original.voxels->colour.voxels);
}

TEST_F(Adjusting, TheLookStaysWithItsPhotoAndDoesNotCarryOverToTheNext) {
    click("adjustButton");
    slide("warmth", 60);
    find<NumberSlider>("roughness")->setValue(0.9);
    click("another");
    const int second = document().shown().result;
    EXPECT_EQ(document().shown().material.adjustments.colours.at(0).warmth, 0.6);
    saveImage(scratch / "other.png", confetti(64));
    drop(scratch / "other.png");
    EXPECT_TRUE(document().shown().material.adjustments.changeNothing());
    EXPECT_EQ(document().scene().main().material.finish.roughness, defaultRoughness);
    studio->solidJobs.revisit(second);
    EXPECT_EQ(document().scene().main().material.finish.roughness, 0.9);
}

TEST_F(Adjusting, AClickRegrowsOnePlaceAndUndoBringsItBack) {
    const Material original = document().shown().material;
    click("adjustButton");
    click("regrow");
    for (int clicks = 0; clicks < 3; ++clicks) {
        QTest::mouseClick(find("viewport"), Qt::LeftButton);
        settle();
    }
    EXPECT_NE(document().shown().material.voxels->colour.voxels, original.voxels->colour.voxels);
    EXPECT_EQ(find<QListWidget>("results")->count(), 3);
    for (int clicks = 0; clicks < 3; ++clicks) trigger("undoAction");
    EXPECT_EQ(document().shown().material, original);
}

TEST_F(Adjusting, APickedColourIsTheOneThatWasClicked) {
    click("adjustButton");
    click("pick");
    QTest::mouseClick(find("viewport"), Qt::LeftButton);
    EXPECT_NEAR(document().shown().material.adjustments.colours.at(0).picked.value()[1], middle().green(), 12);
}

TEST_F(Adjusting, TheLargePhotoTakesABrushAndASlotAGuess) {
    click("workOnPhoto");
    EXPECT_FALSE(find("viewport")->isVisible());
    click("leaveOut");
    drag("photoView", Qt::LeftButton, find("photoView")->rect().center(), {40, 0});
    const Dab first = document().settings().exemplar.leftOut.at(0);
    EXPECT_NEAR(first.x, 32, 1);
    EXPECT_NEAR(first.y, 32, 1);
    click("bringBack");
    drag("photoView", Qt::LeftButton, find("photoView")->rect().center(), {40, 0});
    EXPECT_TRUE(document().settings().exemplar.leftOut.empty());
    click("photoDone");
    find("slot-height")->findChild<QAbstractButton*>()->click();
    settle();
    EXPECT_TRUE(document().shown().material.has("height"));
    EXPECT_FALSE(find<QLabel>("notes")->text().contains("Planes"));
    EXPECT_TRUE(find<QLabel>("notes")->toolTip().contains("Planes"));
}

}  // namespace
}  // namespace solidtex::test
