#include "app/recent_files.h"

#include <QDir>
#include <QSettings>

#include "app/qt_paths.h"

namespace solidtex {
namespace {

// Each entry is a letter for the way to open it, and then the path.
constexpr QChar asSolidMark = u's';
constexpr QChar asItIsMark = u'f';

void fillMenu(QMenu* menu, OpenJobs& openJobs) {
    menu->clear();
    for (const QString& entry : QSettings().value("recent").toStringList())
        menu->addAction(plainLabel(entry.mid(1)), &openJobs, [&openJobs, entry] {
            if (entry.startsWith(asSolidMark))
                openJobs.openSolid(toPath(entry.mid(1)));
            else
                openJobs.open(toPath(entry.mid(1)));
        });
    menu->setEnabled(!menu->isEmpty());
}

}  // namespace

void trackRecentFiles(QMenu* menu, OpenJobs& openJobs, const SaveJobs& saveJobs, const ProjectJobs& projectJobs) {
    fillMenu(menu, openJobs);
    const auto remember = [menu, &openJobs](const QString& path, bool asSolid) {
        if (std::ranges::count(samplePhotos(), toPath(path)) + std::ranges::count(samplePresets(), toPath(path)) > 0)
            return;
        constexpr int mostFiles = 10;
        QStringList entries = QSettings().value("recent").toStringList();
        // On Windows, one path can be spelt with either kind of slash.
        entries.removeIf([&](const QString& entry) { return toPath(entry.mid(1)) == toPath(path); });
        entries.prepend((asSolid ? asSolidMark : asItIsMark) + QDir::toNativeSeparators(path));
        QSettings().setValue("recent", entries.mid(0, mostFiles));
        fillMenu(menu, openJobs);
    };
    QObject::connect(&openJobs, &OpenJobs::opened, menu, remember);
    QObject::connect(&saveJobs, &SaveJobs::saved, menu, remember);
    QObject::connect(&projectJobs, &ProjectJobs::used, menu,
                     [remember](const QString& path) { remember(path, false); });
}

}  // namespace solidtex
