#pragma once

#include <solidtex/core/image.h>

namespace solidtex {

/// An RGBA picture in BC3, also known as DXT5: 16 bytes for each square of four pixels by four, in reading order.
/// Throws Error in a build without stb.
std::vector<std::uint8_t> bc3BlocksOf(const Image& picture);

}  // namespace solidtex
