#include <QGuiApplication>

#include "core/resample.h"
#include "geometry/shapes.h"
#include "io/qt/qt_image.h"
#include "render/gl.h"
#include "render/renderer.h"
#include "support/helpers.h"
#include "support/live_specimens.h"
#include "support/specimens.h"
#include "support/with_gl.h"

namespace solidtex::test {
namespace {

class Rendering : public WithGl {
protected:
    Rendering() { renderer_.setLighting(lightingOf({}, Monitor())); }

    QImage draw(const Solid& solid, BuiltInShape shape, const Scene& scene) {
        renderer_.setSolid(levelsOf(std::make_shared<const Solid>(solid), false));
        renderer_.upload();
        renderer_.setModel(makeDrawable(modelOf(shape)));
        return renderer_.picture(scene, {200, 200});
    }

    Renderer& renderer() { return renderer_; }

private:
    Renderer renderer_;
};

const Scene flatFront{.view = {.camera = {.heading = {0, 0}}, .lit = false}};
const Scene smooth{.materials = {{.material = {.finish = {.bump = 0}}}}};

TEST_F(Rendering, BlendingThatTheCallerLeftOnChangesNothing) {
    const QImage wanted = draw({rampVolume(16)}, BuiltInShape::Sphere, {});
    currentGl().glEnable(GL_BLEND);
    currentGl().glBlendFunc(GL_ZERO, GL_ZERO);
    EXPECT_EQ(draw({rampVolume(16)}, BuiltInShape::Sphere, {}), wanted);
}

TEST_F(Rendering, AnAdjustedSolidLooksLikeItsSavedVoxels) {
    Scene scene = flatFront;
    const Adjustments adjustments{{{.warmth = 0.5, .hue = 40, .saturation = 0.7, .brightness = -0.5}}};
    const QImage saved = draw(adjusted(Solid{rampVolume(32)}, adjustments), BuiltInShape::Cube, scene);
    scene.main().material.adjustments = adjustments;
    const QImage shown = draw({rampVolume(32)}, BuiltInShape::Cube, scene);
    EXPECT_LT(meanDifference(fromQImage(shown, 3).pixels, fromQImage(saved, 3).pixels), 0.5);
}

TEST_F(Rendering, AGreyModelStaysGreyAndShadowsItself) {
    Volume grey(2, 3);
    std::ranges::fill(grey.voxels, 180);
    Scene scene = smooth;
    scene.view.camera.heading = {0, 89};
    const auto drawn = [&](const std::vector<NamedBox>& list) {
        draw({grey}, BuiltInShape::Cube, scene);
        renderer().setModel(makeDrawable(modelOf(boxes(list))));
        return renderer().picture(scene, {200, 200});
    };
    // The main lamp stands to the front left, so a wall along the front left edges shades the floor.
    const NamedBox floor{"floor", {0, 0, 0}, {4, 0.1, 4}};
    const QColor open = drawn({floor, {"post", {3.9, 0, 0}, {4, 2, 0.1}}}).pixelColor(75, 85);
    const QColor shaded = drawn({floor, {"wall", {0, 0, 0}, {0.1, 2, 4}}}).pixelColor(75, 85);
    EXPECT_EQ(open.red(), open.green());
    EXPECT_EQ(open.blue(), open.green());
    EXPECT_LT(shaded.green(), open.green() - 25);
}

TEST_F(Rendering, TheFrontShowsTheLastSliceUprightAndNotMirrored) {
    const QImage picture = draw({rampVolume(32)}, BuiltInShape::Cube, flatFront);
    const QColor topLeft = picture.pixelColor(55, 55);
    const QColor topRight = picture.pixelColor(145, 55);
    EXPECT_LT(std::max(topLeft.red(), topLeft.green()), 45);
    EXPECT_GT(topRight.red(), 210);
    EXPECT_LT(topRight.green(), 45);
    EXPECT_GT(picture.pixelColor(55, 145).green(), 210);
    EXPECT_EQ(picture.pixelColor(100, 100).blue(), 255);
}

TEST_F(Rendering, UnderEvenWhiteLightAMattSurfaceKeepsItsColourAndExposureCountsInStops) {
    Volume clay(2, 3);
    for (std::size_t i = 0; i < clay.voxels.size(); ++i)
        clay.voxels[i] = std::array<std::uint8_t, 3>{180, 120, 70}[i % 3];
    Scene scene{.view = {.camera = {.heading = {0, 0}},
                         .light = {.picture = std::make_shared<const Panorama>(Panorama(2, 1, {0.5, 0.5, 0.5})),
                                   .exposure = 1}}};
    renderer().setLighting(lightingOf(scene.view.light, Monitor()));
    const QColor middle = draw({clay}, BuiltInShape::Sphere, scene).pixelColor(100, 100);
    EXPECT_NEAR(middle.red(), 180, 4);
    EXPECT_NEAR(middle.green(), 120, 4);
    EXPECT_NEAR(middle.blue(), 70, 4);
}

TEST_F(Rendering, PolishedBlackMirrorsThePanoramaWhereItLiesAndIsOtherwiseBlack) {
    Panorama sky(64, 32);
    for (int i = 0; i < 16; ++i) sky.values[(14 + i / 4) * 64 + 30 + i % 4] = {40, 0, 0};
    Scene scene{.materials = {{.material = {.finish = {.roughness = 0.05}}}},
                .view = {.camera = {.heading = {0, 0}}, .light = {.picture = std::make_shared<const Panorama>(sky)}}};
    renderer().setLighting(lightingOf(scene.view.light, Monitor()));
    const auto brightestColumn = [&] {
        const QImage picture = draw({Volume(2, 3)}, BuiltInShape::Sphere, scene);
        EXPECT_LT(picture.pixelColor(100, 60).red(), 8);
        int best = 0;
        for (int x = 0; x < 200; ++x)
            if (picture.pixelColor(x, 100).red() > picture.pixelColor(best, 100).red()) best = x;
        return best;
    };
    EXPECT_NEAR(brightestColumn(), 172, 8);
    scene.view.light.turn = -90;
    EXPECT_NEAR(brightestColumn(), 100, 10);
}

TEST_F(Rendering, ACutFaceShowsTheInsideAtItsDepthAndAHollowStaysOpen) {
    Scene scene = flatFront;
    for (const double depth : {0.5, 0.25, 0.8}) {
        scene.cutaway = {depth, {0, 0}};
        EXPECT_NEAR(draw({rampVolume(64)}, BuiltInShape::Sphere, scene).pixelColor(100, 100).blue(), 255 * (1 - depth),
                    3);
    }
    scene.cutaway.depth = 0.5;
    const QImage vase = draw({rampVolume(64)}, BuiltInShape::Vase, scene);
    EXPECT_NEAR(vase.pixelColor(100, 160).blue(), 128, 3);
    EXPECT_LT(vase.pixelColor(100, 110).blue(), 80);
    EXPECT_GT(draw({rampVolume(64)}, BuiltInShape::Vase, flatFront).pixelColor(100, 110).blue(), 200);
}

TEST_F(Rendering, ATilesNormalMapLightsItAsTheSameSlopeWould) {
    const auto brightness = [&](const Vec3& ofMesh, const Vec3& ofMap, double bump = defaultBump) {
        const auto corner = [](int k) { return Corner{k, 0, k}; };
        const Mesh square{{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}},
                          {ofMesh},
                          {{0, 0}, {1, 0}, {1, 1}, {0, 1}},
                          {{corner(0), corner(1), corner(2)}, {corner(0), corner(2), corner(3)}}};
        Pictures atlas{Image(1, 1, 3), {{"normal", Image(1, 1, 3)}}};
        for (int c = 0; c < 3; ++c) {
            atlas.colour.pixels[c] = 160;
            atlas.maps["normal"].pixels[c] = std::uint8_t(128 + 127 * ofMap[c]);
        }
        renderer().setModel(makeDrawable(square, boundsOf(square), levelsOf(atlas, 0)));
        return qGray(renderer()
                         .picture({.materials = {{.material = {.finish = {.bump = bump}}}},
                                   .view = {.camera = flatFront.view.camera}},
                                  {200, 200})
                         .pixel(100, 90));
    };
    const Vec3 flat{0, 0, 1};
    EXPECT_EQ(brightness(flat, flat, 4), brightness(flat, flat));
    for (const Vec3& slope : {Vec3{0.6, 0, 0.8}, Vec3{0, -0.6, 0.8}}) {
        EXPECT_NEAR(brightness(flat, slope), brightness(slope, flat), 2);
        EXPECT_LT(brightness(flat, slope), brightness(flat, flat) - 10);
    }
}

TEST_F(Rendering, TrimMovesTheCubesFacesAndRepeatTilesTheSolid) {
    Scene scene = flatFront;
    scene.trim = {0, 0, 10.0 / 15};
    EXPECT_NEAR(draw({rampVolume(16)}, BuiltInShape::Cube, scene).pixelColor(100, 100).blue(), 5 * 17, 1);
    scene = flatFront;
    scene.main().placement.repeat = 2;
    const QImage twice = draw({rampVolume(32)}, BuiltInShape::Cube, scene);
    EXPECT_GT(twice.pixelColor(125, 100).red(), twice.pixelColor(135, 100).red() + 100);
}

TEST_F(Rendering, EachSamplingIsSofterThanTheOneBefore) {
    Solid dot{Volume(3, 1)};
    for (int z = 0; z < 3; ++z) *dot.colour.at(1, 1, z) = 255;
    Scene scene = flatFront;
    std::vector<int> levels;
    for (const Sampling sampling : {Sampling::Nearest, Sampling::Trilinear, Sampling::Cubic}) {
        scene.view.sampling = sampling;
        levels.push_back(draw(dot, BuiltInShape::Cube, scene).pixelColor(100, 100).red());
    }
    EXPECT_EQ(levels[0], 255);
    EXPECT_NEAR(levels[1], 252, 3);
    EXPECT_NEAR(levels[2], 178, 2);  // (2/3)² of the light.
}

TEST_F(Rendering, FarDetailBlendsToTheMeanOfItsLight) {
    Solid noisy{noiseVolume(32, 1, 1)};
    for (std::uint8_t& value : noisy.colour.voxels) value = value < 128 ? 0 : 255;
    Scene scene = flatFront;
    scene.main().placement.repeat = 60;
    const QImage picture = draw(noisy, BuiltInShape::Cube, scene);
    for (int x = 70; x < 130; ++x) EXPECT_NEAR(picture.pixelColor(x, 100).red(), 188, 5);
}

TEST_F(Rendering, MapsChangeTheLightAndTheModelCastsAShadow) {
    Volume grey(16, 1);
    std::ranges::fill(grey.voxels, 150);
    const QImage plain = draw({grey}, BuiltInShape::Sphere, {});
    EXPECT_GT(qGray(plain.pixel(70, 65)), qGray(plain.pixel(140, 145)) + 40);
    for (const char* name : {"height", "roughness", "metallic"})
        EXPECT_NE(draw({grey, {{name, noiseVolume(16, 1, 1)}}}, BuiltInShape::Sphere, {}), plain) << name;
    EXPECT_EQ(draw({grey, {{"height", noiseVolume(16, 1, 1)}}}, BuiltInShape::Sphere, smooth),
              draw({grey}, BuiltInShape::Sphere, smooth));
    EXPECT_LT(qGray(plain.pixel(100, 195)),
              qGray(draw({grey}, BuiltInShape::Sphere, {.view = {.lit = false}}).pixel(100, 195)) - 5);
}

TEST_F(Rendering, BlackRoughnessGivesASharpHighlightAndWhiteADullOne) {
    const auto brightest = [&](std::uint8_t roughness) {
        Volume map(2, 1);
        std::ranges::fill(map.voxels, roughness);
        const QImage picture = draw({Volume(2, 1), {{"roughness", map}}}, BuiltInShape::Sphere, smooth);
        int level = 0;
        for (int y = 50; y < 130; ++y)
            for (int x = 50; x < 130; ++x) level = std::max(level, qGray(picture.pixel(x, y)));
        return level;
    };
    EXPECT_GT(brightest(0), 200);
    EXPECT_LT(brightest(255), 80);
}

TEST_F(Rendering, ASolidTooLargeForTheCardIsAnErrorAndLeavesItDrawing) {
    Solid huge;
    huge.colour.size = 1 << 20;
    huge.colour.channels = 3;
    EXPECT_TRUE(failsWith("too large for this graphics card",
                          [&] { renderer().setSolid(levelsOf(std::make_shared<const Solid>(huge), true)); }));
    EXPECT_EQ(draw({rampVolume(8)}, BuiltInShape::Cube, flatFront).pixelColor(100, 100).blue(), 255);
}

TEST_F(Rendering, TheLiveShaderShowsWhatItsTwinDoesNearAndFar) {
    for (const std::string& kind : liveKinds) {
        const Material material = liveSpecimen(kind);
        Monitor monitor;
        const auto live = makeLive(material, Repeats::Varied, monitor);
        renderer().setSharpSurfaces({std::make_shared<const MaterialLevels>(levelsOf(live))});
        for (const double repeat : {0.8, 7.0}) {
            Scene scene{.materials = {{material, {.repeat = repeat, .turn = {12, 31, 0}}}}, .view = flatFront.view};
            // The middle of the cube's front, which is square to the camera.
            const double distance = Camera().distance(std::sqrt(0.75));
            const double pixel = Camera().span(std::sqrt(0.75)) / 200 * (distance - 0.5) / distance;
            const Affine map = scene.main().solidFromUnitModel();
            const SolidSquare square{80, map.point({-40 * pixel, 40 * pixel, 0.5}), map.direction({pixel, 0, 0}),
                                     map.direction({0, -pixel, 0})};
            const std::map<std::string, std::function<RgbLevels(const Appearance&)>> views{
                {"", &Appearance::colour},
                {"emission", &Appearance::emission},
                {"roughness",
                 [](const Appearance& appearance) {
                     return RgbLevels{appearance.roughness, appearance.roughness, appearance.roughness};
                 }},
                {"normal", [](const Appearance& appearance) {
                     const Vec3 tilt = normalized(Vec3{-appearance.slope.x, appearance.slope.y, 2}) * 127.5;
                     return RgbLevels{float(127.5 + tilt.x), float(127.5 + tilt.y), float(127.5 + tilt.z)};
                 }}};
            for (const auto& [name, levels] : views) {
                if (kind == "stones" && !name.empty()) continue;
                scene.view.soloMap = name;
                const Image drawn =
                    fromQImage(draw(*material.voxels, BuiltInShape::Cube, scene).copy(60, 60, 80, 80), 3);
                const Image wanted = square.shadedBy(twinShader(live), levels);
                EXPECT_LT(meanDifference(drawn.pixels, wanted.pixels), 1) << kind << " " << name << " " << repeat;
                // Rounding to a level weighs more in a picture that varies by only a few, as the normals of cells do.
                const bool isFaint = meanDifference(wanted.pixels, resized(resized(wanted, 1, 1), 80, 80).pixels) < 2;
                EXPECT_GT(correlation(drawn.pixels, 3, wanted.pixels, 3), isFaint           ? 0.94
                                                                          : kind == "cells" ? 0.96
                                                                                            : 0.97)
                    << kind << " " << name << " " << repeat;
            }
        }
    }
}

}  // namespace
}  // namespace solidtex::test
