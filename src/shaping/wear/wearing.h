// Erosion and chips lower the depth inside a model, on a lattice in a narrow band round its surface. The worn surface
// is where that depth is zero, so it is closed and cannot cross itself, whatever the model was like.
//   Dorsey, Edelman, Jensen, Legakis and Pedersen, "Modeling and Rendering of Weathered Stone", 1999.

#pragma once

#include "geometry/cut/body.h"
#include "shaping/substance.h"
#include "shaping/wear/wear.h"

namespace solidtex {

/// The solid bodies after their erosion and their chips. Bodies of one substance that overlap become one, and those of
/// different ones meet in faces of the kind Patch. The other faces are Outer or Chipped, and with `needsSources` each
/// has the source of the nearest face that there was. Reports progress from 0 to 1.
std::vector<Body> worn(std::span<const Body> bodies, const Wear& wear, const Makeup& makeup, bool needsSources,
                       Monitor& monitor);

/// Throws Error if the wear's step would make more triangles of this area than can be handled.
void requireAffordable(const Wear& wear, double area);

}  // namespace solidtex
