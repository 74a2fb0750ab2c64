#pragma once

#include "coordinate_map.h"
#include "swatch_pieces.h"

namespace solidtex {

/// Lays pieces of a swatch on a map, and joins each to what is there along minimum-error cuts.
class Patchwork {
public:
    /// A place in the map that nothing covers yet.
    static constexpr std::int32_t unset = -1;

    /// Left, top, right and bottom.
    using Sides = std::array<bool, 4>;

    /// Pieces are at most `largest`, and their cuts lie within `overlap` of their sides; both are across, then down.
    /// The swatch and the map must outlive the patchwork.
    Patchwork(const Swatch& swatch, CoordinateMap& map, std::array<int, 2> largest, std::array<int, 2> overlap);

    bool avoidsHoles() const { return pieces_.whole(); }

    /// Covers a box, which may wrap, with a piece that suits the sides on which it `meets` something.
    void lay(const Rect& box, const Sides& meets, Aim aim, std::uint32_t key);

private:
    static constexpr int zones = 6;

    /// Within the box.
    std::int32_t& sourceAt(int x, int y);
    void addProbe(std::vector<SwatchPieces::Probe>& probes, int x, int y);
    std::vector<SwatchPieces::Probe> probesAlong(const Sides& meets);

    /// For each step along a side, how many texels from its edge stay as they were.
    std::vector<int> cutAlong(int side, Pixel piece);
    int zoneOf(Pixel piece) const;

    const Grid& texels_;
    CoordinateMap& map_;
    std::array<int, 2> largest_;
    std::array<int, 2> overlap_;
    SwatchPieces pieces_;
    Rect box_;
    std::array<double, std::size_t(zones) * zones> recentUses_{};
};

}  // namespace solidtex
