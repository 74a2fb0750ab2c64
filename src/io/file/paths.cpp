#include "io/file/paths.h"

#include <algorithm>

#include "core/text.h"
#include "io/file/system_paths.h"

namespace solidtex {

std::string toText(const Path& path) {
#ifdef _WIN32
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
#else
    return path.native();
#endif
}

std::string toPortableText(const Path& path) {
    std::string text = toText(path);
    std::ranges::replace(text, char(Path::preferred_separator), '/');
    return text;
}

Path toPath(const std::string& text) {
#ifdef _WIN32
    return std::u8string(text.begin(), text.end());
#else
    return text;
#endif
}

std::string extensionOf(const Path& path) {
    return lowerCase(toText(path.extension()));
}

Path mapPath(const Path& path, const std::string& name) {
    return Path(path).replace_extension(toPath("." + name + toText(path.extension())));
}

std::map<std::string, Path> mapPathsBeside(const Path& path) {
    std::map<std::string, Path> paths;
    for (const Path& file : namesInFolder(path.parent_path())) {
        const Path stem = file.stem();
        if (stem.stem() != path.stem() || !stem.has_extension() || file.extension() != path.extension()) continue;
        if (const std::string name = toText(stem.extension()).substr(1); isMapName(name))
            paths[name] = mapPath(path, name);
    }
    return paths;
}

void warnOfStrayMaps(const Path& path, const std::vector<std::string>& mapNames, Monitor& monitor) {
    for (const auto& [name, file] : mapPathsBeside(path))
        if (std::ranges::find(mapNames, name) == mapNames.end())
            monitor.warn(toText(file.filename()) +
                         " was there before, and is not a map of what was saved; remove it, or it may open as one.");
}

std::string fileNameFor(std::string title) {
    std::ranges::replace_if(
        title,
        [](unsigned char c) {
            return c < ' ' || std::string_view("/\\:*?\"<>|").find(char(c)) != std::string_view::npos;
        },
        '_');
    if (title.empty() || title.ends_with('.') || title.ends_with(' ')) title += '_';
    if (title.starts_with('.')) title[0] = '_';
    const std::string stem = lowerCase(trimmed(title.substr(0, title.find('.'))));
    const bool isPort =
        stem.size() == 4 && (stem.starts_with("com") || stem.starts_with("lpt")) && stem[3] >= '0' && stem[3] <= '9';
    constexpr std::array<std::string_view, 6> devices{"con", "conin$", "conout$", "prn", "aux", "nul"};
    return isPort || std::ranges::count(devices, stem) > 0 ? title.insert(0, 1, '_') : title;
}

}  // namespace solidtex
