#pragma once

#include <QMenu>

#include "opening.h"
#include "saving.h"

namespace solidtex {

/// Keeps a menu filled with the files that were opened or saved last, in this run or before.
void trackRecentFiles(QMenu* menu, Opening& opening, const Saving& saving);

}  // namespace solidtex
