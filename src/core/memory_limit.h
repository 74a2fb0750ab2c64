#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace solidtex {

/// The most memory that this process could hold: the machine's, or less under a limit. Unset if the system cannot say.
std::optional<std::uint64_t> memoryLimit();

/// Throws Error if `bytes` exceed memoryLimit(). `what` starts the sentence: "a solid of size 512".
void requireMemory(std::uint64_t bytes, const std::string& what, const std::string& wayOut = "choose a smaller size");

/// "12 MB" or "1.5 GB".
std::string describeBytes(std::uint64_t bytes);

}  // namespace solidtex
