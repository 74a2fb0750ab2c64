#include "app/jobs/project_jobs.h"

#include <utility>

#include <QLocale>
#include <QStandardPaths>

#include "app/qt_paths.h"
#include "io/file/system_paths.h"

namespace solidtex {
namespace {

/// How soon a change reaches the copy, in milliseconds. A solid is more to lose than a slider's place.
constexpr int copyDelayOfSolids = 300;
constexpr int copyDelayOfSettings = 3000;

/// Whether the user has put work into the scene. Turning it, lighting it, cutting it open and trying a solid on the
/// program's own shapes are only ways to look.
bool hasWorkOnModel(const WorkState& state) {
    const PlacedMaterial& main = state.scene.main();
    const bool placed = main.sizing == Sizing::Metres ||
                        main.placement != Placement{main.metres() ? main.placement.repeat : state.fittedRepeat};
    return !state.scene.isPlain() || (placed && !state.scene.model.shape);
}

}  // namespace

ProjectJobs::ProjectJobs(Document& document, UndoHistory& undo, JobRunner& opening, JobRunner& saving)
    : document_(document),
      undo_(undo),
      opening_(opening),
      saving_(saving),
      copies_(std::make_shared<WorkCopies>(toPath(qEnvironmentVariable(
          "SOLIDTEX_RECOVERY_FOLDER", QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation))))) {
    copyTimer_.setSingleShot(true);
    connect(&copyTimer_, &QTimer::timeout, this, &ProjectJobs::keepCopy);
    connect(&undo, &UndoHistory::changed, this, &ProjectJobs::changed);
    connect(&document.history(), &History::changed, this, [this] {
        copyWithin(copyDelayOfSolids);
        emit changed();
    });
    connect(this, &ProjectJobs::changed, this, [this] { copyWithin(copyDelayOfSettings); });
    connect(&saving, &JobRunner::ended, this, [this] { copyWithin(0); });
}

QStringList ProjectJobs::unsavedWork() const {
    QStringList work;
    const auto solids = std::ranges::count(document_.listedResults(), true, &HistoryEntry::unsaved);
    if (solids > 0) work << (solids == 1 ? tr("one solid") : tr("%1 solids").arg(solids));
    for (const OpenGraph& graph : document_.graph().shelf().graphs)
        if (graph.unsaved) work << tr("your changes to “%1”").arg(graph.title);
    if (document_.textureUnsaved())
        work << (document_.product() == Product::Flat ? tr("the flat texture") : tr("the tiled model"));
    if (!saved_ && hasWorkOnModel(document_.state())) work << tr("your work on the model");
    if (work.isEmpty() && saved_ && !sameWork(*saved_, document_.state())) work << tr("changes to the project");
    if (work.isEmpty() && recovered_) work << tr("the work that was brought back");
    return work;
}

bool ProjectJobs::changedOnDisk() const {
    const std::optional<std::uint64_t> now = checksumOfProject(file_);
    return now && now != checksum_;
}

void ProjectJobs::save(const Path& path) {
    if (!document_.model().mesh) return;
    saving_.enqueue(tr("Saving"),
                    [this, path, copies = copies_,
                     work = Work{document_.state(), document_.listedResults()}](Monitor& monitor) mutable {
                        packResults(work, copies->store(), monitor);
                        saveProject(path, projectOf(work, monitor), copies->store(), monitor);
                        monitor.note(tr("Saved %1.").arg(toQString(path.filename())).toStdString());
                        return [this, path, work, checksum = checksumOfProject(path)] {
                            file_ = path;
                            checksum_ = checksum;
                            saved_ = work.state;
                            recovered_ = false;
                            for (const HistoryEntry& result : work.results) document_.history().markSaved(result.id);
                            document_.graph().markKept(work.state.graphs);
                            if (sameWork(work.state, document_.state())) document_.markTextureSaved();
                            emit used(toQString(path));
                            emit changed();
                        };
                    });
}

void ProjectJobs::open(const Path& path) {
    replaceWork(path, nullptr);
}

void ProjectJobs::startAnew() {
    WorkState state = Document().state();
    state.scene.model = document_.model();
    state.modelSource = document_.modelSource();
    file_.clear();
    saved_.reset();
    adopt({state, {}}, false);
    emit changed();
}

void ProjectJobs::bringBack(const LeftWork& work) {
    if (const std::shared_ptr<FileLock> claim = WorkCopies::claim(work))
        replaceWork(work.file, claim);
    else
        emit document_.problem(tr("another window has brought that work back, or discarded it"));
    emit leftWorkChanged();
}

void ProjectJobs::discard(const LeftWork& work) {
    if (const std::shared_ptr<FileLock> claim = WorkCopies::claim(work)) WorkCopies::discard(work);
    emit leftWorkChanged();
}

void ProjectJobs::replaceWork(const Path& path, const std::shared_ptr<FileLock>& claim) {
    const Path folder = copies_->scratchFolder() / std::to_string(++openings_);
    opening_.enqueue(tr("Opening"), [this, path, folder, claim, copies = copies_](Monitor&) {
        const std::optional<std::uint64_t> checksum = checksumOfProject(path);
        const Work work = blamingFile(path, [&] { return workOf(loadProject(path, copies->store()), folder); });
        return [this, path, claim, work, checksum] {
            checksum_ = checksum;
            adopt(work, claim != nullptr);
            file_ = claim ? Path() : fullPath(path);
            saved_ = claim ? std::nullopt : std::optional(document_.state());
            if (claim)
                takenOver_[path] = claim;
            else
                emit used(toQString(file_));
            emit changed();
        };
    });
}

void ProjectJobs::adopt(Work work, bool unsaved) {
    recovered_ = unsaved;
    document_.showAt({}, Target());
    document_.history().clear();
    int shown = 0;
    for (HistoryEntry& result : work.results) {
        result.unsaved = unsaved && result.graph == 0;
        if (const int id = document_.history().add(result); result.id == work.state.shown) shown = id;
    }
    work.state.shown = shown;
    // The backdrop goes with the window's colours.
    work.state.scene.view.darkBackdrop = document_.view().darkBackdrop;
    document_.restore(work.state, shown != 0 && work.state.product == Product::Solid);
    emit replaced(shown);
    undo_.forget();
}

void ProjectJobs::copyWithin(int milliseconds) {
    if (!copyTimer_.isActive() || copyTimer_.remainingTime() > milliseconds) copyTimer_.start(milliseconds);
}

void ProjectJobs::keepCopy() {
    if (closed_ || !document_.model().mesh) return;
    // On a slow disk, the next copy waits for this one, and then holds all that has changed meanwhile.
    if (copyRunner_.busy() || document_.dragging()) return copyWithin(copyDelayOfSolids);
    const std::string summary = QLocale(QLocale::English).createSeparatedList(unsavedWork()).toStdString();
    copyRunner_.enqueue({}, [this, summary, copies = copies_, replaced = takenOver_,
                             work = Work{document_.state(), document_.listedResults()}](Monitor& monitor) mutable {
        try {
            // Saved solids are packed too, since only then can they leave the memory.
            packResults(work, copies->store(), monitor);
            if (summary.empty())
                copies->dropCopy();
            else
                copies->keep(projectOf(work, monitor), summary, monitor);
        } catch (const FileError& error) {
            throw Error(std::string("No copy of your work can be kept in case of a crash, so save it often. ") +
                        error.what());
        }
        for (const auto& [file, claim] : replaced) WorkCopies::discard({file, {}});
        return [this, replaced] {
            for (const auto& [file, claim] : replaced) takenOver_.erase(file);
        };
    });
}

void ProjectJobs::finishCopy() {
    copyRunner_.finishAll();
    copyTimer_.stop();
    keepCopy();
    copyRunner_.finishAll();
}

void ProjectJobs::close() {
    closed_ = true;
    copyRunner_.stop();
    copyRunner_.finishAll();
    for (const auto& [file, claim] : std::exchange(takenOver_, {})) WorkCopies::discard({file, {}});
    copies_->close();
}

}  // namespace solidtex
