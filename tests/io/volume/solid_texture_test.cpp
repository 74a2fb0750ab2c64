#include <tuple>

#include <gtest/gtest.h>

#include <solidtex/material/solid_texture.h>
#include <solidtex/synthesis/solid.h>

#include "core/hash.h"
#include "core/parallel.h"
#include "core/srgb.h"
#include "io/volume/solid_file.h"
#include "support/helpers.h"
#include "support/specimens.h"

namespace solidtex::test {
namespace {

class SolidTextures : public testing::Test {
protected:
    SolidTexture savedAndLoaded(const Material& material) {
        saveMaterial(scratch / "solid.vol", material, listener);
        return {scratch / "solid.vol", listener};
    }

    static SolidTexture::Point randomPoint(int index) {
        const auto coordinate = [&](int which) { return (pick(hashOf(index, which), 1024) - 511.5) / 256; };
        return {{coordinate(0), coordinate(1), coordinate(2)}, {coordinate(3), coordinate(4), coordinate(5)}, 0.002};
    }

    Scratch scratch;
    Listener listener;
};

TEST_F(SolidTextures, GiveLinearColourWithYUpAndEachMap) {
    Solid solid{rampVolume(16)};
    solid.maps[maps::metallic] = Volume(16, 1);
    std::ranges::fill(solid.maps[maps::metallic].voxels, 51);
    const SolidTexture::Sample sample = savedAndLoaded(materialOf(solid)).at({{3.5 / 16, 10.5 / 16, 15.5 / 16}});
    EXPECT_NEAR(sample.colour[0], linearFromSrgb()[3 * 17], 0.001);
    EXPECT_NEAR(sample.colour[1], linearFromSrgb()[5 * 17], 0.001);
    EXPECT_NEAR(sample.colour[2], 1, 0.001);
    EXPECT_NEAR(sample.metallic, 0.2, 0.001);
    EXPECT_EQ(std::tuple(sample.roughness, sample.occlusion, sample.emission[0]), std::tuple(0.5F, 1.0F, 0.0F));
    // Green stands for height here, and rises downwards, so the surface looks up.
    EXPECT_GT(sample.shadingNormal[1], 0.05);
    EXPECT_NEAR(sample.shadingNormal[0], 0, 1e-6);
}

TEST_F(SolidTextures, AGrownOneShowsWhatIsFinerThanItsVoxelsUnlessAPixelIsWide) {
    const Exemplar photo{pebbles(128, 128, 8)};
    const SolidSettings settings{.size = 32, .quality = Quality::Draft, .exemplar = {.workingSize = 32}};
    const Solid solid = synthesizeSolid(photo, settings, listener);
    const auto fineContrast = [](const SolidTexture& texture, double width) {
        double sum = 0;
        for (int i = 0; i < 500; ++i) {
            SolidTexture::Point point{randomPoint(i).place, {0, 0, 1}, width};
            const float here = texture.at(point).colour[1];
            point.place[0] += 1.0 / 128;
            sum += std::abs(texture.at(point).colour[1] - here);
        }
        return sum;
    };
    const double ofVoxels = fineContrast(savedAndLoaded(materialOf(solid)), 0);
    const SolidTexture sharp = savedAndLoaded(materialOf(solid, makeDetail(photo, settings, listener)->source));
    EXPECT_GT(fineContrast(sharp, 0), 2 * ofVoxels);
    EXPECT_LT(fineContrast(sharp, 0.1), fineContrast(sharp, 0) / 3);
}

TEST_F(SolidTextures, EveryKindTilesIsAlikeOnBothFacesAndServesManyThreads) {
    for (const char* name : {"grown", "veins", "wood", "bricks", "cells", "grid"}) {
        const SolidTexture texture(fixture(std::string("detail3/") + name + ".vol"), listener);
        std::vector<SolidTexture::Sample> samples(200);
        parallelFor(int(samples.size()), [&](int i) { samples[i] = texture.at(randomPoint(i)); });
        for (int i = 0; i < int(samples.size()); ++i) {
            SolidTexture::Point point = randomPoint(i);
            point.place[i % 3] += 100000;
            ASSERT_EQ(texture.at(point).colour, samples[i].colour) << name;
            point.isCut = true;
            const float ofOneFace = texture.at(point).colour[1];
            for (double& part : point.normal) part = -part;
            ASSERT_NEAR(texture.at(point).colour[1], ofOneFace, 0.01) << name;
        }
    }
    EXPECT_EQ(listener.warnings, "");
}

TEST_F(SolidTextures, AnAdjustedOneIsAdjustedOnce) {
    Material material = loadMaterial(fixture("wood.vol"), DetailUse::Auto, listener);
    material.detail = std::make_shared<const SolidSource>(SolidSource{material.detail->kind, 0.3});
    const float before = savedAndLoaded(material).at({}).colour[1];
    material.adjustments.colours = {{.brightness = -1}};
    const SolidTexture texture = savedAndLoaded(material);
    EXPECT_NEAR(texture.at({}).colour[1] / before, 0.5, 0.02);
    EXPECT_EQ(texture.blockSize(), 0.3);
}

TEST_F(SolidTextures, BadFilesAndPointsAreRefused) {
    EXPECT_TRUE(failsWith("absent.vol", [&] { SolidTexture(scratch / "absent.vol", listener); }));
    const SolidTexture texture(fixture("ramp.vol"), listener);
    EXPECT_THROW(texture.at({.normal = {}}), InvalidSettings);
    EXPECT_THROW(texture.at({.place = {0, std::nan(""), 0}}), InvalidSettings);
}

}  // namespace
}  // namespace solidtex::test
