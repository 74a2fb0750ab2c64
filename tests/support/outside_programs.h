#pragma once

#include <gtest/gtest.h>
#include <QProcess>
#include <QProcessEnvironment>

#include "io/file/paths.h"

namespace solidtex::test {

/// All that a program prints. It must be there, and succeed.
inline std::string outputOf(const QString& program, const QStringList& arguments, const Path& folder) {
    QProcess process;
    process.setProcessChannelMode(QProcess::MergedChannels);
    process.setWorkingDirectory(QString::fromStdString(toText(folder)));
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("XDG_DATA_HOME", process.workingDirectory());
    process.setProcessEnvironment(environment);
    process.start(program, arguments);
    const bool finished = process.waitForFinished(120'000);
    std::string output = process.readAll().toStdString();
    EXPECT_TRUE(finished && process.exitCode() == 0) << program.toStdString() << ": " << output;
    return output;
}

}  // namespace solidtex::test
