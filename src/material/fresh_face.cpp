#include "material/fresh_face.h"

#include "core/srgb.h"
#include "material/matter/matter_field.h"

namespace solidtex {
namespace glsl {
namespace {

struct FreshFormulas {
#define uniform
#include "live/fresh.glsl"
#undef uniform

    explicit FreshFormulas(const FreshFace& fresh)
        : freshPallor(float(fresh.pallor)),
          freshFibres(fresh.fibres),
          freshMortar(rootsOfRgb(fresh.mortar.value_or(RgbLevels())), fresh.mortar ? 1 : 0) {}

    static vec3 rootsOfRgb(const RgbLevels& levels) {
        return sqrt(vec3(lightOfLevel(levels[0]), lightOfLevel(levels[1]), lightOfLevel(levels[2])));
    }
};

}  // namespace
}  // namespace glsl

FreshFace freshFaceOf(const Material& material, const Monitor& monitor) {
    FreshFace fresh;
    if (!material.madeFrom<BuiltFrom>()) return fresh;
    MatterField field(material, Repeats::Kept, monitor);
    const Fabric& fabric = field.fabric();
    fresh.depth = 0.4 + 1.1 * fabric.jointWidth;
    fresh.fibres = fabric.fibres;
    if (fabric.fibres != Vec3()) {
        fresh.pallor = 0.8;
    } else if (const std::optional<RgbLevels> colour = field.jointColour()) {
        Appearance mortar;
        const Shader plain = [&](std::span<const SurfacePoint>, bool, std::span<Appearance> results) {
            results[0].colour = *colour;
        };
        adjusted(plain, material.adjustments)(std::array{SurfacePoint()}, false, {&mortar, 1});
        fresh.mortar = mortar.colour;
    }
    return fresh;
}

void addUniforms(glsl::Uniforms& uniforms, const FreshFace& fresh) {
    const glsl::FreshFormulas formulas(fresh);
    uniforms.set("freshDepth", float(fresh.depth));
    uniforms.set("freshPallor", formulas.freshPallor);
    uniforms.set("freshFibres", formulas.freshFibres);
    uniforms.set("freshMortar", formulas.freshMortar);
}

Shader freshShader(Shader shader, const FreshFace& fresh, int blockSize) {
    return [shader = std::move(shader), fresh, blockSize](std::span<const SurfacePoint> points, bool withRelief,
                                                          std::span<Appearance> results) {
        shader(points, withRelief, results);
        glsl::FreshFormulas formulas(fresh);
        const glsl::vec3 mortar(formulas.freshMortar.x, formulas.freshMortar.y, formulas.freshMortar.z);
        for (std::size_t i = 0; i < points.size(); ++i) {
            if (!isFresh(points[i].face)) continue;
            Appearance& result = results[i];
            const glsl::vec4 relief = formulas.freshReliefAt(glsl::vec3(points[i].place * blockSize));
            const glsl::vec3 roots = formulas.freshRoots(glsl::FreshFormulas::rootsOfRgb(result.colour), mortar,
                                                         points[i].face == FaceKind::Parted ? relief.w : 0);
            result.colour = {levelOfLight(square(roots.x)), levelOfLight(square(roots.y)),
                             levelOfLight(square(roots.z))};
            result.roughness = 255 * formulas.freshRoughness(result.roughness / 255);
            const Vec3 uphill{relief.x, relief.y, relief.z};
            result.slope = result.slope + Vec2{dot(uphill, points[i].tangents[0]), dot(uphill, points[i].tangents[1])};
        }
    };
}

}  // namespace solidtex
