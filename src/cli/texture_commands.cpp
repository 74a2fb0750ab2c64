#include "commands.h"
#include "flat_file.h"
#include "output.h"
#include "solid_file.h"

namespace solidtex {

ExitStatus run(const FlatCommand& command, bool quiet) {
    const ExemplarFiles& files = command.files;
    FlatSettings settings = command.settings;
    settings.keepCoordinates = !command.coordinates.empty();
    validate(settings);
    Console console(toText(files.colour.filename()), quiet);
    requireFlatWritable(command.output, files.grownMapNames(), files.all());
    if (settings.keepCoordinates) {
        if (extensionOf(command.coordinates) != ".png" ||
            command.coordinates.lexically_normal() == command.output.lexically_normal())
            throw InvalidSettings("the coordinates need a name of their own that ends in .png");
        requireWritable(command.coordinates, files.all());
    }
    const Flat flat = blamingFile(files.colour, [&] { return synthesizeFlat(loadExemplar(files), settings, console); });
    saveFlat(command.output, flat, command.coordinates, console);
    console.saved(toText(command.output));
    return ExitDone;
}

ExitStatus run(const EnlargeCommand& command, bool quiet) {
    validate(command.settings);
    Console console(toText(command.input.filename()), quiet);
    const Solid source = loadForRewriting(command.input, command.output, console);
    saveSolid(command.output, blamingFile(command.input, [&] { return enlarge(source, command.settings, console); }),
              console);
    console.saved(toText(command.output));
    return ExitDone;
}

}  // namespace solidtex
