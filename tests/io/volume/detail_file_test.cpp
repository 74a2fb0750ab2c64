#include <utility>

#include <gtest/gtest.h>

#include <solidtex/io/vol.h>
#include <solidtex/synthesis/solid.h>

#include "core/channels.h"
#include "core/hash.h"
#include "geometry/shapes.h"
#include "io/volume/detail_file.h"
#include "io/volume/solid_file.h"
#include "support/helpers.h"
#include "support/scenes.h"
#include "support/specimens.h"

namespace solidtex::test {
namespace {

class DetailFiles : public testing::Test {
protected:
    DetailFiles() {
        Exemplar exemplar{.colour = withChannels(pebbles(32, 24, 8), 4), .maps = {{"gloss", pebbles(16, 12, 4)}}};
        exemplar.colour.at(3, 2)[3] = 0;
        exemplar.perAxis[1] = pebbles(20, 20, 5);
        detail = makeDetail(exemplar, {.exemplar = {.workingSize = 16}}, listener);
        saveVolWithDetail(path, solid, detail.get(), listener);
    }

    Scratch scratch;
    Path path = scratch / "ramp.vol";
    Solid solid{rampVolume(4)};
    std::shared_ptr<const Detail> detail;
    Listener listener;
};

TEST_F(DetailFiles, ItComesBackWholeAndLeavesTheVolAsItWas) {
    const auto loaded = loadDetail(path, loadVol(path, listener), listener);
    ASSERT_TRUE(loaded);
    EXPECT_TRUE(*loaded->source == *detail->source);
    EXPECT_EQ(std::get<GrownFrom>(loaded->source->kind).photoOfAxis, (std::array{0, 1, 0}));
    saveVol(scratch / "bare.vol", solid, listener);
    EXPECT_EQ(bytesIn(scratch / "bare.vol"), bytesIn(path));
    EXPECT_FALSE(loadDetail(scratch / "bare.vol", solid, listener));
    EXPECT_EQ(listener.warnings, "");
}

TEST_F(DetailFiles, TheFirstVersionStillOpens) {
    const auto loaded = loadDetail(fixture("detailed.vol"), loadVol(fixture("detailed.vol"), listener), listener);
    ASSERT_TRUE(loaded) << listener.warnings;
    const auto& grown = std::get<GrownFrom>(loaded->source->kind);
    const DetailPhoto& photo = grown.photos.at(0);
    EXPECT_EQ(photo.voxels, (Vec2{16, 16}));
    EXPECT_GT(correlation(photo.colour.pixels, 3, pebbles(32, 24, 8).pixels, 3), 0.99);
    EXPECT_EQ(std::pair(int(*photo.opacity.at(3, 2)), int(*photo.opacity.at(4, 2))), std::pair(0, 255));
    EXPECT_TRUE(photo.maps.contains("roughness"));
    EXPECT_EQ(grown.photos.at(grown.photoOfAxis[1]).colour.width, 20);
}

TEST_F(DetailFiles, OneFromAnotherSolidOrWithAnyByteChangedGivesAWarningAndNoDetail) {
    EXPECT_FALSE(loadDetail(path, {noiseVolume(4, 3, 1)}, listener));
    EXPECT_TRUE(mentions(listener.warnings, "ramp.detail: belongs to another solid"));
    const std::string whole = bytesIn(scratch / "ramp.detail");
    for (int i = 0; i < 300; ++i) {
        std::string damaged = whole;
        const int at = i < 150 ? i : pick(hashOf(1, i), int(whole.size()));
        if (i % 5 == 4)
            damaged.resize(at);
        else
            damaged[at] = char(damaged[at] ^ 1 << i % 8);
        scratch.write("ramp.detail", damaged);
        listener.warnings.clear();
        ASSERT_FALSE(loadDetail(path, solid, listener)) << i;
        ASSERT_TRUE(mentions(listener.warnings, "ramp.detail")) << i;
    }
}

TEST_F(DetailFiles, IfItCannotBeWrittenTheOldSolidStays) {
    std::filesystem::remove(scratch / "ramp.detail");
    std::filesystem::create_directory(scratch / "ramp.detail");
    EXPECT_THROW(saveVolWithDetail(path, {noiseVolume(4, 3, 1)}, detail.get(), listener), Error);
    EXPECT_TRUE(loadVol(path, listener) == solid);
}

TEST_F(DetailFiles, AGraphIsWholeOnceItIsLoadedAndABrokenOneGivesAWarning) {
    Graph graph{.blocks = {{"1", "noise"}}};
    saveMaterial(path, materialOf(solid, detailOf(DrawnFrom{graph})), listener);
    const Material material = asLoaded(solid, loadDetail(path, solid, listener));
    const auto baked = [&](const Material& which) {
        return bake(which, makeShape(BuiltInShape::Cube), {.size = 32}, listener).colour;
    };
    EXPECT_EQ(baked(material), baked(materialOf(solid, detailOf(DrawnFrom{graph}))));
    EXPECT_NE(baked(material), baked(materialOf(solid)));

    graph.blocks[0].type = "teleport";
    saveMaterial(path, materialOf(solid, detailOf(DrawnFrom{graph})), listener);
    EXPECT_FALSE(loadDetail(path, solid, listener));
    EXPECT_TRUE(mentions(listener.warnings, "teleport"));
}

TEST_F(DetailFiles, APhotoOfOnlyAFewVoxelsStillBakesInItsColour) {
    for (const Vec2 voxels : {Vec2{1, 1}, {2, 2}, {3, 1}, {1, 9}, {5, 4}}) {
        Image photo(9, 9, 3);
        std::ranges::fill(photo.pixels, 90);
        solid.colour.voxels.assign(solid.colour.voxels.size(), 90);
        saveMaterial(path, materialOf(solid, detailOf(GrownFrom{{{{photo}, voxels}}})), listener);
        const Material material = asLoaded(solid, loadDetail(path, solid, listener));
        ASSERT_TRUE(material.detail);
        EXPECT_EQ(bake(material, makeShape(BuiltInShape::Cube), {.size = 32}, listener).colour.pixels,
                  std::vector<std::uint8_t>(32 * 32 * 3, 90));
    }
}

}  // namespace
}  // namespace solidtex::test
