#include "io/volume/material_file.h"

#include "core/channels.h"
#include "core/memory_limit.h"
#include "core/mipmap.h"
#include "core/slices.h"
#include "core/text.h"
#include "io/file/file_limits.h"
#include "io/file/output.h"
#include "io/volume/adjustment_records.h"
#include "io/volume/detail_file.h"
#include "io/volume/vol_format.h"

namespace solidtex {
namespace {

constexpr std::uint64_t materialVersion = 1;

/// The number before the checksum. Its bytes spell SOLIDEND.
constexpr std::uint64_t endMark = 0x444e4544494c4f53;

Image readHead(Input& input, RecordReader& reader) {
    if (input.peek(materialSignature.size()) != materialSignature) throw Error("is not a Solidtex material");
    input.seek(materialSignature.size());
    if (reader.number() != materialVersion)
        throw Error("is a material of a later version of Solidtex, or damaged; update the program");
    Image picture = reader.picture(3);
    requireSound(!picture.empty());
    return picture;
}

Image pictureOfFront(const Volume& colour) {
    constexpr int largest = 192;
    Image picture = withChannels(sliceOf(colour, 2, colour.size - 1), 3);
    while (picture.width > largest) picture = nextMipmap(picture, Encoding::Srgb);
    return picture;
}

}  // namespace

bool isMaterialFile(const Path& path) {
    return readFile(path, [](Input& input) { return input.peek(materialSignature.size()) == materialSignature; });
}

MaterialFile readMaterialFile(Input& input) {
    RecordReader reader(input);
    readHead(input, reader);
    requireMemory(input.size(), "this material");
    MaterialFile file{{readVolume(reader)}, {}};
    const int size = file.voxels.colour.size;
    constexpr std::uint64_t mostMaps = 1000;
    constexpr std::uint64_t longestMapName = 255;
    for (std::uint64_t left = reader.number(mostMaps); left > 0; --left) {
        const std::string name = reader.text(longestMapName);
        // The name becomes a part of a file's name when the solid is saved in another format.
        requireSound(isMapName(name) && (file.voxels.maps[name] = readVolume(reader)).size == size);
    }
    file.detail = readFinishedDetail(reader);
    requireSound(!file.detail.unadjusted || file.detail.unadjusted->voxels.colour.size == size);
    file.detail.recipe = reader.text(input.size());
    requireSound(reader.number() == endMark);
    reader.finish();
    return file;
}

Image readMaterialPicture(Input& input) {
    RecordReader reader(input);
    Image picture = readHead(input, reader);
    input.seek(input.size() - 2 * sizeof(std::uint64_t));
    requireSound(input.u64() == endMark);
    return picture;
}

void saveMaterialFile(const Path& path, const Solid& voxels, const Detail& detail, Monitor& monitor) {
    blamingFile(path, [&] {
        OutputSet files(monitor);
        Output& output = files.add(path);
        output.write(materialSignature);
        RecordWriter writer([&](auto bytes) { output.write(bytes); });
        writer.number(materialVersion);
        writer.picture(pictureOfFront(voxels.colour));
        writeVolume(writer, voxels.colour);
        writer.number(voxels.maps.size());
        for (const auto& [name, map] : voxels.maps) {
            validateMapName(name);
            writer.text(name);
            writeVolume(writer, map);
        }
        writeFinishedDetail(writer, detail);
        writer.text(detail.recipe);
        writer.number(endMark);
        writer.finish();
        files.commit();
    });
}

}  // namespace solidtex
