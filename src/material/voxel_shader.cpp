#include "material/voxel_shader.h"

#include "core/numeric.h"
#include "core/srgb.h"
#include "core/textures.h"
#include "core/trilinear.h"

namespace solidtex {
namespace {

class VoxelShader {
public:
    explicit VoxelShader(std::shared_ptr<const Solid> solid) : solid_(std::move(solid)) {}

    void operator()(std::span<const SurfacePoint> points, bool withRelief, std::span<Appearance> results) const {
        for (std::size_t i = 0; i < points.size(); ++i) {
            const SurfacePoint& point = points[i];
            const double voxelsPerTexel = colour_.size * std::max(length(point.dPdu), length(point.dPdv));
            Appearance& result = results[i] = {colourOver(colour_, point, voxelsPerTexel)};
            if (emission_) result.emission = colourOver(*emission_, point, voxelsPerTexel);
            if (roughness_) result.roughness = 255 * Trilinear(*roughness_, point.place).data(0);
            if (metallic_) result.metallic = 255 * Trilinear(*metallic_, point.place).data(0);
            if (occlusion_) result.occlusion = 255 * Trilinear(*occlusion_, point.place).data(0);
            if (!withRelief) continue;
            const double reach = slopeReachInVoxels * std::max(1.0, voxelsPerTexel);
            result.height = float(255 * heightAt(point.place));
            result.slope = {slopeAlong(point.tangents[0], point.place, reach),
                            slopeAlong(point.tangents[1], point.place, reach)};
        }
    }

private:
    static RgbLevels colourOver(const Volume& volume, const SurfacePoint& point, double voxelsPerTexel) {
        // There are four samples to a voxel along each side. A texel that is smaller than that is a smooth ramp, and
        // needs one.
        constexpr double mostSamples = 5;
        const int samples = int(std::min(4 * voxelsPerTexel + 1, mostSamples));
        std::array<float, 3> light{};
        forEachSample(point, samples, [&](const Vec3& place) {
            const Trilinear sample(volume, place);
            for (int c = 0; c < 3; ++c) light[c] += sample.light(volume.channels < 3 ? 0 : c) / float(square(samples));
        });
        return {levelOfLight(light[0]), levelOfLight(light[1]), levelOfLight(light[2])};
    }

    /// Without a height map, what is brighter stands higher.
    double heightAt(const Vec3& place) const {
        if (height_) return Trilinear(*height_, place).data(0);
        return std::sqrt(Trilinear(colour_, place).light(colour_.channels < 3 ? 0 : 1));
    }

    double slopeAlong(const Vec3& direction, const Vec3& place, double reach) const {
        const Vec3 step = direction * (reach / colour_.size);
        return reliefInVoxels * (heightAt(place + step) - heightAt(place - step)) / (2 * reach);
    }

    std::shared_ptr<const Solid> solid_;
    const Volume& colour_ = solid_->colour;
    const Volume* emission_ = mapOf(*solid_, maps::emission);
    const Volume* roughness_ = mapOf(*solid_, maps::roughness);
    const Volume* metallic_ = mapOf(*solid_, maps::metallic);
    const Volume* occlusion_ = mapOf(*solid_, maps::occlusion);
    const Volume* height_ = mapOf(*solid_, maps::height);
};

}  // namespace

Shader voxelShader(std::shared_ptr<const Solid> solid) {
    return VoxelShader(std::move(solid));
}

}  // namespace solidtex
