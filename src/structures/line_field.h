// The direction of a picture's lines is read from its structure tensor.
//   Bigün and Granlund, "Optimal Orientation Detection of Linear Symmetry", 1987.

#pragma once

#include "core/float_image.h"
#include "core/vec.h"

namespace solidtex {

/// For each pixel, a vector at twice the angle of the line through it, so that opposite directions add up. It is about
/// 1 long on a clear line, whatever the contrast there.
struct LineField {
    FloatImage x;
    FloatImage y;

    Vec2 at(int column, int row) const { return {x.at(column, row), y.at(column, row)}; }
    /// Its length is the coherence: 1 for parallel lines, and 0 for a picture without a direction.
    Vec2 mean() const { return {momentsOf(x).mean, momentsOf(y).mean}; }
};

LineField lineFieldOf(const Image& picture);

/// The unit vector at half the angle of a vector. It never points to the left.
Vec2 atHalfAngle(Vec2 doubled);

/// The lines of a whole photo.
struct Lines {
    Vec2 along;
    double layering = 0;       ///< Above 1, they are layers beyond doubt.
    bool directional = false;  ///< Enough for a user who asks for layers or wood.
    bool grainy = false;       ///< They are as fine and as parallel as those of wood.
};

Lines linesOf(const Image& photo);

}  // namespace solidtex
