#include <QButtonGroup>
#include <QCheckBox>
#include <QFormLayout>
#include <QLabel>
#include <QSpinBox>
#include <QToolButton>

#include "app/panels/panels.h"
#include "app/qt_paths.h"
#include "app/theme.h"
#include "app/widgets/number_slider.h"
#include "scene/carving.h"
#include "shaping/inner_places.h"

namespace solidtex {
namespace {

/// How the material shapes the model.
class ShapePanel : public QWidget {
public:
    explicit ShapePanel(Studio& studio) : document_(studio.document), form_(new QFormLayout) {
        setFixedWidth(250);
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins(8, 4, 8, 6);
        column->addLayout(form_);
        column->addStretch();
        column->addWidget(count_);
        count_->setObjectName("triangleCount");
        count_->setForegroundRole(QPalette::PlaceholderText);
        form_->setVerticalSpacing(5);
        addBreak();
        hide();
        connect(&document_, &Document::modelClicked, this, [this](const ModelHit& hit) { takeClick(hit); });
        for (const auto signal : {&Document::sceneChanged, &Document::shownChanged, &Document::modelChanged,
                                  &Document::drawableChanged, &Document::productChanged, &Document::workplaceChanged})
            connect(&document_, signal, this, [this] { showScene(); });
    }

private:
    enum Tool { Hit, BreakPiece, DeletePiece };

    static constexpr int usualPieces = 12;

    void addHeading(const QString& text) {
        auto* heading = new QLabel(text);
        QFont font = heading->font();
        font.setBold(true);
        heading->setFont(font);
        form_->addRow(heading);
    }

    static QToolButton* makeButton(const char* name, const QString& text, const QString& help) {
        auto* button = new QToolButton;
        button->setObjectName(name);
        button->setText(text);
        button->setToolTip(plainTooltip(help));
        button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        return button;
    }

    static QLayout* rowOf(std::initializer_list<QWidget*> widgets) {
        auto* row = new QHBoxLayout;
        row->setSpacing(4);
        for (QWidget* widget : widgets) row->addWidget(widget);
        return row;
    }

    NumberSlider* addNumber(const char* name, const QString& label, const QString& help, const NumberRange& range,
                            const std::function<double&(Scene&)>& field) {
        auto* slider = new NumberSlider;
        slider->setObjectName(name);
        slider->setRange(range);
        slider->describe(label, help);
        form_->addRow(label, slider);
        connect(slider, &NumberSlider::edited, this,
                [this, field](double value) { document_.editScene([&](Scene& scene) { field(scene) = value; }); });
        numbers_.emplace_back(slider, field);
        return slider;
    }

    void addBreak() {
        addHeading(tr("Break"));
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
        onlyInPieces_ = {
            follows_,
            addNumber("breakRoughness", tr("Jagged"), tr("From flat faces to jagged ones."),
                      NumberRange::percent(Fracture().roughness),
                      [](Scene& scene) -> double& { return scene.fracture.roughness; }),
            addNumber("explode", tr("Explode"), tr("Show the pieces apart. They are saved together."),
                      NumberRange::percent(0), [](Scene& scene) -> double& { return scene.view.explode; })};

        const std::array tools{
            makeButton("hitTool", tr("Hit"), tr("Click where the blow lands. The pieces are small there.")),
            makeButton("breakTool", tr("Split"), tr("Click a piece to break it further.")),
            makeButton("deleteTool", tr("Delete"), tr("Click a piece to take it away."))};
        for (int id = 0; QToolButton * tool : tools) {
            tool->setCheckable(true);
            highlightWhileChecked(tool);
            tools_.addButton(tool, id++);
        }
        tools[Hit]->setChecked(true);
        onlyInPieces_.insert(onlyInPieces_.end(), {tools[BreakPiece], tools[DeletePiece]});
        form_->addRow(tr("Click to"), rowOf({tools[0], tools[1], tools[2]}));
        form_->addRow(rowOf({forget_, fit_}));
        connect(forget_, &QAbstractButton::clicked, this,
                [this] { breakAnew([](Fracture& fracture) { fracture.blow.reset(); }); });
        connect(fit_, &QAbstractButton::clicked, this, [this] { fitCourses(); });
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

    void takeClick(const ModelHit& hit) {
        const Drawable& model = *document_.drawable();
        const Fracture& now = document_.scene().fracture;
        const std::vector<std::span<const Body>> pieces = piecesAmong(model.bodies);
        if (tools_.checkedId() == Hit || !now.breaks())
            return breakAnew([&](Fracture& fracture) {
                fracture.blow = hit.place * model.modelBounds.longestSide() + model.modelBounds.centre();
                if (!fracture.breaks()) fracture.pieces = 2 * usualPieces;
            });
        if (now.along == BreakAlong::Planes)
            return emit document_.problem(
                tr("these pieces come from an older project; press Again first, to change single ones"));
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

    void showScene() {
        setVisible(document_.workplace() == Workplace::ShapePanel && document_.product() == Product::Solid);
        Scene scene = document_.scene();
        const Fracture& fracture = scene.fracture;
        for (const auto& [slider, field] : numbers_) slider->display(field(scene));
        if (const QSignalBlocker quiet(pieces_); pieces_->value() != fracture.pieces)
            pieces_->setValue(fracture.pieces);
        again_->setText(fracture.breaks() ? tr("Again") : tr("Break"));
        follows_->setChecked(fracture.along == BreakAlong::Material);
        for (QWidget* widget : onlyInPieces_) widget->setEnabled(fracture.breaks());
        if (!fracture.breaks()) tools_.button(Hit)->setChecked(true);
        forget_->setVisible(fracture.breaks() && (fracture.blow || !fracture.edits.empty()));
        fit_->setVisible(structureOf(scene.main().material).hasCourses);
        const std::shared_ptr<const Drawable>& model = document_.drawable();
        if (!model) return;
        const QString triangles = tr("%L1 triangles").arg(model->indices.size() / 3);
        count_->setText(model->centres.size() > 1 ? tr("%1 pieces, %2").arg(model->centres.size()).arg(triangles)
                                                  : triangles);
    }

    Document& document_;
    QFormLayout* form_;
    QSpinBox* pieces_ = new QSpinBox;
    QToolButton* again_ = makeButton("breakAgain", tr("Break"), tr("Break the model, each time in other places."));
    QCheckBox* follows_ = new QCheckBox(tr("Cracks follow the material"));
    QToolButton* forget_ = makeButton("forgetClicks", tr("Clear Clicks"),
                                      tr("Forget the blow, and the pieces that were split or deleted."));
    QToolButton* fit_ =
        makeButton("fitCourses", tr("Fit the Courses"),
                   tr("Stretch and move the material a little, so that whole bricks or boards fill the model."));
    QLabel* count_ = new QLabel;
    QButtonGroup tools_;
    std::vector<QWidget*> onlyInPieces_;
    std::vector<std::pair<NumberSlider*, std::function<double&(Scene&)>>> numbers_;
};

}  // namespace

QWidget* makeShapePanel(Studio& studio) {
    return new ShapePanel(studio);
}

}  // namespace solidtex
