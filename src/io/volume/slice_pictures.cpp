#include "io/volume/slice_pictures.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "core/channels.h"
#include "core/numeric.h"
#include "core/text.h"
#include "io/file/system_paths.h"
#include "io/image/image_decoders.h"
#include "io/image/image_file.h"
#include "io/volume/vol_format.h"

namespace solidtex {
namespace {

constexpr const char* digits = "0123456789";

struct NumberPlace {
    std::size_t start;
    std::size_t length;
    std::size_t width;  ///< Shorter numbers are padded with zeros.
};

std::optional<NumberPlace> numberPlaceIn(const std::string& name) {
    for (std::size_t at = name.find('%'); at != std::string::npos; at = name.find('%', at + 1)) {
        const std::string_view rest = std::string_view(name).substr(at + 1);
        if (rest.starts_with('d')) return NumberPlace{at, 2, 1};
        if (rest.size() >= 3 && rest[0] == '0' && rest[1] >= '1' && rest[1] <= '9' && rest[2] == 'd')
            return NumberPlace{at, 4, std::size_t(rest[1] - '0')};
    }
    // One '#' alone is more likely part of a name, as in "stone #2.png".
    const std::size_t start = name.find("##");
    if (start == std::string::npos) return std::nullopt;
    const std::size_t length = std::min(name.find_first_not_of('#', start), name.size()) - start;
    return NumberPlace{start, length, length};
}

[[noreturn]] void throwNotACube(std::int64_t count, std::int64_t width, std::int64_t height) {
    throw Error("a solid is a cube, and this has " + std::to_string(count) + " slices of " +
                describeSize(int(width), int(height)) + "; resample it to as many slices as each is wide");
}

/// Stacks pictures into a cube.
class SliceStack {
public:
    explicit SliceStack(std::int64_t count) : count_(count) {}

    void add(RawImage picture, Monitor& monitor) {
        monitor.throwIfStopped();
        deep_ = !std::holds_alternative<std::vector<std::uint8_t>>(picture.samples);
        const Image slice = developed(std::move(picture), ImageUse::Data, {}, monitor);
        if (depth_ == 0 && (slice.width != count_ || slice.height != count_))
            throwNotACube(count_, slice.width, slice.height);
        if (depth_ == 0) volume_ = allocateVolume(slice.width, slice.channels);
        if (slice.width != volume_.size || slice.height != volume_.size)
            throw Error("a slice is " + describeSize(slice.width, slice.height) + "; every slice must be " +
                        describeSize(volume_.size, volume_.size));
        // An editor may have saved a slice without colour as grey.
        if (slice.channels > volume_.channels) volume_ = withChannels(std::move(volume_), slice.channels);
        std::ranges::copy(withChannels(slice, volume_.channels).pixels, volume_.at(0, 0, depth_++));
    }

    bool full() const { return depth_ == count_; }

    Volume finish(Monitor& monitor) {
        if (!full()) throwTruncatedImage();
        // Scanners save twelve bits in sixteen.
        constexpr int twelveBits = 16;
        if (deep_ && std::ranges::max(volume_.voxels) <= twelveBits)
            monitor.warn(
                "The slices use at most twelve of their sixteen bits, so the solid is nearly black; stretch their "
                "levels first.");
        return std::move(volume_);
    }

private:
    std::int64_t count_;
    int depth_ = 0;
    bool deep_ = false;
    Volume volume_;
};

/// The side of the cube that an atlas holds, or zero. Any cells after the last slice must be in the last row, and
/// plain.
int sizeOfAtlas(const Image& atlas) {
    for (int size = roundToInt(std::cbrt(double(atlas.pixelCount()))); size >= 1; --size) {
        const int columns = atlas.width / size;
        const std::int64_t spare = std::int64_t(columns) * (atlas.height / size) - size;
        if (atlas.width % size != 0 || atlas.height % size != 0 || spare < 0 || spare >= columns) continue;
        bool plain = true;
        for (int y = atlas.height - size; y < atlas.height; ++y)
            for (int x = atlas.width - int(spare) * size; x < atlas.width; ++x)
                plain = plain &&
                        std::equal(atlas.at(x, y), atlas.at(x + 1, y), atlas.at(atlas.width - 1, atlas.height - 1));
        if (plain) return size;
    }
    return 0;
}

/// The mean difference between voxels that are so many bytes apart.
double meanStepOf(const Volume& volume, std::size_t apart) {
    double sum = 0;
    double count = 1;
    for (std::size_t i = apart; i < volume.voxels.size(); i += volume.voxels.size() >> 18 | 1, ++count)
        sum += std::abs(volume.voxels[i] - volume.voxels[i - apart]);
    return sum / count;
}

template <class Copy>
void forEachAtlasRow(int size, int columns, const Copy& copy) {
    for (int z = 0; z < size; ++z)
        for (int y = 0; y < size; ++y) copy(y, z, z % columns * size, z / columns * size + y);
}

}  // namespace

AtlasLayout atlasLayout(int size) {
    int rows = int(std::sqrt(size));
    while (size % rows != 0) --rows;
    constexpr int widestTexture = 16384;
    if (size / rows * size <= widestTexture) return {size / rows, rows};
    const auto columns = int(std::ceil(std::sqrt(size)));
    return {columns, divideUp(size, columns)};
}

Image atlasOf(const Volume& volume) {
    const auto [columns, rows] = atlasLayout(volume.size);
    Image atlas(columns * volume.size, rows * volume.size, volume.channels);
    forEachAtlasRow(volume.size, columns, [&](int y, int z, int left, int row) {
        std::copy_n(volume.at(0, y, z), volume.size * volume.channels, atlas.at(left, row));
    });
    return atlas;
}

Volume volumeOfAtlas(const Image& atlas, Monitor& monitor) {
    const int size = sizeOfAtlas(atlas);
    if (const auto [shorter, longer] = std::minmax(atlas.width, atlas.height);
        size == 0 && longer % shorter == 0 && longer > 2 * shorter)
        throwNotACube(longer / shorter, shorter, shorter);
    if (size == 0)
        throw Error("is a picture of " + describeSize(atlas.width, atlas.height) +
                    ", not an atlas of a cube's slices; grow a solid from it instead");
    Volume volume = allocateVolume(size, atlas.channels);
    forEachAtlasRow(size, atlas.width / size, [&](int y, int z, int left, int row) {
        std::copy_n(atlas.at(left, row), size * volume.channels, volume.at(0, y, z));
    });
    const std::size_t row = std::size_t(size) * volume.channels;
    if (meanStepOf(volume, row * size) >
        2.5 * std::max(meanStepOf(volume, volume.channels), meanStepOf(volume, row)) + 1)
        monitor.warn(
            "Taken as a grid of " + describeSize(atlas.width / size, atlas.height / size) +
            " slices, the picture's slices do not continue each other. It may have another grid, or be no atlas.");
    return volume;
}

Volume volumeOfTiff(std::string_view bytes, Monitor& monitor) {
    SliceStack stack(std::ssize(tiffPageSizes(bytes)));
    decodeTiffPages(bytes, [&](RawImage page) {
        stack.add(std::move(page), monitor);
        return !stack.full();
    });
    return stack.finish(monitor);
}

bool isSequencePattern(const Path& path) {
    return numberPlaceIn(toText(path.filename())).has_value();
}

Path numberedPath(const Path& pattern, int number) {
    std::string name = toText(pattern.filename());
    const NumberPlace place = numberPlaceIn(name).value();
    std::string text = std::to_string(number);
    text.insert(0, std::max(place.width, text.size()) - text.size(), '0');
    return Path(pattern).replace_filename(toPath(name.replace(place.start, place.length, text)));
}

std::optional<Path> sequenceAround(const Path& file) {
    const std::string stem = toText(file.stem());
    const std::size_t start = stem.find_last_not_of(digits) + 1;
    const std::size_t width = stem.size() - start;
    if (width == 0) return std::nullopt;
    for (const std::string& place : {std::string(std::max<std::size_t>(width, 2), '#'), std::string("%d")}) {
        const Path pattern =
            Path(file).replace_filename(toPath(stem.substr(0, start) + place + toText(file.extension())));
        if (numbersOfSequence(pattern).size() > 2) return pattern;
    }
    return std::nullopt;
}

std::vector<int> numbersOfSequence(const Path& pattern) {
    const std::size_t start = numberPlaceIn(toText(pattern.filename())).value().start;
    std::vector<int> numbers;
    for (const Path& file : namesInFolder(pattern.parent_path())) {
        const std::string name = toText(file);
        int number = -1;
        std::from_chars(name.data() + std::min(start, name.size()), name.data() + name.size(), number);
        if (number >= 0 && numberedPath(pattern, number).filename() == file) numbers.push_back(number);
    }
    std::ranges::sort(numbers);
    return numbers;
}

Volume loadSequence(const Path& pattern, Monitor& monitor) {
    const std::vector<int> numbers = numbersOfSequence(pattern);
    if (numbers.empty()) throw FileError(numberedPath(pattern, 0), "there is no such file; check its name");
    // A gap is reported as the file that is missing.
    SliceStack stack(std::int64_t(numbers.back()) - numbers.front() + 1);
    for (int number = numbers.front(); !stack.full(); ++number)
        readFile(numberedPath(pattern, number),
                 [&](Input& input) { stack.add(readRawImage(input, monitor), monitor); });
    return stack.finish(monitor);
}

}  // namespace solidtex
