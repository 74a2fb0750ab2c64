#include <QAction>
#include <QLineEdit>
#include <QMenu>
#include <QSlider>

#include "app/graph/graph_canvas.h"
#include "app/graph/graph_layout.h"
#include "io/graph/graph_file.h"
#include "support/window_test.h"

namespace solidtex::test {
namespace {

class Editor : public WindowTest {
protected:
    const Graph& graph() { return document().graph().graph(); }
    QPoint onScreen(QPointF place) { return find<GraphCanvas>("canvas")->toWidget(place).toPoint(); }

    void press(Qt::Key key, Qt::KeyboardModifier modifier = Qt::ControlModifier) {
        window->activateWindow();
        ASSERT_TRUE(QTest::qWaitForWindowActive(window.get(), 200'000));
        QTest::keyClick(find("canvas"), key, modifier);
        settle();
    }

    void wire(const std::string& from, const std::string& to, int slot) {
        const QPoint start = onScreen(outletOf(*graph().find(from)));
        drag("canvas", Qt::LeftButton, start, onScreen(socketOf(*graph().find(to), slot)) - start);
        settle();
    }
};

TEST_F(Editor, APresetFollowsItsSlidersInOnePlaceOfTheHistory) {
    launch({scratch / "ramp.vol"});
    openFromLibrary("oak");
    settle();
    const Solid before = *document().shown().material.voxels;
    find("Rings")->findChild<QSlider*>()->setValue(0);
    settle();
    EXPECT_FALSE(*document().shown().material.voxels == before);
    EXPECT_EQ(document().history().results().size(), 2U);
    trigger("revertGraphAction");
    EXPECT_TRUE(*document().shown().material.voxels == before);
    EXPECT_TRUE(window->close());
}

TEST_F(Editor, BlocksAreAddedWiredEditedCopiedUndoneAndSaved) {
    launch({scratch / "ramp.vol"});
    trigger("newGraphAction");
    const Graph start = graph();
    const std::uint8_t red = document().shown().material.voxels->colour.voxels[0];
    QTest::keyClicks(find("search"), "inver\r");
    const std::string invert = graph().blocks.back().id;
    settle();
    EXPECT_TRUE(studio->graphJobs.previews().at(invert).error.contains("drag a wire"));
    EXPECT_EQ(studio->graphJobs.previews().at(invert).fault, "nothing is wired to it");
    wire("3", invert, 0);
    wire(invert, "4", 0);
    EXPECT_EQ(document().shown().material.voxels->colour.voxels[0], 255 - red);
    EXPECT_FALSE(studio->graphJobs.previews().at(invert).picture.isNull());
    wire(invert, "3", 0);
    EXPECT_TRUE(mentions(message(), "cycle"));

    QTest::mouseClick(find("canvas"), Qt::LeftButton, {}, onScreen(boxOf(*graph().find("2")).center()));
    QApplication::processEvents();
    QTest::mouseClick(find("ramp"), Qt::LeftButton, {}, {find("ramp")->width() / 3, 9});
    EXPECT_EQ(parseRamp(graph().find("2")->settings.at(0).value).size(), 4U);
    press(Qt::Key_A);
    press(Qt::Key_C);
    press(Qt::Key_V);
    EXPECT_EQ(graph().upstreamOf(graph().blocks.back().id).size(), 4U);
    EXPECT_EQ(graph().blocks.size(), 10U);
    press(Qt::Key_Delete, Qt::NoModifier);
    EXPECT_EQ(graph().blocks.size(), 5U);

    answering({"Cancel"}, [&] { EXPECT_FALSE(window->close()); });
    trigger("saveAction", {inScratch("mine.xml")});
    EXPECT_FALSE(document().graph().current().unsaved);
    EXPECT_EQ(loadGraph(scratch / "mine.xml").blocks.size(), 5U);
    for (int i = 0; i < 6; ++i) press(Qt::Key_Z);
    EXPECT_TRUE(graph() == start);
    press(Qt::Key_Y);
    EXPECT_EQ(graph().blocks.size(), 5U);
}

TEST_F(Editor, ShowsTheLiveModelAndAddsABlockOnARightClick) {
    launch({scratch / "ramp.vol"});
    trigger("newGraphAction");
    EXPECT_TRUE(find("viewport")->isVisible() && find("canvas")->isVisible());
    QTest::mouseClick(find("canvas"), Qt::RightButton, {}, {40, 30});
    auto* menu = find("canvas")->findChild<QMenu*>();
    QAction* first = menu->actions().back()->menu()->actions().front();
    first->trigger();
    EXPECT_EQ(graph().blocks.back().type, first->text().toStdString());
    menu->close();
    click("leaveEditor");
    settle();
    EXPECT_GT(find("viewport")->width(), 600);
}

TEST_F(Editor, AFlatResultBecomesThePhotoInOneClick) {
    launch({scratch.write("flat.xml",
                          "<texturegraph width='48' height='32'><block id='1' type='substrate'/></texturegraph>")});
    const Image picture = document().flat()->colour;
    trigger("editorAction");
    click("sendResult");
    settle();
    EXPECT_EQ(document().source().exemplar->colour, picture);
    EXPECT_TRUE(find("structureAuto")->isVisible());
}

}  // namespace
}  // namespace solidtex::test
