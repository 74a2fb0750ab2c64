#pragma once

#include <solidtex/core/image.h>

namespace solidtex {

/// The way that a picture's lines run.
enum class Grain { None, Level, Upright };

/// No solid shows layers or fibres on all three axes, so such pictures are matched on the sides only.
Grain grainOf(const Image& picture);

/// The factor that brings the main features in a part of a photo to the size that the engine grows best.
double scaleForFeatures(const Image& photo, const Rect& region);

}  // namespace solidtex
