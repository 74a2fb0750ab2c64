#include "structures/masonry/courses.h"

#include <numeric>
#include <span>
#include <utility>

#include "core/numeric.h"
#include "core/parallel.h"
#include "structures/sheet.h"

namespace solidtex {
namespace {

double quantileOf(std::vector<double> values, double share) {
    const auto wanted = values.begin() + roundToInt(share * double(values.size() - 1));
    std::ranges::nth_element(values, wanted);
    return *wanted;
}

Vec3 medianColour(std::span<const Vec3> colours) {
    Vec3 median;
    std::vector<double> levels(colours.size());
    for (int c = 0; c < 3; ++c) {
        std::ranges::transform(colours, levels.begin(), [c](const Vec3& colour) { return colour[c]; });
        median[c] = quantileOf(levels, 0.5);
    }
    return median;
}

Vec3 colourAt(const Image& picture, int x, int y) {
    const std::uint8_t* pixel = picture.at(x, std::clamp(y, 0, picture.height - 1));
    return {double(pixel[0]), double(pixel[1]), double(pixel[2])};
}

/// The middle of the values that stand more than half as high as the one at `peak`, and how many they are.
std::pair<double, double> middleAndWidth(std::span<const double> values, int peak) {
    const double half = values[peak] / 2;
    const auto edge = [&](int step) {
        int at = peak;
        while (at + step >= 0 && at + step < std::ssize(values) && values[at + step] > half) at += step;
        const bool inside = at + step >= 0 && at + step < std::ssize(values);
        return at + 0.5 + step * (inside ? (values[at] - half) / (values[at] - values[at + step]) : 0.5);
    };
    return {(edge(-1) + edge(1)) / 2, edge(1) - edge(-1)};
}

/// The places of the values above `least` that have no higher one within `gap`, in order.
std::vector<int> peaksOf(std::span<const double> values, double least, double gap) {
    std::vector<int> order(values.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](int i) { return values[i]; });
    std::vector<int> peaks;
    for (const int i : order) {
        if (values[i] <= least) break;
        const bool top = values[std::max(i - 1, 0)] <= values[i] &&
                         values[std::min<std::size_t>(i + 1, values.size() - 1)] <= values[i];
        if (top && std::ranges::none_of(peaks, [&](int peak) { return std::abs(peak - i) < gap; })) peaks.push_back(i);
    }
    std::ranges::sort(peaks);
    return peaks;
}

/// The level joints of a wall. Lengths are in pixels.
struct BedJoints {
    std::vector<double> rows;
    double pitch = 0;
    double width = 0;
    Vec3 mortar;
    double contrast = 0;  ///< Between the colours of mortar and brick.

    /// Whether a joint and the next are one course apart. Hand-laid courses differ, but by less than a missed or a
    /// false joint would.
    bool isCourse(std::size_t above) const {
        constexpr double unevenness = 0.22;
        return std::abs(rows[above + 1] - rows[above] - pitch) < unevenness * pitch;
    }
};

/// How far each row stands out from the usual row near it, in the way that the few odd rows do.
std::vector<double> oddnessOfRows(const Image& wall) {
    std::vector<Vec3> means(wall.height);
    for (int y = 0; y < wall.height; ++y)
        for (int x = 0; x < wall.width; ++x) means[y] += colourAt(wall, x, y) * (1.0 / wall.width);
    std::vector<Vec3> gaps(wall.height);
    Vec3 odd;
    Vec3 usual;
    // What is usual changes slowly.
    const int rowsPerMedian = 1 + wall.height / 64;
    for (int y = 0; y < wall.height; ++y) {
        const int first = std::max(0, y + rowsPerMedian / 2 - wall.height / 8);
        const int last = std::min(wall.height, y + rowsPerMedian / 2 + wall.height / 8 + 1);
        if (y % rowsPerMedian == 0) usual = medianColour(std::span(means).subspan(first, last - first));
        gaps[y] = means[y] - usual;
        odd += gaps[y] * dot(gaps[y], gaps[y]);
    }
    std::vector<double> oddness(wall.height);
    std::ranges::transform(gaps, oddness.begin(), [&](const Vec3& gap) { return dot(gap, normalized(odd)); });
    return oddness;
}

enum class Strictness { Lenient, Strict };

std::optional<BedJoints> bedJointsOf(const Image& wall, Strictness strictness) {
    const double rigour = strictness == Strictness::Strict ? 1 : 0.8;
    const std::vector<double> oddness = oddnessOfRows(wall);
    BedJoints beds;
    // Even thin joints take more than three rows in a hundred. Fainter ones than eight levels cannot be told from
    // stains.
    constexpr double rankOfJoints = 0.97;
    constexpr double leastContrast = 8;
    beds.contrast = quantileOf(oddness, rankOfJoints);
    if (beds.contrast < rigour * leastContrast) return std::nullopt;
    // A stain between two joints makes two short gaps, so the usual one lies a little above the median.
    constexpr double aboveMedian = 0.6;
    const auto usualGap = [](const std::vector<int>& peaks) {
        std::vector<double> gaps;
        for (std::size_t i = 1; i < peaks.size(); ++i) gaps.push_back(peaks[i] - peaks[i - 1]);
        return gaps.empty() ? 0 : quantileOf(gaps, aboveMedian);
    };
    // The clear joints give a first idea of the pitch, with which the faint ones can be told from stains.
    constexpr double clearJoint = 0.55;
    constexpr double faintJoint = 0.3;
    constexpr double underHalfCourse = 0.45;
    constexpr int mostCourses = 60;
    const double roughPitch =
        usualGap(peaksOf(oddness, clearJoint * beds.contrast, std::max(4, wall.height / mostCourses)));
    const std::vector<int> peaks = peaksOf(oddness, faintJoint * beds.contrast, underHalfCourse * roughPitch);
    beds.pitch = usualGap(peaks);
    constexpr int fewestJoints = 3;
    if (roughPitch == 0 || std::ssize(peaks) < fewestJoints) return std::nullopt;

    std::vector<double> widths;
    std::vector<Vec3> mortar;
    for (const int peak : peaks) {
        const auto [middle, width] = middleAndWidth(oddness, peak);
        beds.rows.push_back(middle);
        widths.push_back(width);
        for (int x = 0; x < wall.width; ++x) mortar.push_back(colourAt(wall, x, int(middle)));
    }
    beds.width = quantileOf(widths, 0.5);
    beds.mortar = medianColour(mortar);

    // A wall's joints are evenly spaced, thin, and unbroken from side to side.
    constexpr double leastEvenShare = 0.65;
    constexpr double thickestJoint = 0.42;
    constexpr double leastUnbrokenShare = 0.72;
    double courses = 0;
    double height = 0;
    double unbroken = 0;
    for (std::size_t i = 0; i + 1 < beds.rows.size(); ++i) {
        if (!beds.isCourse(i)) continue;
        ++courses;
        height += beds.rows[i + 1] - beds.rows[i];
        for (int x = 0; x < wall.width; ++x) {
            const auto fromMortar = [&](double y) { return length(colourAt(wall, x, int(y)) - beds.mortar); };
            unbroken += int(fromMortar(beds.rows[i]) < fromMortar(beds.rows[i] + beds.pitch / 2));
        }
    }
    if (height < rigour * leastEvenShare * (wall.height - 1.5 * beds.pitch) || courses < 2 ||
        rigour * beds.width > thickestJoint * beds.pitch ||
        unbroken < rigour * leastUnbrokenShare * courses * wall.width)
        return std::nullopt;
    beds.pitch = height / courses;
    return beds;
}

/// The upright joints of one course: columns much nearer to the mortar's colour than the bricks on both sides are.
std::vector<double> headJointsOf(const Image& wall, const BedJoints& beds, double top, double bottom) {
    // In widths of a joint. The rows that are measured keep this far from the ragged edges of the bed joints.
    constexpr double clearance = 0.8;
    // A thin joint is blurred with the bricks beside it, so it need only be somewhat nearer to the mortar than they
    // are.
    constexpr double nearerShare = 0.7;
    constexpr double faintestJoint = 0.33;
    // In heights of a course. Not even a brick that shows its end is shorter.
    constexpr double shortestBrick = 0.6;
    const int first = int(top + beds.width * clearance);
    const int last = std::max(first, int(bottom - beds.width * clearance));
    std::vector<double> fromMortar(wall.width);
    for (int x = 0; x < wall.width; ++x) {
        Vec3 mean;
        for (int y = first; y <= last; ++y) mean += colourAt(wall, x, y) * (1.0 / (last - first + 1));
        fromMortar[x] = length(mean - beds.mortar);
    }
    const int reach = roundToInt(1.5 * beds.width + 1);
    std::vector<double> depths(wall.width);
    for (int x = 0; x < wall.width; ++x) {
        const auto at = fromMortar.begin() + x;
        const double sides = std::min(*std::max_element(at - std::min(x, reach), at + 1),
                                      *std::max_element(at, at + std::min(wall.width - x, reach + 1)));
        if (fromMortar[x] < nearerShare * sides) depths[x] = sides - fromMortar[x];
    }
    std::vector<double> joints;
    for (const int peak : peaksOf(depths, faintestJoint * beds.contrast, shortestBrick * beds.pitch))
        joints.push_back(middleAndWidth(depths, peak).first);
    return joints;
}

/// Courses are never quite straight, so each brick's own bed joints are looked for near the row's.
double bedJointBetween(const Image& wall, const BedJoints& beds, double row, double left, double right) {
    double sum = 0;
    double total = 0;
    const int reach = roundToInt(beds.width + 0.5);
    for (int y = int(row) - reach; y <= int(row) + reach; ++y) {
        double distance = 0;
        for (int x = int(left); x < int(right); ++x) distance += length(colourAt(wall, x, y) - beds.mortar);
        const double likeness = square(std::max(0.0, 1 - distance / (right - left) / beds.contrast));
        sum += likeness * (y + 0.5);
        total += likeness;
    }
    constexpr double trustInRow = 0.2;
    return (sum + trustInRow * row) / (total + trustInRow);
}

std::optional<WallPlan> bricksOf(const DetailPhoto& sheet) {
    const Image& wall = sheet.colour;
    const std::optional<BedJoints> beds = bedJointsOf(wall, Strictness::Strict);
    if (!beds) return std::nullopt;
    const double scale = sheet.voxels.y / wall.height;
    WallPlan plan{false, beds->pitch * scale, beds->width * scale};
    std::vector<double> lengths;
    double courses = 0;
    for (std::size_t i = 0; i + 1 < beds->rows.size(); ++i) {
        if (!beds->isCourse(i)) continue;
        ++courses;
        const std::vector<double> joints = headJointsOf(wall, *beds, beds->rows[i], beds->rows[i + 1]);
        for (std::size_t k = 1; k < joints.size(); ++k) {
            const double top = bedJointBetween(wall, *beds, beds->rows[i], joints[k - 1], joints[k]);
            const double bottom = bedJointBetween(wall, *beds, beds->rows[i + 1], joints[k - 1], joints[k]);
            plan.bricks.push_back({Vec2{joints[k - 1] + joints[k], top + bottom} * (scale / 2),
                                   Vec2{joints[k] - joints[k - 1], bottom - top} * scale});
            lengths.push_back(plan.bricks.back().size.x);
        }
    }
    if (lengths.size() < 3) return std::nullopt;
    // A brick that is far longer than the rest is two, with a joint that was missed.
    constexpr double overUpperQuartile = 1.3;
    constexpr double longestInCourses = 10;
    const double longest =
        std::min(overUpperQuartile * quantileOf(lengths, 0.75), longestInCourses * plan.courseHeight);
    // A sliver that is hardly wider than a joint lies between a true joint and a false one.
    const double thinnest = 1.5 * plan.jointWidth;
    std::erase_if(plan.bricks, [&](const SourceBrick& brick) {
        return brick.size.x > longest || std::min(brick.size.x, brick.size.y) < thinnest;
    });
    double covered = 0;
    for (const SourceBrick& brick : plan.bricks) covered += brick.size.x;
    // Boards have level joints too, but few or no upright ones.
    constexpr double leastCover = 0.45;
    const bool enough = plan.bricks.size() >= 3 && covered > leastCover * courses * (sheet.voxels.x - 0.5 * longest);
    return enough ? std::optional(plan) : std::nullopt;
}

}  // namespace

std::optional<StructurePlan> planMasonry(const DetailPhoto& photo, Vec2 along, int size, std::uint32_t seed) {
    const bool upright = std::abs(along.y) > std::abs(along.x);
    const Vec2 level{1, 0};
    const Vec2 onEnd{0, 1};
    // Most walls are photographed square on, and then the measured direction is only the less exact.
    const std::array directions{upright ? onEnd : level, along.y < 0 && upright ? along * -1 : along,
                                upright ? level : onEnd};
    // Most photos are of no wall at all, and a glance tells so.
    std::array<SheetPlan, directions.size()> sheets;
    std::array<bool, directions.size()> hasBeds{};
    parallelFor(int(directions.size()), [&](int i) {
        sheets[i] = turnedSheet(photo, directions[i]);
        hasBeds[i] = bedJointsOf(glanceAt(photo, sheets[i]), Strictness::Lenient).has_value();
    });
    for (std::size_t i = 0; i < directions.size(); ++i) {
        if (!hasBeds[i]) continue;
        const Vec2 direction = directions[i];
        const SheetPlan& sheet = sheets[i];
        if (std::optional<WallPlan> plan = bricksOf(sheetOf(photo, sheet))) {
            plan->upright = std::abs(direction.y) > std::abs(direction.x);
            return StructurePlan{size, seed, sheet, *plan};
        }
    }
    return std::nullopt;
}

}  // namespace solidtex
