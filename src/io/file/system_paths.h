// Use these in place of their likes in std::filesystem. As MinGW has that library, it takes the network share
// \\server\share for a folder on the current drive, and cannot list a folder whose path has 260 letters or more.

#pragma once

#include <limits>

#include "io/file/paths.h"

namespace solidtex {

/// Whether it starts as \\server\share does, on a system where that names another computer.
bool isOnNetwork(const Path& path);

/// The absolute path.
Path fullPath(const Path& path);

/// The absolute path without . and .., and with its symbolic links followed except on Windows. The file need not exist.
/// It is empty if `failure` is set.
Path realPath(const Path& path, std::error_code& failure);

/// Without . and .., by its text alone.
Path normalPath(const Path& path);

/// The names of a folder's files and folders, in no order. There are none if it cannot be read. An empty path is the
/// working folder.
std::vector<Path> namesInFolder(const Path& folder, std::size_t most = std::numeric_limits<std::size_t>::max());

}  // namespace solidtex
