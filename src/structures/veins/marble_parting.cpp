// Takes the strongest veins out of a photo.

#include "core/parallel.h"
#include "structures/ribbon.h"
#include "structures/sharp_sample.h"
#include "structures/veins/veins.h"
#include "structures/waves.h"

namespace solidtex {
namespace {

/// White within `reach` of a line, with a soft edge. Lengths are in voxels.
FloatImage maskOfLines(std::span<const Polyline> lines, Vec2 voxels, double reach) {
    constexpr double pixelsPerVoxel = 3;
    FloatImage mask(roundToInt(voxels.x * pixelsPerVoxel), roundToInt(voxels.y * pixelsPerVoxel));
    const double radius = reach * pixelsPerVoxel;
    for (const Polyline& line : lines)
        for (const Vec2 point : line) {
            const Vec2 middle = point * pixelsPerVoxel;
            for (int y = std::max(0, int(middle.y - radius)); y < std::min<double>(mask.height, middle.y + radius); ++y)
                for (int x = std::max(0, int(middle.x - radius)); x < std::min<double>(mask.width, middle.x + radius);
                     ++x)
                    mask.at(x, y) =
                        std::max(mask.at(x, y),
                                 float(smoothStep(radius, 0.65 * radius, length(Vec2{x + 0.5, y + 0.5} - middle))));
        }
    return mask;
}

/// Each masked pixel is replaced by one a little way off. A few offsets are tried in turn, until one is not masked
/// itself.
Image withoutMasked(const Image& picture, const FloatImage& mask, double step) {
    Image result = picture;
    const Vec2 toMask{double(mask.width) / picture.width, double(mask.height) / picture.height};
    const auto maskedAt = [&](int x, int y) {
        return bilinear(mask, (x + 0.5) * toMask.x - 0.5, (y + 0.5) * toMask.y - 0.5);
    };
    std::array<std::array<int, 2>, 12> steps{};
    for (int i = 0; i < std::ssize(steps); ++i) {
        const Vec2 way = directionAtTurns(0.17 + 0.382 * i) * (step * picture.width * (1 + 0.4 * i));
        steps[i] = {roundToInt(way.x), roundToInt(way.y)};
    }
    parallelFor(picture.height, [&](int y) {
        for (int x = 0; x < picture.width; ++x) {
            if (mask.at(int((x + 0.5) * toMask.x), int((y + 0.5) * toMask.y)) == 0) continue;
            float left = 1;
            std::array<float, 4> sum{};
            const auto take = [&](int u, int v, float share) {
                for (int c = 0; c < picture.channels; ++c) sum[c] += share * float(picture.at(u, v)[c]);
                left -= share;
            };
            take(x, y, 1 - maskedAt(x, y));
            for (auto next = steps.begin(); next != steps.end() && left > 0.004F; ++next)
                if (const int u = x + (*next)[0], v = y + (*next)[1];
                    u >= 0 && v >= 0 && u < picture.width && v < picture.height)
                    take(u, v, left * (1 - maskedAt(u, v)));
            take(x, y, left);
            std::transform(sum.begin(), sum.begin() + picture.channels, result.at(x, y), roundToByte);
        }
    });
    return result;
}

/// How steeply lines wiggle: the RMS slope of a copy that is smoothed over `fineReach` voxels, against one that is
/// smoothed over `reach`.
double slopeAgainstCourse(std::span<const Polyline> lines, double fineReach, double reach) {
    constexpr double step = 0.25;
    double fine = 0;
    double smooth = 0;
    for (const Polyline& line : lines) {
        const Polyline even = evenedOut(line, step, 0);
        fine += lengthOf(evenedOut(even, step, roundToInt(fineReach / step)));
        smooth += lengthOf(evenedOut(even, step, roundToInt(reach / step)));
    }
    return std::sqrt(std::clamp(square(fine / (smooth + step)) - 1, 0.01, 0.5));
}

/// For each column, the row of the path from left to right that holds most vein, by dynamic programming.
FloatImage heartOfStrip(const FloatImage& shares, int top, int rows) {
    constexpr float costOfStep = 0.12F;
    FloatImage worth(rows, shares.width);
    const auto bestBefore = [&](int x, int row) {
        return std::ranges::max(std::array{row, row - 1, row + 1, row - 2, row + 2}, {}, [&](int from) {
            return from < 0 || from >= rows ? -1e9F : worth.at(from, x - 1) - costOfStep * float(square(from - row));
        });
    };
    for (int x = 0; x < shares.width; ++x)
        for (int row = 0; row < rows; ++row) {
            worth.at(row, x) = shares.at(x, top + row) - 0.6F * square((2.0F * float(row) + 1) / float(rows) - 1);
            if (x == 0) continue;
            const int from = bestBefore(x, row);
            worth.at(row, x) += worth.at(from, x - 1) - costOfStep * float(square(from - row));
        }
    FloatImage path(shares.width, 1);
    for (int x = shares.width - 1, row = rows / 2; x >= 0; row = x > 0 ? bestBefore(x, row) : row, --x)
        path.at(x, 0) = float(row);
    return blurred(path, 1);
}

/// Shifts each column so that the vein runs along the very middle of its strip, and closes the gaps in it. Where two
/// faces of a model meet, each reads another column, and the vein must still line up. The sheet's wrinkles give it
/// back its zigzag.
DetailPhoto centredOnVeins(const DetailPhoto& ribbon, const TracedVeins& traced, double veinWidth) {
    const Image& colour = ribbon.colour;
    const int rows = colour.height / Veins::strips;
    const auto shareOf = [&](const std::uint8_t* pixel) {
        return dot(Vec3{double(pixel[0]), double(pixel[1]), double(pixel[2])} - traced.ground, traced.contrast) /
               (dot(traced.contrast, traced.contrast) + 1);
    };
    FloatImage shares(colour.width, colour.height);
    for (std::size_t i = 0; i < shares.values.size(); ++i)
        shares.values[i] = float(std::min(1.2, shareOf(&colour.pixels[3 * i])));
    shares = blurred(shares, 1);
    std::array<FloatImage, Veins::strips> hearts;
    parallelFor(Veins::strips, [&](int strip) { hearts[strip] = heartOfStrip(shares, strip * rows, rows); });

    const auto centred = [&](const Image& picture) {
        Image result = picture;
        const int height = picture.height / Veins::strips;
        for (int y = 0; y < picture.height; ++y)
            for (int x = 0; x < picture.width; ++x) {
                const double heart = (hearts[y / height].at(x * colour.width / picture.width, 0) + 0.5) / rows;
                const double row = std::clamp(y % height + (heart - 0.5) * height, 0.0, height - 1.0);
                PixelSum sum{};
                addSharpSample(picture, {x + 0.5, y - y % height + row + 0.5}, 1, sum);
                std::transform(sum.begin(), sum.begin() + picture.channels, result.at(x, y), roundToByte);
            }
        return result;
    };
    DetailPhoto result{transformed(ribbon, centred), ribbon.voxels};
    const double coreReach = std::max(1.2, 0.6 * veinWidth * colour.height / ribbon.voxels.y);
    for (int y = 0; y < colour.height; ++y)
        for (int x = 0; x < colour.width; ++x) {
            constexpr double faintestCore = 0.85;
            std::uint8_t* pixel = result.colour.at(x, y);
            const double core = faintestCore * smoothStep(coreReach, 0, std::abs(y % rows + 0.5 - rows / 2.0));
            const double missing = core > 0 ? std::max(0.0, core - std::max(0.0, shareOf(pixel))) : 0;
            for (int c = 0; c < 3; ++c) pixel[c] = roundToByte(pixel[c] + missing * traced.contrast[c]);
        }
    return result;
}

Vec2 trendOf(std::span<const Polyline> lines) {
    Vec2 sum;
    double total = 0;
    for (const Polyline& line : lines) {
        const Polyline course = evenedOut(evenedOut(line, 1, 0), 1, 5);
        for (std::size_t i = 1; i < course.size(); ++i, ++total)
            sum = sum + turned(course[i] - course[i - 1], course[i] - course[i - 1]);
    }
    return sum * (1 / (total + 1));
}

}  // namespace

PartedMarble partMarble(const DetailPhoto& photo, const TracedVeins& traced, double pixelsPerVoxel,
                        const SolidSettings& settings) {
    // The total length of the veins that are built, in sides of the photo. With more, they would close into a net.
    constexpr double mostLength = 11;
    const double area = photo.voxels.x * photo.voxels.y;
    std::vector<Polyline> lines;
    double total = 0;
    for (auto line = traced.lines.begin(); line != traced.lines.end() && total < mostLength * std::sqrt(area); ++line) {
        Polyline& scaled = lines.emplace_back(evenedOut(*line, 1, 1));
        for (Vec2& point : scaled) point = point * (1 / pixelsPerVoxel);
        total += lengthOf(scaled);
    }
    std::vector<std::vector<Polyline>> strips(Veins::strips);
    for (std::size_t i = 0; i < std::max(lines.size(), strips.size()); ++i)
        strips[i % strips.size()].push_back(lines[i % lines.size()]);
    const double reach = 1.9 * (traced.width + 1) / pixelsPerVoxel;
    // Bold veins are stretched along their length too, or their small thorns would become a saw's teeth.
    const double stretch = std::max(1.0, std::min(settings.veins.boldness, photo.pixelsPerVoxel() / 2));
    const double ribbonLength = ribbonLengthFor(photo.voxels.x, settings.size);
    DetailPhoto ribbon = ribbonOf(photo, strips, {ribbonLength / stretch, 2 * reach});
    ribbon.voxels.x = ribbonLength;
    const FloatImage mask = maskOfLines(lines, photo.voxels, 0.62 * reach);
    return {{transformed(
                 photo, [&](const Image& picture) { return withoutMasked(picture, mask, 3 * reach / photo.voxels.x); }),
             photo.voxels, photo.opacity},
            {.ribbon = centredOnVeins(ribbon, traced, traced.width / pixelsPerVoxel),
             .size = settings.size,
             .seed = settings.seed,
             .density = settings.veins.amount * total / area,
             .boldness = settings.veins.boldness,
             .trend = trendOf(lines),
             .slopes = {slopeAgainstCourse(lines, 1.5, 12), slopeAgainstCourse(lines, 0, 1.5)},
             .ground = traced.ground,
             .contrast = traced.contrast}};
}

}  // namespace solidtex
