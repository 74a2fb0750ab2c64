// NAME.solid is a whole material in one file. docs/files.md has the format.

#pragma once

#include "io/file/input.h"
#include "material/material.h"

namespace solidtex {

constexpr std::string_view materialExtension = ".solid";
constexpr std::string_view materialSignature = "SOLIDMAT";

struct MaterialFile {
    Solid voxels;
    Detail detail;
};

/// By its content. Throws Error if it cannot be read.
bool isMaterialFile(const Path& path);

/// These two throw Error.
MaterialFile readMaterialFile(Input& input);
/// It reads little more than the picture, but notices a file that has been cut short.
Image readMaterialPicture(Input& input);

void saveMaterialFile(const Path& path, const Solid& voxels, const Detail& detail, Monitor& monitor);

}  // namespace solidtex
