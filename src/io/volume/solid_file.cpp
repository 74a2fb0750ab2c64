#include "io/volume/solid_file.h"

#include <algorithm>

#include <solidtex/io/vol.h>

#include "core/map_names.h"
#include "core/parallel.h"
#include "core/slices.h"
#include "io/file/file_limits.h"
#include "io/file/zip.h"
#include "io/image/image_decoders.h"
#include "io/image/image_file.h"
#include "io/material/material_set.h"
#include "io/mesh/model_formats.h"
#include "io/own_files.h"
#include "io/project/project.h"
#include "io/volume/detail_file.h"
#include "io/volume/material_file.h"
#include "io/volume/slice_pictures.h"
#include "io/volume/texture_formats.h"

namespace solidtex {
namespace {

struct VolumeFormat {
    std::string_view extension;
    std::string_view signature;
    Volume (*read)(Input&, Monitor&);
    void (*write)(Output&, const Volume&, Encoding);
};

constexpr std::array<VolumeFormat, 3> foreignFormats{
    {{".dds", "DDS ", [](Input& input, Monitor&) { return readDds(input); }, writeDds},
     {".ktx2", "\xabKTX", [](Input& input, Monitor&) { return readKtx2(input); }, writeKtx2},
     {".nrrd", "NRRD", readNrrd, writeNrrd}}};

constexpr int signatureBytes = 64;

std::string startOf(const Path& path) {
    return readFile(path, [](Input& input) { return input.peek(signatureBytes); });
}

const VolumeFormat* formatWithSignature(std::string_view start) {
    const auto found = std::ranges::find_if(
        foreignFormats, [&](const VolumeFormat& format) { return start.starts_with(format.signature); });
    return found == foreignFormats.end() ? nullptr : &*found;
}

const VolumeFormat* formatWithExtension(const Path& path) {
    const auto found = std::ranges::find(foreignFormats, extensionOf(path), &VolumeFormat::extension);
    return found == foreignFormats.end() ? nullptr : &*found;
}

bool isSequence(const Path& path) {
    std::error_code ignored;
    return extensionOf(path) != ".vol" && extensionOf(path) != materialExtension && !formatWithExtension(path) &&
           isSequencePattern(path) && !std::filesystem::exists(path, ignored);
}

/// One file that stands for a solid, or for a sequence.
Path firstFileOf(const Path& path) {
    if (!isSequence(path)) return path;
    const std::vector<int> numbers = numbersOfSequence(path);
    return numberedPath(path, numbers.empty() ? 1 : numbers[0]);
}

/// The sizes of its pages. Empty for any other file.
std::vector<std::array<std::int64_t, 2>> tiffPagesOf(const Path& path) {
    return readFile(path, [](Input& input) {
        return hasTiffSignature(input.peek(signatureBytes)) ? tiffPageSizes(pictureBytesOf(input))
                                                            : std::vector<std::array<std::int64_t, 2>>();
    });
}

bool holdsWholeMaterial(const Path& path) {
    return !isSequence(path) && (extensionOf(path) == materialExtension || isMaterialFile(path));
}

Volume loadForeignVolume(const Path& path, Monitor& monitor) {
    if (isSequence(path)) return loadSequence(path, monitor);
    return readFile(path, [&](Input& input) {
        const std::string start = input.peek(signatureBytes);
        const VolumeFormat* format = formatWithSignature(start);
        if (!format && !hasImageSignature(start)) format = formatWithExtension(path);

        if (format) return format->read(input, monitor);
        if (tiffPagesOf(path).size() > 1) return volumeOfTiff(pictureBytesOf(input), monitor);
        return volumeOfAtlas(developed(readRawImage(input, monitor), ImageUse::Data, {}, monitor), monitor);
    });
}

void validateSolidPath(const Path& path) {
    if (!isSolidPath(path))
        throw InvalidSettings(toText(path) + ": a solid's name must end in .vol, .solid, .png, .dds, .ktx2 or .nrrd");
}

void addForeignVolume(const std::function<Output&(const Path&)>& add, const Path& path, const Volume& volume,
                      Encoding encoding) {
    if (const VolumeFormat* format = formatWithExtension(path)) return format->write(add(path), volume, encoding);
    if (!isSequence(path)) {
        if (std::int64_t(volume.voxelCount()) > limits::pixels)
            throw Error("an atlas of this volume would be too large to open again; save a sequence of slices");
        return add(path).write(encodePng(atlasOf(volume)));
    }
    std::vector<std::string> pictures(volume.size);
    parallelFor(volume.size, [&](int z) { pictures[z] = encodePng(sliceOf(volume, 2, z)); });
    for (int z = 0; z < volume.size; ++z) add(numberedPath(path, z)).write(pictures[z]);
}

}  // namespace

FileKind kindOf(const Path& path) {
    if (isSequence(path)) return FileKind::Volume;
    if (holdsMaterial(path)) return FileKind::Material;
    if (zipHolding(path)) return FileKind::Picture;
    const std::string start = startOf(path);
    if (start.starts_with(projectSignature) || extensionOf(path) == projectExtension) return FileKind::Project;
    if (start.starts_with("VOL") || formatWithSignature(start) || holdsWholeMaterial(path)) return FileKind::Volume;
    // A scan may have a few pages too.
    constexpr std::size_t fewestSlices = 8;
    if (hasImageSignature(start)) return tiffPagesOf(path).size() < fewestSlices ? FileKind::Picture : FileKind::Volume;
    const std::string extension = extensionOf(path);
    if (extension == ".vol" || formatWithExtension(path)) return FileKind::Volume;
    if (extension == ".json") return FileKind::Recipe;
    if (extension == ".xml" || start.starts_with("<!DOCTYPE ptgraph")) return FileKind::Graph;
    return modelFormatOf(path, start) ? FileKind::Model : FileKind::Picture;
}

Solid loadSolid(const Path& path, Monitor& monitor) {
    if (!isSequence(path)) {
        if (kindOf(path) == FileKind::Model) throw FileError(path, "is a model, not a solid; choose a .vol file");
        if (kindOf(path) == FileKind::Graph)
            throw FileError(path, "is a graph, not a solid; draw it first with 'solidtex graph'");
        if (kindOf(path) == FileKind::Project)
            return *asSaved(shownMaterialOf(loadProject(path), path).withoutDetail()).voxels;
        const std::string start = startOf(path);
        if (start.starts_with("VOL") || holdsWholeMaterial(path) ||
            (extensionOf(path) == ".vol" && !formatWithSignature(start) && !hasImageSignature(start)))
            return loadVol(path, monitor);
    }
    Solid solid{loadForeignVolume(path, monitor)};
    for (const auto& [name, unused] : mapPathsBeside(firstFileOf(path))) {
        const Path file = mapPath(path, name);
        try {
            Volume map = loadForeignVolume(file, monitor);
            if (map.size != solid.colour.size) throw FileError(file, "has another size than the colour");
            solid.maps[name] = std::move(map);
            monitor.note("The " + name + " map is " + toText(file.filename()) + ".");
        } catch (const Error& error) {
            monitor.warn(mapLeftOut(error));
        }
    }
    return solid;
}

Material loadMaterial(const Path& path, DetailUse use, Monitor& monitor) {
    if (kindOf(path) == FileKind::Project) {
        const Material material = shownMaterialOf(loadProject(path), path);
        return use == DetailUse::Off ? Material{material.voxels, nullptr, material.adjustments} : material;
    }
    if (use != DetailUse::Off && kindOf(path) == FileKind::Volume && holdsWholeMaterial(path)) {
        MaterialFile file = readFile(path, readMaterialFile);
        return asLoaded(std::move(file.voxels), std::make_shared<const Detail>(std::move(file.detail)));
    }
    Solid solid = loadSolid(path, monitor);
    const std::shared_ptr<const Detail> detail = use == DetailUse::Off ? nullptr : loadDetail(path, solid, monitor);
    return asLoaded(std::move(solid), detail);
}

Material loadFinishedVoxels(const Path& path, Monitor& monitor) {
    if (const FileKind kind = kindOf(path);
        kind == FileKind::Project || (kind == FileKind::Volume && holdsWholeMaterial(path)))
        return loadMaterial(path, DetailUse::Auto, monitor).withoutDetail();
    Material material = materialOf(loadSolid(path, monitor));
    if (const std::optional<DetailFile> file = finishBeside(path, *material.voxels))
        material.finish = file->detail.finish;
    return material;
}

std::string recipeToCarry(const Path& input, const Path& output) {
    const bool carries =
        extensionOf(output) == materialExtension && kindOf(input) == FileKind::Volume && holdsWholeMaterial(input);
    return carries ? readFile(input, readMaterialFile).detail.recipe : "";
}

void saveMaterial(const Path& path, const Material& material, Monitor& monitor, const std::string& recipe) {
    SavedMaterial saved = asSaved(material);
    if (extensionOf(path) == materialExtension) {
        Detail detail = saved.detail ? *saved.detail : Detail();
        detail.recipe = recipe;
        return saveMaterialFile(path, *saved.voxels, detail, monitor);
    }
    // A finish that was saved with these voxels before must not come back.
    if (const auto old = saved.detail ? std::nullopt : finishBeside(path, *saved.voxels); old && old->version == 0)
        saved.detail = std::make_shared<const Detail>();
    saveSolid(path, *saved.voxels, monitor, saved.detail.get());
}

void saveSolid(const Path& path, const Solid& solid, Monitor& monitor, const Detail* detail) {
    validateSolidPath(path);
    if (extensionOf(path) == ".vol" || extensionOf(path) == materialExtension)
        return saveVolWithDetail(path, solid, detail, monitor);
    blamingFile(path, [&] {
        OutputSet files(monitor);
        const auto addNamed = [&](const Path& file) -> Output& { return files.add(file); };
        const auto addMap = [&](const Path& file) -> Output& { return files.addCompanion(file, isOwnFile); };
        addForeignVolume(addNamed, path, solid.colour, Encoding::Srgb);
        for (const auto& [name, map] : solid.maps)
            addForeignVolume(addMap, mapPath(path, name), map,
                             name == maps::emission ? Encoding::Srgb : Encoding::Linear);
        if (detail) addDetailFile(files, path, solid, *detail);
        files.commit();
    });
    warnOfStrayMaps(firstFileOf(path), mapNamesOf(solid), monitor);
    if (isSequence(path) && std::ssize(numbersOfSequence(path)) > solid.colour.size)
        monitor.warn(
            "Further slices of this name were there before; remove them, or the sequence will not open as a cube.");
    if (const auto [columns, rows] = atlasLayout(solid.colour.size); extensionOf(path) == ".png" && !isSequence(path))
        monitor.note("Import the atlas with " + std::to_string(columns) + " columns and " + std::to_string(rows) +
                     " rows." +
                     (columns * rows > solid.colour.size
                          ? " The cells after the first " + std::to_string(solid.colour.size) + " are empty."
                          : ""));
}

bool isSolidPath(const Path& path) {
    return extensionOf(path) == ".vol" || extensionOf(path) == materialExtension || extensionOf(path) == ".png" ||
           formatWithExtension(path);
}

void requireSolidWritable(const Path& path, std::span<const std::string> mapNames, std::span<const Path> inputs,
                          const Monitor& monitor) {
    validateSolidPath(path);
    std::vector<Path> targets{path};
    if (extensionOf(path) == materialExtension) mapNames = {};
    for (const std::string& name : mapNames) targets.push_back(mapPath(path, name));
    for (const Path& target : targets) {
        requireWritable(firstFileOf(target), inputs);
        if (target != path) requireReplaceable(firstFileOf(target), isOwnFile, monitor);
        if (!isSequence(target)) continue;
        for (int z = 0; z < limits::volumeSize; ++z) requireNotInput(numberedPath(target, z), inputs);
    }
}

std::vector<Path> filesOfSolid(const Path& path) {
    std::vector<Path> files{firstFileOf(path)};
    for (const auto& [name, file] : mapPathsBeside(files.front())) files.push_back(file);
    return files;
}

Material loadForRewriting(const Path& input, const Path& output, DetailUse use, Monitor& monitor) {
    const std::vector<Path> inputs = filesOfSolid(input);
    requireSolidWritable(output, {}, inputs, monitor);
    Material loaded = loadMaterial(input, use, monitor);
    requireSolidWritable(output, mapNamesOf(*loaded.voxels), inputs, monitor);
    return loaded;
}

}  // namespace solidtex
