// Wood: the sheet's column is the place along the grain, and its row the distance from a wandering pith.
//   Liu, Dorsey, Hanrahan and Marschner, "Simulating the Structure and Texture of Solid Wood", 2016.
//   Larsson, Ijiri, Yoshida, Huber, Fredriksson, Broman and Igarashi, "Procedural Texturing of Solid Wood with Knots",
//   2022.

#pragma once

#include "structures/structure_map.h"

namespace solidtex {

std::unique_ptr<StructureMap> woodMap(const WoodPlan& plan, int size, std::uint32_t seed);

}  // namespace solidtex
