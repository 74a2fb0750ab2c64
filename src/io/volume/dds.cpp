#include <array>
#include <bit>

#include "core/channels.h"
#include "io/volume/texture_formats.h"
#include "io/volume/vol_format.h"

namespace solidtex {
namespace {

/// The places of fields in the header, counted in 32-bit words from the start of the file.
enum DdsWord {
    DdsMagic,
    DdsHeaderSize,
    DdsFlags,
    DdsHeight,
    DdsWidth,
    DdsPitch,
    DdsDepth,
    DdsMipmaps,
    DdsFormatSize = 19,
    DdsFormatFlags,
    DdsFourCc,
    DdsBits,
    DdsRedMask,
    DdsAlphaMask = 26,
    DdsCaps,
    DdsCaps2,
    DdsDxgiFormat = 32,
    DdsDimension,
    DdsArraySize = 35,
    DdsAlphaMode,
    DdsWords
};

constexpr std::uint32_t ddsMagic = 0x20534444;    // "DDS "
constexpr std::uint32_t dx10FourCc = 0x30315844;  // "DX10"
constexpr std::uint32_t hasFourCc = 4;
constexpr std::uint32_t isVolume = 0x200000;
constexpr std::uint32_t opaqueAlpha = 3;

enum DxgiFormat : std::uint32_t {
    DxgiRgba = 28,
    DxgiRgbaSrgb = 29,
    DxgiRg = 49,
    DxgiR = 61,
    DxgiAlpha = 65,
    DxgiBgra = 87,
    DxgiBgrx = 88,
    DxgiBgraSrgb = 91,
    DxgiBgrxSrgb = 93
};

}  // namespace

Volume readDds(Input& input) {
    std::array<std::uint32_t, DdsWords> header{};
    for (int i = 0; i < DdsDxgiFormat; ++i) header[i] = input.u32();
    if (header[DdsMagic] != ddsMagic) throw Error("is not a DDS file; check where it came from");
    const bool extended = (header[DdsFormatFlags] & hasFourCc) != 0 && header[DdsFourCc] == dx10FourCc;
    for (int i = DdsDxgiFormat; i < DdsWords && extended; ++i) header[i] = input.u32();
    if ((header[DdsCaps2] & isVolume) == 0 && header[DdsDepth] < 2)
        throw Error("is a flat DDS texture; choose a volume texture");

    int channels = 0;
    bool blueFirst = false;
    if (const std::uint32_t format = header[DdsDxgiFormat]; extended) {
        if (format == DxgiBgrx || format == DxgiBgrxSrgb) header[DdsAlphaMode] = opaqueAlpha;
        blueFirst = format == DxgiBgra || format == DxgiBgraSrgb || format == DxgiBgrx || format == DxgiBgrxSrgb;
        channels = format == DxgiR || format == DxgiAlpha
                       ? 1
                       : (format == DxgiRg ? 2 : (blueFirst || format == DxgiRgba || format == DxgiRgbaSrgb ? 4 : 0));
    } else if ((header[DdsFormatFlags] & hasFourCc) == 0 &&
               (header[DdsRedMask] == 0xff || header[DdsRedMask] == 0xff0000 ||
                (header[DdsBits] == 8 && header[DdsAlphaMask] == 0xff))) {
        channels = int(header[DdsBits] / 8);
        blueFirst = header[DdsRedMask] != 0xff && channels >= 3;
    }
    if (channels == 0) throw Error("is compressed or deeper than 8 bits; export it as uncompressed RGBA8");
    input.require(requireCube(header[DdsWidth], header[DdsHeight], header[DdsDepth], channels));
    Volume volume = allocateVolume(int(header[DdsWidth]), channels);
    input.read(volume.voxels);
    for (std::size_t i = 0; blueFirst && i < volume.voxels.size(); i += channels)
        std::swap(volume.voxels[i], volume.voxels[i + 2]);
    const bool opaque = extended ? header[DdsAlphaMode] == opaqueAlpha : header[DdsAlphaMask] == 0;
    return channels == 4 && opaque ? withChannels(volume, 3) : volume;
}

namespace {

/// Direct3D has no format with three channels, and no sRGB format with one or two.
int ddsChannelsFor(int channels) {
    return channels == 3 ? 4 : channels;
}

std::string ddsHeaderFor(int size, int givenChannels, Encoding encoding) {
    const int channels = ddsChannelsFor(givenChannels);
    std::array<std::uint32_t, DdsWords> header{ddsMagic, 124};
    header[DdsFlags] = 0x82100f;  // Caps, height, width, pitch, pixel format, mipmap count and depth are set.
    header[DdsHeight] = header[DdsWidth] = header[DdsDepth] = size;
    header[DdsPitch] = size * channels;
    header[DdsMipmaps] = std::bit_width(unsigned(size));
    header[DdsFormatSize] = 32;
    header[DdsFormatFlags] = hasFourCc;
    header[DdsFourCc] = dx10FourCc;
    header[DdsCaps] = 0x401008;  // A complex texture with mipmaps.
    header[DdsCaps2] = isVolume;
    header[DdsDxgiFormat] =
        channels == 1 ? DxgiR : (channels == 2 ? DxgiRg : (encoding == Encoding::Srgb ? DxgiRgbaSrgb : DxgiRgba));
    header[DdsDimension] = 4;  // Texture3D.
    header[DdsArraySize] = 1;
    header[DdsAlphaMode] = givenChannels == 3 ? opaqueAlpha : 0;
    std::string bytes;
    for (const std::uint32_t word : header) appendU32(bytes, word);
    return bytes;
}

}  // namespace

bool isOwnDds(std::string_view start) {
    constexpr std::size_t sizeAt = 4 * DdsWidth;
    if (start.size() < sizeAt + 2) return false;
    const int size = std::uint8_t(start[sizeAt]) | std::uint8_t(start[sizeAt + 1]) << 8;
    for (int channels = 1; channels <= 4; ++channels)
        for (const Encoding encoding : {Encoding::Linear, Encoding::Srgb})
            if (start.starts_with(ddsHeaderFor(size, channels, encoding))) return true;
    return false;
}

void writeDds(Output& output, const Volume& volume, Encoding encoding) {
    const int channels = ddsChannelsFor(volume.channels);
    output.write(ddsHeaderFor(volume.size, volume.channels, encoding));
    output.write(convertedChannels(volume.voxels, volume.channels, channels));
    for (const Volume& level : mipmapsBelow(volume, encoding)) output.write(withChannels(level, channels).voxels);
}

}  // namespace solidtex
