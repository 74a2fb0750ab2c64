#pragma once

#include <utility>

#include "io/file/paths.h"
#include "material/finishing.h"
#include "scene/scene.h"

namespace solidtex {

/// One way to read a --part, a --skin or an --overgrow.
struct FurtherSolid {
    std::string part;  ///< Empty for the skin.
    Path solid;        ///< Empty to keep the model's own material.
    bool overgrows = false;
};

/// What `render` and `bake` are told of their scene: a solid and a model, or a project, and the flags that override it.
struct SceneArguments {
    Path input;
    Path model;  ///< Empty for the project's.
    std::optional<UpAxis> up;
    Scene scene;
    PlacedMaterial main;  ///< It stands apart from the scene's list, so that the flags can refer to it.
    FinishChange finish;
    bool fitsCourses = false;
    std::size_t editsOfProject = 0;  ///< The edits of flags come after these.
    /// In the order of their flags, each with all the ways that it can be read.
    std::vector<std::vector<FurtherSolid>> further;
    /// By the name of a part, or "skin". They come after the placement of the first material, which the others start
    /// with.
    std::vector<std::pair<std::string, std::function<void(PlacedMaterial&)>>> placings;
    std::set<std::string> given;  ///< The flags that the user gave.

    /// A project is read at once, so that the flags that follow can change its scene.
    void open(const Path& path);

    bool isProject() const;
    std::vector<Path> inputs() const;

    /// The scene as far as it is known without reading more files. Throws InvalidSettings.
    Scene validated() const;
    /// It warns of each flag that was given and cannot apply. An export, for which `isDrawn` is false, has only the
    /// flags of the model and its break checked.
    Scene load(Monitor& monitor, bool isDrawn = true) const;
};

}  // namespace solidtex
