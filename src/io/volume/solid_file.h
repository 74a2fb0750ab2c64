#pragma once

#include <span>

#include <solidtex/core/monitor.h>

#include "io/file/input.h"
#include "io/project/project.h"
#include "io/recipe.h"
#include "material/material.h"

namespace solidtex {

enum class FileKind { Picture, Volume, Model, Recipe, Graph, Material, Project };

/// By the content where that tells, and otherwise by the extension. Throws Error if the file cannot be read.
FileKind kindOf(const Path& path);

/// Opens a .vol, .solid, DDS, KTX2 or NRRD file, a TIFF of slices, an atlas or a sequence of them, with the maps beside
/// it. Of a project, it gives the solid that was on view.
Solid loadSolid(const Path& path, Monitor& monitor);

/// The same with its detail, if that is wanted and there is one.
Material loadMaterial(const Path& path, DetailUse use, Monitor& monitor);

/// The same with its finish, but none of the rest of its detail.
Material loadFinishedVoxels(const Path& path, Monitor& monitor);

/// Saves in the format that the name asks for, with each map in a file beside it, and so the detail if there is one.
void saveSolid(const Path& path, const Solid& solid, Monitor& monitor, const Detail* detail = nullptr);
/// Only a .solid file keeps the recipe.
void saveMaterial(const Path& path, const Material& material, Monitor& monitor, const std::string& recipe = {});

/// What a .solid file says of how it was made. It is empty for any other file, and unless `output` is one too.
std::string recipeToCarry(const Path& input, const Path& output);

/// Whether saveSolid() knows the path's extension.
bool isSolidPath(const Path& path);

/// For use before a long job: throws Error if the solid or one of its maps could not be saved, or would replace an
/// input or someone else's file.
void requireSolidWritable(const Path& path, std::span<const std::string> mapNames, std::span<const Path> inputs,
                          const Monitor& monitor);

/// The files that loadSolid() may read for this path; of a sequence, the first ones.
std::vector<Path> filesOfSolid(const Path& path);

/// Loads a solid, having made sure that one with the same maps could be saved at `output`.
Material loadForRewriting(const Path& input, const Path& output, DetailUse use, Monitor& monitor);

}  // namespace solidtex
