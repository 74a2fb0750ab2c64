#include "swatch.h"

#include <algorithm>

#include "resample.h"

namespace solidtex {

Image channelImage(const Grid& picture, int channel) {
    Image image(picture.extent[0], picture.extent[1], 1);
    for (std::size_t i = 0; i < image.pixels.size(); ++i) image.pixels[i] = picture.texels[i][channel];
    return image;
}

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
    Swatch half{{}, channelImage(halved(packSwatch({swatch.opacity}, swatch.opacity).layers[0], Edges::Clamp), 0)};
    for (const Grid& layer : swatch.layers) half.layers.push_back(halved(layer, Edges::Clamp));
    return half;
}

Swatch resized(const Swatch& swatch, int width, int height) {
    std::vector<Image> channels;
    for (const Grid& layer : swatch.layers)
        for (int c = 0; c < texelChannels; ++c) channels.push_back(resized(channelImage(layer, c), width, height));
    return packSwatch(channels, resized(swatch.opacity, width, height));
}

}  // namespace solidtex
