#include "structures/cells/cells.h"

#include <utility>

#include "core/hash.h"
#include "core/parallel.h"
#include "geometry/point_tree.h"
#include "structures/ribbon.h"
#include "structures/tap_recorder.h"

namespace solidtex::glsl {
namespace {

/// Sites in a cube that tiles, with their copies round it. Places are in voxels.
struct CellSites {
    std::vector<Vec3> places;
    std::vector<double> radii;
};

CellSites withCopies(const CellSites& sites, double period, double margin) {
    CellSites all = sites;
    for (int axis = 0; axis < 3; ++axis)
        for (std::size_t i = 0, count = all.places.size(); i < count; ++i)
            for (const int way : {-1, 1})
                if (const Vec3 place = all.places[i] + unitAlong(axis) * (way * period);
                    place[axis] > -margin && place[axis] < period + margin) {
                    all.places.push_back(place);
                    all.radii.push_back(all.radii[i]);
                }
    return all;
}

class Rubble : public TapRecorder<Rubble> {
public:
#define uniform
#include "live/common.glsl"
#include "live/waves.glsl"
#include "structures/cells/cells.glsl"
#undef uniform

    Rubble(const CellsPlan& plan, const SheetPictures& pictures, int size, std::uint32_t seed, Repeats repeats)
        : stones(Picture::Whole),
          joints(Picture::Lines),
          // The stones are as deep as they are long, and keep their area on an upright cut.
          squeeze(Vec3{1 / std::sqrt(plan.elongation), std::sqrt(plan.elongation), 1 / std::sqrt(plan.elongation)}),
          tileSize(float(pictures.at(stones).voxels.x / stonesInRow(plan)), float(stonesInRow(plan))),
          jointSize(Vec3{plan.jointWidth / 2, jointReachOf(plan), std::max(jointReachOf(plan), 0.24 * plan.spacing)}),
          jointRun(float(ribbonRate(pictures.at(joints), size))),
          blockSize(float(size)),
          variety(repeats == Repeats::Varied ? 1 : 0),
          spacing_(std::min(plan.spacing, size / 2.0)) {
        // The table grows with the cube of the stones along a period, so a large block has several periods.
        constexpr double cubesPerStone = 3.4;
        constexpr double mostCubes = 44;
        const double spacing = spacing_;
        const double cubes = cubesPerStone * size / spacing;
        const double period = size / std::ceil(cubes / mostCubes);
        cubeCount = float(roundToInt(cubes * period / size));
        cubeSide = float(period) / cubeCount;
        siteStep = cubeSide / 12;
        weightStep = float(square(spacing) / 255);
        listSites(scatterSites(plan, spacing, period, seed), period);

        const auto bend = [&](int key) {
            return WaveField(6, 2.6 * spacing, 0.6 * spacing, 0.17, size, hashOf(seed, key));
        };
        listWaves({bend(1), bend(2), bend(3),
                   WaveField(14, 0.6 * spacing, 0.15 * spacing, 2.2 / spacing, size, hashOf(seed, 4))},
                  waves, waveHeights);
    }

    /// A voxel shows the stone as a cut that favours no axis does.
    void addVoxel(vec3 at) {
        cellLook(at, bentPlace(at), 0, {0.55F, 0.55F, 0.55F}, {0.34F, 0.33F, 0.33F});
    }

    void addSurface(vec3 at, vec3 normal) {
        cellsLook(at, normal);
    }

    Matter matterAt(const Vec3& place) override {
        const vec3 bent = bentPlace(vec3(place));
        std::array<vec4, sitesOfCube> sites;
        for (int rank = 0; rank < sitesOfCube; ++rank) sites[rank] = siteAt(floor(bent / cubeSide), float(rank));
        const vec4 own = std::ranges::min(sites, {}, [&](vec4 site) { return powerOf(site, bent); });
        vec4 near;
        Matter matter{grainAt(firstThree(own).wide()), firstThree(own).wide()};
        for (const vec4 other : sites) {
            const vec3 way = (firstThree(other) - firstThree(own)) * squeeze * squeeze;
            if (length(way) < 0.01F) continue;
            const float distance = (powerOf(other, bent) - powerOf(own, bent)) / (2 * length(way));
            matter.toJoint = std::min<double>(matter.toJoint, distance);
            near.w += squared(squared(max(0, jointSize.z - distance)));
        }
        // The stones' corners are rounded as the shader rounds them, and are mortar.
        matter.hardness = hardnessBetweenJoints(jointSize.z - sqrt(sqrt(near.w)),
                                                std::min(2 * jointSize.x, jointSize.z - 0.6F), matter.grain);
        return matter;
    }

    Fabric fabric() const override {
        return {(float(spacing_) / squeeze).wide(), 2 * jointSize.x};
    }

    Program program() const override {
        Uniforms uniforms;
        uniforms.set("waves", waves);
        uniforms.set("waveHeights", waveHeights);
        uniforms.set("cubeSide", cubeSide);
        uniforms.set("cubeCount", cubeCount);
        uniforms.set("tableColumns", tableColumns);
        uniforms.set("siteStep", siteStep);
        uniforms.set("weightStep", weightStep);
        uniforms.set("squeeze", squeeze);
        uniforms.set("tileSize", tileSize);
        uniforms.set("jointSize", jointSize);
        uniforms.set("jointRun", jointRun);
        uniforms.set("blockSize", blockSize);
        uniforms.set("variety", variety);
        addTouchUniforms(uniforms);
        return {{"waves", "touches", "cells"}, uniforms, {{"stones", stones}, {"joints", joints}}, *table_};
    }

private:
    static constexpr int sitesOfCube = 6;

    vec4 readTable(vec2 place) const {
        return texelOf(*table_, place);
    }

    Vec3 squeezed(const Vec3& place) const {
        return (vec3(place) * squeeze).wide();
    }

    PointTree treeOf(const CellSites& sites) const {
        std::vector<Vec3> places = sites.places;
        for (Vec3& place : places) place = squeezed(place);
        return PointTree(places);
    }

    /// Balls are thrown in from the largest to the smallest, and each stays if it hardly overlaps those before.
    CellSites scatterSites(const CellsPlan& plan, double spacing, double period, std::uint32_t seed) const {
        // A cut through n cells in a unit of volume shows about 1.3 n^(2/3) in a unit of area.
        const double side = period / (spacing * std::sqrt(1.3));
        const int wanted = std::max(2, roundToInt(side * side * side * squeeze.x * squeeze.y * squeeze.z));
        constexpr int triesForEach = 6;
        CellSites tries;
        const int steps = roundToInt(period / siteStep);
        for (int i = 0; i < triesForEach * wanted; ++i) {
            const auto along = [&](int axis) { return pick(hashOf(seed, 0, i, axis), steps) * double(siteStep); };
            tries.places.push_back({along(0), along(1), along(2)});
            const double rank = std::min(1.0, i / (2.5 * wanted));
            tries.radii.push_back(0.56 * spacing * (1 + std::min(0.45, plan.variety) * (0.9 - 1.8 * std::sqrt(rank))));
        }
        const CellSites all = withCopies(tries, period, 2 * spacing / std::min(squeeze.x, squeeze.y));
        const PointTree tree = treeOf(all);
        std::vector<bool> blocked(tries.places.size());
        std::map<std::array<int, 3>, std::size_t> originals;
        const auto nameOf = [&](const Vec3& place) {
            return std::array{wrap(roundToInt(place.x / siteStep), steps), wrap(roundToInt(place.y / siteStep), steps),
                              wrap(roundToInt(place.z / siteStep), steps)};
        };
        for (std::size_t i = 0; i < tries.places.size(); ++i)
            blocked[i] = !originals.try_emplace(nameOf(tries.places[i]), i).second;
        CellSites sites;
        constexpr double closest = 0.74;
        for (std::size_t i = 0; i < blocked.size() && std::ssize(sites.places) < wanted; ++i) {
            if (blocked[i]) continue;
            sites.places.push_back(tries.places[i]);
            sites.radii.push_back(tries.radii[i]);
            for (const std::int32_t other : tree.within(squeezed(tries.places[i]), 2 * closest * tries.radii[i]))
                if (length(squeezed(all.places[other] - tries.places[i])) <
                    closest * (tries.radii[i] + all.radii[other]))
                    blocked[originals.at(nameOf(all.places[other]))] = true;
        }
        return withCopies(sites, period, std::min(period, 2.5 * spacing / std::min(squeeze.x, squeeze.y)));
    }

    /// Each cube gets the sites whose stones come nearest to its middle.
    void listSites(const CellSites& sites, double period) {
        const PointTree tree = treeOf(sites);
        const int count = roundToInt(period / cubeSide);
        const int columns = int(std::ceil(std::sqrt(count / double(sitesOfCube))));
        tableColumns = float(columns);
        Image table(sitesOfCube * columns * count, divideUp(count, columns) * count, 4);
        const auto siteOf = [&](std::int32_t i) {
            return vec4(vec3(sites.places[i]), float(roundToByte(square(sites.radii[i]) / weightStep)) * weightStep);
        };
        parallelFor(square(count), [&](int row) {
            const auto [z, y] = std::div(row, count);
            for (int x = 0; x < count; ++x) {
                const vec3 corner = vec3(float(x), float(y), float(z)) * cubeSide;
                const vec3 middle = corner + cubeSide / 2;
                std::vector<std::int32_t> near = tree.nearest(squeezed(middle.wide()), 11);
                const vec4 own =
                    siteOf(std::ranges::min(near, {}, [&](std::int32_t i) { return powerOf(siteOf(i), middle); }));
                std::vector<std::pair<float, std::int32_t>> ranked;
                ranked.reserve(near.size());
                for (const std::int32_t i : near)
                    ranked.emplace_back(
                        (powerOf(siteOf(i), middle) - powerOf(own, middle)) /
                            (length((firstThree(siteOf(i)) - firstThree(own)) * squeeze * squeeze) + 1e-3F),
                        i);
                std::ranges::sort(ranked);
                for (int rank = 0; rank < sitesOfCube; ++rank) {
                    vec4 site = siteOf(ranked[std::min<std::size_t>(rank, ranked.size() - 1)].second);
                    // One that is too far for a byte cannot reach the cube either.
                    if (greatestOf(vec4(abs(firstThree(site) - corner), 0)) > 127 * siteStep) site = own;
                    const vec3 steps = (firstThree(site) - corner) / siteStep + 128.0F;
                    std::ranges::transform(
                        std::array{steps.x, steps.y, steps.z, 255 - site.w / weightStep},
                        table.at(sitesOfCube * (z % columns * count + x) + rank, z / columns * count + y), roundToByte);
                }
            }
        });
        table_ = std::make_shared<const Image>(std::move(table));
    }

    double spacing_;
    std::shared_ptr<const Image> table_;
};

}  // namespace
}  // namespace solidtex::glsl

namespace solidtex {

std::unique_ptr<StructureMap> cellsMap(const StructurePlan& plan, const SheetPictures& pictures, Repeats repeats) {
    return std::make_unique<glsl::Rubble>(plan.as<CellsPlan>(), pictures, plan.size, plan.seed, repeats);
}

}  // namespace solidtex
