#pragma once

#include "geometry/convex_hull.h"
#include "geometry/cut/body.h"

namespace solidtex {

/// Convex hulls that together follow the bodies: one for a compact piece, and up to `most` for a hollow or a toothed
/// one. None has more than 124 triangles. Sheets get none.
std::vector<ConvexHull> hullsOf(std::span<const Body> bodies, int most);

}  // namespace solidtex
