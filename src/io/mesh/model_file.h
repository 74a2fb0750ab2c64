#pragma once

#include <optional>

#include "io/file/output.h"
#include "scene/baking.h"

namespace solidtex {

/// An OBJ, glTF, GLB, FBX, STL or PLY file, or if there is no such file, one of the program's own shapes by its name.
/// Up is y in the result. Without `up`, it is what the file says, or else y.
Model loadModel(const Path& path, std::optional<UpAxis> up, Monitor& monitor);

inline Mesh loadMesh(const Path& path, std::optional<UpAxis> up, Monitor& monitor) {
    return *loadModel(path, up, monitor).mesh;
}

/// For use before a bake: throws unless the name ends in .glb or .obj, and all files could be saved without replacing
/// an input.
void requireModelWritable(const Path& path, std::span<const Path> inputs, const Monitor& monitor);

/// A GLB, or an OBJ with its MTL and pictures beside it.
void saveModel(const Path& path, BakedAsset asset, Monitor& monitor, std::span<const Path> inputs = {});

/// The pictures alone, named as those beside an OBJ of this name are. The folder is made if need be.
void saveTextures(const Path& folder, const std::string& name, const BakedAsset& asset, std::span<const Path> inputs,
                  Monitor& monitor);

}  // namespace solidtex
