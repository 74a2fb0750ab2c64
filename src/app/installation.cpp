#include "app/installation.h"

#include <QApplication>
#include <QCoreApplication>
#include <QFileInfo>
#include <QFont>
#include <QFontDatabase>
#include <QFontMetrics>
#include <QIODevice>
#include <QSaveFile>
#include <QStandardPaths>

#include "app/qt_paths.h"
#include "io/file/json.h"

namespace solidtex {

QDir samplesFolder() {
    return QDir::cleanPath(QCoreApplication::applicationDirPath() + "/" SOLIDTEX_DATA_FROM_PROGRAM "/solidtex/samples");
}

QDir manualFolder() {
    return QDir::cleanPath(samplesFolder().filePath("../../doc/solidtex"));
}

FinishChange startingFinishOf(const Path& file) {
    QFile list(samplesFolder().filePath("finishes.json"));
    if (file.empty() || QDir(toQString(file.parent_path())) != samplesFolder() || !list.open(QIODevice::ReadOnly))
        return {};
    const Json all = parseJson(list.readAll().toStdString());
    if (!all.contains(toText(file.filename()))) return {};
    JsonFields fields(all[toText(file.filename())]);
    return {.named = fields.choice("finish", finishNames, NamedFinish::Natural),
            .translucency = fields.number("translucency", 0)};
}

void useOwnFontIfThereIsNone() {
    // Qt lists names such as Sans Serif even when no font stands behind them.
    if (QFontMetrics(QApplication::font()).inFont('A')) return;
    for (const QFileInfo& file : QDir(samplesFolder().filePath("../fonts")).entryInfoList(QDir::Files))
        for (const QString& family :
             QFontDatabase::applicationFontFamilies(QFontDatabase::addApplicationFont(file.filePath())))
            QApplication::setFont(QFont(family, QApplication::font().pointSize()));
}

void tellAddonWhereTheCommandIs() {
    const QString command = QStandardPaths::findExecutable("solidtex", {QCoreApplication::applicationDirPath()});
    const QDir folder(QStandardPaths::writableLocation(QStandardPaths::GenericConfigLocation) + "/solidtex");
    QSaveFile file(folder.filePath("program"));
    // If this fails, the add-on asks for the path in its preferences.
    if (command.isEmpty() || !folder.mkpath(".") || !file.open(QIODevice::WriteOnly)) return;
    file.write(command.toUtf8() + '\n');
    file.commit();
}

}  // namespace solidtex
