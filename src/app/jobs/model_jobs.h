#pragma once

#include "app/jobs/job_runner.h"
#include "app/model/document.h"
#include "scene/carving.h"

namespace solidtex {

/// Rebuilds the model on view when its parts, its skin or its break change.
class ModelJobs : public QObject {
    Q_OBJECT

public:
    explicit ModelJobs(Document& document);

    JobRunner& runner() { return runner_; }

private:
    void noticeChange();
    /// After a break has failed or was stopped, the scene goes back to the pieces that are on view.
    void giveUpBreaking();

    Document& document_;
    DrawableSubject asked_;
    CarvingCache carvingCache_;  ///< Only the runner's thread touches it.
    Fracture shownFracture_;
    /// A cache of the model's own materials. Only jobs touch it, and they run one at a time.
    std::pair<std::shared_ptr<const Mesh>, OwnMaterials> ownMaterials_;
    JobRunner runner_;
};

}  // namespace solidtex
