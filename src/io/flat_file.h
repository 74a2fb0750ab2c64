#pragma once

#include <span>

#include "flat.h"
#include "paths.h"

namespace solidtex {

/// For use before a long job: throws if a picture or one of its maps could not be saved, or would replace an input.
void requireFlatWritable(const Path& path, std::span<const std::string> mapNames, std::span<const Path> inputs);

/// Saves the colour, and each map beside it as in stone.height.png. The coordinates go to their own path, if there is
/// one, as a PNG of sixteen bits with u in red and v in green.
void saveFlat(const Path& path, const Flat& flat, const Path& coordinatesPath, Monitor& monitor);

}  // namespace solidtex
