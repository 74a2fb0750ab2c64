#include "io/image/flat_file.h"

#include "io/image/image_file.h"
#include "io/own_files.h"

namespace solidtex {

void requireFlatWritable(const Path& path, std::span<const std::string> mapNames, std::span<const Path> inputs,
                         const Monitor& monitor) {
    validateImagePath(path);
    requireWritable(path, inputs);
    for (const std::string& name : mapNames) requireCompanionWritable(mapPath(path, name), inputs, monitor);
}

void saveFlat(const Path& path, const Flat& flat, Monitor& monitor) {
    blamingFile(path, [&] {
        OutputSet files(monitor);
        files.add(path).write(encodeImage(path, flat.colour));
        for (const auto& [name, map] : flat.maps)
            files.addCompanion(mapPath(path, name), isOwnFile).write(encodeImage(path, map));
        files.commit();
    });
    warnOfStrayMaps(path, mapNamesOf(flat), monitor);
}

void saveCoordinates(const Path& path, const Flat& flat) {
    blamingFile(path, [&] {
        std::vector<std::uint16_t> rgb;
        rgb.reserve(3 * flat.coordinates.size());
        for (const auto& [u, v] : flat.coordinates) rgb.insert(rgb.end(), {u, v, 0});
        saveBytes(path, encodeDeepPng(flat.colour.width, flat.colour.height, rgb));
    });
}

}  // namespace solidtex
