#include "structures/layers/layers.h"

#include "core/hash.h"
#include "structures/layers/beds.h"
#include "structures/tap_recorder.h"

namespace solidtex::glsl {
namespace {

/// Where a sheet is entered, in voxels, is random below this.
constexpr int anyOffset = 4096;

class LayeredSolid : public TapRecorder<LayeredSolid> {
public:
#define uniform
#include "live/common.glsl"
#include "live/waves.glsl"
#include "structures/layers/layers.glsl"
#undef uniform

    LayeredSolid(const LayersPlan& plan, const DetailPhoto& sheetLines, int size, std::uint32_t seed, Repeats repeats)
        : lines(Picture::Lines),
          grain(Picture::Grain),
          across(normalized(Vec3{plan.across.x, plan.across.y, 0})),
          along(across.y, -across.x, 0),
          waviness(float(plan.waviness)),
          firstRow(float(pick(hashOf(seed, 2), anyOffset))),
          cellAxes(abs(sign(along)) + vec3(0, 0, 1)),
          cellCount(float(std::max(2, roundToInt(size / usualCellSide)))),
          cellSide(float(size) / cellCount),
          variety(repeats == Repeats::Varied ? 1 : 0),
          beds_(sheetLines) {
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

    void addSurface(vec3 at, vec3 normal) {
        layersLook(at, normal);
    }

    /// Each bed has upright joints of its own, between the cells of a jittered grid.
    Matter matterAt(const Vec3& place) override {
        const std::array<float, 4> sums = waveLanes_.sumsOfEights(vec3(place));
        const double row = dot(place, across.wide()) + waviness * (sums[0] + sums[1]) + firstRow;
        const Beds::Bed bed = beds_.at(row);
        const double side = blockSide();
        const Vec2 inBed = Vec2{dot(place, along.wide()), place.z} * (1 / side);
        std::pair<double, Vec2> nearest{Bounds::endless, {}};
        for (int k = 0; k < 4; ++k) {
            const Vec2 cell{std::floor(inBed.x - 0.5) + k % 2, std::floor(inBed.y - 0.5) + int(k >= 2)};
            const std::uint32_t key = hashOf(bed.key, int(cell.x), int(cell.y));
            const Vec2 site = cell + Vec2{0.2 + 0.6 * unitFrom(key), 0.2 + 0.6 * unitFrom(scramble(key))};
            if (const double distance = length(site - inBed); distance < nearest.first)
                nearest = {distance, site * side};
        }
        // The middle lies where the bed would without its waves, so that a level crack follows one bed through them.
        const Vec3 middle = along.wide() * nearest.second.x + Vec3{0, 0, nearest.second.y} +
                            across.wide() * ((bed.top + bed.bottom) / 2 - firstRow);
        const double toJoint = std::min(row - bed.top, bed.bottom - row);
        return {grainAt(middle),
                middle,
                toJoint,
                {},
                (0.15 + 0.85 * unitFrom(bed.key)) * (0.6 + 0.4 * smoothStep(0, 1.5, toJoint)),
                along.wide()};
    }

    Fabric fabric() const override {
        const Vec3 share = abs(across).wide();
        return {.grainSize = share * beds_.usualThickness() + (Vec3{1, 1, 1} - share) * blockSide(),
                .beds = across.wide()};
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

    /// A bed breaks into blocks that are a few times as wide as they are thick.
    double blockSide() const {
        return 3 * beds_.usualThickness();
    }

    vec4 readTable(vec2 place) const {
        return texelOf(table_, place);
    }

    struct KnownCell {
        vec3 cell{0.5F, 0, 0};  ///< No cell has this number.
        vec4 column;            ///< At the origin.
    };

    Beds beds_;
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

    void addSurface(vec3 at, vec3 /*normal*/) { addVoxel(at); }
    Matter matterAt(const Vec3& /*place*/) override { return {.direction = unitAlong(axis_)}; }
    Fabric fabric() const override { return {.fibres = unitAlong(axis_)}; }
    Program program() const override { return {}; }

private:
    int axis_;
    int firstRow_;
    WaveField waves_;
};

}  // namespace
}  // namespace solidtex::glsl

namespace solidtex {

std::unique_ptr<StructureMap> layersMap(const StructurePlan& plan, const SheetPictures& pictures, Repeats repeats) {
    return std::make_unique<glsl::LayeredSolid>(plan.as<LayersPlan>(), pictures.at(SheetPicture::Lines), plan.size,
                                                plan.seed, repeats);
}

std::unique_ptr<StructureMap> fibresMap(int axis, int size, std::uint32_t seed) {
    return std::make_unique<glsl::Fibres>(axis, size, seed);
}

}  // namespace solidtex
