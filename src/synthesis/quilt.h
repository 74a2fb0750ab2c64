#pragma once

#include "coordinate_map.h"
#include "swatch.h"

namespace solidtex {

/// Efros and Freeman's image quilting, on a torus. A `pieceSide` of zero suits the pieces to the exemplar.
CoordinateMap quilt(const Swatch& swatch, int width, int height, int pieceSide, std::uint32_t seed, Monitor& monitor);

}  // namespace solidtex
