#include "io/volume/detail_file.h"

#include <algorithm>

#include <solidtex/io/vol.h>
#include <solidtex/synthesis/solid.h>

#include "core/map_names.h"
#include "core/memory_limit.h"
#include "core/records.h"
#include "io/file/file_limits.h"
#include "io/graph/graph_xml.h"
#include "io/volume/adjustment_records.h"
#include "io/volume/material_file.h"
#include "material/graph_shader.h"

namespace solidtex {
namespace {

constexpr std::string_view detailSignature = "SOLIDDTL";

/// What follows the photos. Version 1 has nothing there, and version 2 a structure. Version 3 says which it has.
enum class Addition { Nothing, Structure, Veins };

constexpr std::uint64_t longestName = 64;

/// This version has a finish, and then what an earlier version holds, or nothing more.
constexpr std::uint64_t finishedVersion = 5;

DetailPhoto readDetailPhoto(RecordReader& reader) {
    DetailPhoto photo;
    photo.voxels = reader.pair(1, ExemplarSettings::maxWorkingSize);
    photo.colour = reader.picture(3);
    photo.opacity = reader.picture(1);
    // A photo is never enlarged to grow a solid.
    requireSound(photo.voxels.x <= photo.colour.width && photo.voxels.y <= photo.colour.height);
    for (std::uint64_t left = reader.number(maps::ofPhotos.size()); left > 0; --left) {
        const std::string name = reader.text(longestName);
        requireSound(
            !(photo.maps[name] = reader.picture(name == maps::normal || name == maps::emission ? 3 : 1)).empty());
    }
    return photo;
}

void writeDetailPhoto(RecordWriter& writer, const DetailPhoto& photo) {
    writer.pair(photo.voxels);
    writer.picture(photo.colour);
    writer.picture(photo.opacity);
    writer.number(photo.maps.size());
    for (const auto& [name, map] : photo.maps) {
        writer.text(name);
        writer.picture(map);
    }
}

void readFinish(RecordReader& reader, DetailFile& file) {
    file.detail.finish = {reader.real(0, 4), reader.real(0, 1), reader.real(0, 1), reader.real(0, 1),
                          reader.number(1) == 1};
    file.version = reader.number(latestSourceVersion);
}

void readSource(RecordReader& reader, DetailFile& file) {
    if (file.version > 0)
        file.detail.source = std::make_shared<const SolidSource>(readDetail(reader, file.version, file.detail));
}

DetailFile readDetailHeader(Input& input, RecordReader& reader) {
    if (input.peek(detailSignature.size()) != detailSignature) throw Error("is not a detail file");
    input.seek(detailSignature.size());
    const std::uint64_t version = reader.number();
    if (version < 1 || version > finishedVersion) throw Error("is from a later version of Solidtex, or damaged");
    DetailFile file{version, reader.number(), reader.text(longestName)};
    if (version == finishedVersion) readFinish(reader, file);
    return file;
}

/// Whether the file serves a solid that lies beside this one and differs only in its extension.
bool servesAnotherFormat(const Path& file, const Path& solidPath, std::uint64_t fingerprint) {
    try {
        Input input = Input::ofFile(file);
        RecordReader reader(input);
        const DetailFile header = readDetailHeader(input, reader);
        std::error_code ignored;
        return header.fingerprint != fingerprint && header.extension != extensionOf(solidPath) &&
               exists(Path(solidPath).replace_extension(toPath(header.extension).filename()), ignored);
    } catch (const Error&) {
        return false;
    }
}

}  // namespace

std::uint64_t voxelFingerprint(const Volume& colour) {
    // The first channel is the one that every format keeps as it is. An odd step visits all positions.
    std::vector<std::uint8_t> samples;
    for (std::size_t i = 0; i < colour.voxelCount(); i += colour.voxelCount() >> 18 | 1)
        samples.push_back(colour.voxels[i * colour.channels]);
    Checksum checksum;
    checksum.add(samples);
    return checksum.value() + std::uint64_t(colour.size);
}

std::uint64_t versionFor(const SolidSource& source, const Detail& beside) {
    const auto* built = std::get_if<BuiltFrom>(&source.kind);
    const auto* grown = std::get_if<GrownFrom>(&source.kind);
    const bool needsThree =
        source.blockSize > 0 || beside.unadjusted || (grown && (grown->veins || !grown->replaced.empty()));
    return std::max<std::uint64_t>(needsThree ? 3 : 1, built ? built->plan.type->building.firstVersion : 1);
}

SolidSource readDetail(RecordReader& reader, std::uint64_t version, Detail& beside) {
    const std::string graph = reader.text(limits::graphBytes);
    GrownFrom grown;
    grown.photos.resize(reader.number(1 + grown.photoOfAxis.size()));
    for (int& index : grown.photoOfAxis) index = int(reader.number(std::max<std::size_t>(grown.photos.size(), 1) - 1));
    for (DetailPhoto& photo : grown.photos) photo = readDetailPhoto(reader);
    const auto addition = Addition(version < 3 ? version - 1 : reader.number(int(Addition::Veins)));
    requireSound(graph.empty() != grown.photos.empty() && (addition == Addition::Nothing || grown.photos.size() == 1));
    constexpr double largestBlock = 1e9;
    const double blockSize = version < 3 ? 0 : reader.real(0, largestBlock);
    if (version >= 3 && reader.number(1) == 1) beside.unadjusted = readUnadjusted(reader);
    if (version >= 3) grown.replaced = reader.list<ReplacedVoxel>();
    if (addition == Addition::Veins) {
        grown.veins = readVeins(reader, readDetailPhoto(reader));
        requireSound(mapNamesOf(grown.veins->ribbon) == mapNamesOf(grown.photos[0]));
    }
    if (addition == Addition::Structure) {
        StructurePlan plan = readStructure(reader, grown.photos[0].voxels, version);
        return {BuiltFrom{std::move(grown.photos[0]), std::move(plan)}, blockSize};
    }
    if (graph.empty()) return {std::move(grown), blockSize};
    DrawnFrom drawn{parseGraph(graph)};
    requireRunnable(drawn.graph, Monitor());
    return {std::move(drawn), blockSize};
}

void writeDetail(RecordWriter& writer, const SolidSource& source, const Detail& beside) {
    const auto* grown = std::get_if<GrownFrom>(&source.kind);
    const auto* built = std::get_if<BuiltFrom>(&source.kind);
    const auto* drawn = std::get_if<DrawnFrom>(&source.kind);
    const std::uint64_t version = versionFor(source, beside);
    writer.text(drawn ? graphXml(drawn->graph) : "");
    std::span<const DetailPhoto> photos;
    if (grown) photos = grown->photos;
    if (built) photos = {&built->photo, 1};
    writer.number(photos.size());
    for (int axis = 0; axis < 3; ++axis) writer.number(grown ? grown->photoOfAxis[axis] : 0);
    for (const DetailPhoto& photo : photos) writeDetailPhoto(writer, photo);
    if (version < 2) return;
    if (version > 2) {
        writer.number(int(built ? Addition::Structure : (grown && grown->veins ? Addition::Veins : Addition::Nothing)));
        writer.real(source.blockSize);
        writer.number(beside.unadjusted ? 1 : 0);
        if (beside.unadjusted) writeUnadjusted(writer, *beside.unadjusted);
        writer.list(grown ? grown->replaced : std::vector<ReplacedVoxel>());
    }
    if (built) writeStructure(writer, built->plan);
    if (grown && grown->veins) {
        writeDetailPhoto(writer, grown->veins->ribbon);
        writeVeins(writer, *grown->veins);
    }
}

Detail readFinishedDetail(RecordReader& reader) {
    DetailFile file;
    readFinish(reader, file);
    readSource(reader, file);
    return std::move(file.detail);
}

void writeFinishedDetail(RecordWriter& writer, const Detail& detail) {
    const Finish& finish = detail.finish;
    for (const double value : {finish.bump, finish.roughness, finish.coat, finish.translucency}) writer.real(value);
    writer.number(finish.coatsInside ? 1 : 0);
    writer.number(detail.source ? versionFor(*detail.source, detail) : 0);
    if (detail.source) writeDetail(writer, *detail.source, detail);
}

DetailFile readDetailFile(Input& input) {
    RecordReader reader(input);
    DetailFile file = readDetailHeader(input, reader);
    requireMemory(input.size(), "its photo");
    readSource(reader, file);
    reader.finish();
    return file;
}

std::array<Path, 2> detailPathsOf(const Path& solidPath) {
    return {Path(solidPath).concat(".detail"), Path(solidPath).replace_extension(".detail")};
}

std::optional<DetailFile> finishBeside(const Path& solidPath, const Solid& solid) {
    for (const Path& name : detailPathsOf(solidPath)) {
        if (std::error_code ignored; !exists(name, ignored)) continue;
        try {
            Input input = Input::ofFile(name);
            RecordReader reader(input);
            const DetailFile header = readDetailHeader(input, reader);
            return header.fingerprint == voxelFingerprint(solid.colour) ? std::optional(header) : std::nullopt;
        } catch (const Error&) {
            break;
        }
    }
    return {};
}

void addDetailFile(OutputSet& files, const Path& solidPath, const Solid& solid, const Detail& detail) {
    const std::uint64_t fingerprint = voxelFingerprint(solid.colour);
    const auto [own, usual] = detailPathsOf(solidPath);
    std::error_code ignored;
    Output& output = files.addCompanion(
        exists(own, ignored) || servesAnotherFormat(usual, solidPath, fingerprint) ? own : usual,
        [](const Path& file) { return startOfFile(file, detailSignature.size()) == detailSignature; });
    output.write(detailSignature);
    RecordWriter writer([&](auto bytes) { output.write(bytes); });
    const bool hasFinish = detail.finish != Finish() || !detail.source;
    writer.number(hasFinish ? finishedVersion : versionFor(*detail.source, detail));
    writer.number(fingerprint);
    writer.text(extensionOf(solidPath).substr(0, longestName));
    if (hasFinish)
        writeFinishedDetail(writer, detail);
    else
        writeDetail(writer, *detail.source, detail);
    writer.finish();
}

std::shared_ptr<const Detail> loadDetail(const Path& path, const Solid& solid, Monitor& monitor) {
    if (std::error_code ignored; is_regular_file(path, ignored) && isMaterialFile(path))
        return std::make_shared<const Detail>(readFile(path, readMaterialFile).detail);
    for (const Path& name : detailPathsOf(path)) {
        if (std::error_code ignored; !exists(name, ignored)) continue;
        try {
            DetailFile file = readFile(name, readDetailFile);
            const auto& before = file.detail.unadjusted;
            if (file.fingerprint != voxelFingerprint(solid.colour) ||
                (before && before->voxels.colour.size != solid.colour.size))
                throw FileError(name, "belongs to another solid");
            return std::make_shared<const Detail>(std::move(file.detail));
        } catch (const Error& error) {
            monitor.warn(std::string("The voxels are used without their detail. ") + error.what() + ".");
            break;
        }
    }
    return nullptr;
}

}  // namespace solidtex
