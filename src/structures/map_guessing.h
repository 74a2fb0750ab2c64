// Height, roughness and occlusion for a photo that came without them. docs/photos.md has the method.

#pragma once

#include "structures/structure_choice.h"

namespace solidtex {

/// The maps that are wanted and that the photo lacks. They span it, at about its resolution.
std::map<std::string, Image> guessedMapsOf(const DetailPhoto& photo, const ChosenStructure& structure,
                                           const GuessedMaps& wanted);

}  // namespace solidtex
