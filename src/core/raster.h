#pragma once

#include <cstddef>
#include <vector>

#include <solidtex/core/image.h>

namespace solidtex {

/// One channel of a picture as floats, for filtering and analysis.
struct Raster {
    int width = 0;
    int height = 0;
    std::vector<float> values;

    Raster() = default;
    Raster(int columns, int rows, float value = 0)
        : width(columns), height(rows), values(std::size_t(columns) * rows, value) {}

    float& at(int x, int y) { return values[std::size_t(y) * width + x]; }
    float at(int x, int y) const { return values[std::size_t(y) * width + x]; }
};

struct Moments {
    double mean = 0;
    double deviation = 0;
};

Raster channelOf(const Image& image, int channel);

/// The mean of the colour channels, from 0 to 255.
Raster brightnessOf(const Image& image);

/// Rounds and clamps into one channel of an image of the same size.
void storeChannel(const Raster& raster, Image& image, int channel);

/// A grey image in which the least value is black and the greatest white.
Image stretchedToImage(const Raster& raster);

Moments momentsOf(const Raster& raster);

/// Close to a Gaussian blur of deviation sqrt(radius (radius + 1)), in a time that does not depend on the radius.
Raster blurred(Raster raster, int radius);

}  // namespace solidtex
