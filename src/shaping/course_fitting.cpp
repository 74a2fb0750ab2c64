#include "shaping/course_fitting.h"

#include "core/hash.h"
#include "core/numeric.h"

namespace solidtex {
namespace {

constexpr int stepsInVoxel = 4;

/// For each step along an axis, how badly a face there would cut the grains: for a face that has the model above it,
/// and for one that has it below.
std::array<std::vector<double>, 2> costsAlong(MatterField& matter, int axis, int blockSize) {
    const int steps = stepsInVoxel * blockSize;
    const Fabric& fabric = matter.fabric();
    // A face lies best just inside a whole grain, where its mortar has ended.
    const double inset = fabric.jointWidth / 2 + 0.2;
    constexpr int lines = 40;
    std::array<std::vector<double>, 2> costs{std::vector<double>(steps), std::vector<double>(steps)};
    for (int line = 0; line < lines; ++line) {
        Vec3 place = Vec3{unitFrom(hashOf(line, 0)), unitFrom(hashOf(line, 1)), unitFrom(hashOf(line, 2))} * blockSize;
        std::uint32_t grain = 0;
        // The line is three blocks long, so that each grain of the middle one is seen whole.
        for (int step = -steps, start = step; step < 2 * steps; ++step) {
            place[axis] = (step + 0.5) / stepsInVoxel;
            const std::uint32_t next = matter.grainAt(place).grain;
            if (std::exchange(grain, next) == next) continue;
            const double whole = double(step - start) / stepsInVoxel;
            for (int i = std::max(0, start); i < std::min(steps, step); ++i)
                for (std::size_t side = 0; side < 2; ++side) {
                    const double lost = (side == 0 ? i + 0.5 - start : step - i - 0.5) / stepsInVoxel;
                    const double sliverness = smoothStep(0.42, 0.1, (whole - lost) / whole);
                    costs[side][i] += (lost < inset ? 2 : (lost - inset) / whole + 3 * sliverness) / lines;
                }
            start = step;
        }
    }
    return costs;
}

}  // namespace

std::optional<Affine> courseFitting(MatterField& matter, const Bounds& box, int blockSize) {
    if (!matter.fabric().hasBoxes) return {};
    Affine fitting;
    for (int axis = 0; axis < 3; ++axis) {
        const double span = stepsInVoxel * box.size()[axis];
        if (matter.fabric().fibres[axis] != 0 || span < stepsInVoxel) continue;
        const auto [low, high] = costsAlong(matter, axis, blockSize);
        const auto steps = int(low.size());
        const auto now = int(floorOf(stepsInVoxel * box.least[axis]));
        constexpr double mostStretch = 0.2;
        const int slack = std::min(steps, int(mostStretch * span));
        std::tuple<double, int, int> best{Bounds::endless, now, roundToInt(span)};
        for (int first = now - steps / 2; first < now + steps / 2; ++first)
            for (int length = roundToInt(span) - slack; length <= roundToInt(span) + slack; ++length) {
                const double change = 1.5 * std::abs(length / span - 1) + 0.02 * std::abs(first - now) / steps;
                best = std::min(best, std::tuple(low[wrap(first, steps)] + high[wrap(first + length, steps)] + change,
                                                 first, length));
            }
        const auto [cost, first, length] = best;
        fitting.rows[axis][axis] = length / span;
        fitting.shift[axis] = (first + 0.5) / stepsInVoxel - box.least[axis] * length / span;
    }
    return fitting;
}

}  // namespace solidtex
