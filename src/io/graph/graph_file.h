#pragma once

#include "io/file/paths.h"
#include "material/material.h"
#include "procedural/graph.h"

namespace solidtex {

Graph loadGraph(const Path& path);

/// `from` is where the graph's paths were relative to until now. Those that would get lost are rewritten, and the graph
/// is returned as it was saved.
Graph saveGraph(const Path& path, Graph graph, const Path& from);

/// The file that a graph in `folder` means. Where another computer's path leads nowhere, it is the one beside the
/// graph.
Path fileNamedByGraph(const Path& folder, const std::string& path);

/// For a graph whose files will lie beside it.
Graph withBareFileNames(Graph graph);

/// All that the graph's blocks read.
std::vector<Path> filesOfGraph(const Graph& graph, const Path& folder);

/// Null if the graph reads files, which a detail must do without.
std::shared_ptr<const SolidSource> detailOfGraph(const Graph& graph);

/// Connects blocks to the disk, and to the engine that grows solids.
GraphServices servicesForGraphIn(const Path& folder);

}  // namespace solidtex
