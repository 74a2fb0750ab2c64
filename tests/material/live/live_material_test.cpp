#include <atomic>

#include <gtest/gtest.h>

#include <solidtex/core/threads.h>

#include "core/resample.h"
#include "material/variation.h"
#include "material/voxel_shader.h"
#include "support/likeness.h"
#include "support/live_specimens.h"
#include "support/scenes.h"
#include "synthesis/matching/kernels.h"

namespace solidtex::test {
namespace {

double likenessOf(const Image& a, const Image& b) {
    return correlation(a.pixels, 3, b.pixels, 3);
}

TEST(LiveMaterial, TheTableIsTheSameOnAnyThreadsAndVectorsAndCanBeStopped) {
    const Material material = liveSpecimen("none");
    Monitor monitor;
    const Image table = makeLive(material, Repeats::Kept, monitor)->table;
    EXPECT_LE(table.pixels.size(), material.voxels->colour.voxels.size() / 3);
    withThreads(1, [&] { EXPECT_EQ(makeLive(material, Repeats::Kept, monitor)->table, table); });
    for (const VectorTarget& target : vectorTargets()) {
        forceVectorTarget(target.id);
        EXPECT_EQ(makeLive(material, Repeats::Kept, monitor)->table, table) << target.name;
    }
    forceVectorTarget(0);
    struct : Monitor {
        bool stopRequested() const override { return ++polls > 50; }
        mutable std::atomic<int> polls = 0;
    } stopper;
    EXPECT_THROW(makeLive(material, Repeats::Kept, stopper), Cancelled);
}

TEST(LiveMaterial, AGrownOneKeepsItsSolidsShapesAndHasThePhotosGrain) {
    const Material material = liveSpecimen("none");
    const SolidSquare square{128, {}, Vec3{0.8, 0, -0.6} * (1 / 128.0), Vec3{0.168, 0.96, 0.224} * (1 / 128.0)};
    const Image live = square.shadedBy(twinOf(material));
    const Image voxels = square.shadedBy(voxelShader(material.voxels));
    // The shader lays whole pebbles of the photo, which can only resemble the voxels' own. That comes to 0.44, and
    // unrelated pictures come to 0.
    EXPECT_GT(likenessOf(resized(live, 16, 16), resized(voxels, 16, 16)), 0.4);
    EXPECT_LT(detailError(material.photo()->colour, std::array{live}),
              0.6 * detailError(material.photo()->colour, std::array{voxels}));
}

TEST(LiveMaterial, BothFacesOfABreakAreAlikeAndItTiles) {
    for (const std::string& kind : liveKinds) {
        const Shader twin = twinOf(liveSpecimen(kind));
        SolidSquare square;
        const Image front = square.shadedBy(twin);
        const Image back =
            square.shadedBy([&](std::span<const SurfacePoint> points, bool relief, std::span<Appearance> results) {
                std::vector<SurfacePoint> turned(points.begin(), points.end());
                for (SurfacePoint& point : turned) point.normal = point.normal * -1;
                twin(turned, relief, results);
            });
        EXPECT_LT(meanDifference(front.pixels, back.pixels), 0.01) << kind;
        if (kind != "none" && kind != "masonry") continue;
        square.corner += {-2, 1, 3};
        EXPECT_LT(meanDifference(front.pixels, square.shadedBy(twin).pixels), 0.1) << kind;
    }
}

TEST(LiveMaterial, NoSeamRunsWhereTheNormalPassesFromOneDirectionToTheNext) {
    const Shader twin = twinOf(liveSpecimen("none"));
    const auto facing = [&](double degrees) {
        return SolidSquare{48, {}, {0.02, 0, 0}, {0, 0.02, 0}}
            .shadedBy([&](std::span<const SurfacePoint> points, bool relief, std::span<Appearance> results) {
                std::vector<SurfacePoint> turned(points.begin(), points.end());
                for (SurfacePoint& point : turned)
                    point.normal = {std::sin(radians(degrees)), 0, std::cos(radians(degrees))};
                twin(turned, relief, results);
            })
            .pixels;
    };
    const double whole = meanDifference(facing(15), facing(28));
    EXPECT_GT(whole, 8);
    for (int step = 60; step < 112; ++step)
        EXPECT_LT(meanDifference(facing(step / 4.0), facing((step + 1) / 4.0)), whole / 3) << step;
}

TEST(LiveMaterial, ALargeStoneHasOneColourAndACrispEdge) {
    const Material material = liveSpecimen("stones");
    const SolidSquare square{192, {}, Vec3{0.8, 0, -0.6} * (1 / 192.0), Vec3{0.168, 0.96, 0.224} * (1 / 192.0)};
    const auto shareBetween = [&](const Shader& shader) {
        const Image picture = square.shadedBy(shader);
        double count = 0;
        for (std::size_t i = 0; i < picture.pixels.size(); i += 3) {
            const int least = std::min({picture.pixels[i], picture.pixels[i + 1], picture.pixels[i + 2]});
            count += double(least > 90 && least < 190);
        }
        return count / double(picture.pixelCount());
    };
    EXPECT_LT(shareBetween(twinOf(material)), shareBetween(voxelShader(material.voxels)) / 2);
    Monitor monitor;
    EXPECT_EQ(makeLive(material, Repeats::Kept, monitor)->voxels->channels, 4);
    EXPECT_EQ(makeLive(liveSpecimen("none"), Repeats::Kept, monitor)->voxels->channels, 3);
}

TEST(LiveMaterial, OddPhotosAndSizesStillGiveThePhotosColours) {
    Monitor monitor;
    for (const int size : {16, 23})
        for (const Image& photo : {pebbles(8, 8, 4), pebbles(300, 3), pebbles(1, 90), Image(40, 40, 1)}) {
            const Material material =
                makeMaterial({.colour = photo, .perAxis = {Image(), size == 16 ? transposed(photo) : Image()}},
                             {.size = size, .quality = Quality::Draft}, monitor);
            const Moments wanted = momentsOf(brightnessOf(photo));
            EXPECT_NEAR(momentsOf(brightnessOf(SolidSquare().shadedBy(twinOf(material)))).mean, wanted.mean,
                        0.7 * wanted.deviation + 1);
        }
}

TEST(Variation, AWallAndAFloorNoLongerRepeatWhileBricksStayLevel) {
    const auto blocksOf = [](const Material& material, bool vary, const Vec3& down) {
        const PlacedMaterial placed{material, {.repeat = 8}, vary};
        const Affine map = placed.solidFromUnitModel();
        const Shader twin = twinOf(material, placed.repeats());
        std::vector<Image> blocks;
        blocks.reserve(4);
        for (int i = 0; i < 4; ++i)
            blocks.push_back(SolidSquare{64, map.point({i / 8.0, 0, 0}), map.direction({1 / 512.0, 0, 0}),
                                         map.direction(down * (1 / 512.0))}
                                 .shadedBy(twin));
        return blocks;
    };
    const Material grown = liveSpecimen("none");
    for (const Vec3& down : {Vec3{0, -1, 0}, Vec3{0, 0, 1}}) {
        const std::vector<Image> kept = blocksOf(grown, false, down);
        const std::vector<Image> varied = blocksOf(grown, true, down);
        EXPECT_GT(likenessOf(kept[0], kept[1]), 0.95);
        for (std::size_t i = 1; i < varied.size(); ++i) EXPECT_LT(likenessOf(varied[i - 1], varied[i]), 0.25);
    }
    for (const char* kind : {"masonry", "layers"}) {
        const Material built = liveSpecimen(kind);
        EXPECT_EQ(variationOf(built).direction({0, 1, 0}), (Vec3{0, 1, 0}));
        const std::vector<Image> varied = blocksOf(built, true, {0, -1, 0});
        EXPECT_GT(meanDifference(varied[0].pixels, varied[1].pixels), 4) << kind;
    }
}

}  // namespace
}  // namespace solidtex::test
