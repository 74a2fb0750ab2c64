#include "synthesis/exemplar/cleaning.h"

#include "core/channels.h"
#include "core/resample.h"
#include "io/image/image_file.h"
#include "material/making.h"
#include "support/helpers.h"
#include "support/specimens.h"

namespace solidtex::test {
namespace {

/// The light falls off towards the corners, and glare of this radius, as a share of the photo, lies in the middle.
Image flashed(Image photo, double radius) {
    for (int y = 0; y < photo.height; ++y)
        for (int x = 0; x < photo.width; ++x) {
            const double away = length(Vec2{double(x) / photo.width - 0.5, double(y) / photo.height - 0.5});
            for (int c = 0; c < 3; ++c)
                photo.at(x, y)[c] =
                    roundToByte(photo.at(x, y)[c] / (1 + 2 * square(away)) + 400 / square(1 + square(away / radius)));
        }
    return photo;
}

double meanAround(const Image& picture, double x, double y) {
    const Image small =
        resized(withChannels(picture, 1), {x * picture.width - 25, y * picture.height - 25, 50, 50}, 1, 1);
    return small.pixels[0];
}

TEST(Cleaning, TakesOutAFlashAndKeepsTheStones) {
    const Image even = pebbles(320, 320, 9);
    const Exemplar taken{flashed(even, 0.06)};
    Listener listener;
    const Image photo = cleaned(taken, {}, listener).exemplar->colour;
    EXPECT_TRUE(mentions(listener.notes, "glare is taken out"));
    EXPECT_GT(meanAround(taken.colour, 0.5, 0.5), 2 * meanAround(taken.colour, 0.1, 0.1));
    EXPECT_NEAR(meanAround(photo, 0.5, 0.5) / meanAround(photo, 0.1, 0.1), 1, 0.12);
    EXPECT_GT(correlation(photo.pixels, 3, even.pixels, 3), 0.9);
    EXPECT_EQ(cleaned(taken, {.clean = Cleaning::Off}, listener).exemplar, nullptr);
}

TEST(Cleaning, TakesOutTheGlareOfTwoLamps) {
    const Image even = pebbles(320, 320, 9);
    Image taken = even;
    for (const Vec2 lamp : {Vec2{70, 80}, {240, 230}})
        for (int y = 0; y < even.height; ++y)
            for (int x = 0; x < even.width; ++x)
                for (int c = 0; c < 3; ++c)
                    taken.at(x, y)[c] = roundToByte(
                        taken.at(x, y)[c] + 400 / square(1 + square(length(Vec2{x - lamp.x, y - lamp.y}) / 20)));
    Listener listener;
    const CleanedPhoto result = cleaned({taken}, {}, listener);
    ASSERT_TRUE(mentions(listener.notes, "glare is taken out"));
    const Image& photo = result.exemplar->colour;
    EXPECT_NEAR(meanAround(photo, 0.22, 0.25) / meanAround(even, 0.5, 0.5), 1, 0.15);
    EXPECT_NEAR(meanAround(photo, 0.75, 0.72) / meanAround(even, 0.5, 0.5), 1, 0.15);
}

TEST(Cleaning, LeavesEverySampleAlone) {
    for (const char* name : {"breccia.jpg", "bricks.jpg", "cliff.png", "granite.png", "green-marble.jpg", "ice.png",
                             "pine.jpg", "porphyry.jpg", "strata.jpg", "terrazzo.png"}) {
        Listener listener;
        EXPECT_EQ(cleaned({loadImage(sample(name))}, {}, listener).exemplar, nullptr) << name;
        EXPECT_EQ(listener.notes + listener.warnings, "") << name;
    }
}

TEST(Cleaning, WhatIsBrushedOutIsReplacedInTheColourAndInTheMaps) {
    const Image bricks = wall(384, 288);
    Exemplar stained{bricks, {}, {{"height", withChannels(bricks, 1)}}};
    for (int y = 130; y < 160; ++y)
        for (int x = 170; x < 200; ++x) {
            std::ranges::copy(std::array{0, 255, 0}, stained.colour.at(x, y));
            *stained.maps["height"].at(x, y) = 0;
        }
    Monitor monitor;
    const auto mended = cleaned(stained, {.leftOut = {{185, 145, 24}}}, monitor).exemplar;
    int joints = 0;
    for (int y = 130; y < 160; ++y)
        for (int x = 170; x < 200; ++x) {
            EXPECT_GT(mended->colour.at(x, y)[0], 50);
            EXPECT_NEAR(*mended->maps.at("height").at(x, y),
                        *withChannels(resized(mended->colour, {double(x), double(y), 1, 1}, 1, 1), 1).at(0, 0), 2);
            joints += int((mended->colour.at(x, y)[2] > 130) == (bricks.at(x, y)[2] > 130));
        }
    EXPECT_GT(joints, 0.85 * 900);
    EXPECT_TRUE(std::equal(bricks.at(0, 0), bricks.at(0, 80), mended->colour.at(0, 0)));
}

TEST(Cleaning, APhotoThatIsAllGlareOrAllBrushedOutIsRefused) {
    Monitor monitor;
    EXPECT_TRUE(failsWith("brushed out", [&] { cleaned({pebbles(128, 128)}, {.leftOut = {{64, 64, 200}}}, monitor); }));
    Listener listener;
    cleaned({flashed(pebbles(128, 128), 3)}, {}, listener);
    EXPECT_TRUE(mentions(listener.warnings, "glare"));
}

TEST(Cleaning, AWallWithAHoleOrAtAnAngleIsStillBuiltOfBricks) {
    const Image bricks = resized(wall(320, 320), 640, 640);
    Image holed = withChannels(bricks, 4);
    Image askew(480, 360, 3);
    for (int y = 0; y < 360; ++y)
        for (int x = 0; x < 480; ++x) {
            const double depth = 1 - (x - 240) * 0.0009;
            std::copy_n(
                bricks.at(roundToInt(290 + (x - 240) / depth), roundToInt(320 + (y - 180 + 0.06 * (x - 240)) / depth)),
                3, askew.at(x, y));
            if (length(Vec2{x - 300.0, y - 250.0}) < 60) holed.at(x, y)[3] = 0;
        }
    for (const auto& [photo, note] : {std::pair(holed, "filled in"), {askew, "straightened"}}) {
        Listener listener;
        EXPECT_EQ(structureOf(makeMaterial({photo}, {.size = 16, .structure = Structure::Masonry}, listener)).id,
                  Structure::Masonry)
            << note;
        EXPECT_TRUE(mentions(listener.notes, note));
    }
}

}  // namespace
}  // namespace solidtex::test
