#include "scene/skin.h"

#include "core/glsl.h"
#include "core/srgb.h"

namespace solidtex {
namespace glsl {
namespace {
#include "live/coat.glsl"
#include "skin.glsl"
}  // namespace
}  // namespace glsl

namespace {

void finishAsPlaced(std::span<const SurfacePoint> points, std::span<Appearance> appearances, const RimSide& side) {
    for (std::size_t i = 0; i < points.size(); ++i) {
        Appearance& appearance = appearances[i];
        if (const auto coat = float(side.finish.coatOn(points[i].face)); coat > 0) {
            RgbLevels& levels = appearance.colour;
            const glsl::vec3 light =
                glsl::deepened({lightOfLevel(levels[0]), lightOfLevel(levels[1]), lightOfLevel(levels[2])}, coat);
            levels = {levelOfLight(light.x), levelOfLight(light.y), levelOfLight(light.z)};
            appearance.coat = 255 * coat;
        }
        appearance.slope = appearance.slope * side.bump;
        if (side.roughness) appearance.roughness = float(255 * *side.roughness);
    }
}

}  // namespace

SkinGauge::SkinGauge(std::shared_ptr<const Mesh> mesh, OwnMaterials ownMaterials, const Monitor& monitor)
    : mesh_(std::move(mesh)),
      ownMaterials_(std::move(ownMaterials)),
      exposed_(exposedSurfaceOf(bodiesOf(*mesh_, monitor), ExposedFaces::Outer, monitor)),
      tree_(exposed_.mesh) {}

SkinGauge::Reading SkinGauge::at(const Vec3& point, double reach) const {
    const NearestPoint nearest = tree_.nearest(point, reach);
    if (nearest.triangle == Corner::none) return {reach};
    const auto [a, b, c] = exposed_.mesh.positionsOf(exposed_.mesh.triangles[nearest.triangle]);
    const std::int32_t source = exposed_.faces[nearest.triangle].source;
    const Vec3 onSurface = a * nearest.weights.x + b * nearest.weights.y + c * nearest.weights.z;
    return {nearest.distance,
            ownMaterialOf(ownMaterials_, mesh_->slotOf(source)).colourAt(vertexDataAt(*mesh_, source, onSurface))};
}

std::optional<SurfaceOffset> SkinGauge::offsetOf(const Vec3& point, double reach) const {
    const NearestPoint nearest = tree_.nearest(point, reach);
    if (nearest.triangle == Corner::none) return {};
    const Triangle& triangle = exposed_.mesh.triangles[nearest.triangle];
    const Vec3 normal = normalized(exposed_.mesh.areaVector(triangle));
    const bool isInside = dot(point - exposed_.mesh.positions[triangle[0].position], normal) < -0.5 * nearest.distance;
    return SurfaceOffset{isInside ? -nearest.distance : nearest.distance, normal};
}

Shader finishedShader(RimSide side) {
    return
        [side = std::move(side)](std::span<const SurfacePoint> points, bool withRelief, std::span<Appearance> results) {
            side.shader(points, withRelief, results);
            finishAsPlaced(points, results, side);
        };
}

Shader rimShader(RimSide core, RimSide skin, const SkinGauge& gauge, const Vec3& modelCentre, double depth) {
    const Affine meshFromCore = core.solidFromMesh.inverse().value_or(Affine());
    const Affine skinFromCore = skin.solidFromMesh.after(meshFromCore);
    return [=, &gauge, core = std::move(core), skin = std::move(skin)](std::span<const SurfacePoint> points,
                                                                       bool withRelief, std::span<Appearance> results) {
        core.shader(points, withRelief, results);
        finishAsPlaced(points, results, core);
        std::vector<std::pair<std::size_t, float>> shares;
        std::vector<SurfacePoint> inSkin;
        std::vector<Appearance> appearances;
        // A point is not measured if it is too near the last deep one to be in the skin.
        Vec3 lastMeasured;
        double clearance = 0;
        for (std::size_t i = 0; i < points.size(); ++i) {
            const Vec3 place = meshFromCore.point(points[i].place);
            if (length(place - lastMeasured) < clearance) continue;
            const SkinGauge::Reading reading = gauge.at(lastMeasured = place, 4 * depth);
            clearance = reading.distance - SkinGauge::deepest * depth;
            const float share =
                glsl::skinShareAt(glsl::vec3((place - modelCentre) * (1 / depth)), float(reading.distance / depth));
            if (share == 0) continue;
            shares.emplace_back(i, share);
            inSkin.push_back(carried(points[i], skinFromCore));
            if (points[i].face == FaceKind::Worn) inSkin.back().face = FaceKind::Outer;
            appearances.push_back({reading.ownColour});
        }
        if (skin.shader) skin.shader(inSkin, withRelief, appearances);
        finishAsPlaced(inSkin, appearances, skin);
        for (std::size_t k = 0; k < shares.size(); ++k) {
            const auto [i, share] = shares[k];
            results[i] = mixed(results[i], appearances[k], share);
        }
    };
}

}  // namespace solidtex
