#pragma once

#include <QMenu>

#include "opening.h"

namespace solidtex {

/// Keeps a menu filled with the files that were opened last, in this run or before.
void trackRecentFiles(QMenu* menu, Opening& opening);

}  // namespace solidtex
