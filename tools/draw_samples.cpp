// Draws the project's own sample materials. Usage: draw-samples FOLDER

#include <iostream>

#include "core/hash.h"
#include "core/resample.h"
#include "core/srgb.h"
#include "io/image/image_file.h"
#include "procedural/algorithms/canvas.h"
#include "procedural/algorithms/colour_ramp.h"
#include "procedural/algorithms/noise.h"

namespace solidtex {
namespace {

/// Pictures are drawn twice as large as they are saved, which smooths their edges.
constexpr int sampleSide = 1024;
constexpr int canvasSide = 2 * sampleSide;

class Dice {
public:
    explicit Dice(std::uint32_t seed) : key_(seed) {}

    double between(double least, double greatest) {
        return least + (greatest - least) * unitFrom(key_ = hashOf(key_, 1));
    }
    int below(std::size_t count) { return int(between(0, double(count))); }

private:
    std::uint32_t key_;
};

/// Tiling noise of about -1 to 1, whose coarsest cells are so many across and down.
class Clouds {
public:
    Clouds(int across, int down, int octaves, float roughness, std::uint32_t seed) {
        std::vector<NoiseOctave> list;
        float amplitude = 1;
        for (int i = 0; i < octaves; ++i, amplitude *= roughness)
            list.push_back(
                {NoiseKind::Perlin, {across << i, down << i, 1}, Easing::Smooth, amplitude, false, hashOf(seed, i)});
        levels_ = sumOfOctaves({canvasSide, canvasSide, 1}, list, Monitor());
    }

    double at(Vec2 place) const { return levels_[pixelAt({canvasSide, canvasSide, 1}, place)]; }

private:
    Levels levels_;
};

/// `colourAt` gives sRGB levels.
template <class ColourAt>
Image painted(const ColourAt& colourAt) {
    Image picture(canvasSide, canvasSide, 3);
    for (int y = 0; y < canvasSide; ++y)
        for (int x = 0; x < canvasSide; ++x) {
            const Vec3 colour = colourAt(Vec2{double(x), double(y)});
            for (int c = 0; c < 3; ++c) picture.at(x, y)[c] = roundToByte(colour[c]);
        }
    return picture;
}

/// Stones that lie in a ground without touching, cut flat.
struct Aggregate {
    Vec3 ground;
    double groundGrain;
    std::vector<Vec3> palette;
    double largest;  ///< The radius of a stone, in pixels of the canvas.
    double smallest;
    double cover;  ///< The share of the picture that each size of stone tries to take.
    double gap;
    double roundness;  ///< From 0, for chips, to 1, for pebbles.
    double slimmest;   ///< A stone's width over its length.
    double mottling;
    std::uint32_t seed;
};

/// A convex outline: the lines of its sides, with the corners rounded off.
class StoneOutline {
public:
    StoneOutline(Dice& dice, double radius, const Aggregate& kind)
        : softness_(radius * (0.015 + 0.3 * kind.roundness)),
          turn_(unitAt(dice.between(0, 360))),
          slimness_(dice.between(kind.slimmest, 1)) {
        const int sides = 4 + dice.below(4) + int(2 * kind.roundness);
        for (int i = 0; i < sides; ++i)
            sides_.emplace_back(unitAt(360 * (i + dice.between(-0.3, 0.3)) / sides),
                                radius * dice.between(0.6, 1) + softness_);
    }

    /// Roughly how far a point lies outside it.
    double distanceTo(Vec2 offset) const {
        Vec2 own = turned(offset, turn_);
        own.y /= slimness_;
        double sum = 0;
        for (const auto& [normal, reach] : sides_)
            sum += std::exp(std::min(40.0, (dot(own, normal) - reach) / softness_));
        return softness_ * std::log(sum) * slimness_;
    }

private:
    double softness_;
    Vec2 turn_;
    double slimness_;
    std::vector<std::pair<Vec2, double>> sides_;
};

Image drawAggregate(const Aggregate& kind) {
    const Clouds blotches(12, 12, 7, 0.72F, kind.seed);
    const Clouds sand(256, 256, 3, 0.9F, kind.seed + 1);
    const Clouds banding(10, 70, 5, 0.65F, kind.seed + 2);
    const Clouds chipping(48, 48, 4, 0.6F, kind.seed + 3);
    Image picture =
        painted([&](Vec2 p) { return kind.ground * (1 + 0.03 * blotches.at(p) + kind.groundGrain * sand.at(p)); });
    std::vector<bool> taken(picture.pixelCount());
    Dice dice(kind.seed);

    const auto tryStone = [&](double radius) {
        const Vec2 middle{double(dice.below(canvasSide)), double(dice.below(canvasSide))};
        if (taken[pixelAt({canvasSide, canvasSide, 1}, middle)]) return 0;
        const StoneOutline outline(dice, radius, kind);
        const int reach = int(2.2 * radius + kind.gap);
        std::vector<std::pair<Vec2, double>> inside;
        for (const int step : {std::max(1, reach / 8), 1}) {
            inside.clear();
            for (int y = -reach; y <= reach; y += step)
                for (int x = -reach; x <= reach; x += step) {
                    const Vec2 place = middle + Vec2{double(x), double(y)};
                    const double distance =
                        outline.distanceTo(place - middle) + std::min(2.2, radius / 14) * chipping.at(place);
                    if (distance < kind.gap && taken[pixelAt({canvasSide, canvasSide, 1}, place)]) return 0;
                    if (distance < 0) inside.emplace_back(place, -distance);
                }
        }
        const Vec3 colour = kind.palette[dice.below(kind.palette.size())] * dice.between(0.88, 1.08);
        const Vec2 turn = unitAt(dice.between(0, 360));
        const double banded = square(dice.between(0, 1));
        for (const auto& [place, depth] : inside) {
            const Vec2 own = turned(place - middle, turn) + Vec2{middle.y, middle.x};
            const double shade = kind.mottling * ((1 - banded) * blotches.at(own * 2) + banded * banding.at(own) +
                                                  0.35 * sand.at(place));
            const double rim = 1 - (0.05 + 0.2 * kind.roundness) / (1 + depth / (2 + radius / 14));
            const std::size_t pixel = pixelAt({canvasSide, canvasSide, 1}, place);
            for (int c = 0; c < 3; ++c)
                picture.pixels[3 * pixel + c] = roundToByte((colour[c] + shade * (colour[c] + 60)) * rim);
            taken[pixel] = true;
        }
        return int(inside.size());
    };
    for (int size = 0; kind.largest * std::pow(0.72, size) >= kind.smallest; ++size) {
        const double radius = kind.largest * std::pow(0.72, size);
        double left = kind.cover * square(canvasSide);
        for (int tries = int(40 * left / square(radius)); tries > 0 && left > 0; --tries)
            left -= tryStone(radius * dice.between(0.8, 1.1));
    }
    return picture;
}

Vec3 blend(const Vec3& from, const Vec3& to, double share) {
    return from + (to - from) * share;
}

/// A board sawn through the pith, so that its rings are nearly straight lines.
Image drawPine() {
    const Clouds sway(2, 3, 4, 0.45F, 11);
    const Clouds seasons(1, 14, 3, 0.6F, 12);
    const Clouds fibres(14, 420, 3, 0.7F, 13);
    const Clouds stain(2, 9, 5, 0.55F, 14);
    return painted([&](Vec2 p) {
        constexpr double rings = 46;
        const double across = p.y + 26 * sway.at(p);
        const double year =
            fractionOf(across * rings / canvasSide + 1.1 * seasons.at({0, across}) + 0.05 * fibres.at(p));
        const double latewood = smoothStep(0.35, 0.88, year) * smoothStep(1, 0.92, year);
        return blend({226, 184, 128}, {160, 98, 48}, latewood * (0.75 + 0.5 * seasons.at({900, across}))) *
               (1 + 0.06 * fibres.at(p) + 0.07 * stain.at(p));
    });
}

Image drawStrata() {
    const Clouds folds(3, 3, 5, 0.45F, 21);
    const Clouds beds(1, 9, 6, 0.68F, 22);
    const Clouds laminae(3, 130, 3, 0.75F, 23);
    const Clouds sand(400, 400, 2, 0.9F, 24);
    const std::array<Vec3, 6> palette{
        {{122, 58, 44}, {178, 88, 52}, {212, 134, 78}, {228, 184, 132}, {238, 218, 184}, {190, 150, 124}}};
    return painted([&](Vec2 p) {
        const double depth = p.y + 44 * folds.at(p);
        const double shade = std::clamp(2.5 + 3.4 * beds.at({0, depth}) + 0.5 * laminae.at({p.x, depth}), 0.0, 4.999);
        return blend(palette.at(int(shade)), palette.at(int(shade) + 1), fractionOf(shade)) *
               (1 + 0.07 * sand.at(p) + 0.07 * laminae.at({p.x + 700, depth}));
    });
}

/// A running bond.
Image drawBricks() {
    constexpr int courses = 16;
    constexpr int perCourse = 6;
    constexpr Vec2 brick{double(canvasSide) / perCourse, double(canvasSide) / courses};
    const Clouds firing(14, 14, 6, 0.68F, 31);
    const Clouds sand(300, 300, 3, 0.9F, 32);
    const Clouds chipping(60, 60, 4, 0.62F, 33);
    const std::array<Vec3, 7> palette{
        {{168, 78, 52}, {184, 96, 62}, {148, 64, 48}, {196, 116, 76}, {116, 60, 54}, {172, 84, 58}, {158, 76, 56}}};
    return painted([&](Vec2 p) {
        const Vec2 place{p.x / brick.x + 0.25 + 0.5 * (roundToInt(p.y / brick.y) % 2), p.y / brick.y + 0.5};
        const std::uint32_t key = hashOf(34, int(place.x) % perCourse, int(place.y) % courses);
        const double inside = std::min((0.5 - std::abs(fractionOf(place.x) - 0.5)) * brick.x,
                                       (0.5 - std::abs(fractionOf(place.y) - 0.5)) * brick.y) -
                              11 + 3.5 * chipping.at(p);
        if (inside < 0)
            return Vec3{204, 196, 180} * (1 + 0.11 * sand.at(p) + 0.04 * firing.at(p) - 0.16 / (1 - inside / 2));
        const Vec2 own = p + Vec2{double(pick(key, canvasSide)), 0};
        return palette.at(pick(key, int(palette.size()))) *
               (1 + 0.13 * firing.at(own) + 0.1 * sand.at(p) - 0.3 * smoothStep(0.5, 0.7, chipping.at(own * 2)) -
                0.1 / (1 + inside / 5));
    });
}

/// Sandstone in courses of unequal height.
Image drawAshlar() {
    const std::array<double, 9> beds{-100, 190, 380, 670, 850, 1160, 1380, 1690, 1948};
    Dice dice(41);
    std::array<std::vector<double>, beds.size() - 1> heads;
    for (std::vector<double>& course : heads) {
        course = {0};
        while (course.back() < canvasSide - 150) course.push_back(course.back() + dice.between(230, 520));
        for (double& head : course) head *= canvasSide / course.back();
    }
    const Clouds stains(9, 14, 6, 0.66F, 42);
    const Clouds sand(280, 280, 3, 0.9F, 43);
    const Clouds chipping(34, 34, 5, 0.6F, 44);
    const std::array<Vec3, 5> palette{
        {{200, 176, 134}, {186, 160, 120}, {208, 188, 150}, {176, 156, 126}, {196, 164, 116}}};
    return painted([&](Vec2 p) {
        const double y = p.y < beds.back() ? p.y : p.y - canvasSide;
        const auto below = std::ranges::upper_bound(beds, y);
        const auto course = int(below - beds.begin()) - 1;
        const double x = canvasSide * fractionOf(p.x / canvasSide + unitFrom(hashOf(45, course)));
        const auto right = std::upper_bound(heads.at(course).begin(), heads.at(course).end() - 1, x);
        const double inside =
            std::min({y - below[-1], below[0] - y, x - right[-1], right[0] - x}) - 9 + 6 * chipping.at(p);
        if (inside < 0)
            return Vec3{142, 134, 120} * (1 + 0.14 * sand.at(p) + 0.08 * stains.at(p) - 0.22 / (1 - inside / 3));
        const std::uint32_t key = hashOf(46, course, right - heads.at(course).begin());
        const Vec2 own = p + Vec2{double(pick(key, canvasSide)), 0};
        return palette.at(pick(key, int(palette.size()))) *
               (1 + 0.1 * stains.at(own) + 0.07 * sand.at(p) - 0.16 * smoothStep(0.42, 0.7, chipping.at(own * 2)) -
                0.14 / (1 + inside / 9));
    });
}

/// Slanting veins that are so many across and down the picture.
class VeinFamily {
public:
    VeinFamily(Vec2 steps, double width, double rarity, std::uint32_t seed)
        : steps_(steps),
          width_(width),
          rarity_(rarity),
          bends_(2, 2, 3, 0.5F, seed),
          wrinkles_(14, 14, 5, 0.58F, seed + 1),
          swelling_(4, 4, 6, 0.6F, seed + 2) {}

    /// In their widths. It is large where they have faded out.
    double distanceAt(Vec2 place) const {
        const double spacing = canvasSide / length(steps_);
        const double height = dot(place, normalized(steps_)) + 190 * bends_.at(place) + 26 * wrinkles_.at(place);
        const double swell = swelling_.at(place) - rarity_;
        return (spacing * std::abs(fractionOf(height / spacing) - 0.5) + 60 * std::max(0.0, -swell)) /
               (width_ * (0.45 + 2.2 * std::max(0.0, swell)));
    }

private:
    Vec2 steps_;
    double width_;
    double rarity_;
    Clouds bends_;
    Clouds wrinkles_;
    Clouds swelling_;
};

/// Deep green, with white and golden veins.
Image drawMarble() {
    const Clouds clouds(5, 5, 8, 0.72F, 41);
    const Clouds crystals(110, 110, 4, 0.8F, 42);
    const Clouds rust(7, 7, 5, 0.6F, 43);
    const std::array families{VeinFamily({2, 2}, 3.6, -0.45, 50),  VeinFamily({1, 3}, 2.6, -0.35, 60),
                              VeinFamily({-2, 1}, 2.6, -0.25, 70), VeinFamily({5, 3}, 1.8, -0.1, 80),
                              VeinFamily({-3, 6}, 1.6, 0.05, 90),  VeinFamily({11, 9}, 1.5, 0.1, 100)};
    return painted([&](Vec2 p) {
        Vec3 colour =
            blend({24, 46, 44}, {56, 92, 82}, smoothStep(-0.7, 0.9, clouds.at(p))) * (1 + 0.12 * crystals.at(p));
        for (std::size_t i = 0; i < families.size(); ++i) {
            const double distance = families[i].distanceAt(p) * (1 + 0.45 * crystals.at(p));
            colour = blend(colour, {96, 146, 126}, (0.4 + 0.3 * crystals.at(p)) / (1 + square(distance / 6)));
            const Vec3 vein = blend({232, 236, 226}, {214, 176, 104}, smoothStep(0.05, 0.4, rust.at(p)));
            colour = blend(colour, vein, (i < 3 ? 0.9 : 0.35) * smoothStep(1.2, 0.6, distance));
        }
        return colour;
    });
}

/// As a phone would see it: the flash lights the middle most, and is mirrored there.
Image underFlash(const Image& picture) {
    return painted([&](Vec2 place) {
        const double away = length(place - Vec2{0.46, 0.42} * canvasSide) / canvasSide;
        const double lit = 1.5 / (1 + square(away / 0.3));
        const double glare = 2.5 * std::exp(-square(away / 0.035)) + 0.25 * std::exp(-square(away / 0.1));
        const std::uint8_t* pixel = picture.at(int(place.x), int(place.y));
        const auto level = [&](int c) { return levelOfLight(float(lit * linearFromSrgb()[pixel[c]] + glare)); };
        return Vec3{level(0), level(1), level(2)};
    });
}

void drawAll(const Path& folder) {
    const auto save = [&](const char* name, const Image& picture) {
        saveImage(folder / name, resized(picture, sampleSide, sampleSide));
    };
    save("pine.jpg", drawPine());
    save("green-marble.jpg", drawMarble());
    save("strata.jpg", drawStrata());
    save("bricks.jpg", drawBricks());
    save("ashlar.jpg", drawAshlar());
    save("terrazzo.png", drawAggregate({.ground = {234, 228, 216},
                                        .groundGrain = 0.018,
                                        .palette = {{196, 98, 62},
                                                    {222, 166, 84},
                                                    {36, 74, 72},
                                                    {40, 42, 46},
                                                    {226, 168, 146},
                                                    {120, 146, 130},
                                                    {196, 98, 62},
                                                    {160, 158, 152}},
                                        .largest = 88,
                                        .smallest = 4,
                                        .cover = 0.058,
                                        .gap = 7,
                                        .roundness = 0.03,
                                        .slimmest = 0.5,
                                        .mottling = 0.09,
                                        .seed = 1}));
    save("puddingstone.jpg", drawAggregate({.ground = {186, 166, 138},
                                            .groundGrain = 0.11,
                                            .palette = {{150, 70, 44},
                                                        {200, 140, 72},
                                                        {66, 62, 66},
                                                        {226, 214, 192},
                                                        {116, 108, 104},
                                                        {108, 58, 48},
                                                        {214, 182, 130}},
                                            .largest = 92,
                                            .smallest = 6,
                                            .cover = 0.12,
                                            .gap = 4,
                                            .roundness = 1,
                                            .slimmest = 0.55,
                                            .mottling = 0.15,
                                            .seed = 2}));
    const Image porphyry =
        drawAggregate({.ground = {30, 66, 50},
                       .groundGrain = 0.2,
                       .palette = {{150, 190, 132}, {178, 206, 150}, {120, 168, 120}, {164, 196, 150}, {14, 26, 22}},
                       .largest = 66,
                       .smallest = 5,
                       .cover = 0.04,
                       .gap = 5,
                       .roundness = 0.08,
                       .slimmest = 0.22,
                       .mottling = 0.1,
                       .seed = 3});
    save("porphyry.jpg", porphyry);
    save("jobs/flash.jpg", underFlash(porphyry));
    save("breccia.jpg",
         drawAggregate(
             {.ground = {230, 220, 204},
              .groundGrain = 0.04,
              .palette = {{128, 44, 44}, {150, 62, 52}, {96, 42, 52}, {170, 92, 70}, {60, 46, 52}, {140, 50, 46}},
              .largest = 130,
              .smallest = 6,
              .cover = 0.17,
              .gap = 4,
              .roundness = 0.05,
              .slimmest = 0.45,
              .mottling = 0.14,
              .seed = 4}));
}

}  // namespace
}  // namespace solidtex

int main(int argc, char** argv) try {
    if (argc != 2) throw solidtex::Error("usage: draw-samples FOLDER");
    solidtex::drawAll(solidtex::toPath(argv[1]));
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
