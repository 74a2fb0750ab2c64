#pragma once

#include <filesystem>

#include <solidtex/core/monitor.h>
#include <solidtex/core/volume.h>

namespace solidtex {

/// Reads a .vol file and the maps beside it, such as stone.height.vol for stone.vol. A map that is missing or belongs
/// to another solid is left out, with a Monitor::warn(). Throws Error, naming the file.
Solid loadVol(const std::filesystem::path& path, Monitor& monitor);

/// Writes the colour and each map as a .vol file. No file is replaced until all are whole. Throws Error.
void saveVol(const std::filesystem::path& path, const Solid& solid, Monitor& monitor);

}  // namespace solidtex
