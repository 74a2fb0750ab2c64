#include "io/image/image_metadata.h"

#include <cmath>
#include <cstdint>
#include <map>

#include "io/file/inflate.h"

namespace solidtex {
namespace {

using namespace std::string_view_literals;

/// Zero if the bytes end first.
std::uint32_t numberAt(std::string_view bytes, std::size_t at, std::size_t count, bool bigEndian = true) {
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < count && at + count <= bytes.size(); ++i)
        value = value << 8 | std::uint8_t(bytes[at + (bigEndian ? i : count - 1 - i)]);
    return value;
}

int exifOrientation(std::string_view tiff) {
    constexpr std::uint32_t orientationTag = 0x0112;
    constexpr std::size_t entryBytes = 12;
    const bool bigEndian = tiff.starts_with("MM");
    const std::size_t directory = numberAt(tiff, 4, 4, bigEndian);
    for (std::size_t i = 0; i < numberAt(tiff, directory, 2, bigEndian); ++i) {
        const std::size_t entry = directory + 2 + i * entryBytes;
        if (entry >= tiff.size()) break;
        if (numberAt(tiff, entry, 2, bigEndian) != orientationTag) continue;
        const std::uint32_t value = numberAt(tiff, entry + 8, 2, bigEndian);
        return value >= 1 && value <= 8 ? int(value) : 1;
    }
    return 1;
}

}  // namespace

ImageMetadata jpegMetadata(std::string_view bytes) {
    constexpr auto exif = "Exif\0\0"sv;
    constexpr auto icc = "ICC_PROFILE\0"sv;
    ImageMetadata metadata;
    std::map<std::uint32_t, std::string_view> profileParts;
    for (std::size_t at = bytes.find('\xff', 2); at < bytes.size() && !metadata.complete;
         at = bytes.find('\xff', at + 1)) {
        const std::uint32_t marker = numberAt(bytes, at + 1, 1);
        metadata.complete = marker == 0xd9;
        // Stuffing, padding and restarts have no length.
        if (marker < 0xc0 || marker == 0xff || (marker >= 0xd0 && marker <= 0xd9)) continue;
        const std::size_t length = numberAt(bytes, at + 2, 2);
        if (length < 2) break;
        const std::string_view segment = bytes.substr(at + 4, length - 2);
        if (marker >= 0xc0 && marker <= 0xc2) {
            metadata.progressive = marker == 0xc2;
            metadata.height = int(numberAt(segment, 1, 2));
            metadata.width = int(numberAt(segment, 3, 2));
        }
        if (marker == 0xe1 && segment.starts_with(exif))
            metadata.orientation = exifOrientation(segment.substr(exif.size()));
        if (marker == 0xe2 && segment.starts_with(icc) && segment.size() > icc.size() + 2)
            profileParts[numberAt(segment, icc.size(), 1)] = segment.substr(icc.size() + 2);
        at += length + 1;
    }
    for (const auto& [number, part] : profileParts) metadata.colour.iccProfile += part;
    return metadata;
}

std::string_view withoutSamsungTrailer(std::string_view jpeg) {
    // The file ends in a directory, its length and a tag. Each entry says how far before the directory its data starts.
    constexpr std::size_t footer = 8;
    constexpr std::size_t entryBytes = 12;
    if (!jpeg.ends_with("SEFT") || jpeg.size() < footer) return jpeg;
    const std::size_t length = numberAt(jpeg, jpeg.size() - footer, 4, false);
    if (length > jpeg.size() - footer) return jpeg;
    const std::size_t directory = jpeg.size() - footer - length;
    std::size_t furthest = 0;
    for (std::size_t entry = entryBytes; entry + entryBytes <= length; entry += entryBytes)
        furthest = std::max<std::size_t>(furthest, numberAt(jpeg, directory + entry + 4, 4, false));
    return jpeg.substr(directory).starts_with("SEFH") && furthest < directory ? jpeg.substr(0, directory - furthest)
                                                                              : jpeg;
}

std::string withoutSharedLinks(std::string heif) {
    // A box is its size, its type and its content. In a meta or an iref box, the content starts with four bytes of
    // version and flags, and goes on with further boxes.
    constexpr std::size_t head = 8;
    std::size_t end = heif.size();
    std::size_t idBytes = 2;
    for (std::size_t at = 0; at + head <= end && numberAt(heif, at, 4) >= head;) {
        const std::size_t size = numberAt(heif, at, 4);
        const std::string type = heif.substr(at + 4, 4);
        if (type == "meta" || type == "iref") {
            idBytes = numberAt(heif, at + head, 1) == 0 ? 2 : 4;
            end = std::min(end, at + size);
            at += head + 4;
            continue;
        }
        // A link names its picture, and then counts those that it serves. One of an unknown type is passed over.
        if ((type == "auxl" || type == "thmb" || type == "cdsc") && numberAt(heif, at + head + idBytes, 2) > 1)
            heif.replace(at + 4, 4, "free");
        at += size;
    }
    return heif;
}

ImageMetadata pngMetadata(std::string_view bytes) {
    constexpr std::size_t framing = 12;  // Length, type and checksum.
    constexpr std::size_t largestProfile = 1 << 22;
    ImageMetadata metadata;
    std::optional<ColourDescription> codePoints;
    bool srgb = false;
    for (std::size_t at = 8; at + framing <= bytes.size() && !metadata.complete;
         at += framing + numberAt(bytes, at, 4)) {
        const std::string_view type = bytes.substr(at + 4, 4);
        const std::string_view chunk = bytes.substr(at + 8, numberAt(bytes, at, 4));
        metadata.complete = type == "IEND";
        if (type == "IHDR") {
            metadata.width = int(numberAt(chunk, 0, 4));
            metadata.height = int(numberAt(chunk, 4, 4));
        }
        if (type == "cICP") codePoints = describedByCodePoints(int(numberAt(chunk, 0, 1)), int(numberAt(chunk, 1, 1)));
        srgb = srgb || type == "sRGB";
        // Many programs write a gamma of about 2.2, and mean sRGB.
        if (const double gamma = 1e5 / std::max(1U, numberAt(chunk, 0, 4));
            type == "gAMA" && gamma < 10 && gamma > 0.1 && std::abs(gamma - 2.2) > 0.1)
            metadata.colour.gamma = gamma;
        if (type == "eXIf") metadata.orientation = exifOrientation(chunk);
        if (const std::size_t name = chunk.find('\0'); type == "iCCP" && metadata.colour.iccProfile.empty() &&
                                                       name != std::string_view::npos && name + 2 < chunk.size()) {
            std::string& profile = metadata.colour.iccProfile;
            profile.resize(largestProfile);
            profile.resize(
                inflateInto(chunk.substr(name + 2), {reinterpret_cast<std::uint8_t*>(profile.data()), profile.size()}));
        }
    }
    if (srgb) metadata.colour.gamma.reset();
    if (codePoints) metadata.colour = *codePoints;
    return metadata;
}

ImageMetadata webPMetadata(std::string_view bytes) {
    ImageMetadata metadata;
    for (std::size_t at = 12; at + 8 <= bytes.size();
         at += 8 + (std::size_t(numberAt(bytes, at + 4, 4, false)) + 1) / 2 * 2) {
        const std::string_view chunk = bytes.substr(at + 8, numberAt(bytes, at + 4, 4, false));
        if (bytes.substr(at, 4) == "ICCP") metadata.colour.iccProfile = chunk;
        if (bytes.substr(at, 4) == "EXIF")
            metadata.orientation = exifOrientation(chunk.substr(chunk.starts_with("Exif\0\0"sv) ? 6 : 0));
    }
    return metadata;
}

}  // namespace solidtex
