// The same inputs give the same bytes on every processor, compiler and library. A deliberate change of a result updates
// its hash here, in a commit of its own.

#include <gtest/gtest.h>

#include "core/hash.h"
#include "geometry/shapes.h"
#include "material/making.h"
#include "support/graph_builder.h"
#include "support/helpers.h"
#include "support/live_specimens.h"
#include "support/scenes.h"
#include "support/specimens.h"
#include "surface/polycube/tiling.h"
#include "synthesis/enlarge.h"
#include "synthesis/flat.h"

namespace solidtex::test {
namespace {

std::uint32_t hashOfBytes(const std::vector<std::uint8_t>& bytes, std::uint32_t hash = 0) {
    for (const std::uint8_t byte : bytes) hash = hashOf(hash, byte);
    return hash;
}

std::uint32_t hashOfSolid(const Solid& solid) {
    std::uint32_t hash = hashOfBytes(solid.colour.voxels);
    for (const auto& [name, map] : solid.maps) hash = hashOfBytes(map.voxels, hash);
    return hash;
}

std::uint32_t hashOfFlat(const Flat& flat) {
    std::uint32_t hash = hashOfBytes(flat.colour.pixels);
    for (const auto& [name, map] : flat.maps) hash = hashOfBytes(map.pixels, hash);
    return hash;
}

/// For results that pass through the C library's sines, whose last bits vary. The fixture is a binary PPM.
testing::AssertionResult withinALevelOf(const std::string& name, const Image& picture) {
    const std::string stored = bytesIn(fixture(name));
    const std::string header = "P6 " + std::to_string(picture.width) + " " + std::to_string(picture.height) + " 255\n";
    if (!stored.starts_with(header)) return testing::AssertionFailure() << name << " does not start with " << header;
    for (std::size_t i = 0; i < picture.pixels.size(); ++i)
        if (std::abs(picture.pixels[i] - std::uint8_t(stored.at(header.size() + i))) > 1)
            return testing::AssertionFailure() << "pixel " << i / 3 << " differs from " << name;
    return testing::AssertionSuccess();
}

class Pinned : public testing::Test {
protected:
    Exemplar stones{.colour = pebbles(48, 40, 11), .maps = {{"roughness", pebbles(48, 40, 11, 2)}}};
    Monitor monitor;
};

TEST_F(Pinned, Synth) {
    const auto grown = [&](Quality quality, Planes planes) {
        return hashOfSolid(synthesizeSolid(stones, {26, 3, quality, planes}, monitor));
    };
    EXPECT_EQ(grown(Quality::Draft, Planes::XYZ), 0xa0c6b18fU);
    EXPECT_EQ(grown(Quality::Normal, Planes::XYZ), 0xf896bcd0U);
    EXPECT_EQ(grown(Quality::Best, Planes::XYZ), 0x9236d228U);
    EXPECT_EQ(grown(Quality::Normal, Planes::XZ), 0x37e2b8afU);
}

TEST_F(Pinned, Structures) {
    const auto built = [&](const Image& photo, Structure structure) {
        return hashOfSolid(
            synthesizeSolid({photo}, {.size = 26, .seed = 3, .structure = structure, .wood = {.knots = 2}}, monitor));
    };
    EXPECT_EQ(built(stripes(48, 7, {3, 1}), Structure::Wood), 0x042047d8U);
    EXPECT_EQ(built(stripes(48, 7, {3, 1}), Structure::Layers), 0xf88a2700U);
    EXPECT_EQ(built(wall(128, 64), Structure::Masonry), 0x9478d8e7U);
    EXPECT_EQ(built(veined(128), Structure::Veins), 0x56faf416U);
    EXPECT_EQ(built(rubble(128, 24), Structure::Cells), 0x060f8c92U);
    EXPECT_EQ(built(squareTiles(128, 32), Structure::Grid), 0xbb2dfa96U);
}

TEST_F(Pinned, LiveShader) {
    const std::map<std::string, std::uint32_t> hashes{
        {"none", 0xf76590cdU},    {"stones", 0x1c7bea0bU}, {"wood", 0xe29b9da4U},  {"layers", 0x3a767c22U},
        {"masonry", 0xe643e705U}, {"veins", 0x3c23f46eU},  {"cells", 0x171057a3U}, {"grid", 0x0eab9fa2U},
        {"ashlar", 0x2820ad6cU},  {"planks", 0x8c521f37U}};
    for (const auto& [kind, hash] : hashes)
        EXPECT_EQ(hashOfBytes(SolidSquare().shadedBy(twinOf(liveSpecimen(kind))).pixels), hash) << kind;
}

TEST_F(Pinned, Flat) {
    const auto grown = [&](FlatMethod method) {
        return hashOfFlat(synthesizeFlat(stones, {72, 56, 3, method}, monitor));
    };
    EXPECT_EQ(grown(FlatMethod::Optimize), 0xf65b8010U);
    EXPECT_EQ(grown(FlatMethod::Coherent), 0xbe17d0b6U);
    EXPECT_EQ(grown(FlatMethod::Quilt), 0x61611d73U);
    EXPECT_EQ(grown(FlatMethod::Pixel), 0x152d3b46U);
}

TEST_F(Pinned, Enlarge) {
    EXPECT_EQ(hashOfSolid(enlarge({noiseVolume(16, 3, 1), {{"height", rampVolume(16)}}}, {28, 3}, monitor)),
              0x21f711d0U);
}

TEST_F(Pinned, Graph) {
    GraphBuilder builder;
    const std::string cells = builder.add("warp", {builder.add("voronoi diagram"), builder.add("noise")});
    const std::string colours = builder.add("map transition", {cells, builder.add("color transition")});
    EXPECT_EQ(hashOfBytes(builder.run(colours, {48, 40, 1}).values), 0x2a22848cU);
    EXPECT_EQ(hashOfBytes(builder.run(colours, {20, 20, 20}).values), 0x87d5d737U);
}

TEST_F(Pinned, Tile) {
    EXPECT_EQ(hashOfFlat(tileSet(stones, {.seed = 3}, monitor)), 0x4fbaf3efU);
    const TiledModel tiled = tileModel(stones, makeShape(BuiltInShape::Cube), {.resolution = 2, .seed = 3}, monitor);
    EXPECT_EQ(hashOfBytes(tiled.model.colour.pixels), 0xe74d253dU);
}

TEST_F(Pinned, SharpBake) {
    const SolidSettings settings{.size = 20, .quality = Quality::Draft, .exemplar = {.workingSize = 16}};
    const auto corner = [](int k) { return Corner{k, 0, k}; };
    const Mesh slope{{{0, 0, 0}, {4, 0, -3}, {1, 5, 0}},
                     {{15, -3, 20}},
                     {{0, 0}, {1, 0}, {0, 1}},
                     {{corner(0), corner(1), corner(2)}}};
    const BakedModel model = bake(makeMaterial(stones, settings, monitor), slope, {.size = 96}, monitor);
    EXPECT_EQ(hashOfBytes(model.maps.at(maps::normal).pixels, hashOfBytes(model.colour.pixels)), 0x12eeea0aU);
}

TEST_F(Pinned, Bake) {
    const Solid solid{noiseVolume(8, 3, 1)};
    const BakedModel model = bake(materialOf(solid), makeShape(BuiltInShape::Cube),
                                  {.size = 48, .placement = {.turn = {10, 20, 30}}}, monitor);
    EXPECT_TRUE(withinALevelOf("baked_colour.ppm", model.colour));
    EXPECT_TRUE(withinALevelOf("baked_normal.ppm", model.maps.at(maps::normal)));
}

}  // namespace
}  // namespace solidtex::test
