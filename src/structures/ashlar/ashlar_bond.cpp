#include "structures/ashlar/ashlar_bond.h"

namespace solidtex {
namespace {

/// A course ends where the reading order goes back to the left, or down by most of a stone.
std::vector<double> courseHeightsOf(const WallPlan& plan) {
    std::vector<double> heights;
    for (std::size_t i = 0, count = 0; i < plan.bricks.size(); ++i) {
        const auto& [middle, size] = plan.bricks[i];
        if (i == 0 || middle.x < plan.bricks[i - 1].middle.x || middle.y > plan.bricks[i - 1].middle.y + 0.6 * size.y) {
            heights.push_back(0);
            count = 0;
        }
        heights.back() += (size.y - heights.back()) / double(++count);
    }
    return heights;
}

/// The stones that need the least stretching to this height, in reading order.
std::vector<std::size_t> stonesAsHighAs(const WallPlan& plan, double height) {
    const auto misfit = [&](const SourceBrick& stone) {
        return std::max(stone.size.y / height, height / stone.size.y);
    };
    constexpr double unnoticedStretch = 1.22;
    const double most = std::max(unnoticedStretch, misfit(std::ranges::min(plan.bricks, {}, misfit)));
    std::vector<std::size_t> stones;
    for (std::size_t i = 0; i < plan.bricks.size(); ++i)
        if (misfit(plan.bricks[i]) <= most) stones.push_back(i);
    return stones;
}

/// Of a few random spans, those that are least stretched, and whose joints keep best away from the neighbours' and from
/// the block's faces and middle.
template <class Make>
int bestTrial(const Make& make, std::initializer_list<const Spans*> neighbours, double blockSize, double jointWidth) {
    constexpr int trials = 12;
    std::pair<double, int> best{Bounds::endless, 0};
    for (int trial = 0; trial < trials; ++trial) {
        const Spans spans = make(trial);
        const double lap = blockSize / spans.count() / 4;
        double cost = 3 * std::abs(spans.stretch() - 1);
        for (int i = 0; i < spans.count(); ++i) {
            cost += smoothStep(jointWidth + 1, jointWidth / 2, std::abs(mirrored(spans.jointBefore(i), blockSize / 4)));
            for (const Spans* other : neighbours)
                if (other) cost += 2 * smoothStep(lap, 0, other->distanceToJoint(spans.jointBefore(i))) / spans.count();
        }
        best = std::min(best, {cost, trial});
    }
    return best.second;
}

}  // namespace

AshlarBond::AshlarBond(const WallPlan& plan, int size, std::uint32_t seed)
    : heights_(courseHeightsOf(plan)), levels_(size, 0, [&](int i) { return heights_[(seed + i) % heights_.size()]; }) {
    // A stone is about as deep as it is long, so that a wall's end looks like its face, but no slab is deeper than two
    // courses are high.
    double usualLength = 0;
    for (const SourceBrick& stone : plan.bricks) usualLength += stone.size.x / double(plan.bricks.size());
    const int rows = std::clamp(roundToInt(size / std::min(0.9 * usualLength, 2 * plan.courseHeight)), 1, mostRows);
    courses_.reserve(levels_.count());
    for (int c = 0; c < levels_.count(); ++c) {
        const Course* above = c > 0 ? &courses_.back() : nullptr;
        const auto rowsOf = [&](int trial) {
            const std::uint32_t key = hashOf(seed, c, -1, trial);
            return Spans(
                size, double(size) * unitFrom(key),
                [&](int i) { return (0.7 + 0.6 * unitFrom(hashOf(key, i))) * size / rows; }, rows);
        };
        Course course{stonesAsHighAs(plan, heights_[(seed + c) % heights_.size()]),
                      rowsOf(bestTrial(rowsOf, {above ? &above->rows : nullptr}, size, plan.jointWidth))};
        for (int row = 0; row < rows; ++row) {
            const auto firstOf = [&](int trial) {
                return std::size_t(pick(hashOf(seed, c, row, trial), int(course.sources.size())));
            };
            const auto stonesOf = [&](int trial) {
                return Spans(size, double(size) * unitFrom(hashOf(seed + 1, c, row, trial)), [&](int i) {
                    return plan.bricks[course.sources[(firstOf(trial) + i) % course.sources.size()]].size.x;
                });
            };
            const Spans* over = above ? &above->runs[above->rows.at(course.rows.middleOf(row)).index].stones : nullptr;
            const int trial =
                bestTrial(stonesOf, {over, row > 0 ? &course.runs.back().stones : nullptr}, size, plan.jointWidth);
            course.runs.push_back({stonesOf(trial), firstOf(trial)});
        }
        courses_.push_back(std::move(course));
    }
}

LaidBrick AshlarBond::brickAt(const Vec3& place) const {
    const Spans::Span level = levels_.at(place.y);
    const Course& course = courses_[level.index];
    const Spans::Span row = course.rows.at(place.z);
    const Run& run = course.runs[row.index];
    const Spans::Span stone = run.stones.at(place.x);
    return {{stone.middle, level.middle, row.middle},
            {stone.length, level.length, row.length},
            course.sources[(run.first + stone.index) % course.sources.size()],
            row.index,
            level.index};
}

}  // namespace solidtex
