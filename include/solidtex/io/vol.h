#pragma once

#include <filesystem>

#include <solidtex/core/monitor.h>
#include <solidtex/core/volume.h>

namespace solidtex {

/// Reads a .vol file and the maps beside it, such as stone.height.vol for stone.vol. A map that is missing or belongs
/// to another solid is left out, with a Monitor::warn(). Throws Error, naming the file. This function and the three
/// below also take a .solid file, which holds all of a material.
Solid loadVol(const std::filesystem::path& path, Monitor& monitor);

/// Writes the colour and each map as a .vol file. No file is replaced until all are whole. Throws Error.
void saveVol(const std::filesystem::path& path, const Solid& solid, Monitor& monitor);

/// As saveVol(), and with the same step writes the detail, unless it is null, as stone.detail for stone.vol.
void saveVolWithDetail(const std::filesystem::path& path, const Solid& solid, const Detail* detail, Monitor& monitor);

/// The detail that was saved with the solid that was loaded from `path`, or null if there is none. A file that is
/// damaged or belongs to another solid also gives null, with a Monitor::warn().
std::shared_ptr<const Detail> loadDetail(const std::filesystem::path& path, const Solid& solid, Monitor& monitor);

}  // namespace solidtex
