#pragma once

#include "core/wide_vectors.h"
#include "structures/structure_map.h"
#include "structures/waves.h"

namespace solidtex::glsl {

/// The base of a structure whose surfaces are a file of GLSL, which its addSurface() runs. Where a graphics card would
/// read the atlas, this lists the taps.
template <class Structure>
class TapRecorder : public StructureMap, protected Touches {
public:
    std::unique_ptr<StructureMap> copy() const override {
        return std::make_unique<Structure>(static_cast<const Structure&>(*this));
    }

    const SheetTaps& ofVoxel(const Vec3& place) override {
        taps_.clear();
        pixelWidth = 0;
        withWideVectors([&] { static_cast<Structure&>(*this).addVoxel(vec3(place)); });
        return taps_;
    }

    const SheetTaps& ofSurface(const Vec3& place, const Vec3& normal, float width, bool brokenOpen) override {
        taps_.clear();
        if constexpr (requires(Structure structure) { structure.brokenOpen; })
            static_cast<Structure&>(*this).brokenOpen = brokenOpen ? 1 : 0;
        pixelWidth = width;
        withWideVectors([&] { static_cast<Structure&>(*this).addSurface(vec3(place), vec3(normal)); });
        return taps_;
    }

    void setChanged(std::span<const Touch> pieces, int blockSize) override { setTouches(pieces, blockSize); }
    std::optional<Vec3> lastPiece() const override { return lastPiece_; }

protected:
    using Picture = SheetPicture;

    float changesOf(vec3 middle) {
        lastPiece_ = middle.wide();
        return Touches::changesOf(middle);
    }

    /// The sum is in the list, so there is nothing left to add up.
    struct Look {};

    static Look blankLook() { return {}; }

    Look withTap(Look /*sum*/, Picture picture, vec2 place, vec3 right, vec3 down, float weight) {
        if (abs(weight) > 1e-4F) taps_.push_back({picture, place, weight, right, down});
        return {};
    }

    Look withFaintTap(Look sum, Picture picture, vec2 place, vec3 right, vec3 down, float weight) {
        const std::size_t before = taps_.size();
        withTap(sum, picture, place, right, down, weight);
        if (taps_.size() > before) taps_.back().faint = true;
        return {};
    }

    Look voxelTap(Picture picture, vec2 place, float weight) { return withTap({}, picture, place, {}, {}, weight); }
    Look withMean(Look /*sum*/, float weight) { return voxelTap(Picture::Mean, {}, weight); }

    float pixelWidth = 0;

    Look tinted(Look /*all*/, vec3 gain) {
        for (SheetTap& earlier : taps_) earlier.tint = earlier.tint * gain;
        return {};
    }

private:
    SheetTaps taps_;
    std::optional<Vec3> lastPiece_;
};

/// The lists of waves.glsl, side by side so that all waves are worked out at once.
class WaveLanes {
public:
    static constexpr std::size_t count = 32;

    WaveLanes() = default;
    WaveLanes(std::span<const vec4, count> waves, std::span<const float, count> heights) {
        for (std::size_t i = 0; i < count; ++i) {
            // The waves of one sum lie four lanes apart.
            const std::size_t lane = i % 8 * 4 + i / 8;
            const vec4 turns = waves[i] * float(0.5 / std::numbers::pi);
            for (int k = 0; const float value : {turns.x, turns.y, turns.z, turns.w, heights[i]})
                lanes_[k++][lane] = value;
        }
    }

    /// wavesAt() for each run of eight waves.
    std::array<float, 4> sumsOfEights(vec3 at) const {
        const auto& [x, y, z, phases, heights] = lanes_;
        std::array<float, count> values;
        // GCC makes vectors only of a loop that it has not unrolled.
#pragma GCC unroll 1
        for (std::size_t i = 0; i < count; ++i) {
            // Adding and taking away this much rounds a float to a whole number. The polynomial is sineOfTurns().
            constexpr float rounder = 3 << 22;
            const float turns = x[i] * at.x + y[i] * at.y + z[i] * at.z + phases[i];
            const float t = turns - ((turns + rounder) - rounder);
            values[i] =
                heights[i] * 2 * std::numbers::pi_v<float> * t * (1 - 4 * t * t) * (1 + t * t * (2.4F * t * t - 2.58F));
        }
        std::array<float, 4> sums;
#pragma GCC unroll 1
        for (std::size_t k = 0; k < 4; ++k)
            sums[k] = (values[k] + values[k + 4] + values[k + 8] + values[k + 12]) +
                      (values[k + 16] + values[k + 20] + values[k + 24] + values[k + 28]);
        return sums;
    }

private:
    std::array<std::array<float, count>, 5> lanes_{};
};

/// Fills the lists of waves.glsl.
inline void listWaves(std::initializer_list<WaveField> fields, std::span<vec4> waves, std::span<float> heights) {
    constexpr double turn = 2 * std::numbers::pi;
    std::size_t next = 0;
    for (const WaveField& field : fields)
        for (const WaveField::Wave& wave : field.waves()) {
            waves[next] = {vec3(wave.frequency * turn), float(wave.phase * turn)};
            heights[next++] = float(wave.height);
        }
    assert(next == waves.size());
}

}  // namespace solidtex::glsl
