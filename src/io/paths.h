#pragma once

#include <filesystem>
#include <map>
#include <new>
#include <string>
#include <vector>

#include <solidtex/core/error.h>

namespace solidtex {

using Path = std::filesystem::path;

/// Paths are UTF-8 in messages and arguments, whatever the locale.
std::string toText(const Path& path);
Path toPath(const std::string& text);

/// In lower case, with its dot.
std::string extensionOf(const Path& path);

/// stone.height.vol, for stone.vol and "height".
Path mapPath(const Path& path, const std::string& name);

/// The files that mapPath() could have named, by the name of the map.
std::map<std::string, Path> mapPathsBeside(const Path& path);

/// An Error whose message already names its file.
class FileError : public Error {
public:
    FileError(const Path& path, const std::string& cause) : Error(toText(path) + ": " + cause) {}
};

/// Runs `work`, and makes any failure in it name the file.
template <class Work>
auto blamingFile(const Path& path, const Work& work) {
    try {
        return work();
    } catch (const FileError&) {
        throw;
    } catch (const InvalidSettings&) {
        throw;
    } catch (const Error& error) {
        throw FileError(path, error.what());
    } catch (const std::bad_alloc&) {
        throw FileError(path, "there is not enough memory; close other programs, or use a smaller size");
    }
}

}  // namespace solidtex
