#include "structures/wood/wood.h"

#include "core/hash.h"
#include "structures/tap_recorder.h"

namespace solidtex::glsl {
namespace {

class Log : public TapRecorder<Log> {
public:
#define uniform
#include "live/common.glsl"
#include "live/waves.glsl"
#include "live/wood.glsl"
#undef uniform

    Log(const WoodPlan& plan, int size, std::uint32_t seed)
        : whole(Picture::Whole),
          rings(Picture::Lines),
          grain(Picture::Grain),
          endGrain(Picture::EndGrain),
          ownGrain(plan.rings.empty() ? 1 : 0),
          blockSize(float(size)),
          along(unitAlong(plan.axis)),
          endRight(unitAlong(plan.axis == 0 ? 2 : 0)),
          endDown(unitAlong(plan.axis == 1 ? 2 : 1)),
          pith(plan.pith * size),
          lean(directionAtTurns(unitFrom(hashOf(seed, 10))) * plan.lopsidedness),
          sheetStart(float(pick(hashOf(seed, 0), 4096)), ownGrain * float(pick(hashOf(seed, 1), 4096))),
          waviness(float(plan.waviness)),
          knotCount(0) {
        // How far the pith strays at a waviness of 1, in blocks.
        constexpr float widestWander = 0.04F;
        constexpr float turn = 2 * std::numbers::pi_v<float>;
        const auto wanders = float(std::max(1, roundToInt(size / 200.0)));
        wander = {turn * unitFrom(hashOf(seed, 2)), turn * unitFrom(hashOf(seed, 3)), turn * wanders / blockSize,
                  waviness * widestWander * blockSize / wanders};
        listWaves({WaveField({plan.axis, 70, 90, 4, 0.55, false}, size, hashOf(seed, 4)),
                   WaveField({plan.axis, 90, 1000, 1, 1, false}, size, hashOf(seed, 5)),
                   WaveField({plan.axis, 2.2, 30, 3, 1.2, false}, size, hashOf(seed, 9))},
                  waves, waveHeights);
        // Branches spiral up a trunk by the golden angle, so a knot more leaves the others where they are.
        // None lies in an end face, which would split it.
        constexpr double goldenAngle = 0.382;
        constexpr double unrelatedStep = 0.755;
        constexpr float thinnestKnot = 2.5;
        constexpr float thickestKnot = 5.5;
        for (int i = 0; i < plan.knots; ++i) {
            if ((plan.removedKnots >> i & 1) != 0) continue;
            const vec2 way(directionAtTurns(unitFrom(hashOf(seed, 7)) * 0.1 - 0.05 + i * goldenAngle));
            knots[knotCount++] = {
                way.x, way.y,
                float(size * (0.15 + 0.7 * fractionOf(unitFrom(hashOf(seed, 6)) * 0.4 + 0.3 + i * unrelatedStep))),
                mix(thinnestKnot, thickestKnot, unitFrom(hashOf(seed, 8, i)))};
        }
    }

    void addVoxel(vec3 at) {
        const vec4 growth = growthAt(at);
        voxelTap(whole, firstPair(growth), ownGrain);
        for (const Picture picture : {rings, grain}) voxelTap(picture, firstPair(growth), 1 - ownGrain);
        tinted(meanTap(ownGrain - 1), resinTint(growth.w));
    }

    Program program() const override {
        Uniforms uniforms;
        uniforms.set("waves", waves);
        uniforms.set("waveHeights", waveHeights);
        uniforms.set("ownGrain", ownGrain);
        uniforms.set("blockSize", blockSize);
        uniforms.set("along", along);
        uniforms.set("endRight", endRight);
        uniforms.set("endDown", endDown);
        uniforms.set("pith", pith);
        uniforms.set("lean", lean);
        uniforms.set("sheetStart", sheetStart);
        uniforms.set("wander", wander);
        uniforms.set("waviness", waviness);
        uniforms.set("knotCount", knotCount);
        uniforms.set("knots", knots);
        return {{"waves", "wood"},
                uniforms,
                {{"whole", whole}, {"rings", rings}, {"grain", grain}, {"endGrain", endGrain}}};
    }
};

}  // namespace
}  // namespace solidtex::glsl

namespace solidtex {

std::unique_ptr<StructureMap> woodMap(const WoodPlan& plan, int size, std::uint32_t seed) {
    return std::make_unique<glsl::Log>(plan, size, seed);
}

}  // namespace solidtex
