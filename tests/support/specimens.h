#pragma once

#include <solidtex/core/image.h>
#include <solidtex/core/volume.h>

#include "core/float_image.h"
#include "geometry/mesh.h"

/// Inputs whose right results can be worked out.
namespace solidtex::test {

/// Round stones of different brightness in dark mortar, `spacing` pixels apart.
Image pebbles(int width, int height, int spacing = 14, std::uint32_t seed = 1);

/// Level bands, with some grain.
Image layers(int side);

/// Stripes with some grain, `spacing` pixels apart, that run in a direction.
Image stripes(int side, double spacing, Vec2 along);

/// Rings round a point, `spacing` pixels apart.
Image rings(int side, double spacing, Vec2 pith);

/// Bricks of 32 x 12 pixels with joints of 3, in pale mortar. Each has one red of its own.
Image wall(int width, int height);

/// A few thin, white, wavy lines that cross a dark, grainy ground.
Image veined(int side);

/// Polygons of different reds, `spacing` pixels apart, in pale mortar.
Image rubble(int side, int spacing);

/// Squares of different reds in straight rows, `pitch` pixels apart, with pale joints of 3.
Image squareTiles(int side, int pitch);

/// Red stones of unequal length in pale mortar, in courses that are 18, 32 and 24 pixels high in turn.
Image coursedStones(int side);

/// Boards with a grain, 24 pixels wide, with dark gaps between them and a butt joint in each row.
Image boards(int side);

/// Discs of dull red, green and blue, of two sizes, on white.
Image confetti(int side);

Image noise(int width, int height, int channels, std::uint32_t seed);
/// The normal map of a relief. `green` is 1 for up and -1 for down.
Image normalsOf(const FloatImage& relief, double green);

Image transposed(const Image& image);

Volume noiseVolume(int size, int channels, std::uint32_t seed);

/// Red rises with x, green with y and blue with z, each from 0 to 255.
Volume rampVolume(int size);

Mesh torus(int around, int along);

struct NamedBox {
    std::string name;
    Vec3 least;
    Vec3 greatest;
};

/// Each is a part of 12 triangles, with a slot named NAME-slot and UVs that cover the same places as the others' do.
Mesh boxes(const std::vector<NamedBox>& list);

/// The mean absolute difference between two lists of bytes of one length.
double meanDifference(const std::vector<std::uint8_t>& a, const std::vector<std::uint8_t>& b);

/// Pearson's, between one channel of each of two lists of interleaved values.
double correlation(const std::vector<std::uint8_t>& a, int strideA, const std::vector<std::uint8_t>& b, int strideB);

double enclosedVolume(const Mesh& mesh);

}  // namespace solidtex::test
