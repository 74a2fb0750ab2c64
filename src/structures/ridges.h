// Thin lines are where a picture bends sharply across one direction and little along it.
//   Sato, Nakajima, Shiraga and others, "Three-Dimensional Multi-Scale Line Filter", 1998.

#pragma once

#include <span>

#include "core/float_image.h"
#include "core/vec.h"

namespace solidtex {

/// A line of a photo, in voxels or pixels.
using Polyline = std::vector<Vec2>;

double lengthOf(const Polyline& line);

/// With its points `step` apart, and smoothed over about `reach` of them to each side.
Polyline evenedOut(const Polyline& line, double step, int reach);

/// For each pixel, how far a line there stands above and below its surroundings, in the picture's own levels.
struct Ridges {
    FloatImage light;
    FloatImage dark;
};

/// The strongest of lines that are about twice each of these radii wide.
Ridges ridgesOf(const FloatImage& picture, std::span<const int> radii);

/// The value that this share of an even sample of the picture lies below.
float quantileOf(const FloatImage& picture, double share);

}  // namespace solidtex
