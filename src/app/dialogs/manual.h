#pragma once

#include <QWidget>

namespace solidtex {

/// Shows the manual in a window of its own, or brings that to the front. Its pages are Markdown, for which many
/// computers have no reader.
void showManual(QWidget* parent);

}  // namespace solidtex
