#include <QAbstractSpinBox>
#include <QAction>
#include <QDragEnterEvent>
#include <QDropEvent>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QRgb>
#include <QSpinBox>
#include <QTreeWidget>

#include "app/widgets/length_box.h"
#include "app/widgets/solid_drag.h"
#include "io/mesh/model_file.h"
#include "io/project/project.h"
#include "io/qt/qt_image.h"
#include "io/volume/solid_file.h"
#include "support/scenes.h"
#include "support/specimens.h"
#include "support/window_test.h"

namespace solidtex::test {
namespace {

/// A grey model of two boxes side by side, a red solid in the strip, and a blue one on view.
class ModelPanel : public WindowTest {
protected:
    void SetUp() override {
        Monitor monitor;
        const Mesh pair = boxes({{"left", {-1, 0, 0}, {0, 1, 1}}, {"right", {0.1, 0, 0}, {1.1, 1, 1}}});
        saveModel(scratch / "pair.glb", bake(sceneOf(solidOf({90, 90, 90}), modelOf(pair)), {32}, monitor), monitor);
        saveMaterial(scratch / "red.vol", solidOf({200, 0, 0}), monitor);
        saveMaterial(scratch / "blue.vol", solidOf({0, 0, 200}), monitor);
        launch({scratch / "red.vol", scratch / "blue.vol"});
        drop(scratch / "pair.glb");
        document().editScene([](Scene& scene) {
            scene.cutaway = {0, {0, 0}};
            scene.view = {.camera = {{0, 0}}, .lit = false};
        });
        settle();
    }

    static Material solidOf(const std::array<std::uint8_t, 3>& colour) {
        Volume volume(8, 3);
        for (std::size_t i = 0; i < volume.voxels.size(); ++i) volume.voxels[i] = colour.at(i % 3);
        return materialOf({volume});
    }

    /// `side` is -1 for the left box and 1 for the right one.
    QPoint middleOfBox(int side) {
        const QRect view = find("viewport")->rect();
        return view.center() + QPoint(side * std::min(view.width(), view.height()) / 5, 0);
    }

    QRgb colourOfBox(int side) {
        settle();
        return frame().pixel(middleOfBox(side));
    }

    void dropFirstSolid(QWidget* target, QPoint where) {
        QMimeData content;
        content.setData(solidDragType(), QByteArray::number(document().history().results()[0].id));
        QDragEnterEvent enter(where, Qt::CopyAction, &content, Qt::LeftButton, {});
        QApplication::sendEvent(target, &enter);
        QDropEvent drop(where, Qt::CopyAction, &content, Qt::LeftButton, {});
        QApplication::sendEvent(target, &drop);
        settle();
    }

    void type(const char* name, const char* text) {
        find<QAbstractSpinBox>(name)->selectAll();
        QTest::keyClicks(find(name), text);
        QTest::keyClick(find(name), Qt::Key_Return);
        settle();
    }

    static constexpr QRgb red = qRgb(200, 0, 0);
    static constexpr QRgb blue = qRgb(0, 0, 200);
};

TEST_F(ModelPanel, ADroppedSolidCoversOnePartAndCanBeUndoneAndSaved) {
    EXPECT_TRUE(find("parts")->isVisible());
    dropFirstSolid(find("viewport"), middleOfBox(-1));
    EXPECT_EQ(colourOfBox(-1), red);
    EXPECT_EQ(colourOfBox(1), blue);
    trigger("undoAction");
    EXPECT_EQ(colourOfBox(-1), blue);
    trigger("redoAction");
    trigger("saveProjectAction", {inScratch("pair.solidtex")});
    launch({scratch / "ramp.vol"});
    drop(scratch / "pair.solidtex");
    EXPECT_EQ(colourOfBox(-1), red);
    EXPECT_EQ(colourOfBox(1), blue);
}

TEST_F(ModelPanel, AClickedPartCanKeepItsOwnMaterial) {
    QTest::mouseClick(find("viewport"), Qt::LeftButton, {}, middleOfBox(1));
    auto* menu = find<QMenu>("materialsMenu");
    for (QAction* action : menu->actions())
        if (action->text().startsWith("Keep")) action->trigger();
    menu->close();
    EXPECT_EQ(colourOfBox(-1), blue);
    EXPECT_EQ(colourOfBox(1), qRgb(90, 90, 90));
}

TEST_F(ModelPanel, ASizeInAnyUnitGoesToTheChosenPartAlone) {
    dropFirstSolid(find("viewport"), middleOfBox(-1));
    find<QTreeWidget>("parts")->setCurrentItem(find<QTreeWidget>("parts")->topLevelItem(2));
    const double before = document().scene().main().placement.repeat;
    type("blockSize", "70 mm");
    EXPECT_NEAR(document().scene().materials.at(1).placement.repeat, 30, 1e-4);
    EXPECT_EQ(document().scene().main().placement.repeat, before);
    EXPECT_EQ(find<LengthBox>("blockSize")->text(), "7 cm");
}

TEST_F(ModelPanel, ABareNumberGetsTheLikelyUnitWhileNoneIsShown) {
    for (const auto& [typed, metres] : {std::pair("0.3", 0.3), {"30", 0.3}, {"2", 2.0}, {"2 cm", 0.02}}) {
        LengthBox box;
        box.setMinimum(0);
        box.setSpecialValueText("not known");
        box.setValue(0);
        box.findChild<QLineEdit*>()->setText(typed);
        box.interpretText();
        EXPECT_NEAR(box.value(), metres, 1e-9) << typed;
    }
}

TEST_F(ModelPanel, AModelFromAFileIsShownWholeAndABuiltInOneKeepsTheCut) {
    document().editScene([](Scene& scene) { scene.cutaway.depth = 0.5; });
    studio->openJobs.openShape(BuiltInShape::Vase);
    settle();
    EXPECT_EQ(document().scene().cutaway.depth, 0.5);
    drop(sample("jobs/pillar.obj"));
    EXPECT_EQ(document().scene().cutaway.depth, 0);
}

TEST_F(ModelPanel, ClicksHitSplitAndDeletePiecesAndAreUndoneAndSaved) {
    studio->openJobs.openShape(BuiltInShape::Cube);
    click("shapeButton");
    document().editView([](View& view) { view.camera.heading = {0, 0}; });
    const auto piecesAfterClick = [&] {
        settle();
        QTest::mouseClick(find("viewport"), Qt::LeftButton, {}, find("viewport")->rect().center() + QPoint(40, 30));
        settle();
        return document().drawable()->centres.size();
    };
    EXPECT_EQ(piecesAfterClick(), 24U);
    EXPECT_NEAR(document().scene().fracture.blow.value().z, 0.5, 1e-6);
    EXPECT_TRUE(find<QLabel>("triangleCount")->text().startsWith("24 pieces"));
    click("deleteTool");
    EXPECT_EQ(piecesAfterClick(), 23U);
    click("breakTool");
    const std::size_t split = piecesAfterClick();
    EXPECT_GT(split, 23U);
    trigger("saveProjectAction", {inScratch("hit.solidtex")});
    EXPECT_EQ(loadProject(scratch / "hit.solidtex").scene.fracture, document().scene().fracture);
    for (const std::size_t pieces : {23U, 24U, 1U}) {
        trigger("undoAction");
        settle();
        EXPECT_EQ(document().drawable()->centres.size(), pieces);
    }
}

TEST_F(ModelPanel, WearFollowsASliderAsADraftIsBrushedAndIsUndoneAndSaved) {
    studio->openJobs.openShape(BuiltInShape::Cube);
    click("shapeButton");
    settle();
    const auto triangles = [&] {
        settle();
        return document().drawable()->indices.size() / 3;
    };
    document().setDragging(true);
    find<NumberSlider>("erode")->setValue(0.03);
    const std::size_t draft = triangles();
    EXPECT_GT(draft, 10'000U);
    document().setDragging(false);
    EXPECT_GT(triangles(), 2 * draft);

    click("protectTool");
    const Heading heading = document().view().camera.heading;
    drag("viewport", Qt::LeftButton, find("viewport")->rect().center(), {0, 90});
    settle();
    EXPECT_EQ(document().view().camera.heading, heading);
    ASSERT_GE(document().scene().wear.dabs.size(), 4U);
    EXPECT_TRUE(document().scene().wear.dabs[0].protects);
    trigger("saveProjectAction", {inScratch("worn.solidtex")});
    EXPECT_EQ(loadProject(scratch / "worn.solidtex").scene.wear, document().scene().wear);
    trigger("exportPrintAction", {inScratch("worn.stl")});
    settle();
    EXPECT_EQ(std::filesystem::file_size(scratch / "worn.stl"), 84 + 50 * triangles());

    trigger("undoAction");
    EXPECT_EQ(document().scene().wear, Wear{.erode = 0.03});
    trigger("undoAction");
    EXPECT_EQ(triangles(), 12U);
}

TEST_F(ModelPanel, CracksShowAsHairlinesWhileThePiecesAreTogether) {
    const auto darkPixels = [&] {
        settle();
        const Image shown = fromQImage(frame(), 3);
        return std::ranges::count_if(shown.pixels, [](std::uint8_t level) { return level > 12 && level < 20; });
    };
    document().editView([](View& view) { view.darkBackdrop = false; });
    const auto whole = darkPixels();
    document().editScene([](Scene& scene) { scene.fracture.pieces = 8; });
    EXPECT_GT(darkPixels(), whole + 300);
}

TEST_F(ModelPanel, ASkinHidesTheCoreUntilItIsCutAndABreakIsBaked) {
    auto* parts = find<QTreeWidget>("parts");
    dropFirstSolid(parts->viewport(), parts->visualItemRect(parts->topLevelItem(1)).center());
    EXPECT_EQ(colourOfBox(1), red);
    document().editScene([](Scene& scene) { scene.cutaway.depth = 0.5; });
    EXPECT_EQ(colourOfBox(1), blue);
    type("skinDepth", "1 m");
    EXPECT_EQ(colourOfBox(1), red);
    type("pieces", "6");
    EXPECT_EQ(document().drawable()->centres.size(), 6U);
    studio->saveJobs.bakeModel(scratch / "broken.glb", {128}, false);
    settle();
    Monitor monitor;
    EXPECT_EQ(loadMesh(scratch / "broken.glb", {}, monitor).nodes.size(), 6U);

    studio->openJobs.openShape(BuiltInShape::Cube);
    settle();
    EXPECT_EQ(document().scene().materials.size(), 1U) << "the next model has no skin";
}

}  // namespace
}  // namespace solidtex::test
