#include "studio.h"

namespace solidtex {

/// The live jobs use members that go before their runner does.
Studio::~Studio() {
    live.stop();
    live.finishAll();
}

void Studio::go(bool another) {
    if (document.usesGraph()) {
        if (another)
            document.graph().adjust([](Graph& graph) { graph.seed = int(unsigned(graph.seed) + 1); });
        else
            graphing.evaluate();
        return;
    }
    if (another) growing.nextSeed();
    if (document.product() == Product::Solid)
        growing.grow();
    else if (!another)
        texturing.make();
}

void Studio::stop() {
    for (JobRunner* runner : {&growing.runner(), &live, &opening.runner(), &saving.runner()})
        if (runner->busy()) return runner->stop();
}

}  // namespace solidtex
