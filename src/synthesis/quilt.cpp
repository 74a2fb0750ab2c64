#include "quilt.h"

#include <numeric>

#include "minimum_cut.h"
#include "swatch_pieces.h"

namespace solidtex {
namespace {

/// How the pieces lie along one axis. Piece i covers from start(i) to start(i + 1) + overlap.
struct Spacing {
    int total;
    int overlap;
    int count;

    /// With two pieces or more, none meets itself.
    Spacing(int length, int pieceSide)
        : total(length),
          overlap(std::min(pieceSide * 3 / 10, length / 4)),
          count(std::max(2, divideUp(length, pieceSide - overlap))) {}

    int start(int i) const { return i * total / count; }
    int side(int i) const { return start(i + 1) - start(i) + overlap; }
    int longest() const { return std::max(patchSide, divideUp(total, count) + overlap); }
};

class Quilter {
public:
    Quilter(const Swatch& swatch, const Spacing& across, const Spacing& down)
        : texels_(swatch.layers[0]),
          across_(across),
          down_(down),
          pieces_(swatch, across.longest(), down.longest()),
          map_({across.total, down.total, 1}) {
        std::ranges::fill(map_.sources, unset);
    }

    bool avoidsHoles() const { return pieces_.whole(); }

    CoordinateMap run(std::uint32_t seed, Monitor& monitor) {
        for (int j = 0; j < down_.count; ++j) {
            for (int i = 0; i < across_.count; ++i) {
                monitor.throwIfStopped();
                lay(i, j, hashOf(seed, i, j));
            }
            monitor.progress(0.98 * (j + 1) / down_.count);
        }
        return std::move(map_);
    }

private:
    static constexpr std::int32_t unset = -1;
    static constexpr int zones = 6;

    /// Of the piece being laid.
    std::int32_t& sourceAt(int x, int y) {
        return map_.row(wrapNear(box_.y + y, down_.total))[wrapNear(box_.x + x, across_.total)];
    }

    void addProbe(std::vector<SwatchPieces::Probe>& probes, int x, int y) {
        SwatchPieces::Probe probe{Pixel{}.moved(std::clamp(x, 0, across_.longest() - patchSide),
                                                std::clamp(y, 0, down_.longest() - patchSide)),
                                  {}};
        for (int k = 0; k < patchTexels; ++k) {
            const std::int32_t source = sourceAt(probe.corner.x + k % patchSide, probe.corner.y + k / patchSide);
            probe.texels[k] = source == unset ? Texel{128, 128, 128, 128} : texels_.texels[source];
        }
        probes.push_back(probe);
    }

    /// Sides are left, top, right and bottom. The last two meet the first pieces, across the wrap.
    std::vector<SwatchPieces::Probe> probesAlong(const std::array<bool, 4>& meets) {
        constexpr int mostAlongSide = 10;
        std::vector<SwatchPieces::Probe> probes;
        for (int side = 0; side < 4; ++side) {
            const bool upright = side % 2 == 0;
            const int length = upright ? box_.height : box_.width;
            const int overlap = (upright ? across_ : down_).overlap;
            const int band = side < 2 ? 0 : (upright ? box_.width : box_.height) - overlap;
            const int count = meets[side] ? std::min(divideUp(length, patchSide), mostAlongSide) : 0;
            for (int k = 0; k < count; ++k) {
                const int along = k * (length - patchSide) / std::max(1, count - 1);
                const int depth = band + (overlap - patchSide) * (1 + k % 2 * 2) / 4;
                addProbe(probes, upright ? depth : along, upright ? along : depth);
            }
        }
        return probes;
    }

    /// For each step along a side, how many texels from its edge stay as they were.
    std::vector<int> cutAlong(int side, Pixel piece) {
        const bool upright = side % 2 == 0;
        return minimumCut(
            upright ? box_.height : box_.width, (upright ? across_ : down_).overlap, [&](int along, int depth) {
                const int inward = side < 2 ? depth : (upright ? box_.width : box_.height) - 1 - depth;
                const int x = upright ? inward : along;
                const int y = upright ? along : inward;
                const std::int32_t source = sourceAt(x, y);
                return source == unset ? 0
                                       : texelDistance(texels_.texels[source], texels_.row(piece.y + y)[piece.x + x]);
            });
    }

    int zoneOf(Pixel piece) const {
        return piece.y * zones / (texels_.extent[1] - down_.longest() + 1) * zones +
               piece.x * zones / (texels_.extent[0] - across_.longest() + 1);
    }

    void lay(int i, int j, std::uint32_t key) {
        box_ = {across_.start(i), down_.start(j), across_.side(i), down_.side(j)};
        const std::array meets{i > 0, j > 0, i == across_.count - 1, j == down_.count - 1};
        // The blandest part of an exemplar fits anything, so a part costs more for having been used lately.
        const Pixel piece =
            pieces_.choose(probesAlong(meets), key, [&](Pixel corner) { return 1 + recentUses_[zoneOf(corner)]; });
        for (double& uses : recentUses_) uses *= 0.95;
        recentUses_[zoneOf(piece)] += 0.4;

        std::array<std::vector<int>, 4> cuts;
        for (int side = 0; side < 4; ++side)
            cuts[side] = meets[side] ? cutAlong(side, piece) : std::vector<int>(std::max(box_.width, box_.height));
        for (int y = 0; y < box_.height; ++y)
            for (int x = 0; x < box_.width; ++x) {
                const bool inside =
                    x >= cuts[0][y] && y >= cuts[1][x] && x < box_.width - cuts[2][y] && y < box_.height - cuts[3][x];
                if (std::int32_t& source = sourceAt(x, y); inside || source == unset)
                    source = (piece.y + y) * texels_.extent[0] + piece.x + x;
            }
    }

    const Grid& texels_;
    Spacing across_;
    Spacing down_;
    SwatchPieces pieces_;
    CoordinateMap map_;
    Rect box_;
    std::array<double, std::size_t(zones) * zones> recentUses_{};
};

}  // namespace

CoordinateMap quilt(const Swatch& swatch, int width, int height, int pieceSide, std::uint32_t seed, Monitor& monitor) {
    constexpr int leastSide = 10;
    const int shorter = std::min(swatch.width(), swatch.height());
    int side = std::clamp(pieceSide > 0 ? pieceSide : shorter * 3 / 8, leastSide, shorter);
    // Smaller pieces fit between the transparent parts.
    for (;; side = std::max(leastSide, side * 3 / 4)) {
        Quilter quilter(swatch, {width, side}, {height, side});
        if (quilter.avoidsHoles() || side == leastSide) return quilter.run(seed, monitor);
    }
}

}  // namespace solidtex
