// Numbers, texts and pictures, one after another, with a checksum at the end.

#pragma once

#include <array>
#include <bit>
#include <functional>
#include <optional>
#include <span>

#include <solidtex/core/error.h>
#include <solidtex/core/image.h>

#include "core/vec.h"

namespace solidtex {

/// Fletcher's two running sums, of 64 bits each, which notice both changed and moved bytes.
class Checksum {
public:
    void add(std::span<const std::uint8_t> bytes) {
        std::uint64_t sum = sum_;
        std::uint64_t sumOfSums = sumOfSums_;
        for (const std::uint8_t byte : bytes) sumOfSums += sum += byte;
        sum_ = sum;
        sumOfSums_ = sumOfSums;
    }

    std::uint64_t value() const { return sumOfSums_ ^ std::rotl(sum_, 40); }

private:
    std::uint64_t sum_ = 1;
    std::uint64_t sumOfSums_ = 0;
};

/// How the bytes of a picture or a volume lie, which helps to compress them. Other data has no channels.
struct RowLayout {
    int channels = 0;
    std::size_t rowBytes = 1;
};

class RecordWriter {
public:
    using Sink = std::function<void(std::span<const std::uint8_t>)>;

    explicit RecordWriter(Sink sink) : sink_(std::move(sink)) {}
    RecordWriter(const RecordWriter&) = delete;
    RecordWriter& operator=(const RecordWriter&) = delete;
    virtual ~RecordWriter() = default;

    /// For what may be large. A project keeps that apart from its records.
    virtual void bulk(std::span<const std::uint8_t> values, RowLayout /*layout*/) { bytes(values); }

    void bytes(std::span<const std::uint8_t> values) {
        checksum_.add(values);
        sink_(values);
    }

    void number(std::uint64_t value) {
        std::array<std::uint8_t, 8> little{};
        for (std::size_t i = 0; i < little.size(); ++i) little[i] = std::uint8_t(value >> 8 * i);
        bytes(little);
    }

    void real(double value) { number(std::bit_cast<std::uint64_t>(value)); }

    void pair(Vec2 value) {
        real(value.x);
        real(value.y);
    }

    void text(const std::string& value) {
        number(value.size());
        bytes({reinterpret_cast<const std::uint8_t*>(value.data()), value.size()});
    }

    void picture(const Image& image) {
        for (const int value : {image.width, image.height, image.channels}) number(value);
        bulk(image.pixels, {image.channels, std::size_t(image.width) * image.channels});
    }

    /// Numbers of four or eight bytes, or structs of one kind of them, as a little-endian processor has them.
    template <class Plain, class Allocator>
    void list(const std::vector<Plain, Allocator>& values) {
        static_assert(std::endian::native == std::endian::little);
        number(values.size());
        bulk({reinterpret_cast<const std::uint8_t*>(values.data()), values.size() * sizeof(Plain)}, {});
    }

    void finish() { number(checksum_.value()); }

private:
    Sink sink_;
    Checksum checksum_;
};

inline void requireSound(bool condition) {
    if (!condition) throw Error("is damaged");
}

/// No picture that is read may have more.
constexpr std::int64_t mostPixels = 256'000'000;

/// Where a RecordReader gets its bytes.
class ByteSource {
public:
    virtual ~ByteSource() = default;
    virtual std::uint64_t remaining() const = 0;
    virtual void read(std::span<std::uint8_t> target) = 0;
};

class RecordReader {
public:
    explicit RecordReader(ByteSource& input) : input_(input) {}
    RecordReader(const RecordReader&) = delete;
    RecordReader& operator=(const RecordReader&) = delete;
    virtual ~RecordReader() = default;

    virtual std::vector<std::uint8_t> bulk(std::uint64_t count) { return bytes(count); }

    std::vector<std::uint8_t> bytes(std::uint64_t count) {
        requireSound(count <= input_.remaining());
        std::vector<std::uint8_t> values(count);
        input_.read(values);
        checksum_.add(values);
        return values;
    }

    std::uint64_t number(std::uint64_t greatest = ~std::uint64_t()) {
        const std::vector<std::uint8_t> little = bytes(8);
        std::uint64_t value = 0;
        for (std::size_t i = 0; i < little.size(); ++i) value |= std::uint64_t(little[i]) << 8 * i;
        requireSound(value <= greatest);
        return value;
    }

    double real(double least, double greatest) {
        const auto value = std::bit_cast<double>(number());
        requireSound(value >= least && value <= greatest);
        return value;
    }

    Vec2 pair(double least, double greatest) { return {real(least, greatest), real(least, greatest)}; }

    std::string text(std::uint64_t longest) {
        const std::vector<std::uint8_t> letters = bytes(number(longest));
        return {letters.begin(), letters.end()};
    }

    /// It may be empty, and otherwise has this many channels, or any.
    Image picture(std::optional<int> channels = {}) {
        Image image;
        image.width = int(number(mostPixels));
        image.height = int(number(mostPixels));
        image.channels = int(number(4));
        requireSound(image == Image() || (image.channels == channels.value_or(std::max(1, image.channels)) &&
                                          image.pixelCount() > 0 && std::int64_t(image.pixelCount()) <= mostPixels));
        image.pixels = bulk(image.pixelCount() * image.channels);
        return image;
    }

    template <class Plain>
    std::vector<Plain> list() {
        const std::vector<std::uint8_t> raw = bulk(number(~std::uint64_t() / sizeof(Plain)) * sizeof(Plain));
        std::vector<Plain> values(raw.size() / sizeof(Plain));
        std::ranges::copy(raw, reinterpret_cast<std::uint8_t*>(values.data()));
        return values;
    }

    bool atEnd() const { return input_.remaining() == 0; }

    void finish() {
        const std::uint64_t wanted = checksum_.value();
        requireSound(number() == wanted && input_.remaining() == 0);
    }

private:
    ByteSource& input_;
    Checksum checksum_;
};

}  // namespace solidtex
