#include "io/mesh/model_file.h"

#include "core/float_image.h"
#include "core/numeric.h"
#include "core/srgb.h"
#include "core/text.h"
#include "geometry/shapes.h"
#include "io/image/image_file.h"
#include "io/mesh/glb.h"
#include "io/mesh/model_formats.h"
#include "io/mesh/obj.h"
#include "io/mesh/own_materials.h"
#include "io/own_files.h"

namespace solidtex {
namespace {

struct MtlPicture {
    const char* map;  ///< Null for the colour.
    const char* suffix;
    const char* keyword;  ///< Null for one that an MTL cannot name.
};

/// A normal map is not also given as map_Bump: three.js would take it for heights, and Blender 3 for sRGB.
constexpr std::array<MtlPicture, 9> mtlPictures{{{nullptr, "_colour.png", "map_Kd"},
                                                 {maps::normal, "_normal.png", "norm"},
                                                 {maps::roughness, "_roughness.png", "map_Pr"},
                                                 {maps::metallic, "_metallic.png", "map_Pm"},
                                                 {maps::occlusion, "_occlusion.png", "map_Ka"},
                                                 {maps::emission, "_emission.png", "map_Ke"},
                                                 {maps::coat, "_coat.png", "map_Pc"},
                                                 {maps::thickness, "_thickness.png", nullptr},
                                                 {maps::anisotropy, "_anisotropy.png", nullptr}}};

/// OBJ and MTL cannot quote, so the names in them lose what would end a name or start an option or a comment.
std::string mtlName(std::string name) {
    std::ranges::replace_if(
        name, [](unsigned char c) { return c <= ' ' || c == '#' || c == '\\' || c == '"' || c == 0x7f; }, '_');
    if (name.starts_with('-')) name[0] = '_';
    return name;
}

Path companion(const Path& path, const char* suffix) {
    return Path(path).replace_filename(toPath(mtlName(toText(path.stem())) + suffix));
}

/// Writes the pictures of an asset's materials into one folder.
class PictureFiles {
public:
    PictureFiles(OutputSet& files, Path folder, std::span<const Path> inputs)
        : files_(files), folder_(std::move(folder)), inputs_(inputs) {}

    /// Returns the lines of an MTL that name the files. A UDIM tile's number goes before the extension, where other
    /// programs look for it.
    std::string add(const Pictures& pictures, const std::string& stem, int udim = 0) {
        const auto nameOf = [&](const std::string& suffix) {
            return udim == 0 ? stem + suffix
                             : (stem + suffix).insert(stem.size() + suffix.rfind('.'), "." + std::to_string(udim));
        };
        std::vector<const Image*> images;
        images.reserve(mtlPictures.size());
        for (const MtlPicture& entry : mtlPictures)
            images.push_back(entry.map ? &pictures.mapOrEmpty(entry.map) : &pictures.colour);
        const std::vector<std::string> pngs = encodePngs(images);
        std::string lines;
        for (std::size_t i = 0; i < pngs.size(); ++i) {
            if (pngs[i].empty()) continue;
            addFile(nameOf(mtlPictures[i].suffix), pngs[i]);
            if (mtlPictures[i].keyword) lines += mtlPictures[i].keyword + (" " + nameOf(mtlPictures[i].suffix)) + "\n";
        }
        if (pictures.colour.channels == 4) lines += "map_d " + nameOf(mtlPictures[0].suffix) + "\n";
        if (const Image* height = mapOf(pictures, maps::height); height && height->channels == 2) {
            std::vector<std::uint16_t> levels(height->pixelCount());
            for (std::size_t i = 0; i < levels.size(); ++i)
                levels[i] = std::uint16_t(height->pixels[2 * i] << 8 | height->pixels[2 * i + 1]);
            addFile(nameOf("_height.png"), encodeDeepPng(height->width, height->height, levels));
        }
        return lines;
    }

private:
    void addFile(const std::string& name, const std::string& bytes) {
        requireNotInput(folder_ / toPath(name), inputs_);
        files_.addCompanion(folder_ / toPath(name), isOwnFile).write(bytes);
    }

    OutputSet& files_;
    Path folder_;
    std::span<const Path> inputs_;
};

/// How the names of each material's files start. They differ also where case is ignored, and hold no folder.
std::vector<std::string> fileStemsOf(const BakedAsset& asset, const std::string& name) {
    std::vector<std::string> stems;
    std::set<std::string> taken;
    for (std::string stem : materialNamesOf(asset, name)) {
        std::ranges::replace_if(
            stem, [](char c) { return std::string_view("/:*?<>|").find(c) != std::string_view::npos; }, '_');
        constexpr std::size_t longest = 80;
        stem = mtlName(asset.size() == 1 || stem == name ? name : name + "_" + shortened(stem, longest));
        while (!taken.insert(lowerCase(stem)).second) stem += "_";
        stems.push_back(stem);
    }
    return stems;
}

/// The same without the number of a UDIM tile, so that all tiles of a material share it.
std::string stemWithoutTile(std::string stem, const BakedModel& model, bool isOnlyMaterial, const std::string& name) {
    if (model.udim == 0) return stem;
    if (isOnlyMaterial) return name;
    const std::string number = "_" + std::to_string(model.udim);
    const std::size_t at = stem.rfind(number);
    return at == std::string::npos ? stem : stem.erase(at, number.size());
}

/// One mesh, with a part for each node and a slot for each material.
std::pair<Mesh, std::vector<FaceKind>> joinedMeshOf(const BakedAsset& asset, std::span<const std::string> materials) {
    Mesh joined;
    std::vector<FaceKind> kinds;
    std::vector<std::vector<std::tuple<Triangle, std::int32_t, FaceKind>>> ofNode(asset[0].mesh.nodes.size());
    for (const BakedModel& model : asset) {
        const Mesh& mesh = model.mesh;
        for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
            Triangle triangle = mesh.triangles[t];
            for (Corner& corner : triangle)
                corner = {corner.position + std::int32_t(joined.positions.size()),
                          corner.normal + std::int32_t(joined.normals.size()),
                          corner.uv == Corner::none ? Corner::none : corner.uv + std::int32_t(joined.uvs.size())};
            ofNode[mesh.parts[mesh.partOf(t)].node].emplace_back(
                triangle, std::int32_t(joined.materialSlots.size()),
                model.faceKinds.empty() ? FaceKind::Outer : model.faceKinds[t]);
        }
        if (!mesh.colours.empty()) joined.colours.resize(joined.positions.size(), uncoloured);
        joined.colours.insert(joined.colours.end(), mesh.colours.begin(), mesh.colours.end());
        joined.positions.insert(joined.positions.end(), mesh.positions.begin(), mesh.positions.end());
        joined.normals.insert(joined.normals.end(), mesh.normals.begin(), mesh.normals.end());
        joined.uvs.insert(joined.uvs.end(), mesh.uvs.begin(), mesh.uvs.end());
        joined.materialSlots.push_back({materials[joined.materialSlots.size()]});
    }
    for (std::size_t node = 0; node < ofNode.size(); ++node) {
        if (!ofNode[node].empty()) joined.parts.push_back({asset[0].mesh.nodes[node].name, joined.triangles.size()});
        for (const auto& [triangle, slot, kind] : ofNode[node]) {
            kinds.push_back(kind);
            joined.triangles.push_back(triangle);
            joined.slotOfTriangle.push_back(slot);
        }
    }
    if (!joined.colours.empty()) joined.colours.resize(joined.positions.size(), uncoloured);
    if (std::ranges::none_of(kinds, isFresh)) kinds.clear();
    return {std::move(joined), std::move(kinds)};
}

void addObjFiles(OutputSet& files, const Path& path, BakedAsset asset, std::span<const Path> inputs, Monitor& monitor) {
    const std::string name = mtlName(toText(path.stem()));
    const std::vector<std::string> stems = fileStemsOf(asset, name);
    // An OBJ has one UV map and few readers know its options, so a kept material's mapping goes into the UVs.
    for (BakedModel& model : asset) {
        if (!model.kept) continue;
        const OwnMaterial own = materialOfSlot(*model.kept, monitor);
        applyMappings(model.mesh, [&](std::size_t) -> const OwnMaterial& { return own; });
        static_cast<Pictures&>(model) = own;
        model.plainRoughness = momentsOf(channelOf(own.maps.at(maps::roughness), 0)).mean / 255;
        // Readers show an OBJ's vertex colours only where it has no texture, so a plain colour goes into those.
        if (own.colour.pixelCount() > 1 || model.mesh.colours.empty()) continue;
        for (VertexColour& colour : model.mesh.colours)
            for (std::size_t c = 0; c < 3; ++c) colour[c] *= lightOfLevel(own.colour.pixels[c]);
        model.colour = {};
    }
    const auto [joined, kinds] = joinedMeshOf(asset, stems);
    writeObj(files.add(path), joined, name, kinds);
    PictureFiles pictureFiles(files, path.parent_path(), inputs);
    std::string library;
    for (std::size_t i = 0; i < asset.size(); ++i) {
        const BakedModel& model = asset[i];
        // For programs that know only Phong: the exponent whose highlight is as wide, and 4% of the light in sRGB.
        const Image* map = mapOf(model, maps::roughness);
        const double roughness = map ? momentsOf(channelOf(*map, 0)).mean / 255 : model.plainRoughness;
        const int shininess = roundToInt(std::clamp(2 / square(square(std::max(roughness, 0.1))) - 2, 1.0, 1000.0));
        library += "newmtl " + stems[i] + "\nKd 1 1 1\nKs 0.22 0.22 0.22\nNs " + std::to_string(shininess) + "\nPr " +
                   numberText(model.plainRoughness) + "\nillum 2\n" +
                   (mapOf(model, maps::emission) ? "Ke 1 1 1\n" : "");
        if (const double coat = mapOf(model, maps::coat) ? 1 : model.plainCoat; coat > 0)
            library += "Pc " + numberText(coat) + "\nPcr " + numberText(coatRoughness) + "\n";
        library += pictureFiles.add(model, stems[i]);
    }
    files.addCompanion(companion(path, ".mtl"), isOwnFile).write(library);
}

bool isObjPath(const Path& path) {
    if (extensionOf(path) != ".obj" && extensionOf(path) != ".glb")
        throw InvalidSettings(
            toText(path) +
            ": a baked model's name must end in .glb or .obj, a print's in .stl or .3mf, and a folder's in /");
    return extensionOf(path) == ".obj";
}

}  // namespace

Model loadModel(const Path& path, std::optional<UpAxis> up, Monitor& monitor) {
    std::error_code ignored;
    const std::optional<BuiltInShape> shape = shapeNamed(toText(path));
    if (shape && !std::filesystem::is_regular_file(path, ignored)) return modelOf(*shape);
    Mesh mesh = readFile(path, [&](Input& input) { return readModel(input, path, up, monitor); });
    return modelOf(std::move(mesh), toText(path.filename()));
}

void requireModelWritable(const Path& path, std::span<const Path> inputs, const Monitor& monitor) {
    const bool obj = isObjPath(path);
    requireWritable(path, inputs);
    if (!obj) return;
    requireCompanionWritable(companion(path, ".mtl"), inputs, monitor);
    for (const MtlPicture& entry : mtlPictures) requireWritable(companion(path, entry.suffix), inputs);
}

void saveModel(const Path& path, BakedAsset asset, Monitor& monitor, std::span<const Path> inputs) {
    if (asset.size() == 1) giveNodes(asset[0].mesh);
    if (isObjPath(path) &&
        std::ranges::any_of(asset, [](const BakedModel& model) { return model.maps.contains(maps::normal); }))
        monitor.note("Blender and others leave out an OBJ's normal map. A GLB brings all the maps along.");
    if (isObjPath(path) && std::ranges::any_of(asset[0].mesh.nodes, [](const MeshNode& node) {
            return node.parent != Corner::none || node.placement != Affine();
        }))
        monitor.note("An OBJ has no hierarchy and no pivots. A GLB keeps them.");
    if (isObjPath(path) && asset[0].physics.colliders != Colliders::None)
        monitor.warn("An OBJ has no colliders. Save a GLB for those.");
    blamingFile(path, [&] {
        OutputSet files(monitor);
        if (isObjPath(path))
            addObjFiles(files, path, std::move(asset), inputs, monitor);
        else
            writeGlb(files.add(path), asset, toText(path.stem()), monitor);
        files.commit();
    });
}

void saveTextures(const Path& folder, const std::string& name, const BakedAsset& asset, std::span<const Path> inputs,
                  Monitor& monitor) {
    makeFolder(folder);
    OutputSet files(monitor);
    PictureFiles pictureFiles(files, folder, inputs);
    const std::vector<std::string> stems = fileStemsOf(asset, mtlName(name));
    const bool oneMaterial = std::ranges::all_of(
        asset, [&](const BakedModel& model) { return model.udim != 0 && model.name == asset[0].name; });
    for (std::size_t i = 0; i < asset.size(); ++i)
        pictureFiles.add(asset[i], stemWithoutTile(stems[i], asset[i], oneMaterial, mtlName(name)), asset[i].udim);
    files.commit();
}

}  // namespace solidtex
