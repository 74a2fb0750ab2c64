#pragma once

#include <optional>

#include "geometry/mesh.h"
#include "io/file/input.h"
#include "procedural/graph.h"

namespace solidtex {

enum class ModelFormat { Obj, Gltf, Fbx, Stl, Ply, Foreign };

/// By the content where that tells, and otherwise by the extension. Unset if neither says that it is a model.
std::optional<ModelFormat> modelFormatOf(const Path& path, std::string_view start);

/// Any of the formats, with each part in its place, and in metres if the file gives a unit. Up is y; `up` overrides
/// what the file says is up. Collision hulls and coarser levels of detail are left out. The monitor is told of all that
/// is dropped. Throws Error.
Mesh readModel(Input& input, const Path& path, std::optional<UpAxis> up, Monitor& monitor);

// Each of these is in the file of its format's name.
Mesh readPly(std::string_view bytes, const Path& path, const Monitor& monitor);
Mesh readStl(std::string_view bytes, const Monitor& monitor);

}  // namespace solidtex
