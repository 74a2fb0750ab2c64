#include <cmath>

#include <solidtex/io/vol.h>
#include <solidtex/material/solid_texture.h>

#include "core/map_names.h"
#include "core/srgb.h"
#include "material/finishing.h"
#include "material/search/detail_source.h"
#include "synthesis/exemplar/lighting.h"

namespace solidtex {
namespace {

/// The caller's y runs up, and a solid's runs down.
Vec3 withYDown(const SolidTexture::Vector& v) {
    return {v[0], -v[1], v[2]};
}

/// Shaders work in floats, which would lose the detail of a place that is many blocks away.
Vec3 inFirstBlock(const Vec3& place) {
    return place - Vec3{std::floor(place.x), std::floor(place.y), std::floor(place.z)};
}

SolidTexture::Colour lightOf(const RgbLevels& levels) {
    return {lightOfLevel(levels[0]), lightOfLevel(levels[1]), lightOfLevel(levels[2])};
}

float shareOf(float level) {
    return std::clamp(level / 255, 0.0F, 1.0F);
}

}  // namespace

struct SolidTexture::Loaded {
    Shader shader;
    double bump;
    double blockSize;
    std::optional<float> roughness;  ///< The finish's, for a material without a map of it.
};

SolidTexture::SolidTexture(const std::filesystem::path& path, Monitor& monitor) {
    Solid solid = loadVol(path, monitor);
    const std::shared_ptr<const Detail> detail = loadDetail(path, solid, monitor);
    const Material material = asLoaded(std::move(solid), detail);
    // The search that a grown material gets in a bake needs the whole surface, so here it has the live shader's table.
    const DetailUse use = material.madeFrom<GrownFrom>() ? DetailUse::Live : DetailUse::Auto;
    loaded_ = std::make_shared<const Loaded>(Loaded{
        DetailSource(material, use, Repeats::Kept, monitor).directShader(), bumpOf(material), material.blockSize(),
        material.has(maps::roughness) ? std::nullopt : std::optional(float(material.finish.roughness))});
}

SolidTexture::Sample SolidTexture::at(const Point& point) const {
    const Vec3 place = withYDown(point.place);
    const double normalLength = length(withYDown(point.normal));
    if (!std::isfinite(place.x + place.y + place.z + normalLength + point.width) || normalLength == 0)
        throw InvalidSettings("a point needs a finite place and width, and a normal that has a direction");

    // A pixel has some width however close the eye is, and one that covers a whole block shows only its mean.
    const double width = std::clamp(point.width, 1e-6, 1.0);
    const Vec3 normal = withYDown(point.normal) * (1 / normalLength);
    const Vec3 along = perpendicularTo(normal);
    const Vec3 across = cross(normal, along);
    const SurfacePoint inSolid{inFirstBlock(place), along * width,
                               across * width,      normal,
                               {along, across},     point.isCut ? FaceKind::Inner : FaceKind::Outer};
    Appearance shown;
    loaded_->shader({&inSolid, 1}, true, {&shown, 1});

    const Vec3 tilted = normalized(normal - (along * shown.slope.x + across * shown.slope.y) * loaded_->bump);
    return {.colour = lightOf(shown.colour),
            .emission = lightOf(shown.emission),
            .roughness = loaded_->roughness.value_or(shareOf(shown.roughness)),
            .metallic = shareOf(shown.metallic),
            .occlusion = shareOf(shown.occlusion),
            .height = shareOf(shown.height),
            .shadingNormal = {tilted.x, -tilted.y, tilted.z}};
}

double SolidTexture::blockSize() const {
    return loaded_->blockSize;
}

}  // namespace solidtex
