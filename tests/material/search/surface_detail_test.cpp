#include <atomic>
#include <utility>

#include <gtest/gtest.h>

#include <solidtex/core/threads.h>
#include <solidtex/synthesis/solid.h>

#include "core/channels.h"
#include "core/float_image.h"
#include "core/mipmap.h"
#include "core/resample.h"
#include "geometry/shapes.h"
#include "material/retouching.h"
#include "material/search/surface_detail.h"
#include "material/search/tints.h"
#include "support/helpers.h"
#include "support/scenes.h"
#include "support/specimens.h"
#include "surface/bake/painting.h"
#include "synthesis/matching/kernels.h"

namespace solidtex::test {
namespace {

/// The deviation of what a small blur takes away.
double finestBandOf(const Image& picture) {
    FloatImage band = brightnessOf(picture);
    const FloatImage smooth = blurred(band, 1);
    for (std::size_t i = 0; i < band.values.size(); ++i) band.values[i] -= smooth.values[i];
    return momentsOf(band).deviation;
}

double likeness(const Image& a, const Image& b) {
    return correlation(a.pixels, a.channels, b.pixels, b.channels);
}

/// A slanted square of side 1, whose UVs fill the atlas.
Mesh slantedSquare() {
    const Vec3 right{0.8, 0, -0.6};
    const Vec3 up = cross(normalized(Vec3{0.6, 0.3, 0.8}), right);
    const auto corner = [](int k) { return Corner{k, Corner::none, k}; };
    return {{{}, right, right + up, up},
            {},
            {{0, 0}, {1, 0}, {1, 1}, {0, 1}},
            {{corner(0), corner(1), corner(2)}, {corner(0), corner(2), corner(3)}}};
}

/// A photo of 128 pixels grows a solid of 32, so a voxel is four pixels.
class SharpBake : public testing::Test {
protected:
    void grow() {
        solid = synthesizeSolid(exemplar, settings, monitor);
        detail = makeDetail(exemplar, settings, monitor)->source;
    }

    BakedModel baked(const Mesh& mesh, int size = 128, double bump = 0) {
        return bake(materialOf(solid, detail), mesh, {.size = size, .bump = bump}, monitor);
    }

    Exemplar exemplar{pebbles(128, 128, 22)};
    SolidSettings settings{
        .size = 32, .quality = Quality::Draft, .planes = Planes::XYZ, .exemplar = {.workingSize = 32}};
    Solid solid;
    std::shared_ptr<const SolidSource> detail;
    Listener monitor;
};

TEST_F(SharpBake, AFaceThatTheCoarserSplatsMissIsTintedAllTheSame) {
    grow();
    DetailSource source(materialOf(solid, detail), DetailUse::Auto, Repeats::Kept, monitor);
    source.prepare(1, monitor);
    const DecalSearch search = source.searchOn(0);
    const auto coverAt = [&](double z) {
        const Vec3 normal{0, 0, 1};
        const std::array<SolidTriangle, 1> face{{{{Vec3{0, 0, z}, {32, 0, z}, {0, 32, z}}, {normal, normal, normal}}}};
        return findDecals({face, Bounds::everywhere(), search.plan.spacing(), true, monitor}, search, nullptr, monitor);
    };
    const DecalCover cover = coverAt(0);
    const std::vector<Tint> own = tintsFor(cover, cover, search, solid.colour, {}, monitor);
    const std::vector<Tint> apart = tintsFor(cover, coverAt(100), search, solid.colour, {}, monitor);
    int alike = 0;
    for (std::size_t i = 0; i < own.size(); ++i) alike += own[i][0] * apart[i][0] > 0 ? 1 : 0;
    EXPECT_GT(alike, int(own.size()) / 2);
}

TEST_F(SharpBake, ACutIsAsSharpAsThePhotoAndKeepsTheSolidsShapes) {
    grow();
    const Image sharp = baked(slantedSquare()).colour;
    const Image voxels = bake(materialOf(solid), slantedSquare(), {.size = 128, .bump = 0}, monitor).colour;
    EXPECT_NEAR(finestBandOf(sharp) / finestBandOf(exemplar.colour), 1, 0.2);
    EXPECT_LT(finestBandOf(voxels) / finestBandOf(exemplar.colour), 0.4);
    EXPECT_GT(likeness(resized(sharp, 16, 16), resized(voxels, 16, 16)), 0.55);
}

TEST_F(SharpBake, ARetouchLeavesTheRestOfTheSurfaceAsItWas) {
    settings.size = 64;
    grow();
    const Material original = materialOf(solid, detail);
    const auto pictureOf = [&](const Material& material) {
        return bake(material, slantedSquare(), {.size = 256, .bump = 0}, monitor).colour;
    };
    const Image before = pictureOf(original);
    const Image after = pictureOf(retouched(original, {{0.5, 0.5, 0.5}, 0.12}, monitor));
    std::array<int, 2> changed{};
    for (int y = 0; y < 256; ++y)
        for (int x = 0; x < 256; ++x)
            changed[length(Vec2{x - 128.0, y - 128.0}) < 48 ? 0 : 1] +=
                int(std::abs(*before.at(x, y) - *after.at(x, y)) > 8);
    EXPECT_GT(changed[0], 300);
    EXPECT_EQ(changed[1], 0);
}

TEST_F(SharpBake, ThePictureDependsOnNeitherUvsNorTrianglesNorFacing) {
    grow();
    const Image first = baked(slantedSquare()).colour;
    // The other half of a break: wound the other way, split along the other diagonal, and with u and v exchanged.
    Mesh other = slantedSquare();
    other.uvs = {{1, 1}, {1, 0}, {0, 0}, {0, 1}};
    const auto corner = [](int k) { return Corner{k, Corner::none, k}; };
    other.triangles = {{corner(0), corner(3), corner(1)}, {corner(1), corner(3), corner(2)}};
    EXPECT_LT(meanDifference(transposed(baked(other).colour).pixels, first.pixels), 0.5);
}

TEST_F(SharpBake, TheBytesDependOnNeitherThreadsNorVectors) {
    grow();
    const Image first = baked(torus(12, 20)).colour;
    withThreads(1, [&] { EXPECT_EQ(baked(torus(12, 20)).colour, first); });
    forceVectorTarget(vectorTargets().back().id);
    EXPECT_EQ(baked(torus(12, 20)).colour, first);
    forceVectorTarget(0);
}

TEST_F(SharpBake, ChartsShowTheSameColourAlongTheirBorders) {
    grow();
    const BakedModel model = baked(torus(16, 32), 768);
    std::map<int, std::pair<int, int>> seen;
    std::vector<std::uint8_t> here;
    std::vector<std::uint8_t> there;
    for (const Corner& corner : model.vertices.corners) {
        const Vec2 texel = model.mesh.uvs[corner.uv] * 768;
        const int level = *model.colour.at(int(texel.x), 767 - int(texel.y));
        if (const auto [first, isNew] = seen.try_emplace(corner.position, corner.uv, level);
            !isNew && first->second.first != corner.uv) {
            here.push_back(std::uint8_t(level));
            there.push_back(std::uint8_t(first->second.second));
        }
    }
    ASSERT_GT(here.size(), 50U);
    EXPECT_GT(correlation(here, 1, there, 1), 0.97);
}

TEST_F(SharpBake, ASmallAtlasShowsTheShapesOfALargeOne) {
    grow();
    const Image large = baked(slantedSquare()).colour;
    const Image reduced = nextMipmap(nextMipmap(large, Encoding::Srgb), Encoding::Srgb);
    // The small one stops at a coarser level of the search, and the finer levels still move some edges. It comes to
    // 0.88.
    EXPECT_GT(likeness(baked(slantedSquare(), 32).colour, reduced), 0.85);
}

TEST_F(SharpBake, MapsFollowTheColourAtFullResolution) {
    exemplar.maps["gloss"] = exemplar.maps["metallic"] = withChannels(exemplar.colour, 1);
    grow();
    const BakedModel model = baked(slantedSquare());
    EXPECT_LT(likeness(model.maps.at(maps::roughness), model.colour), -0.98);
    EXPECT_GT(likeness(model.maps.at(maps::metallic), model.colour), 0.98);
    EXPECT_GT(finestBandOf(model.maps.at(maps::metallic)), 0.8 * finestBandOf(exemplar.colour));
}

TEST_F(SharpBake, ThePhotosNormalsAreCarriedIntoTheSurfacesFrameWhicheverWayGreenPoints) {
    // The colour is the relief, so the baked colour tells which way each baked normal should lean.
    const FloatImage relief = blurred(brightnessOf(exemplar.colour), 1);
    exemplar.colour = stretchedToImage(relief);
    for (const double green : {1, -1}) {
        exemplar.maps["normal"] = normalsOf(relief, green);
        grow();
        Mesh turned = slantedSquare();
        turned.uvs = {{1, 0}, {1, 1}, {0, 1}, {0, 0}};
        const BakedModel model = baked(turned, 128, defaultBump);
        const Image wanted = normalsOf(brightnessOf(model.colour), 1);
        for (const int c : {0, 1}) {
            EXPECT_GT(likeness(stretchedToImage(channelOf(model.maps.at(maps::normal), c)),
                               stretchedToImage(channelOf(wanted, c))),
                      0.75)
                << green;
            EXPECT_NEAR(momentsOf(channelOf(model.maps.at(maps::normal), c)).deviation /
                            momentsOf(channelOf(exemplar.maps["normal"], c)).deviation,
                        1, 0.25);
        }
    }
}

TEST_F(SharpBake, TransparentPixelsAreNeverCopied) {
    exemplar.colour = withChannels(exemplar.colour, 4);
    for (int y = 0; y < 128; ++y)
        for (int x = 0; x < 128; ++x)
            if (x < 40 || (x % 31 == 0 && y % 29 == 0))
                std::ranges::copy(std::array<std::uint8_t, 4>{0, 0, 255, 0}, exemplar.colour.at(x, y));
    grow();
    const Image sharp = baked(slantedSquare()).colour;
    for (std::size_t i = 0; i < sharp.pixels.size(); i += 3) ASSERT_LE(sharp.pixels[i + 2], sharp.pixels[i] + 8);
    // Nor is the smooth filling of the hole.
    EXPECT_GT(finestBandOf(sharp), 0.8 * finestBandOf(pebbles(128, 128, 22)));
}

TEST_F(SharpBake, AFaceTakesThePhotoOfItsAxis) {
    // The top's photo differs only in a grain that is too fine for the voxels.
    Image& top = exemplar.perAxis[1] = exemplar.colour;
    for (std::size_t i = 0; i < top.pixels.size(); ++i)
        top.pixels[i] = clampToByte(top.pixels[i] + (i / 3 % 4 < 2 ? 35 : -35));
    grow();
    Mesh level = slantedSquare();
    level.positions = {{0, 0, 1}, {1, 0, 1}, {1, 0, 0}, {0, 0, 0}};
    EXPECT_GT(finestBandOf(baked(level).colour), 1.8 * finestBandOf(baked(slantedSquare()).colour));
}

TEST_F(SharpBake, AFaceTooNarrowForTheLatticeIsSharpToo) {
    grow();
    Mesh strip = slantedSquare();
    strip.positions = {{0, 0, 0}, {1, 0, 0}, {1, 1e-4, 0}, {0, 1e-4, 0}};
    const Image voxels = bake(materialOf(solid), strip, {.size = 128, .bump = 0}, monitor).colour;
    EXPECT_GT(finestBandOf(baked(strip).colour), 2 * finestBandOf(voxels));
}

TEST_F(SharpBake, OddPhotosAndPlacementsStillBake) {
    settings.exemplar = {};
    for (const Image& photo : {pebbles(8, 8, 4), pebbles(300, 3), pebbles(1, 90), Image(40, 40, 1)}) {
        exemplar.colour = photo;
        grow();
        const Moments wanted = momentsOf(brightnessOf(photo));
        const Moments found = momentsOf(brightnessOf(baked(slantedSquare()).colour));
        EXPECT_NEAR(found.mean, wanted.mean, 0.4 * wanted.deviation + 1) << photo.width;
        EXPECT_NEAR(found.deviation, wanted.deviation, 0.4 * wanted.deviation + 1);
        for (const Placement& placement :
             {Placement{.repeat = 0.001}, {.repeat = 1000}, {.scale = {9, 0.5, 1}, .offset = {1000, -1000, 7}}}) {
            const Image colour = bake(materialOf(solid, detail), makeShape(BuiltInShape::Cube),
                                      {.size = 32, .placement = placement}, monitor)
                                     .colour;
            EXPECT_LE(std::ranges::max(colour.pixels), std::ranges::max(photo.pixels) + 60);
            EXPECT_GE(std::ranges::max(colour.pixels), std::ranges::min(photo.pixels));
        }
    }
}

TEST_F(SharpBake, ASourceThatWasStoppedAnywhereStillGivesTheSameResult) {
    struct Stopper : Monitor {
        bool stopRequested() const override { return --pollsLeft < 0; }
        mutable std::atomic<int> pollsLeft = 0;
    } stopper;
    grow();
    Mesh mesh = slantedSquare();
    completeNormals(mesh);
    DetailSource source(materialOf(solid, detail), DetailUse::Auto, Repeats::Kept, monitor);
    BakedModel model = unpaintedModel(mesh, solid, 128, false);
    int stops = 0;
    for (;; ++stops) try {
            stopper.pollsLeft = 3 * square(stops);
            paintAtlas(model, source, solidFromUnitModel({}).after(unitModelFrom(boundsOf(mesh))), 0, stopper);
            break;
        } catch (const Cancelled&) {
            continue;
        }
    EXPECT_GT(stops, 2);
    EXPECT_EQ(model.colour, baked(mesh).colour);
}

TEST_F(SharpBake, ASurfaceThatIsSearchedInPiecesComesOutAsItDoesWhole) {
    grow();
    Mesh mesh = slantedSquare();
    completeNormals(mesh);
    const Affine map = solidFromUnitModel({.repeat = 10});
    DetailSource source(materialOf(solid, detail), DetailUse::Auto, Repeats::Kept, monitor);
    EXPECT_EQ(SurfaceDetail(source, mesh, map, 400).pieces().size(), 1);
    EXPECT_GE(SurfaceDetail(source, mesh, map, 400, 4000).pieces().size(), 3);
    BakedModel whole = unpaintedModel(mesh, solid, 400, false);
    BakedModel pieced = whole;
    paintAtlas(whole, source, map, 0, monitor);
    paintAtlas(pieced, source, map, 0, monitor, 4000);
    EXPECT_LT(meanDifference(whole.colour.pixels, pieced.colour.pixels), 0.05);
}

TEST_F(SharpBake, AFaceLooksTheSameHoweverMuchElseTheModelHas) {
    grow();
    const auto withSquaresBehind = [&](int count) {
        Mesh mesh = slantedSquare();
        for (Vec2& uv : mesh.uvs) uv.y *= 0.5;
        for (int i = 0; i < count; ++i) {
            const int first = int(mesh.positions.size());
            for (int k = 0; k < 4; ++k) {
                mesh.positions.push_back(mesh.positions[k] - Vec3{0.6, 0.3, 0.8} * (1 + i / 8.0));
                mesh.uvs.push_back(mesh.uvs[k] * 0.02 + Vec2{i / 45.0, 0.8});
            }
            for (Triangle triangle : {mesh.triangles[0], mesh.triangles[1]}) {
                for (Corner& corner : triangle) corner.position = corner.uv += first;
                mesh.triangles.push_back(triangle);
            }
        }
        completeNormals(mesh);
        DetailSource source(materialOf(solid, detail), DetailUse::Auto, Repeats::Kept, monitor);
        BakedModel model = unpaintedModel(mesh, solid, 256, false);
        paintAtlas(model, source, solidFromUnitModel({.repeat = 2}), 0, monitor);
        return std::vector(model.colour.at(0, 128), model.colour.at(0, 255));
    };
    EXPECT_EQ(withSquaresBehind(2), withSquaresBehind(44));
}

}  // namespace
}  // namespace solidtex::test
