// What is carried when a solid is dragged from the strip or the library to a part.

#pragma once

#include <QCoreApplication>
#include <QMimeData>

namespace solidtex {

/// The ids of results mean nothing to another window, so each has a type of its own.
inline QString solidDragType() {
    return QString("application/x-solidtex-result-%1").arg(QCoreApplication::applicationPid());
}

/// The id of the result, or zero if something else is dragged.
inline int draggedResult(const QMimeData& content) {
    return content.data(solidDragType()).toInt();
}

/// It carries the path of a file.
constexpr const char* libraryDragType = "application/x-solidtex-material";

inline bool carriesSolid(const QMimeData& content) {
    return draggedResult(content) != 0 || content.hasFormat(libraryDragType);
}

}  // namespace solidtex
