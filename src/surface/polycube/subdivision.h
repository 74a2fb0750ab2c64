#pragma once

#include "surface/polycube/shell.h"

namespace solidtex {

/// Halves every edge until it is shorter than about half a cell. That depends on the edge alone, so the facets on its
/// two sides agree.
void subdivide(Shell& shell, const Monitor& monitor);

}  // namespace solidtex
