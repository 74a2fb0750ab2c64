#include "io/own_files.h"

#include <algorithm>
#include <array>

#include "io/file/inflate.h"
#include "io/image/image_file.h"
#include "io/volume/texture_formats.h"
#include "io/volume/vol_format.h"

namespace solidtex {
namespace {

/// A passage that our files with this extension have near their start, and that nobody else would write.
struct Handwriting {
    std::string_view extension;
    std::string_view passage;
};

/// Users have files of every release, so a passage stays here even when its template changes.
constexpr std::array<Handwriting, 23> handwritings{{
    {".cs", "Add this to the parent of a broken model's pieces."},
    {".gd", "Attach this to the parent of a broken model's pieces."},
    {".gdshader", "uniform sampler3D colour : source_color, repeat_enable, filter_linear_mipmap;"},
    {".gdshader", ", a solid material from Solidtex."},
    {".glb", R"("generator":"Solidtex")"},
    {".hlsl", "Unity's pictures start at the bottom, and ours at the top."},
    {".hlsl", "#define SOLID_PARAMETERS "},
    {".hlsl", "(Position.x, -Position.z, Position.y) / BlockSize;"},
    {".hlsl", ", a solid material from Solidtex."},
    {".js", ", a solid material from Solidtex."},
    {".json", R"({"bump":)"},
    {".ktx2", std::string_view("KTXwriter\0Solidtex", 18)},
    {".mtl", "\nKd 1 1 1\nKs 0.22 0.22 0.22\nNs "},
    {".nrrd", "domain\nencoding: raw\ntiles:="},
    {".py", ", a solid material from Solidtex."},
    {".shader", "Shader \"Solidtex/"},
    {".solid", "SOLIDMAT"},
    {".txt", "Copy this folder into a Godot 4 project, and drag "},
    {".txt", ", a solid material from Solidtex.\n\nIn Unreal"},
    {".txt", "Its shader, Solidtex/"},
    {".txt", "Import each atlas, right-click it, and choose Create Volume Texture."},
    {".txt", "import { loadSolid } from "},
    {".txt", "The Solidtex add-on for Blender makes a folder like this"},
}};

/// Our PNGs have at most the chunk of the colour space before their pixels, and give every row the Average filter.
/// Other writers add chunks, or choose a filter for each row.
bool isOwnPng(std::string_view start) {
    constexpr std::size_t widthAt = 16;
    constexpr std::size_t depthAt = 24;
    constexpr std::size_t secondChunkAt = 37;
    constexpr std::size_t shortest = 64;
    if (start.size() < shortest || !start.starts_with("\x89PNG")) return false;
    const bool deep = start[depthAt] == 16;
    const std::string_view second = start.substr(secondChunkAt, 4);
    const bool isBare = deep && second == "IDAT";
    const std::size_t pixelsAt = secondChunkAt + (isBare ? 4 : deep ? 20 : 17);
    if ((!isBare && second != (deep ? "gAMA" : "sRGB")) || start.substr(pixelsAt - 4, 4) != "IDAT") return false;
    std::size_t width = 0;
    for (const unsigned char byte : start.substr(widthAt, 4)) width = width << 8 | byte;
    constexpr std::array<std::size_t, 8> channelsOfColourType{1, 0, 3, 0, 2, 0, 4, 0};
    const std::size_t pitch = 1 + width * channelsOfColourType[start[depthAt + 1] & 7] * (deep ? 2 : 1);
    std::vector<std::uint8_t> rows(1 << 18);
    rows.resize(inflateInto(start.substr(pixelsAt), rows));
    constexpr std::uint8_t averageFilter = 3;
    for (std::size_t at = 0; at < rows.size(); at += pitch)
        if (rows[at] != averageFilter) return false;
    return !rows.empty();
}

/// Ours all begin with the same tables and sampling, and have no metadata. Only the picture's size differs.
bool isOwnJpeg(std::string start) {
    const std::string model = encodeImage("model.jpg", Image(1, 1, 3));
    const std::size_t sizeAt = model.find("\xff\xc0") + 5;
    const std::size_t headerBytes = model.find("\xff\xda");
    return start.size() > headerBytes &&
           start.replace(sizeAt, 4, model, sizeAt, 4).starts_with(model.substr(0, headerBytes));
}

}  // namespace

bool isOwnFile(const Path& path) {
    const std::string extension = extensionOf(path);
    const auto sibling = [&](const char* ending) { return Path(path).replace_extension(ending); };
    // An engine's editor saves these anew in its own words, so they are known by the file that they go with.
    if (std::error_code ignored; extension == ".import" || extension == ".meta")
        return !exists(sibling(""), ignored) || isOwnFile(sibling(""));
    if (extension == ".tres") return isOwnFile(sibling(".gdshader"));
    if (extension == ".mat") return isOwnFile(sibling(".shader"));
    // No other program gives these extensions to packed bytes.
    if (extension == ".voxels" || extension == ".blocks") return startOfFile(path, 1) == "\x78";

    if (extension == ".vol") return isOwnVol(path);
    // A GLB names its writer after its list of accessors, which is long for a model in many pieces.
    const std::string start = startOfFile(path, extension == ".glb" ? 1 << 24 : 1 << 16);
    if (extension == ".png") return isOwnPng(start);
    if (extension == ".jpg" || extension == ".jpeg") return isOwnJpeg(start);
    if (extension == ".dds") return isOwnDds(start);
    return std::ranges::any_of(handwritings, [&](const Handwriting& own) {
        return own.extension == extension && start.find(own.passage) != std::string::npos;
    });
}

void requireCompanionWritable(const Path& path, std::span<const Path> inputs, const Monitor& monitor) {
    requireWritable(path, inputs);
    requireReplaceable(path, isOwnFile, monitor);
}

}  // namespace solidtex
