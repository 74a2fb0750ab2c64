#include "app/model/graph_document.h"

#include <utility>

#include "app/graph/graph_layout.h"
#include "app/qt_paths.h"

namespace solidtex {
namespace {

Graph unplaced(Graph graph) {
    for (Block& block : graph.blocks) block.place.reset();
    return graph;
}

}  // namespace

const OpenGraph* GraphShelf::find(int id) const {
    const auto found = std::ranges::find(graphs, id, &OpenGraph::id);
    return found == graphs.end() ? nullptr : &*found;
}

OpenGraph* GraphDocument::find(int id) {
    const auto found = std::ranges::find(shelf_.graphs, id, &OpenGraph::id);
    return found == shelf_.graphs.end() ? nullptr : &*found;
}

const OpenGraph& GraphDocument::current() const {
    static const OpenGraph none;
    const OpenGraph* found = shelf_.find(shelf_.current);
    return found ? *found : none;
}

void GraphDocument::open(Graph graph, const Path& file) {
    placeBlocks(graph);
    const auto known = std::ranges::find(shelf_.graphs, file, &OpenGraph::file);
    if (known != shelf_.graphs.end() && !file.empty()) {
        if (!known->edited) known->graph = std::move(graph);
        return choose(known->id);
    }
    const auto unnamed = std::ranges::count(shelf_.graphs, Path(), &OpenGraph::file);
    const QString newTitle = unnamed == 0 ? tr("graph") : tr("graph %1").arg(unnamed + 1);
    shelf_.graphs.push_back({.graph = std::move(graph),
                             .title = file.empty() ? newTitle : toQString(file.stem()),
                             .file = file,
                             .folder = file.parent_path(),
                             .id = ++lastId_});
    choose(lastId_);
}

int GraphDocument::add(OpenGraph open) {
    placeBlocks(open.graph);
    open.id = ++lastId_;
    shelf_.graphs.push_back(std::move(open));
    return lastId_;
}

void GraphDocument::choose(int id) {
    if (!find(id)) return;
    shelf_.current = id;
    select({});
    emit outdated();
    emit changed();
    emit opened();
}

void GraphDocument::edit(const std::function<void(Graph&)>& change) {
    Graph next = graph();
    change(next);
    if (next == graph() || !find(shelf_.current)) return;
    GraphShelf shelf = shelf_;
    OpenGraph& edited = *std::ranges::find(shelf.graphs, shelf.current, &OpenGraph::id);
    edited.graph = std::move(next);
    edited.edited = edited.unsaved = true;
    if (restore(std::move(shelf))) emit outdated();
}

void GraphDocument::revert(Graph graph) {
    OpenGraph* open = find(shelf_.current);
    if (!open) return;
    placeBlocks(graph);
    open->graph = std::move(graph);
    open->edited = open->unsaved = false;
    choose(open->id);
}

void GraphDocument::markSaved(const OpenGraph& original, const Graph& saved, const Path& file) {
    OpenGraph* open = find(original.id);
    if (!open || open->graph != original.graph) return;
    *open = {
        .graph = saved, .title = toQString(file.stem()), .file = file, .folder = file.parent_path(), .id = original.id};
    emit changed();
}

void GraphDocument::markKept(const GraphShelf& kept) {
    for (const OpenGraph& saved : kept.graphs)
        if (OpenGraph* open = find(saved.id); open && open->graph == saved.graph) open->unsaved = false;
    emit changed();
}

bool GraphDocument::restore(GraphShelf shelf) {
    const OpenGraph before = current();
    shelf_ = std::move(shelf);
    for (const OpenGraph& open : shelf_.graphs) lastId_ = std::max(lastId_, open.id);
    std::set<std::string> remaining = selection_;
    std::erase_if(remaining, [this](const std::string& id) { return !graph().find(id); });
    select(remaining);
    emit changed();
    if (before.id != shelf_.current) emit opened();
    return before.id != shelf_.current || unplaced(before.graph) != unplaced(graph());
}

void GraphDocument::select(const std::set<std::string>& ids) {
    if (std::exchange(selection_, ids) != ids) emit selectionChanged();
}

}  // namespace solidtex
