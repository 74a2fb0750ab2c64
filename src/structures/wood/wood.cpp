#include "structures/wood/wood.h"

#include "core/hash.h"
#include "core/resample.h"
#include "structures/tap_recorder.h"

namespace solidtex::glsl {
namespace {

class Log : public TapRecorder<Log> {
public:
#define uniform
#include "live/common.glsl"
#include "live/waves.glsl"
#include "structures/wood/wood.glsl"
#undef uniform

    Log(const WoodPlan& plan, const DetailPhoto& ringPicture, int size, std::uint32_t seed)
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
          knotCount(0),
          hardness_(ringPicture) {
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
        tinted(withMean({}, ownGrain - 1), resinTint(growth.w));
    }

    void addSurface(vec3 at, vec3 normal) {
        woodLook(at, normal);
    }

    /// A bundle of fibres is a band of rings, parted round the trunk into about twice its thickness.
    Matter matterAt(const Vec3& place) override {
        constexpr double thickness = 4;
        const vec4 growth = growthAt(vec3(place));
        const Vec2 fromPith = fromPithAt(vec3(place)).wide();
        const double band = std::floor(growth.y / thickness);
        const double radius = std::max(thickness, std::abs((band + 0.5) * thickness - sheetStart.y));
        // `quarters` stands for the angle round the pith, in quarter turns.
        const double level = fromPith.x / (std::abs(fromPith.x) + std::abs(fromPith.y) + 1e-9);
        const double quarters = (1 - level) * (fromPith.y < 0 ? -1 : 1);
        const double sectors = std::ceil(radius * 0.8 / thickness);
        const double sector = std::floor(quarters * sectors);
        const double toJoint = thickness * std::min(0.5 - std::abs(fractionOf(growth.y / thickness) - 0.5),
                                                    1 - 2 * std::abs(fractionOf(quarters * sectors) - 0.5));
        const double turn = (sector + 0.5) / sectors;
        const Vec2 middle =
            pith.wide() +
            normalized(Vec2{1 - std::abs(turn), std::copysign(1 - std::abs(1 - std::abs(turn)), turn)}) * radius;
        // Resin makes a knot the hardest of all.
        return {hashOf(2, int(band), int(sector)) | 1U,
                endRight.wide() * middle.x + endDown.wide() * middle.y + along.wide() * dot(place, along.wide()),
                toJoint,
                {},
                std::max(hardness_.at(growth.y), smoothStep(0.9, 0.65, growth.w)),
                along.wide()};
    }

    Fabric fabric() const override {
        return {.fibres = along.wide()};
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

private:
    RingHardness hardness_;
};

}  // namespace
}  // namespace solidtex::glsl

namespace solidtex {

RingHardness::RingHardness(const DetailPhoto& rings) : period_(rings.voxels.y) {
    // Rings that are finer than a voxel wear as one.
    const int rows = std::max(2, roundToInt(period_));
    const FloatImage brightness = brightnessOf(resizedTile(resizedTile(rings.colour, 1, rows), 1, 4 * rows));
    const Moments usual = momentsOf(brightness);
    for (const float level : brightness.values)
        hardness_.push_back(float(smoothStep(1.3, -1.3, (level - usual.mean) / (usual.deviation + 0.5))));
}

std::unique_ptr<StructureMap> woodMap(const StructurePlan& plan, const SheetPictures& pictures, Repeats /*repeats*/) {
    return std::make_unique<glsl::Log>(plan.as<WoodPlan>(), pictures.at(SheetPicture::Lines), plan.size, plan.seed);
}

}  // namespace solidtex
