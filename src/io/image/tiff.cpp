#include <algorithm>
#include <cstring>
#include <limits>
#include <memory>

#include <half.h>
#include <tiffio.h>

#include <solidtex/core/error.h>

#include "io/file/file_limits.h"
#include "io/image/image_decoders.h"
#include "io/project/stored.h"

namespace solidtex {
namespace {

/// A TIFF in memory, for which libtiff prints nothing.
class TiffFile {
public:
    explicit TiffFile(std::string_view bytes) : bytes_(bytes) {
        const std::unique_ptr<TIFFOpenOptions, decltype(&TIFFOpenOptionsFree)> options(TIFFOpenOptionsAlloc(),
                                                                                       TIFFOpenOptionsFree);
        const TIFFErrorHandlerExtR silence = [](TIFF*, void*, const char*, const char*, va_list) { return 1; };
        TIFFOpenOptionsSetErrorHandlerExtR(options.get(), silence, nullptr);
        TIFFOpenOptionsSetWarningHandlerExtR(options.get(), silence, nullptr);
        TIFFOpenOptionsSetMaxSingleMemAlloc(options.get(), tmsize_t(limits::imageBytes));
        tiff_.reset(TIFFClientOpenExt(
            "", "rm", this, read, [](thandle_t, void*, tmsize_t) { return tmsize_t(0); }, seek,
            [](thandle_t) { return 0; }, [](thandle_t self) { return toff_t(of(self).bytes_.size()); }, nullptr,
            nullptr, options.get()));
        if (!tiff_) throwTruncatedImage();
        if (const std::uint8_t* version = nullptr; TIFFGetField(get(), TIFFTAG_DNGVERSION, &version) != 0)
            throwCameraRaw();
        if (!isPage()) passThumbnail();
    }

    TIFF* get() const { return tiff_.get(); }

    template <class Value>
    Value field(std::uint32_t tag, Value fallback = {}) const {
        TIFFGetField(get(), tag, &fallback);
        return fallback;
    }

    std::array<std::int64_t, 2> pageSize() const {
        return {field<std::uint32_t>(TIFFTAG_IMAGEWIDTH), field<std::uint32_t>(TIFFTAG_IMAGELENGTH)};
    }

    /// Passes over thumbnails and masks.
    bool nextPage() const {
        while (TIFFReadDirectory(get()) != 0)
            if (isPage()) return true;
        return false;
    }

private:
    bool isPage() const {
        return (field<std::uint32_t>(TIFFTAG_SUBFILETYPE) & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)) == 0;
    }

    /// The picture itself is a later page, or hangs below the thumbnail. Without any, the thumbnail must do.
    void passThumbnail() const {
        std::uint16_t count = 0;
        const std::uint64_t* offsets = nullptr;
        TIFFGetField(get(), TIFFTAG_SUBIFD, &count, &offsets);
        const std::vector<std::uint64_t> below(offsets, offsets + count);
        if (nextPage()) return;
        for (const std::uint64_t offset : below)
            if (TIFFSetSubDirectory(get(), offset) != 0 && isPage()) return;
        if (TIFFSetDirectory(get(), 0) == 0) throwTruncatedImage();
    }

    static TiffFile& of(thandle_t self) { return *static_cast<TiffFile*>(self); }

    static tmsize_t read(thandle_t self, void* target, tmsize_t count) {
        TiffFile& file = of(self);
        const std::size_t copied = file.position_ < file.bytes_.size()
                                       ? file.bytes_.copy(static_cast<char*>(target), count, file.position_)
                                       : 0;
        file.position_ += copied;
        return tmsize_t(copied);
    }

    static toff_t seek(thandle_t self, toff_t offset, int from) {
        TiffFile& file = of(self);
        return file.position_ =
                   offset + (from == SEEK_SET ? 0 : (from == SEEK_CUR ? file.position_ : file.bytes_.size()));
    }

    std::string_view bytes_;
    toff_t position_ = 0;
    std::unique_ptr<TIFF, decltype(&TIFFClose)> tiff_{nullptr, TIFFClose};
};

/// Reads strips or tiles of whole samples, whose channels may be interleaved or in planes. Further channels are
/// dropped.
template <class Stored, class Sample>
void readTiffSamples(const TiffFile& file, RawImage& image, int channels) {
    const auto [width, height] = file.pageSize();
    std::vector<Sample>& samples = image.allocate<Sample>(width, height, channels);
    const bool tiled = TIFFIsTiled(file.get()) != 0;
    const bool planes = file.field<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
    const int stored = planes ? 1 : file.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL, 1);
    const std::int64_t blockWidth = tiled ? file.field<std::uint32_t>(TIFFTAG_TILEWIDTH) : width;
    const std::int64_t blockHeight =
        tiled ? file.field<std::uint32_t>(TIFFTAG_TILELENGTH)
              : std::min<std::int64_t>(height, file.field(TIFFTAG_ROWSPERSTRIP, std::uint32_t(height)));
    requireImageSize(blockWidth, blockHeight, stored * int(sizeof(Stored)));
    std::vector<Stored> block(std::size_t(blockWidth * blockHeight * stored));
    const auto converted = [](Stored value) {
        if constexpr (std::is_integral_v<Stored> && !std::is_same_v<Stored, Sample>)
            return Sample(double(value) / std::numeric_limits<Stored>::max());
        else
            return Sample(
                std::clamp<double>(value, std::numeric_limits<Sample>::lowest(), std::numeric_limits<Sample>::max()));
    };
    const auto planeCount = std::uint16_t(planes ? channels : 1);
    for (std::uint16_t plane = 0; plane < planeCount; ++plane)
        for (std::int64_t top = 0; top < height; top += blockHeight)
            for (std::int64_t left = 0; left < width; left += blockWidth) {
                const std::int64_t rows = std::min(blockHeight, height - top);
                const auto bytes = tmsize_t(rows * blockWidth * stored * std::int64_t(sizeof(Stored)));
                const tmsize_t got =
                    tiled ? TIFFReadEncodedTile(
                                file.get(),
                                TIFFComputeTile(file.get(), std::uint32_t(left), std::uint32_t(top), 0, plane),
                                block.data(), tmsize_t(block.size() * sizeof(Stored)))
                          : TIFFReadEncodedStrip(file.get(), TIFFComputeStrip(file.get(), std::uint32_t(top), plane),
                                                 block.data(), bytes);
                if (got < bytes) throwTruncatedImage();
                for (std::int64_t y = 0; y < rows; ++y)
                    for (std::int64_t x = 0; x < std::min(blockWidth, width - left); ++x)
                        for (int c = 0; c < std::min(stored, channels); ++c)
                            samples[((top + y) * width + left + x) * channels + plane + c] =
                                converted(block[(y * blockWidth + x) * stored + c]);
            }
}

/// False for a kind of sample that is not a whole number of bytes.
bool readPlainTiff(const TiffFile& file, RawImage& image, int channels) {
    const int bits = file.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE, 1);
    const int format = file.field<std::uint16_t>(TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_UINT);
    struct Kind {
        int format;
        int bits;
        void (*read)(const TiffFile&, RawImage&, int);
    };
    static constexpr std::array<Kind, 9> kinds{{{SAMPLEFORMAT_UINT, 8, readTiffSamples<std::uint8_t, std::uint8_t>},
                                                {SAMPLEFORMAT_UINT, 16, readTiffSamples<std::uint16_t, std::uint16_t>},
                                                {SAMPLEFORMAT_UINT, 32, readTiffSamples<std::uint32_t, float>},
                                                {SAMPLEFORMAT_INT, 8, readTiffSamples<std::int8_t, float>},
                                                {SAMPLEFORMAT_INT, 16, readTiffSamples<std::int16_t, float>},
                                                {SAMPLEFORMAT_INT, 32, readTiffSamples<std::int32_t, float>},
                                                {SAMPLEFORMAT_IEEEFP, 16, readTiffSamples<Imath::half, float>},
                                                {SAMPLEFORMAT_IEEEFP, 32, readTiffSamples<float, float>},
                                                {SAMPLEFORMAT_IEEEFP, 64, readTiffSamples<double, float>}}};
    const auto kind =
        std::ranges::find_if(kinds, [&](const Kind& other) { return other.format == format && other.bits == bits; });
    if (kind == kinds.end()) return false;
    kind->read(file, image, channels);
    if (format == SAMPLEFORMAT_IEEEFP) image.colour.gamma = 1;
    return true;
}

/// Palettes, bitmaps, JPEG and the like, which libtiff turns into colours itself.
void readTiffAsColours(const TiffFile& file, RawImage& image, int channels) {
    const auto [width, height] = file.pageSize();
    requireImageSize(width, height, 8);
    std::vector<std::uint32_t> pixels(std::size_t(width * height));
    if (TIFFReadRGBAImageOriented(file.get(), std::uint32_t(width), std::uint32_t(height), pixels.data(),
                                  image.orientation, 1) == 0)
        throw Error("the picture is truncated, or a rare kind of TIFF; save it again as a PNG");
    std::uint8_t* out = image.allocate<std::uint8_t>(width, height, channels).data();
    for (const std::uint32_t pixel : pixels)
        for (int c = 0; c < channels; ++c) *out++ = std::uint8_t(pixel >> 8 * (channels == 2 && c == 1 ? 3 : c));
    image.premultiplied = true;
}

RawImage readTiffPage(const TiffFile& file, std::size_t fileBytes) {
    requirePlausibleSize(file.pageSize()[0], file.pageSize()[1], fileBytes);
    const int photometric = file.field<std::uint16_t>(TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
    constexpr int linearRaw = 34892;
    if (photometric == PHOTOMETRIC_CFA || photometric == linearRaw) throwCameraRaw();
    const int stored = file.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL, 1);
    const bool grey = photometric == PHOTOMETRIC_MINISBLACK || photometric == PHOTOMETRIC_MINISWHITE;
    RawImage image{.inks = photometric == PHOTOMETRIC_SEPARATED && stored >= 4,
                   .orientation = std::clamp<int>(file.field<std::uint16_t>(TIFFTAG_ORIENTATION, 1), 1, 8)};
    std::uint16_t extraCount = 0;
    const std::uint16_t* extras = nullptr;
    TIFFGetField(file.get(), TIFFTAG_EXTRASAMPLES, &extraCount, &extras);
    image.premultiplied = extraCount > 0 && extras[0] == EXTRASAMPLE_ASSOCALPHA;
    image.alphaIsData = extraCount == 0 || extras[0] == EXTRASAMPLE_UNSPECIFIED;
    std::uint32_t profileBytes = 0;
    if (const char* profile = nullptr; TIFFGetField(file.get(), TIFFTAG_ICCPROFILE, &profileBytes, &profile) != 0)
        image.colour.iccProfile.assign(profile, profileBytes);

    const int channels = image.inks ? 4 : (grey ? 1 + int(stored > 1) : 3 + int(stored > 3));
    const bool plain =
        photometric == PHOTOMETRIC_MINISBLACK || image.inks || (photometric == PHOTOMETRIC_RGB && stored >= 3);
    if (plain && readPlainTiff(file, image, channels)) return image;
    image.inks = false;
    readTiffAsColours(file, image, channels);
    return image;
}

}  // namespace

void throwCameraRaw() {
    throw Error("is a camera raw file; develop it in a photo program, and export a TIFF or a JPEG");
}

std::vector<std::array<std::int64_t, 2>> tiffPageSizes(std::string_view bytes) {
    const TiffFile file(bytes);
    std::vector<std::array<std::int64_t, 2>> sizes{file.pageSize()};
    while (std::ssize(sizes) <= limits::tiffPages && file.nextPage()) sizes.push_back(file.pageSize());
    return sizes;
}

void decodeTiffPages(std::string_view bytes, const std::function<bool(RawImage)>& visit) {
    const TiffFile file(bytes);
    while (visit(readTiffPage(file, bytes.size())) && file.nextPage()) {
    }
}

}  // namespace solidtex
