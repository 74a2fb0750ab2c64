#include "io/material/material_set.h"

#include <algorithm>
#include <functional>
#include <set>
#include <tuple>

#include "core/map_names.h"
#include "core/text.h"
#include "io/file/file_limits.h"
#include "io/file/system_paths.h"
#include "io/file/zip.h"
#include "io/material/picture_groups.h"

namespace solidtex {
namespace {

/// Poly Haven keeps the pictures one folder down, and unpacking may add another.
std::vector<Path> filesInFolder(const Path& folder, int depth) {
    std::vector<Path> files;
    std::error_code ignored;
    std::vector<std::pair<Path, int>> waiting{{folder, 0}};
    while (!waiting.empty() && files.size() < limits::setFiles) {
        const auto [parent, level] = waiting.back();
        waiting.pop_back();
        for (const Path& name : namesInFolder(parent, limits::setFiles - files.size())) {
            files.push_back(parent / name);
            if (level < depth && is_directory(symlink_status(files.back(), ignored)))
                waiting.emplace_back(files.back(), level + 1);
        }
    }
    return files;
}

/// Only pictures in the same folder can be one material.
std::vector<PictureGroup> groupsByFolder(const std::vector<Path>& files, const Path& chosen, const Monitor& monitor,
                                         UnknownWords unknown = UnknownWords::Examined) {
    std::map<Path, std::vector<Path>> byFolder;
    for (const Path& file : files)
        if (hasPictureExtension(file)) byFolder[file.parent_path()].push_back(file);
    std::vector<PictureGroup> groups;
    for (const auto& [folder, pictures] : byFolder)
        std::ranges::move(groupedByMaterial(pictures, chosen, monitor, unknown), std::back_inserter(groups));
    return groups;
}

/// Null if there is none. `chosen` is what the user named.
const NamedPicture* colourAmong(const std::vector<NamedPicture>& pictures, const Path& chosen) {
    const bool sized =
        std::ranges::any_of(pictures, [](const NamedPicture& picture) { return picture.name.resolution > 0; });
    const auto named = std::ranges::find(pictures, chosen, &NamedPicture::path);
    const NamedPicture* best = nullptr;
    const auto merit = [&](const NamedPicture& picture) {
        return std::tuple(picture.path == chosen, picture.holds(colourRole),
                          named != pictures.end() && picture.name.resolution == named->name.resolution,
                          picture.name.resolution, !picture.isVariant);
    };
    for (const NamedPicture& picture : pictures) {
        // A picture with the material's bare name is its colour, unless the others name a resolution: then it is the
        // preview.
        const bool bare = picture.roles.empty() && (!sized || picture.name.resolution > 0);
        if ((bare || picture.holds(colourRole)) && (!best || merit(picture) > merit(*best))) best = &picture;
    }
    return best;
}

MaterialSet materialOf(const std::vector<NamedPicture>& pictures, const NamedPicture& colour) {
    struct Choice {
        const NamedPicture* picture;
        const MapRole* role;
    };
    const auto flaws = [&](const Choice& choice) {
        const std::string extension = extensionOf(choice.picture->path);
        return std::tuple(choice.picture->isVariant, choice.role->rank,
                          choice.picture->name.resolution != colour.name.resolution,
                          extension == ".jpg" || extension == ".jpeg");
    };
    std::map<std::string, Choice> choices;
    for (const NamedPicture& picture : pictures)
        for (const MapRole& role : picture.roles) {
            if (role.map.empty() || role.map == colourRole) continue;
            const Choice choice{&picture, &role};
            const auto [entry, isNew] =
                choices.try_emplace(role.map == maps::gloss ? maps::roughness : role.map, choice);
            if (flaws(choice) < flaws(entry->second)) entry->second = choice;
        }
    MaterialSet set{{colour.path}};
    std::set<const NamedPicture*> used{&colour};
    for (const auto& [name, choice] : choices) {
        Path& path = set.files.maps[choice.role->map] = choice.picture->path;
        if (choice.role->channel != 0) path += std::string{':', choice.role->channel};
        used.insert(choice.picture);
    }
    for (const NamedPicture& picture : pictures)
        if (!used.contains(&picture)) set.leftOut.push_back(picture.path);
    return set;
}

std::string namesOfSome(std::span<const Path> paths) {
    std::vector<std::string> names;
    for (const Path& path : paths) names.push_back(toText(path.filename()));
    return listOfSome(names);
}

/// The material with the most maps, and of those the first.
MaterialSet bestMaterialOf(const std::vector<PictureGroup>& groups, Monitor& monitor) {
    std::vector<MaterialSet> sets;
    std::vector<Path> strays;
    for (const PictureGroup& pictures : groups) {
        if (const NamedPicture* colour = colourAmong(pictures, {}))
            sets.push_back(materialOf(pictures, *colour));
        else
            for (const NamedPicture& picture : pictures) strays.push_back(picture.path);
    }
    if (sets.empty()) throw Error("no picture there is the colour of a material; name that picture itself");
    std::ranges::stable_sort(sets, std::greater(), [](const MaterialSet& set) { return set.files.maps.size(); });
    std::vector<Path> others;
    for (const MaterialSet& set : std::span(sets).subspan(1)) others.push_back(set.files.colour);
    if (!others.empty())
        monitor.warn("There are several materials. That of " + toText(sets[0].files.colour.filename()) +
                     " is taken, and not " + namesOfSome(others) + ".");
    sets[0].leftOut.insert(sets[0].leftOut.end(), strays.begin(), strays.end());
    return sets[0];
}

}  // namespace

bool hasPictureExtension(const Path& path) {
    static const std::set<std::string> extensions{".png",  ".jpg",  ".jpeg", ".tif",  ".tiff", ".exr",
                                                  ".heic", ".heif", ".avif", ".webp", ".tga",  ".bmp",
                                                  ".hdr",  ".psd",  ".gif",  ".ppm",  ".pgm",  ".pnm"};
    // macOS leaves a hidden twin of each file in a zip.
    return extensions.contains(extensionOf(path)) && !toText(path.filename()).starts_with('.');
}

bool holdsMaterial(const Path& path) {
    std::error_code ignored;
    return isZip(path) || is_directory(path, ignored);
}

MaterialSet findMaterial(const Path& path, Monitor& monitor, UnknownWords unknown) {
    if (holdsMaterial(path))
        return blamingFile(path, [&] {
            return bestMaterialOf(groupsByFolder(isZip(path) ? filesInZip(path) : filesInFolder(path, 2), {}, monitor),
                                  monitor);
        });
    const std::optional<Path> zip = zipHolding(path);
    for (const PictureGroup& pictures :
         groupsByFolder(zip ? filesInZip(*zip) : filesInFolder(path.parent_path(), 0), path, monitor, unknown))
        if (std::ranges::count(pictures, path, &NamedPicture::path) > 0)
            if (const NamedPicture* colour = colourAmong(pictures, path)) return materialOf(pictures, *colour);
    return {{path}};
}

MaterialSet findMaterialAmong(std::span<const Path> pictures, Monitor& monitor) {
    return bestMaterialOf(groupedByMaterial({pictures.begin(), pictures.end()}, {}, monitor), monitor);
}

std::vector<Path> collectionIn(const Path& folder, Monitor& monitor) {
    std::map<std::string, Path> byName;
    std::error_code ignored;
    for (const Path& entry : namesInFolder(folder)) {
        const Path path = folder / entry;
        const bool isFolder = is_directory(path, ignored);
        const bool holdsPictures =
            isFolder ? std::ranges::any_of(filesInFolder(path, 2), hasPictureExtension) : extensionOf(path) == ".zip";
        // A folder such as 2K or Textures names no material. Of a zip and its unpacked folder, one is enough.
        const std::string name = parseMapName(toText(isFolder ? entry : entry.stem())).whole;
        if (holdsPictures && !name.empty() && name != "textures" && !toText(path.filename()).starts_with('.') &&
            (!byName.contains(name) || path < byName[name]))
            byName[name] = path;
    }
    std::vector<Path> materials;
    materials.reserve(byName.size());
    for (const auto& [name, path] : byName) materials.push_back(path);
    if (materials.size() > 1) return materials;
    materials.clear();
    if (!is_directory(folder, ignored)) return {};
    for (const PictureGroup& pictures : groupsByFolder(filesInFolder(folder, 0), {}, monitor, UnknownWords::Ignored))
        if (const NamedPicture* colour = colourAmong(pictures, {})) materials.push_back(colour->path);
    // A download often has a preview or two beside its maps.
    constexpr std::size_t fewestPhotos = 4;
    return materials.size() >= fewestPhotos ? materials : std::vector<Path>();
}

std::string materialNameOf(const Path& colour) {
    const auto namesNothing = [](const std::string& stem) {
        const MapName name = parseMapName(stem);
        return name.whole.empty() || name.whole == "textures" ||
               std::ranges::any_of(name.readings, [](const NameReading& reading) {
                   return reading.material.empty() && !reading.roles.empty() && !reading.terse;
               });
    };
    if (!namesNothing(toText(colour.stem()))) return toText(colour.stem());
    for (Path folder = fullPath(colour).parent_path(); folder.has_filename(); folder = folder.parent_path())
        if (std::string name = toText(extensionOf(folder) == ".zip" ? folder.stem() : folder.filename());
            !namesNothing(name))
            return name;
    return toText(colour.stem());
}

std::string describeMaterial(const MaterialSet& set) {
    if (set.files.maps.empty() && set.leftOut.empty()) return {};
    std::string text = "Colour: " + toText(set.files.colour.filename());
    for (const auto& [name, path] : set.files.maps) text += "; " + name + ": " + toText(path.filename());
    return text + (set.leftOut.empty() ? "." : ". Left out: " + namesOfSome(set.leftOut) + ".");
}

}  // namespace solidtex
