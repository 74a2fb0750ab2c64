#include <QElapsedTimer>
#include <QMenu>
#include <QTimer>
#include <QWidgetAction>

#include "app/dialogs/file_dialogs.h"
#include "app/panels/panels.h"
#include "app/studio.h"
#include "app/theme.h"
#include "ui_view_bar.h"

namespace solidtex {
namespace {

class ViewBar : public QWidget {
public:
    explicit ViewBar(Studio& studio) : studio_(studio), document_(studio.document) {
        ui_.setupUi(this);
        dropDown(ui_.cutAngleButton, ui_.cutAngle);
        dropDown(ui_.placementButton, ui_.placement);
        dropDown(ui_.lightButton, ui_.light);

        const auto degrees = [](double reach, double usual) { return NumberRange{-reach, reach, usual, "°", 1, 0}; };
        bind(ui_.cut, NumberRange::percent(0), [](Scene& scene) -> double& { return scene.cutaway.depth; });
        bind(ui_.cutTurn, degrees(180, Cutaway().heading.turn),
             [](Scene& scene) -> double& { return scene.cutaway.heading.turn; });
        bind(ui_.cutTilt, degrees(90, 0), [](Scene& scene) -> double& { return scene.cutaway.heading.tilt; });
        bind(ui_.lightTurn, degrees(180, 0), [](Scene& scene) -> double& { return scene.view.light.turn; });
        bind(ui_.exposure, {-4, 4, 0, "EV", 1, 1, std::pair(-Light::mostStops, Light::mostStops)},
             [](Scene& scene) -> double& { return scene.view.light.exposure; });
        connect(ui_.blockSize, &QDoubleSpinBox::valueChanged, this, [this](double metres) {
            document_.editScene([&](Scene& scene) {
                placedIn(scene).sizing = Sizing::Metres;
                placedIn(scene).blockSize = metres;
            });
        });
        onClick(ui_.realSize, [this](Scene& scene) {
            placedIn(scene).sizing = ui_.realSize->isChecked() ? Sizing::Real : Sizing::Repeat;
        });
        // A repeat that is typed takes the place of a size in metres.
        connect(ui_.repeat, &QDoubleSpinBox::valueChanged, this, [this](double repeat) {
            document_.editScene([&](Scene& scene) {
                if (placedIn(scene).metres()) placedIn(scene).sizing = Sizing::Repeat;
                placedIn(scene).placement.repeat = repeat;
            });
        });
        for (int axis = 0; axis < 3; ++axis) {
            NumberSlider* face = std::array{ui_.sliceX, ui_.sliceY, ui_.sliceZ}[axis];
            bind(face, NumberRange::percent(0), [axis](Scene& scene) -> double& { return scene.trim[axis]; });
            connect(face, &NumberSlider::edited, this, [this] {
                if (!document_.model().isCube() && !studio_.openJobs.runner().busy())
                    studio_.openJobs.openShape(BuiltInShape::Cube);
            });
            bind(std::array{ui_.scaleX, ui_.scaleY, ui_.scaleZ}[axis],
                 [this, axis](Scene& scene) -> double& { return placedIn(scene).placement.scale[axis]; });
            bind(std::array{ui_.turnX, ui_.turnY, ui_.turnZ}[axis],
                 [this, axis](Scene& scene) -> double& { return placedIn(scene).placement.turn[axis]; });
        }
        onClick(ui_.lit, [this](Scene& scene) { scene.view.lit = ui_.lit->isChecked(); });
        // They are in the order of DetailUse.
        ui_.pattern->addItems({tr("As it is baked"), tr("The voxels alone"), tr("As a game's shader shows it")});
        connect(ui_.pattern, &QComboBox::activated, this, [this](int i) {
            document_.editScene([i](Scene& scene) {
                scene.detail = DetailUse(i);
                scene.view.sampling = Sampling::Trilinear;
            });
        });
        onClick(ui_.vary, [this](Scene& scene) { placedIn(scene).vary = ui_.vary->isChecked(); });
        onClick(ui_.resetPlacement, [this](Scene& scene) { placedIn(scene).placement = {}; });
        onClick(ui_.frame, [](Scene& scene) { scene.view.camera.frame(); });
        onClick(ui_.faceMe, [](Scene& scene) {
            scene.cutaway = {scene.cutaway.depth > 0 ? scene.cutaway.depth : 0.5, scene.view.camera.heading};
        });
        // An angle means nothing without a cut, so choosing one makes a cut.
        for (const NumberSlider* slider : {ui_.cutTurn, ui_.cutTilt})
            connect(slider, &NumberSlider::edited, this, [this] {
                if (ui_.cut->value() == 0) ui_.cut->setValue(0.5);
            });
        connect(ui_.sampling, &QComboBox::activated, this,
                [this](int i) { document_.editScene([i](Scene& scene) { scene.view.sampling = Sampling(i); }); });
        connect(ui_.model, &QComboBox::activated, this, [this](int index) { chooseModel(index); });
        connect(ui_.lightSource, &QComboBox::activated, this, [this](int index) { chooseLight(index); });
        connect(ui_.zUp, &QAbstractButton::clicked, this,
                [this](bool on) { studio_.openJobs.setUpAxis(on ? std::optional(UpAxis::Z) : std::nullopt); });
        connect(ui_.drift, &QAbstractButton::toggled, this, [this](bool on) { setDrifting(on); });
        connect(&driftTimer_, &QTimer::timeout, this, [this] { drift(); });

        connect(&document_, &Document::modelChanged, this, [this] { showModel(); });
        for (const auto& entry : {std::pair(ui_.partsButton, Workplace::ModelPanel),
                                  {ui_.shapeButton, Workplace::ShapePanel},
                                  {ui_.adjustButton, Workplace::AdjustPanel}}) {
            highlightWhileChecked(entry.first);
            connect(entry.first, &QAbstractButton::clicked, this,
                    [this, entry](bool on) { document_.setWorkplace(on ? entry.second : Workplace::View); });
            connect(&document_, &Document::workplaceChanged, this,
                    [this, entry] { entry.first->setChecked(document_.workplace() == entry.second); });
        }
        for (const auto signal :
             {&Document::sceneChanged, &Document::productChanged, &Document::targetChanged, &Document::modelChanged})
            connect(&document_, signal, this, [this] { showView(); });
        showView();
    }

    /// A narrow window has the bar in two rows, so it needs only the width of the longer one.
    QSize minimumSizeHint() const override {
        return {ui_.modelRow->minimumSize().width(), QWidget::minimumSizeHint().height()};
    }

protected:
    void resizeEvent(QResizeEvent* /*event*/) override {
        const bool fits =
            width() >= ui_.modelRow->minimumSize().width() + ui_.viewRow->minimumSize().width() + ui_.rows->spacing();
        ui_.rows->setDirection(fits ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    }

private:
    static constexpr int studioCount = int(lightStudioNames.size());
    static constexpr int shapeCount = int(shapeNames.size());

    PlacedMaterial& placedIn(Scene& scene) const { return scene.materials[document_.targetMaterial()]; }

    /// Moves a part of the form into a panel that a button drops down.
    static void dropDown(QToolButton* button, QWidget* panel) {
        auto* menu = new QMenu(button);
        auto* action = new QWidgetAction(menu);
        action->setDefaultWidget(panel);
        menu->addAction(action);
        button->setMenu(menu);
    }

    /// These two keep a control equal to a number of the scene.
    void bind(NumberSlider* slider, const NumberRange& range, const std::function<double&(Scene&)>& field) {
        slider->setRange(range);
        connect(slider, &NumberSlider::edited, this,
                [=, this](double value) { document_.editScene([&](Scene& scene) { field(scene) = value; }); });
        refreshers_.emplace_back([=](Scene scene) { slider->display(field(scene)); });
    }

    void bind(QDoubleSpinBox* box, const std::function<double&(Scene&)>& field) {
        connect(box, &QDoubleSpinBox::valueChanged, this,
                [=, this](double value) { document_.editScene([&](Scene& scene) { field(scene) = value; }); });
        refreshers_.emplace_back([=](Scene scene) {
            if (const QSignalBlocker blocker(box); std::abs(box->value() - field(scene)) > 1e-6)
                box->setValue(field(scene));
        });
    }

    void onClick(const QAbstractButton* button, const std::function<void(Scene&)>& edit) {
        connect(button, &QAbstractButton::clicked, this, [this, edit] { document_.editScene(edit); });
    }

    void chooseModel(int index) {
        if (index < shapeCount) return studio_.openJobs.openShape(BuiltInShape(index));
        if (index < ui_.model->count() - 1) return document_.setModel(ownModel_, ownSource_);
        showModel();
        if (const Path path = askFileToOpen(this, Purpose::Model, tr("Open a model")); !path.empty())
            studio_.openJobs.open(path);
    }

    /// The list has the shapes, then the user's last model if there was one, then "Open".
    void showModel() {
        const Model& model = document_.model();
        longestSide_ = boundsOf(*model.mesh).longestSide();
        ui_.zUp->setEnabled(!document_.modelSource().file.empty());
        ui_.zUp->setChecked(document_.modelSource().up == UpAxis::Z);
        if (!model.shape) {
            if (!ownModel_.mesh) ui_.model->insertItem(shapeCount, {});
            ui_.model->setItemText(shapeCount, QString::fromStdString(model.title));
            ownModel_ = model;
            ownSource_ = document_.modelSource();
        }
        ui_.model->setCurrentIndex(model.shape ? int(*model.shape) : shapeCount);
    }

    void chooseLight(int index) {
        if (index < studioCount)
            return document_.editScene([index](Scene& scene) {
                scene.view.lit = true;
                scene.view.light = {
                    .studio = LightStudio(index), .turn = scene.view.light.turn, .exposure = scene.view.light.exposure};
            });
        const bool opening = index == ui_.lightSource->count() - 1;
        showLight();
        if (!opening) return;
        ui_.lightButton->menu()->close();
        if (const Path path = askFileToOpen(this, Purpose::Light, tr("Open a panorama")); !path.empty())
            studio_.openJobs.openLight(path);
    }

    /// The list has the studios, then the panorama if there is one, then "Open".
    void showLight() {
        const Light& light = document_.view().light;
        const bool listed = ui_.lightSource->count() > studioCount + 1;
        if (listed && !light.picture) ui_.lightSource->removeItem(studioCount);
        if (!listed && light.picture) ui_.lightSource->insertItem(studioCount, {});
        if (light.picture) ui_.lightSource->setItemText(studioCount, QString::fromStdString(light.pictureName));
        ui_.lightSource->setCurrentIndex(light.picture ? studioCount : int(light.studio));
    }

    void showView() {
        const Scene& scene = document_.scene();
        for (const auto& refresh : refreshers_) refresh(scene);
        ui_.lit->setChecked(scene.view.lit);
        ui_.pattern->setCurrentIndex(int(scene.showsDetail() ? scene.detail : DetailUse::Off));
        const PlacedMaterial& placed = scene.materials[document_.targetMaterial()];
        ui_.vary->setChecked(placed.vary);
        ui_.blockSize->display(longestSide_ / placed.placement.repeat);
        ui_.realSize->setEnabled(placed.material.blockSize() > 0);
        ui_.realSize->setChecked(placed.sizing == Sizing::Real && placed.material.blockSize() > 0);
        if (const QSignalBlocker blocker(ui_.repeat); std::abs(ui_.repeat->value() - placed.placement.repeat) > 1e-6)
            ui_.repeat->setValue(placed.placement.repeat);
        const bool solid = document_.product() == Product::Solid;
        for (QWidget* control : std::initializer_list<QWidget*>{ui_.partsButton, ui_.shapeButton, ui_.adjustButton,
                                                                ui_.sampling, ui_.pattern})
            control->setEnabled(solid);
        for (QWidget* control : std::initializer_list<QWidget*>{ui_.repeat, ui_.placementButton})
            control->setEnabled(solid && !placed.keepsOwn);
        for (QWidget* control : {ui_.lightTurn, ui_.exposure}) control->setEnabled(scene.view.lit);
        showLight();
        ui_.sampling->setCurrentIndex(int(scene.view.sampling));
    }

    void setDrifting(bool on) {
        constexpr int frameMilliseconds = 16;
        driftClock_.start();
        if (on)
            driftTimer_.start(frameMilliseconds);
        else
            driftTimer_.stop();
    }

    void drift() {
        const Vec3 perSecond{0.02, 0.012, 0.016};
        document_.editScene([&](Scene& scene) {
            Placement& placement = placedIn(scene).placement;
            placement.offset += perSecond * (double(driftClock_.restart()) / 1000 / placement.repeat);
        });
    }

    Studio& studio_;
    Document& document_;
    Ui::ViewBar ui_{};
    std::vector<std::function<void(Scene)>> refreshers_;
    double longestSide_ = 1;
    Model ownModel_;
    ModelSource ownSource_;
    QTimer driftTimer_;
    QElapsedTimer driftClock_;
};

}  // namespace

QWidget* makeViewBar(Studio& studio) {
    return new ViewBar(studio);
}

}  // namespace solidtex
