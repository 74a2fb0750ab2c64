#pragma once

#include <span>

#include "core/textures.h"
#include "io/file/paths.h"

namespace solidtex {

/// For use before a long job: throws if a picture or one of its maps could not be saved, or would replace an input.
void requireFlatWritable(const Path& path, std::span<const std::string> mapNames, std::span<const Path> inputs,
                         const Monitor& monitor);

/// Saves the colour, and each map beside it as in stone.height.png.
void saveFlat(const Path& path, const Flat& flat, Monitor& monitor);

/// As a PNG of sixteen bits, with u in red and v in green.
void saveCoordinates(const Path& path, const Flat& flat);

}  // namespace solidtex
