#pragma once

#include <array>
#include <map>
#include <string>

#include <solidtex/core/image.h>

namespace solidtex {

/// Where each pixel of a texture came from: a place in the photo, from 0 to 65535 across its width and down its height.
using PhotoCoordinates = std::vector<std::array<std::uint16_t, 2>>;

/// A flat material, with maps as a Solid has them.
struct Flat {
    Image colour;
    std::map<std::string, Image> maps = {};
    PhotoCoordinates coordinates = {};

    bool operator==(const Flat&) const = default;
};

}  // namespace solidtex
