#include "structures/layers/layers.h"

#include "core/hash.h"
#include "structures/sheet.h"
#include "structures/tap_recorder.h"

namespace solidtex::glsl {
namespace {

/// Where a sheet is entered, in voxels, is random below this.
constexpr int anyOffset = 4096;

class LayeredSolid : public TapRecorder<LayeredSolid> {
public:
#define uniform
#include "live/common.glsl"
#include "live/layers.glsl"
#include "live/waves.glsl"
#undef uniform

    LayeredSolid(const LayersPlan& plan, int size, std::uint32_t seed, Repeats repeats)
        : lines(Picture::Lines),
          grain(Picture::Grain),
          across(normalized(Vec3{plan.across.x, plan.across.y, 0})),
          along(across.y, -across.x, 0),
          waviness(float(plan.waviness)),
          firstRow(float(pick(hashOf(seed, 2), anyOffset))),
          cellAxes(abs(sign(along)) + vec3(0, 0, 1)),
          cellCount(float(std::max(2, roundToInt(size / usualCellSide)))),
          cellSide(float(size) / cellCount),
          variety(repeats == Repeats::Varied ? 1 : 0) {
        const int slowAxis = abs(across.x) > abs(across.y) ? 0 : 1;
        listWaves({WaveField({slowAxis, 72, 110, 4, 0.55}, size, hashOf(seed, 0)),
                   WaveField({slowAxis, 50, 30, 2, 0.7}, size, hashOf(seed, 1)),
                   WaveField({slowAxis, 55, 60, 2, 0.8}, size, hashOf(seed, 3))},
                  waves, waveHeights);
        // Waves that do not fit the block a whole number of times never come round again.
        for (std::size_t i = 0; i < std::size(waves); ++i) {
            const vec3 detuning(unitFrom(hashOf(seed, i, 0)), unitFrom(hashOf(seed, i, 1)),
                                unitFrom(hashOf(seed, i, 2)));
            waves[i] += vec4(detuning - 0.5F, 0) * (variety * 4 / float(size));
        }
        waveLanes_ = {waves, waveHeights};
        const int cells = int(cellCount);
        table_ = Image(cells * cells, cells, 4);
        for (int z = 0; z < cells; ++z)
            for (int i = 0; i < cells * cells; ++i)
                storeThreeNumbers(table_.at(i, z), pick(hashOf(seed, i % cells, i / cells, z), anyOffset), 0, 0);
    }

    /// A voxel blends all eight cells round it.
    void addVoxel(vec3 at) {
        const std::array<float, 4> sums = waveLanes_.sumsOfEights(at);
        const float row = dot(at, across) + waviness * (sums[0] + sums[1]) + firstRow;
        const vec3 inCells = placeInCells(at, sums[2]);
        const vec3 beyond = sharesBeyond(inCells);
        const int crossed = int(beyond.x > 0) | int(beyond.y > 0) << 1 | int(beyond.z > 0) << 2;
        for (int corner = 0; corner <= crossed; ++corner) {
            if ((corner & ~crossed) != 0) continue;
            const vec3 crosses(float(corner & 1), float(corner >> 1 & 1), float(corner >> 2));
            const vec3 shares = beyond * crosses + (1.0F - beyond) * (1.0F - crosses);
            const vec3 cell = floor(inCells) + crosses * sign(fract(inCells) - 0.5F);
            // Within a cell, the column is an affine function of the place.
            KnownCell& known = knownCells_[corner];
            if (const vec3 moved = cell - known.cell; dot(moved, moved) != 0) known = {cell, columnIn(cell, {})};
            voxelTap(Picture::Whole, {known.column.w + dot(at * cellAxes, firstThree(known.column)) + sums[3], row},
                     shares.x * shares.y * shares.z);
        }
    }

    Program program() const override {
        Uniforms uniforms;
        uniforms.set("waves", waves);
        uniforms.set("waveHeights", waveHeights);
        uniforms.set("across", across);
        uniforms.set("along", along);
        uniforms.set("waviness", waviness);
        uniforms.set("firstRow", firstRow);
        uniforms.set("cellAxes", cellAxes);
        uniforms.set("cellCount", cellCount);
        uniforms.set("cellSide", cellSide);
        uniforms.set("variety", variety);
        return {{"waves", "layers"}, uniforms, {{"lines", lines}, {"grain", grain}}, table_};
    }

private:
    static constexpr double usualCellSide = 56;

    vec4 readTable(vec2 place) const {
        return texelOf(table_, place);
    }

    struct KnownCell {
        vec3 cell{0.5F, 0, 0};  ///< No cell has this number.
        vec4 column;            ///< At the origin.
    };

    Image table_;
    WaveLanes waveLanes_;
    std::array<KnownCell, 8> knownCells_;
};

/// It only ever starts a solid that is grown, so it has no surfaces of its own.
class Fibres : public TapRecorder<Fibres> {
public:
    Fibres(int axis, int size, std::uint32_t seed)
        : axis_(axis), firstRow_(pick(hashOf(seed, 0), anyOffset)), waves_({axis, 100, 1000, 2, 0.4}, size, seed) {}

    void addVoxel(vec3 at) {
        // With this slope, the lines on a side are on the whole as far apart as the photo's.
        constexpr double slope = 1.6;
        voxelTap(Picture::Whole, vec2(Vec2{at.wide()[axis_], slope * waves_.at(at.wide()) + firstRow_}), 1);
    }

    void solidLook(vec3 at, vec3 /*normal*/) { addVoxel(at); }
    Program program() const override { return {}; }

private:
    int axis_;
    int firstRow_;
    WaveField waves_;
};

}  // namespace
}  // namespace solidtex::glsl

namespace solidtex {

StructurePlan planLayers(const DetailPhoto& photo, Vec2 along, int size, std::uint32_t seed) {
    constexpr std::array<Vec2, 8> slants{{{0, 1}, {1, 2}, {-1, 2}, {1, 1}, {-1, 1}, {2, 1}, {-2, 1}, {-1, 0}}};
    const Vec2 across =
        *std::ranges::min_element(slants, {}, [&](Vec2 v) { return std::abs(dot(normalized(v), along)); });
    const SheetPlan sheet = straightSheet(photo, along, {0, size / length(across)});
    // The waves put back what the straightening took out, and even the straightest layers wave enough to draw contours.
    const double waviness = std::clamp(1.1 * slopeOfBends(sheet), 0.12, 0.45);
    return {size, seed, sheet, LayersPlan{across, waviness}};
}

std::unique_ptr<StructureMap> layersMap(const LayersPlan& plan, int size, std::uint32_t seed, Repeats repeats) {
    return std::make_unique<glsl::LayeredSolid>(plan, size, seed, repeats);
}

std::unique_ptr<StructureMap> fibresMap(int axis, int size, std::uint32_t seed) {
    return std::make_unique<glsl::Fibres>(axis, size, seed);
}

}  // namespace solidtex
