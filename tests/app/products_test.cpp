#include <QComboBox>
#include <QSlider>
#include <QSpinBox>

#include "io/image/image_file.h"
#include "io/mesh/obj.h"
#include "support/specimens.h"
#include "support/window_test.h"

namespace solidtex::test {
namespace {

class Products : public WindowTest {
protected:
    void choose(const char* name, int index) {
        find<QComboBox>(name)->setCurrentIndex(index);
        emit find<QComboBox>(name)->activated(index);
        settle();
    }

    Monitor monitor;
};

TEST_F(Products, AFlatTextureFollowsItsSlidersAndIsSaved) {
    launch({scratch / "stone.png"});
    click("makeFlat");
    find<QSpinBox>("flatWidth")->setValue(128);
    find<QSpinBox>("flatHeight")->setValue(64);
    choose("method", int(FlatMethod::Coherent));
    EXPECT_FALSE(find("viewport")->isVisible());
    const Image jittered = document().flat()->colour;
    for (const char* slider : {"jitter1", "jitter2"}) find<NumberSlider>(slider)->setValue(0);
    settle();
    trigger("saveAction", {inScratch("plain.png")});
    const Image plain = loadImage(scratch / "plain.png");
    EXPECT_NE(plain, jittered);
    EXPECT_TRUE(std::equal(plain.at(64, 9), plain.at(128, 9), pebbles(64, 64).at(0, 9)));
    trigger("exportCoordinatesAction", {inScratch("uv.png")});
    EXPECT_NEAR(loadImage(scratch / "uv.png", ImageUse::Data).at(96, 0)[0], 129, 1);
}

TEST_F(Products, TheModelIsShownAndSavedInTiles) {
    launch({scratch / "stone.png"});
    const QImage clay = frame();
    find<QSpinBox>("resolution")->setValue(3);
    click("makeTiles");
    settle();
    const QImage tiled = frame();
    EXPECT_NE(tiled, clay);
    choose("polycube", int(PolycubeView::Overlay));
    EXPECT_NE(frame(), tiled);
    trigger("saveAction", {inScratch("box.obj")});
    EXPECT_NEAR(areaOf(loadObj(scratch / "box.obj", monitor)), areaOf(*document().model().mesh), 1e-6);
    click("makeSolid");
    EXPECT_EQ(frame(), clay);
}

TEST_F(Products, AnEnlargedSolidJoinsTheHistory) {
    launch({scratch / "ramp.vol"});
    trigger("enlargeAction", {"OK"});
    EXPECT_EQ(document().shownResult()->material.size(), 64);
    EXPECT_EQ(document().history().results().size(), 2U);
}

}  // namespace
}  // namespace solidtex::test
