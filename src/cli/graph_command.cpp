#include "cli/commands.h"
#include "core/text.h"
#include "io/graph/graph_file.h"
#include "io/image/flat_file.h"
#include "io/image/image_file.h"
#include "io/own_files.h"
#include "io/project/project.h"
#include "io/volume/material_file.h"
#include "io/volume/solid_file.h"
#include "procedural/graph_render.h"

namespace solidtex {
namespace {

void moveSlider(Graph& graph, const std::string& assignment) {
    const std::size_t equals = assignment.rfind('=');
    std::string names;
    for (const Slider& slider : graph.sliders) {
        names += (names.empty() ? "" : ", ") + slider.name;
        if (equals == std::string::npos || lowerCase(slider.name) != lowerCase(assignment.substr(0, equals))) continue;
        const double value = graph.parameterOf(slider).numberFrom(assignment.substr(equals + 1));
        return graph.find(slider.block)->set(slider.parameter, numberText(value));
    }
    throw InvalidSettings("--set: '" + assignment + "' is not NAME=VALUE for a slider of this graph, which has " +
                          (names.empty() ? "none" : names));
}

}  // namespace

ExitStatus run(const GraphCommand& command, CommonFlags common) {
    const Path& output = command.output;
    const bool solid = extensionOf(output) != ".png" && isSolidPath(output);
    if (!solid) validateImagePath(output);
    if (solid && command.width != command.height)
        throw InvalidSettings("--size: a solid is a cube, so give one number");
    if (solid && command.width != 0) requireInRange(command.width, 2, limits::graphSolidSize, "the size of a solid");
    Console console(toText(command.input.filename()), common);
    Graph graph = loadGraph(command.input);
    const Path folder = command.input.parent_path();
    std::vector<Path> inputs = filesOfGraph(graph, folder);
    inputs.push_back(command.input);
    const auto besideOutput = [&](const std::string& name) { return output.parent_path() / toPath(name); };

    GraphResult result = blamingFile(command.input, [&] {
        for (const std::string& assignment : command.sliders) moveSlider(graph, assignment);
        (solid ? requireSolidWritable : requireFlatWritable)(output, graphMapNames(graph), inputs, console);
        if (!solid)
            for (const std::string& name : graphPictureNames(graph))
                requireCompanionWritable(besideOutput(name), inputs, console);
        graph.seed = command.seed.value_or(graph.seed);
        const int size = command.width != 0 ? command.width : graph.size;
        const Int3 extent =
            solid ? Int3{size, size, size}
                  : (command.width != 0 ? Int3{command.width, command.height, 1} : Int3{graph.width, graph.height, 1});
        Evaluator evaluator;
        return renderGraph(graph, extent, command.supersampling.value_or(graph.supersampling),
                           servicesForGraphIn(folder), evaluator, console);
    });
    if (solid) {
        const auto detail = command.detail == DetailUse::Auto ? detailOfGraph(graph) : nullptr;
        const Material made = materialOf(solidOf(std::move(result)), detail);
        graph.size = made.size();
        graph.solid = true;
        const std::string recipe =
            extensionOf(output) == materialExtension
                ? packedRecipe(namedGraphOf(toText(output.stem()), graph, folder, console), console)
                : "";
        saveMaterial(output, finishedForSaving(made, command.finish, command.detail, console), console, recipe);
    } else {
        if (command.finish != FinishChange()) console.warn("A finish has no effect, since only a solid has one.");
        for (const auto& [name, picture] : result.pictures) {
            // A link could lead out of the folder.
            if (is_symlink(besideOutput(name)))
                throw FileError(besideOutput(name), "is a link, and a graph may not write through one; remove it");
            saveImage(besideOutput(name), imageOf(picture));
            console.note("The graph also saved " + name + ".");
        }
        saveFlat(output, flatOf(result), console);
    }
    console.saved(toText(output));
    return ExitDone;
}

}  // namespace solidtex
