#include <utility>

#include <QProcess>
#include <QStandardPaths>
#include <QTest>

#include "support/helpers.h"

namespace solidtex::test {
namespace {

/// The real program, with no X display and settings of its own.
class Starting : public testing::Test {
protected:
    Starting() {
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM", "XDG_SESSION_TYPE"})
            environment.remove(name);
        std::filesystem::permissions(scratch.folder(), std::filesystem::perms::owner_all);
        for (const char* name : {"XDG_RUNTIME_DIR", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME"})
            environment.insert(name, QString::fromStdString(scratch.folder().string()));
    }

    void start(QProcess& process, const QString& program, const QStringList& arguments) const {
        process.setProcessEnvironment(environment);
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.start(program, arguments);
    }

    std::pair<int, std::string> outcomeOf(const QStringList& arguments) const {
        QProcess window;
        start(window, SOLIDTEX_WINDOW_PROGRAM, arguments);
        window.waitForFinished();
        return {window.exitCode(), window.readAll().toStdString()};
    }

    Scratch scratch;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
};

#ifdef __linux__
TEST_F(Starting, TheVersionAndTheHelpNeedNoDisplayButAWindowDoes) {
    EXPECT_EQ(outcomeOf({"--version"}), std::pair(0, std::string("Solidtex " SOLIDTEX_VERSION "\n")));
    EXPECT_TRUE(mentions(outcomeOf({"--help"}).second, "[FILE]..."));
    const auto [status, text] = outcomeOf({});
    EXPECT_EQ(status, 1);
    EXPECT_TRUE(mentions(text, "there is no display"));
}

TEST_F(Starting, TheWindowIsDrawnOnWaylandAloneAndTellsTheAddonWhereTheCommandIs) {
    if (QStandardPaths::findExecutable("weston").isEmpty()) GTEST_SKIP() << "weston is not installed";
    QProcess compositor;
    start(compositor, "weston", {"--backend=headless-backend.so", "--shell=kiosk-shell.so", "--socket=screen"});
    ASSERT_TRUE(QTest::qWaitFor([&] { return exists(scratch / "screen"); }, 200'000));

    environment.insert("WAYLAND_DISPLAY", "screen");
    environment.insert("WAYLAND_DEBUG", "client");
    QProcess window;
    start(window, SOLIDTEX_WINDOW_PROGRAM, {});
    // The protocol's log tells when a window has been opened, and when it has then been given pixels.
    QByteArray log;
    const auto drawn = [&] {
        return log.contains("get_toplevel") && log.lastIndexOf(".damage") > log.indexOf("get_toplevel");
    };
    while (!drawn() && window.waitForReadyRead(60'000)) log += window.readAll();
    EXPECT_TRUE(drawn()) << log.right(1000).toStdString();
    const std::filesystem::path command = std::filesystem::path(SOLIDTEX_WINDOW_PROGRAM).replace_filename("solidtex");
    EXPECT_EQ(bytesIn(scratch / "solidtex/program"), canonical(command).string() + "\n");
    for (QProcess* process : {&window, &compositor}) {
        process->terminate();
        process->waitForFinished();
    }
}
#endif

}  // namespace
}  // namespace solidtex::test
