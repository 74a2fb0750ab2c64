#pragma once

#include <array>
#include <cstddef>

namespace solidtex {

/// A size or a position along x, y and z. A picture has a depth of 1.
using Int3 = std::array<int, 3>;

constexpr std::size_t countOf(const Int3& extent) {
    return std::size_t(extent[0]) * extent[1] * extent[2];
}

}  // namespace solidtex
