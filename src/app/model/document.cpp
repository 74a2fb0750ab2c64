#include "app/model/document.h"

#include <utility>

namespace solidtex {

namespace {

/// Its template parameter only lets it serve a constant state too.
template <class State>
auto& shownIn(State& state) {
    const std::optional<std::size_t> index = state.slot ? state.scene.find(*state.slot) : std::nullopt;
    return index ? state.scene.materials[*index].material : state.aside;
}

/// A part's solid stays in a state, as those of the other parts do. The history brings back any other.
bool holdsShown(const WorkState& state) {
    return state.slot && *state.slot != Target();
}

}  // namespace

const Material& Document::material() const {
    return shownIn(work_);
}

const HistoryEntry* Document::resultWith(const Material& material) const {
    const auto found = std::ranges::find_if(history_.results(), [&](const HistoryEntry& result) {
        return material.voxels && result.stored.voxels.inMemory() == material.voxels;
    });
    return found == history_.results().end() ? nullptr : &*found;
}

std::optional<Target> Document::slotFor(const Material& material) const {
    const std::vector<PlacedMaterial>& all = work_.scene.materials;
    if (all.size() == 1 || !all[0].material.voxels) return Target();
    if (all[targetMaterial()].material.voxels == material.voxels) return all[targetMaterial()].target();
    const auto found = std::ranges::find_if(
        all, [&](const PlacedMaterial& placed) { return placed.material.voxels == material.voxels; });
    return found == all.end() ? std::nullopt : std::optional(found->target());
}

void Document::relocate(const Material& shown) {
    if (!shown.voxels || (work_.slot && material().voxels == shown.voxels)) return;
    const std::vector<PlacedMaterial>& all = work_.scene.materials;
    const auto found =
        std::ranges::find_if(all, [&](const PlacedMaterial& placed) { return placed.material.voxels == shown.voxels; });
    if (found == all.end() && !work_.slot) return;
    work_.slot = found == all.end() ? std::nullopt : std::optional(found->target());
    work_.aside = work_.slot ? Material() : shown;
}

WorkState Document::state() const {
    WorkState state = work_;
    state.graphs = graph_.shelf();
    if (holdsShown(state)) return state;
    shownIn(state).voxels.reset();
    shownIn(state).detail.reset();
    return state;
}

void Document::restore(WorkState state, bool fresh) {
    const WorkState before = this->state();
    const bool newSource = state.source.exemplar != work_.source.exemplar;
    const bool newProduct = state.product != work_.product || state.usesGraph != work_.usesGraph;
    GraphShelf graphs = std::exchange(state.graphs, {});
    // The solid on view and the drawn model stay until they are replaced.
    const int shown = std::exchange(state.shown, state.slot == work_.slot ? work_.shown : 0);
    ModelSource modelSource = std::exchange(state.modelSource, work_.modelSource);
    if (!holdsShown(state)) {
        const Material& standIn = state.slot == Target() ? work_.scene.main().material : material();
        shownIn(state).voxels = standIn.voxels;
        shownIn(state).detail = standIn.detail;
    }
    work_ = std::move(state);
    keepChangesTo(shown);
    applySizes(work_.scene);
    const bool newGraph = graph_.restore(std::move(graphs));
    if (newSource) setWorking(nullptr);
    if (newProduct) emit productChanged();
    if (newSource) emit sourceChanged();
    if (newSource || work_.settings != before.settings || work_.flatSettings != before.flatSettings ||
        work_.tileResolution != before.tileResolution)
        emit settingsChanged();
    if (newSource || newProduct || work_.settings.exemplar != before.settings.exemplar) emit framingChanged();
    if (work_.scene.model != before.scene.model) setModel(work_.scene.model, std::move(modelSource));
    emit sceneChanged();
    if (!work_.usesGraph) emit editorWanted(false);
    if (work_.usesGraph && !fresh && (newGraph || newProduct)) emit graph_.outdated();
}

void Document::usePhoto(ChosenPhoto source) {
    SolidSettings settings;
    std::vector<GrowthInputs> known = work_.shelvedPhotos;
    known.push_back({work_.source, work_.settings});
    for (const auto& [photo, itsSettings] : known) {
        if (!photo.exemplar || !source.exemplar || photo.exemplar->colour != source.exemplar->colour) continue;
        settings = itsSettings;
        if (photo.edited || *photo.exemplar == *source.exemplar) source = photo;
        source.id = photo.id;
    }
    settings.size = work_.settings.size;
    settings.quality = work_.settings.quality;
    setSource(std::move(source), settings);
}

void Document::fitRepeat(double repeat) {
    if (std::exchange(work_.fittedRepeat, repeat) != repeat)
        editScene([repeat](Scene& scene) { scene.main().placement.repeat = repeat; });
}

bool Document::textureUnsaved() const {
    return textureUnsaved_ && !work_.usesGraph &&
           ((work_.product == Product::Flat && flat_) || (work_.product == Product::Tiles && wrapped_.tiled));
}

void Document::setSource(ChosenPhoto source, const SolidSettings& settings) {
    // A photo that is just as its file has it can be opened again.
    const bool workedOn =
        work_.source.edited || work_.source.files.colour.empty() ||
        work_.settings != SolidSettings{.size = work_.settings.size, .quality = work_.settings.quality};
    if (work_.source.exemplar && workedOn) work_.shelvedPhotos.push_back({work_.source, work_.settings});
    std::erase_if(work_.shelvedPhotos, [&](const GrowthInputs& shelved) { return shelved.source.id == source.id; });
    const bool sameFraming = source.exemplar == work_.source.exemplar && settings.exemplar == work_.settings.exemplar;
    work_.source = std::move(source);
    work_.settings = settings;
    if (!sameFraming) setWorking(nullptr);
    if (std::exchange(work_.usesGraph, false)) emit productChanged();
    emit sourceChanged();
    emit settingsChanged();
    if (!sameFraming) emit framingChanged();
}

void Document::setWorking(std::shared_ptr<const WorkingExemplar> working) {
    working_ = std::move(working);
    emit workingChanged();
}

void Document::show(SolidOnView shown) {
    const bool isForMain = work_.scene.materials.size() == 1 || work_.slot == Target();
    // A part changes only once its solid is whole, and never loses it.
    if (!isForMain && shown.result == 0 && shown.material.voxels) return;
    const std::optional<Target> slot = isForMain ? Target() : shown.material.voxels ? work_.slot : std::nullopt;
    showAt(std::move(shown), slot);
}

void Document::showAt(SolidOnView shown, std::optional<Target> slot) {
    // A partial solid keeps the finish that is set.
    shown.material.finish = material().finish;
    const bool moves = std::exchange(work_.slot, slot) != slot;
    work_.aside = {};
    shownIn(work_) = std::move(shown.material);
    work_.shown = shown.result;
    const PlacedMaterial before = work_.scene.main();
    if (const HistoryEntry* result = shownResult()) {
        lastResult_ = result->id;
        shownIn(work_).finish = result->stored.finish;
        shownIn(work_).adjustments = result->stored.adjustments;
        if (holdsShown(work_))
            work_.scene.materials.at(work_.scene.find(*slot).value()).title = result->title.toStdString();
    }
    if (moves) setTarget(slot.value_or(Target()));
    const bool fitted = before.placement.repeat == work_.fittedRepeat;
    applySizes(work_.scene);
    // The user did not choose the repeat that a real size brings, so the next solid need not keep it.
    if (fitted) work_.fittedRepeat = work_.scene.main().placement.repeat;
    emit shownChanged();
    if (before != work_.scene.main() || slot != Target()) emit sceneChanged();
}

Adjustments Document::adjustmentsFor(const ChosenPhoto& photo) const {
    const HistoryEntry* last = history_.find(lastResult_);
    return last && last->origin && last->origin->source.id == photo.id ? last->stored.adjustments : Adjustments();
}

int Document::addResult(HistoryEntry result) {
    const HistoryEntry* last = history_.find(lastResult_);
    const bool samePhoto = last && last->origin && result.origin && last->origin->source.id == result.origin->source.id;
    const bool sameGraph = last && last->graph != 0 && last->graph == result.graph;
    if (samePhoto || sameGraph) result.material.adjustments = last->stored.adjustments;
    if (samePhoto || sameGraph || (!last && result.material.finish == Finish()))
        result.material.finish = material().finish;
    return history_.add(std::move(result));
}

void Document::showRetouched(HistoryEntry result) {
    ++work_.retouches;
    const Material before = material();
    const Material after = result.material;
    show({after, history_.add(std::move(result))});
    replaceInParts(before, after);
}

void Document::editMaterial(const std::function<void(Material&)>& edit) {
    editScene([&](Scene& scene) {
        edit(shownIn(work_));
        for (PlacedMaterial& placed : scene.materials)
            if (placed.material.voxels == material().voxels && !placed.keepsOwn) placed.material = material();
    });
}

void Document::keepChangesTo(int result) {
    history_.setFinishAndAdjustments(result, material().finish, material().adjustments);
}

void Document::setWorkplace(Workplace workplace) {
    if (std::exchange(workplace_, workplace) == workplace) return;
    setTarget(work_.slot.value_or(Target()));
    emit workplaceChanged();
}

void Document::setBrushRadius(double radius) {
    if (std::exchange(brushRadius_, radius) != radius) emit brushChanged();
}

void Document::setModel(Model model, ModelSource source) {
    work_.scene.model = std::move(model);
    work_.modelSource = std::move(source);
    wrapped_ = {};
    dressed_.reset();
    const ModelNames names = namesIn(*work_.scene.model.mesh);
    const Material shown = material();
    std::erase_if(work_.scene.materials, [&](const PlacedMaterial& placed) {
        return placed.covers == Covers::Part && !names.has(placed.part);
    });
    const bool fitted = work_.scene.main().placement.repeat == work_.fittedRepeat;
    applySizes(work_.scene);
    if (fitted) work_.fittedRepeat = work_.scene.main().placement.repeat;
    relocate(shown);
    setTarget({});
    emit modelChanged();
}

void Document::showDressed(std::shared_ptr<const Drawable> dressed) {
    if (std::exchange(dressed_, std::move(dressed)) != dressed_) emit drawableChanged();
}

void Document::setTarget(Target target) {
    if (std::exchange(target_, std::move(target)) != target_) emit targetChanged();
}

void Document::replaceInParts(const Material& old, const Material& material) {
    if (!old.voxels || work_.scene.materials.size() == 1) return;
    editScene([&](Scene& scene) {
        for (PlacedMaterial& placed : scene.materials)
            if (placed.material.voxels == old.voxels) placed.material = material;
    });
}

void Document::editSettings(const std::function<void(SolidSettings&)>& edit) {
    const SolidSettings before = work_.settings;
    edit(work_.settings);
    if (work_.settings != before) emit settingsChanged();
    if (work_.settings.exemplar != before.exemplar) emit framingChanged();
}

void Document::editScene(const std::function<void(Scene&)>& edit) {
    const std::vector<PlacedMaterial> before = work_.scene.materials;
    const Material shown = material();
    edit(work_.scene);
    if (work_.scene.materials != before || material() != shown) {
        relocate(shown);
        applySizes(work_.scene);
        keepChangesTo(work_.shown);
    }
    emit sceneChanged();
}

void Document::editView(const std::function<void(View&)>& edit) {
    editScene([&](Scene& scene) { edit(scene.view); });
}

FlatSettings Document::flatSettings() const {
    FlatSettings settings = work_.flatSettings;
    settings.seed = work_.settings.seed;
    settings.quality = work_.settings.quality;
    settings.exemplar = work_.settings.exemplar;
    settings.keepCoordinates = settings.method != FlatMethod::Optimize;
    return settings;
}

const std::shared_ptr<const Drawable>& Document::drawable() const {
    if (work_.product != Product::Tiles) return dressed_ ? dressed_ : work_.modelSource.drawable;
    if (!wrapped_.tiled) return work_.modelSource.drawable;
    return work_.scene.view.polycube == PolycubeView::Alone ? wrapped_.onPolycube : wrapped_.onModel;
}

void Document::useGraph(Product product) {
    if (!std::exchange(work_.usesGraph, true) && product == work_.product) emit productChanged();
    setProduct(product);
}

void Document::setProduct(Product product) {
    if (std::exchange(work_.product, product) == product) return;
    emit productChanged();
    // A flat texture keeps the photo at its own scale.
    emit framingChanged();
}

void Document::showFlat(std::shared_ptr<const Flat> flat) {
    flat_ = std::move(flat);
    textureUnsaved_ = true;
    emit flatChanged();
}

void Document::showWrapped(ModelInTiles wrapped) {
    wrapped_ = std::move(wrapped);
    textureUnsaved_ = true;
    emit wrappedChanged();
}

void Document::editFlatSettings(const std::function<void(FlatSettings&)>& edit) {
    const FlatSettings before = work_.flatSettings;
    edit(work_.flatSettings);
    if (work_.flatSettings != before) emit settingsChanged();
}

void Document::setTileResolution(int resolution) {
    if (std::exchange(work_.tileResolution, resolution) != resolution) emit settingsChanged();
}

void Document::showSharpSurfaces(SharpSurfaces surfaces) {
    sharpSurfaces_ = std::move(surfaces);
    emit sharpSurfacesChanged();
}

void Document::setDragging(bool dragging) {
    if (std::exchange(dragging_, dragging) && !dragging) emit draggingEnded();
}

void Document::setScreenPixels(int pixels) {
    if (std::exchange(screenPixels_, pixels) != pixels) emit sceneChanged();
}

}  // namespace solidtex
