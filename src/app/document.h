#pragma once

#include "drawable.h"
#include "history.h"
#include "shapes.h"
#include "view.h"
#include "working_exemplar.h"

namespace solidtex {

/// A mesh to show the solid on: one of the program's shapes, or a file.
struct Model {
    QString title;
    std::optional<Shape> shape;
    Path file;
    std::shared_ptr<const Mesh> mesh;
    std::shared_ptr<const Drawable> drawable;
};

/// The solid on view.
struct Shown {
    std::shared_ptr<const Solid> solid;
    int result = 0;  ///< Its id in the history, or zero for a partial solid.
};

/// Everything that the window shows. Panels change it and observe it, and never know each other.
class Document : public QObject {
    Q_OBJECT

public:
    History& history() { return history_; }

    const Source& source() const { return source_; }
    const SolidSettings& settings() const { return settings_; }
    /// Null if the source and the settings give none.
    const std::shared_ptr<const WorkingExemplar>& working() const { return working_; }
    const Shown& shown() const { return shown_; }
    const Model& model() const { return model_; }
    const View& view() const { return view_; }

    /// Null while there is no finished solid on view.
    const Result* shownResult() const { return history_.find(shown_.result); }

    /// Both at once, since a crop belongs to its picture.
    void setSource(Source source, const SolidSettings& settings);
    void setWorking(std::shared_ptr<const WorkingExemplar> working);
    void show(Shown shown);
    void setModel(Model model);

    void editSettings(const std::function<void(SolidSettings&)>& edit);
    void editView(const std::function<void(View&)>& edit);

signals:
    void sourceChanged();
    void settingsChanged();
    /// What the engine would see has changed, so the working exemplar is out of date.
    void framingChanged();
    void workingChanged();
    void shownChanged();
    void modelChanged();
    void viewChanged();
    /// Something went wrong outside any job.
    void problem(const QString& message);

private:
    History history_;
    Source source_;
    SolidSettings settings_;
    std::shared_ptr<const WorkingExemplar> working_;
    Shown shown_;
    Model model_;
    View view_;
};

}  // namespace solidtex
