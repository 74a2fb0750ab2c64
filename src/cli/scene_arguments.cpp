#include "cli/scene_arguments.h"

#include "core/job_part.h"
#include "io/mesh/model_file.h"
#include "io/project/project.h"
#include "io/volume/solid_file.h"
#include "scene/carving.h"
#include "scene/dressing.h"

namespace solidtex {
namespace {

void warnOfHiddenMaterials(const Scene& scene, Monitor& monitor) {
    const Dressing dressing = dressingOf(scene);
    std::vector<bool> shows(scene.materials.size());
    for (const std::uint32_t cladding : dressing.outside) shows[dressing.claddings[cladding].material] = true;
    if (scene.cutaway.depth > 0 || scene.fracture.breaks())
        for (const std::uint32_t cladding : dressing.inside) shows[dressing.claddings[cladding].material] = true;
    for (std::size_t i = 1; i < shows.size(); ++i)
        if (!shows[i] && scene.materials[i].covers == Covers::Part)
            monitor.warn("--part " + scene.materials[i].part +
                         " has no effect, since something else covers all of it.");
}

void requireRealSize(const PlacedMaterial& placed) {
    if (placed.sizing == Sizing::Real && !placed.keepsOwn && placed.material.blockSize() == 0)
        throw Error(
            "the real size of " + (placed.title.empty() ? "the solid" : placed.title) +
            " is not known; make it again with --width and keep its detail, or give its block's size in metres with " +
            (placed.covers == Covers::Rest ? "--block-size" : "--part-block-size"));
}

/// The detail holds the real size and the joints, so it is read for those even if it is not shown.
Material loadFinished(const Path& path, const SceneArguments& arguments, const Scene& scene, Monitor& monitor) {
    const bool asksSize = arguments.given.contains("--block-size") || arguments.given.contains("--part-block-size") ||
                          arguments.fitsCourses;
    const bool needsDetail = scene.showsDetail() || asksSize || scene.fracture.breaks() || scene.wear.reshapes();
    return finished(needsDetail ? loadMaterial(path, DetailUse::Auto, monitor) : loadFinishedVoxels(path, monitor),
                    arguments.finish);
}

void addFurtherMaterials(const SceneArguments& arguments, Scene& scene, Monitor& monitor) {
    std::map<Path, Material> loaded;
    const ModelNames names = namesIn(*scene.model.mesh);
    for (const std::vector<FurtherSolid>& readings : arguments.further) {
        const auto known = std::ranges::find_if(readings, [&](const FurtherSolid& one) { return names.has(one.part); });
        const auto& [part, solid, overgrows] = known == readings.end() ? readings.front() : *known;
        if (!solid.empty() && !loaded.contains(solid)) loaded[solid] = loadFinished(solid, arguments, scene, monitor);
        assignMaterial(scene,
                       {overgrows      ? Covers::Overgrowth
                        : part.empty() ? Covers::Skin
                                       : Covers::Part,
                        part},
                       loaded[solid], toText(solid.stem()));
    }
    for (const auto& placing : arguments.placings) {
        const auto found = std::ranges::find_if(scene.materials, [&](const PlacedMaterial& placed) {
            return !placed.keepsOwn && (placed.covers == Covers::Skin         ? "skin"
                                        : placed.covers == Covers::Overgrowth ? "overgrowth"
                                                                              : placed.part) == placing.first;
        });
        if (found == scene.materials.end())
            throw InvalidSettings("'" + placing.first + "' has no solid to place; give it one with --part or --skin");
        const Sizing before = found->sizing;
        placing.second(*found);
        if (found->sizing != before) requireRealSize(*found);
    }
}

void warnOfIdleFlags(const Scene& scene, const std::set<std::string>& given, bool isDrawn, Monitor& monitor) {
    const auto warnOf = [&](std::initializer_list<const char*> flags, const std::string& cause) {
        for (const char* flag : flags)
            if (given.contains(flag)) monitor.warn(flag + (" has no effect, since " + cause + "."));
    };
    if (!scene.fracture.breaks())
        warnOf({"--break-seed", "--break-roughness", "--break-along", "--break-piece"}, "the model is not broken");
    if (!scene.isInPieces()) warnOf({"--remove-piece", "--explode"}, "the model is not broken");
    if (!scene.fracture.breaks() && scene.wear.ruin == 0)
        warnOf({"--break-at"}, "the model is neither broken nor a ruin");
    if (!scene.wear.reshapes())
        warnOf({"--wear-seed", "--wear-base", "--wear-step", "--protect", "--wear-more"},
               "there is no --erode, --chip or --ruin");
    if (scene.wear.isDebris) warnOf({"--erode", "--chip", "--dirt", "--overgrow"}, "debris is not worn");
    if (!given.contains("--colliders")) warnOf({"--hulls"}, "there are no --colliders");
    if (const Bounds bounds = boundsOf(*scene.model.mesh);
        scene.fracture.blow && !bounds.widened(bounds.longestSide() / 2).contains(*scene.fracture.blow))
        monitor.warn("The blow lies far from the model. Its place is in the model's own space, in metres.");
    if (const Bounds bounds = boundsOf(*scene.model.mesh); std::ranges::any_of(
            scene.wear.dabs, [&](const WearDab& dab) { return !bounds.widened(dab.radius).contains(dab.place); }))
        monitor.warn(
            "A ball of --protect or --wear-more misses the model. Its place is in the model's own space, in metres.");
    if (!scene.overgrowth()) warnOf({"--overgrow-amount"}, "there is no --overgrow");
    if (!scene.isInPieces() && !given.contains("--colliders"))
        warnOf({"--density"}, "there are no pieces and no colliders");
    if (!given.contains("--mesh") || scene.model.shape) warnOf({"--up"}, "no model is read from a file");
    if (std::ranges::none_of(scene.materials, [](const auto& placed) { return placed.material.finish.coat > 0; }))
        warnOf({"--coat-inside"}, "there is no coat");
    if (scene.skin() && 2 * scene.skinDepth > boundsOf(*scene.model.mesh).longestSide())
        monitor.warn("The skin is so deep that nothing else can show. Its depth is in metres.");
    if (!scene.skin()) warnOf({"--skin-depth"}, "there is no --skin");
    if (!isDrawn) return;
    const auto has = [&](const char* map) {
        return scene.tiles ? scene.tiles->exemplar->maps.contains(map) : scene.main().material.has(map);
    };
    if (scene.tiles)
        warnOf({"--repeat",      "--scale",     "--turn",       "--offset", "--vary",        "--detail",
                "--sampling",    "--unwrap",    "--block-size", "--part",   "--skin",        "--break",
                "--fit-courses", "--erode",     "--chip",       "--ruin",   "--dirt",        "--overgrow",
                "--lods",        "--triangles", "--colliders",  "--coat",   "--translucency"},
               "the model is wrapped in tiles");
    if (scene.tiles && !has(maps::height) && !has(maps::normal))
        warnOf({"--bump"}, "these tiles have no height or normal map");

    if (scene.model.mesh->materialSlots.empty() && std::ranges::any_of(scene.materials, &PlacedMaterial::keepsOwn))
        monitor.warn("The model has no material of its own to keep, so that is plain grey.");

    if (scene.materials.size() > 1) {
        warnOfHiddenMaterials(scene, monitor);
    } else if (has(maps::roughness) || (scene.tiles && has(maps::gloss))) {
        warnOf({"--roughness"}, "the material has a roughness map");
    }
    if (!scene.tiles && scene.materials.size() == 1 &&
        summaryOf(*scene.main().material.voxels).reliefShare(scene.main().material.finish.roughness) == 0)
        warnOf({"--bump"}, "the material is glossy and has no height map");
    if (!scene.tiles && !scene.main().varies()) warnOf({"--vary"}, "the model lies within one block");
    if (!scene.view.lit)
        warnOf(
            {"--light", "--light-turn", "--exposure", "--bump", "--roughness", "--finish", "--coat", "--translucency"},
            "the picture is unlit");
    if (scene.view.sampling != Sampling::Trilinear && scene.detail != DetailUse::Off)
        warnOf({"--detail"}, "this --sampling shows the voxels alone");
    if (scene.cutaway.depth == 0) warnOf({"--cut-angle"}, "nothing is cut away");
}

}  // namespace

void SceneArguments::open(const Path& path) {
    input = path;
    if (!isProject()) return;
    scene = shownSceneOf(loadProject(path), path);
    main = scene.main();
    editsOfProject = scene.fracture.edits.size();
}

bool SceneArguments::isProject() const {
    return extensionOf(input) == projectExtension;
}

std::vector<Path> SceneArguments::inputs() const {
    std::vector<Path> paths = isProject() ? std::vector{input} : filesOfSolid(input);
    paths.push_back(model);
    for (const std::vector<FurtherSolid>& readings : further)
        for (const FurtherSolid& one : readings)
            if (!one.solid.empty()) std::ranges::copy(filesOfSolid(one.solid), std::back_inserter(paths));
    return paths;
}

Scene SceneArguments::validated() const {
    Scene result = scene;
    result.main() = main;
    result.main().material = finished(main.material, finish);
    if (given.contains("--repeat") && given.contains("--block-size"))
        throw InvalidSettings("give --repeat or --block-size, not both");
    if (given.contains("--repeat")) result.main().sizing = Sizing::Repeat;
    // A project's clicks on single pieces mean nothing among other pieces.
    const bool breaksAnew = std::ranges::any_of(std::array{"--break", "--break-seed", "--break-at", "--break-along"},
                                                [&](const char* flag) { return given.contains(flag); });
    if (breaksAnew)
        result.fracture.edits.erase(result.fracture.edits.begin(),
                                    result.fracture.edits.begin() + std::ptrdiff_t(editsOfProject));
    // An old project keeps its pieces, unless a flag asks for what only the newer breaks can do.
    if (Fracture& fracture = result.fracture;
        fracture.along == BreakAlong::Planes && (fracture.blow || !fracture.edits.empty()))
        fracture.along = BreakAlong::Material;
    validate(result);
    return result;
}

Scene SceneArguments::load(Monitor& monitor, bool isDrawn) const {
    Scene result = validated();
    HeldMessages aboutModel(monitor);
    runAlongside(
        [&] {
            if (!isProject()) result.main().material = loadFinished(input, *this, result, monitor);
        },
        [&] {
            // A solid that is missing is reported at once, and not after a large model has been read.
            if (std::error_code ignored; !model.empty() && exists(input, ignored))
                result.model = loadModel(model, up, aboutModel);
        });
    if (result.detail == DetailUse::Live && result.showsDetail() && !result.tiles && !result.main().material.detail)
        monitor.warn("Without its detail file, the shader shows only the solid's voxels.");
    aboutModel.passOnTo(monitor);
    if (!result.model.mesh) result.model = modelOf(BuiltInShape::Cube);
    addFurtherMaterials(*this, result, monitor);
    if (!further.empty() || !model.empty()) requireKnownParts(result);
    // A project's parts and skin keep their own sizes, while those that flags add start with the main solid's.
    for (std::size_t i = 0; i < result.materials.size() && given.contains("--block-size"); ++i)
        if (i == 0 || i >= scene.materials.size()) requireRealSize(result.materials[i]);
    applySizes(result);
    if (fitsCourses && !result.tiles) result.main().placement = fittedToCourses(result, monitor);
    validate(result);
    warnOfIdleFlags(result, given, isDrawn, monitor);
    return result;
}

}  // namespace solidtex
