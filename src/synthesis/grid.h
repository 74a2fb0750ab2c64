#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <solidtex/core/monitor.h>

#include "large_allocator.h"

namespace solidtex {

/// A pixel or voxel as the engine sees it. Four bytes make a row of a patch one 256-bit vector.
using Texel = std::array<std::uint8_t, 4>;
constexpr int texelChannels = 4;

inline std::uint8_t* bytesOf(Texel* texels) {
    return reinterpret_cast<std::uint8_t*>(texels);
}

inline const std::uint8_t* bytesOf(const Texel* texels) {
    return reinterpret_cast<const std::uint8_t*>(texels);
}

/// A size or a position along x, y and z.
using Int3 = std::array<int, 3>;

/// A box of texels, x fastest. A picture is a grid of depth 1.
struct Grid {
    Int3 extent{};
    std::vector<Texel, LargeAllocator<Texel>> texels;

    Grid() = default;
    /// The texels are left unset.
    explicit Grid(const Int3& size) : extent(size), texels(std::size_t(size[0]) * size[1] * size[2]) {}

    Texel* row(int y, int z = 0) { return texels.data() + (std::ptrdiff_t(z) * extent[1] + y) * extent[0]; }
    const Texel* row(int y, int z = 0) const { return texels.data() + (std::ptrdiff_t(z) * extent[1] + y) * extent[0]; }
};

/// Grids of one size that hold all the channels of a material. The first has the colour and the feature, and alone
/// decides the matches. The others hold further maps, and stay aligned because every change is made to them too.
using Layers = std::vector<Grid>;

/// Trilinear enlargement of a grid that tiles.
Grid upsampled(const Grid& grid, const Int3& extent, const Monitor& monitor);

}  // namespace solidtex
