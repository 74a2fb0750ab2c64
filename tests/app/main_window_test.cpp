#include <tuple>

#include <QAbstractSpinBox>
#include <QClipboard>
#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QListWidget>
#include <QMenu>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>
#include <QSlider>
#include <QToolButton>

#include "app/installation.h"
#include "app/widgets/picture_box.h"
#include "core/hash.h"
#include "core/slices.h"
#include "io/image/image_file.h"
#include "io/qt/qt_image.h"
#include "io/volume/solid_file.h"
#include "support/specimens.h"
#include "support/window_test.h"

namespace solidtex::test {
namespace {

QColor nearMiddle(const QImage& picture, int dx = 0, int dy = 0) {
    return picture.pixelColor(picture.width() / 2 + dx, picture.height() / 2 + dy);
}

class Window : public WindowTest {
protected:
    void lookFlatFromTheFront() {
        find<QAbstractButton>("lit")->click();
        document().editScene([](Scene& scene) { scene.view.camera.heading = scene.cutaway.heading = {0, 0}; });
    }

    void growSmall() {
        find<QComboBox>("size")->setCurrentText("24");
        click("go");
        settle();
    }
};

TEST_F(Window, AZippedMaterialOpensWholeSaysSoAndIsStraightened) {
    launch({scratch / "stone.png"});
    studio->openJobs.openAll({fixture("foreign/material.zip"), scratch / "ramp.vol"});
    settle();
    EXPECT_TRUE(find<QLabel>("notes")->text().startsWith("Colour: BaseColor.png; roughness: Roughness.png. Built"));
    ASSERT_TRUE(document().source().exemplar);
    EXPECT_TRUE(document().source().exemplar->maps.contains("roughness"));
    find<QAbstractButton>("straighten")->click();
    settle();
    EXPECT_EQ(document().settings().exemplar.corners, (CropCorners{{{0, 0}, {32, 0}, {32, 32}, {0, 32}}}));

    const CropCorners dragged{{{1, 2}, {30, 0}, {31, 32}, {3, 29}}};
    document().editSettings([&](SolidSettings& settings) { settings.exemplar.corners = dragged; });
    find<QAbstractButton>("cropTool")->click();
    EXPECT_EQ(document().settings().exemplar.crop, (Rect{1, 0, 30, 32}));
    find<QAbstractButton>("straighten")->click();
    EXPECT_EQ(document().settings().exemplar.corners, dragged);
    settle();
}

TEST_F(Window, APhotoIsDroppedGrownShownSavedAndOpenedAgain) {
    launch({scratch / "ramp.vol"});
    EXPECT_FALSE(find("go")->isEnabled());
    drop(scratch / "stone.png");
    int partials = 0;
    QObject::connect(&document(), &Document::shownChanged, window.get(),
                     [&] { partials += int(document().shown().result == 0); });
    emit find<QComboBox>("planes")->activated(int(Planes::XZ));
    growSmall();
    Monitor monitor;
    const Solid wanted = synthesizeSolid({pebbles(64, 64)}, {.size = 24, .planes = Planes::XZ}, monitor);
    ASSERT_TRUE(*document().shown().material.voxels == wanted);
    EXPECT_GT(partials, 0);
    EXPECT_EQ(find<PictureBox>("pictureZ")->picture(), toQImage(sliceOf(wanted.colour, 2, 23)));

    lookFlatFromTheFront();
    document().editScene([](Scene& scene) { scene.view.sampling = Sampling::Nearest; });
    const QImage grown = frame();
    EXPECT_EQ(nearMiddle(grown, 4, 4).red(), wanted.colour.at(12, 12, 23)[0]);
    trigger("saveAction", {inScratch("saved")});
    EXPECT_TRUE(loadSolid(scratch / "saved.vol", monitor) == wanted);
    trigger("openSolidAction", {inScratch("ramp.vol")});
    EXPECT_NE(frame(), grown);
    trigger("openSolidAction", {inScratch("saved.vol")});
    EXPECT_EQ(frame(), grown);
    EXPECT_TRUE(window->close());
}

TEST_F(Window, WoodFollowsItsSlidersAndKeepsOnePlaceInTheStrip) {
    saveImage(scratch / "board.png", layers(64));
    launch({scratch / "board.png"});
    EXPECT_FALSE(find("knots")->isVisible());
    growSmall();
    click("structureWood");
    settle();
    find<NumberSlider>("knots")->setValue(3);
    settle();
    find<NumberSlider>("pith2")->setValue(1.2);
    settle();
    Monitor monitor;
    const SolidSettings wanted{.size = 24, .structure = Structure::Wood, .wood = {.pith = {0.5, 1.2}, .knots = 3}};
    EXPECT_TRUE(*document().shown().material.voxels == synthesizeSolid({layers(64)}, wanted, monitor));
    EXPECT_TRUE(*document().shown().material.detail == *makeDetail({layers(64)}, wanted, monitor)->source);
    EXPECT_EQ(document().history().results().size(), 2U);
}

TEST_F(Window, TheFirstLaunchShowsASampleAndFitsASmallScreen) {
    sharpens = true;
    launch({});
    ASSERT_TRUE(document().shownResult());
    EXPECT_TRUE(document().sharpSurfaces().model && document().sharpSurfaces().cutFace);
    EXPECT_GE(samplePhotos().size(), 6U);
    EXPECT_EQ(window->size(), QSize(1280, 720));
    EXPECT_EQ(find<QScrollArea>("scroller")->verticalScrollBar()->maximum(), 0);
    EXPECT_GT(find("viewport")->width() * find("viewport")->height(), 1280 * 720 / 2);
    for (const QWidget* widget : window->findChildren<QWidget*>()) {
        const auto* button = qobject_cast<const QAbstractButton*>(widget);
        const bool control = button || widget->inherits("QSlider") || widget->inherits("QComboBox") ||
                             widget->inherits("QAbstractSpinBox");
        if (!control || widget->objectName().startsWith("qt_")) continue;
        EXPECT_FALSE(widget->toolTip().isEmpty()) << widget->objectName().toStdString();
        EXPECT_FALSE(widget->accessibleName().isEmpty() && (!button || button->text().isEmpty()))
            << widget->objectName().toStdString();
    }
    EXPECT_TRUE(window->close());
}

TEST_F(Window, NoControlLiesOnTopOfAnother) {
    launch({scratch / "ramp.vol"});
    const QList<QGridLayout*> grids = window->findChildren<QGridLayout*>();
    EXPECT_TRUE(grids.contains(find("pattern")->parentWidget()->layout()));
    for (const QGridLayout* grid : grids) {
        QRegion taken;
        for (int i = 0; i < grid->count(); ++i) {
            int row = 0, column = 0, rows = 0, columns = 0;
            grid->getItemPosition(i, &row, &column, &rows, &columns);
            const QRect cells(column, row, columns, rows);
            EXPECT_FALSE(taken.intersects(cells)) << grid->objectName().toStdString() << ", row " << row;
            taken += cells;
        }
    }
}

TEST_F(Window, TheSlidersShowTheInsideTheRightWayUp) {
    launch({scratch / "ramp.vol"});
    lookFlatFromTheFront();
    EXPECT_GT(nearMiddle(frame(), 100, -100).red(), 200);
    EXPECT_LT(nearMiddle(frame(), 100, -100).green(), 55);
    find<NumberSlider>("sliceZ")->setValue(0.68);
    EXPECT_NEAR(nearMiddle(frame()).blue(), 82, 1);
    EXPECT_EQ(find<PictureBox>("pictureZ")->picture().pixelColor(0, 0).blue(), 82);
    emit find<QComboBox>("model")->activated(int(BuiltInShape::Sphere));
    settle();
    find<NumberSlider>("cut")->setValue(0.250);
    EXPECT_NEAR(nearMiddle(frame()).blue(), 193, 3);
}

TEST_F(Window, RightDragMovesTheSolidAndTheOthersMoveTheCamera) {
    launch({scratch / "ramp.vol"});
    lookFlatFromTheFront();
    const auto outline = [](const QImage& picture) {
        std::vector<bool> covered(picture.width());
        for (int x = 0; x < picture.width(); ++x) covered[x] = picture.pixelColor(x, picture.height() / 2).blue() > 200;
        return covered;
    };
    const QImage before = frame();
    drag("viewport", Qt::RightButton, {300, 200}, {40, 0});
    EXPECT_EQ(outline(frame()), outline(before));
    EXPECT_NEAR(nearMiddle(frame(), 46).red(), nearMiddle(before).red(), 3);

    const QImage slid = frame();
    drag("viewport", Qt::MiddleButton, {300, 200}, {40, 0});
    EXPECT_NE(outline(frame()), outline(before));
    const QPointF point(300, 200);
    QWheelEvent wheel(point, point, {}, {0, 240}, {}, {}, Qt::NoScrollPhase, false);
    QApplication::sendEvent(find("viewport"), &wheel);
    EXPECT_GT(std::ranges::count(outline(frame()), true), std::ranges::count(outline(before), true) + 50);
    trigger("frameAction");
    EXPECT_EQ(frame(), slid);
    drag("viewport", Qt::LeftButton, {300, 200}, {-225, 0});
    EXPECT_NEAR(nearMiddle(frame()).blue(), 128, 6);
}

TEST_F(Window, CroppingAndPastingChangeWhatTheEngineSees) {
    launch({scratch / "stone.png"});
    const QPoint middle = find("crop")->rect().center();
    drag("crop", Qt::LeftButton, middle, {300, 300});
    settle();
    EXPECT_NEAR(find<PictureBox>("working")->picture().width(), 32, 1);
    EXPECT_FALSE(find<PictureBox>("feature")->picture().isNull());
    QApplication::clipboard()->setImage(toQImage(layers(40)));
    trigger("pasteAction");
    EXPECT_EQ(find<PictureBox>("working")->picture(), toQImage(layers(40)));
    trigger("exportRecipeAction", {inScratch("pasted")});
    EXPECT_EQ(loadImage(loadRecipe(scratch / "pasted.json").files.colour), layers(40));
}

TEST_F(Window, GoWaitsForAPhotoThatIsStillOpening) {
    launch({scratch / "stone.png"});
    saveImage(scratch / "bands.png", layers(32));
    studio->openJobs.open(scratch / "bands.png");
    growSmall();
    EXPECT_EQ(document().shownResult()->title, "bands");
}

TEST_F(Window, StopLeavesThePartialSolidOnView) {
    launch({scratch / "stone.png"});
    const QImage empty = frame();
    find<QComboBox>("size")->setCurrentText("256");
    // Stop is pressed as the first partial solid arrives, which is before the whole one can.
    QObject::connect(
        &document(), &Document::shownChanged, window.get(), [&] { click("stop"); }, Qt::SingleShotConnection);
    click("go");
    settle();
    EXPECT_TRUE(document().history().results().empty());
    EXPECT_NE(frame(), empty);
    EXPECT_FALSE(find("save")->isEnabled());
}

TEST_F(Window, TheStripGoesBackToAResultAndItsSettingsEvenOutOfMemory) {
    launch({scratch / "stone.png"});
    growSmall();
    const Solid first = *document().shown().material.voxels;
    click("another");
    settle();
    EXPECT_EQ(document().settings().seed, 1U);
    EXPECT_FALSE(*document().shown().material.voxels == first);
    document().history().restore({.id = 1, .origin = document().history().find(1)->origin});
    auto* strip = find<QListWidget>("results");
    QTest::mouseClick(strip->viewport(), Qt::LeftButton, {}, strip->visualItemRect(strip->item(0)).center());
    settle();
    EXPECT_TRUE(*document().shown().material.voxels == first);
    EXPECT_EQ(document().settings().seed, 0U);
}

TEST(History, KeepsWithinItsBudgetAndForgetsNoResult) {
    History history(2500);
    for (int i = 0; i < 5; ++i) {
        HistoryEntry result;
        result.material = materialOf({Volume(10, 1)});
        history.add(result);
    }
    EXPECT_EQ(history.results().size(), 5U);
    EXPECT_EQ(history.bytesHeld(), 2000U);
    EXPECT_TRUE(history.find(5)->material.voxels && !history.find(3)->material.voxels);
    EXPECT_EQ(history.find(1)->unpacked().material.size(), 10);
}

TEST(History, CountsPhotosAndDetailsOnceEach) {
    History history;
    const GrowthInputs origin{{"", {}, std::make_shared<const Exemplar>(Exemplar{Image(10, 10, 3)})}, {}};
    const auto detail = detailOf(GrownFrom{{DetailPhoto{{Image(5, 5, 3)}}}});
    for (int i = 0; i < 2; ++i) history.add({.origin = origin, .material = materialOf({Volume(10, 1)}, detail)});
    EXPECT_EQ(history.bytesHeld(), 2000U + 300 + 75);
}

TEST_F(Window, UndoForgetsItsOldestStepsOnceTheirPhotosPassItsBudget) {
    Document plain;
    UndoHistory undo(plain, 1000);
    for (int i = 0; i < 9; ++i) {
        plain.setSource({"", {}, std::make_shared<const Exemplar>(Exemplar{noise(10, 10, 3, i)}), false, 1}, {});
        QApplication::processEvents();
    }
    int steps = 0;
    for (; undo.canUndo(); ++steps) undo.undo();
    EXPECT_EQ(steps, 3);
}

TEST_F(Window, AnUnsavedSolidIsNotLostWithoutAQuestion) {
    launch({scratch / "stone.png"});
    growSmall();
    answering({"Cancel"}, [&] { EXPECT_FALSE(window->close()); });
    answering({"^Save", inScratch("missing-extension.txt")}, [&] { EXPECT_FALSE(window->close()); });
    answering({"^Save", inScratch("last")}, [&] { EXPECT_TRUE(window->close()); });
    EXPECT_TRUE(*loadProject(scratch / "last.solidtex").results.at(0).material.voxels.get() ==
                *document().shown().material.voxels);
}

TEST_F(Window, ABadFileIsExplainedInPlainTextAndChangesNothing) {
    launch({scratch / "stone.png"});
    growSmall();
    const auto state = [&] {
        return std::tuple(document().source().exemplar, document().shown().material.voxels, document().model().mesh);
    };
    const auto before = state();
    for (const std::string name : {"<b>.png", "bad.obj", "bad.vol", "bad.json"}) {
        drop(scratch.write(name, "f 1 2 3"));
        EXPECT_TRUE(mentions(message(), name));
        EXPECT_TRUE(state() == before);
    }
    EXPECT_EQ(find<QLabel>("message")->textFormat(), Qt::PlainText);
    click("dismiss");
    EXPECT_EQ(message(), "");
}

TEST_F(Window, MapsBesideAPhotoGrowWithItAndEveryExportOpensAgain) {
    saveImage(scratch / "stone.height.png", pebbles(32, 32, 7));
    launch({scratch / "stone.png", scratch.write("sheet.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")});
    growSmall();
    const Solid solid = *document().shown().material.voxels;
    EXPECT_TRUE(solid.maps.contains("height"));
    for (const char* name : {"out.ktx2", "out.png"}) {
        trigger("exportVolumeAction", {inScratch(name)});
        trigger("openSolidAction", {inScratch(name)});
        EXPECT_TRUE(*document().shown().material.voxels == solid) << name;
    }
    trigger("exportModelAction", {"OK", inScratch("baked.obj")});
    EXPECT_EQ(loadImage(scratch / "baked_colour.png").width, 2048);
    trigger("exportPictureAction", {"OK", inScratch("view")});
    EXPECT_EQ(loadImage(scratch / "view.png").width, 2 * find("viewport")->width());
    EXPECT_EQ(message(), "");
}

TEST_F(Window, RefinesThePictureOnceNothingChangesAndSavesATurntable) {
    launch({scratch / "ramp.vol"});
    const QImage draft = frame();
    trigger("refineAction");
    EXPECT_NE(frame(), draft);
    trigger("refineAction");

    QTimer::singleShot(0, [&] {
        for (const auto& [name, value] : {std::pair("width", 40), {"height", 30}, {"frames", 2}})
            find<QSpinBox>(name)->setValue(value);
        find<QAbstractButton>("turntable")->click();
    });
    trigger("exportPictureAction", {"OK", inScratch("turn")});
    EXPECT_EQ(loadImage(scratch / "turn_001.png").width, 40);
    EXPECT_TRUE(mentions(bytesIn(scratch / "turn.png"), "acTL"));
}

TEST_F(Window, AFinishIsSetAtAClickAndSavedWithTheSolid) {
    launch({scratch / "ramp.vol"});
    const QImage natural = frame();
    emit find<QComboBox>("finish")->activated(int(NamedFinish::Varnished));
    click("finishSliders");
    find<NumberSlider>("translucency")->setValue(0.02);
    settle();
    EXPECT_NE(frame(), natural);
    trigger("saveAction", {inScratch("varnished.vol")});
    launch({scratch / "varnished.vol"});
    EXPECT_EQ(find<QComboBox>("finish")->currentText(), "Varnished");
    EXPECT_EQ(document().shown().material.finish.translucency, 0.02);
    EXPECT_EQ(startingFinishOf(toPath(samplesFolder().filePath("pine.jpg").toStdString())).named,
              NamedFinish::Varnished);
    EXPECT_EQ(startingFinishOf(scratch / "pine.jpg"), FinishChange());
}

TEST_F(Window, RemembersRecentFilesAndTheTheme) {
    launch({scratch / "ramp.vol"});
    const int dark = qGray(frame().pixel(2, 2));
    trigger("darkAction");
    window->close();
    launch({scratch / "stone.png"});
    EXPECT_GT(qGray(frame().pixel(2, 2)), dark + 100);
    find<QMenu>("recentMenu")->actions().at(1)->trigger();
    settle();
    EXPECT_TRUE(document().shown().material.voxels->colour == rampVolume(32));
}

TEST_F(Window, ASavedSolidJoinsTheRecentFiles) {
    launch({scratch / "ramp.vol"});
    studio->saveJobs.saveSolidAs(scratch / "copy.vol");
    settle();
    EXPECT_TRUE(find<QMenu>("recentMenu")->actions().at(0)->text().endsWith("copy.vol"));
}

TEST_F(Window, SurvivesGoStopOpenAndCloseInAnyOrder) {
    scratch.write("bad.vol", "VOLU");
    for (std::uint32_t seed = 0; seed < 3; ++seed) {
        launch({scratch / "stone.png"});
        for (int step = 0; step < 60; ++step) {
            const int choice = pick(hashOf(seed, step), 9);
            if (choice < 4) click(std::array{"go", "another", "stop", "stop"}[choice]);
            if (choice == 4) studio->openJobs.open(scratch / std::array{"stone.png", "ramp.vol", "bad.vol"}[step % 3]);
            if (choice == 5) studio->openJobs.openShape(BuiltInShape(step % 3));
            if (choice == 6) find<QComboBox>("size")->setCurrentText(QString::number(16 + step / 2));
            if (choice == 7) studio->saveJobs.saveSolidAs(scratch / "out.vol");
            if (choice == 8) step % 2 == 0 ? QApplication::processEvents() : studio->openJobs.runner().finishAll();
        }
        drop(scratch / "stone.png");
        growSmall();
        Monitor monitor;
        EXPECT_TRUE(*document().shown().material.voxels ==
                    synthesizeSolid({pebbles(64, 64)}, document().settings(), monitor));
        find<QComboBox>("size")->setCurrentText("200");
        click("go");
        answering({"Discard|without"}, [&] { EXPECT_TRUE(window->close()); });
    }
}

class WindowWithoutOpenGl : public WindowTest {
public:
    static void SetUpTestSuite() { qputenv("QT_XCB_GL_INTEGRATION", "none"); }
    static void TearDownTestSuite() { qunsetenv("QT_XCB_GL_INTEGRATION"); }
};

TEST_F(WindowWithoutOpenGl, SaysSoAndStillGrowsAndSaves) {
    if (QGuiApplication::platformName() != "xcb" && !qEnvironmentVariableIsSet("MESA_GL_VERSION_OVERRIDE"))
        GTEST_SKIP() << "This needs X11, or Mesa playing an old driver as in tools/windows/in_wine.";
    launch({scratch / "stone.png"});
    EXPECT_TRUE(find("noOpenGl")->isVisible());
    EXPECT_EQ(find("results")->mapTo(window.get(), QPoint()).y(), find("pictureX")->mapTo(window.get(), QPoint()).y());
    find<QComboBox>("size")->setCurrentText("16");
    trigger("goAction");
    trigger("saveAction", {inScratch("a.vol")});
    Monitor monitor;
    EXPECT_EQ(loadSolid(scratch / "a.vol", monitor).colour.size, 16);
}

TEST_F(Window, AMaterialsFolderCanBeChosen) {
    launch({scratch / "ramp.vol"});
    std::filesystem::create_directory(scratch / "slate");
    for (const char* name : {"slate/a_color.png", "slate/a_height.png"})
        copy_file(scratch / "stone.png", scratch / name);
    trigger("openFolderAction", {inScratch("slate")});
    EXPECT_TRUE(document().source().exemplar->maps.contains("height"));
}

}  // namespace
}  // namespace solidtex::test
