#include "cli/commands.h"
#include "io/mesh/model_file.h"
#include "io/mesh/own_materials.h"
#include "io/mesh/print_files.h"
#include "io/volume/solid_file.h"

namespace solidtex {

ExitStatus run(const BakeCommand& command, CommonFlags common) {
    const SceneArguments& arguments = command.scene;
    if (arguments.model.empty() && !arguments.isProject())
        throw InvalidSettings("--mesh is required; see 'solidtex bake --help'");
    arguments.validated();
    validate(command.settings);
    const Path& modelFile = arguments.model.empty() ? arguments.input : arguments.model;
    Console console(toText(modelFile.filename()), common);
    if (isPrintPath(command.output)) {
        requireWritable(command.output, arguments.inputs());
        for (const std::string flag :
             {"--size", "--unwrap", "--normal-map", "--dirt", "--overgrow", "--colliders", "--lods", "--bump",
              "--roughness", "--finish", "--coat", "--coat-inside", "--translucency"})
            if (arguments.given.contains(flag)) console.warn(flag + " has no effect, since a print is only a shape.");
        saveForPrinting(
            command.output,
            blamingFile(modelFile,
                        [&] { return printedMeshOf(arguments.load(console), command.settings.game, console); }),
            console);
        console.saved(toText(command.output));
        return ExitDone;
    }
    std::error_code ignored;
    BakeSettings settings = command.settings;
    settings.texturesAlone =
        !command.output.has_filename() || (is_directory(command.output, ignored) && !command.output.has_extension());
    settings.greenDown = command.normalMap == "dx";
    if (settings.greenDown && extensionOf(command.output) == ".glb")
        throw InvalidSettings("a GLB's normal map must have green up; use --normal-map dx with an .obj or a folder");
    if (settings.texturesAlone && settings.game.colliders != Colliders::None)
        throw InvalidSettings("textures alone have no colliders; save a .glb");
    if (!settings.texturesAlone) requireModelWritable(command.output, arguments.inputs(), console);
    BakedAsset asset = blamingFile(modelFile, [&] {
        const Scene scene = arguments.load(console);
        return bake(scene, settings, console, ownMaterialsOf(scene, console));
    });
    if (settings.texturesAlone)
        saveTextures(command.output, toText(modelFile.stem()), asset, arguments.inputs(), console);
    else
        saveModel(command.output, std::move(asset), console, arguments.inputs());
    console.saved(toText(command.output));
    return ExitDone;
}

ExitStatus run(const ConvertCommand& command, CommonFlags common) {
    Console console({}, common);
    saveMaterial(command.output, loadForRewriting(command.input, command.output, command.detail, console), console,
                 command.detail == DetailUse::Off ? "" : recipeToCarry(command.input, command.output));
    console.saved(toText(command.output));
    return ExitDone;
}

ExitStatus run(const ExportCommand& command, CommonFlags common) {
    const SceneArguments& arguments = command.scene;
    const bool withModel = !arguments.model.empty() || arguments.validated().fracture.breaks() ||
                           arguments.validated().wear.reshapes() || !arguments.further.empty();
    if (arguments.model.empty() && (arguments.given.contains("--repeat") || (withModel && !arguments.isProject())))
        throw InvalidSettings("--break, --repeat, --part, --skin and wear need a --mesh");
    if (command.engine == Engine::Blender && (command.compress || !arguments.further.empty()))
        throw InvalidSettings(
            "--part, --skin and --compress are for game engines; in Blender, the add-on sets the materials");
    validate(command.game);
    Console console(toText(arguments.input.filename()), common);
    for (const std::string flag : {"--triangles", "--lods", "--colliders", "--hulls", "--density"})
        if (!withModel && arguments.given.contains(flag))
            console.warn(flag + " has no effect, since there is no --mesh.");
    Scene scene = arguments.load(console, false);
    if (scene.tiles)
        throw FileError(arguments.input, "shows no solid; open it in the window, make one, and save it again");
    scene.cutaway = {};
    if (command.engine == Engine::Blender) scene.materials.resize(1);
    // A project's view may show single voxels, which says nothing of a game.
    scene.view = {};
    const Material material = scene.shown(scene.main().material);
    if (command.compress && !material.detail && scene.materials.size() == 1)
        console.warn("--compress has no effect, since the voxels alone stay uncompressed.");
    if (!material.detail && scene.detail == DetailUse::Auto)
        console.warn("Without its detail file, the shader shows only the solid's voxels.");
    for (const std::string flag : {"--block-size", "--repeat"})
        if (command.engine == Engine::Blender && arguments.given.contains(flag))
            console.warn(flag + " has no effect for Blender, where the add-on's panel sets the size.");
    EngineSettings settings = engineSettingsOf(command.engine, scene, withModel, console);
    settings.game = command.game;
    settings.compress = command.compress;
    settings.vary = arguments.given.contains("--vary") || (withModel && settings.vary);
    saveForEngine(command.folder, toText(arguments.input.stem()), material, settings, arguments.inputs(), console);
    console.saved(toText(command.folder));
    return ExitDone;
}

}  // namespace solidtex
