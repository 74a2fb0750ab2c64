#include "app/studio.h"

#include "app/model/repeat_fitting.h"
#include "app/qt_paths.h"
#include "app/widgets/solid_drag.h"
#include "io/qt/qt_image.h"

namespace solidtex {

Studio::Studio() {
    useQtPicturePlugins();
    fitRepeatToScreen(document);
    QObject::connect(&undo, &UndoHistory::travelled, &solidJobs, &SolidJobs::catchUpWith);
    QObject::connect(&projectJobs, &ProjectJobs::replaced, &solidJobs, &SolidJobs::takeUpProject);
    QObject::connect(&openJobs, &OpenJobs::resultAdded, &solidJobs, &SolidJobs::assign);
    QObject::connect(&openJobs, &OpenJobs::collectionFound, &libraryJobs, &LibraryJobs::makeAll);
}

/// The live jobs use members that go before their runner does.
Studio::~Studio() {
    live.stop();
    live.finishAll();
}

void Studio::go(bool another) {
    if (document.workplace() == Workplace::Photo) document.setWorkplace(Workplace::View);
    if (document.usesGraph()) {
        if (another)
            document.graph().edit([](Graph& graph) { graph.seed = int(unsigned(graph.seed) + 1); });
        else
            graphJobs.evaluate();
        return;
    }
    if (another) solidJobs.nextSeed();
    if (document.product() == Product::Solid)
        solidJobs.grow();
    else if (!another)
        textureJobs.make();
}

void Studio::drop(const QMimeData& content, const Target& target) {
    if (const int result = draggedResult(content)) return solidJobs.assign(result, target);
    openJobs.openOnto(toPath(QString::fromUtf8(content.data(libraryDragType))), target);
}

void Studio::stop() {
    for (JobRunner* runner : {&solidJobs.runner(), &live, &openJobs.runner(), &modelJobs.runner(),
                              &libraryJobs.runner(), &saveJobs.runner()})
        if (runner->busy()) return runner->stop();
}

}  // namespace solidtex
