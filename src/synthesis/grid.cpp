#include "grid.h"

#include "numeric.h"
#include "parallel.h"

namespace solidtex {
namespace {

constexpr int one = 16;  // Weights have four bits, so that a bilinear sum of bytes fits in sixteen.

struct Blend {
    int low;
    int high;
    int weight;  ///< Of `high`.
};

std::vector<Blend> blendsFor(int coarse, int fine) {
    std::vector<Blend> result;
    for (int i = 0; i < fine; ++i) {
        const int position = roundToInt(one * ((i + 0.5) * coarse / fine + 0.5));
        result.push_back({wrap(position / one - 1, coarse), wrap(position / one, coarse), position % one});
    }
    return result;
}

}  // namespace

Grid upsampled(const Grid& grid, const Int3& extent, const Monitor& monitor) {
    const auto xs = blendsFor(grid.extent[0], extent[0]);
    const auto ys = blendsFor(grid.extent[1], extent[1]);
    const auto zs = blendsFor(grid.extent[2], extent[2]);
    Grid result(extent);
    parallelRanges(extent[1] * extent[2], [&](int begin, int end) {
        std::vector<std::array<std::uint16_t, texelChannels>> line(grid.extent[0]);
        for (int row = begin; row < end; ++row) {
            monitor.throwIfStopped();
            const Blend y = ys[row % extent[1]];
            const Blend z = zs[row / extent[1]];
            const std::array rows{grid.row(y.low, z.low), grid.row(y.high, z.low), grid.row(y.low, z.high),
                                  grid.row(y.high, z.high)};
            for (std::size_t x = 0; x < line.size(); ++x)
                for (int c = 0; c < texelChannels; ++c)
                    line[x][c] =
                        std::uint16_t((rows[0][x][c] * (one - y.weight) + rows[1][x][c] * y.weight) * (one - z.weight) +
                                      (rows[2][x][c] * (one - y.weight) + rows[3][x][c] * y.weight) * z.weight);
            Texel* out = result.row(row);
            for (const Blend x : xs) {
                constexpr int whole = one * one * one;
                Texel texel;
                for (int c = 0; c < texelChannels; ++c)
                    texel[c] = std::uint8_t(
                        (line[x.low][c] * (one - x.weight) + line[x.high][c] * x.weight + whole / 2) / whole);
                *out++ = texel;
            }
        }
    });
    return result;
}

}  // namespace solidtex
