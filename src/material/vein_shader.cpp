#include "material/vein_shader.h"

#include "material/photo_appearance.h"

namespace solidtex {
namespace {

class VeinShader {
public:
    VeinShader(Shader ground, const Veins& veins)
        : ground_(std::move(ground)), veins_(veins), field_(veins), ribbon_(veins.ribbon, Edges::Wrap) {}

    void shade(std::span<const SurfacePoint> points, bool withRelief, std::span<Appearance> results) const {
        ground_(points, withRelief, results);
        for (std::size_t i = 0; i < points.size(); ++i)
            results[i] = supersampled(points[i], veins_.size, 0.5, [&](const Vec3& place, double footprint) {
                return over(results[i], place, points[i], footprint);
            });
    }

private:
    Appearance over(const Appearance& ground, const Vec3& place, const SurfacePoint& point, double footprint) const {
        const Vec3 vein = field_.at(place, point.normal);
        if (vein.z <= 0) return ground;
        const Vec2 period = veins_.ribbon.voxels;
        const PhotoSample sample =
            ribbon_.at({period.x * fractionOf(vein.x / period.x), period.y * fractionOf(vein.y / period.y)},
                       footprint * ribbon_.pixelsPerVoxel(), true);
        const float share = float(vein.z) * field_.shareOf({sample.colour[0], sample.colour[1], sample.colour[2]});
        Appearance sum = scaled(ground, 1 - share);
        // The ribbon's slopes belong to another direction, so a vein lies flat.
        addSample(sum, sample, share, {}, {}, point);
        return sum;
    }

    static Appearance scaled(Appearance appearance, float share) {
        for (RgbLevels* levels : {&appearance.colour, &appearance.emission})
            for (float& level : *levels) level *= share;
        for (float* level : {&appearance.roughness, &appearance.metallic, &appearance.occlusion, &appearance.height})
            *level *= share;
        appearance.slope = appearance.slope * share;
        return appearance;
    }

    Shader ground_;
    const Veins& veins_;
    VeinField field_;
    PhotoSampler ribbon_;
};

}  // namespace

Shader withVeins(Shader ground, const Veins& veins) {
    return std::bind_front(&VeinShader::shade, std::make_shared<const VeinShader>(std::move(ground), veins));
}

}  // namespace solidtex
