#include "cli/commands.h"
#include "io/volume/solid_file.h"

namespace solidtex {

ExitStatus run(const AdjustCommand& command, CommonFlags common) {
    const bool retouches = command.given.contains("--regrow");
    for (const char* flag : {"--radius", "--seed", "--less"})
        if (command.given.contains(flag) && !retouches) throw InvalidSettings(std::string(flag) + " needs --regrow");
    if (command.given.contains("--range") && !command.change.picked) throw InvalidSettings("--range needs --only");
    validate(command.retouch);
    validate(Adjustments{{command.change}, RoughnessChange{{}, command.roughness.value_or(RoughnessRange())}});

    Console console(toText(command.input.filename()), common);
    Material material = loadForRewriting(command.input, command.output, DetailUse::Auto, console);
    if (command.reset && material.adjustments.changeNothing())
        console.warn(
            material.detail
                ? "--reset has no effect: the solid has no changes of colour, and retouches are not taken back."
                : "--reset has no effect, since no detail file has this solid's earlier colours.");
    for (const std::string flag : {"--radius", "--seed"})
        if (command.given.contains(flag) && material.madeFrom<BuiltFrom>())
            console.warn(flag +
                         " has no effect, since knots, bricks, stones and tiles are changed whole. Run it again on the "
                         "result for another change.");
    if (command.reset) material.adjustments = {};
    if (retouches) material = blamingFile(command.input, [&] { return retouched(material, command.retouch, console); });

    material = finishedForSaving(std::move(material), command.finish, DetailUse::Auto, console);
    Adjustments& adjustments = material.adjustments;
    if (ColourChange change = command.change; !change.changesNothing()) {
        change.pivot = newColourChange(*material.voxels, adjustments, change.picked).pivot;
        const Solid before = change.picked ? adjusted(*material.voxels, adjustments) : Solid();
        adjustments.colours.push_back(change);
        if (change.picked && before.colour.voxels == adjusted(*material.voxels, adjustments).colour.voxels)
            console.warn("No voxel has a colour near that of --only. Check it, or give a wider --range.");
    } else if (!retouches && !command.reset && !command.roughness && command.finish == FinishChange()) {
        console.warn("Nothing is changed; see 'solidtex adjust --help'.");
    }
    if (const std::optional<RoughnessRange> before = roughnessRangeOf(*material.voxels); before && command.roughness)
        adjustments.roughness = {*before, *command.roughness};
    else if (command.roughness)
        console.warn("--roughness-range has no effect, since the solid has no roughness map.");
    validate(adjustments);
    saveMaterial(command.output, material, console, recipeToCarry(command.input, command.output));
    console.saved(toText(command.output));
    return ExitDone;
}

}  // namespace solidtex
