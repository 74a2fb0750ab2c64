#include "structures/sheet.h"

#include <tuple>
#include <utility>

#include "core/map_names.h"
#include "core/numeric.h"
#include "core/parallel.h"
#include "core/resample.h"
#include "structures/line_field.h"
#include "structures/sharp_sample.h"

namespace solidtex {
namespace {

Vec2 acrossOf(Vec2 along) {
    return {-along.y, along.x};
}

Vec2 placeInPhoto(const SheetPlan& plan, Vec2 place) {
    const Vec2 whole = plan.extent + plan.overlap;
    const FloatImage& bend = plan.bend;
    if (!bend.values.empty())
        place.y += bilinear(bend, place.x / whole.x * bend.width - 0.5, place.y / whole.y * bend.height - 0.5);
    return plan.middle + turned(place - whole * 0.5, plan.along);
}

Image sheetOfPicture(const Image& picture, Vec2 voxels, const SheetPlan& plan, int zoom) {
    const Vec2 scale{picture.width / voxels.x, picture.height / voxels.y};
    Image sheet(std::max(1, roundToInt(plan.extent.x * scale.x * zoom)),
                std::max(1, roundToInt(plan.extent.y * scale.x * zoom)), picture.channels);
    const auto shareOfStart = [](double at, double overlap) { return at < overlap ? smoothStep(0, overlap, at) : 1; };
    parallelFor(sheet.height, [&](int y) {
        for (int x = 0; x < sheet.width; ++x) {
            const Vec2 place{(x + 0.5) / sheet.width * plan.extent.x, (y + 0.5) / sheet.height * plan.extent.y};
            const Vec2 start{shareOfStart(place.x, plan.overlap.x), shareOfStart(place.y, plan.overlap.y)};
            PixelSum sum{};
            for (int j = 0; j < (start.y < 1 ? 2 : 1); ++j)
                for (int i = 0; i < (start.x < 1 ? 2 : 1); ++i) {
                    const Vec2 source = placeInPhoto(plan, place + Vec2{i * plan.extent.x, j * plan.extent.y});
                    addSharpSample(picture, {source.x * scale.x, source.y * scale.y},
                                   (i == 0 ? start.x : 1 - start.x) * (j == 0 ? start.y : 1 - start.y), sum);
                }
            std::transform(sum.begin(), sum.begin() + sheet.channels, sheet.at(x, y), roundToByte);
        }
    });
    return sheet;
}

/// A sheet is resampled once more than a photo is. This gives back what that takes from its finest band.
Image sharpened(const Image& sheet) {
    constexpr double strength = 0.3;
    Image result = sheet;
    parallelFor(sheet.height, [&](int y) {
        const std::array rows{sheet.at(0, wrap(y - 1, sheet.height)), sheet.at(0, y),
                              sheet.at(0, wrap(y + 1, sheet.height))};
        const int count = sheet.width * sheet.channels;
        const auto column = [&](int i) { return rows[0][i] + 2 * rows[1][i] + rows[2][i]; };
        for (int i = 0; i < count; ++i) {
            const int around = column(wrapNear(i - sheet.channels, count)) + 2 * column(i) +
                               column(wrapNear(i + sheet.channels, count));
            result.at(0, y)[i] = roundToByte(rows[1][i] + strength * (rows[1][i] - around / 16.0));
        }
    });
    return result;
}

void turnNormals(Image& normals, Vec2 along) {
    for (std::size_t i = 0; i < normals.pixels.size(); i += normals.channels) {
        // Green points up and rows run down, so the turn that undoes the photo's is a turn by `along` itself.
        const Vec2 tilt = turned({normals.pixels[i] - 127.5, normals.pixels[i + 1] - 127.5}, along);
        normals.pixels[i] = roundToByte(127.5 + tilt.x);
        normals.pixels[i + 1] = roundToByte(127.5 + tilt.y);
    }
}

/// The longest that a turned box of some height can be, if it is to stay in the photo.
double longestBox(Vec2 photo, Vec2 middle, Vec2 along, double height) {
    const Vec2 room{2 * std::min(middle.x, photo.x - middle.x) - height * std::abs(along.y),
                    2 * std::min(middle.y, photo.y - middle.y) - height * std::abs(along.x)};
    constexpr double nearlyNothing = 1e-6;
    return std::min((room.x + 0.01) / std::max(nearlyNothing, std::abs(along.x)),
                    (room.y + 0.01) / std::max(nearlyNothing, std::abs(along.y)));
}

/// Moves a box of the plan's height to where it holds the most lines of the right direction, and makes it as long as
/// it can be there.
void moveToClearestLines(SheetPlan& plan, const DetailPhoto& photo) {
    constexpr int places = 8;  // To each side of the middle.
    constexpr int probes = 32;
    const Image small = reducedToFit(photo.colour, 128);
    const LineField field = lineFieldOf(small);
    const FloatImage x = blurred(field.x, 2);
    const FloatImage y = blurred(field.y, 2);
    const Vec2 doubled = turned(plan.along, plan.along);
    double best = 0;
    for (int j = -places; j <= places; ++j)
        for (int i = -places; i <= places; ++i) {
            const Vec2 middle{photo.voxels.x * (0.5 + 0.45 * i / places), photo.voxels.y * (0.5 + 0.45 * j / places)};
            const double length = longestBox(photo.voxels, middle, plan.along, plan.extent.y);
            double score = 0;
            for (int probe = 0; probe < square(probes) && length > 0; ++probe) {
                const int row = probe / probes;
                const Vec2 share = Vec2{probe % probes + 0.5, row + 0.5} * (1.0 / probes);
                const Vec2 at =
                    (middle + turned({(share.x - 0.5) * length, (share.y - 0.5) * plan.extent.y}, plan.along)) *
                    (small.width / photo.voxels.x);
                score += length * dot(doubled, Vec2{bilinear(x, at.x, at.y), bilinear(y, at.x, at.y)});
            }
            if (score > best) std::tie(best, plan.middle, plan.extent.x) = std::tuple(score, middle, length);
        }
}

/// Follows the lines of a level picture from its middle column to both sides. The result is in its pixels.
FloatImage bendsOf(const Image& picture) {
    const LineField field = lineFieldOf(picture);
    const int radius = std::max(2, picture.height / 70);
    const FloatImage x = blurred(field.x, radius);
    const FloatImage y = blurred(field.y, radius);
    FloatImage bends(picture.width, picture.height);
    FloatImage column(1, picture.height);
    for (const int step : {1, -1}) {
        std::ranges::fill(column.values, 0);
        for (int u = picture.width / 2 + step; u >= 0 && u < picture.width; u += step) {
            for (int v = 0; v < picture.height; ++v) {
                const double row = double(v) + column.at(0, v);
                const Vec2 doubled{bilinear(x, u - 0.5 * step, row), bilinear(y, u - 0.5 * step, row)};
                // The tangent of half the angle. Where the lines are unclear, or are cracks across, it tends to zero.
                const double slope = doubled.y / (length(doubled) + std::max(doubled.x, 0.0) + 0.02);
                column.at(0, v) += float(step * slope * smoothStep(-0.15, 0.25, doubled.x));
            }
            // Lines that run together or apart would squeeze and stretch the photo, so neighbours are held together.
            constexpr float mostStrain = 0.25F;
            for (int pass = 0; pass < 4; ++pass)
                for (int v = pass % 2; v + 1 < picture.height; v += 2) {
                    const float gap = column.at(0, v + 1) - column.at(0, v);
                    const float excess = (gap - 0.9F * std::clamp(gap, -mostStrain, mostStrain)) / 2;
                    column.at(0, v) += excess;
                    column.at(0, v + 1) -= excess;
                }
            for (int v = 0; v < picture.height; ++v) bends.at(u, v) = column.at(0, v);
        }
    }
    return bends;
}

/// Three passes of a box, on a picture that is as much narrower as that allows.
Image blurredAlongRows(const Image& picture, double reach) {
    const int step = std::clamp(int(reach / 3), 1, 8);
    Image result = resized(picture, std::max(1, picture.width / step), picture.height);
    const int radius = roundToInt(reach * result.width / picture.width);
    parallelFor(result.height, [&](int y) {
        std::vector<float> row(result.width);
        std::vector<float> next(result.width);
        for (int c = 0; c < result.channels; ++c) {
            for (int x = 0; x < result.width; ++x) row[x] = result.at(x, y)[c];
            for (int pass = 0; pass < 3; ++pass, row.swap(next)) {
                float sum = 0;
                for (int x = -radius; x <= radius; ++x) sum += row[wrap(x, result.width)];
                for (int x = 0; x < result.width; ++x) {
                    next[x] = sum / float(2 * radius + 1);
                    sum += row[wrap(x + radius + 1, result.width)] - row[wrap(x - radius, result.width)];
                }
            }
            for (int x = 0; x < result.width; ++x) result.at(x, y)[c] = roundToByte(row[x]);
        }
    });
    return result;
}

}  // namespace

SheetPlan turnedSheet(const DetailPhoto& photo, Vec2 along) {
    SheetPlan plan{along, photo.voxels * 0.5};
    // The box with the greatest area.
    const double tallest = std::abs(acrossOf(along).x) * photo.voxels.x + std::abs(acrossOf(along).y) * photo.voxels.y;
    constexpr int trials = 64;
    for (int i = 1; i <= trials; ++i) {
        const double height = tallest * i / trials;
        const double length = longestBox(photo.voxels, plan.middle, along, height);
        if (length * height > plan.extent.x * plan.extent.y) plan.extent = {length, height};
    }
    plan.period = plan.extent;
    return plan;
}

SheetPlan straightSheet(const DetailPhoto& photo, Vec2 along, Vec2 lengths) {
    // A slight slant is left to the bending, which loses no corners.
    constexpr double slight = 0.12;
    if (std::abs(along.y) < slight) along = {1, 0};
    if (std::abs(along.x) < slight) along = {0, 1};
    SheetPlan plan = turnedSheet(photo, along);
    plan.period.y = periodDividing(lengths.y, plan.extent.y);
    plan.extent.y = std::min(plan.extent.y, plan.period.y);
    moveToClearestLines(plan, photo);
    plan.period.x = periodDividing(lengths.x, plan.extent.x);
    plan.extent.x = std::min(plan.extent.x, plan.period.x);
    // Lines fade slowly into other lines. Across them a sudden change is just one more layer.
    const Vec2 overlap{plan.extent.x / 6, plan.extent.y / 40};

    SheetPlan whole = plan;
    whole.period = whole.extent = plan.extent + overlap;
    const Image level = sheetOfPicture(photo.colour, photo.voxels, whole, 1);
    const FloatImage bends = bendsOf(level);
    // A value for each voxel is plenty.
    constexpr int mostValues = 256;
    plan.bend =
        FloatImage(std::clamp(int(whole.extent.x), 2, mostValues), std::clamp(int(whole.extent.y), 2, mostValues));
    for (int y = 0; y < plan.bend.height; ++y)
        for (int x = 0; x < plan.bend.width; ++x)
            plan.bend.at(x, y) =
                float(whole.extent.y / level.height) * bilinear(bends, (x + 0.5) * level.width / plan.bend.width - 0.5,
                                                                (y + 0.5) * level.height / plan.bend.height - 0.5);
    plan.overlap = overlap;
    return plan;
}

double periodDividing(double length, double available) {
    constexpr double mostStretch = 1.2;
    return length == 0 ? available : length / double(1 + floorOf(length / (mostStretch * available)));
}

double slopeOfBends(const SheetPlan& plan) {
    const FloatImage& bend = plan.bend;
    FloatImage slopes(bend.width - 1, bend.height);
    for (int y = 0; y < slopes.height; ++y)
        for (int x = 0; x < slopes.width; ++x) slopes.at(x, y) = bend.at(x + 1, y) - bend.at(x, y);
    return momentsOf(slopes).deviation * bend.width / (plan.extent.x + plan.overlap.x);
}

DetailPhoto sheetOf(const DetailPhoto& photo, const SheetPlan& plan, int zoom) {
    const auto asSheet = [&](const Image& picture) { return sheetOfPicture(picture, photo.voxels, plan, zoom); };
    DetailPhoto sheet{transformed(photo, asSheet), plan.period};
    if (zoom == 1 && !plan.bend.values.empty()) sheet.colour = sharpened(sheet.colour);
    if (sheet.maps.contains(maps::normal)) turnNormals(sheet.maps.at(maps::normal), plan.along);
    return sheet;
}

Image glanceAt(const DetailPhoto& photo, const SheetPlan& plan) {
    const Image& picture = photo.colour;
    const Vec2 scale{picture.width / photo.voxels.x, picture.height / photo.voxels.y};
    Image sheet(std::max(1, roundToInt(plan.extent.x * scale.x / 4)), std::max(1, roundToInt(plan.extent.y * scale.x)),
                picture.channels);
    const Vec2 step = plan.along * (plan.extent.x / sheet.width);
    for (int y = 0; y < sheet.height; ++y) {
        Vec2 source = placeInPhoto(plan, {0.5 / sheet.width * plan.extent.x, (y + 0.5) / sheet.height * plan.extent.y});
        for (int x = 0; x < sheet.width; ++x, source = source + step) {
            const std::uint8_t* pixel = picture.at(std::clamp(int(source.x * scale.x), 0, picture.width - 1),
                                                   std::clamp(int(source.y * scale.y), 0, picture.height - 1));
            for (int c = 0; c < sheet.channels; ++c) sheet.at(x, y)[c] = pixel[c];
        }
    }
    return sheet;
}

DetailPhoto linesOfSheet(const DetailPhoto& sheet, double reach) {
    const auto blur = [&](const Image& picture) {
        return blurredAlongRows(picture, reach * picture.width / sheet.voxels.x);
    };
    return {transformed(sheet, blur), sheet.voxels};
}

}  // namespace solidtex
