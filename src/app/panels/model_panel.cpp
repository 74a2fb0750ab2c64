#include <QAbstractButton>
#include <QLabel>
#include <QPalette>
#include <QSignalBlocker>
#include <QSlider>
#include <QSpinBox>

#include "app/panels/panels.h"
#include "app/widgets/length_box.h"
#include "core/text.h"
#include "scene/baking.h"
#include "ui_model_panel.h"

namespace solidtex {
namespace {

/// The model's size, its parts and its skin.
class ModelPanel : public QWidget {
public:
    explicit ModelPanel(Studio& studio) : document_(studio.document) {
        ui_.setupUi(this);
        ui_.column->insertWidget(ui_.column->indexOf(ui_.partsHint), makePartsList(studio), 1);
        for (QLabel* note : {ui_.modelSize, ui_.partsHint}) note->setForegroundRole(QPalette::PlaceholderText);
        hide();

        connect(ui_.skinDepth, &QDoubleSpinBox::valueChanged, this,
                [this](double metres) { document_.editScene([metres](Scene& scene) { scene.skinDepth = metres; }); });
        connect(&document_, &Document::modelChanged, this, [this] { showModel(); });
        for (const auto signal : {&Document::sceneChanged, &Document::targetChanged, &Document::shownChanged,
                                  &Document::modelChanged, &Document::productChanged, &Document::workplaceChanged})
            connect(&document_, signal, this, [this] { showScene(); });
    }

private:
    void showModel() {
        const Mesh& mesh = *document_.model().mesh;
        const Vec3 size = boundsOf(mesh).size();
        ui_.modelSize->setText(
            tr("%1 × %2 × %3\nAbout %4 texels per metre at %5")
                .arg(describeLength(size.x), describeLength(size.y), describeLength(size.z))
                .arg(numberText(likelyTexelsPerMetre(areaOf(mesh), BakeSettings::usualSize), 2).c_str())
                .arg(BakeSettings::usualSize));
    }

    void showScene() {
        setVisible(document_.workplace() == Workplace::ModelPanel && document_.product() == Product::Solid);
        const Scene& scene = document_.scene();
        ui_.skinDepth->display(scene.skinDepth);
        for (QWidget* widget : std::initializer_list<QWidget*>{ui_.skinLabel, ui_.skinDepth})
            widget->setVisible(scene.skin().has_value());
    }

    Document& document_;
    Ui::ModelPanel ui_{};
};

}  // namespace

QWidget* makeModelPanel(Studio& studio) {
    return new ModelPanel(studio);
}

}  // namespace solidtex
