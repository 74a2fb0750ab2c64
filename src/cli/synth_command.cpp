#include <set>

#include "cli/commands.h"
#include "core/text.h"
#include "io/file/output.h"
#include "io/file/system_paths.h"
#include "io/own_files.h"
#include "io/project/project.h"
#include "io/volume/material_file.h"
#include "io/volume/solid_file.h"
#include "material/making.h"

namespace solidtex {
namespace {

namespace fs = std::filesystem;

void growOne(const SynthCommand& command, const Recipe& recipe, const Path& output, std::vector<Path> inputs,
             CommonFlags common) {
    Console console(toText(recipe.files.colour.filename()), common);
    console.throwIfStopped();
    if (std::error_code ignored; command.skipExisting && fs::is_regular_file(output, ignored))
        return console.note("Skipped " + toText(output) + ", which exists.");
    const MaterialChoice material = chooseMaterial(recipe.files, command.mapSearch, console);
    std::ranges::copy(material.files.all(), std::back_inserter(inputs));
    requireSolidWritable(output, material.files.grownMapNames(), inputs, console);
    // Of a solid in an output folder, the user has named only the folder.
    if (output != command.output) requireReplaceable(output, isOwnFile, console);
    std::string packed;
    const Material made = blamingFile(recipe.files.colour, [&] {
        const Exemplar exemplar = loadExemplar(material.files, console, material.foundMaps);
        if (extensionOf(output) == materialExtension && command.detail == DetailUse::Auto)
            packed = packedRecipe(
                Project::Photo{toText(output.stem()), std::make_shared<const Exemplar>(exemplar), recipe.settings},
                console);
        return command.detail == DetailUse::Auto ? makeMaterial(exemplar, recipe.settings, console)
                                                 : materialOf(synthesizeSolid(exemplar, recipe.settings, console));
    });
    const Structure structure = made.detail ? structureOf(made).id : recipe.settings.structure;
    for (const StructureType& type : structureTypes()) {
        // Without the detail, it is not known what Auto has chosen.
        const bool mayBeChosen = structure == Structure::Auto && type.bestScore > 0;
        if (type.isAdjustedIn(recipe.settings) && structure != type.id && !mayBeChosen)
            console.warn("The settings of " + std::string(type.name) + " have no effect without --structure " +
                         std::string(type.name) + ".");
    }
    if (recipe.settings.guessed != GuessedMaps() && !recipe.settings.guessed.any())
        console.warn("The settings of guessed maps have no effect without --guess-maps.");
    if (recipe.settings.width > 0 && !made.detail)
        console.warn("--width has no effect, since it is kept with the detail.");
    saveMaterial(output, finishedForSaving(made, command.finish, command.detail, console), console, packed);
    console.saved(toText(output));
}

/// Without an extension. All of a folder's name is kept, whatever dots it has.
Path nameOfSolid(const Path& exemplar) {
    std::error_code ignored;
    if (!fs::is_directory(exemplar, ignored)) return exemplar.stem();
    const Path folder = realPath(exemplar, ignored);
    return (folder.has_filename() ? folder : folder.parent_path()).filename();
}

bool namesFolder(const Path& output, std::size_t exemplars) {
    std::error_code ignored;
    if (fs::is_directory(output, ignored) || !output.has_filename()) return true;
    if (exemplars > 1 && isSolidPath(output))
        throw InvalidSettings(toText(output) + ": several exemplars need a folder as their output");
    return exemplars > 1;
}

}  // namespace

ExitStatus run(const SynthCommand& command, CommonFlags common) {
    Recipe recipe = command.recipe;
    validate(recipe.settings);
    finished({}, command.finish);
    std::vector<Path> exemplars;
    for (const Path& named : command.exemplars)
        std::ranges::copy(withWildcardsExpanded(named), std::back_inserter(exemplars));
    if (exemplars.empty() && recipe.files.colour.empty())
        throw InvalidSettings("name a picture to grow from; see 'solidtex synth --help'");
    if (exemplars.empty()) exemplars.push_back(recipe.files.colour);
    std::vector<Path> inputs = recipe.files.all();
    inputs.insert(inputs.end(), exemplars.begin(), exemplars.end());
    inputs.push_back(command.recipeFile);

    const bool folder = namesFolder(command.output, exemplars.size());
    if (folder) makeFolder(command.output);

    std::set<std::string> names;
    std::size_t failures = 0;
    for (const Path& exemplar : exemplars) {
        recipe.files.colour = exemplar;
        const Path name = nameOfSolid(exemplar).concat("." + command.folderExtension);
        const ExitStatus status = reportingFailures([&] {
            // Some file systems ignore case.
            if (!names.insert(lowerCase(toText(name))).second)
                throw FileError(exemplar, "would also be saved as " + toText(name) + "; rename it");
            growOne(command, recipe, folder ? command.output / name : command.output, inputs, common);
        });
        if (status == ExitInterrupted || status == ExitWrongUsage) return status;
        if (status != ExitDone) ++failures;
    }
    if (failures > 0 && exemplars.size() > 1 && !common.quiet)
        printError(std::to_string(failures) + " of " + std::to_string(exemplars.size()) + " exemplars failed");
    return failures > 0 ? ExitFailed : ExitDone;
}

}  // namespace solidtex
