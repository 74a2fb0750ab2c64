#include "app/model/history.h"

#include <QRegularExpression>
#include <algorithm>
#include <atomic>

#include "app/model/memory_tally.h"
#include "io/qt/qt_image.h"

namespace solidtex {

int ChosenPhoto::newId() {
    static std::atomic<int> last = 0;
    return ++last;
}

QString HistoryEntry::label() const {
    // Downloaded materials end in their resolution and the name of the map.
    static const QRegularExpression ending("([_-](diff|\\d+k)([_-].*)?)$", QRegularExpression::CaseInsensitiveOption);
    return QString(title).remove(ending) + (retouchOf != 0 ? QString(" ✎") : QString()) +
           (origin && origin->settings.seed > 0 ? QString(" #%1").arg(origin->settings.seed) : QString());
}

QPixmap HistoryEntry::picture() const {
    return QPixmap::fromImage(stored.adjustments.changeNothing()
                                  ? thumbnail
                                  : toQImage(adjusted(fromQImage(thumbnail, 4), stored.adjustments)));
}

HistoryEntry HistoryEntry::unpacked() const {
    HistoryEntry whole = *this;
    whole.material = stored.get();
    if (whole.origin) whole.origin->source.exemplar = storedPhoto.get();
    return whole;
}

const HistoryEntry* History::find(int id) const {
    const auto found = std::ranges::find(results_, id, &HistoryEntry::id);
    return found == results_.end() ? nullptr : &*found;
}

int History::add(HistoryEntry result) {
    result.id = ++lastId_;
    if (!result.stored.voxels) result.stored = result.material;
    if (!result.storedPhoto && result.origin) result.storedPhoto = result.origin->source.exemplar;
    results_.push_back(std::move(result));
    keepWithinBudget(lastId_);
    return lastId_;
}

void History::restore(const HistoryEntry& unpacked) {
    if (const auto found = std::ranges::find(results_, unpacked.id, &HistoryEntry::id); found != results_.end()) {
        found->material = unpacked.material;
        found->material.adjustments = found->stored.adjustments;
        found->material.finish = found->stored.finish;
        found->origin = unpacked.origin;
    }
    keepWithinBudget(unpacked.id);
}

void History::markSaved(int id) {
    if (const auto found = std::ranges::find(results_, id, &HistoryEntry::id); found != results_.end())
        found->unsaved = found->passing = false;
    emit changed();
}

void History::rename(int id, const QString& title) {
    if (const auto found = std::ranges::find(results_, id, &HistoryEntry::id); found != results_.end()) {
        found->title = title;
        found->unsaved = true;
        found->passing = false;
    }
    emit changed();
}

void History::setFinishAndAdjustments(int id, const Finish& finish, const Adjustments& adjustments) {
    const auto found = std::ranges::find(results_, id, &HistoryEntry::id);
    if (found == results_.end()) return;
    if (found->stored.finish == finish && found->stored.adjustments == adjustments) return;
    found->material.finish = found->stored.finish = finish;
    found->material.adjustments = found->stored.adjustments = adjustments;
    found->unsaved = true;
    emit changed();
}

std::vector<HistoryEntry> History::listed(int shown) const {
    std::vector<HistoryEntry> entries = results_;
    std::erase_if(entries, [&](const HistoryEntry& entry) {
        return entry.retouchOf != 0 && entry.id != shown &&
               std::ranges::count(results_, entry.id, &HistoryEntry::retouchOf) > 0;
    });
    return entries;
}

void History::remove(int id) {
    std::erase_if(results_, [id](const HistoryEntry& result) { return result.id == id; });
    emit changed();
}

void History::clear() {
    results_.clear();
    emit changed();
}

std::size_t History::bytesHeld() const {
    MemoryTally tally;
    for (const HistoryEntry& result : results_) {
        tally.add(result.material);
        if (result.origin) tally.add(result.origin->source.exemplar);
    }
    return tally.bytes();
}

void History::keepWithinBudget(int spared) {
    for (HistoryEntry& result : results_) {
        if (result.id == spared || !result.material.voxels || bytesHeld() <= budget_) continue;
        result.material = {};
        if (result.origin) result.origin->source.exemplar.reset();
    }
    emit changed();
}

}  // namespace solidtex
