#pragma once

#ifndef _WIN32
#include <sys/resource.h>
#endif

#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>

#include "io/image/image_file.h"
#include "io/volume/solid_file.h"
#include "support/helpers.h"
#include "support/specimens.h"

namespace solidtex::test {

struct Outcome {
    int status;
    std::string out;
    std::string err;
};

/// Runs the real program in a folder that has stone.png and ramp.vol.
class CommandLine : public testing::Test {
protected:
    CommandLine() {
        Monitor monitor;
        saveImage(scratch / "stone.png", pebbles(48, 48));
        saveSolid(scratch / "ramp.vol", {rampVolume(16), {{"roughness", noiseVolume(16, 1, 1)}}}, monitor);
        process.setWorkingDirectory(QString::fromStdString(scratch.folder().string()));
    }

    void start(const QString& arguments, const QString& program = SOLIDTEX_PROGRAM) {
        process.start(program, QProcess::splitCommand(arguments), QIODevice::ReadWrite | QIODevice::Text);
    }

    Outcome finish() {
        EXPECT_TRUE(process.waitForFinished(200'000)) << process.errorString().toStdString();
        return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
                process.readAllStandardOutput().toStdString(), process.readAllStandardError().toStdString()};
    }

    Outcome run(const QString& arguments, const QString& program = SOLIDTEX_PROGRAM) {
        start(arguments, program);
        return finish();
    }

    void succeed(const QString& arguments) {
        const Outcome outcome = run(arguments);
        EXPECT_EQ(outcome.status, 0) << outcome.err;
    }

    QJsonObject info(const QString& file) {
        return QJsonDocument::fromJson(QByteArray::fromStdString(run("info --json " + file).out)).object();
    }

    /// The command fails with one line, and leaves no new file.
    void expectRefusal(const QString& arguments, int status, const std::string& cause) {
        const auto files = scratch.fileCount();
        const Outcome outcome = run(arguments);
        EXPECT_EQ(outcome.status, status) << arguments.toStdString();
        EXPECT_TRUE(mentions(outcome.err, cause));
        EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << outcome.err;
        EXPECT_EQ(scratch.fileCount(), files);
    }

#ifndef _WIN32
    void limit(int resource, rlim_t value) {
        process.setChildProcessModifier([=] {
            const rlimit cap{value, value};
            setrlimit(resource, &cap);
        });
    }
#endif

    Scratch scratch;
    QProcess process;
};

}  // namespace solidtex::test
