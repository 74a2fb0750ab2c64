// Breaks a model as its materials would. docs/shaping.md has the method.

#pragma once

#include "geometry/cut/fracture.h"
#include "shaping/substance.h"
#include "shaping/wear/wear.h"

namespace solidtex {

/// The bodies of all pieces, in the order of their Body::piece. Each piece hangs together, and neighbours are closed by
/// the same faces, so they fit exactly. Reports progress from 0 to 1. Throws Error if the model has no inside.
std::vector<Body> broken(std::vector<Body> bodies, const Fracture& fracture, const Makeup& makeup, Monitor& monitor);

/// What stands after whole grains have fallen from the top, or from round the fracture's blow. All of it rests on the
/// ground, or on what does. With Wear::isDebris it is what has fallen, in the fracture's pieces or else in many.
std::vector<Body> ruined(std::vector<Body> bodies, const Wear& wear, const Fracture& fracture, const Makeup& makeup,
                         Monitor& monitor);

/// Closes the sheets that are meant as solids: a dome or a lid, whose opening is flat, and a scan without a back, which
/// is larger than all else. A bent leaf is neither.
void closeHollowSheets(std::span<Body> bodies);

}  // namespace solidtex
