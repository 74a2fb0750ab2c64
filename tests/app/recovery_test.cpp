// The real program, driven from outside and really killed.

#include <QProcess>
#include <QProcessEnvironment>
#include <QStandardPaths>
#include <QTest>

#include "io/image/image_file.h"
#include "io/project/work_copies.h"
#include "support/helpers.h"
#include "support/own_display.h"
#include "support/specimens.h"

#ifdef __linux__

namespace solidtex::test {
namespace {

/// Each test has a display of its own, so that its keys reach no other test's window.
class Recovery : public testing::Test {
protected:
    void SetUp() override {
        for (const char* tool : {"Xvfb", "xdotool"})
            if (QStandardPaths::findExecutable(tool).isEmpty()) GTEST_SKIP() << tool << " is not installed";
        environment_.insert("DISPLAY", display_.name());
        // Without OpenGL the window starts several times as fast.
        environment_.insert("QT_XCB_GL_INTEGRATION", "none");
        environment_.insert("QT_QPA_PLATFORM", "xcb");
        for (const char* name : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME"})
            environment_.insert(name, QString::fromStdString(scratch.folder().string()));
        // With Live off, only the keys make solids.
        std::filesystem::create_directory(scratch / "Solidtex");
        scratch.write("Solidtex/Solidtex.conf", "[General]\nlive=false\n");
        saveImage(scratch / "stone.png", pebbles(64, 64));
        scratch.write("small.json", R"({"solidtex-recipe": 1, "exemplar": "stone.png", "size": 32})");
    }

    void TearDown() override {
        for (QProcess* process : {&first, &second}) {
            process->terminate();
            process->waitForFinished();
        }
    }

    std::string xdotool(const QStringList& arguments) const {
        QProcess tool;
        tool.setProcessEnvironment(environment_);
        tool.start("xdotool", arguments);
        tool.waitForFinished();
        return tool.readAll().trimmed().toStdString();
    }

    /// Another process has no signal to wait for, so this asks until the answer is yes.
    static bool eventually(const std::function<bool()>& condition) { return QTest::qWaitFor(condition, 200'000); }

    /// Waits for a window of that run whose title matches, and types into it.
    void type(const QProcess& run, const char* title, const QStringList& keys = {}) const {
        std::string window;
        ASSERT_TRUE(eventually([&] {
            window = xdotool(
                {"search", "--all", "--onlyvisible", "--pid", QString::number(run.processId()), "--name", title});
            return !window.empty();
        })) << title;
        xdotool({"windowfocus", "--sync", window.c_str()});
        if (!keys.empty()) xdotool(QStringList{"key", "--delay", "60"} + keys);
    }

    void start(QProcess& run, const QString& shellFirst = "true") const {
        run.setProcessEnvironment(environment_);
        run.start("sh", {"-c", shellFirst + R"(; exec "$0" "$1")", SOLIDTEX_WINDOW_PROGRAM,
                         (scratch / "small.json").c_str()});
        type(run, "^stone");
    }

    void nameTheProject(const QProcess& run) const {
        type(run, "^Save the project", {"ctrl+a"});
        xdotool({"type", (scratch / "mine.solidtex").c_str()});
        xdotool({"key", "Return"});
    }

    static void kill(QProcess& run) {
        run.kill();
        run.waitForFinished();
    }

    /// How many solids each copy on the disk has, from the fewest.
    std::vector<std::size_t> solidsInCopies() const {
        std::vector<std::size_t> counts;
        try {
            for (const auto& entry : std::filesystem::directory_iterator(home))
                if (exists(entry.path() / "work.solidtex"))
                    counts.push_back(loadProject(entry.path() / "work.solidtex").results.size());
        } catch (const std::exception&) {
            return {0};
        }
        std::ranges::sort(counts);
        return counts;
    }

    bool copiesBecome(const std::vector<std::size_t>& counts) const {
        return eventually([&] { return solidsInCopies() == counts; });
    }

    void growThree(const QProcess& run) const {
        for (std::size_t count = 1; count <= 3; ++count) {
            type(run, "^stone", {another});
            ASSERT_TRUE(copiesBecome({count}));
        }
    }

    static constexpr const char* another = "ctrl+shift+g";
    static constexpr const char* bringBack = "alt+b";

    Scratch scratch;
    Path home = scratch / "Solidtex/Solidtex";
    QProcess first;
    QProcess second;

private:
    OwnDisplay display_;
    QProcessEnvironment environment_ = QProcessEnvironment::systemEnvironment();
};

TEST_F(Recovery, WorkThatIsBroughtBackSurvivesASecondKill) {
    start(first);
    growThree(first);
    kill(first);
    const Path left = WorkCopies(home).left().at(0).file;
    start(first);
    type(first, "^stone", {bringBack});
    ASSERT_TRUE(eventually([&] { return !exists(left); }));
    kill(first);
    EXPECT_EQ(solidsInCopies(), std::vector<std::size_t>{3});
    EXPECT_EQ(WorkCopies(home).left().at(0).summary, "3 solids");
}

TEST_F(Recovery, WorkThatIsPutOffOutlivesAnotherRunAndGoesOnlyWhenItIsDiscarded) {
    start(first);
    growThree(first);
    kill(first);
    start(first);
    type(first, "^stone", {"alt+n", another});
    ASSERT_TRUE(copiesBecome({1, 3}));
    type(first, "^stone", {"ctrl+q"});
    type(first, "^Quit", {"alt+d"});
    ASSERT_TRUE(first.waitForFinished());
    EXPECT_EQ(solidsInCopies(), std::vector<std::size_t>{3});
    start(first);
    type(first, "^stone", {"alt+d"});
    type(first, "^Discard", {"alt+d"});
    EXPECT_TRUE(copiesBecome({}));
}

TEST_F(Recovery, TwoWindowsKeepTwoCopiesAndNeitherIsOfferedWhileItRuns) {
    start(first);
    growThree(first);
    start(second);
    type(second, "^stone", {bringBack, another});
    ASSERT_TRUE(copiesBecome({1, 3}));
    EXPECT_TRUE(WorkCopies(home).left().empty());
    kill(second);
    EXPECT_EQ(WorkCopies(home).left().at(0).summary, "one solid");
}

TEST_F(Recovery, NothingIsLeftAfterASaveAndAQuit) {
    start(first);
    growThree(first);
    type(first, "^stone", {"ctrl+s"});
    nameTheProject(first);
    ASSERT_TRUE(copiesBecome({}));
    type(first, "^mine", {"ctrl+q"});
    ASSERT_TRUE(first.waitForFinished());
    EXPECT_TRUE(is_empty(home));
    EXPECT_EQ(loadProject(scratch / "mine.solidtex").results.size(), 3U);
}

TEST_F(Recovery, ALimitOnFileSizesEndsNothingAndLeavesNothingBehind) {
    start(first, "ulimit -f 16");
    type(first, "^stone", {another});
    type(first, R"(^stone\*)", {"ctrl+s"});
    nameTheProject(first);
    // Quitting waits for the save, and gives up if that fails meanwhile.
    ASSERT_TRUE(eventually([&] {
        type(first, "^stone", {"ctrl+q"});
        return !xdotool({"search", "--onlyvisible", "--name", "^Quit"}).empty();
    }));
    type(first, "^Quit", {"alt+d"});
    ASSERT_TRUE(first.waitForFinished());
    EXPECT_EQ(first.exitStatus(), QProcess::NormalExit);
    for (const auto& entry : std::filesystem::recursive_directory_iterator(scratch.folder()))
        EXPECT_TRUE(entry.path().extension() != ".part" && entry.path().extension() != ".solidtex") << entry;
}

}  // namespace
}  // namespace solidtex::test

#endif
