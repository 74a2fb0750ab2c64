#include "app/jobs/model_jobs.h"

#include "io/mesh/own_materials.h"

namespace solidtex {

ModelJobs::ModelJobs(Document& document) : document_(document) {
    connect(&document, &Document::modelChanged, this, [this] {
        asked_ = {};
        shownFracture_ = {};
    });
    for (const auto signal : {&Document::modelChanged, &Document::sceneChanged, &Document::shownChanged})
        connect(&document, signal, this, &ModelJobs::noticeChange);
    // These are queued, so that no job starts while the runner is finishing one.
    connect(&runner_, &JobRunner::failed, this, &ModelJobs::giveUpBreaking, Qt::QueuedConnection);
    connect(&runner_, &JobRunner::stopped, this, &ModelJobs::giveUpBreaking, Qt::QueuedConnection);
}

void ModelJobs::noticeChange() {
    const Scene& scene = document_.scene();
    // A growing solid has no grain yet, so that of the solid before it is kept.
    const bool growing = document_.shown().material.voxels && !document_.shownResult();
    DrawableSubject subject = drawableSubjectOf(scene);
    if (growing && !asked_.roles.empty()) subject.roles[0] = asked_.roles[0];
    if (growing && !asked_.followed.empty() && !subject.followed.empty()) subject.followed[0] = asked_.followed[0];
    if (!scene.model.mesh || std::exchange(asked_, subject) == subject) return;
    if (scene.isPlain()) {
        runner_.stop();
        shownFracture_ = scene.fracture;
        return document_.showDressed(nullptr);
    }
    if (scene.fracture != shownFracture_) runner_.stop();
    const QString title = scene.fracture.breaks() ? tr("Breaking") : tr("Placing the materials");
    runner_.refresh(title, JobRunner::Patience::Short, [this, scene](Monitor& monitor) {
        if (ownMaterials_.first != scene.model.mesh) ownMaterials_ = {scene.model.mesh, {}};
        addOwnMaterials(ownMaterials_.second, scene, monitor);
        return [this, mesh = scene.model.mesh, fracture = scene.fracture,
                dressed = makeDrawable(scene, monitor, ownMaterials_.second, &carvingCache_)] {
            if (mesh != document_.model().mesh) return;
            shownFracture_ = fracture;
            document_.showDressed(dressed);
        };
    });
}

void ModelJobs::giveUpBreaking() {
    if (!runner_.busy() && document_.scene().fracture.breaks() && document_.scene().fracture != shownFracture_)
        document_.editScene([this](Scene& scene) { scene.fracture = shownFracture_; });
}

}  // namespace solidtex
