#pragma once

#include "structures/walls/laid_brick.h"
#include "structures/walls/wall_plan.h"

namespace solidtex {

/// A whole number of courses, rows and bricks fills the block, and the block's faces go through bricks, not joints.
class Bond {
public:
    Bond(const WallPlan& plan, int size, std::uint32_t seed);

    int courseCount() const { return int(courses_.size()); }
    int rowCount() const { return int(courses_[0].bricks.size()); }

    double middleOfCourse(int course) const { return size_ * course / courseCount(); }
    LaidBrick brickAt(const Vec3& place) const;

private:
    /// Bricks that follow each other in the photo, stretched to the length of the block.
    struct Run {
        int firstSource = 0;
        std::vector<double> joints = {};  ///< The last is the first again, a block further on.
    };

    struct Course {
        Run rows;
        std::vector<Run> bricks = {};  ///< For each row.
    };

    Run runFrom(int firstSource, double lap) const;
    Run evenRows(int count, double lap) const;
    /// `staleness` is for each of the photo's bricks how much it has been shown nearby.
    Run bestRun(double lap, const Run* neighbour, std::span<const double> staleness, std::uint32_t key) const;
    std::vector<double> stalenessFor(int row) const;
    /// Which of the run's bricks is at a position, and where its middle is.
    std::pair<int, double> find(const Run& run, double position) const;

    std::vector<SourceBrick> sources_;
    double size_;
    double jointWidth_;
    int bricksPerRun_;
    int trials_;
    std::vector<Course> courses_;
};

}  // namespace solidtex
