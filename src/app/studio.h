#pragma once

#include "graphing.h"
#include "growing.h"
#include "opening.h"
#include "saving.h"
#include "texturing.h"

namespace solidtex {

/// The program without its widgets: the document, and the kinds of work on it. They run on several threads, so that Go
/// never interrupts a save, and a model can load while a solid grows.
struct Studio {
    Studio() = default;
    Studio(const Studio&) = delete;
    Studio& operator=(const Studio&) = delete;
    ~Studio();

    Document document;
    JobRunner live;  ///< For the results that follow their settings.
    Opening opening{document};
    Growing growing{document};
    Saving saving{document};
    Texturing texturing{document, live};
    Graphing graphing{document, live};

    /// Makes the product that is on view, with `another` from a new seed.
    void go(bool another);

    /// Stops one job. A save goes on unless it is all that there is to stop.
    void stop();

    std::array<JobRunner*, 4> runners() { return {&saving.runner(), &growing.runner(), &live, &opening.runner()}; }
};

}  // namespace solidtex
