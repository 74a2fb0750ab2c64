#include "io/volume/vol_format.h"

#include <algorithm>
#include <bit>

#include "core/memory_limit.h"
#include "core/numeric.h"
#include "io/file/file_limits.h"

namespace solidtex {
namespace {

constexpr std::string_view volMagic = "VOLU";
constexpr std::uint32_t volVersion = 4;
constexpr std::size_t volNameBytes = 256;
constexpr std::size_t volHeaderBytes = 4096;

void readFloatVoxels(Input& input, Volume& volume) {
    std::vector<std::uint8_t> bytes(std::size_t(volume.size) * volume.channels * sizeof(float));
    for (std::size_t done = 0; done < volume.voxels.size();) {
        input.read(bytes);
        for (std::size_t i = 0; i < bytes.size(); i += sizeof(float)) {
            const auto value = std::bit_cast<float>(bytes[i] | bytes[i + 1] << 8 | bytes[i + 2] << 16 |
                                                    std::uint32_t(bytes[i + 3]) << 24);
            volume.voxels[done++] = value > 0 ? roundToByte(255 * std::min(value, 1.0F)) : 0;
        }
    }
}

}  // namespace

std::uint64_t requireCube(std::int64_t width, std::int64_t height, std::int64_t depth, std::int64_t channels) {
    if (width != height || width != depth)
        throw Error("the volume is " + std::to_string(width) + " x " + std::to_string(height) + " x " +
                    std::to_string(depth) + "; only cubes can be opened");
    if (width < 1 || width > limits::volumeSize)
        throw Error("its header gives a size of " + std::to_string(width) + ", and sizes from 1 to " +
                    std::to_string(limits::volumeSize) + " can be opened; the file may be damaged");
    if (channels < 1 || channels > 4)
        throw Error("its header gives " + std::to_string(channels) +
                    " channels, and 1 to 4 can be opened; the file may be damaged");
    return std::uint64_t(width * height * depth * channels);
}

Volume allocateVolume(int size, int channels) {
    requireMemory(requireCube(size, size, size, channels), "a volume of size " + std::to_string(size));
    return {size, channels};
}

VolHeader readVolHeader(Input& input) {
    const std::string magic = input.peek(volMagic.size());
    if (magic.starts_with("VOL") && magic.size() == 4 && magic != volMagic)
        throw Error(
            "is a Mitsuba grid volume, another program's format with the same extension; export it as NRRD instead");
    if (magic != volMagic)
        throw Error("is not a solid texture (.vol files start with VOLU); it may be another program's format");
    input.require(volHeaderBytes);
    input.seek(volMagic.size());
    if (const std::uint32_t version = input.u32(); version != volVersion)
        throw Error("is a .vol of version " + std::to_string(version) +
                    ", and only version 4 can be opened; save it again as that");
    VolHeader header;
    header.name = input.text(volNameBytes);
    header.name.resize(std::min(header.name.find('\0'), volNameBytes));
    header.tiles = (input.u32() & 0xff) != 0;
    header.size = std::int32_t(input.u32());
    header.channels = std::int32_t(input.u32());
    header.bytesPerChannel = std::int32_t(input.u32());
    const std::uint64_t values = requireCube(header.size, header.size, header.size, header.channels);
    if (header.bytesPerChannel != 1 && header.bytesPerChannel != sizeof(float))
        throw Error("has " + std::to_string(header.bytesPerChannel) +
                    " bytes for each channel; save it with 1, or with 4 for floats");
    input.seek(volHeaderBytes);
    input.require(values * header.bytesPerChannel);
    return header;
}

Volume readVol(Input& input) {
    const VolHeader header = readVolHeader(input);
    Volume volume = allocateVolume(header.size, header.channels);
    volume.tiles = header.tiles;
    if (header.bytesPerChannel == 1)
        input.read(volume.voxels);
    else
        readFloatVoxels(input, volume);
    return volume;
}

void writeVol(Output& output, const Volume& volume, const std::string& name) {
    if (requireCube(volume.size, volume.size, volume.size, volume.channels) != volume.voxels.size())
        throw Error("the volume's voxels do not fill its size");
    std::string header(volMagic);
    appendU32(header, volVersion);
    const std::size_t afterName = header.size() + volNameBytes;
    header += name.substr(0, volNameBytes - 1);
    header.resize(afterName);
    for (const int field : {int(volume.tiles), volume.size, volume.channels, 1}) appendU32(header, field);
    header.resize(volHeaderBytes);
    output.write(header);
    output.write(volume.voxels);
}

bool isOwnVol(const Path& path) try {
    return readFile(path, readVolHeader).name.starts_with("solidtex");
} catch (const Error&) {
    return false;
}

}  // namespace solidtex
