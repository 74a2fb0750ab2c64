// Between the document and what a project file holds. Both ways take time, and may run on any thread.

#pragma once

#include "app/model/document.h"

namespace solidtex {

struct Work {
    WorkState state;
    std::vector<HistoryEntry> results;  ///< The state names one of them by its id.
};

/// Packs the results into the store. One that can no longer be had is left out of the work, with a warning.
void packResults(Work& work, BlobStore& store, Monitor& monitor);

/// What a .solid file needs so that this result can be made again. It is empty for one that was opened from voxels.
std::string recipeOf(const HistoryEntry& result, const GraphShelf& graphs, Monitor& monitor);

/// The files that graphs read are taken in.
Project projectOf(const Work& work, Monitor& monitor);

/// The files of its graphs are unpacked below `folder`. Of its results, only the one on view stays in memory.
/// Throws Error.
Work workOf(const Project& project, const Path& folder);

}  // namespace solidtex
