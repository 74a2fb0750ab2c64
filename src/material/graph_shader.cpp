#include "material/graph_shader.h"

#include "core/job_part.h"
#include "core/srgb.h"
#include "procedural/point_evaluation.h"

namespace solidtex {
namespace {

/// A point that covers several of the material's finest steps is sampled several times.
int samplesAlongSideOf(const SurfacePoint& point) {
    constexpr double mostSamples = 4;
    return int(std::min(mostSamples, 1 + pointsPerBlock / 2.0 * std::max(length(point.dPdu), length(point.dPdv))));
}

void shadeColours(const PointSampler& sampler, RgbLevels Appearance::*colour, std::span<const SurfacePoint> points,
                  std::span<Appearance> results) {
    std::vector<Vec3> places;
    for (const SurfacePoint& point : points)
        forEachSample(point, samplesAlongSideOf(point), [&](const Vec3& place) { places.push_back(place); });
    const Image samples = sampler(places);
    int next = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const int count = square(samplesAlongSideOf(points[i]));
        for (int c = 0; c < 3; ++c) {
            float light = 0;
            for (int k = 0; k < count; ++k)
                light += linearFromSrgb()[samples.at(next + k, 0)[samples.channels < 3 ? 0 : c]];
            (results[i].*colour)[c] = levelOfLight(light / float(count));
        }
        next += count;
    }
}

/// The slope is measured on a small triangle about each point, which takes three samples where a cross would take four.
void shadeRelief(const PointSampler& height, int solidSize, std::span<const SurfacePoint> points,
                 std::span<Appearance> results) {
    const auto reachAt = [&](const SurfacePoint& point) {
        return std::max({slopeReachInVoxels / solidSize, length(point.dPdu), length(point.dPdv)});
    };
    std::vector<Vec3> places;
    for (const SurfacePoint& point : points) {
        const Vec3 across = point.tangents[0] * reachAt(point);
        const Vec3 up = point.tangents[1] * reachAt(point);
        const Vec3 corner = point.place - (across + up) * (1.0 / 3);
        places.insert(places.end(), {corner, corner + across, corner + up});
    }
    const Image samples = height(places);
    const auto heightOf = [&](std::size_t i) {
        return samples.pixels[i * samples.channels + samples.channels / 2] / 255.0;
    };
    for (std::size_t i = 0; i < points.size(); ++i) {
        results[i].height = float(255 * (heightOf(3 * i) + heightOf(3 * i + 1) + heightOf(3 * i + 2)) / 3);
        results[i].slope = Vec2{heightOf(3 * i + 1) - heightOf(3 * i), heightOf(3 * i + 2) - heightOf(3 * i)} *
                           (reliefInVoxels / (reachAt(points[i]) * solidSize));
    }
}

void shadeGreyMaps(const PointMaterial& material, std::span<const SurfacePoint> points, std::span<Appearance> results) {
    std::vector<Vec3> places(points.size());
    std::ranges::transform(points, places.begin(), &SurfacePoint::place);
    for (const auto& [name, level] : greyMaps) {
        if (!material.maps.contains(name)) continue;
        const Image samples = material.maps.at(name)(places);
        for (std::size_t i = 0; i < results.size(); ++i) results[i].*level = *samples.at(int(i), 0);
    }
}

}  // namespace

GraphServices servicesWithoutFiles() {
    constexpr const char* refusal = "a detail file cannot use other files";
    return {[](const std::string&) -> Image { throw Error(refusal); },
            [](const std::string&) -> std::string { throw Error(refusal); },
            [](const std::string&) { return std::string(); },
            [](const Image& exemplar, int size, std::uint32_t seed, const Monitor& monitor) {
                StopOnly quiet(monitor);
                return synthesizeSolid({exemplar}, {.size = size, .seed = seed, .exemplar = {.clean = Cleaning::Off}},
                                       quiet)
                    .colour;
            }};
}

void requireRunnable(const Graph& graph, const Monitor& monitor) {
    requireSolidGraph(graph, servicesWithoutFiles(), monitor);
}

Shader graphShader(const Graph& graph, int solidSize, Monitor& monitor) {
    return [material = pointMaterialOf(graph, solidSize, servicesWithoutFiles(), monitor), solidSize](
               std::span<const SurfacePoint> points, bool withRelief, std::span<Appearance> results) {
        std::ranges::fill(results, Appearance());
        shadeColours(material.colour, &Appearance::colour, points, results);
        if (const PointSampler* emission = mapOf(material, maps::emission))
            shadeColours(*emission, &Appearance::emission, points, results);
        shadeGreyMaps(material, points, results);
        const PointSampler* height = mapOf(material, maps::height);
        if (withRelief) shadeRelief(height ? *height : material.colour, solidSize, points, results);
    };
}

}  // namespace solidtex
