#include "app/model/undo_history.h"

#include <tuple>
#include <utility>

#include "app/model/memory_tally.h"

namespace solidtex {
namespace {

Scene chosenPartOfScene(const WorkState& state, bool withFinish) {
    Scene scene = state.scene;
    // The main solid is in a state only while another one is shown.
    scene.main().material =
        withFinish ? Material{{}, {}, scene.main().material.adjustments, scene.main().material.finish} : Material();
    if (const auto part = state.slot ? scene.find(*state.slot) : std::nullopt; part && !withFinish)
        std::tie(scene.materials[*part].material, scene.materials[*part].title) = std::pair(Material(), "");
    scene.view.camera = {};
    scene.view.darkBackdrop = true;
    if (double& repeat = scene.main().placement.repeat; repeat == state.fittedRepeat) repeat = 0;
    return scene;
}

}  // namespace

bool sameWork(const WorkState& a, const WorkState& b) {
    const auto choices = [](const WorkState& s) {
        return std::tie(s.product, s.usesGraph, s.source.exemplar, s.settings, s.graphs.current, s.flatSettings,
                        s.tileResolution, s.retouches);
    };
    // Another solid brings its own relief, roughness and adjustments.
    const bool sameSolid = a.shown == b.shown;
    return choices(a) == choices(b) && (!sameSolid || a.aside == b.aside) &&
           chosenPartOfScene(a, sameSolid) == chosenPartOfScene(b, sameSolid) &&
           std::ranges::equal(a.graphs.graphs, b.graphs.graphs, {}, &OpenGraph::graph, &OpenGraph::graph);
}

UndoHistory::UndoHistory(Document& document, std::size_t budget)
    : document_(document), budget_(budget), present_(document.state()) {
    const auto soon = [this] {
        if (!std::exchange(due_, true)) QMetaObject::invokeMethod(this, &UndoHistory::record, Qt::QueuedConnection);
    };
    for (const auto signal :
         {&Document::productChanged, &Document::sourceChanged, &Document::settingsChanged, &Document::shownChanged,
          &Document::modelChanged, &Document::sceneChanged, &Document::draggingEnded})
        connect(&document, signal, this, soon);
    connect(&document.graph(), &GraphDocument::changed, this, soon);
}

void UndoHistory::record() {
    due_ = false;
    if (document_.dragging()) return;
    WorkState before = std::exchange(present_, document_.state());
    if (sameWork(before, present_)) return;
    WorkState slid = before;
    if (const std::size_t moved = document_.targetMaterial(); moved < slid.scene.materials.size())
        slid.scene.materials[moved].placement.offset = present_.scene.materials[moved].placement.offset;
    const bool wasSliding = std::exchange(sliding_, sameWork(slid, present_));
    if (!(sliding_ && wasSliding)) past_.push_back(std::move(before));
    past_.erase(past_.begin(), past_.end() - stepsToKeep());
    future_.clear();
    emit changed();
}

std::ptrdiff_t UndoHistory::stepsToKeep() const {
    constexpr std::ptrdiff_t mostSteps = 200;
    MemoryTally tally;
    const auto count = [&](const WorkState& state) {
        tally.add(state.source.exemplar);
        tally.add(state.scene.model.mesh);
        for (const PlacedMaterial& placed : state.scene.materials) tally.add(placed.material);
        for (const GrowthInputs& shelved : state.shelvedPhotos) tally.add(shelved.source.exemplar);
        return tally.bytes();
    };
    const std::size_t inUse = count(present_);
    std::ptrdiff_t steps = 0;
    // The last step can always be undone, however large it is.
    for (auto state = past_.rbegin(); state != past_.rend() && steps < mostSteps; ++state, ++steps)
        if (count(*state) - inUse > budget_ && steps > 0) break;
    return steps;
}

void UndoHistory::travel(std::deque<WorkState>& from, std::deque<WorkState>& to) {
    record();
    if (from.empty() || document_.dragging()) return;
    WorkState state = std::move(from.back());
    from.pop_back();
    state.scene.view.camera = present_.scene.view.camera;
    state.scene.view.darkBackdrop = present_.scene.view.darkBackdrop;
    to.push_back(present_);
    sliding_ = false;
    document_.restore(state);
    emit travelled(state.shown);
    present_ = document_.state();
    emit changed();
}

void UndoHistory::forget() {
    present_ = document_.state();
    past_.clear();
    future_.clear();
    emit changed();
}

}  // namespace solidtex
