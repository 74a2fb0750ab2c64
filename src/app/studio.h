#pragma once

#include "growing.h"
#include "opening.h"
#include "saving.h"

namespace solidtex {

/// The program without its widgets: the document, and the three kinds of work on it. Each has a thread of its own, so
/// that Go never interrupts a save, and a model can load while a solid grows.
struct Studio {
    Document document;
    Opening opening{document};
    Growing growing{document};
    Saving saving{document};

    std::array<JobRunner*, 3> runners() { return {&saving.runner(), &growing.runner(), &opening.runner()}; }
};

}  // namespace solidtex
