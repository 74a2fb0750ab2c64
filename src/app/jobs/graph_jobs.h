#pragma once

#include "app/jobs/job_runner.h"
#include "app/model/document.h"
#include "procedural/evaluation.h"

namespace solidtex {

/// What the editor shows on a block.
struct BlockPreview {
    QImage picture = {};
    QString error = {};  ///< Empty unless this block is at fault.
    QString fault = {};  ///< See BlockOutcome::fault.
};

/// Keeps what the document shows up to date with its graph.
class GraphJobs : public QObject {
    Q_OBJECT

public:
    GraphJobs(Document& document, JobRunner& runner);

    void evaluate();

    /// While it is open, every block gets a preview, and errors go to it and not to the message bar.
    void setEditorOpen(bool open);

    /// Makes the flat result the photo.
    void useAsPhoto();

    const std::map<std::string, BlockPreview>& previews() const { return previews_; }

    /// Why there is no result, or empty.
    const QString& error() const { return error_; }

signals:
    void previewsChanged();

private:
    JobRunner::Finish render(const OpenGraph& open, Monitor& monitor);
    void showSolid(HistoryEntry result);

    Document& document_;
    JobRunner& runner_;
    Evaluator evaluator_;  ///< Used only by the runner's jobs, which take turns.
    bool editorOpen_ = false;
    std::map<std::string, BlockPreview> previews_;
    QString error_;
};

/// With the finish that a preset starts with. Throws Error.
Material materialOfGraph(const OpenGraph& open, Evaluator& evaluator, Monitor& monitor);

/// A small picture of a graph, for the library. Throws Error.
QImage galleryPictureOf(const Path& graphFile, int side);

/// Clouds through a ramp, to start from.
Graph starterGraph();

}  // namespace solidtex
