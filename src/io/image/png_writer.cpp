// Writes PNG by its specification (W3C, third edition). libpng can pack only with zlib, which takes several times as
// long as libdeflate.

#include <libdeflate.h>

#include "core/large_allocator.h"
#include "core/parallel.h"
#include "io/file/deflate.h"
#include "io/image/image_file.h"

namespace solidtex {
namespace {

std::string bigEndian(std::size_t value) {
    return {char(value >> 24), char(value >> 16), char(value >> 8), char(value)};
}

void appendChunk(std::string& file, std::string_view type, std::string_view data) {
    file += bigEndian(data.size());
    const std::size_t start = file.size();
    file.append(type).append(data);
    file += bigEndian(libdeflate_crc32(0, &file[start], file.size() - start));
}

/// Each byte less the mean of those to its left and above it, which PNG calls the Average filter.
std::string packedRows(std::span<const std::uint8_t> bytes, int height, std::size_t bytesPerPixel) {
    constexpr std::uint8_t averageFilter = 3;
    const std::size_t pitch = bytes.size() / height;
    const std::vector<std::uint8_t> black(pitch);
    std::vector<std::uint8_t, LargeAllocator<std::uint8_t>> filtered((pitch + 1) * height);
    parallelVectorFor(height, [&](int y) {
        const std::uint8_t* row = &bytes[y * pitch];
        const std::uint8_t* above = y > 0 ? row - pitch : black.data();
        const std::size_t left = bytesPerPixel;
        std::uint8_t* out = &filtered[y * (pitch + 1)];
        *out++ = averageFilter;
        for (std::size_t i = 0; i < left; ++i) out[i] = std::uint8_t(row[i] - above[i] / 2);
        for (std::size_t i = left, end = pitch; i < end; ++i)
            out[i] = std::uint8_t(row[i] - (row[i - left] + above[i]) / 2);
    });
    return deflated(filtered);
}

/// Samples of 8 bits are marked as sRGB. Those of 16 are data, and are not marked: Godot would brighten a file that
/// says that it is linear.
std::string pngOf(int width, int height, int channels, int bits, std::span<const std::uint8_t> bytes) {
    constexpr std::array<char, 4> colourTypes{0, 4, 2, 6};
    const std::string packed = packedRows(bytes, height, std::size_t(channels) * bits / 8);
    std::string file = "\x89PNG\r\n\x1a\n";
    file.reserve(packed.size() + 256);
    appendChunk(file, "IHDR",
                bigEndian(width) + bigEndian(height) + std::string{char(bits), colourTypes.at(channels - 1), 0, 0, 0});
    if (bits == 8) appendChunk(file, "sRGB", std::string(1, '\0'));
    // Some readers refuse a chunk of more than eight million bytes.
    constexpr std::size_t longestChunk = 1 << 22;
    for (std::size_t start = 0; start < packed.size(); start += longestChunk)
        appendChunk(file, "IDAT", std::string_view(packed).substr(start, longestChunk));
    appendChunk(file, "IEND", "");
    return file;
}

}  // namespace

std::string encodePng(const Image& image) {
    if (image.empty()) throw Error("an empty picture cannot be saved");
    return pngOf(image.width, image.height, image.channels, 8, image.pixels);
}

std::string encodeDeepPng(int width, int height, std::span<const std::uint16_t> values) {
    std::vector<std::uint8_t> bytes(2 * values.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
        bytes[2 * i] = std::uint8_t(values[i] >> 8);
        bytes[2 * i + 1] = std::uint8_t(values[i]);
    }
    return pngOf(width, height, int(values.size() / width / height), 16, bytes);
}

std::string animatedPng(std::span<const std::string> pngs, int framesInSecond) {
    constexpr std::size_t signature = 8;
    constexpr std::size_t framing = 12;
    std::string file = pngs[0].substr(0, pngs[0].find("IDAT", signature + framing + 13) - 4);
    const std::string sides = file.substr(signature + 8, 8);
    appendChunk(file, "acTL", bigEndian(pngs.size()) + bigEndian(0));
    std::size_t sequence = 0;
    for (const std::string& png : pngs) {
        // Each frame fills the whole picture, and replaces the one before.
        appendChunk(file, "fcTL",
                    bigEndian(sequence++) + sides + std::string(8, '\0') +
                        bigEndian(1 << 16 | std::size_t(framesInSecond)) + std::string(2, '\0'));
        for (std::size_t at = signature, size = 0; at < png.size(); at += framing + size) {
            size = 0;
            for (const unsigned char byte : png.substr(at, 4)) size = size << 8 | byte;
            if (png.compare(at + 4, 4, "IDAT") != 0) continue;
            if (&png == pngs.data())
                file.append(png, at, framing + size);
            else
                appendChunk(file, "fdAT", bigEndian(sequence++) + png.substr(at + 8, size));
        }
    }
    appendChunk(file, "IEND", "");
    return file;
}

std::vector<std::string> encodePngs(const std::vector<const Image*>& images) {
    std::vector<std::string> pngs(images.size());
    parallelFor(int(images.size()), [&](int i) {
        if (!images[i]->empty()) pngs[i] = encodePng(*images[i]);
    });
    return pngs;
}

}  // namespace solidtex
