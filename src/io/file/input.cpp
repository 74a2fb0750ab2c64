#include "io/file/input.h"

#include <algorithm>
#include <array>
#include <fstream>
#include <sstream>

namespace solidtex {

Input Input::ofFile(const Path& path) {
    std::error_code failure;
    const std::filesystem::file_status status = std::filesystem::status(path, failure);
    if (status.type() == std::filesystem::file_type::not_found)
        throw Error("there is no such file; check its name and folder");
    if (failure) throw Error("cannot be opened (" + failure.message() + "); check its name and permissions");
    if (is_directory(status)) throw Error("is a folder; choose a file in it");
    if (!is_regular_file(status)) throw Error("is not an ordinary file; save the data to one first");
    auto stream = std::make_unique<std::ifstream>(path, std::ios::binary);
    const std::uint64_t size = std::filesystem::file_size(path, failure);
    if (!*stream || failure) throw Error("cannot be read; check its permissions");
    if (size == 0) throw Error("the file is empty; save or copy it again");
    return {std::move(stream), size};
}

Input Input::ofBytes(const std::string& bytes) {
    return {std::make_unique<std::istringstream>(bytes), bytes.size()};
}

void Input::require(std::uint64_t count) const {
    if (count > remaining())
        throw Error("the file is truncated: it has " + std::to_string(size_) + " bytes and needs " +
                    std::to_string(std::max(count, position_ + count)) + "; save or copy it again");
}

void Input::seek(std::uint64_t position) {
    position_ = 0;
    require(position);
    position_ = position;
    stream_->seekg(std::streamoff(position));
}

void Input::read(std::span<std::uint8_t> target) {
    require(target.size());
    if (!stream_->read(reinterpret_cast<char*>(target.data()), std::streamsize(target.size())))
        throw Error("reading failed; check the disk that it is on");
    position_ += target.size();
}

std::string Input::text(std::uint64_t count) {
    require(count);
    std::string result(count, '\0');
    read({reinterpret_cast<std::uint8_t*>(result.data()), result.size()});
    return result;
}

std::string Input::peek(std::uint64_t count) {
    const std::uint64_t start = position_;
    std::string result = text(std::min(count, remaining()));
    seek(start);
    return result;
}

std::uint32_t Input::u32() {
    std::array<std::uint8_t, 4> bytes{};
    read(bytes);
    return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | std::uint32_t(bytes[3]) << 24;
}

std::uint64_t Input::u64() {
    const std::uint64_t low = u32();
    return low | std::uint64_t(u32()) << 32;
}

std::string startOfFile(const Path& path, std::uint64_t count) try {
    return Input::ofFile(path).peek(count);
} catch (const Error&) {
    return {};
}

}  // namespace solidtex
