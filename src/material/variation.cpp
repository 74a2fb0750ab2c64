#include "material/variation.h"

namespace solidtex {
namespace {

/// For each axis, the mean squared difference between voxels a little way apart along it.
Vec3 changeAlongAxes(const Volume& colour) {
    constexpr int samples = 4096;
    const int step = std::max(1, colour.size / 64);
    Vec3 change;
    for (int i = 0; i < samples; ++i) {
        const Int3 at{pick(hashOf(i, 0), colour.size), pick(hashOf(i, 1), colour.size),
                      pick(hashOf(i, 2), colour.size)};
        for (int axis = 0; axis < 3; ++axis) {
            Int3 other = at;
            other[axis] = (at[axis] + step) % colour.size;
            for (int c = 0; c < colour.channels; ++c)
                change[axis] += square(colour.at(at[0], at[1], at[2])[c] - colour.at(other[0], other[1], other[2])[c]);
        }
    }
    return change;
}

/// The share of the first channel's variance that lies between the slices across each axis.
Vec3 sharesBetweenSlices(const Volume& colour) {
    constexpr int samples = 256;
    Vec3 shares;
    for (int axis = 0; axis < 3; ++axis) {
        double sum = 0;
        double squares = 0;
        double squaresOfMeans = 0;
        for (int slice = 0; slice < colour.size; ++slice) {
            double inSlice = 0;
            for (int i = 0; i < samples; ++i) {
                Int3 at{pick(hashOf(i, 0), colour.size), pick(hashOf(i, 1), colour.size),
                        pick(hashOf(i, 2), colour.size)};
                at[axis] = slice;
                const double level = *colour.at(at[0], at[1], at[2]);
                inSlice += level / samples;
                squares += square(level) / samples;
            }
            sum += inSlice;
            squaresOfMeans += square(inSlice);
        }
        shares[axis] = (squaresOfMeans - square(sum) / colour.size) / (squares - square(sum) / colour.size + 1);
    }
    return shares;
}

/// In degrees about x, y and z.
Vec3 hidingTurnOf(const Material& material) {
    // Eight blocks on, this has crossed a third of one.
    constexpr Vec3 slight{2.1, 2.6, 1.7};
    constexpr double about = 17;
    if (const auto* built = material.madeFrom<BuiltFrom>()) return built->plan.type->building.tiles ? Vec3() : slight;
    if (!material.voxels) return {};
    const Fabric fabric = fabricOfVoxels(material.voxels->colour);
    if (fabric.beds != Vec3()) return fabric.beds * about;
    return fabric.fibres != Vec3() ? slight + fabric.fibres * about : Vec3{7, about, 5};
}

}  // namespace

Fabric fabricOfVoxels(const Volume& colour) {
    // Whole slices that differ are beds, such as the joints of brickwork whose detail is not at hand.
    constexpr double bedded = 0.15;
    const Vec3 shares = sharesBetweenSlices(colour);
    if (const int axis = bestOf({0, 1, 2}, [&](int k) { return shares[k]; }); shares[axis] > bedded)
        return {.beds = unitAlong(axis)};
    const Vec3 change = changeAlongAxes(colour);
    std::array axes{0, 1, 2};
    std::ranges::stable_sort(axes, {}, [&](int axis) { return change[axis]; });
    constexpr double marked = 1.6;
    if (change[axes[2]] > marked * change[axes[1]]) return {.beds = unitAlong(axes[2])};
    return {.fibres = change[axes[1]] > marked * change[axes[0]] ? unitAlong(axes[0]) : Vec3()};
}

Affine variationOf(const Material& material) {
    return turnAboutBlock(hidingTurnOf(material));
}

}  // namespace solidtex
