#include "app/jobs/solid_jobs.h"

#include <tuple>
#include <utility>

#include "app/installation.h"
#include "app/jobs/open_jobs.h"
#include "app/widgets/cube_picture.h"
#include "material/making.h"

namespace solidtex {
namespace {

QString describe(const SolidSettings& settings) {
    const std::array qualities{SolidJobs::tr("draft"), SolidJobs::tr("normal"), SolidJobs::tr("best")};
    const QString structure = settings.structure == Structure::Auto
                                  ? QString()
                                  : ", " + QString::fromStdString(typeOf(settings.structure).label).toLower();
    QString text = SolidJobs::tr("%1, %2 quality%3, seed %4")
                       .arg(cubed(settings.size))
                       .arg(qualities.at(int(settings.quality)), structure)
                       .arg(settings.seed);
    if (settings.planes != Planes::Auto)
        text += SolidJobs::tr(", matched on %1").arg(planesNames.at(int(settings.planes)).data());
    if (settings.exemplar.crop) text += SolidJobs::tr(", cropped");
    if (settings.exemplar.corners) text += SolidJobs::tr(", straightened");
    if (settings.exemplar.workingSize) text += SolidJobs::tr(", own feature size");
    if (!settings.exemplar.leftOut.empty()) text += SolidJobs::tr(", parts left out");
    if (settings.guessed.any()) text += SolidJobs::tr(", guessed maps");
    if (settings.exemplar.evenLighting) text += SolidJobs::tr(", even lighting");
    return text;
}

/// The settings that say what the material is like, as against which block of it is made and how carefully.
auto shapingOf(const SolidSettings& settings) {
    return std::tie(settings.exemplar, settings.planes, settings.structure, settings.wood, settings.veins,
                    settings.width, settings.guessed);
}

}  // namespace

SolidJobs::SolidJobs(Document& document) : document_(document) {
    connect(&document, &Document::framingChanged, this, &SolidJobs::updateWorking);
    // One change often comes as several signals.
    for (const auto signal : {&Document::settingsChanged, &Document::draggingEnded})
        connect(&document, signal, this, &SolidJobs::follow, Qt::QueuedConnection);
    connect(&document, &Document::shownChanged, this, [this] {
        if (document_.shownResult()) lastWhole_ = document_.shown().result;
    });
    connect(&previewRunner_, &JobRunner::failed, this, [this] { document_.setWorking(nullptr); });
    connect(&runner_, &JobRunner::previewed, this, [this](const std::shared_ptr<const Solid>& partial) {
        if (onView_ && !drafting_) document_.show({{partial, nullptr, document_.adjustmentsFor(document_.source())}});
    });
    connect(&document.graph(), &GraphDocument::outdated, this, [this] { onView_ = false; });
    connect(&runner_, &JobRunner::failed, this, [this] {
        if (const HistoryEntry* last = document_.history().find(lastWhole_); last && last->material.voxels)
            document_.show({last->material, last->id});
    });
}

void SolidJobs::updateWorking() {
    if (!document_.source().exemplar) return previewRunner_.stop();
    previewRunner_.replace(
        {}, [this, exemplar = document_.source().exemplar, settings = document_.settings().exemplar,
             scale = std::array{DefaultScale::WholePhoto, DefaultScale::Own, DefaultScale::FromFeatures}.at(
                 int(document_.product()))](Monitor& monitor) {
            auto working =
                std::make_shared<const WorkingExemplar>(prepareExemplar(*exemplar, settings, monitor, scale));
            return [this, working] { document_.setWorking(working); };
        });
}

void SolidJobs::grow() {
    start(Cause::Go);
}

void SolidJobs::follow() {
    const ChosenPhoto& source = document_.source();
    const bool isNewPhoto = std::exchange(followedPhoto_, source.id) != source.id;
    if (!live_ || !source.exemplar || document_.usesGraph() || document_.product() != Product::Solid) return;
    if (!asked_ || asked_->source.id != source.id) {
        if (isNewPhoto)
            start(std::ranges::count(samplePhotos(), source.files.colour) > 0 ? Cause::NewSample : Cause::NewPhoto);
        return;
    }
    const bool changed =
        asked_->source.exemplar != source.exemplar || shapingOf(asked_->settings) != shapingOf(document_.settings());
    if (const HistoryEntry* shown = document_.shownResult(); changed && shown && shown->retouchOf != 0) {
        if (!document_.dragging())
            emit document_.problem(
                tr("Live leaves a retouched solid alone. Press Go for a new one with this change, and without the "
                   "retouches"));
        return;
    }
    if (changed || (drafting_ && !document_.dragging())) start(document_.dragging() ? Cause::Dragging : Cause::Change);
}

void SolidJobs::nextSeed() {
    const auto grown = [this](const SolidSettings& settings) {
        return std::ranges::any_of(document_.history().results(), [&](const HistoryEntry& result) {
            return result.origin && result.origin->settings == settings &&
                   result.storedPhoto.inMemory() == document_.source().exemplar;
        });
    };
    document_.editSettings([&](SolidSettings& settings) {
        ++settings.seed;
        while (grown(settings)) ++settings.seed;
    });
}

void SolidJobs::growWelcome() {
    start(Cause::Welcome);
}

std::shared_ptr<const SolidSource> SolidJobs::detailGrownFrom(const GrowthInputs& inputs) const {
    for (const HistoryEntry& entry : document_.history().results())
        if (entry.origin && entry.material.madeFrom<GrownFrom>() &&
            entry.material.madeFrom<GrownFrom>()->replaced.empty() && entry.origin->settings.width == 0 &&
            !entry.material.madeFrom<GrownFrom>()->veins && entry.origin->source.exemplar == inputs.source.exemplar &&
            shapingOf(entry.origin->settings) == shapingOf(inputs.settings))
            return entry.material.detail;
    return nullptr;
}

void SolidJobs::start(Cause cause) {
    if (!document_.source().exemplar) return;
    GrowthInputs origin{document_.source(), document_.settings()};
    asked_ = origin;
    // A draft is left to finish, or a steady drag would never show one.
    const bool afterDraft = std::exchange(drafting_, cause == Cause::Dragging);
    if (!(drafting_ && afterDraft)) runner_.stop();
    if (drafting_) origin.settings.quality = Quality::Draft;
    make(tr("Growing"),
         {.title = origin.source.title,
          .details = describe(origin.settings),
          .origin = origin,
          .unsaved = cause != Cause::Welcome && cause != Cause::NewSample,
          .passing = cause != Cause::Welcome && cause != Cause::Go},
         [origin, known = detailGrownFrom(origin)](Monitor& monitor) {
             Material made = makeMaterial(*origin.source.exemplar, origin.settings, monitor);
             if (known) made.detail = known;
             monitor.note(structureOf(made).madeAs);
             return made;
         });
}

void SolidJobs::enlargeShown(int size) {
    const HistoryEntry* shown = document_.shownResult();
    if (!shown) return;
    const EnlargeSettings settings{size, document_.settings().seed};
    runner_.stop();
    make(
        tr("Enlarging"),
        {.title = shown->title,
         .details = tr("%1, enlarged from %2").arg(cubed(size), shown->details),
         .file = shown->file,
         .unsaved = true},
        [settings, small = document_.shown().material](Monitor& monitor) { return enlarge(small, settings, monitor); });
}

void SolidJobs::retouchShown(Retouch retouch) {
    const HistoryEntry* shown = document_.shownResult();
    if (!shown || runner_.busy()) return;
    retouch.seed = ++retouchSeed_;
    HistoryEntry result = *shown;
    result.details += result.retouchOf == 0 ? tr(", retouched") : QString();
    result.retouchOf = result.id;
    result.unsaved = true;
    result.passing = false;
    runner_.enqueue(tr("Retouching"),
                    [this, result, retouch, before = document_.shown().material](Monitor& monitor) mutable {
                        result.material = retouched(before, retouch, monitor);
                        result.stored = result.material;
                        result.thumbnail = thumbnailOf(result.material.voxels->colour);
                        return [this, result] {
                            if (document_.shown().result == result.retouchOf) document_.showRetouched(result);
                        };
                    });
}

void SolidJobs::make(const QString& title, const HistoryEntry& planned, const std::function<Material(Monitor&)>& work) {
    onView_ = true;
    runner_.refresh(title, JobRunner::Patience::Long, [this, planned, work](Monitor& monitor) {
        HistoryEntry result = planned;
        result.material = work(monitor);
        if (result.origin)
            result.material = finished(result.material, startingFinishOf(result.origin->source.files.colour));
        result.thumbnail = thumbnailOf(result.material.voxels->colour);
        return [this, result] {
            const int id = document_.addResult(result);
            const HistoryEntry* before = document_.history().find(lastWhole_);
            const int replaced = before && before->passing && result.origin && before->origin &&
                                         before->origin->settings.seed == result.origin->settings.seed &&
                                         before->origin->source.id == result.origin->source.id
                                     ? before->id
                                     : 0;
            if (onView_) document_.show({result.material, id});
            if (replaced == 0) return;
            document_.replaceInParts(document_.history().find(replaced)->material,
                                     document_.history().find(id)->stored.get());
            document_.history().remove(replaced);
        };
    });
}

void SolidJobs::revisit(int id, bool asMain) {
    withUnpacked(id, [this, asMain](const HistoryEntry& whole) {
        // What is still growing would take this solid's place on the model.
        if (document_.scene().materials.size() > 1) onView_ = false;
        const bool hasGraph = document_.graph().shelf().find(whole.graph) != nullptr;
        if (whole.origin) document_.setSource(whole.origin->source, whole.origin->settings);
        if (!whole.file.empty() || (whole.graph != 0 && !hasGraph)) document_.usePhoto({});
        show(whole, asMain ? Target() : document_.slotFor(whole.material));
        if (hasGraph) document_.graph().choose(whole.graph);
    });
}

void SolidJobs::choose(const Target& target) {
    document_.setTarget(target);
    const PlacedMaterial& placed = document_.scene().materials[document_.targetMaterial()];
    if (!placed.material.voxels || document_.slot() == placed.target()) return;
    const HistoryEntry* known = document_.resultWith(placed.material);
    revisit(known ? known->id
                  : document_.history().add({.title = QString::fromStdString(placed.title),
                                             .details = cubed(placed.material.size()),
                                             .thumbnail = thumbnailOf(placed.material.voxels->colour),
                                             .material = placed.material}));
    document_.setTarget(target);
}

void SolidJobs::duplicateShown() {
    const HistoryEntry* shown = document_.shownResult();
    if (!shown) return;
    HistoryEntry copy = *shown;
    copy.title = tr("%1 copy").arg(copy.title);
    // A solid is known by its voxels, so the copy needs its own.
    copy.material.voxels = std::make_shared<const Solid>(*copy.material.voxels);
    copy.stored = copy.material;
    copy.unsaved = true;
    copy.passing = false;
    copy.retouchOf = copy.retouchOf == 0 ? 0 : -1;
    if (const OpenGraph* graph = document_.graph().shelf().find(copy.graph))
        copy.graph = document_.graph().add(
            {.graph = graph->graph, .title = copy.title, .folder = graph->folder, .edited = true});
    revisit(document_.history().add(std::move(copy)));
}

void SolidJobs::assign(int id, const Target& target) {
    if (target.covers == Covers::Rest) return revisit(id, true);
    withUnpacked(id, [this, target](const HistoryEntry& whole) {
        document_.editScene(
            [&](Scene& scene) { assignMaterial(scene, target, whole.material, whole.title.toStdString()); });
    });
}

void SolidJobs::catchUpWith(int shown) {
    followedPhoto_ = document_.source().id;
    const HistoryEntry* result = document_.history().find(shown);
    if (!result || shown == document_.shown().result) return;
    // A graph's solid is made again, unless Undo has only turned to another part.
    if ((result->graph != 0 || document_.usesGraph()) && document_.shown().result != 0) return;
    runner_.stop();
    withUnpacked(shown, [this](const HistoryEntry& whole) { show(whole, document_.slot()); });
}

void SolidJobs::takeUpProject(int shown) {
    runner_.stop();
    followedPhoto_ = document_.source().id;
    withUnpacked(shown, [this](const HistoryEntry& whole) { show(whole, document_.slot()); });
    // With Live off, the project may have been saved with other settings than its solid has.
    asked_ = GrowthInputs{document_.source(), document_.settings()};
}

void SolidJobs::show(const HistoryEntry& whole, const std::optional<Target>& slot) {
    asked_ = whole.origin;
    drafting_ = false;
    document_.showAt({whole.material, whole.id}, slot);
}

void SolidJobs::withUnpacked(int id, const std::function<void(const HistoryEntry&)>& use) {
    const HistoryEntry* found = document_.history().find(id);
    if (!found) return;
    const HistoryEntry result = *found;
    if (result.material.voxels) return use(result);
    runner_.enqueue(tr("Bringing it back"), [this, result, use](Monitor&) {
        return [this, use, whole = result.unpacked()] {
            document_.history().restore(whole);
            use(whole);
        };
    });
}

}  // namespace solidtex
