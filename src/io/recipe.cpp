#include "io/recipe.h"

#include "core/text.h"
#include "io/file/file_limits.h"
#include "io/file/output.h"
#include "io/file/system_paths.h"
#include "io/settings_json.h"

namespace solidtex {
namespace {

constexpr int recipeVersion = 1;

std::string axisKey(int axis) {
    return std::string("exemplar-") + "xyz"[axis];
}

ExemplarFiles takeFiles(JsonFields& fields) {
    ExemplarFiles files{fields.path("exemplar"), fields.path("feature-file")};
    for (int axis = 0; axis < 3; ++axis) files.perAxis[axis] = fields.path(axisKey(axis));
    const Json maps = fields.take("maps");
    if (!maps.is_object() && !maps.is_null()) JsonFields::fail("maps", "an object of names and files");
    for (const auto& [name, file] : maps.items()) {
        validateMapName(name);
        files.maps[name] = fields.pathOf(file, name);
    }
    return files;
}

}  // namespace

Recipe readRecipe(Input& input, const Path& folder) {
    if (input.size() > limits::recipeBytes)
        throw Error("is far too large to be a recipe; choose a .json file saved by Solidtex");
    JsonFields fields(parseJson(input.text(input.size())), folder);
    const int version = fields.integer("solidtex-recipe", 0);
    if (version == 0) throw Error("is not a recipe: it lacks \"solidtex-recipe\": 1");
    if (version > recipeVersion) throw Error("is a recipe of a later version of Solidtex; update the program");

    Recipe recipe;
    try {
        recipe.files = takeFiles(fields);
        recipe.settings = takeSolidSettings(fields);
        fields.finish();
    } catch (const InvalidSettings& error) {
        // Here the fault is in a file, not in how the program was called.
        throw Error(error.what());
    }
    return recipe;
}

Recipe loadRecipe(const Path& path) {
    return readFile(path, [&](Input& input) { return readRecipe(input, path.parent_path()); });
}

void saveRecipe(const Path& path, const Recipe& recipe) {
    Json object = jsonOf(recipe.settings);
    object["solidtex-recipe"] = recipeVersion;

    // A file in or below the recipe's folder is named from there, so that the folder can move.
    const Path folder = normalPath(fullPath(path)).parent_path();
    const auto addPath = [&](Json& to, const std::string& key, const Path& file) {
        if (file.empty()) return;
        const Path whole = normalPath(fullPath(file));
        const Path nearby = whole.lexically_relative(folder);
        to[key] = toPortableText(nearby.empty() || *nearby.begin() == ".." ? whole : nearby);
    };
    addPath(object, "exemplar", recipe.files.colour);
    addPath(object, "feature-file", recipe.files.feature);
    for (int axis = 0; axis < 3; ++axis) addPath(object, axisKey(axis), recipe.files.perAxis[axis]);
    Json maps;
    for (const auto& [name, file] : recipe.files.maps) addPath(maps, name, file);
    if (!maps.empty()) object["maps"] = maps;
    requireNotInput(path, recipe.files.all());
    saveBytes(path, jsonText(object, JsonLayout::Indented) + "\n");
}

}  // namespace solidtex
