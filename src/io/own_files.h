#pragma once

#include <span>

#include "io/file/paths.h"

namespace solidtex {

/// Whether Solidtex wrote this file, in any version. It goes by the content, so a picture that has since been saved
/// from a paint program no longer counts, while a folder that has been moved or copied still does.
bool isOwnFile(const Path& path);

/// For use before a long job: throws Error if this companion could not be saved, would replace one of the inputs, or is
/// refused by requireReplaceable().
void requireCompanionWritable(const Path& path, std::span<const Path> inputs, const Monitor& monitor);

}  // namespace solidtex
