// Use these instead of the functions of std::filesystem that do the same. MinGW's versions of those take a network
// share, such as \\server\share, for a folder on the current drive. They also cannot list a folder whose path has 260
// characters or more.

#pragma once

#include <limits>

#include "io/file/paths.h"

namespace solidtex {

/// Whether the path starts with two slashes, which on Windows name another computer. It is false on other systems.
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

/// On Windows, whose shells leave wildcards to the program, the files that a name with * or ? stands for, in order. If
/// there are none, and on other systems, it is the path itself.
std::vector<Path> withWildcardsExpanded(const Path& path);

}  // namespace solidtex
