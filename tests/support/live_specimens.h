#pragma once

#include "material/live/twin.h"
#include "material/making.h"
#include "material/retouching.h"
#include "render/material_levels.h"
#include "support/specimens.h"

namespace solidtex::test {

/// Discs of flat colour on white, as in terrazzo. The largest are 40 pixels wide.
inline Image flatStones(int side) {
    Image picture(side, side, 3);
    std::ranges::fill(picture.pixels, 230);
    for (int y = 0; y < side; ++y)
        for (int x = 0; x < side; ++x) {
            const std::uint32_t key = hashOf(0, x / 48, y / 48);
            const Vec2 middle{22.0 + pick(key, 5), 22.0 + pick(scramble(key), 5)};
            if (length(Vec2{double(x % 48), double(y % 48)} - middle) < 16 + pick(hashOf(key, 1), 5))
                for (int c = 0; c < 3; ++c) picture.at(x, y)[c] = c == (x / 48 + y / 48) % 3 ? 170 : 40;
        }
    return picture;
}

/// One small material for each program of the live shader. A voxel is about four pixels, and all but the stones have
/// maps.
inline Material liveSpecimen(const std::string& kind) {
    const std::map<std::string, std::pair<Image, Structure>> kinds{
        {"none", {pebbles(128, 128, 22), Structure::None}},
        {"stones", {flatStones(192), Structure::None}},
        {"wood", {stripes(128, 13, {1, 0}), Structure::Wood}},
        {"layers", {stripes(128, 17, {1, 0}), Structure::Layers}},
        {"masonry", {wall(192, 192), Structure::Masonry}},
        {"veins", {veined(160), Structure::Veins}},
        {"cells", {rubble(192, 32), Structure::Cells}},
        {"grid", {squareTiles(160, 32), Structure::Grid}},
        {"ashlar", {coursedStones(192), Structure::Ashlar}},
        {"planks", {boards(192), Structure::Planks}}};
    const auto& [photo, structure] = kinds.at(kind);
    Exemplar exemplar{photo};
    if (kind != "stones")
        exemplar.maps = {{"height", withChannels(photo, 1)},
                         {"roughness", withChannels(transposed(photo), 1)},
                         {"emission", transposed(photo)}};
    const int size = photo.width / 4;
    Monitor monitor;
    return makeMaterial(exemplar,
                        {.size = size,
                         .quality = kind == "stones" ? Quality::Normal : Quality::Draft,
                         .exemplar = {.workingSize = size},
                         .structure = structure,
                         .wood = {.knots = 1}},
                        monitor);
}

/// The same, retouched where SolidSquare lies if its kind can be, and with all its colours, one picked colour and its
/// roughness adjusted.
inline Material reworkedSpecimen(const std::string& kind) {
    Material material = liveSpecimen(kind);
    // Wood's only retouch takes a knot away.
    if (retouchToolOf(material) && kind != "wood")
        material = retouched(material, {{0.39, 0.49, 0.52}, 0.25}, Monitor());
    material.adjustments = {{{.hue = 120, .picked = Rgb{170, 60, 50}}, {.warmth = -0.6, .contrast = 1.3}},
                            RoughnessChange{{0, 1}, {0.2, 0.4}}};
    return material;
}

/// A new structure must have a specimen, or every test that goes through these fails.
inline const std::vector<std::string> liveKinds = [] {
    std::vector<std::string> kinds{"stones"};
    for (const StructureType& type : structureTypes()) kinds.emplace_back(type.name);
    return kinds;
}();

/// A square of pixels in the solid, where a block spans 0 to 1.
struct SolidSquare {
    int side = 96;
    Vec3 corner{0.1, 0.2, 0.63};
    Vec3 right = Vec3{0.8, 0, -0.6} * (1 / 160.0);  ///< From one pixel to the next.
    Vec3 down = Vec3{0.168, 0.96, 0.224} * (1 / 160.0);

    std::vector<SurfacePoint> points() const {
        std::vector<SurfacePoint> all;
        for (int y = 0; y < side; ++y)
            for (int x = 0; x < side; ++x)
                all.push_back({corner + right * (x + 0.5) + down * (y + 0.5),
                               right,
                               down,
                               normalized(cross(right, down)),
                               {normalized(right), normalized(down)}});
        return all;
    }

    /// Three levels of each pixel's appearance.
    Image shadedBy(const Shader& shader,
                   const std::function<RgbLevels(const Appearance&)>& levelsOf = &Appearance::colour) const {
        std::vector<Appearance> appearances(std::size_t(side) * side);
        shader(points(), true, appearances);
        Image picture(side, side, 3);
        for (std::size_t i = 0; i < appearances.size(); ++i)
            std::ranges::transform(levelsOf(appearances[i]), &picture.pixels[3 * i], roundToByte);
        return picture;
    }
};

inline Shader twinOf(const Material& material, Repeats repeats = Repeats::Kept) {
    Monitor monitor;
    return adjusted(twinShader(makeLive(material.unadjusted(), repeats, monitor)), material.adjustments);
}

}  // namespace solidtex::test
