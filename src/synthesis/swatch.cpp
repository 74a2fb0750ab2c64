#include "swatch.h"

#include <algorithm>

#include "resample.h"

namespace solidtex {
namespace {

/// Applies an operation on images to each channel.
template <class Operation>
Swatch transformed(const Swatch& swatch, const Operation& operation) {
    std::vector<Image> channels;
    for (const Grid& layer : swatch.layers)
        for (int c = 0; c < texelChannels; ++c) {
            Image channel(swatch.width(), swatch.height(), 1);
            for (std::size_t i = 0; i < channel.pixels.size(); ++i) channel.pixels[i] = layer.texels[i][c];
            channels.push_back(operation(channel));
        }
    return packSwatch(channels, operation(swatch.opacity));
}

}  // namespace

Swatch packSwatch(const std::vector<Image>& channels, const Image& opacity) {
    Swatch swatch{{}, opacity};
    for (std::size_t c = 0; c < channels.size(); ++c) {
        if (c % texelChannels == 0)
            std::ranges::fill(swatch.layers.emplace_back(Int3{opacity.width, opacity.height, 1}).texels, Texel{});
        for (std::size_t i = 0; i < opacity.pixels.size(); ++i)
            swatch.layers.back().texels[i][c % texelChannels] = channels[c].pixels[i];
    }
    return swatch;
}

Swatch halved(const Swatch& swatch) {
    return transformed(swatch, [](const Image& channel) { return halved(channel); });
}

Swatch resized(const Swatch& swatch, int width, int height) {
    return transformed(swatch, [=](const Image& channel) { return resized(channel, width, height); });
}

}  // namespace solidtex
