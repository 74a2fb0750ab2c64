#include "io/mesh/side_files.h"

#include <algorithm>

#include "core/text.h"
#include "io/file/encodings.h"
#include "io/file/file_limits.h"
#include "io/file/system_paths.h"
#include "io/material/material_set.h"
#include "io/mesh/mesh_building.h"

namespace solidtex {

std::string bytesBesideModel(std::string name, const Path& model) {
    std::ranges::replace(name, '\\', '/');
    const Error outside("its file '" + shortened(name, 60) +
                        "' is not in the model's folder, and is not read; export a GLB");
    // Even looking for a file on another computer would tell that computer who is looking.
    if (!isUtf8(name) || toPath(name).has_root_path() || name.find(':') != std::string::npos) throw Error(outside);
    std::error_code ignored;
    const Path folder = realPath(fullPath(model).parent_path(), ignored);
    const Path file = realPath(folder / toPath(name), ignored);
    if (const Path inside = file.lexically_relative(folder); inside.empty() || *inside.begin() == "..")
        throw Error(outside);
    return readFile(file, modelBytesOf);
}

std::string lastNameIn(const std::string& path) {
    return path.substr(path.find_last_of("/\\") + 1);
}

Path SideFiles::entryOf(const Path& folder, const std::string& name, bool anyPicture) {
    const auto keyOf = [](const Path& file) { return lowerCase(toText(file.stem())); };
    const auto [listing, isNew] = listings_.try_emplace(folder);
    if (isNew)
        for (const Path& file : namesInFolder(model_.parent_path() / folder, 10 * limits::setFiles))
            listing->second.emplace(keyOf(file), file);
    std::vector<Path> fitting;
    for (auto [entry, end] = listing->second.equal_range(keyOf(toPath(name))); entry != end; ++entry)
        if (anyPicture ? hasPictureExtension(entry->second) : lowerCase(toText(entry->second)) == lowerCase(name))
            fitting.push_back(entry->second);
    const auto unlikeness = [&](const Path& file) { return std::pair(toText(file) != name, file); };
    return fitting.empty() ? Path() : folder / std::ranges::min(fitting, {}, unlikeness);
}

std::shared_ptr<const std::string> SideFiles::bytesOf(const Path& file) {
    const auto [entry, isNew] = files_.try_emplace(file);
    try {
        if (isNew && !file.empty())
            entry->second = std::make_shared<const std::string>(bytesBesideModel(toPortableText(file), model_));
    } catch (const Error&) {
        // It counts as missing.
    }
    return entry->second;
}

std::shared_ptr<const std::string> SideFiles::find(std::string name) {
    constexpr std::size_t longestPath = 1024;
    if (!isUtf8(name) || name.size() > longestPath) return nullptr;
    const std::string file = lastNameIn(name);
    // Ever shorter ends of the path are tried, and then the folders that downloads keep their pictures in.
    std::vector<std::vector<std::string>> routes(1);
    while (name.size() > lastNameIn(name).size()) {
        name.erase(name.find_last_of("/\\"));
        if (lastNameIn(name).empty() || lastNameIn(name) == ".") continue;
        routes.insert(routes.begin(), routes.front());
        routes.front().insert(routes.front().begin(), lastNameIn(name));
    }
    const std::string stem = toText(model_.stem());
    for (const std::string& usual :
         std::initializer_list<std::string>{stem + ".fbm", stem, "textures", "texture", "tex", "maps", "images"})
        routes.push_back({usual});
    for (const bool anyPicture : {false, true})
        for (const std::vector<std::string>& route : routes) {
            Path folder;
            const auto enters = [&](const std::string& step) {
                return !(folder = entryOf(folder, step, false)).empty();
            };
            if (!std::ranges::all_of(route, enters) || (anyPicture && extensionOf(toPath(file)) == ".mtl")) continue;
            if (auto bytes = bytesOf(entryOf(folder, file, anyPicture))) return bytes;
        }
    return nullptr;
}

}  // namespace solidtex
