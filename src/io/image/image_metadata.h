#pragma once

#include <string>
#include <string_view>

#include "io/image/raw_image.h"

namespace solidtex {

/// What a file says about its pixels, beside them.
struct ImageMetadata {
    ColourDescription colour;
    int orientation = 1;  ///< As in EXIF: 1 is upright, and 2 to 8 are the turns and mirrorings.
    int width = 0;
    int height = 0;
    bool progressive = false;  ///< A JPEG that gives all of its pixels several times, ever more sharply.
    bool complete = false;     ///< The file reaches its end marker.
};

ImageMetadata jpegMetadata(std::string_view bytes);
/// Samsung's phones append data of their own to a JPEG, and in panoramas leave out the end marker before it.
std::string_view withoutSamsungTrailer(std::string_view jpeg);
/// A HEIF without the links in which one picture serves several others, as the previews and masks of recent iPhones do.
/// libheif 1.15 refuses the whole file for those, though the photo needs none of them.
std::string withoutSharedLinks(std::string heif);
ImageMetadata pngMetadata(std::string_view bytes);
ImageMetadata webPMetadata(std::string_view bytes);

}  // namespace solidtex
