#include <QButtonGroup>
#include <QGridLayout>
#include <QLabel>
#include <QSlider>
#include <QToolButton>

#include "app/dialogs/file_dialogs.h"
#include "app/panels/panels.h"
#include "app/qt_paths.h"
#include "app/studio.h"
#include "app/theme.h"
#include "app/widgets/scene_form.h"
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
            // A photo that is still opening brings settings of its own, which must not undo this click.
            studio_.openJobs.afterOpening([this, id] {
                document_.editSettings([id](SolidSettings& s) {
                    s.structure = Structure(id);
                    s.planes = Planes::Auto;
                });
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
        highlightWhileChecked(button);
        choices_.addButton(button, int(structure));
        choiceGrid_->addWidget(button, place / columns, place % columns);
    }

    QWidget* slidersOf(const StructureType& type) {
        auto* sliders = new QWidget;
        auto* form = new SceneForm(document_);
        form->setContentsMargins({});
        form->setVerticalSpacing(2);
        sliders->setLayout(form);
        for (const StructureParameter& parameter : type.parameters)
            for (std::size_t i = 0; i < parameter.labels.size(); ++i) addSlider(*form, parameter, i);
        return sliders;
    }

    /// It shows and changes one of a parameter's numbers.
    void addSlider(SceneForm& form, const StructureParameter& parameter, std::size_t index) {
        QString help = QString::fromStdString(parameter.help);
        NumberRange range = NumberRange::percent(parameter.valuesIn({})[index], parameter.least, parameter.greatest);
        if (parameter.count) std::tie(range.unit, range.factor) = std::pair(QString(), 1.0);
        NumberSlider* slider = form.addSlider((parameter.name + (index > 0 ? "2" : "")).c_str(),
                                              QString::fromStdString(parameter.labels[index]),
                                              help.replace(0, 1, help[0].toUpper()) + '.', range);
        connect(slider, &NumberSlider::edited, this, [this, &parameter, index](double value) {
            document_.editSettings([&](SolidSettings& s) {
                std::vector<double> values = parameter.valuesIn(s);
                values[index] = value;
                parameter.set(s, values);
            });
        });
        const auto showSetting = [this, slider, &parameter, index] {
            slider->display(parameter.valuesIn(document_.settings())[index]);
        };
        connect(&document_, &Document::settingsChanged, this, showSetting);
        showSetting();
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
        const StructureType& found = structureOf(document_.material());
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
