#include "io/engine/engine_folder.h"

#include "core/job_part.h"
#include "core/map_names.h"
#include "core/text.h"
#include "io/engine/engine_export.h"
#include "io/file/input.h"
#include "io/mesh/glb.h"
#include "io/mesh/standard_slot.h"
#include "io/own_files.h"
#include "io/volume/slice_pictures.h"
#include "material/finishing.h"
#include "material/variation.h"

namespace solidtex {
namespace {

/// A name in another script would become a row of underscores, like any other of its length. So it gets a number.
std::string assetNameOf(const std::string& title) {
    std::string name = title;
    std::ranges::replace_if(
        name, [](unsigned char c) { return c >= 0x80 || std::isalnum(c) == 0; }, '_');
    if (std::ranges::none_of(title, [](unsigned char c) { return c >= 0x80; })) return name.empty() ? "solid" : name;
    name.erase(std::unique(name.begin(), name.end(), [](char a, char b) { return a == '_' && b == '_'; }), name.end());
    if (name.ends_with('_')) name.pop_back();
    if (name.starts_with('_')) name.erase(0, 1);
    return (name.empty() ? "solid" : name) + "_" + digitsOf(title, 6);
}

std::vector<EngineTexture> engineTexturesOf(const std::string& name, const Solid& solid, const LiveMaterial* live) {
    std::vector<EngineTexture> textures{{"colour", name + ".png", true, &solid.colour}};
    for (const auto& [map, volume] : solid.maps) {
        const bool shown = map != maps::height && std::ranges::count(maps::ofSolids, map) > 0;
        textures.push_back({shown ? map : "", std::string(name).append("-").append(map).append(".png"),
                            map == maps::emission, &volume});
    }
    if (!live) return textures;
    const auto add = [&](const std::string& role, bool isSrgb, const Volume* volume, const Image* picture) {
        if (volume || (picture && !picture->empty()))
            textures.push_back({role, name + "_" + role + ".png", isSrgb, volume, picture});
    };
    add("sharp_photo", true, nullptr, &live->atlas.colour);
    add("sharp_surface", false, nullptr, &live->atlas.surface);
    add("sharp_light", true, nullptr, &live->atlas.light);
    add("sharp_table", false, nullptr, &live->table);
    if (live->voxels && live->voxels->channels == 4) add("sharp_stones", true, live->voxels.get(), nullptr);
    return textures;
}

/// An export's colour goes into NAME.png, which is often the name of the user's photo too. That photo may have come
/// from `solidtex flat`, and so look like a file of ours. NAME.png therefore counts as an export's only if an exported
/// shader lies beside it.
bool isFromEarlierExport(const Path& file, const std::string& name) {
    const std::string colour = name + ".png";
    if (!toText(file.filename()).starts_with(colour)) return isOwnFile(file);
    const auto sibling = [&](const std::string& ending) { return file.parent_path() / toPath(name + ending); };
    constexpr std::uint64_t longestDescription = 1 << 20;
    const bool isRead = isOwnFile(sibling(".gdshader")) || isOwnFile(sibling(".hlsl")) ||
                        (isOwnFile(sibling(".json")) &&
                         startOfFile(sibling(".json"), longestDescription).find('"' + colour) != std::string::npos);
    return isRead && isOwnFile(file);
}

/// From a place that is measured in blocks from the model's middle, with y down, to the solid. The cracks of a broken
/// model follow its material, so the shader must have that just where it was.
Affine placingOf(const Material& material, const EngineSettings& settings) {
    if (!settings.pieces) return {settings.vary ? variationOf(material).rows : Affine().rows, {0.5, 0.5, 0.5}};
    const PlacedMaterial& placed = settings.pieces->main();
    return placed.solidFromUnitModel().after(Pose{.scale = Vec3{1, -1, 1} * (1 / placed.placement.repeat)}.map());
}

TemplateValues commonValuesOf(const EngineExport& what, const Material& material, const Affine& placing) {
    const int size = material.size();
    const auto [columns, rows] = atlasLayout(size);
    const Finish& finish = material.finish;
    TemplateValues values{
        {"name", what.name},
        {"size", std::to_string(size)},
        {"blockVoxels", floatLiteral(size)},
        {"bump", floatLiteral(finish.bump * summaryOf(*material.voxels).reliefShare(finish.roughness))},
        {"plainRoughness", floatLiteral(finish.roughness)},
        {"coat", floatLiteral(finish.coat)},
        {"coatRoughness", floatLiteral(coatRoughness)},
        {"filledDepth", columns * rows == size ? "place.z"
                                               : "clamp(fract(place.z) * " + floatLiteral(size) + ", 0.5, " +
                                                     floatLiteral(size - 0.5) + ") / " + floatLiteral(columns * rows)}};
    const auto literalOf = [](const Vec3& v) {
        return "vec3(" + floatLiteral(v.x) + ", " + floatLiteral(v.y) + ", " + floatLiteral(v.z) + ")";
    };
    for (int i = 0; i < 3; ++i) {
        values["variation" + std::to_string(i)] = literalOf(placing.rows[i]);
        values["normalVariation" + std::to_string(i)] =
            literalOf(cross(placing.rows[(i + 1) % 3], placing.rows[(i + 2) % 3]));
    }
    values["origin"] = literalOf(placing.shift);
    if (finish.coat > 0) values["coated"] = "";
    if (finish.coatsInside) values["coatsInside"] = "";
    if (finish.translucency > 0) {
        const Vec3 shares = diffusionSharesOf(meanColourOf(material));
        const double longest = std::max({shares.x, shares.y, shares.z});
        values["translucency"] = floatLiteral(longest * finish.translucency);
        values["translucencyCentimetres"] = numberText(100 * longest * finish.translucency, 3);
        values["glow"] = literalOf(shares * (1 / longest));
    }
    for (const EngineTexture& texture : what.textures) values.emplace(texture.role, "");
    if (!what.live) return values;
    values["sharp"] = "";
    values["lastTableRow"] = std::to_string(what.live->table.height - 1);
    if (what.live->voxels) values["readsVoxels"] = "";
    return values;
}

}  // namespace

void saveForEngine(const Path& folder, const std::string& title, const Material& material,
                   const EngineSettings& settings, std::span<const Path> inputs, Monitor& monitor) {
    JobPart searching(monitor, 0, 0.5);
    const std::shared_ptr<const LiveMaterial> live =
        material.detail ? makeLive(material, settings.vary ? Repeats::Varied : Repeats::Kept, searching) : nullptr;
    EngineExport what{folder, title, assetNameOf(title)};
    what.live = live.get();
    const SavedMaterial voxels = asSaved(material.withoutDetail());
    what.textures = engineTexturesOf(what.name, *voxels.voxels, what.live);
    what.values = commonValuesOf(what, material, placingOf(material, settings));
    if (settings.pieces) what.values["pieces"] = "";
    what.values["blockSize"] = floatLiteral(settings.blockSize);
    what.values["blockCentimetres"] = numberText(100 * settings.blockSize, 6);
    const EngineFiles contents =
        std::array{filesForGodot, filesForUnity, filesForUnreal, filesForThree, filesForBlender}.at(
            int(settings.engine))(what);

    makeFolder(folder);
    OutputSet files(monitor);
    const auto add = [&](const std::string& file) -> Output& {
        requireNotInput(folder / toPath(file), inputs);
        return files.addCompanion(folder / toPath(file),
                                  [&](const Path& old) { return isFromEarlierExport(old, what.name); });
    };
    for (const auto& [file, bytes] : contents) add(file).write(bytes);
    if (settings.pieces) {
        const std::string file = what.name + "_pieces.glb";
        Output& model = add(file);
        for (const MaterialSlot& slot : settings.pieces->model.mesh->materialSlots) warnOfLostFiles(slot, monitor);
        JobPart breaking(monitor, 0.5, 1);
        writeGlb(model, unbakedPieces(*settings.pieces, settings.game, what.name, breaking), what.name, monitor);
        monitor.note(file + " has the model, lined up with a block of " + numberText(settings.blockSize, 4) + " m.");
    }
    files.commit();
    monitor.note(what.name + ".txt says what to do next.");
}

EngineSettings engineSettingsOf(Engine engine, const Scene& scene, bool withModel, Monitor& monitor) {
    if (scene.materials.size() > 1)
        monitor.warn("The shader has only the main solid. To take the parts and the skin along, bake the model.");
    const PlacedMaterial& placed = scene.main();
    if (withModel)
        return {engine, placed.varies(), boundsOf(*scene.model.mesh).longestSide() / placed.placement.repeat, scene};
    const bool real = placed.sizing != Sizing::Metres && placed.material.blockSize() > 0;
    return {engine, placed.vary, real ? placed.material.blockSize() : placed.blockSize};
}

}  // namespace solidtex
