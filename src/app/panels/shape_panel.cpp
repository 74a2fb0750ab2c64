#include <QButtonGroup>
#include <QLabel>
#include <QScrollArea>
#include <QSpinBox>

#include "app/panels/panels.h"
#include "app/qt_paths.h"
#include "app/theme.h"
#include "app/widgets/scene_form.h"
#include "scene/carving.h"
#include "shaping/inner_places.h"

namespace solidtex {
namespace {

/// How the material shapes the model.
class ShapePanel : public QScrollArea {
public:
    explicit ShapePanel(Studio& studio) : studio_(studio), document_(studio.document), form_(new SceneForm(document_)) {
        setFixedWidth(262);
        setFrameShape(QFrame::NoFrame);
        setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        setWidgetResizable(true);
        auto* content = new QWidget;
        auto* column = new QVBoxLayout(content);
        column->setContentsMargins(8, 4, 8, 6);
        column->addLayout(form_);
        column->addStretch();
        column->addWidget(count_);
        setWidget(content);
        count_->setObjectName("triangleCount");
        count_->setForegroundRole(QPalette::PlaceholderText);
        addWear();
        addBreak();
        addTools();
        hide();
        connect(&document_, &Document::modelClicked, this, [this](const ModelHit& hit) { takeClick(hit); });
        connect(&document_, &Document::modelChanged, this, [this] { fitLengths(); });
        for (const auto signal : {&Document::sceneChanged, &Document::shownChanged, &Document::modelChanged,
                                  &Document::drawableChanged, &Document::productChanged, &Document::workplaceChanged})
            connect(&document_, signal, this, [this] { showScene(); });
    }

private:
    enum Tool { Hit, BreakPiece, DeletePiece, Protect, WearMore };

    static constexpr int usualPieces = 12;

    void addWear() {
        form_->addHeading(tr("Wear"));
        erode_ = form_->addNumber("erode", tr("Erode"),
                                  tr("How far soft matter recedes: mortar, soft beds, the wood between the rings."), {},
                                  [](Scene& scene) -> double& { return scene.wear.erode; });
        chip_ = form_->addNumber("chip", tr("Chip"), tr("How large the lumps are that edges and corners lose."), {},
                                 [](Scene& scene) -> double& { return scene.wear.chip; });
        const NumberSlider* ruin = form_->addNumber(
            "ruin", tr("Ruin"), tr("How much has fallen: from the top, or from round the place that you hit."),
            NumberRange::percent(0, 0, 0.95), [](Scene& scene) -> double& { return scene.wear.ruin; });
        connect(ruin, &NumberSlider::edited, this, [this](double share) {
            if (share == 0) document_.editScene([](Scene& scene) { scene.wear.isDebris = false; });
        });
        form_->addNumber("dirt", tr("Dirt"), tr("It gathers in hollows, and runs down walls."), NumberRange::percent(0),
                         [](Scene& scene) -> double& { return scene.wear.dirt; });
        form_->addRow(tr("Overgrow"), overgrowth_);
        connect(overgrowth_, &QAbstractButton::clicked, this, [this] {
            offerMaterials(studio_, {Covers::Overgrowth}, this,
                           overgrowth_->mapToGlobal(overgrowth_->rect().bottomLeft()));
        });
        cover_ = form_->addNumber("overgrowthAmount", tr("Cover"), tr("How much of the model is overgrown."),
                                  NumberRange::percent(Wear().overgrowth),
                                  [](Scene& scene) -> double& { return scene.wear.overgrowth; });
        base_ = form_->addSwitch("keepsBase", tr("Keep the base flat"),
                                 tr("A flat underside rests on the ground, and does not wear."),
                                 [](Scene& scene) -> bool& { return scene.wear.keepsBase; });
        debris_ =
            form_->addSwitch("debris", tr("Show the fallen debris"),
                             tr("What has fallen, in loose pieces, in place of what stands. A bake then saves that."),
                             [](Scene& scene) -> bool& { return scene.wear.isDebris; });
        form_->addRow(rowOf({wearAgain_, fit_}));
        connect(wearAgain_, &QAbstractButton::clicked, this,
                [this] { document_.editScene([](Scene& scene) { ++scene.wear.seed; }); });
        connect(fit_, &QAbstractButton::clicked, this, [this] { fitCourses(); });
    }

    void addBreak() {
        form_->addHeading(tr("Break"));
        pieces_->setObjectName("pieces");
        pieces_->setRange(1, Fracture::mostPieces);
        pieces_->setSpecialValueText(tr("whole"));
        pieces_->setKeyboardTracking(false);
        pieces_->setAccessibleName(tr("Pieces"));
        pieces_->setToolTip(plainTooltip(tr("How many pieces the model breaks into.")));
        form_->addRow(tr("Pieces"), rowOf({pieces_, again_}));
        connect(pieces_, &QSpinBox::valueChanged, this,
                [this](int pieces) { breakAnew([pieces](Fracture& fracture) { fracture.pieces = pieces; }); });
        connect(again_, &QAbstractButton::clicked, this, [this] {
            breakAnew([](Fracture& fracture) {
                if (fracture.breaks()) ++fracture.seed;
                fracture.pieces = fracture.breaks() ? fracture.pieces : usualPieces;
            });
        });
        follows_->setObjectName("followsMaterial");
        follows_->setToolTip(
            plainTooltip(tr("Bricks part at their joints, wood splinters, and layers part along their beds.")));
        form_->addRow(follows_);
        connect(follows_, &QAbstractButton::clicked, this, [this](bool on) {
            breakAnew([on](Fracture& fracture) { fracture.along = on ? BreakAlong::Material : BreakAlong::Any; });
        });
        jagged_ = form_->addNumber("breakRoughness", tr("Jagged"), tr("From flat faces to jagged ones."),
                                   NumberRange::percent(Fracture().roughness),
                                   [](Scene& scene) -> double& { return scene.fracture.roughness; });
        explode_ =
            form_->addNumber("explode", tr("Explode"), tr("Show the pieces apart. They are saved together."),
                             NumberRange::percent(0), [](Scene& scene) -> double& { return scene.view.explode; });
    }

    void addTools() {
        form_->addHeading(tr("On the model"));
        const std::array tools{
            makeRowButton("hitTool", tr("Hit"),
                          tr("Click where the blow lands. The pieces are small there, and a ruin falls from there.")),
            makeRowButton("breakTool", tr("Split"), tr("Click a piece to break it further.")),
            makeRowButton("deleteTool", tr("Delete"), tr("Click a piece to take it away.")),
            makeRowButton("protectTool", tr("Protect"), tr("Brush over what is to stay as it was. It shows blue.")),
            makeRowButton("wearTool", tr("Wear More"), tr("Brush over what is to wear more. It shows orange."))};
        for (int id = 0; QToolButton * tool : tools) {
            tool->setCheckable(true);
            highlightWhileChecked(tool);
            tools_.addButton(tool, id++);
        }
        tools[Hit]->setChecked(true);
        form_->addRow(rowOf({tools[Hit], tools[BreakPiece], tools[DeletePiece]}));
        form_->addRow(rowOf({tools[Protect], tools[WearMore], forget_}));
        brush_->setObjectName("brushSize");
        brush_->describe(tr("Brush"), tr("The width of the brush."));
        form_->addRow(tr("Brush"), brush_);
        connect(brush_, &NumberSlider::edited, this, [this] { showScene(); });
        connect(&tools_, &QButtonGroup::idClicked, this, [this] { showScene(); });
        connect(forget_, &QAbstractButton::clicked, this, [this] {
            if (isBrushing()) return document_.editScene([](Scene& scene) { scene.wear.dabs.clear(); });
            breakAnew([](Fracture& fracture) { fracture.blow.reset(); });
        });
    }

    bool isBrushing() const { return tools_.checkedId() >= Protect; }

    void fitLengths() {
        modelSize_ = boundsOf(*document_.model().mesh).longestSide();
        erode_->setRange(centimetres(0, modelSize_ / 20, modelSize_));
        chip_->setRange(centimetres(0, modelSize_ / 12, modelSize_));
        erode_->display(document_.scene().wear.erode);
        chip_->display(document_.scene().wear.chip);
        NumberRange widths = centimetres(modelSize_ / 8, modelSize_ / 2, 2 * modelSize_);
        widths.least = widths.typed.value().first = modelSize_ / 50;
        brush_->setRange(widths);
        brush_->display(widths.usual);
    }

    /// The user's changes to single pieces mean nothing among other pieces, so they go.
    void breakAnew(const std::function<void(Fracture&)>& edit) {
        document_.editScene([&](Scene& scene) {
            Fracture& fracture = scene.fracture;
            const bool wasWhole = !fracture.breaks();
            if (fracture.along == BreakAlong::Planes) fracture.along = BreakAlong::Material;
            fracture.edits.clear();
            edit(fracture);
            // The first break explodes the view and clears the cut, so that the pieces show.
            if (!wasWhole || !fracture.breaks()) return;
            scene.view.explode = std::max(scene.view.explode, 0.3);
            scene.cutaway.depth = 0;
        });
    }

    void brushAt(const Vec3& place) {
        const WearDab dab{place, brush_->value() / 2, tools_.checkedId() == Protect};
        const std::vector<WearDab>& dabs = document_.scene().wear.dabs;
        if (!dabs.empty() && dabs.back().protects == dab.protects && dabs.back().radius == dab.radius &&
            length(dabs.back().place - place) < dab.radius / 2)
            return;
        if (dabs.size() >= Wear::mostDabs)
            return emit document_.problem(tr("there is no room for more strokes; press Clear, and use a wider brush"));
        document_.editScene([&](Scene& scene) { scene.wear.dabs.push_back(dab); });
    }

    void takeClick(const ModelHit& hit) {
        const Drawable& model = *document_.drawable();
        const Scene& now = document_.scene();
        const Vec3 place = hit.place * model.modelBounds.longestSide() + model.modelBounds.centre();
        if (isBrushing()) return brushAt(place);
        if (tools_.checkedId() == Hit)
            return breakAnew([&](Fracture& fracture) {
                fracture.blow = place;
                if (!fracture.breaks() && now.wear.ruin == 0) fracture.pieces = 2 * usualPieces;
            });
        if (now.fracture.along == BreakAlong::Planes)
            return emit document_.problem(
                tr("these pieces come from an older project; press Again first, to change single ones"));
        const std::vector<std::span<const Body>> pieces = piecesAmong(model.bodies);
        const bool removes = tools_.checkedId() == DeletePiece;
        if (removes && pieces.size() < 2) return;
        const PieceEdit edit{placeInside(pieces[hit.piece]),
                             removes ? PieceEdit::Action::Remove : PieceEdit::Action::BreakFurther};
        document_.editScene([&](Scene& scene) { scene.fracture.edits.push_back(edit); });
    }

    void fitCourses() {
        try {
            const Placement fitted = fittedToCourses(document_.scene(), Monitor());
            document_.editScene([&](Scene& scene) { scene.main().placement = fitted; });
        } catch (const Error& error) {
            emit document_.problem(QString::fromUtf8(error.what()));
        }
    }

    /// A control that would do nothing is hidden.
    void showScene() {
        setVisible(document_.workplace() == Workplace::ShapePanel && document_.product() == Product::Solid);
        const Scene& scene = document_.scene();
        const Fracture& fracture = scene.fracture;
        const std::optional<std::size_t> growth = scene.overgrowth();
        overgrowth_->setText(growth ? plainLabel(QString::fromStdString(scene.materials[*growth].title))
                                    : tr("Choose…"));
        form_->setRowVisible(cover_, growth.has_value());
        form_->setRowVisible(base_, scene.wear.reshapes());
        form_->setRowVisible(debris_, scene.wear.ruin > 0);
        wearAgain_->setVisible(scene.wear.reshapes());
        fit_->setVisible(structureOf(scene.main().material).hasCourses);

        if (const QSignalBlocker quiet(pieces_); pieces_->value() != fracture.pieces)
            pieces_->setValue(fracture.pieces);
        again_->setText(fracture.breaks() ? tr("Again") : tr("Break"));
        follows_->setChecked(fracture.along == BreakAlong::Material);
        form_->setRowVisible(follows_, fracture.breaks());
        form_->setRowVisible(jagged_, fracture.breaks());
        form_->setRowVisible(explode_, scene.isInPieces());

        for (const Tool tool : {BreakPiece, DeletePiece}) tools_.button(tool)->setEnabled(scene.isInPieces());
        for (const Tool tool : {Protect, WearMore})
            tools_.button(tool)->setEnabled(scene.wear.reshapes() && !scene.wear.isDebris);
        if (!tools_.checkedButton()->isEnabled()) tools_.button(Hit)->setChecked(true);
        form_->setRowVisible(brush_, isBrushing());
        document_.setBrushRadius(isBrushing() ? brush_->value() / 2 / modelSize_ : 0);
        forget_->setEnabled(isBrushing() ? !scene.wear.dabs.empty() : fracture.blow || !fracture.edits.empty());

        const std::shared_ptr<const Drawable>& model = document_.drawable();
        if (!model) return;
        const QString triangles = tr("%L1 triangles").arg(model->indices.size() / 3);
        count_->setText(model->centres.size() > 1 ? tr("%1 pieces, %2").arg(model->centres.size()).arg(triangles)
                                                  : triangles);
    }

    Studio& studio_;
    Document& document_;
    SceneForm* form_;
    double modelSize_ = 1;
    NumberSlider* erode_ = nullptr;
    NumberSlider* chip_ = nullptr;
    NumberSlider* cover_ = nullptr;
    QCheckBox* base_ = nullptr;
    QCheckBox* debris_ = nullptr;
    QToolButton* overgrowth_ =
        makeRowButton("overgrowth", {}, tr("Another solid of the strip, such as moss or snow, on what faces up."));
    QToolButton* wearAgain_ = makeRowButton("wearAgain", tr("Wear Anew"), tr("Other chips, and another ruin."));
    QToolButton* fit_ =
        makeRowButton("fitCourses", tr("Fit the Courses"),
                      tr("Stretch and move the material a little, so that whole bricks or boards fill the model."));
    QSpinBox* pieces_ = new QSpinBox;
    QToolButton* again_ = makeRowButton("breakAgain", tr("Break"), tr("Break the model, each time in other places."));
    QCheckBox* follows_ = new QCheckBox(tr("Cracks follow the material"));
    NumberSlider* jagged_ = nullptr;
    NumberSlider* explode_ = nullptr;
    QButtonGroup tools_;
    QToolButton* forget_ = makeRowButton("forgetClicks", tr("Clear"),
                                         tr("With a brush chosen, forget all strokes. Otherwise forget the blow, and "
                                            "the pieces that were split or deleted."));
    NumberSlider* brush_ = new NumberSlider;
    QLabel* count_ = new QLabel;
};

}  // namespace

QWidget* makeShapePanel(Studio& studio) {
    return new ShapePanel(studio);
}

}  // namespace solidtex
