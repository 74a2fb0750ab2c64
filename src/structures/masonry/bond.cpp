#include "structures/masonry/bond.h"

#include <tuple>

#include "core/hash.h"
#include "core/numeric.h"

namespace solidtex {
namespace {

/// How many of something fit a block. An even number lets every other one be shifted, so it is worth some stretch.
int countFitting(double exact) {
    const int even = 2 * std::max(1, roundToInt(exact / 2));
    return std::abs(even / exact - 1) < 0.17 ? even : std::max(1, roundToInt(exact));
}

}  // namespace

Bond::Bond(const WallPlan& plan, int size, std::uint32_t seed)
    : sources_(plan.bricks), size_(size), jointWidth_(plan.jointWidth) {
    double total = 0;
    for (const SourceBrick& brick : sources_) total += brick.size.x;
    bricksPerRun_ = countFitting(size * double(sources_.size()) / total);
    const int count = countFitting(size / plan.courseHeight);
    trials_ = plan.asDeepAsLong ? std::clamp(int(sources_.size()) / 8, 2, 12) : 16;
    // A brick is half as deep as it is long. The short ones in a photo are the ends of such bricks.
    std::vector<double> lengths;
    lengths.reserve(sources_.size());
    for (const SourceBrick& brick : sources_) lengths.push_back(brick.size.x);
    std::ranges::sort(lengths);
    const int rows = plan.asDeepAsLong
                         ? bricksPerRun_
                         : std::min(mostRows, 2 * std::max(1, roundToInt(size / lengths[lengths.size() * 3 / 4])));
    for (int c = 0; c < count; ++c) {
        // Courses lap by half a brick and rows by a quarter. The eighth keeps all their joints off the block's faces.
        const double lap = 0.125 + 0.5 * (c % 2);
        const Course* above = c > 0 ? &courses_.back() : nullptr;
        Course course{plan.asDeepAsLong ? bestRun(lap, above ? &above->rows : nullptr, {}, hashOf(seed, c))
                                        : evenRows(rows, lap + 0.125)};
        for (int row = 0; row < rows; ++row)
            course.bricks.push_back(bestRun(lap + 0.25 * ((rows - 1 - row) % 2), above ? &above->bricks[row] : nullptr,
                                            plan.asDeepAsLong ? std::vector<double>() : stalenessFor(row),
                                            hashOf(seed, c, row)));
        courses_.push_back(std::move(course));
    }
}

Bond::Run Bond::evenRows(int count, double lap) const {
    Run rows;
    for (int i = 0; i <= count; ++i) rows.joints.push_back((i + lap) * size_ / count);
    return rows;
}

/// The eye finds a marked brick again at once if it lies in one of the last few courses.
std::vector<double> Bond::stalenessFor(int row) const {
    std::vector<double> staleness(sources_.size());
    for (std::size_t back = 1; back <= std::min<std::size_t>(8, courses_.size()); ++back)
        for (int i = 0; i < bricksPerRun_; ++i)
            staleness[(courses_[courses_.size() - back].bricks[row].firstSource + i) % sources_.size()] +=
                2.0 / double(1 + back);
    return staleness;
}

Bond::Run Bond::runFrom(int firstSource, double lap) const {
    Run run{firstSource, {0}};
    for (int i = 0; i < bricksPerRun_; ++i)
        run.joints.push_back(run.joints.back() + sources_[(firstSource + i) % sources_.size()].size.x);
    const double stretch = size_ / run.joints.back();
    for (double& joint : run.joints) joint = joint * stretch + lap * size_ / bricksPerRun_;
    return run;
}

/// Of a few runs, the one that is least stretched and whose joints keep best away from the neighbour's, and from the
/// block's faces and middle.
Bond::Run Bond::bestRun(double lap, const Run* neighbour, std::span<const double> staleness, std::uint32_t key) const {
    const double quarterBrick = size_ / bricksPerRun_ / 4;
    Run best;
    double leastCost = Bounds::endless;
    for (int trial = 0; trial < trials_; ++trial) {
        const Run run = runFrom(pick(hashOf(key, trial), int(sources_.size())), lap);
        double cost = 5 * std::abs((run.joints[1] - run.joints[0]) / sources_[run.firstSource].size.x - 1);
        for (int i = 0; i < bricksPerRun_; ++i) {
            const double joint = run.joints[i];
            cost += smoothStep(jointWidth_ + 1, jointWidth_ / 2, std::abs(mirrored(joint, size_ / 4)));
            if (!staleness.empty()) cost += 2 * staleness[(run.firstSource + i) % sources_.size()] / bricksPerRun_;
            if (!neighbour) continue;
            const auto [index, middle] = find(*neighbour, joint);
            const double clearance =
                (neighbour->joints[index + 1] - neighbour->joints[index]) / 2 - std::abs(joint - middle);
            cost += 2 * smoothStep(quarterBrick, 0, clearance) / bricksPerRun_;
        }
        if (cost < leastCost) std::tie(best, leastCost) = std::pair(run, cost);
    }
    return best;
}

std::pair<int, double> Bond::find(const Run& run, double position) const {
    const double blocks = size_ * double(floorOf((position - run.joints[0]) / size_));
    const auto next = std::upper_bound(run.joints.begin() + 1, run.joints.end() - 1, position - blocks);
    return {int(next - run.joints.begin()) - 1, blocks + (next[-1] + next[0]) / 2};
}

LaidBrick Bond::brickAt(const Vec3& place) const {
    const auto count = std::ssize(courses_);
    const double height = size_ / double(count);
    const std::int64_t level = floorOf(place.y / height + 0.5);
    const auto index = (level % count + count) % count;
    const Course& course = courses_[index];
    const auto [row, depth] = find(course.rows, place.z);
    const Run& run = course.bricks[row];
    const auto [brick, along] = find(run, place.x);
    return {{along, double(level) * height, depth},
            {run.joints[brick + 1] - run.joints[brick], height, course.rows.joints[row + 1] - course.rows.joints[row]},
            (run.firstSource + brick) % sources_.size(),
            row,
            int(index)};
}

}  // namespace solidtex
