#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include <solidtex/core/monitor.h>

#include "hash.h"
#include "kernels.h"
#include "similarity.h"
#include "swatch.h"

namespace solidtex {

/// A pixel of a swatch. A patch is named by its top left pixel.
struct alignas(4) Pixel {
    std::int16_t x = 0;
    std::int16_t y = 0;

    Pixel moved(int dx, int dy) const { return {std::int16_t(x + dx), std::int16_t(y + dy)}; }
    bool operator==(const Pixel&) const = default;
};

/// Every patch of a swatch, laid out for the kernels, with the patches that look like it.
class PatchIndex {
public:
    PatchIndex() = default;

    /// The swatch must be at least one patch wide and high. This one finds no look-alikes, which take most of the time.
    explicit PatchIndex(const Swatch& swatch);
    PatchIndex(const Swatch& swatch, const Monitor& monitor);

    /// One strip for each left edge: its rows of patchSide texels follow each other, so any patch is contiguous.
    const Texel* strips(std::size_t layer) const { return strips_[layer].data(); }

    /// Numbers the patches from 0 to slotCount(), with gaps. A patch starts at texel slot * patchSide of the strips.
    int slot(Pixel patch) const { return patch.x * height_ + patch.y; }
    int slotCount() const { return (last_.x + 1) * height_; }

    Pixel clamped(Pixel patch) const {
        return {std::clamp<std::int16_t>(patch.x, 0, last_.x), std::clamp<std::int16_t>(patch.y, 0, last_.y)};
    }

    /// The patches that may be copied: those without transparent pixels, or with the fewest.
    const std::vector<Pixel>& usable() const { return usable_; }

    Pixel anyPatch(std::uint32_t random) const { return usable_[pick(random, int(usable_.size()))]; }
    Pixel similarPatch(Pixel patch, std::uint32_t random) const {
        return similar_[std::size_t(slot(patch)) * similarCount + random % similarCount];
    }

private:
    int height_ = 0;
    Pixel last_;
    std::vector<std::vector<Texel>> strips_;
    std::vector<Pixel> usable_;
    std::vector<Pixel> similar_;
};

}  // namespace solidtex
