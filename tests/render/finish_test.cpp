#include "io/qt/qt_image.h"
#include "material/finishing.h"
#include "render/pictures.h"
#include "support/helpers.h"
#include "support/scenes.h"
#include "support/specimens.h"
#include "support/with_gl.h"

namespace solidtex::test {
namespace {

Material evenStone(std::uint8_t level, const Finish& finish) {
    Volume grey(2, 3);
    std::ranges::fill(grey.voxels, level);
    Material material = materialOf({grey});
    material.finish = finish;
    return material;
}

class Finishes : public WithGl {
protected:
    static constexpr int side = 96;

    std::vector<QImage> picturesOf(const Scene& scene, PictureSettings settings) {
        Monitor monitor;
        if (std::exchange(studio_, scene.view.light.studio) != scene.view.light.studio)
            renderer_.setLighting(lightingOf(scene.view.light, monitor));
        renderer_.setSolid(levelsOf(scene.main().material.voxels, false));
        renderer_.setInsides(insidesOf(scene, {}, monitor));
        renderer_.setModel(makeDrawable(scene, monitor));
        renderer_.upload();
        settings.width = settings.height = side;
        std::vector<QImage> pictures;
        takePictures(renderer_, scene, settings, monitor, [&](const QImage& picture) { pictures.push_back(picture); });
        return pictures;
    }

    QImage pictureOf(const Scene& scene, bool isRefined = false) {
        return picturesOf(scene, {.isRefined = isRefined}).at(0);
    }
    QColor middleOf(const Scene& scene, bool isRefined = false) {
        return pictureOf(scene, isRefined).pixelColor(side / 2, side / 2);
    }

private:
    Renderer renderer_;
    std::optional<LightStudio> studio_;
};

TEST_F(Finishes, AThinSlabGlowsAgainstALampAndMostInRed) {
    for (const bool isRefined : {false, true}) {
        const auto seenThrough = [&](double thickness, double translucency) {
            Scene scene{
                .model = modelOf(boxes({{"slab", {}, {0.2, 0.2, thickness}}})),
                .view = {.camera = {.heading = {0, 0}}, .light = {.studio = LightStudio::Backlight, .exposure = -2}}};
            scene.main().material = evenStone(220, {.bump = 0, .translucency = translucency});
            return middleOf(scene, isRefined);
        };
        const QColor opaque = seenThrough(0.004, 0);
        const QColor thick = seenThrough(0.016, 0.0056);
        EXPECT_GT(seenThrough(0.004, 0.0056).green(), thick.green() + 40) << isRefined;
        EXPECT_GT(thick.red() - opaque.red(), thick.blue() - opaque.blue() + 20) << isRefined;
        EXPECT_NEAR(seenThrough(0.1, 0.0056).green(), opaque.green(), 3) << isRefined;
    }
}

TEST_F(Finishes, AVeinUnderTheSurfaceShowsAndShiftsAsTheCameraMoves) {
    // A dark upright rod lies a little behind the middle of the front.
    Volume stone(32, 3);
    std::ranges::fill(stone.voxels, 220);
    for (int y = 0; y < 32; ++y)
        for (int z = 22; z < 29; ++z) std::fill_n(stone.at(15, y, z), 6, 0);
    Scene scene{.model = modelOf(BuiltInShape::Cube), .view = {.camera = {.heading = {0, 0}, .target = {0, 0, 0.5}}}};
    scene.main().material = materialOf({stone});
    const auto darkestAcross = [&](double turn, double translucency) {
        scene.view.camera.heading.turn = turn;
        scene.main().material.finish = {.bump = 0, .translucency = translucency};
        const QImage picture = pictureOf(scene);
        std::vector<int> row;
        for (int x = side / 2 - 12; x < side / 2 + 12; ++x) row.push_back(picture.pixelColor(x, side / 2).green());
        return std::pair(std::ranges::min_element(row) - row.begin(), std::ranges::max(row) - std::ranges::min(row));
    };
    EXPECT_LT(darkestAcross(0, 0).second, 4);
    EXPECT_GT(darkestAcross(0, 0.2).second, 10);
    EXPECT_GT(darkestAcross(40, 0.2).first, darkestAcross(-40, 0.2).first + 3);
}

TEST_F(Finishes, ACoatDeepensTheOutsideAndLeavesACutBareUnlessAsked) {
    Scene scene{.model = modelOf(BuiltInShape::Cube), .view = {.camera = {.heading = {10, 0}}}};
    const auto levelWith = [&](double cut, double coat, bool inside) {
        scene.cutaway.depth = cut;
        scene.main().material = evenStone(150, {.bump = 0, .coat = coat, .coatsInside = inside});
        return middleOf(scene).green();
    };
    EXPECT_LT(levelWith(0, 1, false), levelWith(0, 0, false) - 12);
    EXPECT_EQ(levelWith(0.4, 1, false), levelWith(0.4, 0, false));
    EXPECT_LT(levelWith(0.4, 1, true), levelWith(0.4, 0, false) - 12);
}

TEST_F(Finishes, TheFibresOfCoatedWoodHaveAHighlightThatMovesWithTheLight) {
    // Turning the solid turns the fibres against the light, which an even colour would not show.
    Volume wood(32, 3);
    for (int z = 0; z < 32; ++z)
        for (int y = 0; y < 32; ++y) std::fill_n(wood.at(0, y, z), 3 * 32, 150 + pick(hashOf(y, z), 9));
    Scene scene{.model = modelOf(BuiltInShape::Cube), .view = {.camera = {.heading = {0, 0}}}};
    scene.main().material = materialOf({wood});
    const auto gapBetweenWays = [&](double coat) {
        scene.main().material.finish = {.bump = 0, .coat = coat};
        std::vector<int> levels;
        for (const double turn : {45, -45}) {
            scene.main().placement.turn.z = turn;
            levels.push_back(middleOf(scene).green());
        }
        return std::abs(levels[0] - levels[1]);
    };
    EXPECT_LT(gapBetweenWays(0), 8);
    EXPECT_GT(gapBetweenWays(1), 25);
}

TEST_F(Finishes, RefiningLeavesAnOpenFaceAsItIsAndDarkensAHollow) {
    Scene scene{.model = modelOf(BuiltInShape::Cube), .view = {.camera = {.heading = {0, 89}}}};
    scene.main().material = evenStone(180, {.bump = 0});
    const int open = middleOf(scene).green();
    EXPECT_NEAR(middleOf(scene, true).green(), open, 2);
    scene.model = modelOf(boxes(
        {{"floor", {0, 0, 0}, {4, 0.1, 4}}, {"left", {0, 0, 0}, {1.7, 2, 4}}, {"right", {2.3, 0, 0}, {4, 2, 4}}}));
    EXPECT_LT(middleOf(scene, true).green(), 0.65 * open);
}

TEST_F(Finishes, ATransparentPictureHasAShadowAndATurntableComesRound) {
    Scene scene{.model = modelOf(BuiltInShape::Cube)};
    scene.main().material = materialOf({rampVolume(8)});
    const QImage picture = picturesOf(scene, {.isTransparent = true}).at(0);
    EXPECT_EQ(picture.pixelColor(0, 0).alpha(), 0);
    EXPECT_EQ(picture.pixelColor(side / 2, side / 2).alpha(), 255);
    const QColor shadow = picture.pixelColor(side * 7 / 8, side * 3 / 4);
    EXPECT_TRUE(shadow.alpha() > 20 && shadow.alpha() < 230 && shadow.red() == 0) << shadow.alpha();

    const std::vector<QImage> frames = picturesOf(scene, {.isRefined = false, .frames = 4});
    scene.view.camera.heading.turn -= 180;
    EXPECT_EQ(frames.at(2), pictureOf(scene));
    EXPECT_NE(frames.at(3), frames.at(2));
}

}  // namespace
}  // namespace solidtex::test
