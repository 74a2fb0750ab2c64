#include "material/finishing.h"

#include "core/map_names.h"
#include "core/parallel.h"
#include "core/srgb.h"
#include "material/matter/matter_field.h"
#include "material/variation.h"

namespace solidtex {
namespace {

constexpr std::array<Finish, finishNames.size()> namedFinishes{{
    {},
    {.bump = 0.7, .roughness = 0.85},
    {.bump = 0.15, .roughness = 0.42},
    {.bump = 0, .roughness = 0.12},
    {.bump = 0.25, .roughness = 0.45, .coat = 1},
    {.bump = 0.5, .roughness = 0.25, .coat = 0.7, .coatsInside = true},
}};

Material withNamedFinish(Material material, NamedFinish name) {
    const double translucency = material.finish.translucency;
    material.finish = namedFinishes.at(int(name));
    material.finish.translucency = translucency;
    material.adjustments.roughness.reset();
    if (name != NamedFinish::Natural) setUsualRoughness(material, material.finish.roughness);
    return material;
}

std::optional<RoughnessRange> rangeOfMap(const Material& material) {
    return material.voxels ? roughnessRangeOf(*material.voxels) : std::nullopt;
}

/// The sum of each gradient times itself, over a box of voxels. The colours change least along the fibres.
Affine structureTensorOf(const Volume& colour, const Int3& first, int side) {
    const auto levelAt = [&](Int3 at, int axis, int step) {
        at[axis] += step;
        // Wood does not tile, so nothing is read across the block's faces.
        for (int& coordinate : at) coordinate = std::clamp(coordinate, 0, colour.size - 1);
        return double(colour.at(at[0], at[1], at[2])[colour.channels > 1 ? 1 : 0]);
    };
    Affine tensor{{Vec3(), Vec3(), Vec3()}};
    for (int i = 0; i < side * side * side; ++i) {
        const Int3 at{first[0] + i % side, first[1] + i / side % side, first[2] + i / square(side)};
        Vec3 gradient;
        for (int axis = 0; axis < 3; ++axis) gradient[axis] = levelAt(at, axis, 1) - levelAt(at, axis, -1);
        for (int axis = 0; axis < 3; ++axis) tensor.rows[axis] += gradient * gradient[axis];
    }
    return tensor;
}

}  // namespace

std::optional<NamedFinish> namedFinishOf(const Material& material) {
    for (int i = 0; i < std::ssize(finishNames); ++i)
        if (withNamedFinish(material, NamedFinish(i)) == material) return NamedFinish(i);
    return {};
}

Material finished(Material material, const FinishChange& change) {
    if (change.named) material = withNamedFinish(std::move(material), *change.named);
    Finish& finish = material.finish;
    finish = {change.bump.value_or(finish.bump), change.roughness.value_or(finish.roughness),
              change.coat.value_or(finish.coat), change.translucency.value_or(finish.translucency),
              change.coatsInside.value_or(finish.coatsInside)};
    validate(finish);
    return material;
}

double usualRoughnessOf(const Material& material) {
    const std::optional<RoughnessRange> own = rangeOfMap(material);
    if (!own) return material.finish.roughness;
    const RoughnessRange range = material.adjustments.roughness ? material.adjustments.roughness->to : *own;
    return (range[0] + range[1]) / 2;
}

void setUsualRoughness(Material& material, double roughness) {
    material.finish.roughness = roughness;
    const std::optional<RoughnessRange> own = rangeOfMap(material);
    if (!own) return;
    // The map keeps its contrast, unless that would take it most of the way to a mirror or past matt.
    const double spread = std::min({((*own)[1] - (*own)[0]) / 2, roughness / 2, 1 - roughness});
    material.adjustments.roughness = {*own, {roughness - spread, roughness + spread}};
}

Vec3 meanColourOf(const Material& material) {
    constexpr int samples = 1024;
    const Volume& colour = material.voxels->colour;
    Image picked(samples, 1, 3);
    for (int i = 0; i < samples; ++i) {
        const std::uint8_t* voxel = colour.at(pick(hashOf(i, 0), colour.size), pick(hashOf(i, 1), colour.size),
                                              pick(hashOf(i, 2), colour.size));
        for (int c = 0; c < 3; ++c) picked.at(i, 0)[c] = voxel[colour.channels < 3 ? 0 : c];
    }
    picked = adjusted(std::move(picked), material.adjustments);
    Vec3 mean;
    for (int i = 0; i < 3 * samples; ++i) mean[i % 3] += linearFromSrgb()[picked.pixels[i]] / double(samples);
    return mean;
}

Vec3 diffusionSharesOf(const Vec3& meanColour) {
    // Measured marble spreads red, green and blue over 8.5, 5.6 and 4.0 mm. A coloured stone also absorbs sooner what
    // it shows less of, so jade glows green.
    constexpr Vec3 ofMarble{8.5 / 5.6, 1, 4.0 / 5.6};
    constexpr double black = 0.005;
    const double brightest = std::max({meanColour.x, meanColour.y, meanColour.z}) + black;
    Vec3 shares;
    for (int c = 0; c < 3; ++c) shares[c] = ofMarble[c] * std::sqrt((meanColour[c] + black) / brightest);
    return shares;
}

double transmittedThrough(double thickness) {
    return (std::exp(-3 * thickness) + 3 * std::exp(-thickness)) / 4;
}

std::optional<Volume> fibresOf(const Material& material, const Monitor& monitor) {
    const Volume& colour = material.voxels->colour;
    const Vec3 axis = material.madeFrom<BuiltFrom>() ? MatterField(material, Repeats::Kept, monitor).fabric().fibres
                                                     : fabricOfVoxels(colour).fibres;
    if (axis == Vec3()) return {};
    constexpr int box = 4;
    Volume fibres(std::clamp(colour.size / 2, 1, 64), 3);
    parallelFor(square(fibres.size), [&](int row) {
        monitor.throwIfStopped();
        const auto firstOf = [&](int cell) { return (2 * cell + 1) * colour.size / (2 * fibres.size) - box / 2; };
        const int y = row % fibres.size;
        const int z = row / fibres.size;
        for (int x = 0; x < fibres.size; ++x) {
            Affine tensor = structureTensorOf(colour, {firstOf(x), firstOf(y), firstOf(z)}, box);
            // Dividing by the tensor takes from the axis what crosses the rings. Where no ring shows, the axis stays.
            const double faint = 0.1 * (tensor.rows[0].x + tensor.rows[1].y + tensor.rows[2].z) + 4 * box * box * box;
            for (int c = 0; c < 3; ++c) tensor.rows[c][c] += faint;
            const Vec3 way = normalized(tensor.inverse().value_or(Affine()).direction(axis));
            for (int c = 0; c < 3; ++c) fibres.at(x, y, z)[c] = roundToByte(128 + 127 * way[c]);
        }
    });
    return fibres;
}

double bumpOf(const Material& material) {
    return material.finish.bump * summaryOf(*material.voxels).reliefShare(material.finish.roughness);
}

}  // namespace solidtex
