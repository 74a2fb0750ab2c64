#pragma once

#include <QAbstractListModel>
#include <QDateTime>
#include <QFileSystemWatcher>
#include <QPixmap>
#include <QTimer>

#include "app/jobs/job_runner.h"
#include "io/file/paths.h"

namespace solidtex {

enum class Shelf { Samples, Presets, Mine };

/// The materials of one shelf, or those of all shelves that match a search. A picture is read only once it is asked
/// for.
class LibraryList : public QAbstractListModel {
public:
    static constexpr int pictureSide = 88;

    explicit LibraryList(QObject* parent);

    void show(Shelf shelf, const QString& search);

    /// Looks at the user's folder again. It is also watched.
    void refresh();

    const Path& fileAt(const QModelIndex& index) const { return entries_[listed_.at(index.row())].file; }
    bool busy() const { return runner_.busy(); }

    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : int(listed_.size()); }
    QVariant data(const QModelIndex& index, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractListModel::flags(index) | Qt::ItemIsDragEnabled;
    }
    QStringList mimeTypes() const override;
    QMimeData* mimeData(const QModelIndexList& indexes) const override;

private:
    struct Entry {
        Shelf shelf;
        Path file;
        QDateTime changed = {};

        bool operator==(const Entry&) const = default;
    };

    /// What has been read of a file.
    struct Look {
        QDateTime changed;
        QPixmap picture = {};
        QString fault = {};
    };

    void list(std::vector<Entry> entries);
    const Look& lookOf(const Entry& entry) const;

    std::vector<Entry> entries_;
    std::vector<std::size_t> listed_;
    Shelf shelf_ = Shelf::Samples;
    QString search_;
    QFileSystemWatcher watcher_;
    mutable std::map<Path, Look> looks_;
    mutable JobRunner runner_;
};

}  // namespace solidtex
