// What someone needs who has only the download.

#include <QLabel>
#include <QMenu>
#include <QSettings>
#include <QTextBlock>
#include <QTextBrowser>

#include "app/installation.h"
#include "app/qt_paths.h"
#include "support/window_test.h"

namespace solidtex::test {
namespace {

class Newcomer : public WindowTest {};

TEST_F(Newcomer, TheManualOpensAtTheJobsAndItsLinksLeadToTheirHeadings) {
    launch({scratch / "ramp.vol"});
    trigger("manualAction");
    auto* pages = find<QTextBrowser>("manualPages");
    EXPECT_TRUE(pages->toPlainText().startsWith("Jobs"));
    EXPECT_FALSE(pages->loadResource(QTextDocument::ImageResource, QUrl("images/statue.jpg")).isNull());

    emit pages->anchorClicked(QUrl("structures.md#wood"));
    EXPECT_EQ(pages->cursorForPosition({40, 10}).block().text(), "Wood");
    emit pages->anchorClicked(QUrl("../examples/grow/grow.cpp"));
    EXPECT_EQ(pages->source().fileName(), "structures.md");
    pages->backward();
    EXPECT_EQ(pages->source().fileName(), "jobs.md");
}

TEST_F(Newcomer, TheFilesOfTheJobsAreInTheMenu) {
    launch({scratch / "ramp.vol"});
    for (QAction* action : find<QMenu>("jobFilesMenu")->actions())
        if (action->text() == "beam.obj") action->trigger();
    settle();
    EXPECT_EQ(document().model().title, "beam.obj");
}

TEST_F(Newcomer, OpeningASampleDoesNotLeadLaterFilesIntoTheInstallation) {
    launch({scratch / "ramp.vol"});
    trigger("openPhotoAction", {inScratch("stone.png")});
    trigger("openModelAction", {samplesFolder().filePath("jobs/beam.obj")});
    EXPECT_EQ(document().model().title, "beam.obj");
    EXPECT_EQ(toPath(QSettings().value("folders/last").toString()), scratch.folder());
}

TEST_F(Newcomer, ARecentFileIsListedOnceHoweverItIsSpelt) {
    launch({scratch / "ramp.vol"});
    for (const QString& path : {inScratch("ramp.vol"), toQString(scratch.folder()) + "//ramp.vol"})
        emit studio->openJobs.opened(path, false);
    EXPECT_EQ(find<QMenu>("recentMenu")->actions().size(), 1);
}

TEST_F(Newcomer, WhatIsSaidOfASolidStaysWhileTheModelBreaksAnew) {
    launch({scratch / "ramp.vol"});
    document().editScene([](Scene& scene) { scene.fracture.pieces = 3; });
    settle();
    studio->solidJobs.setLive(true);
    drop(sample("bricks.jpg"));
    settle();
    EXPECT_TRUE(mentions(find<QLabel>("notes")->toolTip().toStdString(), "rick"));
}

}  // namespace
}  // namespace solidtex::test
