// A polycube map.
//   Tarini, Hormann, Cignoni and Montani, "PolyCube-Maps", 2004.

#pragma once

#include "surface/polycube/polycube.h"

namespace solidtex {

/// Where each point of a shell lies on its polycube. The points start at what is nearest to their `squared` places, and
/// are then relaxed along the polycube's surface until the facets keep their shapes as well as they can.
std::vector<PolycubePoint> mapOntoPolycube(const Shell& shell, const std::vector<Vec3>& squared,
                                           const Polycube& polycube, const Monitor& monitor);

}  // namespace solidtex
