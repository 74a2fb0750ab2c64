#pragma once

#include <string>

namespace solidtex {

/// A fragment shader as spirv-opt leaves it, with its loops unrolled, and changed so that its output `result` is the
/// number of operations that it has run for the pixel. An addition, a multiplication or both at once count 1 for each
/// component. A sine, a root, a division and a rounding count 4, and a fetch 8. Throws Error if glslangValidator,
/// spirv-opt or spirv-cross is missing, or refuses it.
std::string countingOperations(const std::string& shader);

}  // namespace solidtex
