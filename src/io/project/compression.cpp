#include "io/project/compression.h"

#include <utility>

#include <zstd.h>

#include "core/memory_limit.h"
#include "core/parallel.h"
#include "io/file/file_limits.h"
#include "io/file/input.h"
#include "io/file/output.h"

namespace solidtex {
namespace {

std::size_t bandBytesOf(RowLayout layout) {
    constexpr std::size_t usual = 1 << 20;
    return std::max<std::size_t>(1, usual / layout.rowBytes) * layout.rowBytes;
}

/// The mean of the same channel to the left and above. Outside the band, both count as zero.
std::uint8_t predictionAt(const std::uint8_t* row, const std::uint8_t* above, std::size_t i, std::size_t channels) {
    return std::uint8_t(((i >= channels ? row[i - channels] : 0) + (above ? above[i] : 0) + 1) / 2);
}

/// One plane for each channel. The channels of a photo stray together, so each is taken from the one before.
std::vector<std::uint8_t> differencesOf(std::span<const std::uint8_t> band, RowLayout layout) {
    const auto channels = std::size_t(layout.channels);
    const std::size_t pixels = band.size() / channels;
    std::vector<std::uint8_t> planes(band.size());
    for (std::size_t start = 0, pixel = 0; start < band.size(); start += layout.rowBytes) {
        const std::uint8_t* row = &band[start];
        const std::uint8_t* above = start > 0 ? row - layout.rowBytes : nullptr;
        for (std::size_t i = 0; i < layout.rowBytes; ++pixel) {
            std::uint8_t before = 0;
            for (std::size_t c = 0; c < channels; ++c, ++i) {
                const auto stray = std::uint8_t(row[i] - predictionAt(row, above, i, channels));
                planes[c * pixels + pixel] = std::uint8_t(stray - std::exchange(before, stray));
            }
        }
    }
    return planes;
}

void addUpDifferences(std::span<const std::uint8_t> planes, RowLayout layout, std::span<std::uint8_t> band) {
    const auto channels = std::size_t(layout.channels);
    const std::size_t pixels = band.size() / channels;
    for (std::size_t start = 0, pixel = 0; start < band.size(); start += layout.rowBytes) {
        std::uint8_t* row = &band[start];
        const std::uint8_t* above = start > 0 ? row - layout.rowBytes : nullptr;
        for (std::size_t i = 0; i < layout.rowBytes; ++pixel) {
            std::uint8_t stray = 0;
            for (std::size_t c = 0; c < channels; ++c, ++i) {
                stray = std::uint8_t(stray + planes[c * pixels + pixel]);
                row[i] = std::uint8_t(stray + predictionAt(row, above, i, channels));
            }
        }
    }
}

}  // namespace

std::string compressed(std::span<const std::uint8_t> bytes, RowLayout layout) {
    const std::size_t bandBytes = bandBytesOf(layout);
    std::vector<std::string> frames((bytes.size() + bandBytes - 1) / bandBytes);
    parallelFor(int(frames.size()), [&](int i) {
        std::span band = bytes.subspan(i * bandBytes, std::min(bandBytes, bytes.size() - i * bandBytes));
        std::vector<std::uint8_t> differences;
        if (layout.channels > 0) band = differences = differencesOf(band, layout);
        frames[i].resize(ZSTD_compressBound(band.size()));
        const std::size_t size = ZSTD_compress(frames[i].data(), frames[i].size(), band.data(), band.size(), 1);
        if (ZSTD_isError(size) != 0) throw std::bad_alloc();
        frames[i].resize(size);
    });
    std::string packed;
    for (const std::size_t number : {bytes.size(), std::size_t(layout.channels), layout.rowBytes})
        appendU64(packed, number);
    for (const std::string& frame : frames) packed += frame;
    return packed;
}

std::vector<std::uint8_t> decompressed(std::string_view packed) {
    constexpr std::size_t headerBytes = 24;
    Input input = Input::ofBytes(std::string(packed.substr(0, headerBytes)));
    RecordReader header(input);
    const std::uint64_t size = header.number();
    const RowLayout layout{int(header.number(4)), header.number(4 * limits::pixels)};
    requireSound(layout.rowBytes > 0 && size % layout.rowBytes == 0 &&
                 layout.rowBytes % std::max(layout.channels, 1) == 0);
    const std::size_t bandBytes = bandBytesOf(layout);
    const auto sizeOfBand = [&](std::size_t i) { return std::min<std::size_t>(bandBytes, size - i * bandBytes); };
    std::vector<std::string_view> frames;
    for (packed.remove_prefix(headerBytes); frames.size() * bandBytes < size;
         packed.remove_prefix(frames.back().size())) {
        const std::size_t frameBytes = ZSTD_findFrameCompressedSize(packed.data(), packed.size());
        requireSound(ZSTD_isError(frameBytes) == 0 &&
                     ZSTD_getFrameContentSize(packed.data(), packed.size()) == sizeOfBand(frames.size()));
        frames.push_back(packed.substr(0, frameBytes));
    }
    requireMemory(size, "a part of this project");
    std::vector<std::uint8_t> bytes(size);
    parallelFor(int(frames.size()), [&](int i) {
        const std::span band = std::span(bytes).subspan(i * bandBytes, sizeOfBand(i));
        requireSound(ZSTD_decompress(band.data(), band.size(), frames[i].data(), frames[i].size()) == band.size());
        if (layout.channels > 0) addUpDifferences(std::vector(band.begin(), band.end()), layout, band);
    });
    return bytes;
}

}  // namespace solidtex
