// Reads a photo and its maps at any place and any reduction, from mipmaps, by cubic convolution:
//   Williams, "Pyramidal Parametrics", 1983.
//   Keys, "Cubic Convolution Interpolation for Digital Image Processing", 1981.

#pragma once

#include <array>
#include <vector>

#include "core/vec.h"
#include "material/finish.h"
#include "material/packed_photo.h"
#include "synthesis/exemplar/detail_photo.h"
#include "synthesis/matching/texel_grid.h"

namespace solidtex {

/// Levels from 0 to 255, before they are rounded.
struct PhotoSample : PackedChannels {
    std::array<float, texelChannels> colour{};  ///< The fourth is the height.
    std::array<float, texelChannels> surface{};
    std::array<float, texelChannels> light{};  ///< The emission, and then the occlusion.

    /// How the surface rises to the right and downwards, at a bump strength of 1.
    Vec2 slope() const {
        const float x = (128 - surface[NormalX]) * (1 / 127.0F);
        const float y = (surface[NormalY] - 128) * (1 / 127.0F);
        constexpr float leastZ = 0.15F;
        return Vec2{x, y} * (1 / (float(defaultBump) * std::sqrt(std::max(square(leastZ), 1 - x * x - y * y))));
    }
};

class PhotoSampler {
public:
    explicit PhotoSampler(const DetailPhoto& photo, Edges edges = Edges::Clamp);

    double pixelsPerVoxel() const { return pixelsPerVoxel_; }

    /// The place is in voxels, and `footprint` is the width, in the photo's pixels, that the sample stands for.
    /// Even in a photo that wraps, the place must be inside.
    PhotoSample at(Vec2 place, double footprint, bool withSurface) const;

private:
    struct Mipmap : PackedPhoto {
        Vec2 pixelsPerVoxel = {};
        int margin = 0;  ///< The pixels of a photo that tiles go on this far past its edges.
    };

    static void addSample(const Mipmap& mipmap, Vec2 place, float weight, bool withSurface, PhotoSample& sum);

    double pixelsPerVoxel_;
    std::vector<Mipmap> mipmaps_;
};

}  // namespace solidtex
