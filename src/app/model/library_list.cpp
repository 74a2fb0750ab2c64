#include "app/model/library_list.h"

#include <QDir>
#include <QIcon>
#include <QPainter>

#include "app/jobs/graph_jobs.h"
#include "app/jobs/library_jobs.h"
#include "app/jobs/open_jobs.h"
#include "app/qt_paths.h"
#include "app/widgets/solid_drag.h"
#include "core/resample.h"
#include "io/image/image_file.h"
#include "io/qt/qt_image.h"
#include "io/volume/material_file.h"

namespace solidtex {
namespace {

/// Throws Error.
QImage pictureOfEntry(Shelf shelf, const Path& file) {
    constexpr int side = LibraryList::pictureSide;
    if (shelf == Shelf::Presets) return galleryPictureOf(file, side);
    if (shelf == Shelf::Mine) return toQImage(readFile(file, readMaterialPicture));
    const Image photo = loadImage(file);
    const double corner = std::min(photo.width, photo.height) / 2.0;
    return toQImage(resized(photo, {0, 0, corner, corner}, 2 * side, 2 * side));
}

QPixmap blankTile(const QString& text) {
    QPixmap tile(LibraryList::pictureSide, LibraryList::pictureSide);
    tile.fill(QColor(128, 128, 128, 50));
    QPainter painter(&tile);
    painter.setPen(QColor(230, 90, 70));
    painter.drawText(tile.rect(), Qt::AlignCenter, text);
    return tile;
}

}  // namespace

LibraryList::LibraryList(QObject* parent) : QAbstractListModel(parent) {
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, this, &LibraryList::refresh);
    refresh();
}

void LibraryList::refresh() {
    std::vector<Entry> entries;
    for (const Path& photo : samplePhotos()) entries.push_back({Shelf::Samples, photo});
    for (const Path& preset : samplePresets()) entries.push_back({Shelf::Presets, preset});
    const QDir folder(toQString(LibraryJobs::folder()));
    if (folder.exists() && !watcher_.directories().contains(folder.path())) watcher_.addPath(folder.path());
    for (const QFileInfo& file : folder.entryInfoList({"*.solid"}, QDir::Files, QDir::Name | QDir::IgnoreCase))
        entries.push_back({Shelf::Mine, toPath(file.filePath()), file.lastModified()});
    if (entries != entries_) list(std::move(entries));
}

void LibraryList::show(Shelf shelf, const QString& search) {
    shelf_ = shelf;
    search_ = search.trimmed();
    list(entries_);
}

void LibraryList::list(std::vector<Entry> entries) {
    beginResetModel();
    entries_ = std::move(entries);
    listed_.clear();
    for (std::size_t i = 0; i < entries_.size(); ++i)
        if (search_.isEmpty() ? entries_[i].shelf == shelf_
                              : toQString(entries_[i].file.stem()).contains(search_, Qt::CaseInsensitive))
            listed_.push_back(i);
    endResetModel();
}

const LibraryList::Look& LibraryList::lookOf(const Entry& entry) const {
    if (const auto known = looks_.find(entry.file); known != looks_.end() && known->second.changed == entry.changed)
        return known->second;
    runner_.enqueue({}, [this, entry](Monitor&) {
        QImage picture;
        QString fault;
        try {
            picture = pictureOfEntry(entry.shelf, entry.file)
                          .scaled(2 * pictureSide, 2 * pictureSide, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
        } catch (const Error& error) {
            fault = QString::fromUtf8(error.what());
        }
        return [this, entry, picture, fault] {
            looks_[entry.file] = {entry.changed,
                                  fault.isEmpty() ? QPixmap::fromImage(picture) : blankTile(tr("Damaged")), fault};
            if (!listed_.empty())
                emit const_cast<LibraryList*>(this)->dataChanged(index(0), index(rowCount({}) - 1),
                                                                 {Qt::DecorationRole});
        };
    });
    return looks_[entry.file] = {entry.changed, blankTile({})};
}

QVariant LibraryList::data(const QModelIndex& index, int role) const {
    const Entry& entry = entries_[listed_.at(index.row())];
    const QString name = toQString(entry.file.stem());
    if (role == Qt::DisplayRole) return name;
    if (role == Qt::ToolTipRole) return plainTooltip(lookOf(entry).fault.isEmpty() ? name : lookOf(entry).fault);
    if (role != Qt::DecorationRole) return {};
    QIcon icon(lookOf(entry).picture);
    icon.addPixmap(lookOf(entry).picture, QIcon::Selected);
    return icon;
}

QStringList LibraryList::mimeTypes() const {
    return {libraryDragType};
}

QMimeData* LibraryList::mimeData(const QModelIndexList& indexes) const {
    auto* content = new QMimeData;
    content->setData(libraryDragType, toQString(fileAt(indexes.at(0))).toUtf8());
    return content;
}

}  // namespace solidtex
