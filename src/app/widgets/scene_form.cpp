#include "app/widgets/scene_form.h"

#include <QLabel>

#include "app/qt_paths.h"

namespace solidtex {

SceneForm::SceneForm(Document& document) : document_(document) {
    setVerticalSpacing(5);
}

void SceneForm::addHeading(const QString& text) {
    auto* heading = new QLabel(text);
    QFont font = heading->font();
    font.setBold(true);
    heading->setFont(font);
    if (rowCount() > 0) heading->setContentsMargins(0, 6, 0, 0);
    addRow(heading);
}

NumberSlider* SceneForm::addSlider(const char* name, const QString& label, const QString& help,
                                   const NumberRange& range) {
    auto* slider = new NumberSlider;
    slider->setObjectName(name);
    slider->setRange(range);
    slider->describe(label, help);
    addRow(label, slider);
    return slider;
}

NumberSlider* SceneForm::addNumber(const char* name, const QString& label, const QString& help,
                                   const NumberRange& range, const std::function<double&(Scene&)>& field) {
    NumberSlider* slider = addSlider(name, label, help, range);
    connect(slider, &NumberSlider::edited, this,
            [this, field](double value) { document_.editScene([&](Scene& scene) { field(scene) = value; }); });
    const auto show = [this, slider, field] {
        Scene scene = document_.scene();
        slider->display(field(scene));
    };
    connect(&document_, &Document::sceneChanged, slider, show);
    show();
    return slider;
}

QCheckBox* SceneForm::addSwitch(const char* name, const QString& label, const QString& help,
                                const std::function<bool&(Scene&)>& field) {
    auto* box = new QCheckBox(label);
    box->setObjectName(name);
    box->setToolTip(plainTooltip(help));
    addRow(box);
    connect(box, &QAbstractButton::clicked, this,
            [this, field](bool on) { document_.editScene([&](Scene& scene) { field(scene) = on; }); });
    const auto show = [this, box, field] {
        Scene scene = document_.scene();
        box->setChecked(field(scene));
    };
    connect(&document_, &Document::sceneChanged, box, show);
    show();
    return box;
}

QToolButton* makeRowButton(const char* name, const QString& text, const QString& help) {
    auto* button = new QToolButton;
    button->setObjectName(name);
    button->setText(text);
    button->setToolTip(plainTooltip(help));
    button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    return button;
}

QLayout* rowOf(std::initializer_list<QWidget*> widgets) {
    auto* row = new QHBoxLayout;
    row->setSpacing(4);
    for (QWidget* widget : widgets) row->addWidget(widget, 1);
    return row;
}

NumberRange centimetres(double usual, double greatest, double greatestTyped) {
    const int decimals = std::clamp(int(std::ceil(-std::log10(2 * greatest))), 0, 4);
    return {0, greatest, usual, QStringLiteral("cm"), 100, decimals, std::pair(0.0, greatestTyped)};
}

}  // namespace solidtex
