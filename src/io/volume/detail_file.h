#pragma once

#include <solidtex/core/volume.h>

#include "core/records.h"
#include "io/file/input.h"
#include "io/file/output.h"
#include "material/material.h"

namespace solidtex {

/// Ties a detail file to its voxels, in whichever format those are saved.
std::uint64_t voxelFingerprint(const Volume& colour);

/// What a detail file holds. docs/files.md has the format.
struct DetailFile {
    std::uint64_t version = 0;  ///< Of its source, or 0 if it has none.
    std::uint64_t fingerprint = 0;
    std::string extension;  ///< Of the solid that it was saved with.
    Detail detail = {};
};

/// The first version of the format that can hold it. A file is written in that one, unless it has a finish.
std::uint64_t versionFor(const SolidSource& source, const Detail& beside = {});
constexpr std::uint64_t latestSourceVersion = 4;

/// The part of a detail file that a project holds too. `beside` has all but the source, and in a project nothing.
SolidSource readDetail(RecordReader& reader, std::uint64_t version, Detail& beside);
void writeDetail(RecordWriter& writer, const SolidSource& source, const Detail& beside = {});

/// The finish and all that follows it in a detail file of version 5.
Detail readFinishedDetail(RecordReader& reader);
void writeFinishedDetail(RecordWriter& writer, const Detail& detail);

/// Throws Error.
DetailFile readDetailFile(Input& input);

/// The names that a solid's detail file can have, in the order in which they are tried: stone.dds.detail, which is only
/// used while stone.detail serves a different solid such as stone.vol, and then stone.detail.
std::array<Path, 2> detailPathsOf(const Path& solidPath);

/// What the start of a solid's detail file says, which includes its finish. Unset unless there is one for these voxels.
std::optional<DetailFile> finishBeside(const Path& solidPath, const Solid& solid);

void addDetailFile(OutputSet& files, const Path& solidPath, const Solid& solid, const Detail& detail);

}  // namespace solidtex
