#pragma once

#include "structures/walls/laid_brick.h"
#include "structures/walls/spans.h"
#include "structures/walls/wall_plan.h"

namespace solidtex {

/// The courses have the heights of the photo's, in their order. Each row in a course is a run of the photo's stones of
/// about that height, whose joints keep away from those above it and behind it.
class AshlarBond {
public:
    AshlarBond(const WallPlan& plan, int size, std::uint32_t seed);

    int courseCount() const { return levels_.count(); }
    int rowCount() const { return courses_[0].rows.count(); }
    double middleOfCourse(int course) const { return levels_.middleOf(course); }
    LaidBrick brickAt(const Vec3& place) const;

private:
    struct Run {
        Spans stones;
        std::size_t first;  ///< Among its course's sources.
    };

    struct Course {
        std::vector<std::size_t> sources;
        Spans rows;
        std::vector<Run> runs = {};
    };

    std::vector<double> heights_;  ///< Of the photo's courses.
    Spans levels_;
    std::vector<Course> courses_;
};

}  // namespace solidtex
