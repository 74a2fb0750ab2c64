#include <memory>

#include <libheif/heif.h>

#include <solidtex/core/error.h>

#include "core/text.h"
#include "io/image/image_decoders.h"
#include "io/image/image_metadata.h"

namespace solidtex {
namespace {

void requireDecoded(const heif_error& outcome) {
    if (outcome.code == heif_error_Memory_allocation_error)
        throw Error("the picture is too large; reduce or crop it first");
    if (outcome.code == heif_error_Unsupported_feature)
        throw Error("libheif here has no decoder for this picture; install its plugins, or save the picture as PNG");
    if (outcome.code != heif_error_Ok)
        throw Error("the picture is truncated or damaged, or too new for libheif here (" + singleLine(outcome.message) +
                    "); save it as JPEG");
}

ColourDescription heifColourOf(const heif_image_handle* handle) {
    ColourDescription description{std::string(heif_image_handle_get_raw_color_profile_size(handle), '\0')};
    if (!description.iccProfile.empty()) {
        requireDecoded(heif_image_handle_get_raw_color_profile(handle, description.iccProfile.data()));
        return description;
    }
    heif_color_profile_nclx* codePoints = nullptr;
    if (heif_image_handle_get_nclx_color_profile(handle, &codePoints).code != heif_error_Ok) return description;
    const std::unique_ptr<heif_color_profile_nclx, decltype(&heif_nclx_color_profile_free)> owner(
        codePoints, heif_nclx_color_profile_free);
    return describedByCodePoints(codePoints->color_primaries, codePoints->transfer_characteristics);
}

}  // namespace

RawImage decodeHeif(std::string_view bytes) {
    std::string simplified;
    std::unique_ptr<heif_context, decltype(&heif_context_free)> context(nullptr, heif_context_free);
    const auto open = [&](std::string_view file) {
        context.reset(heif_context_alloc());
        return heif_context_read_from_memory_without_copy(context.get(), file.data(), file.size(), nullptr);
    };
    if (open(bytes).code != heif_error_Ok) requireDecoded(open(simplified = withoutSharedLinks(std::string(bytes))));
    heif_image_handle* handle = nullptr;
    requireDecoded(heif_context_get_primary_image_handle(context.get(), &handle));
    const std::unique_ptr<heif_image_handle, decltype(&heif_image_handle_release)> handleOwner(
        handle, heif_image_handle_release);
    requireImageSize(heif_image_handle_get_width(handle), heif_image_handle_get_height(handle), 8);

    // The library turns the picture upright. A deep one comes in big-endian pairs of bytes.
    const bool alpha = heif_image_handle_has_alpha_channel(handle) != 0;
    const bool deep = heif_image_handle_get_luma_bits_per_pixel(handle) > 8;
    const heif_chroma layout = deep ? (alpha ? heif_chroma_interleaved_RRGGBBAA_BE : heif_chroma_interleaved_RRGGBB_BE)
                                    : (alpha ? heif_chroma_interleaved_RGBA : heif_chroma_interleaved_RGB);
    heif_image* picture = nullptr;
    requireDecoded(heif_decode_image(handle, &picture, heif_colorspace_RGB, layout, nullptr));
    const std::unique_ptr<heif_image, decltype(&heif_image_release)> pictureOwner(picture, heif_image_release);

    RawImage image{.colour = heifColourOf(handle),
                   .premultiplied = heif_image_handle_is_premultiplied_alpha(handle) != 0};
    int pitch = 0;
    const std::uint8_t* rows = heif_image_get_plane_readonly(picture, heif_channel_interleaved, &pitch);
    const auto copy = [&]<class Sample>(Sample white, auto sampleAt) {
        Sample* out = image
                          .allocate<Sample>(heif_image_get_width(picture, heif_channel_interleaved),
                                            heif_image_get_height(picture, heif_channel_interleaved), alpha ? 4 : 3)
                          .data();
        const unsigned greatest = (1U << heif_image_get_bits_per_pixel_range(picture, heif_channel_interleaved)) - 1;
        for (std::ptrdiff_t y = 0; y < image.height; ++y)
            for (int i = 0; i < image.width * image.channels; ++i)
                *out++ = Sample(unsigned(sampleAt(rows + y * pitch, i)) * white / greatest);
    };
    if (deep)
        copy(std::uint16_t(65535), [](const std::uint8_t* row, int i) { return row[2 * i] * 256 + row[2 * i + 1]; });
    else
        copy(std::uint8_t(255), [](const std::uint8_t* row, int i) { return row[i]; });
    return image;
}

}  // namespace solidtex
