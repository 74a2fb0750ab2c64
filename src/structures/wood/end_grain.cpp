#include "structures/wood/end_grain.h"

#include <solidtex/core/error.h>

#include "core/numeric.h"
#include "core/resample.h"
#include "structures/line_field.h"
#include "structures/sheet.h"

namespace solidtex {
namespace {

/// The point, in pixels, that is nearest to all the lines which cross the rings at right angles. Cracks run the other
/// way, so each round trusts the lines that agree with the round before.
Vec2 pithOf(const Image& picture) {
    const LineField field = lineFieldOf(picture);
    const LineField smooth{blurred(field.x, 2), blurred(field.y, 2)};
    const Vec2 middle{picture.width / 2.0, picture.height / 2.0};
    Vec2 pith = middle;
    double agreement = 0;
    for (int round = 0; round < 4; ++round) {
        // The rows of a 2 x 2 system, with a slight pull to the middle for rings that are straight.
        const double pull = 1e-4 * double(picture.pixelCount());
        Vec2 first{pull, 0};
        Vec2 second{0, pull};
        Vec2 wanted = middle * pull;
        agreement = 0;
        for (int y = 0; y < picture.height; ++y)
            for (int x = 0; x < picture.width; ++x) {
                const Vec2 place{x + 0.5, y + 0.5};
                const Vec2 along = atHalfAngle(smooth.at(x, y));
                const double fit = square(cross(along, normalized(place - pith)));
                agreement += length(smooth.at(x, y)) * (2 * fit - 1);
                const Vec2 weighted =
                    along * (square(length(smooth.at(x, y))) * (round == 0 ? 1 : square(square(fit))));
                first = first + along * weighted.x;
                second = second + along * weighted.y;
                wanted = wanted + weighted * dot(along, place);
            }
        pith = Vec2{wanted.x * second.y - wanted.y * first.y, first.x * wanted.y - second.x * wanted.x} *
               (1 / cross(first, second));
    }
    // Straight parallel lines are rings too, of a pith that is far away.
    const Vec2 straight = smooth.mean();
    agreement /= double(picture.pixelCount());
    constexpr double leastAgreement = 0.15;
    if (std::max(agreement, length(straight)) < leastAgreement)
        throw Error("the photo of end grain shows no rings; crop it to the cut face, or leave it out");
    if (agreement > length(straight)) return pith;
    return middle + turned({0, 20.0 * picture.height}, atHalfAngle(straight));
}

}  // namespace

void takeRings(WoodPlan& plan, const DetailPhoto& endGrain) {
    const Image& photo = endGrain.colour;
    const Image small = reducedToFit(photo, 384);
    const Vec2 pith = pithOf(small) * (double(photo.width) / small.width);

    // The rings are read along the longest ray from the pith that stays in the photo's middle ellipse, since a photo
    // of a whole log has its background in the corners.
    const Vec2 middle{photo.width / 2.0, photo.height / 2.0};
    const Vec2 towards = length(middle - pith) > 1 ? normalized(middle - pith) : Vec2{0, 1};
    const double reach = 0.92 / length(Vec2{towards.x / middle.x, towards.y / middle.y});
    const Vec2 first = length(middle - pith) < reach ? pith : middle - towards * reach;
    const Vec2 last = middle + towards * reach;

    // A narrow strip along that ray, averaged across, gives the rings without their pores.
    const double pixelsPerVoxel = endGrain.pixelsPerVoxel();
    const Vec2 extent = Vec2{reach / 30 + 2, length(last - first)} * (1 / pixelsPerVoxel);
    const Image strip = sheetOf({{photo}, endGrain.voxels},
                                {{towards.y, -towards.x}, (first + last) * (0.5 / pixelsPerVoxel), extent, {}, extent})
                            .colour;
    const Image column = resized(strip, 1, strip.height);
    // Past the photo's last ring, the outer ones come again, until a whole log is covered.
    constexpr int repeats = 4;
    plan.rings = Image(1, repeats * column.height, column.channels);
    for (int y = 0; y < plan.rings.height; ++y) {
        const int again = std::max(1, column.height / 2);
        const int from = y < column.height ? y : column.height - again + (y - column.height) % again;
        std::copy_n(column.at(0, from), column.channels, plan.rings.at(0, y));
    }
    plan.ringsPerVoxel = pixelsPerVoxel;
}

}  // namespace solidtex
