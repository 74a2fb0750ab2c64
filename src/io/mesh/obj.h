#pragma once

#include "geometry/mesh.h"
#include "io/file/input.h"
#include "io/file/output.h"

namespace solidtex {

/// The triangles of a Wavefront OBJ. Points and lines are ignored. Throws Error.
/// With the file's `path`, its materials are read too.
Mesh readObj(Input& input, const Monitor& monitor, const Path& path = {});

Mesh loadObj(const Path& path, const Monitor& monitor);

/// Writes every number exactly. With a `name`, it also has its parts, and uses the material of that name in NAME.mtl.
void writeObj(Output& output, const Mesh& mesh, const std::string& name = {});

}  // namespace solidtex
