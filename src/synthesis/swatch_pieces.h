#pragma once

#include <functional>
#include <span>

#include "patch_index.h"

namespace solidtex {

/// With Fit, a surcharge only decides between pieces that fit well. With Variety it steers the whole search, which
/// would put a regular pattern out of step.
enum class Aim { Fit, Variety };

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

    /// Drops all but the share of the pieces whose top left corners cost least.
    void keepCheapest(double share, const std::function<double(Pixel)>& cost);

    /// The top left corner of one of the pieces that agree best, chosen at random. `surcharge` scales a piece's error.
    Pixel choose(std::span<const Probe> probes, std::uint32_t key, Aim aim,
                 const std::function<double(Pixel)>& surcharge) const;

private:
    double errorOf(Pixel piece, std::span<const Probe> probes, double limit) const;

    PatchIndex index_;
    std::vector<Pixel> corners_;
    std::vector<bool> allowed_;  ///< By slot.
    bool whole_ = false;
};

}  // namespace solidtex
