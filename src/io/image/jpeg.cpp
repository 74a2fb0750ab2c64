#include <memory>

#include <turbojpeg.h>

#include <solidtex/core/error.h>

#include "core/channels.h"
#include "io/image/image_decoders.h"
#include "io/image/image_metadata.h"

namespace solidtex {
RawImage decodeJpeg(std::string_view bytes) {
    bytes = withoutSamsungTrailer(bytes);
    const ImageMetadata metadata = jpegMetadata(bytes);
    if (metadata.width > 0) requirePlausibleSize(metadata.width, metadata.height, bytes.size());
    // Without an end marker, the decoder can tell whether pixels are missing, but not whether a sharper pass is.
    if (!metadata.complete && (metadata.progressive || metadata.width == 0)) throwTruncatedImage();
    const std::string ended = metadata.complete ? std::string() : std::string(bytes) + "\xff\xd9";
    if (!metadata.complete) bytes = ended;

    const std::unique_ptr<void, decltype(&tjDestroy)> decoder(tjInitDecompress(), tjDestroy);
    if (!decoder) throw std::bad_alloc();
    const auto require = [&](int status) {
        // Many cameras leave stray bytes between the parts of a sound file.
        const std::string cause = status == 0 ? "" : tjGetErrorStr2(decoder.get());
        const bool lossless =
            cause.find("extraneous") != std::string::npos ||
            (cause.find("Corrupt") == std::string::npos && cause.find("Premature") == std::string::npos);
        if (status == 0 || (tjGetErrorCode(decoder.get()) == TJERR_WARNING && lossless)) return;
        if (!metadata.complete) throwTruncatedImage();
        throw Error("the picture is damaged, or a rare kind of JPEG (" + cause + "); save it again");
    };
    const auto* data = reinterpret_cast<const unsigned char*>(bytes.data());
    const auto size = static_cast<unsigned long>(bytes.size());
    int width = 0;
    int height = 0;
    int sampling = 0;
    int space = -1;
    // This also fails for a subsampling that has no name, which can be decoded all the same.
    if (const int status = tjDecompressHeader3(decoder.get(), data, size, &width, &height, &sampling, &space);
        space < 0)
        require(status);

    RawImage image{.colour = metadata.colour,
                   .inks = space == TJCS_CMYK || space == TJCS_YCCK,
                   .orientation = metadata.orientation};
    const int format = image.inks ? TJPF_CMYK : (space == TJCS_GRAY ? TJPF_GRAY : TJPF_RGB);
    std::vector<std::uint8_t>& samples = image.allocate<std::uint8_t>(width, height, tjPixelSize[format]);
    require(tjDecompress2(decoder.get(), data, size, samples.data(), width, 0, height, format, TJFLAG_LIMITSCANS));
    // JPEGs keep their inks inverted, as Photoshop first wrote them.
    if (image.inks)
        for (std::uint8_t& ink : samples) ink = 255 - ink;
    return image;
}

std::string encodeJpeg(const Image& image) {
    constexpr int quality = 92;
    const Image rgb = withChannels(image, 3);
    const std::unique_ptr<void, decltype(&tjDestroy)> encoder(tjInitCompress(), tjDestroy);
    if (!encoder) throw std::bad_alloc();
    unsigned long size = tjBufSize(rgb.width, rgb.height, TJSAMP_444);
    std::string bytes(size, '\0');
    auto* start = reinterpret_cast<unsigned char*>(bytes.data());
    if (tjCompress2(encoder.get(), rgb.pixels.data(), rgb.width, 0, rgb.height, TJPF_RGB, &start, &size, TJSAMP_444,
                    quality, TJFLAG_NOREALLOC) != 0)
        throw Error(std::string("the JPEG could not be made (") + tjGetErrorStr2(encoder.get()) + "); save a PNG");
    bytes.resize(size);
    return bytes;
}

}  // namespace solidtex
