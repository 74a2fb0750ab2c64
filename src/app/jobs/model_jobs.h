#pragma once

#include "app/jobs/job_runner.h"
#include "app/model/document.h"
#include "scene/carving.h"

namespace solidtex {

/// Rebuilds the model on view when its parts, its skin, its wear or its break change. New wear shows as a draft first.
class ModelJobs : public QObject {
    Q_OBJECT

public:
    explicit ModelJobs(Document& document);

    JobRunner& runner() { return runner_; }

private:
    void noticeChange();
    void rebuild(bool asDraft);
    void replaceDraft();
    /// After a job has failed or was stopped, the scene goes back to the shape that is on view.
    void giveUp();

    Document& document_;
    DrawableSubject asked_;
    CarvingCache carvingCache_;  ///< Only the runner's thread touches it.
    Fracture shownFracture_;
    Wear shownWear_;
    bool isDraft_ = false;  ///< The last job that was started makes no more than a draft.
    /// A cache of the model's own materials. Only jobs touch it, and they run one at a time.
    std::pair<std::shared_ptr<const Mesh>, OwnMaterials> ownMaterials_;
    JobRunner runner_;
};

}  // namespace solidtex
