#include "structures/walls/coursing.h"

#include <numeric>

#include "core/map_names.h"
#include "core/numeric.h"
#include "core/parallel.h"

namespace solidtex {
namespace {

/// So many columns of the photo make one step of a path, which can rise or fall by a pixel.
constexpr int columnsInStep = 4;

template <class Values>
double meanOfValues(const Values& values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / double(std::max<std::size_t>(1, values.size()));
}

/// Pictures in which joints may be dark.
std::vector<FloatImage> cuesOf(const DetailPhoto& sheet) {
    std::vector cues(2, brightnessOf(sheet.colour));
    // Mortar may differ from the stones only in being cooler or warmer.
    FloatImage warmth = channelOf(sheet.colour, 0);
    for (std::size_t i = 0; i < warmth.values.size(); ++i) warmth.values[i] -= sheet.colour.pixels[3 * i + 2];
    cues.insert(cues.end(), 2, warmth);
    for (const int opposite : {1, 3})
        for (float& level : cues[opposite].values) level = -level;
    if (const Image* height = mapOf(sheet, maps::height)) {
        cues.push_back(channelOf(*height, 0));
    } else if (const Image* normals = mapOf(sheet, maps::normal)) {
        // The normals of a groove's two sides point at each other.
        FloatImage& grooves = cues.emplace_back(normals->width, normals->height);
        for (int y = 1; y + 1 < grooves.height; ++y)
            for (int x = 1; x + 1 < grooves.width; ++x)
                grooves.at(x, y) = float(normals->at(x + 1, y)[0] - normals->at(x - 1, y)[0] -
                                         normals->at(x, y + 1)[1] + normals->at(x, y - 1)[1]);
    }
    return cues;
}

FloatImage narrowed(const FloatImage& cue) {
    FloatImage steps(std::max(1, cue.width / columnsInStep), cue.height);
    for (int y = 0; y < cue.height; ++y)
        for (int x = 0; x < std::min(cue.width, steps.width * columnsInStep); ++x)
            steps.at(x / columnsInStep, y) += cue.at(x, y) / columnsInStep;
    return steps;
}

/// How much darker a level line of about 2 `reach` - 1 pixels is than both its sides. Two stones of different tone
/// show their joint even where it has no line, so a step counts a little too.
FloatImage lineEvidenceOf(const FloatImage& steps, int reach) {
    constexpr float weightOfStep = 0.2F;
    FloatImage means(steps.width, steps.height);
    for (int y = 0; y < steps.height; ++y)
        for (int k = 1 - reach; k < reach; ++k)
            for (int x = 0; x < steps.width; ++x)
                means.at(x, y) += steps.at(x, std::clamp(y + k, 0, steps.height - 1)) / float(2 * reach - 1);
    FloatImage evidence(steps.width, steps.height);
    for (int y = 0; y < steps.height; ++y)
        for (int x = 0; x < steps.width; ++x) {
            const float above = means.at(x, std::max(y - 2 * reach, 0));
            const float below = means.at(x, std::min(y + 2 * reach, steps.height - 1));
            evidence.at(x, y) =
                std::max(0.0F, std::min(above, below) - means.at(x, y) + weightOfStep * std::abs(above - below));
        }
    return evidence;
}

struct JointPath {
    double score;  ///< 1 if it has full evidence all along.
    std::vector<int> rows;
};

/// Adds the best paths from left to right through what is left of `gains`, and takes away all within `apart` of them.
void takePaths(FloatImage& gains, int apart, float costOfSlope, std::vector<JointPath>& paths) {
    constexpr float taken = -1e6F;
    const int width = gains.width;
    const int height = gains.height;
    // These are transposed, so that a column of the picture lies together in memory.
    FloatImage sums(height, width);
    Grid<std::int8_t> turns(height, width);
    for (int x = 0; x < width; ++x)
        for (int y = 0; y < height; ++y) {
            float best = x > 0 ? sums.at(y, x - 1) : 0;
            for (const int turn : {-1, 1})
                if (x > 0 && y + turn >= 0 && y + turn < height && sums.at(y + turn, x - 1) - costOfSlope > best) {
                    best = sums.at(y + turn, x - 1) - costOfSlope;
                    turns.at(y, x) = std::int8_t(turn);
                }
            sums.at(y, x) = best + gains.at(x, y);
        }
    std::vector<int> ends(height);
    std::iota(ends.begin(), ends.end(), 0);
    std::ranges::stable_sort(ends, std::greater(), [&](int y) { return sums.at(y, width - 1); });
    const float best = sums.at(ends[0], width - 1);
    for (int y : ends) {
        // A much worse path could block one that the next round finds.
        if (sums.at(y, width - 1) < std::max(0.0F, 0.6F * best)) break;
        JointPath path{sums.at(y, width - 1) / double(width), std::vector<int>(width)};
        int x = width - 1;
        for (; x >= 0 && gains.at(x, y) > taken; y += turns.at(y, x--)) path.rows[x] = y;
        if (x >= 0) continue;
        for (x = 0; x < width; ++x)
            for (int row = std::max(0, path.rows[x] - apart); row <= std::min(height - 1, path.rows[x] + apart); ++row)
                gains.at(x, row) = taken;
        paths.push_back(std::move(path));
    }
}

/// The best come first. Evidence above `full` counts no more, so that a short black crack does not beat a long faint
/// joint.
std::vector<JointPath> pathsThrough(FloatImage evidence, float full, int apart, float costOfSlope) {
    for (float& value : evidence.values) value = std::min(1.0F, value / full);
    std::vector<JointPath> paths;
    constexpr int rounds = 4;
    for (int round = 0; round < rounds; ++round) takePaths(evidence, apart, costOfSlope, paths);
    std::ranges::stable_sort(paths, std::greater(), &JointPath::score);
    return paths;
}

/// 1 if the joints leave room for stones between them all over the photo. The lit middles of boards are lines too, and
/// so are both edges of one wide gap.
double spacingOf(std::span<const JointPath> joints, int reach, int height) {
    std::vector<double> gaps(joints.size());
    std::ranges::transform(joints, gaps.begin(), [](const JointPath& path) { return meanOfValues(path.rows); });
    std::ranges::sort(gaps);
    std::adjacent_difference(gaps.begin(), gaps.end(), gaps.begin());
    std::sort(gaps.begin() + 1, gaps.end());
    const double small = gaps[1 + (gaps.size() - 1) / 4];
    return smoothStep(1.5, 3.5, small / (2 * reach + 1)) * std::min(1.0, 0.4 + small * double(gaps.size()) / height);
}

/// The bed joints as one cue shows them at one width.
struct BedPaths {
    double clarity = 0;
    std::size_t cue = 0;
    int reach = 0;
    float full = 0;
    std::vector<JointPath> paths = {};
};

BedPaths bedsIn(const FloatImage& steps, int reach) {
    const FloatImage evidence = lineEvidenceOf(steps, reach);
    // The middles of the joints are about the strongest thirtieth of a photo. Adding 1 keeps the noise of a plain photo
    // from counting as joints.
    std::vector<float> sorted(evidence.values.begin(), evidence.values.end());
    const auto strong = sorted.begin() + std::ssize(sorted) * 29 / 30;
    std::ranges::nth_element(sorted, strong);
    BedPaths beds{.reach = reach, .full = *strong + 1};
    constexpr float costOfSlope = 0.35F;
    beds.paths = pathsThrough(evidence, beds.full, 2 * reach + 1, costOfSlope);
    // The paths are sorted from the best. The first n are the joints, for the n at which their mean score exceeds that
    // of the next n by most.
    constexpr std::size_t fewestJoints = 3;
    constexpr std::size_t mostJoints = 48;
    std::size_t count = 0;
    for (std::size_t n = fewestJoints; n < std::min(beds.paths.size(), mostJoints + 1); ++n) {
        const std::size_t others = std::min(n, beds.paths.size() - n);
        double clarity = 0;
        for (std::size_t i = 0; i < n + others; ++i)
            clarity += beds.paths[i].score / (i < n ? double(n) : -double(others));
        clarity *= spacingOf(std::span(beds.paths).first(n), reach, steps.height);
        if (clarity > beds.clarity) std::tie(beds.clarity, count) = std::pair(clarity, n);
    }
    beds.paths.resize(count);
    return beds;
}

/// Where the mean profile across the joints is half as deep as in their middle, in pixels.
double widthOfJoints(const FloatImage& steps, const BedPaths& beds) {
    const int reach = 3 * beds.reach + 1;
    std::vector<double> profile(reach + 1);
    for (const JointPath& path : beds.paths)
        for (int x = 0; x < steps.width; ++x)
            for (int k = -reach; k <= reach; ++k)
                profile[std::abs(k)] +=
                    steps.at(x, std::clamp(path.rows[x] + k, 0, steps.height - 1)) * (k == 0 ? 2 : 1);
    const double half = (profile[0] + std::ranges::max(profile)) / 2;
    for (int k = 1; k <= reach; ++k)
        if (profile[k] > half) return 2 * (k - (profile[k] - half) / (profile[k] - profile[k - 1]));
    return 1;
}

/// A course without its bed joints, turned so that its upright joints are level.
FloatImage insideOf(const FloatImage& cue, const JointPath& top, const JointPath& bottom, double margin) {
    const double height = meanOfValues(bottom.rows) - meanOfValues(top.rows) - 2 * margin;
    FloatImage inside(std::max(columnsInStep, int(height)), cue.width);
    for (int x = 0; x < cue.width; ++x) {
        const int step = std::min(x / columnsInStep, int(top.rows.size()) - 1);
        for (int i = 0; i < inside.width; ++i)
            inside.at(i, x) =
                bilinear(cue, x, mix(top.rows[step] + margin, bottom.rows[step] - margin, (i + 0.5) / inside.width));
    }
    return inside;
}

std::vector<JointPath> pathsAcross(const FloatImage& inside, const BedPaths& beds) {
    // Upright joints are often the narrower ones.
    const FloatImage steps = narrowed(inside);
    FloatImage evidence = lineEvidenceOf(steps, beds.reach);
    const FloatImage thin = lineEvidenceOf(steps, (beds.reach + 1) / 2);
    std::ranges::transform(evidence.values, thin.values, evidence.values.begin(),
                           [](float a, float b) { return std::max(a, b); });
    constexpr float costOfSlope = 0.3F;
    // No stone is shorter than about half of its height.
    return pathsThrough(evidence, beds.full, std::max(2 * beds.reach + 1, inside.width * 2 / 3), costOfSlope);
}

/// Light from above shows upright joints less than level ones, so they are judged by the best of their own kind: about
/// one for each course.
double leastScoreOfHeads(std::span<const std::vector<JointPath>> pathsOfCourses) {
    std::vector<double> scores(pathsOfCourses.size());
    for (const std::vector<JointPath>& paths : pathsOfCourses)
        for (const JointPath& path : paths) scores.push_back(path.score);
    std::ranges::sort(scores, std::greater());
    constexpr double faintest = 0.26;
    return std::max(faintest, 0.58 * scores[pathsOfCourses.size() - 1]);
}

/// The root mean square of its distances from the straight line that fits it best.
double strayingOf(std::span<const double> joint) {
    const double mean = meanOfValues(joint);
    double squares = 0;
    double products = 0;
    double spread = 1e-9;
    for (std::size_t i = 0; i < joint.size(); ++i) {
        const double x = double(i) - double(joint.size() - 1) / 2;
        squares += square(joint[i] - mean);
        products += x * (joint[i] - mean);
        spread += x * x;
    }
    return std::sqrt(std::max(0.0, squares - square(products) / spread) / double(joint.size()));
}

Coursing coursingOfBeds(const SheetPlan& sheet, const std::vector<FloatImage>& cues, const BedPaths& beds) {
    const FloatImage& cue = cues[beds.cue];
    const double scale = sheet.extent.y / cue.height;
    const double jointPixels = widthOfJoints(narrowed(cue), beds);
    Coursing coursing{sheet, {}, jointPixels * scale, beds.clarity};
    std::vector<JointPath> joints = beds.paths;
    std::ranges::sort(joints, {}, [](const JointPath& path) { return path.rows[0]; });
    const auto inVoxels = [&](const JointPath& path) {
        std::vector<double> levels(path.rows.size());
        std::ranges::transform(path.rows, levels.begin(), [&](int row) { return (row + 0.5) * scale; });
        return levels;
    };
    Vec2 change;
    std::vector<std::vector<JointPath>> across;
    for (std::size_t i = 0; i + 1 < joints.size(); ++i) {
        Coursing::Course& course =
            coursing.courses.emplace_back(Coursing::Course{inVoxels(joints[i]), inVoxels(joints[i + 1])});
        const double margin = std::min(jointPixels + 1, course.height() / scale / 4);
        across.push_back(pathsAcross(insideOf(cue, joints[i], joints[i + 1], margin), beds));
        coursing.waviness += strayingOf(course.top) / double(joints.size() - 1);
        const FloatImage inside = insideOf(cues[0], joints[i], joints[i + 1], margin);
        for (int y = 2; y < inside.height; ++y)
            for (int x = 2; x < inside.width; ++x)
                change = change + Vec2{std::abs(inside.at(x, y) - inside.at(x - 2, y)),
                                       std::abs(inside.at(x, y) - inside.at(x, y - 2))};
    }
    const double least = leastScoreOfHeads(across);
    for (std::size_t i = 0; i < across.size(); ++i) {
        std::vector<double>& heads = coursing.courses[i].heads;
        for (const JointPath& path : across[i])
            if (path.score > least) heads.push_back((meanOfValues(path.rows) + 0.5) * sheet.extent.x / cue.width);
        std::ranges::sort(heads);
    }
    coursing.waviness /= coursing.heightAt(0.5);
    coursing.graininess = (change.x + 1) / (change.y + 1);
    return coursing;
}

}  // namespace

double Coursing::Course::height() const {
    return meanOfValues(bottom) - meanOfValues(top);
}

double Coursing::heightAt(double share) const {
    std::vector<double> heights(courses.size());
    std::ranges::transform(courses, heights.begin(), &Course::height);
    std::ranges::sort(heights);
    return heights[roundToInt(share * double(heights.size() - 1))];
}

bool Coursing::areBoards() const {
    double joints = 1e-9;
    for (const Course& course : courses) joints += double(course.heads.size()) * course.height();
    const double slenderness = sheet.extent.x * double(courses.size()) / joints;
    // This product of two ratios was at most 3.8 for the photos of stones that were measured, and at least 4.7 for
    // boards.
    constexpr double leastOfBoards = 4.3;
    return slenderness * graininess > leastOfBoards;
}

double Coursing::levelOf(std::span<const double> joint, double left, double right) const {
    const auto stepAt = [&](double x) {
        return std::clamp(int(x / sheet.extent.x * double(joint.size())), 0, int(joint.size()) - 1);
    };
    return meanOfValues(joint.subspan(stepAt(left), stepAt(right) - stepAt(left) + 1));
}

std::optional<Coursing> coursingOf(const DetailPhoto& photo, Vec2 along) {
    // The paths follow a slight slant by themselves.
    constexpr double slight = 0.06;
    std::vector<Vec2> directions{{1, 0}, {0, 1}};
    if (std::min(std::abs(along.x), std::abs(along.y)) > slight)
        directions.push_back(along.y < -std::abs(along.x) ? along * -1 : along);
    std::vector<std::optional<Coursing>> found(directions.size());
    parallelFor(int(directions.size()), [&](int i) {
        const SheetPlan sheet = turnedSheet(photo, directions[i]);
        const std::vector<FloatImage> cues = cuesOf(sheetOf(photo, sheet));
        BedPaths best;
        for (std::size_t cue = 0; cue < cues.size(); ++cue) {
            const FloatImage steps = narrowed(cues[cue]);
            for (const int reach : {1, 2, 4, 7})
                if (BedPaths beds = bedsIn(steps, reach); beds.clarity > best.clarity)
                    (best = std::move(beds)).cue = cue;
        }
        if (!best.paths.empty()) found[i] = coursingOfBeds(sheet, cues, best);
    });
    return *std::ranges::max_element(found, {},
                                     [](const std::optional<Coursing>& one) { return one ? one->clarity : 0; });
}

}  // namespace solidtex
