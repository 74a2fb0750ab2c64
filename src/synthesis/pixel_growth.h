#pragma once

#include "coordinate_map.h"
#include "swatch.h"

namespace solidtex {

/// Efros and Leung's growth of a texture one pixel at a time, on a torus. Each pixel is matched by the known part of a
/// window around it, whose side is odd.
CoordinateMap growByPixel(const Swatch& swatch, int width, int height, int window, std::uint32_t seed,
                          Monitor& monitor);

}  // namespace solidtex
