// Breaks a model as its materials would. docs/shaping.md has the method.

#pragma once

#include "geometry/cut/fracture.h"
#include "shaping/substance.h"

namespace solidtex {

/// The bodies of all pieces, in the order of their Body::piece. Each piece hangs together, and neighbours are closed by
/// the same faces, so they fit exactly. Reports progress from 0 to 1. Throws Error if the model has no inside.
std::vector<Body> broken(std::vector<Body> bodies, const Fracture& fracture, const Makeup& makeup, Monitor& monitor);

}  // namespace solidtex
