#include <QComboBox>
#include <QInputDialog>
#include <QLabel>
#include <QListView>
#include <QListWidget>
#include <QMenu>
#include <QTest>
#include <QTreeWidget>

#include "app/widgets/solid_drag.h"
#include "app/widgets/viewport.h"
#include "io/image/image_file.h"
#include "io/volume/solid_file.h"
#include "support/specimens.h"
#include "support/window_test.h"

namespace solidtex::test {
namespace {

class Library : public WindowTest {
protected:
    Library() {
        saveImage(scratch / "other.png", confetti(64));
        scratch.write("two.obj",
                      "o head\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n"
                      "o handle\nv 2 0 0\nv 3 0 0\nv 2 1 0\nv 2 0 1\nf 5 7 6\nf 5 6 8\nf 5 8 7\nf 6 7 8\n");
    }

    void grow(const std::string& photo) {
        document().editSettings([](SolidSettings& settings) { settings.size = 24; });
        drop(scratch / photo);
    }

    QAbstractItemModel& listed() { return *find<QListView>("materials")->model(); }
    const Material& materialOn(const Target& target) {
        return document().scene().materials.at(document().scene().find(target).value()).material;
    }

    /// The head is of the second photo, and the handle of the first. Returns the ids of their results.
    std::pair<int, int> dressTwoParts() {
        launch({scratch / "ramp.vol"});
        grow("stone.png");
        const int first = document().shown().result;
        grow("other.png");
        drop(scratch / "two.obj");
        studio->solidJobs.assign(first, handle);
        settle();
        return {document().shown().result, first};
    }

    const Target handle{Covers::Part, "handle"};
};

TEST_F(Library, ASolidThatIsAddedOpensInTheNextRunReadyToGrowAgain) {
    launch({scratch / "ramp.vol"});
    grow("stone.png");
    find<NumberSlider>("coat")->setValue(0.5);
    const Volume grown = document().material().voxels->colour;
    click("libraryButton");
    click("addToLibrary");
    click("addToLibrary");
    settle();
    EXPECT_EQ(listed().rowCount(), 2);
    std::filesystem::remove(scratch / "stone.png");

    launch({scratch / "ramp.vol"});
    EXPECT_TRUE(find("library")->isVisible());
    openFromLibrary("stone-2");
    EXPECT_EQ(document().material().voxels->colour, grown);
    EXPECT_EQ(document().material().finish.coat, 0.5);
    const int opened = document().shown().result;
    trigger("goAction");
    EXPECT_NE(document().shown().result, opened);
    EXPECT_EQ(document().material().voxels->colour, grown);
}

TEST_F(Library, APresetComesBackWithItsSliders) {
    launch({scratch / "ramp.vol"});
    openFromLibrary("moss");
    find<NumberSlider>("Tufts")->setValue(80);
    settle();
    trigger("saveMaterialAction", {inScratch("tufted")});
    launch({scratch / "tufted.solid"});
    EXPECT_EQ(find<NumberSlider>("Tufts")->value(), 80);
    EXPECT_EQ(document().shownResult()->title, "tufted");
}

TEST_F(Library, ItNoticesNewFilesAndMarksADamagedOne) {
    std::filesystem::create_directory(scratch / "mine");
    launch({scratch / "ramp.vol"});
    click("libraryButton");
    click("mineShelf");
    Monitor monitor;
    saveMaterial(scratch / "whole.solid", materialOf({rampVolume(8)}), monitor);
    const std::string whole = bytesIn(scratch / "whole.solid");
    for (int i = 0; i < 1000; ++i) scratch.write("mine/stone " + std::to_string(i) + ".solid", whole);
    scratch.write("mine/cut short.solid", whole.substr(0, whole.size() - 40));
    ASSERT_TRUE(QTest::qWaitFor([&] { return listed().rowCount() == 1001; }, 200'000));
    EXPECT_TRUE(QTest::qWaitFor(
        [&] { return listed().index(0, 0).data(Qt::ToolTipRole).toString().contains("damaged"); }, 200'000));
    const int before = document().shown().result;
    openFromLibrary("cut short");
    EXPECT_TRUE(mentions(message(), "damaged"));
    EXPECT_EQ(document().shown().result, before);
    openFromLibrary("stone 999");
    EXPECT_EQ(document().material().size(), 8);
    EXPECT_EQ(message(), "");
}

TEST_F(Library, AFolderOfMaterialsIsMadeWholeAndNamedAfterItsFolders) {
    for (const char* name : {"Slate", "Gravel 02", "Broken"})
        std::filesystem::create_directories(scratch / "downloads" / name);
    saveImage(scratch / "downloads/Slate/albedo.png", layers(48));
    saveImage(scratch / "downloads/Gravel 02/albedo.png", layers(40));
    scratch.write("downloads/Broken/albedo.png", "not a picture");
    launch({scratch / "ramp.vol"});
    drop(scratch / "downloads");
    EXPECT_EQ(listed().rowCount(), 2);
    EXPECT_EQ(listed().index(0, 0).data(), "Gravel 02");
    EXPECT_TRUE(mentions(message(), "Broken"));
    grow("downloads/Slate");
    EXPECT_EQ(document().shownResult()->title, "Slate");
}

TEST_F(Library, DraggingAMaterialOntoAPartLeavesTheRestAsItIs) {
    dressTwoParts();
    const Material head = materialOn({});
    QMimeData content;
    content.setData(libraryDragType, inScratch("ramp.vol").toUtf8());
    studio->drop(content, handle);
    settle();
    EXPECT_EQ(materialOn(handle).voxels->colour, rampVolume(32));
    EXPECT_EQ(materialOn({}), head);
}

TEST_F(Library, EditingAPartsSolidDoesNotChangeWhatTheRestIsMadeOf) {
    const auto [ofHead, ofHandle] = dressTwoParts();
    const Material head = materialOn({});
    const Material first = materialOn(handle);
    find<QTreeWidget>("parts")->setCurrentItem(find<QTreeWidget>("parts")->findItems("handle", Qt::MatchExactly).at(0));
    settle();
    EXPECT_EQ(document().shown().result, ofHandle);
    EXPECT_EQ(document().source().title, "stone");
    find<NumberSlider>("coat")->setValue(1);
    settle();
    EXPECT_EQ(materialOn(handle).finish.coat, 1);
    trigger("anotherAction");
    EXPECT_NE(materialOn(handle).voxels, first.voxels);
    EXPECT_EQ(materialOn({}), head);

    trigger("saveProjectAction", {inScratch("mallet")});
    for (int step = 0; step < 3; ++step) trigger("undoAction");
    EXPECT_EQ(materialOn(handle), first);
    EXPECT_EQ(materialOn({}), head);
    EXPECT_EQ(document().shown().result, ofHead);

    // The ramp is in the strip, but on no part.
    studio->solidJobs.revisit(document().history().results().front().id);
    find<NumberSlider>("coat")->setValue(0.3);
    settle();
    EXPECT_EQ(document().material().size(), 32);
    EXPECT_EQ(materialOn({}), head);
    EXPECT_TRUE(find<QLabel>("viewCaption")->text().contains("not on the model"));

    launch({scratch / "mallet.solidtex"});
    EXPECT_EQ(document().source().title, "other");
    EXPECT_EQ(document().material().voxels->colour, head.voxels->colour);
}

TEST_F(Library, AProjectsSolidsAreImportedAndANewProjectStartsAfresh) {
    dressTwoParts();
    trigger("saveProjectAction", {inScratch("mallet")});
    trigger("newProjectAction");
    EXPECT_EQ(document().history().results().size(), 1U);
    EXPECT_TRUE(studio->projectJobs.file().empty() && document().scene().isPlain());
    trigger("importProjectAction", {inScratch("mallet.solidtex")});
    ASSERT_EQ(document().history().results().size(), 4U);
    studio->solidJobs.revisit(document().history().results().back().id);
    settle();
    EXPECT_EQ(document().source().title, "other");
    EXPECT_EQ(document().model().shape, BuiltInShape::Knot);
}

TEST_F(Library, TheStripRenamesDuplicatesAndCompares) {
    launch({scratch / "ramp.vol"});
    QTimer::singleShot(0, [&] { window->findChild<QInputDialog*>()->setTextValue("a/b"); });
    trigger("renameAction", {"OK"});
    trigger("duplicateAction");
    find<NumberSlider>("coat")->setValue(1);
    EXPECT_EQ(document().shownResult()->title, "a/b copy");
    EXPECT_EQ(document().history().results().front().stored.finish.coat, 0);
    trigger("addToMineAction");
    EXPECT_TRUE(exists(scratch / "mine" / "a_b copy.solid"));

    emit find<QMenu>("compareMenu")->aboutToShow();
    find<QMenu>("compareMenu")->actions().at(0)->trigger();
    const QList<Viewport*> sides = find("comparison")->findChildren<Viewport*>();
    ASSERT_TRUE(QTest::qWaitForWindowExposed(find("comparison"), 200'000));
    EXPECT_NE(sides.at(0)->grabFramebuffer(), sides.at(1)->grabFramebuffer());
}

TEST_F(Library, TheFaultsOfDailyWorkStayMended) {
    launch({scratch / "ramp.vol"});
    grow("stone.png");
    drop(scratch / "two.obj");
    const double repeat = document().scene().main().placement.repeat;
    window->resize(window->size() * 0.8);
    trigger("goAction");
    EXPECT_EQ(document().scene().main().placement.repeat, repeat);

    find<QDoubleSpinBox>("blockSize")->setValue(250);
    studio->openJobs.openShape(BuiltInShape::Sphere);
    settle();
    EXPECT_TRUE(document().repeatIsFitted());

    click("adjustButton");
    click("regrow");
    click("adjustButton");
    EXPECT_FALSE(find<QAbstractButton>("regrow")->isChecked());

    studio->solidJobs.retouchShown({{0.5, 0.5, 0.5}});
    settle();
    const int retouched = document().shown().result;
    find<QDoubleSpinBox>("width")->setValue(0.3);
    settle();
    EXPECT_EQ(document().shown().result, retouched);
    EXPECT_TRUE(mentions(message(), "Press Go"));
    trigger("saveProjectAction", {inScratch("kept")});
    launch({scratch / "kept.solidtex"});
    EXPECT_TRUE(document().shownResult()->label().contains("✎"));

    studio->openJobs.open(scratch / "other.png");
    click("structureLayers");
    settle();
    EXPECT_EQ(document().settings().structure, Structure::Layers);
}

}  // namespace
}  // namespace solidtex::test
