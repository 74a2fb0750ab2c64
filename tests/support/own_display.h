#pragma once

#include <QProcess>
#include <QStandardPaths>

namespace solidtex::test {

/// An X server for one test. On a shared one, the windows of tests that run side by side take the keyboard from each
/// other.
class OwnDisplay {
public:
    OwnDisplay() {
        if (QStandardPaths::findExecutable("Xvfb").isEmpty()) return;
        server_.start("Xvfb", {"-displayfd", "1", "-noreset", "-screen", "0", "1600x1000x24"});
        // The number and its line end may arrive apart.
        while (!server_.canReadLine() && server_.waitForReadyRead(200'000)) continue;
        if (server_.canReadLine()) name_ = ":" + server_.readLine().trimmed();
    }

    OwnDisplay(const OwnDisplay&) = delete;
    OwnDisplay& operator=(const OwnDisplay&) = delete;

    ~OwnDisplay() {
        server_.terminate();
        server_.waitForFinished();
    }

    /// For DISPLAY. Empty if Xvfb is not installed.
    const QByteArray& name() const { return name_; }

private:
    QProcess server_;
    QByteArray name_;
};

}  // namespace solidtex::test
