#pragma once

#include <QWidget>

#include "app/model/document.h"

namespace solidtex {

/// Opens a window with two results side by side, on the document's model and under one camera. Both must be in memory.
void compareSolids(const Document& document, const HistoryEntry& left, const HistoryEntry& right, QWidget* parent);

}  // namespace solidtex
