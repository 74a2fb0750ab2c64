#include "render/lighting.h"

#include <span>
#include <utility>

#include "core/numeric.h"
#include "core/parallel.h"
#include "render/studios.h"

namespace solidtex {
namespace {

constexpr int cubeFaces = 6;

/// The middle of a face, and the ways that its columns and its rows run.
constexpr std::array<std::array<Vec3, 3>, cubeFaces> faceAxes{{{{{1, 0, 0}, {0, 0, -1}, {0, -1, 0}}},
                                                               {{{-1, 0, 0}, {0, 0, 1}, {0, -1, 0}}},
                                                               {{{0, 1, 0}, {1, 0, 0}, {0, 0, 1}}},
                                                               {{{0, -1, 0}, {1, 0, 0}, {0, 0, -1}}},
                                                               {{{0, 0, 1}, {1, 0, 0}, {0, -1, 0}}},
                                                               {{{0, 0, -1}, {-1, 0, 0}, {0, -1, 0}}}}};

Vec3 asVector(const std::array<float, 3>& light) {
    return {light[0], light[1], light[2]};
}

/// On the cube, so it is longer towards the corners.
Vec3 pointOfTexel(int side, int index) {
    const auto& [middle, across, down] = faceAxes[index / square(side)];
    return middle + across * ((2.0 * (index % side) + 1) / side - 1) +
           down * ((2.0 * (index / side % side) + 1) / side - 1);
}

template <class LightAlong>
CubeMap cubeOf(int side, const Monitor& monitor, const LightAlong& lightAlong) {
    CubeMap cube(Int3{side, side, cubeFaces});
    parallelFor(cubeFaces * side, [&](int row) {
        monitor.throwIfStopped();
        for (int i = row * side; i < (row + 1) * side; ++i) {
            const Vec3 light = lightAlong(normalized(pointOfTexel(side, i)));
            cube.values[i] = {float(light.x), float(light.y), float(light.z)};
        }
    });
    return cube;
}

/// Bilinear. `texelAt` takes a column and a row, which may be one past an edge.
template <class TexelAt>
Vec3 blendAt(Vec2 place, const TexelAt& texelAt) {
    const auto left = int(floorOf(place.x - 0.5));
    const auto top = int(floorOf(place.y - 0.5));
    const double across = place.x - 0.5 - left;
    const double down = place.y - 0.5 - top;
    const auto inRow = [&](int y) {
        return asVector(texelAt(left, y)) * (1 - across) + asVector(texelAt(left + 1, y)) * across;
    };
    return inRow(top) * (1 - down) + inRow(top + 1) * down;
}

Vec3 lightOfCube(const CubeMap& cube, const Vec3& direction) {
    const int axis = bestOf({0, 1, 2}, [&](int a) { return std::abs(direction[a]); });
    const int face = 2 * axis + int(direction[axis] < 0);
    const Vec3 point = direction * (1 / std::abs(direction[axis]));
    const Vec2 place = Vec2{dot(point, faceAxes[face][1]) + 1, dot(point, faceAxes[face][2]) + 1} * (cube.width / 2.0);
    return blendAt(place, [&](int x, int y) {
        return cube.at(std::clamp(x, 0, cube.width - 1), std::clamp(y, 0, cube.height - 1), face);
    });
}

Vec3 lightOfPanorama(const Panorama& panorama, const Vec3& direction) {
    const Vec2 place{(0.5 + std::atan2(direction.z, direction.x) / (2 * std::numbers::pi)) * panorama.width,
                     std::acos(std::clamp(direction.y, -1.0, 1.0)) / std::numbers::pi * panorama.height};
    return blendAt(place, [&](int x, int y) {
        return panorama.at(wrap(x, panorama.width), std::clamp(y, 0, panorama.height - 1));
    });
}

/// Normals of facets about +z, as many in each direction as a surface of this roughness has.
std::vector<Vec3> facetsOf(double roughness, int count) {
    const double spread = square(square(roughness));
    const double goldenAngle = 2 * std::numbers::pi * (2 - std::numbers::phi);
    std::vector<Vec3> facets;
    for (int i = 0; i < count; ++i) {
        const double share = (i + 0.5) / count;
        const double cosineSquared = (1 - share) / (1 + (spread - 1) * share);
        const double sine = std::sqrt(1 - cosineSquared);
        facets.push_back(
            {sine * std::cos(i * goldenAngle), sine * std::sin(i * goldenAngle), std::sqrt(cosineSquared)});
    }
    return facets;
}

double facetDensity(double roughness, double cosineSquared) {
    const double spread = square(square(roughness));
    return spread / (std::numbers::pi * square(cosineSquared * (spread - 1) + 1));
}

/// For a narrow lobe. Each ray reads the mipmap whose texels are as large as the part of the sky that it stands for.
CubeMap blurredByRays(std::span<const CubeMap> mipmaps, int side, double roughness, const Monitor& monitor) {
    const int count = side > 64 ? 24 : 96;
    std::vector<std::pair<Vec3, const CubeMap*>> rays;
    double total = 0;
    for (const Vec3& facet : facetsOf(roughness, count)) {
        const Vec3 ray = facet * (2 * facet.z) - Vec3{0, 0, 1};
        const double solidAngle = 4 / (count * facetDensity(roughness, square(facet.z)));
        std::size_t level = 0;
        while (level + 1 < mipmaps.size() && 4 * std::numbers::pi / double(mipmaps[level].values.size()) < solidAngle)
            ++level;
        if (ray.z <= 0) continue;
        rays.emplace_back(ray, &mipmaps[level]);
        total += ray.z;
    }
    return cubeOf(side, monitor, [&](const Vec3& normal) {
        const Vec3 a = perpendicularTo(normal);
        const Vec3 b = cross(normal, a);
        Vec3 sum;
        for (const auto& [ray, mipmap] : rays)
            sum += lightOfCube(*mipmap, a * ray.x + b * ray.y + normal * ray.z) * ray.z;
        return sum * (1 / total);
    });
}

/// For a wide lobe: a sum over all of a small cube, which a sun cannot slip through.
CubeMap blurredWhole(const CubeMap& small, int side, double roughness, const Monitor& monitor) {
    std::vector<std::pair<Vec3, double>> texels;
    for (int i = 0; i < std::ssize(small.values); ++i) {
        const Vec3 point = pointOfTexel(small.width, i);
        texels.emplace_back(normalized(point), 1 / (dot(point, point) * length(point)));
    }
    return cubeOf(side, monitor, [&](const Vec3& normal) {
        Vec3 sum;
        double total = 0;
        for (std::size_t i = 0; i < texels.size(); ++i) {
            const double cosine = dot(normal, texels[i].first);
            if (cosine <= 0) continue;
            const double weight = cosine * texels[i].second * facetDensity(roughness, (1 + cosine) / 2);
            sum += asVector(small.values[i]) * weight;
            total += weight;
        }
        return sum * (1 / total);
    });
}

/// One texel of a cube map as a lamp.
Lighting::Lamp lampOfTexel(const CubeMap& cube, int index) {
    const Vec3 point = pointOfTexel(cube.width, index);
    const double solidAngle = square(2.0 / cube.width) / (dot(point, point) * length(point));
    return {normalized(point), asVector(cube.values[index]) * (solidAngle / std::numbers::pi)};
}

/// Debevec's median cut (2005). Each texel counts as its own light and `ambient` more, so that dim parts get lamps too.
void divideSky(std::span<Lighting::Lamp> texels, int count, double ambient, std::vector<Lighting::Lamp>& lamps) {
    const auto weightOf = [&](const Lighting::Lamp& texel) { return length(texel.light) + ambient; };
    Lighting::Lamp sum{{}, {}};
    Bounds bounds;
    double weight = 0;
    for (const Lighting::Lamp& texel : texels) {
        sum = {sum.direction + texel.direction * weightOf(texel), sum.light + texel.light};
        bounds.include(texel.direction);
        weight += weightOf(texel);
    }
    if (count == 1 || texels.size() == 1) {
        lamps.insert(lamps.end(), count,
                     {normalized(sum.direction), sum.light * (1.0 / count), length(bounds.size()) / 3});
        return;
    }
    const int axis = bestOf({0, 1, 2}, [&](int k) { return bounds.size()[k]; });
    std::ranges::stable_sort(texels, {}, [&](const Lighting::Lamp& texel) { return texel.direction[axis]; });
    std::size_t first = 1;
    double inFirst = weightOf(texels[0]);
    for (; first + 1 < texels.size() && inFirst < weight / 2; ++first) inFirst += weightOf(texels[first]);
    const int firstCount = std::clamp(roundToInt(count * inFirst / weight), 1, count - 1);
    divideSky(texels.first(first), firstCount, ambient, lamps);
    divideSky(texels.subspan(first), count - firstCount, ambient, lamps);
}

std::vector<Lighting::Lamp> skyLampsOf(const CubeMap& cube) {
    std::vector<Lighting::Lamp> texels(cube.values.size());
    double total = 1e-9;
    for (int i = 0; i < std::ssize(texels); ++i) total += length((texels[i] = lampOfTexel(cube, i)).light);
    std::vector<Lighting::Lamp> lamps;
    divideSky(texels, Lighting::skyLamps, 0.3 * total / double(texels.size()), lamps);
    return lamps;
}

Lighting::Lamp brightestLampOf(const CubeMap& small) {
    constexpr double leastCosine = 0.9;
    const auto lampAlong = [&](const Vec3& direction) {
        Lighting::Lamp lamp{{}, {}};
        for (int i = 0; i < std::ssize(small.values); ++i) {
            const Lighting::Lamp texel = lampOfTexel(small, i);
            if (dot(texel.direction, direction) < leastCosine) continue;
            lamp.light += texel.light;
            lamp.direction += texel.direction * length(texel.light);
        }
        return Lighting::Lamp{lamp.direction == Vec3() ? direction : normalized(lamp.direction), lamp.light};
    };
    constexpr int trialsAcross = 6;
    Lighting::Lamp best;
    for (int i = 0; i < cubeFaces * square(trialsAcross); ++i)
        if (const Lighting::Lamp lamp = lampAlong(normalized(pointOfTexel(trialsAcross, i)));
            length(lamp.light) > length(best.light))
            best = lamp;
    return lampAlong(best.direction);
}

}  // namespace

Lighting lightingOf(const Light& light, const Monitor& monitor) {
    constexpr int finestSide = 256;
    constexpr int levels = 6;
    std::vector<CubeMap> mipmaps{cubeOf(finestSide, monitor, [&](const Vec3& direction) {
        return light.picture ? lightOfPanorama(*light.picture, direction) : lightOfStudio(light.studio, direction);
    })};
    while (std::ssize(mipmaps) < levels)
        mipmaps.push_back(cubeOf(mipmaps.back().width / 2, monitor,
                                 [&](const Vec3& direction) { return lightOfCube(mipmaps.back(), direction); }));

    Lighting lighting{{mipmaps[0]}, {}};
    const CubeMap& small = mipmaps[levels - 2];
    for (int level = 1; level < levels; ++level) {
        const double share = level / (levels - 1.0);
        const double roughness = (share + square(share)) / 2;
        lighting.specular.push_back(roughness < 0.4 ? blurredByRays(mipmaps, mipmaps[level].width, roughness, monitor)
                                                    : blurredWhole(small, mipmaps[level].width, roughness, monitor));
    }
    // At a roughness of 1, all facets are equally many, and only the cosine is left.
    lighting.irradiance = blurredWhole(small, small.width, 1, monitor);
    lighting.lamp = brightestLampOf(small);
    lighting.sky = skyLampsOf(mipmaps[levels - 3]);
    return lighting;
}

std::vector<std::array<float, 2>> reflectanceTable() {
    constexpr int count = 128;
    std::vector<std::array<float, 2>> table;
    for (int row = 0; row < reflectanceSteps; ++row) {
        const double roughness = (row + 0.5) / reflectanceSteps;
        const std::vector<Vec3> facets = facetsOf(roughness, count);
        const auto unhidden = [&](double cosine) {
            return 2 * cosine / (cosine + std::sqrt(mix(square(cosine), 1, square(square(roughness)))));
        };
        for (int column = 0; column < reflectanceSteps; ++column) {
            const double facing = (column + 0.5) / reflectanceSteps;
            const Vec3 eye{std::sqrt(1 - square(facing)), 0, facing};
            Vec2 sum;
            for (const Vec3& facet : facets) {
                const double onFacet = dot(eye, facet);
                const double rising = 2 * onFacet * facet.z - facing;
                if (rising <= 0) continue;
                const double grazing = square(square(1 - onFacet)) * (1 - onFacet);
                sum = sum + Vec2{1 - grazing, grazing} *
                                (unhidden(facing) * unhidden(rising) * onFacet / (facet.z * facing * count));
            }
            table.push_back({float(sum.x), float(sum.y)});
        }
    }
    return table;
}

}  // namespace solidtex
