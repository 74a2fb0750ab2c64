// The operations on files that differ between Windows and the other systems.

#pragma once

#include <cstdio>

#include "io/file/paths.h"

namespace solidtex {

/// Opens a file for writing that must not exist yet. If that fails it is null, and errno says why.
std::FILE* createNew(const Path& path);

bool flushToDisk(std::FILE* file);

/// Renames a file, and replaces any that has the new name. On Windows it waits a little for a virus scanner to let
/// go, and then fails with std::errc::device_or_resource_busy if another program still holds one of the two.
std::error_code moveFile(const Path& from, const Path& to);

/// Makes `to` a hard link to `from`. On Windows, and on a disk without hard links, it moves the file, so `from` is
/// gone.
std::error_code linkOrMoveFile(const Path& from, const Path& to);

/// Whether this system would take a file of that name for something else, as Windows does with CON or a:b.
bool isReservedHere(const Path& name);

}  // namespace solidtex
