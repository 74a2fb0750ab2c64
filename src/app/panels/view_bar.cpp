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

        bind(ui_.cut, 1000, [](Scene& scene) -> double& { return scene.cutaway.depth; });
        bind(ui_.cutTurn, 1, [](Scene& scene) -> double& { return scene.cutaway.heading.turn; });
        bind(ui_.cutTilt, 1, [](Scene& scene) -> double& { return scene.cutaway.heading.tilt; });
        bind(ui_.lightTurn, 1, [](Scene& scene) -> double& { return scene.view.light.turn; });
        bind(ui_.exposure, 10, [](Scene& scene) -> double& { return scene.view.light.exposure; });
        // A repeat that is typed takes the place of a size in metres.
        connect(ui_.repeat, &QDoubleSpinBox::valueChanged, this, [this](double repeat) {
            document_.editScene([&](Scene& scene) {
                if (placedIn(scene).metres()) placedIn(scene).sizing = Sizing::Repeat;
                placedIn(scene).placement.repeat = repeat;
            });
        });
        for (int axis = 0; axis < 3; ++axis) {
            bind(std::array{ui_.scaleX, ui_.scaleY, ui_.scaleZ}[axis], 1,
                 [this, axis](Scene& scene) -> double& { return placedIn(scene).placement.scale[axis]; });
            bind(std::array{ui_.turnX, ui_.turnY, ui_.turnZ}[axis], 1,
                 [this, axis](Scene& scene) -> double& { return placedIn(scene).placement.turn[axis]; });
        }
        onClick(ui_.lit, [this](Scene& scene) { scene.view.lit = ui_.lit->isChecked(); });
        onClick(ui_.detail, [this](Scene& scene) {
            scene.detail = ui_.detail->isChecked() ? DetailUse::Auto : DetailUse::Off;
            scene.view.sampling = Sampling::Trilinear;
        });
        onClick(ui_.asInGame,
                [this](Scene& scene) { scene.detail = ui_.asInGame->isChecked() ? DetailUse::Live : DetailUse::Auto; });
        onClick(ui_.vary, [this](Scene& scene) { placedIn(scene).vary = ui_.vary->isChecked(); });
        onClick(ui_.resetPlacement, [this](Scene& scene) { placedIn(scene).placement = {}; });
        onClick(ui_.frame, [](Scene& scene) { scene.view.camera.frame(); });
        onClick(ui_.faceMe, [](Scene& scene) {
            scene.cutaway = {scene.cutaway.depth > 0 ? scene.cutaway.depth : 0.5, scene.view.camera.heading};
        });
        // An angle means nothing without a cut, so choosing one makes a cut.
        for (const QSlider* slider : {ui_.cutTurn, ui_.cutTilt})
            connect(slider, &QSlider::actionTriggered, this, [this] {
                if (ui_.cut->value() == 0) ui_.cut->setValue(ui_.cut->maximum() / 2);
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

    /// Keeps a slider or a spin box equal to a number of the view times `factor`.
    template <class Control>
    void bind(Control* control, double factor, const std::function<double&(Scene&)>& field) {
        connect(control, &Control::valueChanged, this,
                [=, this](double value) { document_.editScene([&](Scene& scene) { field(scene) = value / factor; }); });
        refreshers_.emplace_back([=](Scene scene) {
            const QSignalBlocker blocker(control);
            if (const double value = field(scene) * factor; std::abs(control->value() - value) > 1e-6) {
                if constexpr (std::is_same_v<Control, QDoubleSpinBox>)
                    control->setValue(value);
                else
                    control->setValue(qRound(value));
            }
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
        ui_.detail->setChecked(scene.showsDetail());
        ui_.asInGame->setChecked(scene.detail == DetailUse::Live);
        const PlacedMaterial& placed = scene.materials[document_.targetMaterial()];
        ui_.vary->setChecked(placed.vary);
        if (const QSignalBlocker blocker(ui_.repeat); std::abs(ui_.repeat->value() - placed.placement.repeat) > 1e-6)
            ui_.repeat->setValue(placed.placement.repeat);
        const bool solid = document_.product() == Product::Solid;
        for (QWidget* control : std::initializer_list<QWidget*>{ui_.partsButton, ui_.shapeButton, ui_.adjustButton,
                                                                ui_.sampling, ui_.detail})
            control->setEnabled(solid);
        for (QWidget* control : std::initializer_list<QWidget*>{ui_.repeat, ui_.placementButton})
            control->setEnabled(solid && !placed.keepsOwn);
        ui_.asInGame->setEnabled(solid && scene.showsDetail());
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
