#include <iostream>
#include <sstream>
#include <utility>

#include "cli/commands.h"
#include "core/text.h"
#include "io/file/json.h"
#include "io/graph/graph_file.h"
#include "io/material/material_set.h"
#include "io/mesh/model_file.h"
#include "io/settings_json.h"
#include "io/volume/solid_file.h"
#include "material/finishing.h"
#include "synthesis/exemplar/working_exemplar.h"

namespace solidtex {
namespace {

using Facts = std::vector<std::pair<std::string, Json>>;

Facts factsOfSolid(const Material& loaded) {
    const Solid& solid = *loaded.voxels;
    Json maps = Json::array();
    for (const auto& [name, map] : solid.maps) maps.push_back(name);
    Json finish = jsonOf(loaded.finish);
    const Vec3 colour = meanColourOf(loaded);
    const Vec3 lengths = diffusionSharesOf(colour) * loaded.finish.translucency;
    if (loaded.finish.translucency > 0)
        finish.update(Json{{"diffusion-lengths", Json{lengths.x, lengths.y, lengths.z}},
                           {"mean-colour", Json{colour.x, colour.y, colour.z}}});
    return {{"kind", "volume"},
            {"size", solid.colour.size},
            {"channels", solid.colour.channels},
            {"tiles", solid.colour.tiles},
            {"structure", structureOf(loaded).name},
            {"density", structureOf(loaded).density},
            {"maps", maps},
            {"block-size", loaded.blockSize()},
            {"detail", loaded.detail != nullptr},
            {"finish", finish}};
}

Facts factsOfMesh(const Mesh& mesh) {
    const Vec3 size = boundsOf(mesh).size();
    Json parts = Json::array();
    for (const MeshPart& part : mesh.parts) parts.push_back(part.name);
    Json materials = Json::array();
    for (const MaterialSlot& slot : mesh.materialSlots) materials.push_back(slot.name);
    return {{"kind", "mesh"},
            {"triangles", mesh.triangles.size()},
            {"vertices", mesh.positions.size()},
            {"area", areaOf(mesh)},
            {"extent", Json{size.x, size.y, size.z}},
            {"normals", !mesh.normals.empty()},
            {"uvs", !mesh.uvs.empty()},
            {"parts", parts},
            {"materials", materials}};
}

Facts factsOfPicture(const Image& image) {
    requireEnoughPixels(image.width, image.height);
    return {{"kind", "image"}, {"width", image.width}, {"height", image.height}, {"channels", image.channels}};
}

Facts factsOfGraph(const Graph& graph) {
    Json sliders = Json::array();
    for (const Slider& slider : graph.sliders) sliders.push_back(slider.name);
    return {{"kind", "graph"},
            {"width", graph.width},
            {"height", graph.height},
            {"blocks", graph.blocks.size()},
            {"sliders", sliders}};
}

Facts factsOfMaterial(const MaterialSet& set) {
    const ExemplarFiles& files = set.files;
    Json leftOut = Json::array();
    for (const Path& file : set.leftOut) leftOut.push_back(toText(file.filename()));
    Json maps = Json::array();
    for (const auto& [name, file] : files.maps) maps.push_back(name);
    return {{"kind", "material"}, {"colour", toText(files.colour)}, {"maps", maps}, {"left-out", leftOut}};
}

Facts factsOfFile(const Path& path, Monitor& monitor) {
    switch (kindOf(path)) {
        case FileKind::Volume:
            return factsOfSolid(loadMaterial(path, DetailUse::Auto, monitor));
        case FileKind::Model:
            return factsOfMesh(loadMesh(path, {}, monitor));
        case FileKind::Picture:
            return factsOfPicture(loadPhoto(path, monitor));
        case FileKind::Material:
            return factsOfMaterial(findMaterial(path, monitor));
        case FileKind::Graph:
            return factsOfGraph(loadGraph(path));
        case FileKind::Project: {
            const Project project = loadProject(path);
            return {{"kind", "project"},
                    {"photos", int(project.photos.size())},
                    {"graphs", int(project.graphs.size())},
                    {"solids", int(project.results.size())},
                    {"model", project.scene.model.title}};
        }
        case FileKind::Recipe:
            break;
    }
    const Recipe recipe = loadRecipe(path);
    return {{"kind", "recipe"}, {"exemplar", toText(recipe.files.colour)}, {"size", recipe.settings.size}};
}

std::string readable(const Json& value) {
    if (value.is_boolean()) return value.get<bool>() ? "yes" : "no";
    if (value.is_string()) return value.get<std::string>();
    if (value.is_number()) {
        std::ostringstream digits;
        digits.precision(9);
        digits << value.get<double>();
        return digits.str();
    }
    std::string parts;
    for (const auto& part : value.items())
        parts += (parts.empty() ? "" : ", ") + (value.is_object() ? part.key() + " " : "") + readable(part.value());
    return value.empty() ? "none" : parts;
}

}  // namespace

ExitStatus run(const InfoCommand& command, CommonFlags common) {
    Console console({}, common);
    Json object;
    std::string lines;
    for (const auto& [name, value] : blamingFile(command.input, [&] { return factsOfFile(command.input, console); })) {
        object[name] = value;
        lines += singleLine(name + ": " + readable(value)) + "\n";
    }
    std::cout << (command.json ? jsonText(object) + "\n" : lines) << std::flush;
    if (!std::cout) throw Error("standard output cannot be written; check where it is sent");
    return ExitDone;
}

}  // namespace solidtex
