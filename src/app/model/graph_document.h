#pragma once

#include <QObject>
#include <functional>

#include "io/file/paths.h"
#include "procedural/graph.h"

namespace solidtex {

struct OpenGraph {
    Graph graph = {};
    QString title = {};
    Path file = {};        ///< Empty for a graph that has never been saved.
    Path folder = {};      ///< Where the files that it reads are looked for.
    bool edited = false;   ///< It is not what its file holds.
    bool unsaved = false;  ///< Nor is it in a saved project.
    int id = 0;
};

/// Every graph that has been opened, so that turning to another loses nothing.
struct GraphShelf {
    std::vector<OpenGraph> graphs = {};
    int current = 0;  ///< An id, or zero for none.

    /// Null if there is none with this id.
    const OpenGraph* find(int id) const;
};

/// The graphs, and which of them is being worked on.
class GraphDocument : public QObject {
    Q_OBJECT

public:
    const GraphShelf& shelf() const { return shelf_; }
    /// It is empty until a graph is opened.
    const OpenGraph& current() const;
    const Graph& graph() const { return current().graph; }

    /// If that file is open already and has been edited, it comes back with its edits.
    void open(Graph graph, const Path& file);
    /// Puts a graph on the shelf without turning to it, and returns its new id.
    int add(OpenGraph open);
    void choose(int id);

    /// If `change` throws, nothing changes.
    void edit(const std::function<void(Graph&)>& change);
    /// Goes back to what the file holds.
    void revert(Graph graph);

    /// `original` was saved as `saved`, whose paths suit its new folder.
    void markSaved(const OpenGraph& original, const Graph& saved, const Path& file);
    /// These graphs are in a project now.
    void markKept(const GraphShelf& kept);

    /// Returns whether the result is out of date, and leaves it to the caller to say so.
    bool restore(GraphShelf shelf);

    const std::set<std::string>& selection() const { return selection_; }
    void select(const std::set<std::string>& ids);

signals:
    void opened();
    void changed();
    /// The result must be made again, and shown.
    void outdated();
    void selectionChanged();

private:
    OpenGraph* find(int id);

    GraphShelf shelf_;
    int lastId_ = 0;
    std::set<std::string> selection_;
};

}  // namespace solidtex
