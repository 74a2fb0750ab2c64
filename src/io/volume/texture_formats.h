#pragma once

#include "core/mipmap.h"
#include "io/file/input.h"
#include "io/file/output.h"

namespace solidtex {

// Volume formats of other programs. The readers take eight-bit cubes without block compression, and throw Error for
// anything else.

Volume readDds(Input& input);
void writeDds(Output& output, const Volume& volume, Encoding encoding);
/// Whether a file starts with the very header that writeDds() gives some volume.
bool isOwnDds(std::string_view start);

Volume readKtx2(Input& input);
void writeKtx2(Output& output, const Volume& volume, Encoding encoding);

/// Warns of a placement that a cube of voxels cannot keep.
Volume readNrrd(Input& input, Monitor& monitor);
void writeNrrd(Output& output, const Volume& volume, Encoding encoding);

}  // namespace solidtex
