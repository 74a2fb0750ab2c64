#include <set>
#include <tuple>
#include <utility>

#include <gtest/gtest.h>

#include <solidtex/core/threads.h>
#include <solidtex/io/vol.h>
#include <solidtex/synthesis/solid.h>

#include "core/resample.h"
#include "core/slices.h"
#include "io/image/image_file.h"
#include "material/matter/matter_field.h"
#include "material/structure_shader.h"
#include "structures/layers/layers.h"
#include "structures/line_field.h"
#include "structures/masonry/bond.h"
#include "structures/wood/wood.h"
#include "support/helpers.h"
#include "support/live_specimens.h"
#include "support/scenes.h"
#include "support/specimens.h"
#include "synthesis/exemplar/picture_analysis.h"
#include "synthesis/start/grain_packing.h"

namespace solidtex::test {
namespace {

Solid built(const Exemplar& exemplar, const SolidSettings& settings) {
    Monitor monitor;
    return synthesizeSolid(exemplar, settings, monitor);
}

/// The square of one block across z, moved by so many blocks.
Image bakedFace(const Exemplar& exemplar, const SolidSettings& settings, const Vec3& offset, int side) {
    Monitor monitor;
    const auto corner = [](int k) { return Corner{k, Corner::none, k}; };
    const Mesh face{{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}},
                    {},
                    {{0, 0}, {1, 0}, {1, 1}, {0, 1}},
                    {{corner(0), corner(1), corner(2)}, {corner(0), corner(2), corner(3)}}};
    return bake(materialOf(built(exemplar, settings), makeDetail(exemplar, settings, monitor)->source), face,
                {.size = side, .placement = {.offset = offset}}, monitor)
        .colour;
}

/// The step across a pair of faces, over the greatest step between two slices inside.
double seamAcross(const Volume& volume, int axis) {
    const auto step = [&](int at) {
        return meanDifference(sliceOf(volume, axis, at).pixels, sliceOf(volume, axis, (at + 1) % volume.size).pixels);
    };
    double greatest = 0;
    for (int at = 0; at + 1 < volume.size; ++at) greatest = std::max(greatest, step(at));
    return step(volume.size - 1) / greatest;
}

/// How often a line of pixels rises through the middle of its range.
int stripesAlong(const Image& picture, int x, int y, int dx, int dy, int count) {
    int rises = 0;
    bool high = true;
    for (int i = 0; i < count; ++i) {
        const int level = picture.at(x + i * dx, y + i * dy)[0];
        rises += int(!high && level > 180);
        high = level > 180 || (high && level > 160);
    }
    return rises;
}

bool isMortar(const std::uint8_t* colour) {
    return colour[1] > 135;
}

TEST(Structure, AutoSaysWhatItFoundHoweverThePhotoIsTurned) {
    const std::vector<std::pair<Image, std::string>> photos{
        {wall(128, 96), "Structure: masonry"},     {veined(256), "Structure: veins"},
        {rubble(256, 32), "Structure: cells"},     {squareTiles(192, 24), "Structure: grid"},
        {coursedStones(192), "Structure: ashlar"}, {boards(192), "Structure: planks"},
        {stripes(96, 9, {1, 0}), "Wood may suit"}, {stripes(96, 9, {2, 1}), "Structure: layers"},
        {pebbles(96, 96), "Structure: none"},      {confetti(128), "Structure: none"},
        {noise(96, 96, 3, 1), "Structure: none"},  {Image(96, 96, 3), "Structure: none"}};
    for (const auto& [photo, note] : photos)
        for (const Image& turned : {photo, transposed(photo)}) {
            Listener listener;
            EXPECT_TRUE(synthesizeSolid({turned}, {.size = 16, .quality = Quality::Draft}, listener).colour.tiles);
            EXPECT_TRUE(mentions(listener.notes, note));
        }
}

TEST(Structure, TheSamplesAreBuiltAsTheManualSaysAndBakeLikeTheirPhotos) {
    for (const auto& [name, structure, said] : {std::tuple("bricks.jpg", Structure::Auto, "masonry"),
                                                {"strata.jpg", Structure::Auto, "layers"},
                                                {"green-marble.jpg", Structure::Auto, "veins"},
                                                {"pine.jpg", Structure::Wood, "wood"}}) {
        const Exemplar exemplar{loadImage(sample(name))};
        const SolidSettings settings{.size = 64, .exemplar = {.workingSize = 64}, .structure = structure};
        Listener listener;
        synthesizeSolid(exemplar, settings, listener);
        EXPECT_TRUE(mentions(listener.notes, std::string("Structure: ") + said));
        const Image face = bakedFace(exemplar, settings, {}, 256);
        const Image photo = reducedToFit(exemplar.colour, 256);
        for (int c = 0; c < 3; ++c) {
            const Moments wanted = momentsOf(channelOf(photo, c));
            EXPECT_NEAR(momentsOf(channelOf(face, c)).mean, wanted.mean, 0.3 * wanted.deviation) << name;
            // One small face holds only a few veins, so its contrast varies more.
            const double tolerance = said == std::string("veins") ? 0.4 : 0.2;
            EXPECT_NEAR(momentsOf(channelOf(face, c)).deviation, wanted.deviation, tolerance * wanted.deviation)
                << name;
        }
    }
}

TEST(Structure, AutoChoosesRightForEverySample) {
    const std::map<std::string, Structure> wanted{
        {"ashlar.jpg", Structure::Ashlar},   {"bricks.jpg", Structure::Masonry}, {"green-marble.jpg", Structure::Veins},
        {"ice.png", Structure::Veins},       {"pine.jpg", Structure::Layers},    {"planks.png", Structure::Planks},
        {"stonewall.png", Structure::Cells}, {"strata.jpg", Structure::Layers},  {"breccia.jpg", Structure::None},
        {"cliff.png", Structure::None},      {"granite.png", Structure::None},   {"gravel.png", Structure::None},
        {"leaves.png", Structure::None},     {"porphyry.jpg", Structure::None},  {"puddingstone.jpg", Structure::None},
        {"terrazzo.png", Structure::None}};
    Monitor monitor;
    for (const auto& [name, structure] : wanted)
        EXPECT_EQ(structureOf({{}, makeDetail({loadImage(sample(name))}, {}, monitor)->source}).id, structure) << name;
}

TEST(Ashlar, KeepsThePhotosUnequalCoursesAndHasStonesOfManyLengths) {
    Monitor monitor;
    MatterField field(makeMaterial({coursedStones(192)}, {.size = 74, .exemplar = {.workingSize = 96}}, monitor),
                      Repeats::Kept, monitor);
    std::set<double> levels;
    std::set<double> heads;
    for (int quarter = 0; quarter < 4 * 74; ++quarter) {
        const double at = 0.1 + quarter / 4.0;
        levels.insert(field.at({3, at, 3}).middle.y);
        heads.insert(field.at({at, 1, 3}).middle.x);
    }
    // The middles of courses of 9, 16 and 12 voxels are 10.5, 12.5 and 14 apart.
    std::vector<double> steps(levels.size());
    std::adjacent_difference(levels.begin(), levels.end(), steps.begin());
    EXPECT_NEAR(*std::min_element(steps.begin() + 1, steps.end()), 10.5, 0.8);
    EXPECT_NEAR(std::ranges::max(steps), 14, 0.8);
    EXPECT_NEAR(double(heads.size()), 4.8, 1.5);
}

TEST(Planks, HaveFibresAlongThemAndButtJoints) {
    Monitor monitor;
    MatterField field(makeMaterial({transposed(boards(192))}, {.size = 48, .exemplar = {.workingSize = 48}}, monitor),
                      Repeats::Kept, monitor);
    EXPECT_EQ(field.fabric().fibres, (Vec3{0, 1, 0}));
    EXPECT_NEAR(field.fabric().grainSize.x, 6, 0.5);
    std::set<std::uint32_t> along;
    for (int at = 0; at < 96; ++at) along.insert(field.at({0, double(at), 1}).grain);
    EXPECT_EQ(along.size(), 3U);
}

TEST(Matter, ASolidWithoutDetailOrHeightKnowsItsStonesAndBrightnessIsNotHardness) {
    Monitor monitor;
    Volume balls(80, 3);
    for (int z = 0; z < 80; ++z)
        for (int y = 0; y < 80; ++y)
            for (int x = 0; x < 80; ++x)
                std::fill_n(balls.at(x, y, z), 3,
                            length(Vec3{x % 16 - 7.5, y % 16 - 7.5, (z + 8) % 16 - 7.5}) < 6 ? 60 : 220);
    MatterField stones(materialOf({balls}), Repeats::Kept, monitor);
    EXPECT_LT(length(stones.at({26, 9, 17}).middle - Vec3{24, 8, 16}), 0.1);
    EXPECT_NEAR(stones.at({28, 8, 16}).toJoint, 2, 0.5);
    EXPECT_EQ(stones.at({16, 16, 8}).grain, 0U);
    const Material speckled = materialOf({noiseVolume(24, 3, 1)});
    MatterField field(speckled, Repeats::Kept, monitor);
    std::vector<std::uint8_t> hardness;
    for (int z = 0; z < 24; ++z)
        for (int y = 0; y < 24; ++y)
            for (int x = 0; x < 24; ++x)
                hardness.push_back(roundToByte(255 * field.at({x + 0.5, y + 0.5, z + 0.5}).hardness));
    EXPECT_GT(std::ranges::max(hardness) - std::ranges::min(hardness), 120);
    EXPECT_NEAR(correlation(hardness, 1, speckled.voxels->colour.voxels, 3), 0, 0.05);
}

TEST(Structure, AFewClearPixelsAreNotBlamedForAStructureThatIsMissing) {
    Monitor monitor;
    EXPECT_TRUE(failsWith("ashlar needs", [&] {
        makeDetail({loadImage(sample("planks.png"))}, {.structure = Structure::Ashlar}, monitor);
    }));
}

TEST(Structure, GivenPlanesMeanThatTheSolidIsGrown) {
    Monitor monitor;
    EXPECT_EQ(structureOf({{}, makeDetail({wall(128, 96)}, {.planes = Planes::XZ}, monitor)->source}).id,
              Structure::None);
    EXPECT_EQ(structureOf({{}, makeDetail({wall(128, 96)}, {}, monitor)->source}).id, Structure::Masonry);
}

TEST(Structure, OneThatThePhotoLacksIsExplained) {
    const auto building = [](const Exemplar& exemplar, Structure structure) {
        return [=] { built(exemplar, {.size = 16, .structure = structure}); };
    };
    EXPECT_TRUE(failsWith("courses of bricks", building({noise(96, 96, 3, 1)}, Structure::Masonry)));
    EXPECT_TRUE(failsWith("courses of bricks", building({stripes(96, 9, {1, 0})}, Structure::Masonry)));
    EXPECT_TRUE(failsWith("long grain", building({noise(96, 96, 3, 1)}, Structure::Wood)));
    EXPECT_TRUE(failsWith("bands", building({pebbles(96, 96)}, Structure::Layers)));
    EXPECT_TRUE(failsWith("long, thin lines", building({noise(96, 96, 3, 1)}, Structure::Veins)));
    EXPECT_TRUE(failsWith("joints all round", building({stripes(96, 9, {1, 0})}, Structure::Cells)));
    EXPECT_TRUE(failsWith("both across and down", building({stripes(96, 9, {1, 0})}, Structure::Grid)));
    for (const Structure structure : {Structure::Veins, Structure::Cells, Structure::Grid})
        EXPECT_TRUE(failsWith("none were found", building({Image(96, 96, 3)}, structure)));
    EXPECT_TRUE(failsWith("too small", building({stripes(12, 4, {1, 0})}, Structure::Layers)));
    EXPECT_TRUE(
        failsWith("no rings", building({.colour = layers(64), .perAxis = {noise(96, 96, 3, 1)}}, Structure::Wood)));
    EXPECT_THROW(validate(SolidSettings{.wood = {.waviness = 2}}), InvalidSettings);
}

TEST(Structure, EachTilesCarriesItsMapsFollowsTheSeedAndIsTheSameOnAnyThreads) {
    for (const auto& [photo, structure] : {std::pair(stripes(80, 11, {1, 0}), Structure::Layers),
                                           {stripes(80, 11, {2, -1}), Structure::Layers},
                                           {stripes(80, 11, {1, 1}), Structure::Layers},
                                           {stripes(80, 11, {0, 1}), Structure::Layers},
                                           {wall(128, 96), Structure::Masonry},
                                           {transposed(wall(128, 96)), Structure::Masonry},
                                           {veined(128), Structure::Veins},
                                           {rubble(128, 24), Structure::Cells},
                                           {squareTiles(96, 16), Structure::Grid},
                                           {stripes(80, 11, {3, 1}), Structure::Wood}}) {
        const Exemplar exemplar{.colour = photo, .maps = {{"copy", photo}}};
        SolidSettings settings{.size = 45, .structure = structure};
        const Solid solid = built(exemplar, settings);
        // The colour alone is tinted inside a brick, and closed up along a vein.
        if (structure == Structure::Masonry || structure == Structure::Veins)
            EXPECT_LT(meanDifference(solid.maps.at("copy").voxels, solid.colour.voxels), 6);
        else
            EXPECT_TRUE(solid.maps.at("copy") == solid.colour);
        EXPECT_EQ(solid.colour.tiles, structure != Structure::Wood);
        for (int axis = 0; axis < (solid.colour.tiles ? 3 : 1); ++axis) EXPECT_LT(seamAcross(solid.colour, axis), 1.1);
        withThreads(1, [&] { EXPECT_TRUE(built(exemplar, settings) == solid); });
        ++settings.seed;
        // The joints stay where they are. Another seed only lays other bricks, and those of this photo are much alike.
        EXPECT_GT(meanDifference(built(exemplar, settings).colour.voxels, solid.colour.voxels),
                  structure == Structure::Masonry ? 1 : 3);
    }
}

TEST(Layers, KeepTheSlantAndTheSpacingOfThePhoto) {
    for (const Vec2 along : {Vec2{1, 0}, {2, -1}, {1, 1}, {0, 1}}) {
        const Image front = sliceOf(built({stripes(128, 8, along)}, {.size = 72}).colour, 2, 5);
        EXPECT_GT(std::abs(dot(atHalfAngle(lineFieldOf(front).mean()), normalized(along))), 0.99);
    }
    EXPECT_NEAR(stripesAlong(sliceOf(built({stripes(128, 8, {1, 0})}, {.size = 64}).colour, 0, 9), 20, 0, 0, 1, 64), 8,
                1);
}

TEST(Layers, TheTopHasContoursWithNoDiagonal) {
    for (const Planes planes : {Planes::Auto, Planes::XZ}) {
        const Volume volume = built({stripes(96, 8, {1, 0})}, {.size = 72, .planes = planes}).colour;
        Vec2 direction;
        double deviation = 0;
        for (int y = 0; y < 72; y += 3) {
            direction = direction + lineFieldOf(sliceOf(volume, 1, y)).mean() * (1.0 / 24);
            deviation += momentsOf(brightnessOf(sliceOf(volume, 1, y))).deviation / 24;
        }
        EXPECT_LT(std::abs(direction.y), 0.2);
        EXPECT_GT(deviation, 10);
    }
}

TEST(Wood, HasRingsRoundItsPithAndStraightGrainThroughIt) {
    for (const Vec2 along : {Vec2{1, 0}, {3, 2}}) {
        const Volume log =
            built({stripes(128, 6, along)}, {.size = 64, .structure = Structure::Wood, .wood = {{0.25, 0.5}, 0, 0}})
                .colour;
        const Image end = sliceOf(log, 0, 20);
        EXPECT_NEAR(stripesAlong(end, 16, 32, 1, 0, 48), 8, 1);
        for (int r = 1; r < 15; ++r) EXPECT_NEAR(end.at(16 + r, 32)[0], end.at(16, 32 + r)[0], 14);
        const FloatImage radial = brightnessOf(sliceOf(log, 2, 16));
        EXPECT_LT(20 * variation(radial, 3, 0), variation(radial, 0, 3));
    }
}

TEST(Wood, KnotsAreDarkAndWavesBendTheGrain) {
    const auto log = [](double waviness, int knots) {
        return built({stripes(96, 6, {1, 0})},
                     {.size = 64, .structure = Structure::Wood, .wood = {{0.5, 0.5}, waviness, knots}})
            .colour;
    };
    const auto dark = [](const Volume& volume) {
        return std::ranges::count_if(volume.voxels, [](int level) { return level < 38; });
    };
    EXPECT_EQ(dark(log(0, 0)), 0);
    EXPECT_GT(dark(log(0, 2)), 0);
    EXPECT_GT(dark(log(0, 8)), 2 * dark(log(0, 2)));
    EXPECT_GT(variation(brightnessOf(sliceOf(log(1, 0), 2, 32)), 3, 0),
              5 * variation(brightnessOf(sliceOf(log(0, 0), 2, 32)), 3, 0));
}

TEST(Wood, APhotoOfEndGrainDecidesTheRingsAndTheAxis) {
    for (const Vec2 pith : {Vec2{50, 70}, {-40, 60}}) {
        const Exemplar exemplar{.colour = stripes(96, 4, {1, 0}), .perAxis = {Image(), rings(128, 16, pith)}};
        const Volume log = built(exemplar, {.size = 64, .structure = Structure::Wood, .wood = {{0, 0.5}, 0, 0}}).colour;
        EXPECT_NEAR(stripesAlong(sliceOf(log, 1, 9), 0, 32, 1, 0, 64), 8, 1);
    }
}

TEST(Wood, OnASurfaceItGoesOnSidewaysAndRepeatsAlongTheGrain) {
    const Exemplar board{stripes(96, 9, {1, 0})};
    const SolidSettings settings{.size = 48, .structure = Structure::Wood};
    const Image near = bakedFace(board, settings, {0, 0, 0.2}, 96);
    EXPECT_GT(meanDifference(near.pixels, bakedFace(board, settings, {0, 0, 1.2}, 96).pixels), 10);
    EXPECT_LT(meanDifference(near.pixels, bakedFace(board, settings, {1, 0, 0.2}, 96).pixels), 0.5);
}

TEST(Masonry, HasWholeCoursesJointsOnEverySideAndBricksOfOneColour) {
    const Volume volume = built({wall(128, 96)}, {.size = 96}).colour;
    for (const int axis : {0, 2}) {
        const Image side = sliceOf(volume, axis, 0);
        for (int course = 0; course < 8; ++course) {
            int joints = 0;
            for (int x = 0; x < 96; ++x) {
                EXPECT_TRUE(isMortar(side.at(x, 12 * course + 6)));
                joints += int(isMortar(side.at(x, 12 * course)) && !isMortar(side.at((x + 1) % 96, 12 * course)));
            }
            // The side shows the ends of the bricks, which are half as long.
            EXPECT_EQ(joints, axis == 2 ? 3 : 6);
        }
    }
    // Between two voxels that are both well inside bricks, the colour changes only if a joint lies between.
    std::set<int> reds;
    const Image top = sliceOf(volume, 1, 0);
    for (int z = 0; z < 90; ++z)
        for (int x = 0; x < 90; ++x) {
            bool brick = true;
            for (int i = 0; i < 36; ++i) brick = brick && top.at(x + i % 6, z + i / 6)[1] < 70;
            if (!brick) continue;
            EXPECT_NEAR(top.at(x, z)[0], top.at(x + 5, z + 5)[0], 12);
            reds.insert(top.at(x, z)[0] / 16);
        }
    EXPECT_GE(reds.size(), 4U);
}

TEST(Masonry, NoCutIsAllMortarAndJointsAreAsSharpAsThePhotos) {
    const Exemplar exemplar{resized(wall(128, 96), 512, 384)};
    const SolidSettings settings{.size = 32, .exemplar = {.workingSize = 64}};
    for (int step = 0; step < 12; ++step) {
        const Image face = bakedFace(exemplar, settings, {0, 0, step / 24.0}, 256);
        double mortar = 0;
        double between = 0;
        for (std::size_t i = 0; i < face.pixels.size(); i += 3) {
            mortar += isMortar(&face.pixels[i]) ? 1.0 / 65536 : 0;
            between += std::abs(face.pixels[i + 1] - 135) < 40 ? 1.0 / 65536 : 0;
        }
        EXPECT_NEAR(mortar, 0.32, 0.09);
        EXPECT_LT(between, 0.13);
    }
}

TEST(Masonry, NoBrickOfThePhotoLiesOnItself) {
    WallPlan plan{.courseHeight = 8, .jointWidth = 1};
    for (int i = 0; i < 60; ++i) plan.bricks.push_back({{}, {24, 8}});
    for (std::uint32_t seed = 0; seed < 5; ++seed) {
        const Bond bond(plan, 96, seed);
        for (int course = 1; course < bond.courseCount(); ++course)
            for (int i = 0; i < 16; ++i) {
                const auto sourceIn = [&](int level, int brick) {
                    return bond.brickAt({24.0 * brick, 8.0 * level, 0}).source;
                };
                EXPECT_NE(sourceIn(course, i % 4), sourceIn(course - 1, i / 4));
            }
    }
}

TEST(Masonry, ABreakDoesNotShowTheFaceOfABrick) {
    // The bricks of the first two courses get a blue mark in their middles.
    Image photo = resized(wall(128, 96), 256, 192);
    const auto isBrick = [&](int x, int y) { return !isMortar(photo.at(wrap(x, 256), wrap(y, 192))); };
    for (int y = 0; y < 192; ++y)
        for (int x = 0; x < 256; ++x) {
            bool inMiddle = y < 48;
            for (int step = -26; step <= 26; ++step)
                inMiddle = inMiddle && isBrick(x + step, y) && isBrick(x, y + step / 4);
            if (inMiddle) photo.at(x, y)[2] = 255;
        }
    Monitor monitor;
    const Material material =
        makeMaterial({photo}, {.size = 64, .exemplar = {.workingSize = 64}, .structure = Structure::Masonry}, monitor);
    const Shader shader = structureShader(*material.madeFrom<BuiltFrom>(), Repeats::Kept, monitor);
    const auto markedPixels = [&](bool brokenOpen) {
        std::vector<SurfacePoint> points = SolidSquare{256, {}, {1 / 256.0, 0, 0}, {0, 1 / 256.0, 0}}.points();
        for (SurfacePoint& point : points) point.face = brokenOpen ? FaceKind::Inner : FaceKind::Outer;
        std::vector<Appearance> appearances(points.size());
        shader(points, false, appearances);
        return std::ranges::count_if(appearances, [](const Appearance& appearance) {
            return appearance.colour[2] > appearance.colour[1] + 120;
        });
    };
    EXPECT_GT(markedPixels(false), 50);
    EXPECT_LT(markedPixels(true), markedPixels(false) / 4);
}

TEST(Wood, EndGrainFromAnotherPhotoTakesTheColoursOfTheLongGrain) {
    Image end = rings(64, 9, {32, 32});
    for (std::size_t i = 0; i < end.pixels.size(); i += 3)
        end.pixels[i + 2] = std::uint8_t(end.pixels[i] > 170 ? 120 : 10);
    const Volume log =
        built({.colour = stripes(64, 9, {1, 0}), .perAxis = {end}}, {.size = 32, .structure = Structure::Wood}).colour;
    for (std::size_t i = 0; i < log.voxels.size(); i += 3) ASSERT_GT(log.voxels[i], log.voxels[i + 2]);
}

/// The share of a solid's voxels that are pale.
double paleShareOf(const Volume& volume) {
    double pale = 0;
    for (std::size_t i = 1; i < volume.voxels.size(); i += 3) pale += int(volume.voxels[i] > 110);
    return 3 * pale / double(volume.voxels.size());
}

TEST(Veins, FollowTheirSliders) {
    const auto shareWith = [](VeinSettings veins) {
        return paleShareOf(
            built({veined(256)},
                  {.size = 64, .exemplar = {.workingSize = 64}, .structure = Structure::Veins, .veins = veins})
                .colour);
    };
    const double usual = shareWith({});
    EXPECT_LT(shareWith({.amount = 0}), usual / 4);
    EXPECT_GT(shareWith({.amount = 2}), 1.4 * usual);
    EXPECT_GT(shareWith({.boldness = 2}), 1.4 * usual);
}

TEST(Structure, ItsLinesGoRoundAnEdge) {
    for (const auto& [photo, structure] : {std::pair(veined(256), Structure::Veins),
                                           {rubble(256, 32), Structure::Cells},
                                           {squareTiles(256, 32), Structure::Grid}}) {
        Monitor monitor;
        const Shader shader = twinOf(
            makeMaterial({photo}, {.size = 64, .exemplar = {.workingSize = 64}, .structure = structure}, monitor));
        // The same upright lines of points, as parts of two faces at a right angle.
        std::vector<SurfacePoint> points = SolidSquare{160, {0, 0, 0.3}, {1 / 256.0, 0, 0}, {0, 1 / 256.0, 0}}.points();
        std::array<std::vector<std::uint8_t>, 2> greens;
        for (int face = 0; face < 2; ++face) {
            for (SurfacePoint& point : points) point.normal = face == 0 ? Vec3{0.6, 0, 0.8} : Vec3{0.8, 0, -0.6};
            std::vector<Appearance> appearances(points.size());
            shader(points, false, appearances);
            for (const Appearance& appearance : appearances) greens[face].push_back(roundToByte(appearance.colour[1]));
        }
        EXPECT_GT(correlation(greens[0], 1, greens[1], 1), 0.6) << int(structure);
    }
}

TEST(Cells, HaveThePhotosShareOfMortar) {
    const Image photo = rubble(256, 32);
    const Image face = bakedFace({photo}, {.size = 64, .exemplar = {.workingSize = 64}}, {0, 0, 0.3}, 256);
    EXPECT_NEAR(momentsOf(channelOf(face, 1)).mean, momentsOf(channelOf(photo, 1)).mean, 10);
}

TEST(Grid, AWholeNumberOfTilesFillsTheBlockInStraightRows) {
    const Image front =
        sliceOf(built({squareTiles(192, 24)}, {.size = 100, .exemplar = {.workingSize = 192}}).colour, 2, 0);
    for (const Image& picture : {front, transposed(front)}) {
        int joints = 0;
        bool inJoint = false;
        for (int y = 0; y < picture.height; ++y) {
            bool allMortar = true;
            for (int x = 0; x < picture.width; ++x) allMortar = allMortar && isMortar(picture.at(x, y));
            joints += int(allMortar && !inJoint);
            inJoint = allMortar;
        }
        EXPECT_EQ(joints, 4);
    }
}

TEST(Structure, ItsDetailIsSavedAndStillOpens) {
    const Scratch scratch;
    Listener listener;
    for (const auto& [exemplar, structure] :
         {std::pair(Exemplar{wall(128, 96)}, Structure::Masonry),
          {Exemplar{stripes(64, 9, {2, 1})}, Structure::Layers},
          {Exemplar{veined(128)}, Structure::Veins},
          {Exemplar{rubble(128, 24)}, Structure::Cells},
          {Exemplar{squareTiles(96, 24)}, Structure::Grid},
          {Exemplar{.colour = stripes(64, 9, {1, 0}), .perAxis = {rings(64, 9, {20, 30})}}, Structure::Wood}}) {
        const SolidSettings settings{.size = 16, .seed = 4, .structure = structure, .wood = {{0.2, 2}, 0.7, 3}};
        const Solid solid = built(exemplar, settings);
        const auto detail = makeDetail(exemplar, settings, listener);
        saveVolWithDetail(scratch / "a.vol", solid, detail.get(), listener);
        EXPECT_TRUE(*loadDetail(scratch / "a.vol", solid, listener)->source == *detail->source);
    }
    const auto structureIn = [&](const char* name) {
        return std::get<BuiltFrom>(loadDetail(fixture(name), loadVol(fixture(name), listener), listener)->source->kind)
            .plan;
    };
    EXPECT_EQ(structureIn("wood.vol").as<WoodPlan>().knots, 2);
    EXPECT_EQ(structureIn("layers.vol").as<LayersPlan>().across, (Vec2{0, 1}));
    EXPECT_NEAR(structureIn("masonry.vol").as<WallPlan>().courseHeight, 8, 0.2);
    EXPECT_TRUE(structureIn("masonry.vol").as<WallPlan>().asDeepAsLong);
    EXPECT_EQ(listener.warnings, "");
}

/// Of the pairs of neighbours that are both stone, the share whose hues differ.
double mixedShare(const std::vector<std::uint8_t>& colours, std::size_t step) {
    const auto hueAt = [&](std::size_t i) {
        const std::uint8_t* colour = &colours[3 * i];
        const auto [least, greatest] = std::minmax_element(colour, colour + 3);
        return *least < 125 ? int(greatest - colour) : -1;
    };
    double pairs = 0;
    double mixed = 0;
    for (std::size_t i = 0; 3 * (i + step) < colours.size(); ++i) {
        if (hueAt(i) < 0 || hueAt(i + step) < 0) continue;
        ++pairs;
        mixed += int(hueAt(i) != hueAt(i + step));
    }
    return mixed / pairs;
}

TEST(Stones, AreNotFoundInShadedBalls) {
    Image balls(128, 128, 3);
    for (int y = 0; y < 128; ++y)
        for (int x = 0; x < 128; ++x)
            balls.at(x, y)[0] = roundToByte(255 * (1 - length(Vec2{x % 16 - 7.5, y % 16 - 7.5}) / 7.5));
    EXPECT_TRUE(stonesIn(balls).stones.empty());
}

TEST(Stones, AreFoundEachOnceAndNotInNoise) {
    EXPECT_EQ(stonesIn(confetti(128)).stones.size(), 64U);
    EXPECT_TRUE(stonesIn(noise(128, 128, 3, 1)).stones.empty());
}

TEST(Stones, ArePackedApartAndFillAsMuchAsInThePhoto) {
    const Stones found = stonesIn(confetti(128));
    const Start start = packedGrains(found, packChannels({found.mask}, found.mask), 64, 1, Monitor());
    const auto isStone = [&](std::size_t i) { return start.anchors[start.anchorOfVoxel[i]].texels[0][0] == 255; };
    double stone = 0;
    for (std::size_t i = 0; i < start.anchorOfVoxel.size(); ++i) stone += isStone(i) ? 1.0 / 262144 : 0;
    EXPECT_NEAR(stone, double(std::ranges::count(found.mask.pixels, 255)) / 16384, 0.05);

    const SolidSettings settings{.size = 64};
    const Solid unaided = built({confetti(128)}, {.size = 64, .exemplar = {.feature = Feature::None}});
    EXPECT_LT(mixedShare(built({confetti(128)}, settings).colour.voxels, 1),
              0.6 * mixedShare(unaided.colour.voxels, 1));
    // One face shows few stones, so its share varies from none to a tenth.
    double mixedOnFaces = 0;
    for (const double depth : {0.0, 0.25, 0.5, 0.75})
        mixedOnFaces += mixedShare(bakedFace({confetti(128)}, settings, {0, 0, depth}, 128).pixels, 2) / 4;
    EXPECT_LT(mixedOnFaces, 0.06);
}

}  // namespace
}  // namespace solidtex::test
