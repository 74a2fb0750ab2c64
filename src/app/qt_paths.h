#pragma once

#include <QString>

#include "io/file/paths.h"

namespace solidtex {

inline QString toQString(const Path& path) {
    return QString::fromStdString(toText(path));
}

inline Path toPath(const QString& text) {
    return toPath(text.toStdString());
}

/// A tooltip guesses whether its text is HTML. This makes sure that a file's name is shown as it is.
inline QString plainTooltip(const QString& text) {
    return "<p style='white-space:pre-wrap'>" + text.toHtmlEscaped() + "</p>";
}

/// A menu or a button takes an & for the mark of a shortcut. This makes sure that a name is shown as it is.
inline QString plainLabel(QString text) {
    return text.replace('&', "&&");
}

}  // namespace solidtex
