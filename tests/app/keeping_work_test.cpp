#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QListWidget>
#include <QMenu>
#include <QSlider>
#include <QThread>
#include <QToolButton>
#include <QWindow>

#include "io/image/image_file.h"
#include "io/mesh/obj.h"
#include "support/specimens.h"
#include "support/window_test.h"

namespace solidtex::test {
namespace {

class KeptWork : public WindowTest {
protected:
    void growSmall() {
        find<QComboBox>("size")->setCurrentText("24");
        click("go");
        settle();
    }

    void clickAndSettle(const char* name) {
        click(name);
        settle();
    }

    void chooseInSlot(const char* slot, const QStringList& path) {
        QMenu* menu = find<QToolButton>(slot)->menu();
        emit menu->aboutToShow();
        for (const QString& text : path) {
            const QList<QAction*> actions = menu->actions();
            const auto found = std::ranges::find(actions, text, &QAction::text);
            ASSERT_NE(found, actions.end());
            menu = (*found)->menu();
            if (!menu) (*found)->trigger();
        }
        settle();
    }

    void crop() {
        drag("crop", Qt::LeftButton, find("crop")->rect().center(), {300, 300});
        settle();
    }

    const Image& map(const char* name) { return document().source().exemplar->maps.at(name); }

    Monitor monitor;
};

TEST_F(KeptWork, AGraphThatIsNoLongerOnViewIsSavedOnQuitting) {
    launch({scratch / "ramp.vol"});
    trigger("newGraphAction");
    document().graph().edit([](Graph& graph) { graph.seed = 77; });
    click("leaveEditor");
    openFromLibrary("oak");
    answering({"^Save", inScratch("all")}, [&] { EXPECT_TRUE(window->close()); });
    const Project project = loadProject(scratch / "all.solidtex");
    ASSERT_EQ(project.graphs.size(), 2U);
    EXPECT_EQ(project.graphs[0].graph.seed, 77);
    EXPECT_EQ(project.graphs.at(project.graph.value()).title, "oak");
}

TEST_F(KeptWork, ATunedPresetSurvivesAnotherAndIsAskedAbout) {
    launch({scratch / "ramp.vol"});
    openFromLibrary("oak");
    find("Rings")->findChild<QSlider*>()->setValue(0);
    settle();
    const Solid tuned = *document().shown().material.voxels;
    openFromLibrary("marble");
    openFromLibrary("oak");
    EXPECT_TRUE(*document().shown().material.voxels == tuned);
    answering({"Cancel"}, [&] { EXPECT_FALSE(window->close()); });
}

TEST_F(KeptWork, ASampleKeepsItsCropAndItsMapsAndTheUsersPhotoComesBack) {
    launch({scratch / "stone.png"});
    crop();
    drop(scratch / "stone.png", "slot-height");
    const WorkState mine = document().state();
    openFromLibrary("granite");
    crop();
    const SolidSettings cropped = document().settings();
    openFromLibrary("granite");
    EXPECT_EQ(document().settings(), cropped);
    drop(scratch / "stone.png");
    EXPECT_EQ(document().settings(), mine.settings);
    EXPECT_EQ(document().source().exemplar, mine.source.exemplar);
    EXPECT_TRUE(document().source().exemplar->maps.contains("height"));
}

TEST_F(KeptWork, AFlatTextureIsAskedAboutAndAStoppedOneCannotBeSaved) {
    launch({scratch / "stone.png"});
    clickAndSettle("makeFlat");
    answering({"Cancel"}, [&] { EXPECT_FALSE(window->close()); });
    // Stop is pressed as the job starts, so the texture cannot arrive first.
    QObject::connect(
        &studio->live, &JobRunner::started, window.get(), [&] { click("stop"); }, Qt::SingleShotConnection);
    find<QSpinBox>("flatWidth")->setValue(4096);
    settle();
    EXPECT_FALSE(find("save")->isEnabled());
    for (const char* side : {"flatWidth", "flatHeight"}) find<QSpinBox>(side)->setValue(64);
    settle();
    trigger("saveAction", {inScratch("flat.png")});
    EXPECT_EQ(loadImage(scratch / "flat.png").width, 64);
    EXPECT_TRUE(window->close());
}

TEST_F(KeptWork, TheBakeIsCutAsTheViewIsUnlessThatIsDeclined) {
    launch({scratch / "ramp.vol"});
    document().editScene([](Scene& scene) { scene.cutaway = {0.25, {0, 0}}; });
    trigger("exportModelAction", {"OK", inScratch("cut.obj")});
    EXPECT_NEAR(areaOf(loadObj(scratch / "cut.obj", monitor)), 2 + 4 * 0.75, 1e-9);
    trigger("exportModelAction", {"Cut open", "OK", inScratch("whole.obj")});
    EXPECT_NEAR(areaOf(loadObj(scratch / "whole.obj", monitor)), 6, 1e-9);
}

TEST_F(KeptWork, AnotherProgramsFileIsReplacedOnlyIfTheUserAgrees) {
    launch({scratch / "ramp.vol"});
    scratch.write("chair.mtl", "mine");
    const auto bakeAndAnswer = [&](const char* answer) {
        studio->saveJobs.bakeModel(scratch / "chair.obj", {.size = 16}, false);
        studio->saveJobs.runner().finishAll();
        answering({answer},
                  [&] { EXPECT_TRUE(QTest::qWaitFor([] { return !QApplication::activeModalWidget(); }, 100'000)); });
        settle();
    };
    bakeAndAnswer("Cancel");
    EXPECT_EQ(bytesIn(scratch / "chair.mtl"), "mine");
    EXPECT_FALSE(exists(scratch / "chair.obj"));
    bakeAndAnswer("Replace");
    EXPECT_TRUE(mentions(bytesIn(scratch / "chair.mtl"), "newmtl chair"));
}

TEST_F(KeptWork, QuittingDuringALongSaveOffersStop) {
    launch({scratch / "ramp.vol"});
    studio->saveJobs.runner().enqueue("Baking", [](Monitor& job) -> JobRunner::Finish {
        for (;; QThread::yieldCurrentThread()) job.throwIfStopped();
    });
    answering({"Stop"}, [&] { EXPECT_TRUE(window->close()); });
    EXPECT_FALSE(studio->saveJobs.runner().busy());
}

TEST_F(KeptWork, AProjectOpensWithoutAnyOfItsFilesAndShowsTheSame) {
    NEEDS_STB();
    const Path model =
        scratch.write("wedge.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n");
    const Path sky =
        scratch.write("sky.hdr", "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 2\n\x80\x40\x20\x81\x20\x40\x80\x82");
    launch({scratch / "stone.png"});
    drop(model);
    drop(scratch / "stone.png", "slot-roughness");
    crop();
    growSmall();
    studio->openJobs.openLight(sky);
    document().editScene([](Scene& scene) {
        scene.view.camera = {{50, 10}, {0.1, 0, 0}, 1.3};
        scene.cutaway.depth = 0.4;
        scene.main().placement.turn = {10, 0, 30};
        scene.view.light.exposure = 0.5;
    });
    settle();
    const QImage saved = frame();
    const WorkState before = document().state();
    trigger("saveProjectAction", {inScratch("mine")});
    find<NumberSlider>("cut")->setValue(0.100);
    trigger("undoAction");
    trigger("saveProjectAction");
    EXPECT_TRUE(window->close());

    for (const Path& file : {model, sky, scratch / "stone.png"}) std::filesystem::remove(file);
    launch({});
    EXPECT_FALSE(find("recoveryBar")->isVisible());
    drop(scratch / "mine.solidtex");
    EXPECT_EQ(frame(), saved);
    EXPECT_EQ(document().settings(), before.settings);
    EXPECT_TRUE(*document().source().exemplar == *before.source.exemplar);
    EXPECT_EQ(window->windowTitle(), "mine.solidtex – Solidtex");
    find<NumberSlider>("cut")->setValue(0.100);
    answering({"^Save"}, [&] { EXPECT_TRUE(window->close()); });
    EXPECT_EQ(loadProject(scratch / "mine.solidtex").scene.cutaway.depth, 0.1);
}

TEST_F(KeptWork, AProjectHoldsThePicturesThatItsGraphReads) {
    launch({scratch.write("reader.xml",
                          "<texturegraph width='64' height='64'><block id='1' type='load file'><parameter name='path' "
                          "type='string' value='" +
                              (scratch / "stone.png").string() + "'/></block></texturegraph>")});
    ASSERT_TRUE(document().flat()) << message();
    const Image picture = document().flat()->colour;
    trigger("saveProjectAction", {inScratch("mine")});
    std::filesystem::remove(scratch / "stone.png");
    launch({scratch / "mine.solidtex"});
    EXPECT_EQ(document().flat()->colour, picture);
}

TEST_F(KeptWork, AProjectIsSavedThoughTheFilesOfItsSolidsAreGone) {
    launch({scratch / "stone.png"});
    find<QComboBox>("size")->setCurrentText("24");
    for (int i = 0; i < 3; ++i) clickAndSettle("another");
    trigger("saveProjectAction", {inScratch("three")});
    launch({scratch / "three.solidtex"});
    std::filesystem::remove(scratch / "three.solidtex");
    ASSERT_FALSE(document().history().results().at(0).material.voxels);
    trigger("saveProjectAsAction", {inScratch("again")});
    EXPECT_EQ(loadProject(scratch / "again.solidtex").results.size(), 3U);
    find<QListWidget>("results")->setCurrentRow(1);
    settle();
    EXPECT_EQ(document().settings().seed, 2U);

    studio->projectJobs.finishCopy();
    // Windows does not let the run's lock be removed, so all else goes first.
    std::error_code locked;
    for (const auto& entry : std::filesystem::directory_iterator(scratch / "data"))
        if (entry.is_directory()) std::filesystem::remove_all(entry.path());
    std::filesystem::remove_all(scratch / "data", locked);
    trigger("saveProjectAction");
    EXPECT_EQ(loadProject(scratch / "again.solidtex").results.size(), 2U);
    EXPECT_TRUE(mentions(message(), "A solid of stone is left out"));
}

TEST_F(KeptWork, WorkOnTheModelIsAskedAboutAndCopiedBeforeThereIsAProject) {
    launch({scratch / "ramp.vol"});
    drop(sample("jobs/mallet.obj"));
    const std::vector<std::function<void(Scene&)>> changes{
        [](Scene& scene) { scene.fracture.pieces = 2; },
        [](Scene& scene) {
            assignMaterial(scene, {Covers::Part, "handle"}, scene.main().material, "ramp");
        },
        [](Scene& scene) { scene.main().placement.turn.x = 30; }};
    for (const auto& change : changes) {
        EXPECT_TRUE(studio->projectJobs.unsavedWork().isEmpty());
        document().editScene(change);
        settle();
        answering({"Cancel"}, [&] { EXPECT_FALSE(window->close()); });
        trigger("undoAction");
    }
    trigger("redoAction");
    studio->projectJobs.finishCopy();
    launch({scratch / "ramp.vol"});
    EXPECT_EQ(studio->projectJobs.leftWork().at(0).summary, "your work on the model");
}

TEST_F(KeptWork, TheSolidOfTheUsersPhotoIsUnsavedButThatOfASampleIsNot) {
    launch({scratch / "ramp.vol"});
    find<QComboBox>("size")->setCurrentText("24");
    openFromLibrary("granite");
    document().editScene([](Scene& scene) { scene.cutaway.depth = scene.view.light.exposure = 0.5; });
    settle();
    EXPECT_TRUE(studio->projectJobs.unsavedWork().isEmpty());
    drop(scratch / "stone.png");
    EXPECT_EQ(studio->projectJobs.unsavedWork(), QStringList{"one solid"});
}

TEST_F(KeptWork, AProjectThatIsOnlyOpenedHasNothingToSave) {
    launch({scratch / "stone.png"});
    growSmall();
    clickAndSettle("another");
    document().adjust([](Adjustments& adjustments) { adjustments.colours.emplace_back().brightness = 1; });
    studio->solidJobs.setLive(false);
    crop();
    trigger("saveProjectAction", {inScratch("two")});
    // This solid shifts the numbers that the project's get.
    launch({scratch / "ramp.vol"});
    drop(scratch / "two.solidtex");
    EXPECT_TRUE(studio->projectJobs.unsavedWork().isEmpty());
    ASSERT_EQ(document().history().results().size(), 2U);
    EXPECT_TRUE(document().history().results()[0].stored.adjustments.changeNothing());
}

TEST_F(KeptWork, AProjectThatWasSavedElsewhereIsReplacedOnlyIfTheUserAgrees) {
    launch({scratch / "ramp.vol"});
    trigger("saveProjectAction", {inScratch("shared")});
    Project theirs = loadProject(scratch / "shared.solidtex");
    theirs.scene.fracture.seed = 9;
    saveProject(scratch / "shared.solidtex", theirs, monitor);
    const auto seedOnDisk = [&] { return loadProject(scratch / "shared.solidtex").scene.fracture.seed; };
    trigger("saveProjectAction", {"Cancel"});
    EXPECT_EQ(seedOnDisk(), 9U);
    trigger("saveProjectAction", {"Replace"});
    EXPECT_EQ(seedOnDisk(), 0U);
    trigger("saveProjectAction");
    saveProject(scratch / "shared.solidtex", theirs, monitor);
    trigger("saveProjectAction", {"Another Name", inScratch("mine")});
    EXPECT_EQ(seedOnDisk(), 9U);
    EXPECT_TRUE(exists(scratch / "mine.solidtex"));
}

TEST_F(KeptWork, UndoTakesBackEachKindOfChangeAndRedoBringsItAgain) {
    launch({scratch / "stone.png"});
    growSmall();
    const std::vector<std::function<void()>> changes{
        [&] { crop(); },
        [&] { drop(scratch / "stone.png", "slot-height"); },
        [&] { find<NumberSlider>("roughness")->setValue(0.1); },
        [&] { emit find<QComboBox>("lightSource")->activated(2); },
        [&] { emit find<QComboBox>("model")->activated(int(BuiltInShape::Sphere)); },
        [&] { openFromLibrary("marble"); },
        [&] { drop(scratch / "ramp.vol"); }};
    std::vector<std::pair<WorkState, Solid>> states{{document().state(), *document().shown().material.voxels}};
    for (const auto& change : changes) {
        change();
        settle();
        states.emplace_back(document().state(), *document().shown().material.voxels);
    }
    EXPECT_FALSE(document().source().exemplar);
    EXPECT_TRUE(find<QLabel>("photoName")->text().isEmpty());
    for (int i = int(changes.size()) - 1; i >= 0; --i) {
        trigger("undoAction");
        EXPECT_TRUE(sameWork(document().state(), states[i].first)) << i;
        EXPECT_TRUE(*document().shown().material.voxels == states[i].second) << i;
    }
    for (std::size_t i = 0; i < changes.size(); ++i) trigger("redoAction");
    EXPECT_TRUE(sameWork(document().state(), states.back().first));
    EXPECT_TRUE(*document().shown().material.voxels == states.back().second);
}

TEST_F(KeptWork, ADragGrowsADraftAndLettingGoTheChosenQualityUnlessLiveIsOff) {
    launch({scratch / "stone.png"});
    growSmall();
    const auto quality = [&] { return document().shownResult()->origin.value().settings.quality; };
    QWidget* photo = find("crop");
    const QPoint corner = photo->rect().center() + QPoint(300, 300);
    QTest::mousePress(photo, Qt::LeftButton, {}, photo->rect().center());
    QMouseEvent move(QEvent::MouseMove, corner, photo->mapToGlobal(corner), Qt::NoButton, Qt::LeftButton, {});
    QApplication::sendEvent(photo, &move);
    settle();
    EXPECT_EQ(quality(), Quality::Draft);
    QTest::mouseRelease(photo, Qt::LeftButton, {}, corner);
    settle();
    EXPECT_TRUE(*document().shown().material.voxels ==
                synthesizeSolid({pebbles(64, 64)}, document().settings(), monitor));
    EXPECT_EQ(find<QListWidget>("results")->item(1)->text(), "stone*");
    EXPECT_EQ(document().history().results().size(), 2U);
    click("live");
    const auto shown = document().shown().material.voxels;
    find<QAbstractButton>("evenLighting")->click();
    settle();
    EXPECT_EQ(document().shown().material.voxels, shown);
}

TEST_F(KeptWork, ASlotTakesAChannelInvertsShowsAloneAndClears) {
    Image packed(64, 64, 3);
    for (std::size_t i = 0; i < packed.pixels.size(); ++i)
        packed.pixels[i] = std::array<std::uint8_t, 3>{40, 90, 200}[i % 3];
    saveImage(scratch / "packed.png", packed);
    launch({scratch / "stone.png"});
    growSmall();
    drop(scratch / "packed.png", "slot-roughness");
    EXPECT_EQ(map("roughness").pixels[0], 90);
    chooseInSlot("slot-roughness", {"Channel", "Red"});
    EXPECT_EQ(map("roughness").pixels[0], 40);
    EXPECT_FALSE(find("bump")->isEnabled());
    chooseInSlot("slot-roughness", {"Invert"});
    chooseInSlot("slot-roughness", {"View Alone on the Model"});
    EXPECT_EQ(frame().pixelColor(frame().rect().center()), QColor(215, 215, 215));
    trigger("exportRecipeAction", {inScratch("again")});
    EXPECT_EQ(loadExemplar(loadRecipe(scratch / "again.json").files, monitor).maps.at("roughness"), map("roughness"));
    chooseInSlot("slot-roughness", {"Clear"});
    EXPECT_TRUE(document().shown().material.voxels->maps.empty() && document().view().soloMap.empty());
}

TEST_F(KeptWork, TheWheelPassesOverControlsAndShortcutsPassANumber) {
    launch({scratch / "stone.png"});
    const WorkState before = document().state();
    for (const char* name : {"quality", "scale", "repeat"}) {
        const QPointF place = find(name)->mapTo(window.get(), QPointF(8, 8));
        QWheelEvent wheel(place, window->mapToGlobal(place), {}, {0, 240}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(window->windowHandle(), &wheel);
    }
    EXPECT_TRUE(sameWork(document().state(), before));

    window->activateWindow();
    ASSERT_TRUE(QTest::qWaitForWindowActive(window.get(), 200'000));
    document().editScene([](Scene& scene) { scene.view.camera.zoom = 3; });
    find<QDoubleSpinBox>("repeat")->setValue(7);
    settle();
    find("repeat")->setFocus();
    QTest::keyClick(window->windowHandle(), 'f');
    QTest::keyClick(window->windowHandle(), Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(document().view().camera.zoom, 1);
    EXPECT_EQ(document().scene().main().placement.repeat, before.scene.main().placement.repeat);
}

TEST_F(KeptWork, WithBlendersHabitsTheMiddleButtonOrbits) {
    launch({scratch / "ramp.vol"});
    trigger("blenderAction");
    drag("viewport", Qt::MiddleButton, {300, 200}, {50, 0});
    EXPECT_EQ(document().view().camera.heading.turn, Camera().heading.turn - 20);
    EXPECT_EQ(document().view().camera.target, Vec3());
}

}  // namespace
}  // namespace solidtex::test
