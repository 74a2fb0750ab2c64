#pragma once

#include <functional>
#include <span>

#include "patch_index.h"

namespace solidtex {

/// The rectangles of one size that can be cut from a swatch, for laying against texels that are there already.
class SwatchPieces {
public:
    /// Eight by eight texels that a piece should agree with, and where in the piece they lie.
    struct Probe {
        Pixel corner;
        std::array<Texel, patchTexels> texels;
    };

    /// Keeps the pieces that have the fewest transparent pixels.
    SwatchPieces(const Swatch& swatch, int width, int height);

    /// Whether those have none.
    bool whole() const { return whole_; }

    /// The top left corner of one of the pieces that agree best, chosen at random. `surcharge` scales a piece's error.
    Pixel choose(std::span<const Probe> probes, std::uint32_t key, const std::function<double(Pixel)>& surcharge) const;

private:
    std::int64_t errorOf(Pixel piece, std::span<const Probe> probes, std::int64_t limit) const;

    PatchIndex index_;
    std::vector<Pixel> corners_;
    std::vector<bool> allowed_;  ///< By slot.
    bool whole_ = false;
};

}  // namespace solidtex
