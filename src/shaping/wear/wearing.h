// A lattice in a narrow band round a model's surface holds the signed depth below that surface. Erosion and chips are
// subtracted from it. The worn surface is where the result is zero, so it is closed and cannot cross itself.
//   Dorsey, Edelman, Jensen, Legakis and Pedersen, "Modeling and Rendering of Weathered Stone", 1999.

#pragma once

#include "geometry/cut/body.h"
#include "shaping/substance.h"
#include "shaping/wear/wear.h"

namespace solidtex {

/// The solid bodies after their erosion and their chips. Bodies of one substance that overlap become one, and those of
/// different ones meet in faces of the kind Patch. The other faces are Outer or Chipped, and with `needsSources` each
/// names the model's triangle that is nearest to it. Reports progress from 0 to 1.
std::vector<Body> worn(std::span<const Body> bodies, const Wear& wear, const Makeup& makeup, bool needsSources,
                       Monitor& monitor);

/// Throws Error if the wear's step would make more triangles of this area than can be handled.
void requireAffordable(const Wear& wear, double area);

}  // namespace solidtex
