#include <solidtex/io/vol.h>

#include <algorithm>
#include <charconv>

#include "core/hash.h"
#include "core/map_names.h"
#include "core/text.h"
#include "io/volume/detail_file.h"
#include "io/volume/material_file.h"
#include "io/volume/vol_format.h"

namespace solidtex {
namespace {

// Several files cannot be replaced in one step, and users copy them singly. So the name in each header says which set
// it was saved in: "solidtex set 123 maps 2" for the colour, and "solidtex map 123" for a map.
constexpr std::string_view setPrefix = "solidtex set ";
constexpr std::string_view mapPrefix = "solidtex map ";
constexpr std::string_view countPrefix = " maps ";

std::string fingerprint(const Solid& solid) {
    std::uint32_t hash = 0;
    const auto add = [&](const Volume& volume) {
        // An odd step visits all channels and positions.
        for (std::size_t i = 0; i < volume.voxels.size(); i += volume.voxels.size() >> 18 | 1)
            hash = hashOf(hash, volume.voxels[i]);
    };
    add(solid.colour);
    for (const auto& [name, map] : solid.maps) add(map);
    return std::to_string(hash);
}

struct SetTag {
    std::string mapName;  ///< What the headers of its maps say.
    std::size_t maps = 0;
};

SetTag parseTag(const std::string& name) {
    const std::size_t split = name.find(countPrefix, setPrefix.size());
    if (!name.starts_with(setPrefix) || split == std::string::npos) return {};
    SetTag tag{std::string(mapPrefix) + name.substr(setPrefix.size(), split - setPrefix.size())};
    std::from_chars(name.data() + split + countPrefix.size(), name.data() + name.size(), tag.maps);
    return tag;
}

/// The maps beside a solid that belong to it. The user is told of those that only seem to.
std::map<std::string, Path> ownMaps(const Path& path, const VolHeader& colour, Monitor& monitor) {
    std::map<std::string, Path> own;
    for (const auto& [name, file] : mapPathsBeside(path)) {
        // Untagged files come from users and other programs. With another name, such as stone.v2.vol, they are no maps.
        const bool usualName = std::ranges::count(maps::ofSolids, name) > 0;
        try {
            const VolHeader header = readFile(file, readVolHeader);
            const bool tagged = header.name.starts_with(mapPrefix);
            if (!tagged && !usualName) continue;
            if (header.size == colour.size && (!tagged || header.name == parseTag(colour.name).mapName))
                own[name] = file;
            else
                monitor.warn(toText(file.filename()) + " belongs to another solid than " + toText(path.filename()) +
                             ", and is not used with it.");
        } catch (const Error& error) {
            if (usualName) monitor.warn(mapLeftOut(error));
        }
    }
    return own;
}

}  // namespace

Solid loadVol(const std::filesystem::path& path, Monitor& monitor) {
    if (isMaterialFile(path) || extensionOf(path) == materialExtension) return readFile(path, readMaterialFile).voxels;
    const VolHeader header = readFile(path, readVolHeader);
    Solid solid{readFile(path, readVol)};
    for (const auto& [name, file] : ownMaps(path, header, monitor)) {
        monitor.throwIfStopped();
        solid.maps[name] = readFile(file, readVol);
    }
    if (const std::size_t saved = parseTag(header.name).maps; solid.maps.size() < saved)
        monitor.warn("Maps are missing: " + toText(path.filename()) + " was saved with " + std::to_string(saved) +
                     " beside it, and has " + std::to_string(solid.maps.size()) + ".");
    return solid;
}

void saveVol(const std::filesystem::path& path, const Solid& solid, Monitor& monitor) {
    saveVolWithDetail(path, solid, nullptr, monitor);
}

void saveVolWithDetail(const std::filesystem::path& path, const Solid& solid, const Detail* detail, Monitor& monitor) {
    if (extensionOf(path) == materialExtension)
        return saveMaterialFile(path, solid, detail ? *detail : Detail(), monitor);
    const std::string id = solid.maps.empty() ? "" : fingerprint(solid);
    const std::string name =
        solid.maps.empty() ? "solidtex"
                           : std::string(setPrefix) + id + std::string(countPrefix) + std::to_string(solid.maps.size());
    blamingFile(path, [&] {
        OutputSet files(monitor);
        writeVol(files.add(path), solid.colour, name);
        for (const auto& [mapName, map] : solid.maps) {
            validateMapName(mapName);
            writeVol(files.addCompanion(mapPath(path, mapName), isOwnVol), map, std::string(mapPrefix) + id);
        }
        if (detail) addDetailFile(files, path, solid, *detail);
        files.commit();
    });
    for (const auto& [mapName, file] : ownMaps(path, {name, true, solid.colour.size}, monitor))
        if (!solid.maps.contains(mapName))
            monitor.warn(toText(file.filename()) +
                         " was there before, and will open as a map of this solid; remove it if it is not one.");
}

}  // namespace solidtex
