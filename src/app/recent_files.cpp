#include "recent_files.h"

#include <QFileInfo>
#include <QSettings>

#include "qt_paths.h"

namespace solidtex {
namespace {

// Each entry is a letter for the way to open it, and then the path.
constexpr QChar asSolidMark = u's';
constexpr QChar asItIsMark = u'f';

void fillMenu(QMenu* menu, Opening& opening) {
    menu->clear();
    for (const QString& entry : QSettings().value("recent").toStringList())
        menu->addAction(entry.mid(1).replace('&', "&&"), &opening, [&opening, entry] {
            if (entry.startsWith(asSolidMark))
                opening.openSolid(toPath(entry.mid(1)));
            else
                opening.open(toPath(entry.mid(1)));
        });
    menu->setEnabled(!menu->isEmpty());
}

}  // namespace

void trackRecentFiles(QMenu* menu, Opening& opening, const Saving& saving) {
    fillMenu(menu, opening);
    const auto remember = [menu, &opening](const QString& path, bool asSolid) {
        const std::vector<Path> samples = sampleFiles(QFileInfo(path).suffix());
        if (std::ranges::find(samples, toPath(path)) != samples.end()) return;
        constexpr int mostFiles = 10;
        QStringList entries = QSettings().value("recent").toStringList();
        entries.removeIf([&](const QString& entry) { return entry.mid(1) == path; });
        entries.prepend((asSolid ? asSolidMark : asItIsMark) + path);
        QSettings().setValue("recent", entries.mid(0, mostFiles));
        fillMenu(menu, opening);
    };
    QObject::connect(&opening, &Opening::opened, menu, remember);
    QObject::connect(&saving, &Saving::saved, menu, remember);
}

}  // namespace solidtex
