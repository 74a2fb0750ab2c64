#pragma once

#include "app/jobs/job_runner.h"
#include "app/model/document.h"
#include "material/retouching.h"

namespace solidtex {

/// Grows solids from the document's source, and keeps its working exemplar up to date.
class SolidJobs : public QObject {
    Q_OBJECT

public:
    explicit SolidJobs(Document& document);

    JobRunner& runner() { return runner_; }
    JobRunner& previewRunner() { return previewRunner_; }

    void grow();

    /// While it is on, the solid follows a new photo, the crop, the scale, the maps and the structure without Go.
    void setLive(bool live) { live_ = live; }

    /// Moves on to the next seed that this run has not grown with the same settings.
    void nextSeed();

    void enlargeShown(int size);
    /// Each gets a new seed.
    void retouchShown(Retouch retouch);

    /// A first solid to look at. The user did not ask for it, so it does not count as unsaved.
    void growWelcome();

    /// Shows a result of the history and takes up its settings. A model of several materials stays made of those,
    /// unless the result is to be its main one.
    void revisit(int id, bool asMain = false);

    /// Picks a part or the skin, and revisits the solid that it is made of.
    void choose(const Target& target);

    /// The copy can be changed without changing the first.
    void duplicateShown();

    /// After a project has been opened: shows this result, and grows nothing until the user changes something.
    void takeUpProject(int shown);

    /// Makes a part or the skin of a result. For the rest of the model, that is to revisit it.
    void assign(int id, const Target& target);

    /// After Undo: shows the result that went with the settings. If that is gone, the solid follows them as usual.
    void catchUpWith(int shown);

private:
    enum class Cause { Welcome, NewSample, NewPhoto, Go, Change, Dragging };

    /// Grown solids that differ only in their size, seed or quality share one. Null if there is none yet.
    std::shared_ptr<const SolidSource> detailGrownFrom(const GrowthInputs& inputs) const;
    void start(Cause cause);
    void follow();
    /// Adds the result to the history, once `work` has made its material.
    void make(const QString& title, const HistoryEntry& planned, const std::function<Material(Monitor&)>& work);
    /// Calls `use` at once if the result is in memory, and otherwise when it has been unpacked.
    void withUnpacked(int id, const std::function<void(const HistoryEntry&)>& use);
    void show(const HistoryEntry& whole, const std::optional<Target>& slot);
    void updateWorking();

    Document& document_;
    int lastWhole_ = 0;
    int followedPhoto_ = 0;
    std::uint32_t retouchSeed_ = 0;
    bool live_ = true;
    std::optional<GrowthInputs> asked_;  ///< What the solid on view, or on its way there, grows from.
    bool drafting_ = false;              ///< That solid is only a draft of it.
    bool onView_ = true;  ///< False once the user has turned to a graph: the solid then only joins the history.
    JobRunner previewRunner_;
    JobRunner runner_;
};

}  // namespace solidtex
