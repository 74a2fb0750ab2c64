#pragma once

#include <cstdint>

#include "core/records.h"

/// What the readers refuse. docs/files.md lists these for users.
namespace solidtex::limits {

constexpr std::int64_t pixels = mostPixels;
constexpr std::uint64_t imageBytes = 2'000'000'000;  ///< stb_image counts bytes in an int.
constexpr int volumeSize = 1024;
constexpr int tiffPages = 4096;                       ///< Further ones are not counted.
constexpr std::size_t setFiles = 10'000;              ///< In a folder or a zip.
constexpr std::uint64_t zippedBytes = 1'000'000'000;  ///< Of one file in a zip, unpacked.
constexpr std::size_t modelParts = 100'000;
constexpr std::size_t triangles = 20'000'000;
constexpr std::uint64_t meshBytes = 4'000'000'000;
constexpr std::size_t lineLength = 4'000'000;
constexpr std::uint64_t graphBytes = 4'000'000;
constexpr std::uint64_t recipeBytes = 1'000'000;

}  // namespace solidtex::limits
