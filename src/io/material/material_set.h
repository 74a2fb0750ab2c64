#pragma once

#include <span>

#include "io/material/exemplar_files.h"
#include "io/material/picture_groups.h"

namespace solidtex {

/// The pictures of one material, as it was downloaded.
struct MaterialSet {
    ExemplarFiles files;
    std::vector<Path> leftOut = {};  ///< Its own pictures that are of no use, or second best.
};

bool hasPictureExtension(const Path& path);

/// Whether the path is a folder or a zip.
bool holdsMaterial(const Path& path);

/// The material in a folder or a zip, or the one that a picture belongs to. A picture that belongs to none is a
/// material of its own. Of several materials the first is taken, with a warning. Throws Error if there is none.
MaterialSet findMaterial(const Path& path, Monitor& monitor, UnknownWords unknown = UnknownWords::Examined);

/// The same among these pictures, which may lie in different folders.
MaterialSet findMaterialAmong(std::span<const Path> pictures, Monitor& monitor);

/// The materials of a folder that holds a collection of them: its folders and zips, or else its photos. findMaterial()
/// takes each. It is empty for a folder that holds just one, in however many resolutions.
std::vector<Path> collectionIn(const Path& folder, Monitor& monitor);

/// That of its colour picture, unless that says only what the picture holds, as albedo.png does. Then it is its
/// folder's.
std::string materialNameOf(const Path& colour);

/// "Colour: a.png; normal: b.png. Left out: c.png." Empty for a lone picture.
std::string describeMaterial(const MaterialSet& set);

}  // namespace solidtex
