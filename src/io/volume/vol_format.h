#pragma once

#include <solidtex/core/volume.h>

#include "io/file/input.h"
#include "io/file/output.h"

namespace solidtex {

/// The header of the .vol format of Kopf et al.
struct VolHeader {
    std::string name;
    bool tiles = true;
    int size = 0;
    int channels = 0;
    int bytesPerChannel = 1;
};

/// Also checks that the voxels are all there, and leaves the input at their start.
VolHeader readVolHeader(Input& input);

Volume readVol(Input& input);
void writeVol(Output& output, const Volume& volume, const std::string& name);

/// Throws Error unless a file's sides and channels are those of a cube within the limits. Returns its number of values.
std::uint64_t requireCube(std::int64_t width, std::int64_t height, std::int64_t depth, std::int64_t channels);

/// A volume to read into. Throws Error if it cannot fit in memory.
Volume allocateVolume(int size, int channels);

/// Whether the name in a file's header is one that Solidtex gives.
bool isOwnVol(const Path& path);

}  // namespace solidtex
