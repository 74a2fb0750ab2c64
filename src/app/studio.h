#pragma once

#include <QMimeData>

#include "app/jobs/detail_jobs.h"
#include "app/jobs/graph_jobs.h"
#include "app/jobs/library_jobs.h"
#include "app/jobs/model_jobs.h"
#include "app/jobs/open_jobs.h"
#include "app/jobs/project_jobs.h"
#include "app/jobs/save_jobs.h"
#include "app/jobs/solid_jobs.h"
#include "app/jobs/texture_jobs.h"

namespace solidtex {

/// The program without its widgets: the document, and the kinds of work on it. They run on several threads, so that Go
/// never interrupts a save, and a model can load while a solid grows.
struct Studio {
    Studio();
    Studio(const Studio&) = delete;
    Studio& operator=(const Studio&) = delete;
    ~Studio();

    Document document;
    UndoHistory undo{document};
    JobRunner live;  ///< For the results that follow their settings.
    OpenJobs openJobs{document};
    SolidJobs solidJobs{document};
    SaveJobs saveJobs{document};
    TextureJobs textureJobs{document, live};
    GraphJobs graphJobs{document, live};
    ModelJobs modelJobs{document};
    DetailJobs detailJobs{document};
    LibraryJobs libraryJobs;
    ProjectJobs projectJobs{document, undo, openJobs.runner(), saveJobs.runner()};

    /// Makes the product that is on view, with `another` from a new seed.
    void go(bool another);

    /// Stops one job. A save goes on unless it is all that there is to stop.
    void stop();

    /// Puts what has been dragged from the strip or the library on a part.
    void drop(const QMimeData& content, const Target& target);

    std::array<JobRunner*, 6> runners() {
        return {&saveJobs.runner(), &solidJobs.runner(), &live,
                &openJobs.runner(), &modelJobs.runner(), &libraryJobs.runner()};
    }
};

}  // namespace solidtex
