#pragma once

#include "geometry/face_kind.h"
#include "geometry/mesh.h"
#include "io/file/input.h"
#include "io/file/output.h"

namespace solidtex {

/// The triangles of a Wavefront OBJ. Points and lines are ignored. Throws Error.
/// With the file's `path`, its materials are read too.
Mesh readObj(Input& input, const Monitor& monitor, const Path& path = {});

Mesh loadObj(const Path& path, const Monitor& monitor);

/// Writes every number exactly. With a `name`, it also has its parts, and uses the material of that name in NAME.mtl.
/// If the triangles have `kinds`, a comment such as "#face 2" starts each run of one kind, for the Blender add-on.
void writeObj(Output& output, const Mesh& mesh, const std::string& name = {}, std::span<const FaceKind> kinds = {});

}  // namespace solidtex
