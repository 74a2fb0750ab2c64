#include "cli/commands.h"
#include "io/file/output.h"
#include "io/image/flat_file.h"
#include "io/mesh/model_file.h"
#include "io/volume/solid_file.h"
#include "material/making.h"

namespace solidtex {

ExitStatus run(const FlatCommand& command, CommonFlags common) {
    FlatSettings settings = command.settings;
    settings.keepCoordinates = !command.coordinates.empty();
    validate(settings);
    Console console(toText(command.files.colour.filename()), common);
    const MaterialChoice material = chooseMaterial(command.files, command.mapSearch, console);
    const ExemplarFiles& files = material.files;
    requireFlatWritable(command.output, files.grownMapNames(), files.all(), console);
    if (settings.keepCoordinates) {
        if (extensionOf(command.coordinates) != ".png" ||
            command.coordinates.lexically_normal() == command.output.lexically_normal())
            throw InvalidSettings("the coordinates need a name of their own that ends in .png");
        requireWritable(command.coordinates, files.all());
    }
    const Flat flat = blamingFile(files.colour, [&] {
        return synthesizeFlat(loadExemplar(files, console, material.foundMaps), settings, console);
    });
    saveFlat(command.output, flat, console);
    if (settings.keepCoordinates) saveCoordinates(command.coordinates, flat);
    console.saved(toText(command.output));
    return ExitDone;
}

ExitStatus run(const EnlargeCommand& command, CommonFlags common) {
    validate(command.settings);
    Console console(toText(command.input.filename()), common);
    const Material source = loadForRewriting(command.input, command.output, command.detail, console);
    const Material larger = blamingFile(command.input, [&] { return enlarge(source, command.settings, console); });
    saveMaterial(command.output, larger, console);
    console.saved(toText(command.output));
    return ExitDone;
}

ExitStatus run(const TileCommand& command, CommonFlags common) {
    validate(command.settings);
    Console console(toText(command.files.colour.filename()), common);
    const MaterialChoice material = chooseMaterial(command.files, command.mapSearch, console);
    const ExemplarFiles& files = material.files;
    std::vector<Path> inputs = files.all();
    inputs.push_back(command.model);
    if (command.model.empty()) {
        if (extensionOf(command.output) == ".glb" || extensionOf(command.output) == ".obj")
            throw InvalidSettings("name the model to wrap with --mesh");
        requireFlatWritable(command.output, files.grownMapNames(), inputs, console);
        saveFlat(
            command.output,
            blamingFile(
                files.colour,
                [&] { return tileSet(loadExemplar(files, console, material.foundMaps), command.settings, console); }),
            console);
    } else {
        requireModelWritable(command.output, inputs, console);
        const Exemplar exemplar = loadExemplar(files, console, material.foundMaps);
        saveModel(command.output,
                  {tileModel(exemplar, loadMesh(command.model, command.up, console), command.settings, console).model},
                  console);
    }
    console.saved(toText(command.output));
    return ExitDone;
}

}  // namespace solidtex
