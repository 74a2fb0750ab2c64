#include "material/adjustments.h"

#include <solidtex/core/error.h>

#include <memory>

#include "core/channels.h"
#include "core/directions.h"
#include "core/parallel.h"
#include "core/srgb.h"

namespace solidtex {
namespace {

/// The shares of red, green and blue in the brightness.
constexpr Vec3 lumaWeights{0.3, 0.59, 0.11};

Vec3 rootsOfColour(const Rgb& colour) {
    const std::array<float, 256>& lights = linearFromSrgb();
    return {std::sqrt(lights[colour[0]]), std::sqrt(lights[colour[1]]), std::sqrt(lights[colour[2]])};
}

/// Two to a power of at most a few. Unlike the C library's, it is the same on every processor.
double powerOfTwo(double exponent) {
    constexpr int squarings = 10;
    const double small = exponent * std::numbers::ln2 / (1 << squarings);
    double power = 1 + small + small * small / 2;
    for (int i = 0; i < squarings; ++i) power *= power;
    return power;
}

Vec3 changedRoots(Vec3 roots, const ColourChange& change) {
    const Vec3 white{1, 1, 1};
    const double luma = dot(roots, lumaWeights);
    // The hue turns about the axis of the greys, and the brightness is then put back.
    const Vec3 axis = normalized(white);
    const Vec2 turn = directionAtTurns(change.hue / 360);
    Vec3 tint = roots - axis * dot(roots, axis);
    tint = tint * turn.x + cross(axis, tint) * turn.y;
    tint = (tint - white * dot(tint, lumaWeights)) * change.saturation;
    roots = white * mix(change.pivot, luma, change.contrast) + tint;
    const Vec3 warming = white + Vec3{0.14, -0.03, -0.22} * change.warmth;
    return Vec3{roots.x * warming.x, roots.y * warming.y, roots.z * warming.z} * powerOfTwo(change.brightness / 2);
}

}  // namespace

namespace glsl {
namespace {

class Adjuster {
public:
#define uniform
#include "live/adjust.glsl"
#undef uniform

    explicit Adjuster(const Adjustments& adjustments) : changeCount(0), roughnessChange(1, 0) {
        static_assert(sizeof changePicks == Adjustments::mostChanges * sizeof(vec4));
        for (const ColourChange& change : adjustments.colours) {
            if (change.changesNothing()) continue;
            const Vec3 offset = changedRoots({}, change);
            std::array<Vec3, 3> rows;
            for (int column = 0; column < 3; ++column)
                for (int row = 0; row < 3; ++row)
                    rows[row][column] = (changedRoots(unitAlong(column), change) - offset)[row];
            changeReds[changeCount] = {vec3(rows[0]), float(offset.x)};
            changeGreens[changeCount] = {vec3(rows[1]), float(offset.y)};
            changeBlues[changeCount] = {vec3(rows[2]), float(offset.z)};
            constexpr float allColours = 100;
            changePicks[changeCount++] = {vec3(rootsOfColour(change.picked.value_or(Rgb()))),
                                          change.picked ? float(0.02 + 0.4 * change.range) : allColours};
        }
        if (!adjustments.roughness) return;
        // The noise of a map that is nearly plain must not be blown up.
        const auto& [from, to] = *adjustments.roughness;
        const double factor = (to[1] - to[0]) / std::max(0.02, from[1] - from[0]);
        roughnessChange = vec2(Vec2{factor, (to[0] + to[1] - factor * (from[0] + from[1])) / 2});
    }

    void adjustPixels(std::span<std::uint8_t> bytes, int channels) {
        for (std::size_t i = 0; i < bytes.size(); i += channels) {
            const vec3 roots = adjustedRoots(vec3(rootsOfColour({bytes[i], bytes[i + 1], bytes[i + 2]})));
            for (std::size_t c = 0; const float root : {roots.x, roots.y, roots.z})
                bytes[i + c++] = srgbFromLinear(root * root);
        }
    }

    void adjust(Appearance& appearance) {
        const auto [red, green, blue] = appearance.colour;
        const vec3 roots = adjustedRoots(sqrt(vec3(lightOfLevel(red), lightOfLevel(green), lightOfLevel(blue))));
        appearance.colour = {levelOfLight(square(roots.x)), levelOfLight(square(roots.y)),
                             levelOfLight(square(roots.z))};
        appearance.roughness = 255 * adjustedRoughness(appearance.roughness / 255);
    }
};

}  // namespace
}  // namespace glsl

void validate(const Adjustments& adjustments) {
    const auto require = [](double value, double least, double greatest, const std::string& rule) {
        if (!(value >= least && value <= greatest)) throw InvalidSettings(rule);
    };
    if (adjustments.colours.size() > Adjustments::mostChanges)
        throw InvalidSettings("a solid can hold eight changes of colour; reset it, and make fewer");
    for (const ColourChange& change : adjustments.colours) {
        require(change.warmth, -1, 1, "the warmth must be from -1 to 1");
        require(change.hue, -360, 360, "the hue must be from -360 to 360 degrees");
        require(change.saturation, 0, 10, "the saturation must be from 0 to 10");
        require(change.brightness, -10, 10, "the brightness must be from -10 to 10 stops");
        require(change.contrast, 0, 10, "the contrast must be from 0 to 10");
        require(change.pivot, 0, 1, "the pivot of the contrast must be from 0 to 1");
        require(change.range, 0, 1, "the range of a picked colour must be from 0 to 1");
    }
    if (!adjustments.roughness) return;
    for (const auto& [least, greatest] : {adjustments.roughness->from, adjustments.roughness->to})
        for (const double value : {least, greatest})
            require(value, 0, 1, "the range of the roughness must lie from 0 to 1");
}

ColourChange newColourChange(const Solid& solid, const Adjustments& earlier, const std::optional<Rgb>& picked) {
    if (picked) return {.pivot = std::min(1.0, dot(rootsOfColour(*picked), lumaWeights)), .picked = picked};
    constexpr int probes = 4099;
    const Volume& colour = solid.colour;
    Image sample(probes, 1, colour.channels);
    for (std::size_t i = 0; i < probes; ++i)
        std::copy_n(&colour.voxels[i * colour.voxelCount() / probes * colour.channels], colour.channels,
                    sample.at(int(i), 0));
    sample = adjusted(withChannels(std::move(sample), 3), earlier);
    double sum = 0;
    for (int i = 0; i < probes; ++i)
        sum += dot(rootsOfColour({sample.at(i, 0)[0], sample.at(i, 0)[1], sample.at(i, 0)[2]}), lumaWeights);
    return {.pivot = std::min(1.0, sum / probes)};
}

std::optional<RoughnessRange> roughnessRangeOf(const Solid& solid) {
    const auto found = solid.maps.find(maps::roughness);
    if (found == solid.maps.end()) return {};
    const Volume& map = found->second;
    std::vector<std::uint8_t> levels;
    for (std::size_t i = 0; i < map.voxelCount(); i += map.voxelCount() >> 14 | 1)
        levels.push_back(map.voxels[i * map.channels]);
    std::ranges::sort(levels);
    const std::size_t outliers = levels.size() / 100;
    return RoughnessRange{levels[outliers] / 255.0, levels[levels.size() - 1 - outliers] / 255.0};
}

Solid adjusted(Solid solid, const Adjustments& adjustments) {
    glsl::Adjuster adjuster(adjustments);
    if (Volume& colour = solid.colour; adjuster.changeCount > 0) {
        if (colour.channels < 3) colour = withChannels(colour, colour.channels + 2);
        const std::size_t slice = colour.voxels.size() / colour.size;
        parallelFor(colour.size, [&](int z) { adjuster.adjustPixels({colour.at(0, 0, z), slice}, colour.channels); });
    }
    if (const auto map = solid.maps.find(maps::roughness); map != solid.maps.end() && adjustments.roughness)
        for (std::uint8_t& level : map->second.voxels)
            level = roundToByte(255 * adjuster.adjustedRoughness(float(level) / 255));
    return solid;
}

Image adjusted(Image picture, const Adjustments& adjustments) {
    if (adjustments.changeNothing()) return picture;
    if (picture.channels < 3) picture = withChannels(picture, picture.channels + 2);
    glsl::Adjuster(adjustments).adjustPixels(picture.pixels, picture.channels);
    return picture;
}

Shader adjusted(Shader shader, const Adjustments& adjustments) {
    if (adjustments.changeNothing() || !shader) return shader;
    return [plain = std::move(shader), adjuster = std::make_shared<glsl::Adjuster>(adjustments)](
               std::span<const SurfacePoint> points, bool withRelief, std::span<Appearance> results) {
        plain(points, withRelief, results);
        for (Appearance& appearance : results) adjuster->adjust(appearance);
    };
}

void addUniforms(glsl::Uniforms& uniforms, const Adjustments& adjustments) {
    const glsl::Adjuster adjuster(adjustments);
    uniforms.set("changeCount", adjuster.changeCount);
    uniforms.set("changeReds", adjuster.changeReds);
    uniforms.set("changeGreens", adjuster.changeGreens);
    uniforms.set("changeBlues", adjuster.changeBlues);
    uniforms.set("changePicks", adjuster.changePicks);
    uniforms.set("roughnessChange", adjuster.roughnessChange);
}

}  // namespace solidtex
