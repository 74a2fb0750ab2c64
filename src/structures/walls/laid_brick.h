#pragma once

#include "core/vec.h"

namespace solidtex {

// A bond is the pattern in which bricks are laid. Here each course is a floor of rows, and each row a line of bricks.

/// A brick of the solid, from the middle of its joints. x runs along the rows, y down through the courses.
struct LaidBrick {
    Vec3 middle;
    Vec3 size;
    std::size_t source;  ///< Its place among the plan's bricks.
    int row;             ///< Of its course.
    int course;
};

/// The shader's table numbers the courses, and the rows of a course, with a byte.
constexpr int mostRows = 254;

}  // namespace solidtex
