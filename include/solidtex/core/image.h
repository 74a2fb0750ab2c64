#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace solidtex {

/// A box of pixels, measured from the top left corner of its image.
struct Rect {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;

    bool operator==(const Rect&) const = default;
};

/// Eight-bit pixels in rows from the top. One to four interleaved channels: grey, grey and alpha, RGB or RGBA.
struct Image {
    int width = 0;
    int height = 0;
    int channels = 0;
    std::vector<std::uint8_t> pixels;

    Image() = default;
    Image(int columns, int rows, int channelCount)
        : width(columns), height(rows), channels(channelCount), pixels(pixelCount() * std::size_t(channelCount)) {}

    std::size_t pixelCount() const { return std::size_t(width) * std::size_t(height); }
    bool empty() const { return pixels.empty(); }
    bool hasAlpha() const { return channels == 2 || channels == 4; }

    std::uint8_t* at(int x, int y) { return pixels.data() + offset(x, y); }
    const std::uint8_t* at(int x, int y) const { return pixels.data() + offset(x, y); }

    bool operator==(const Image&) const = default;

private:
    std::ptrdiff_t offset(int x, int y) const { return (std::ptrdiff_t(y) * width + x) * channels; }
};

}  // namespace solidtex
