// Height, roughness and occlusion for a photo that came without them. docs/photos.md has the method.

#pragma once

#include <functional>

#include "structures/structure_type.h"

namespace solidtex {

/// The maps that are wanted and that the photo lacks. They span it, at about its resolution.
std::map<std::string, Image> guessedMapsOf(const DetailPhoto& photo, const Finding& found, const GuessedMaps& wanted);

// For the kinds' own guesses.

FloatImage drawnOver(const Image& picture, const std::function<double(int x, int y)>& valueAt);

/// A plan has straight joints. Their real edges are ragged, and the colour tells where: it is compared with that of the
/// joints and of the stones nearby. `distances` are from the middles of the joints, in their widths.
FloatImage shapesBetweenJoints(const Image& colour, const FloatImage& distances, double jointPixels);

}  // namespace solidtex
