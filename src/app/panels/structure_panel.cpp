#include <QButtonGroup>
#include <QGridLayout>
#include <QLabel>
#include <QSlider>
#include <QToolButton>

#include "app/dialogs/file_dialogs.h"
#include "app/panels/panels.h"
#include "app/qt_paths.h"
#include "app/studio.h"
#include "app/widgets/structure_icons.h"
#include "structures/structure_type.h"

namespace solidtex {
namespace {

/// What the material is like inside, and the settings of that kind.
class StructurePanel : public QWidget {
public:
    explicit StructurePanel(Studio& studio) : studio_(studio), document_(studio.document) {
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins({});
        column->addLayout(choiceGrid_);
        choiceGrid_->setSpacing(1);
        addChoice(Structure::Auto, tr("Auto"), tr("Look at the photo, and choose the structure that it has."));
        for (const StructureType& type : structureTypes()) {
            addChoice(type.id, QString::fromStdString(type.label), QString::fromStdString(type.help));
            if (!type.parameters.empty()) column->addWidget(settings_[type.id] = slidersOf(type));
        }
        connect(&choices_, &QButtonGroup::idClicked, this, [this](int id) {
            document_.editSettings([id](SolidSettings& s) {
                s.structure = Structure(id);
                s.planes = Planes::Auto;
            });
        });

        endGrain_->setObjectName("endGrain");
        endGrain_->setToolTip(tr("A photo of the end of a log or a board decides the rings."));
        endGrain_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        column->addWidget(endGrain_);
        connect(endGrain_, &QAbstractButton::clicked, this, [this] { chooseEndGrain(); });

        for (const auto signal : {&Document::settingsChanged, &Document::shownChanged})
            connect(&document_, signal, this, [this] { showStructure(); });
        showStructure();
    }

private:
    void addChoice(Structure structure, const QString& text, const QString& help) {
        constexpr int columns = 4;
        const auto place = int(choices_.buttons().size());
        auto* button = new QToolButton;
        QString name(structureNames()[std::size_t(structure)].data());
        button->setObjectName("structure" + name.replace(0, 1, name[0].toUpper()));
        button->setText(text);
        button->setToolTip(plainTooltip(help));
        button->setIcon(structureIcon(structure));
        button->setIconSize({22, 22});
        button->setCheckable(true);
        button->setAutoRaise(true);
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        button->setFont(QFont(font().family(), 8));
        choices_.addButton(button, int(structure));
        choiceGrid_->addWidget(button, place / columns, place % columns);
    }

    /// Two in a row.
    QWidget* slidersOf(const StructureType& type) {
        auto* sliders = new QWidget;
        auto* grid = new QGridLayout(sliders);
        grid->setContentsMargins({});
        grid->setVerticalSpacing(2);
        for (int place = 0; const StructureParameter& parameter : type.parameters)
            for (std::size_t i = 0; i < parameter.labels.size(); ++i, ++place) {
                grid->addWidget(new QLabel(QString::fromStdString(parameter.labels[i])), place / 2, place % 2 * 2);
                grid->addWidget(sliderOf(parameter, i), place / 2, place % 2 * 2 + 1);
            }
        return sliders;
    }

    /// It shows and changes one of a parameter's numbers.
    QSlider* sliderOf(const StructureParameter& parameter, std::size_t index) {
        const int stepsInOne = parameter.count ? 1 : 100;
        auto* slider = new QSlider(Qt::Horizontal);
        slider->setObjectName(QString::fromStdString(parameter.name) + (index > 0 ? "2" : ""));
        slider->setAccessibleName(QString::fromStdString(parameter.labels[index]));
        QString help = QString::fromStdString(parameter.help);
        slider->setToolTip(help.replace(0, 1, help[0].toUpper()) + '.');
        slider->setRange(qRound(parameter.least * stepsInOne), qRound(parameter.greatest * stepsInOne));
        slider->setPageStep((slider->maximum() - slider->minimum()) / 10);
        connect(slider, &QSlider::valueChanged, this, [this, &parameter, index, stepsInOne](int value) {
            document_.editSettings([&](SolidSettings& s) {
                std::vector<double> values = parameter.valuesIn(s);
                values[index] = double(value) / stepsInOne;
                parameter.set(s, values);
            });
        });
        const auto showSetting = [this, slider, &parameter, index, stepsInOne] {
            const QSignalBlocker blocker(slider);
            slider->setValue(qRound(parameter.valuesIn(document_.settings())[index] * stepsInOne));
        };
        connect(&document_, &Document::settingsChanged, this, showSetting);
        showSetting();
        return slider;
    }

    /// Negative if there is no photo of end grain.
    int endGrainAxis() const {
        const auto& exemplar = document_.source().exemplar;
        for (int axis = 0; axis < 3 && exemplar; ++axis)
            if (!exemplar->perAxis.at(axis).empty()) return axis;
        return -1;
    }

    void chooseEndGrain() {
        if (endGrainAxis() >= 0) return studio_.openJobs.setAxisPicture(endGrainAxis(), {});
        if (const Path path = askFileToOpen(this, Purpose::Photo, tr("Open a photo of end grain")); !path.empty())
            studio_.openJobs.setAxisPicture(0, path);
    }

    void showStructure() {
        const SolidSettings& settings = document_.settings();
        const bool grown = settings.structure == Structure::Auto && settings.planes != Planes::Auto;
        choices_.button(int(grown ? Structure::None : settings.structure))->setChecked(true);
        const StructureType& found = structureOf(document_.shown().material);
        // A kind that Auto never picks is on view only because it was chosen before.
        const StructureType& type = settings.structure != Structure::Auto ? typeOf(settings.structure)
                                    : found.bestScore > 0                 ? found
                                                                          : typeOf(Structure::None);
        for (const auto& [structure, sliders] : settings_) sliders->setVisible(structure == type.id);
        endGrain_->setVisible(type.takesEndGrain);
        endGrain_->setText(endGrainAxis() < 0 ? tr("Rings from a photo of end grain…")
                                              : tr("Remove the photo of end grain"));
    }

    Studio& studio_;
    Document& document_;
    QButtonGroup choices_;
    QGridLayout* choiceGrid_ = new QGridLayout;
    std::map<Structure, QWidget*> settings_;
    QToolButton* endGrain_ = new QToolButton;
};

}  // namespace

QWidget* makeStructurePanel(Studio& studio) {
    return new StructurePanel(studio);
}

}  // namespace solidtex
