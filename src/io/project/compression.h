#pragma once

#include "core/records.h"

namespace solidtex {

/// Bands of rows, each a Zstandard frame, so that all threads can work on them. A picture's pixels are first taken as
/// differences from their neighbours, which about halves a photo. docs/files.md has the format.
std::string compressed(std::span<const std::uint8_t> bytes, RowLayout layout);

/// Throws Error if it is damaged.
std::vector<std::uint8_t> decompressed(std::string_view packed);

}  // namespace solidtex
