#pragma once

#include <cstdint>
#include <istream>
#include <memory>
#include <span>
#include <string>

#include "core/records.h"
#include "io/file/paths.h"

namespace solidtex {

/// Bytes to read, from a file or from memory. Reading past their end throws Error before anything is allocated.
class Input : public ByteSource {
public:
    /// Throws Error if the file is missing, unreadable, empty or a folder.
    static Input ofFile(const Path& path);
    static Input ofBytes(const std::string& bytes);

    std::uint64_t size() const { return size_; }
    std::uint64_t position() const { return position_; }
    std::uint64_t remaining() const final { return size_ - position_; }

    void require(std::uint64_t count) const;
    void seek(std::uint64_t position);
    void read(std::span<std::uint8_t> target) final;
    std::string text(std::uint64_t count);

    /// The next bytes, or as many as there are, without passing them.
    std::string peek(std::uint64_t count);

    /// Little-endian.
    std::uint32_t u32();
    std::uint64_t u64();

private:
    Input(std::unique_ptr<std::istream> stream, std::uint64_t size) : stream_(std::move(stream)), size_(size) {}

    std::unique_ptr<std::istream> stream_;
    std::uint64_t size_;
    std::uint64_t position_ = 0;
};

/// The first bytes of a file, or as many as it has. Empty if it cannot be read.
std::string startOfFile(const Path& path, std::uint64_t count);

/// Opens a file for `read`, and makes any failure name it.
template <class Read>
auto readFile(const Path& path, const Read& read) {
    return blamingFile(path, [&] {
        Input input = Input::ofFile(path);
        return read(input);
    });
}

}  // namespace solidtex
