#pragma once

#include <solidtex/core/image.h>

#include "io/file/input.h"
#include "io/file/output.h"
#include "io/image/developing.h"

namespace solidtex {

/// Whether a file starts as one of the picture formats does. TGA has no signature, so this is false for it.
bool hasImageSignature(std::string_view start);

/// Tells the format from the content. Of a TIFF, it reads the first page. Throws Error.
RawImage readRawImage(Input& input, Monitor& monitor);

/// The same, developed() without a word.
Image readImage(Input& input, ImageUse use);
Image loadImage(const Path& path, ImageUse use = ImageUse::Colour);

/// All of a picture's file. Throws Error if that is more than the limit.
std::string pictureBytesOf(Input& input);
bool hasTiffSignature(std::string_view start);

std::string encodePng(const Image& image);

/// Sixteen bits a channel, of linear data. There are one or three values for each pixel.
std::string encodeDeepPng(int width, int height, std::span<const std::uint16_t> values);

/// Joins pictures of one size that encodePng() has made into an endless loop.
std::string animatedPng(std::span<const std::string> pngs, int framesInSecond);

/// Side by side on all threads. An empty image gives no bytes.
std::vector<std::string> encodePngs(const std::vector<const Image*>& images);

/// Throws InvalidSettings unless saveImage() knows the path's extension.
void validateImagePath(const Path& path);

/// PNG or JPEG, by the extension.
std::string encodeImage(const Path& path, const Image& image);
void saveImage(const Path& path, const Image& image);

}  // namespace solidtex
