#include "material/packed_photo.h"

#include "core/channels.h"
#include "core/mipmap.h"
#include "core/parallel.h"
#include "core/resample.h"
#include "material/finish.h"
#include "material/shader.h"
#include "synthesis/matching/texel_grid.h"

namespace solidtex {
namespace {

/// The change of a grey picture from one pixel to the next, from -1 to 1, to the right and downwards.
Vec2 gradientOf(const Image& grey, int x, int y) {
    const int left = std::max(0, x - 1);
    const int right = std::min(grey.width - 1, x + 1);
    const int up = std::max(0, y - 1);
    const int down = std::min(grey.height - 1, y + 1);
    return Vec2{double(*grey.at(right, y) - *grey.at(left, y)), double(*grey.at(x, down) - *grey.at(x, up))} *
           (1.0 / 510);
}

/// A normal map for the default bump strength. Its broad slopes are those that the voxels show. Its fine ones stand as
/// high in pixels as the broad ones do in voxels, since at their true height the photo's grain would be sandpaper.
Image normalsOfRelief(const Image& relief, Vec2 voxels, double strength) {
    const double height = strength * defaultBump * reliefInVoxels;
    constexpr double broadShare = 0.6;
    constexpr double fineShare = 0.5;
    const Image small = resized(relief, std::max(1, roundToInt(voxels.x)), std::max(1, roundToInt(voxels.y)));
    Image normals(small.width, small.height, 3);
    for (int y = 0; y < small.height; ++y)
        for (int x = 0; x < small.width; ++x) {
            const Vec2 gradient = gradientOf(small, x, y);
            normals.at(x, y)[0] = roundToByte(128 + 254 * gradient.x);
            normals.at(x, y)[1] = roundToByte(128 + 254 * gradient.y);
        }
    normals = resized(normals, relief.width, relief.height);
    parallelFor(relief.height, [&](int y) {
        for (int x = 0; x < relief.width; ++x) {
            std::uint8_t* pixel = normals.at(x, y);
            const Vec2 slope =
                (Vec2{pixel[0] - 128.0, pixel[1] - 128.0} * (broadShare / 254) + gradientOf(relief, x, y) * fineShare) *
                height;
            const Vec3 normal = normalized(Vec3{-slope.x, slope.y, 1});
            for (int c = 0; c < 3; ++c) pixel[c] = roundToByte(127.5 + 127.5 * normal[c]);
        }
    });
    return normals;
}

/// Brightness is a poor guess at height, and at full strength would emboss every sharp edge of the photo.
constexpr double guessedRelief = 0.4;

void copyChannels(const Image& picture, int count, Image& target, int firstChannel) {
    const bool fits = picture.width == target.width && picture.height == target.height;
    const Image other = fits ? Image() : resized(picture, target.width, target.height);
    const Image& source = fits ? picture : other;
    parallelFor(source.height, [&](int y) {
        const std::uint8_t* in = source.at(0, y);
        std::uint8_t* out = target.at(0, y) + firstChannel;
        for (int x = source.width; x > 0; --x, in += source.channels, out += texelChannels) std::copy_n(in, count, out);
    });
}

}  // namespace

std::vector<Image*> PackedPhoto::pictures() {
    return light.empty() ? std::vector{&colour, &surface} : std::vector{&colour, &surface, &light};
}

PackedPhoto PackedPhoto::halved() const {
    return {nextMipmap(colour, Encoding::Srgb), nextMipmap(surface, Encoding::Linear),
            light.empty() ? Image() : nextMipmap(light, Encoding::Srgb)};
}

PackedPhoto packedPhoto(const DetailPhoto& photo) {
    constexpr int leastSide = 4;
    const Image blank(std::max(leastSide, photo.colour.width), std::max(leastSide, photo.colour.height), texelChannels);
    PackedPhoto packed{blank, blank, {}};
    copyChannels(photo.colour, colourChannels, packed.colour, 0);
    const auto copyMap = [&](const char* name, int channels, Image& target, int firstChannel, std::uint8_t absent) {
        if (const Image* map = mapOf(photo, name)) return copyChannels(*map, channels, target, firstChannel);
        for (std::size_t i = firstChannel; i < target.pixels.size() && absent != 0; i += texelChannels)
            target.pixels[i] = absent;
    };
    const Image* height = mapOf(photo, maps::height);
    const Image brightness = height ? Image() : withChannels(photo.colour, 1);
    const Image& relief = height ? *height : brightness;
    copyChannels(relief, 1, packed.colour, PackedChannels::height);
    if (const Image* normals = mapOf(photo, maps::normal))
        copyChannels(*normals, 2, packed.surface, PackedChannels::NormalX);
    else
        copyChannels(normalsOfRelief(relief, photo.voxels, height ? 1 : guessedRelief), 2, packed.surface,
                     PackedChannels::NormalX);
    copyMap(maps::roughness, 1, packed.surface, PackedChannels::Roughness, roundToByte(Appearance().roughness));
    copyMap(maps::metallic, 1, packed.surface, PackedChannels::Metallic, 0);
    if (photo.maps.contains(maps::occlusion) || photo.maps.contains(maps::emission)) {
        packed.light = blank;
        copyMap(maps::emission, colourChannels, packed.light, 0, 0);
        copyMap(maps::occlusion, 1, packed.light, PackedChannels::occlusion, 255);
    }
    return packed;
}

}  // namespace solidtex
