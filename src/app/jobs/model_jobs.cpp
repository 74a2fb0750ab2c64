#include "app/jobs/model_jobs.h"

#include "io/mesh/own_materials.h"

namespace solidtex {

ModelJobs::ModelJobs(Document& document) : document_(document) {
    connect(&document, &Document::modelChanged, this, [this] {
        asked_ = {};
        shownFracture_ = {};
        shownWear_ = {};
    });
    for (const auto signal : {&Document::modelChanged, &Document::sceneChanged, &Document::shownChanged})
        connect(&document, signal, this, &ModelJobs::noticeChange);
    // These are queued, so that no job starts while the runner is finishing one.
    connect(&runner_, &JobRunner::failed, this, &ModelJobs::giveUp, Qt::QueuedConnection);
    connect(&runner_, &JobRunner::stopped, this, &ModelJobs::giveUp, Qt::QueuedConnection);
    connect(&runner_, &JobRunner::ended, this, &ModelJobs::replaceDraft, Qt::QueuedConnection);
    connect(&document, &Document::draggingEnded, this, &ModelJobs::replaceDraft, Qt::QueuedConnection);
}

void ModelJobs::noticeChange() {
    const Scene& scene = document_.scene();
    // A growing solid has no grain yet, so that of the solid before it is kept.
    const bool growing = document_.slot() == Target() && document_.material().voxels && !document_.shownResult();
    DrawableSubject subject = drawableSubjectOf(scene);
    if (growing && !asked_.roles.empty()) subject.roles[0] = asked_.roles[0];
    if (growing && !asked_.followed.empty() && !subject.followed.empty()) subject.followed[0] = asked_.followed[0];
    if (!scene.model.mesh || asked_ == subject) return;
    DrawableSubject before = std::exchange(asked_, subject);
    if (scene.isPlain()) {
        runner_.stop();
        isDraft_ = false;
        shownFracture_ = scene.fracture;
        shownWear_ = scene.wear;
        return document_.showDressed(nullptr);
    }
    // Another break of the same worn model finds that in the cache, which a draft would displace.
    const bool sameBlow = before.fracture.blow == subject.fracture.blow;
    before.fracture = subject.fracture;
    const bool wearsAnew = before != subject || isDraft_ || (scene.wear.ruin > 0 && !sameBlow);
    rebuild(scene.wear.reshapes() && !scene.wear.isDebris && wearsAnew);
}

void ModelJobs::rebuild(bool asDraft) {
    Scene scene = document_.scene();
    // One draft is left to finish before the next, or a steady drag would never show any.
    const bool afterDraft = std::exchange(isDraft_, asDraft);
    if (asDraft ? !afterDraft : scene.fracture != shownFracture_) runner_.stop();
    scene.wear.isDraft = asDraft;
    const QString title = scene.fracture.breaks()                      ? tr("Breaking")
                          : scene.isWeathered() || scene.wear.isDebris ? tr("Wearing")
                                                                       : tr("Placing the materials");
    runner_.refresh(
        title, asDraft ? JobRunner::Patience::Long : JobRunner::Patience::Short, [this, scene](Monitor& monitor) {
            if (ownMaterials_.first != scene.model.mesh) ownMaterials_ = {scene.model.mesh, {}};
            addOwnMaterials(ownMaterials_.second, scene, monitor);
            return [this, scene, dressed = makeDrawable(scene, monitor, ownMaterials_.second, &carvingCache_)] {
                if (scene.model.mesh != document_.model().mesh) return;
                shownFracture_ = scene.fracture;
                shownWear_ = scene.wear;
                shownWear_.isDraft = false;
                document_.showDressed(dressed);
            };
        });
}

void ModelJobs::replaceDraft() {
    if (isDraft_ && !runner_.busy() && !document_.dragging()) rebuild(false);
}

void ModelJobs::giveUp() {
    if (runner_.busy()) return;
    isDraft_ = false;
    Scene shown = document_.scene();
    shown.fracture = shownFracture_;
    shown.wear = shownWear_;
    if (drawableSubjectOf(shown) != drawableSubjectOf(document_.scene()))
        document_.editScene([&](Scene& scene) { scene = shown; });
}

}  // namespace solidtex
