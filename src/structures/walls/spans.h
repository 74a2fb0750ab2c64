#pragma once

#include <algorithm>
#include <vector>

#include "core/numeric.h"

namespace solidtex {

/// Courses, rows or stones that follow each other and fill a block exactly.
class Spans {
public:
    struct Span {
        int index;
        double middle;
        double length;
    };

    /// Takes as many of `lengthOf(0)`, `lengthOf(1)` and so on as fill the block with the least stretch, or `count` of
    /// them. The first has its middle at `start`.
    template <class LengthOf>
    Spans(double blockSize, double start, const LengthOf& lengthOf, int count = 0) : joints_{0}, blockSize_(blockSize) {
        constexpr int most = 254;
        const auto hasRoom = [&](int i) {
            return i == 0 || (i < most && joints_.back() + lengthOf(i) / 2 < blockSize);
        };
        for (int i = 0; count > 0 ? i < count : hasRoom(i); ++i) joints_.push_back(joints_.back() + lengthOf(i));
        stretch_ = blockSize / joints_.back();
        const double first = joints_[1] / 2;
        for (double& joint : joints_) joint = (joint - first) * stretch_ + start;
    }

    int count() const { return int(joints_.size()) - 1; }
    double stretch() const { return stretch_; }
    double middleOf(int index) const { return (joints_[index] + joints_[index + 1]) / 2; }
    double jointBefore(int index) const { return joints_[index]; }

    Span at(double position) const {
        const double blocks = blockSize_ * double(floorOf((position - joints_[0]) / blockSize_));
        const auto next = std::upper_bound(joints_.begin() + 1, joints_.end() - 1, position - blocks);
        return {int(next - joints_.begin()) - 1, blocks + (next[-1] + next[0]) / 2, next[0] - next[-1]};
    }

    double distanceToJoint(double position) const {
        const Span span = at(position);
        return span.length / 2 - std::abs(position - span.middle);
    }

private:
    std::vector<double> joints_;  ///< The last is the first again, a block further on.
    double blockSize_;
    double stretch_ = 1;
};

}  // namespace solidtex
