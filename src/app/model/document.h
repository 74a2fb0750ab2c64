#pragma once

#include "app/model/graph_document.h"
#include "app/model/history.h"
#include "geometry/shapes.h"
#include "io/project/project.h"
#include "render/drawable.h"
#include "render/renderer.h"
#include "scene/scene.h"
#include "surface/polycube/tiling.h"
#include "synthesis/exemplar/working_exemplar.h"

namespace solidtex {

/// What the window knows of the scene's model, beside the model itself.
struct ModelSource {
    Path file = {};                 ///< Empty unless it can be read again.
    std::optional<UpAxis> up = {};  ///< What the user says is up in the file.
    std::shared_ptr<const Drawable> drawable = {};
};

/// The solid that the left side of the window shows and changes. On a model with one material it is that one.
struct SolidOnView {
    Material material;
    int result = 0;  ///< Its id in the history, or zero for a partial solid.
};

/// The model in its tiles.
struct ModelInTiles {
    std::shared_ptr<const TiledModel> tiled;
    std::shared_ptr<const Drawable> onModel;
    std::shared_ptr<const Drawable> onPolycube;
};

/// What stands open beside the view, or in its place.
enum class Workplace { View, ModelPanel, ShapePanel, AdjustPanel, Photo };

/// All that the user has chosen. Undo keeps copies of it, and with the history's solids it makes a project.
struct WorkState {
    Product product = Product::Solid;
    bool usesGraph = false;
    ChosenPhoto source = {};
    SolidSettings settings = {};
    /// Photos that the user has worked on and then turned away from.
    std::vector<GrowthInputs> shelvedPhotos = {};
    GraphShelf graphs = {};
    FlatSettings flatSettings = {};
    int tileResolution = TileSettings().resolution;
    Scene scene = {};  ///< Without the solid on view, which only the history may keep in memory.
    ModelSource modelSource = {};
    double fittedRepeat = 1;  ///< While the view has this repeat, the user has not chosen one.
    int shown = 0;            ///< The id of a result.
    /// Where that result lies on the model. Unset if it lies nowhere, and is then held in `aside`.
    std::optional<Target> slot = Target();
    Material aside = {};
    int retouches = 0;  ///< How many there have been, so that each is a step to undo.
};

/// Everything that the window shows. Panels change it and observe it, and never know each other.
class Document : public QObject {
    Q_OBJECT

public:
    History& history() { return history_; }
    GraphDocument& graph() { return graph_; }

    Product product() const { return work_.product; }
    /// The material comes from the graph, and not from the photo.
    bool usesGraph() const { return work_.usesGraph; }

    const ChosenPhoto& source() const { return work_.source; }
    const SolidSettings& settings() const { return work_.settings; }
    /// These have the seed, the quality and the framing of settings().
    FlatSettings flatSettings() const;
    TileSettings tileSettings() const { return {work_.tileResolution, work_.settings.seed, work_.settings.exemplar}; }
    /// Null if the source and the settings give none.
    const std::shared_ptr<const WorkingExemplar>& working() const { return working_; }
    const Scene& scene() const { return work_.scene; }
    const Material& material() const;
    SolidOnView shown() const { return {material(), work_.shown}; }
    /// Where the shown solid lies on the model. Unset if it lies nowhere.
    const std::optional<Target>& slot() const { return work_.slot; }
    /// Null if the solid has been removed from the strip.
    const HistoryEntry* resultWith(const Material& material) const;
    const Model& model() const { return work_.scene.model; }
    const ModelSource& modelSource() const { return work_.modelSource; }
    const View& view() const { return work_.scene.view; }
    /// Null until there is one for the present settings.
    const std::shared_ptr<const Flat>& flat() const { return flat_; }
    const ModelInTiles& wrapped() const { return wrapped_; }

    /// The part or the skin that the user has picked, and the material that the placement controls then change.
    const Target& target() const { return target_; }
    std::size_t targetMaterial() const { return work_.scene.find(target_).value_or(0); }

    /// The model in its parts and pieces, or in its tiles if those are the product. It may be null.
    const std::shared_ptr<const Drawable>& drawable() const;

    /// Each is null while it is out of date.
    const SharpSurfaces& sharpSurfaces() const { return sharpSurfaces_; }
    /// Along the shorter side of the view, or zero while it is hidden.
    int screenPixels() const { return screenPixels_; }
    /// A mouse button is held down, so more changes are on their way.
    bool dragging() const { return dragging_; }
    /// Null while there is no finished solid on view.
    const HistoryEntry* shownResult() const { return history_.find(work_.shown); }

    std::vector<HistoryEntry> listedResults() const { return history_.listed(work_.shown); }
    Workplace workplace() const { return workplace_; }
    /// In the unit model, or zero unless a drag on the model paints.
    double brushRadius() const { return workplace_ == Workplace::ShapePanel ? brushRadius_ : 0; }

    WorkState state() const;
    const std::vector<GrowthInputs>& shelvedPhotos() const { return work_.shelvedPhotos; }
    bool repeatIsFitted() const {
        return work_.scene.main().placement.repeat == work_.fittedRepeat && !work_.scene.main().metres();
    }
    /// The flat texture or the tiled model on view was made from a photo, and has not been saved.
    bool textureUnsaved() const;

    /// Both at once, since a crop belongs to its picture.
    void setSource(ChosenPhoto source, const SolidSettings& settings);
    /// Starts on another photo, or goes back to one with the crop and the maps that it had. The size and the quality
    /// are the user's taste, and stay.
    void usePhoto(ChosenPhoto source);
    void useGraph(Product product);
    void setProduct(Product product);
    /// Everything at once, but the solid on view. If that is `fresh`, a graph's is not made again.
    void restore(WorkState state, bool fresh = false);
    void fitRepeat(double repeat);
    void markTextureSaved() { textureUnsaved_ = false; }
    void setWorking(std::shared_ptr<const WorkingExemplar> working);
    /// The solid takes the place of the one that was shown.
    void show(SolidOnView shown);
    void showAt(SolidOnView shown, std::optional<Target> slot);
    /// Where a solid is to be shown so that the model stays made of what it is. A model with one material takes any.
    std::optional<Target> slotFor(const Material& material) const;
    /// Adds a result to the history, and returns its id. If it is the same material as the last one on view, from the
    /// same photo or graph, it keeps that one's relief, roughness and adjustments.
    int addResult(HistoryEntry result);
    /// The adjustments that a solid from this photo will get.
    Adjustments adjustmentsFor(const ChosenPhoto& photo) const;
    void showRetouched(HistoryEntry result);
    /// Changes the adjustments or the finish of the solid on view, and of the parts that are made of it.
    void editMaterial(const std::function<void(Material&)>& edit);
    void adjust(const std::function<void(Adjustments&)>& edit) {
        editMaterial([&](Material& material) { edit(material.adjustments); });
    }
    void setWorkplace(Workplace workplace);
    void setLibraryOpen(bool open) { emit libraryToggled(open); }
    void setBrushRadius(double radius);
    void showFlat(std::shared_ptr<const Flat> flat);
    void showWrapped(ModelInTiles wrapped);
    void showSharpSurfaces(SharpSurfaces surfaces);
    void setScreenPixels(int pixels);
    void setDragging(bool dragging);
    /// The materials of parts that the new model lacks are dropped.
    void setModel(Model model, ModelSource source);
    /// Null while the scene is plain.
    void showDressed(std::shared_ptr<const Drawable> dressed);
    void setTarget(Target target);
    /// All of the model that is made of one solid gets another.
    void replaceInParts(const Material& old, const Material& material);

    void editSettings(const std::function<void(SolidSettings&)>& edit);
    void editFlatSettings(const std::function<void(FlatSettings&)>& edit);
    void setTileResolution(int resolution);
    /// The model and the materials have their own ways of being changed.
    void editScene(const std::function<void(Scene&)>& edit);
    void editView(const std::function<void(View&)>& edit);

signals:
    /// Also when the material starts or stops coming from the graph.
    void productChanged();
    void sourceChanged();
    void settingsChanged();
    /// What the engine would see has changed, so the working exemplar is out of date.
    void framingChanged();
    void workingChanged();
    void shownChanged();
    void flatChanged();
    void partialFlat(const std::shared_ptr<const solidtex::Image>& picture);
    void wrappedChanged();
    void sharpSurfacesChanged();
    void modelChanged();
    void sceneChanged();
    void drawableChanged();
    void targetChanged();
    void draggingEnded();
    void editorWanted(bool open);
    void workplaceChanged();
    void libraryToggled(bool open);
    void brushChanged();
    /// The view was clicked on the model while the panel of adjustments is open. The colour is unlit and unadjusted.
    void solidClicked(const solidtex::Vec3& placeInBlock, const solidtex::Rgb& colour);
    /// The same while the Shape panel is open, and for each place that the brush passes over.
    void modelClicked(const solidtex::ModelHit& hit);

    /// Something went wrong outside any job.
    void problem(const QString& message);

private:
    /// Tells the history how the solid on view is finished and adjusted now.
    void keepChangesTo(int result);
    /// After the model's materials have changed, finds again where the shown solid lies.
    void relocate(const Material& shown);

    History history_;
    GraphDocument graph_;
    /// Unlike state(), it has the solid on view and leaves the graphs to graph_.
    WorkState work_{.scene = {.materials = {{.vary = true, .sizing = Sizing::Real}}}};
    std::shared_ptr<const Flat> flat_;
    ModelInTiles wrapped_;
    std::shared_ptr<const WorkingExemplar> working_;
    std::shared_ptr<const Drawable> dressed_;
    Target target_;
    int lastResult_ = 0;  ///< It stays while a partial solid is on view.
    Workplace workplace_ = Workplace::View;
    SharpSurfaces sharpSurfaces_;
    bool textureUnsaved_ = false;
    int screenPixels_ = 0;
    double brushRadius_ = 0;
    bool dragging_ = false;
};

}  // namespace solidtex
