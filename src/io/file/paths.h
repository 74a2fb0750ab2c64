#pragma once

#include <filesystem>
#include <map>
#include <new>
#include <string>
#include <vector>

#include <solidtex/core/monitor.h>

namespace solidtex {

using Path = std::filesystem::path;

/// Paths are UTF-8 in messages and arguments, whatever the locale.
std::string toText(const Path& path);
/// With / between its folders on any system.
std::string toPortableText(const Path& path);
Path toPath(const std::string& text);

/// In lower case, with its dot.
std::string extensionOf(const Path& path);

/// stone.height.vol, for stone.vol and "height".
Path mapPath(const Path& path, const std::string& name);

/// The files that mapPath() could have named, by the name of the map.
std::map<std::string, Path> mapPathsBeside(const Path& path);

/// Of a Solid or a Flat.
template <class Texture>
std::vector<std::string> mapNamesOf(const Texture& material) {
    std::vector<std::string> names;
    for (const auto& [name, map] : material.maps) names.push_back(name);
    return names;
}

/// After saving: warns of files beside `path` that look like its maps, and are not.
void warnOfStrayMaps(const Path& path, const std::vector<std::string>& mapNames, Monitor& monitor);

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
        throw FileError(path,
                        "there is not enough memory; close other programs, or use a lighter input or lower settings");
    }
}

/// The warning for a map that cannot be used.
inline std::string mapLeftOut(const Error& cause) {
    return std::string("A map is left out. ") + cause.what() + ".";
}

/// A title as the name of a file, on any system. Windows refuses some characters, a final dot, and names such as CON.
std::string fileNameFor(std::string title);

}  // namespace solidtex
