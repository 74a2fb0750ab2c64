#include "material/making.h"
#include "support/helpers.h"
#include "support/specimens.h"

namespace solidtex::test {
namespace {

const GuessedMaps allMaps{true, true, true};

TEST(GuessedMaps, PaleMortarLiesLowAndIsMattAndShaded) {
    Monitor monitor;
    for (const auto& [picture, structure] : {std::pair(wall(256, 256), Structure::Masonry),
                                             {rubble(256, 40), Structure::Cells},
                                             {squareTiles(256, 32), Structure::Grid}}) {
        const Material material =
            makeMaterial({picture}, {.size = 16, .structure = structure, .guessed = allMaps}, monitor);
        const DetailPhoto& photo = *material.photo();
        const auto withMortar = [&](const char* map) {
            return correlation(photo.maps.at(map).pixels, 1,
                               {photo.colour.pixels.begin() + 2, photo.colour.pixels.end()}, 3);
        };
        EXPECT_LT(withMortar(maps::height), -0.6) << int(structure);
        EXPECT_GT(withMortar(maps::roughness), 0.6) << int(structure);
        EXPECT_LT(withMortar(maps::occlusion), -0.6) << int(structure);
    }
}

TEST(GuessedMaps, MarbleIsFlatAndPolished) {
    Monitor monitor;
    const Solid solid =
        synthesizeSolid({veined(160)}, {.size = 32, .structure = Structure::Veins, .guessed = allMaps}, monitor);
    const auto [lowest, highest] = std::ranges::minmax(solid.maps.at(maps::height).voxels);
    EXPECT_LE(highest - lowest, 2);
    EXPECT_LT(std::ranges::max(solid.maps.at(maps::roughness).voxels), 60);
}

TEST(GuessedMaps, LeaveTheColourAndThePhotosOwnMapsAsTheyWere) {
    const Exemplar exemplar{pebbles(64, 64), {}, {{maps::roughness, noise(64, 64, 1, 1)}}};
    Listener listener;
    const Solid plain = synthesizeSolid(exemplar, {.size = 32}, listener);
    const Solid guessed = synthesizeSolid(exemplar, {.size = 32, .guessed = allMaps}, listener);
    EXPECT_TRUE(mentions(listener.notes, "Guessed maps: height, occlusion."));
    EXPECT_EQ(guessed.colour.voxels, plain.colour.voxels);
    EXPECT_GT(correlation(guessed.maps.at(maps::roughness).voxels, 1, plain.maps.at(maps::roughness).voxels, 1), 0.9);
    EXPECT_GT(correlation(guessed.maps.at(maps::height).voxels, 1, guessed.colour.voxels, 3), 0.5);
}

}  // namespace
}  // namespace solidtex::test
