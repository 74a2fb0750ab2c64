#include "io/engine/engine_folder.h"

#include "core/job_part.h"
#include "core/text.h"
#include "io/engine/engine_export.h"
#include "io/file/input.h"
#include "io/mesh/glb.h"
#include "io/mesh/own_materials.h"
#include "io/mesh/standard_slot.h"
#include "io/own_files.h"
#include "material/variation.h"
#include "scene/dressing.h"

namespace solidtex {
namespace {

/// A name in letters other than Latin ones would become a row of underscores, like any other of its length. So it gets
/// a number.
std::string assetNameOf(const std::string& title) {
    std::string name = title;
    std::ranges::replace_if(
        name, [](unsigned char c) { return c >= 0x80 || std::isalnum(c) == 0; }, '_');
    if (std::ranges::none_of(title, [](unsigned char c) { return c >= 0x80; }))
        return name.empty() ? "solid" : fileNameFor(name);
    name.erase(std::unique(name.begin(), name.end(), [](char a, char b) { return a == '_' && b == '_'; }), name.end());
    if (name.ends_with('_')) name.pop_back();
    if (name.starts_with('_')) name.erase(0, 1);
    return (name.empty() ? "solid" : name) + "_" + digitsOf(title, 6);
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

EngineSpace spaceOf(Engine engine) {
    // Unity's importers mirror x. Unreal has z up, and counts centimetres.
    if (engine == Engine::Unity) return {Pose{.scale = {-1, 1, 1}}.map()};
    if (engine == Engine::Unreal) return {Affine{{{{1, 0, 0}, {0, 0, 1}, {0, 1, 0}}}}, 0.01};
    return {};
}

bool offersVoxels(Engine engine) {
    return engine != Engine::Three && engine != Engine::Blender;
}

/// The solid's middle lies at the origin of whatever it is put on.
void addLoneMaterial(EngineExport& what, const Material& material, const EngineSettings& settings, Monitor& monitor) {
    const EngineSolid& solid = what.solids.emplace_back(engineSolidOf(
        what.name, material, settings.vary ? Repeats::Varied : Repeats::Kept, settings.compress, monitor));
    const Affine varied{settings.vary ? variationOf(material).rows : Affine().rows, {0.5, 0.5, 0.5}};
    const Affine solidFromModel = varied.after(Pose{.scale = Vec3{1, -1, 1} * (1 / settings.blockSize)}.map());
    what.materials.push_back(engineMaterialOf({what.name,
                                               {&solid, solidFromModel},
                                               settings.blockSize,
                                               {},
                                               spaceOf(settings.engine),
                                               offersVoxels(settings.engine)}));
}

/// The first name is the export's own. Each later one adds what it is for, such as "_part_handle", and differs from the
/// others even on a disk that ignores the case of letters.
class AssetNames {
public:
    explicit AssetNames(std::string first) : first_(std::move(first)) {}

    std::string next(const PlacedMaterial& placed) {
        const std::string purpose = placed.covers == Covers::Skin   ? "skin"
                                    : placed.covers == Covers::Rest ? "core"
                                                                    : "part_" + assetNameOf(shortened(placed.part, 40));
        const std::string stem = taken_.empty() ? first_ : first_ + "_" + purpose;
        std::string name = stem;
        for (int number = 2; !taken_.insert(lowerCase(name)).second; ++number)
            name = std::string(stem).append("_").append(std::to_string(number));
        return name;
    }

private:
    std::string first_;
    std::set<std::string> taken_;
};

/// Adds a material for each solid that some body of the model is made of, with the skin over it if the body has one.
/// Each solid lies just where it did in the scene, since the cracks of a broken model follow its joints.
void addMaterialsOfModel(EngineExport& what, const Scene& scene, const EngineSettings& settings, Monitor& monitor) {
    const Dressing dressing = dressingOf(scene);
    const Bounds bounds = boundsOf(*scene.model.mesh);
    const Affine uncentring = Pose{.translation = bounds.centre()}.map();
    AssetNames solidNames(what.name);
    std::map<std::pair<std::size_t, Repeats>, const EngineSolid*> solids;
    const auto layerOf = [&](std::uint32_t index) {
        const Cladding& cladding = dressing.claddings[index];
        const PlacedMaterial& placed = scene.materials[cladding.material];
        // Parts of the same solid share its textures.
        const auto first = std::ranges::find(scene.materials, placed.material, &PlacedMaterial::material);
        const EngineSolid*& solid = solids[{first - scene.materials.begin(), placed.repeats()}];
        if (!solid && !placed.keepsOwn) {
            const auto share = 1 / double(scene.materials.size());
            JobPart part(monitor, share * double(what.solids.size()), share * double(what.solids.size() + 1));
            solid = &what.solids.emplace_back(engineSolidOf(solidNames.next(placed), scene.shown(placed.material),
                                                            placed.repeats(), settings.compress, part));
        }
        return EngineLayer{solid, solidFromModel(scene, cladding, bounds).after(uncentring)};
    };

    std::optional<EngineSkin> skin;
    AssetNames materialNames(what.name);
    for (const auto& [cladding, isSkinned] : dressing.fillings()) {
        const PlacedMaterial& placed = scene.materials[dressing.claddings[cladding].material];
        const EngineLayer core = layerOf(cladding);
        if (isSkinned && !skin) {
            StopOnly quiet(monitor);
            auto [volume, volumeFromModel, reach] = skinDepthsOf(scene, ownMaterialsOf(scene, quiet), quiet);
            const bool hasColours = volume.channels > 1;
            const EngineTexture depths{"skin_depths", what.name + "_depths.png", hasColours,
                                       std::make_shared<const Volume>(std::move(volume))};
            skin = EngineSkin{layerOf(dressing.skin.value()), scene.skinDepth, depths,
                              volumeFromModel.after(uncentring), reach};
        }
        what.materials.push_back(engineMaterialOf(
            {materialNames.next(placed), core, bounds.longestSide() / placed.placement.repeat,
             isSkinned ? skin : std::nullopt, spaceOf(settings.engine), offersVoxels(settings.engine)}));
    }
    setIf(what.values, "withModel", true);
    setIf(what.values, "marked", isCarved(scene));
    setIf(what.values, "keepsOwn", std::ranges::any_of(scene.materials, &PlacedMaterial::keepsOwn));
}

std::vector<std::string> materialNamesOf(const EngineExport& what) {
    std::vector<std::string> names;
    std::ranges::transform(what.materials, std::back_inserter(names), &EngineMaterial::name);
    return names;
}

double bytesIn(Engine engine, const EngineTexture& texture) {
    if (engine != Engine::Unity || !texture.isCompressed) return bytesOnCard(texture);
    const auto growth = [](int side) { return std::exp2(std::floor(std::log2(side / 0.75))) / side; };
    return bytesOnCard(texture) * growth(texture.picture->width) * growth(texture.picture->height);
}

/// What the note and the scripts say of the whole export.
void addCommonValues(EngineExport& what, const EngineSettings& settings) {
    TemplateValues& values = what.values;
    double bytes = 0;
    for (const EngineTexture& texture : what.texturesRead()) {
        bytes += bytesIn(settings.engine, texture);
        setIf(values, "compressed", texture.isCompressed);
    }
    values["memory"] = numberText(bytes / 1e6, 2);
    values["exportName"] = what.name;
    // When an exported model is scaled, its pattern must scale too, or the joints would no longer lie on the cracks.
    values["space"] = std::to_string(settings.pieces ? 0 : 1);
    values["materialNames"] = listOfSome(materialNamesOf(what), 40);
    setIf(values, "severalMaterials", what.materials.size() > 1);
    TemplateValues ofNote = what.materials.front().values;
    for (const EngineMaterial& material : what.materials)
        for (const char* name : {"coated", "translucency", "translucencyCentimetres"})
            if (material.values.contains(name)) ofNote.emplace(name, material.values.at(name));
    ofNote.insert(values.begin(), values.end());
    ofNote["note"] = filledTemplate("note.txt", ofNote);
    what.noteValues = std::move(ofNote);
}

}  // namespace

void saveForEngine(const Path& folder, const std::string& title, const Material& material,
                   const EngineSettings& settings, std::span<const Path> inputs, Monitor& monitor) {
    EngineExport what{folder, title, assetNameOf(title)};
    JobPart searching(monitor, 0, 0.5);
    if (settings.pieces)
        addMaterialsOfModel(what, *settings.pieces, settings, searching);
    else
        addLoneMaterial(what, material, settings, searching);
    addCommonValues(what, settings);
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
        writeGlb(model, unbakedPieces(*settings.pieces, settings.game, materialNamesOf(what), breaking), what.name,
                 monitor);
        monitor.note(file + " has the model, lined up with a block of " + numberText(settings.blockSize, 4) + " m.");
    }
    files.commit();
    if (settings.engine != Engine::Blender)
        monitor.note("The textures take about " + what.values.at("memory") + " MB on the graphics card.");
    monitor.note(what.name + ".txt says what to do next.");
}

EngineSettings engineSettingsOf(Engine engine, const Scene& scene, bool withModel, Monitor& monitor) {
    if (scene.wear.dirt > 0 || scene.overgrowth())
        monitor.warn("The shader has no dirt and no overgrowth. To take those along, bake the model.");
    const PlacedMaterial& placed = scene.main();
    if (withModel || scene.materials.size() > (scene.overgrowth() ? 2 : 1))
        return {engine, placed.varies(), boundsOf(*scene.model.mesh).longestSide() / placed.placement.repeat, scene};
    const bool real = placed.sizing != Sizing::Metres && placed.material.blockSize() > 0;
    return {engine, placed.vary, real ? placed.material.blockSize() : placed.blockSize};
}

}  // namespace solidtex
