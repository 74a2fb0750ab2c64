#pragma once

#include <cstdint>

namespace solidtex {

/// An upper estimate of the bytes that a process needs to grow a solid from working exemplars of so many pixels.
std::uint64_t memoryToGrow(int size, int mapChannels, std::uint64_t exemplarPixels);

}  // namespace solidtex
