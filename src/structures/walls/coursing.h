// Finds the joints of anything that is laid in courses, however uneven those are: ashlar, setts and boards. A joint is
// the path through the photo that gathers the most evidence of a line, as a seam is in
//   Avidan and Shamir, "Seam Carving for Content-Aware Image Resizing", 2007.

#pragma once

#include <optional>

#include "structures/sheet.h"

namespace solidtex {

/// Lengths are in voxels, and places are those of `sheet`.
struct Coursing {
    struct Course {
        /// The bed joints above and below it, at even steps from left to right.
        std::vector<double> top;
        std::vector<double> bottom;
        std::vector<double> heads = {};  ///< Its upright joints, from left to right.

        double height() const;
    };

    SheetPlan sheet;
    std::vector<Course> courses;  ///< From the top. There is at least one.
    double jointWidth = 0;
    /// By how much the bed joints stand out from the best other lines, from 0 to 1.
    double clarity = 0;
    /// How far the bed joints stray from straight lines, in heights of a course.
    double waviness = 0;
    /// How many times faster the photo changes across a course than along it.
    double graininess = 0;

    bool isUpright() const { return std::abs(sheet.along.y) > std::abs(sheet.along.x); }
    /// A quantile of the courses' heights: 0.5 gives the median.
    double heightAt(double share) const;
    /// Whether the pieces are long and have a grain, as against being stones.
    bool areBoards() const;
    /// Where a joint lies between two places along it.
    double levelOf(std::span<const double> joint, double left, double right) const;
};

/// The photo's height and normal maps help, if it has them. `along` is the way that its lines run.
std::optional<Coursing> coursingOf(const DetailPhoto& photo, Vec2 along);

}  // namespace solidtex
