// Adjusting and retouching a finished material.

#include "core/srgb.h"
#include "io/volume/solid_file.h"
#include "structures/wood/wood.h"
#include "support/helpers.h"
#include "support/live_specimens.h"
#include "support/scenes.h"

namespace solidtex::test {
namespace {

Rgb after(const ColourChange& change, const Rgb& colour) {
    Image pixel(1, 1, 3);
    std::ranges::copy(colour, pixel.pixels.begin());
    pixel = adjusted(pixel, {{change}});
    return {pixel.pixels[0], pixel.pixels[1], pixel.pixels[2]};
}

TEST(Adjustments, EachDoesWhatItsNameSays) {
    EXPECT_EQ(after({.brightness = 1}, {100, 100, 100})[0], srgbFromLinear(2 * linearFromSrgb()[100]));
    const Rgb grey = after({.saturation = 0}, {200, 50, 20});
    EXPECT_EQ(grey[0], grey[2]);
    const Rgb green = after({.hue = 120}, {160, 60, 60});
    EXPECT_GT(green[1], std::max(green[0], green[2]) + 80);
    const Rgb warm = after({.warmth = 0.5}, {128, 128, 128});
    EXPECT_GT(warm[0], 132);
    EXPECT_LT(warm[2], 120);
    EXPECT_EQ(after({.contrast = 0, .pivot = 0.5}, {30, 30, 30})[0], srgbFromLinear(0.25F));
    const ColourChange onlyRed{.brightness = -2, .picked = Rgb{200, 30, 30}};
    EXPECT_LT(after(onlyRed, {190, 35, 35})[0], 110);
    EXPECT_EQ(after(onlyRed, {30, 30, 200}), (Rgb{30, 30, 200}));
}

TEST(Adjustments, ASavedSolidHasThemInItsVoxelsAndBakesTheSamePattern) {
    const Material original = liveSpecimen("none");
    Material changed = original;
    changed.adjustments = {{{.warmth = 0.7, .contrast = 0.8}},
                           RoughnessChange{roughnessRangeOf(*original.voxels).value(), {0.1, 0.3}}};
    const Scratch scratch;
    Monitor monitor;
    saveMaterial(scratch / "warm.vol", changed, monitor);
    const Solid bare = loadSolid(scratch / "warm.vol", monitor);
    EXPECT_EQ(bare.colour.voxels, adjusted(*original.voxels, changed.adjustments).colour.voxels);
    EXPECT_NEAR(roughnessRangeOf(bare).value()[0], 0.1, 0.01);
    EXPECT_NEAR(roughnessRangeOf(bare).value()[1], 0.3, 0.01);
    const Material loaded = loadMaterial(scratch / "warm.vol", DetailUse::Auto, monitor);
    EXPECT_EQ(loaded.voxels->colour.voxels, original.voxels->colour.voxels);
    EXPECT_EQ(loaded.adjustments, changed.adjustments);
    const auto baked = [&](const Material& material) {
        return bake(material, boxes({{"box", {}, {1, 1, 1}}}), {.size = 256}, monitor).colour;
    };
    EXPECT_LT(meanDifference(baked(loaded).pixels, adjusted(baked(original), changed.adjustments).pixels), 0.5);
}

/// How many voxels differ within a ball that wraps round the block, and how many outside it.
std::array<int, 2> changedVoxels(const Volume& a, const Volume& b, const Retouch& ball) {
    std::array<int, 2> counts{};
    for (int i = 0; i < int(a.voxelCount()); ++i) {
        const Int3 voxel{i % a.size, i / a.size % a.size, i / a.size / a.size};
        Vec3 gap;
        for (int axis = 0; axis < 3; ++axis)
            gap[axis] = fractionOf((voxel[axis] + 0.5) / a.size - ball.place[axis] + 0.5) - 0.5;
        const std::uint8_t* own = a.at(voxel[0], voxel[1], voxel[2]);
        counts[length(gap) < ball.radius ? 0 : 1] +=
            int(!std::equal(own, own + a.channels, b.at(voxel[0], voxel[1], voxel[2])));
    }
    return counts;
}

TEST(Retouching, ChangesOnlyItsBallEvenAcrossTheBlocksFacesAndFollowsTheSeed) {
    const Material original = liveSpecimen("none");
    for (std::uint32_t seed = 0; seed < 6; ++seed) {
        const Retouch ball{{seed * 0.2, 0.97, -0.3 * seed}, 0.2, seed};
        const Material changed = retouched(original, ball, Monitor());
        const auto [inside, outside] = changedVoxels(original.voxels->colour, changed.voxels->colour, ball);
        EXPECT_GT(inside, 150);
        EXPECT_EQ(outside, 0);
        EXPECT_EQ(changedVoxels(original.voxels->maps.at("height"), changed.voxels->maps.at("height"), ball)[1], 0);
        EXPECT_EQ(retouched(original, ball, Monitor()).voxels->colour.voxels, changed.voxels->colour.voxels);
        EXPECT_NE(retouched(original, {ball.place, ball.radius, seed + 9}, Monitor()).voxels->colour.voxels,
                  changed.voxels->colour.voxels);
    }
}

TEST(Enlarging, MarbleKeepsItsVeinsInTheVoxelsAndOnTheSurface) {
    Monitor monitor;
    const Material small =
        makeMaterial({veined(128)}, {.size = 48, .quality = Quality::Draft, .structure = Structure::Veins}, monitor);
    const Material large = enlarge(small, {64}, monitor);
    const auto veinShare = [&](const Material& material, DetailUse use) {
        const Image face = bake(material, makeShape(BuiltInShape::Cube), {.size = 256, .detail = use}, monitor).colour;
        return double(std::ranges::count_if(face.pixels, [](int level) { return level > 150; })) /
               double(face.pixels.size());
    };
    for (const DetailUse use : {DetailUse::Auto, DetailUse::Live, DetailUse::Off})
        EXPECT_NEAR(veinShare(large, use) / veinShare(small, use), 1, 0.5) << int(use);
}

TEST(Retouching, LeavesLessOfAPickedColour) {
    const Material original = liveSpecimen("stones");
    const Volume& colour = original.voxels->colour;
    const auto isRed = [](const std::uint8_t* voxel) { return voxel[0] > voxel[1] + 60; };
    const auto redsNear = [&](const Volume& volume, const Int3& middle) {
        int count = 0;
        for (int i = 0; i < 9 * 9 * 9; ++i)
            count += int(isRed(volume.at(middle[0] + i % 9 - 4, middle[1] + i / 9 % 9 - 4, middle[2] + i / 81 - 4)));
        return count;
    };
    Int3 reddest{8, 8, 8};
    for (int i = 0; i < 512; ++i)
        if (const Int3 place{8 + i % 8 * 4, 8 + i / 8 % 8 * 4, 8 + i / 64 * 4};
            redsNear(colour, place) > redsNear(colour, reddest))
            reddest = place;
    const Vec3 place = Vec3{reddest[0] + 0.5, reddest[1] + 0.5, reddest[2] + 0.5} * (1.0 / colour.size);
    const Material changed = retouched(original, {place, 0.25, 0, Rgb{170, 40, 40}}, Monitor());
    ASSERT_GT(redsNear(colour, reddest), 100);
    EXPECT_LT(redsNear(changed.voxels->colour, reddest), redsNear(colour, reddest) / 5);
}

TEST(Retouching, TheSharpSurfaceChangesOnlyThereAndIsSaved) {
    const Scratch scratch;
    Monitor monitor;
    for (const std::string kind : {"none", "veins", "masonry", "cells", "grid", "ashlar", "planks"}) {
        const Material original = liveSpecimen(kind);
        const SolidSquare square;
        const Image before = square.shadedBy(twinOf(original));
        // The brightest pixel of a marble is on a vein, and the reddest of a wall on a brick.
        int best = 0;
        const auto scoreOf = [&](int i) {
            return *before.at(i % 96, i / 96) - (kind == "veins" ? 0 : before.at(i % 96, i / 96)[2]);
        };
        for (int i = 0; i < 96 * 96; ++i)
            if (scoreOf(i) > scoreOf(best)) best = i;
        saveMaterial(scratch / "a.vol", retouched(original, {square.points()[best].place, 0.12}, monitor), monitor);
        const Material loaded = loadMaterial(scratch / "a.vol", DetailUse::Auto, monitor);
        const Image changed = square.shadedBy(twinOf(loaded));
        std::array<int, 2> counts{};
        for (int i = 0; i < 96 * 96; ++i) {
            const auto rowsApart = i / 96 - best / 96;
            const bool isNear = length(Vec2{double(i % 96 - best % 96), double(rowsApart)}) < 52;
            counts[isNear ? 0 : 1] += int(std::abs(*before.at(i % 96, i / 96) - *changed.at(i % 96, i / 96)) > 1);
        }
        EXPECT_GT(counts[0], 20) << kind;
        EXPECT_EQ(counts[1], 0) << kind;
        EXPECT_NE(loaded.voxels->colour.voxels, original.voxels->colour.voxels) << kind;
    }
}

TEST(Retouching, TakesAwayAKnotAndSaysWhereThereIsNone) {
    const Material knotty = liveSpecimen("wood");
    const Material clear = retouched(knotty, {{0.5, 0.5, 0.95}}, Monitor());
    EXPECT_EQ(clear.madeFrom<BuiltFrom>()->plan.as<WoodPlan>().removedKnots, 1U);
    EXPECT_NE(clear.voxels->colour.voxels, knotty.voxels->colour.voxels);
    EXPECT_TRUE(failsWith("no knot", [&] { retouched(clear, {{0.5, 0.5, 0.95}}, Monitor()); }));
    EXPECT_TRUE(failsWith("layers", [&] { retouched(liveSpecimen("layers"), {}, Monitor()); }));
}

}  // namespace
}  // namespace solidtex::test
