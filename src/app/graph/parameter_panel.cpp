#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QToolButton>

#include "app/dialogs/file_dialogs.h"
#include "app/panels/panels.h"
#include "app/qt_paths.h"
#include "app/studio.h"
#include "app/widgets/number_slider.h"
#include "app/widgets/ramp_editor.h"
#include "core/text.h"
#include "procedural/blocks/catalogue.h"
#include "procedural/graph_render.h"
#include "ui_parameter_panel.h"

namespace solidtex {
namespace {

/// Makes a control for each parameter that the selected block's type declares.
NumberSlider* sliderFor(const QString& name, const Parameter& parameter) {
    auto* slider = new NumberSlider;
    slider->setObjectName(name);
    slider->setRange(rangeOf(parameter, -parameter.sliderReach, parameter.sliderReach));
    slider->describe(name, QObject::tr("%1, from %2 to %3").arg(name).arg(parameter.least).arg(parameter.greatest));
    return slider;
}

class ParameterPanel : public QWidget {
public:
    explicit ParameterPanel(Studio& studio) : graphJobs_(studio.graphJobs), graph_(studio.document.graph()) {
        ui_.setupUi(this);
        ui_.blockSummary->setForegroundRole(QPalette::PlaceholderText);
        connect(&graph_, &GraphDocument::selectionChanged, this, [this] { showBlock(); });
        connect(&graph_, &GraphDocument::changed, this, [this] { showValues(); });
        connect(&graphJobs_, &GraphJobs::previewsChanged, this, [this] { showPreview(); });
        showBlock();
    }

private:
    const Block* block() const {
        return graph_.selection().size() == 1 ? graph_.graph().find(*graph_.selection().begin()) : nullptr;
    }

    void change(const std::function<void(Block&)>& edit) {
        if (const Block* chosen = block()) graph_.edit([&, id = chosen->id](Graph& graph) { edit(*graph.find(id)); });
    }

    void showBlock() {
        refreshers_.clear();
        // A field that loses the focus would write its text into the next block.
        for (QWidget* control : ui_.parameters->findChildren<QWidget*>()) control->blockSignals(true);
        while (ui_.form->rowCount() > 0) ui_.form->removeRow(0);
        const BlockType* type = block() ? blockTypeNamed(block()->type) : nullptr;
        ui_.blockName->setText(block() ? QString::fromStdString(block()->type) : tr("Result"));
        ui_.blockSummary->setText(
            type ? QString::fromStdString(type->summary).remove('`')
                 : (block() ? tr("This type is unknown. The block is kept as it is.")
                            : tr("Click a block to change it. Drag from the dot on its right to wire it to another.")));
        if (type) {
            for (const Parameter& parameter : type->parameters) addControl(parameter);
            if (type->seeded) addSeed();
        }
        showValues();
        showPreview();
    }

    void addSeed() {
        static const Parameter seed = Parameter::integer("seed", 0, 0, 999'999).sliderTo(20);
        auto* control = sliderFor(tr("seed"), seed);
        connect(control, &NumberSlider::edited, this,
                [this](double value) { change([=](Block& chosen) { chosen.seed = int(value); }); });
        refreshers_.emplace_back([control](const Block& chosen) { control->display(chosen.seed.value_or(0)); });
        ui_.form->addRow(tr("seed"), control);
    }

    void addControl(const Parameter& parameter) {
        const QString name = QString::fromStdString(parameter.name);
        const auto set = [this, &parameter](const std::string& text) {
            change([&](Block& chosen) { chosen.set(parameter.name, text); });
        };
        const auto add = [&](QWidget* control, const std::function<void(const std::string&)>& display) {
            refreshers_.emplace_back(
                [&parameter, display](const Block& chosen) { display(chosen.valueOf(parameter)); });
            if (parameter.kind == Parameter::Kind::ColourRamp) return ui_.form->addRow(control);
            control->setObjectName(name);
            control->setAccessibleName(name);
            ui_.form->addRow(name, control);
        };
        if (parameter.kind == Parameter::Kind::ColourRamp) {
            auto* editor = new RampEditor;
            connect(editor, &RampEditor::edited, this, set);
            add(editor, [editor](const std::string& text) { editor->display(text); });
        } else if (parameter.kind == Parameter::Kind::Switch) {
            auto* box = new QCheckBox;
            connect(box, &QCheckBox::clicked, this, [set](bool on) { set(on ? "1" : "0"); });
            add(box, [box](const std::string& text) { box->setChecked(text == "1" || lowerCase(text) == "true"); });
        } else if (parameter.kind == Parameter::Kind::Choice) {
            auto* list = new QComboBox;
            list->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
            for (const std::string& choice : parameter.choices) list->addItem(QString::fromStdString(choice));
            connect(list, &QComboBox::activated, this, [set](int i) { set(std::to_string(i)); });
            add(list, [list](const std::string& text) { list->setCurrentIndex(QString::fromStdString(text).toInt()); });
        } else if (parameter.numeric()) {
            auto* control = sliderFor(name, parameter);
            connect(control, &NumberSlider::edited, this, [set](double value) { set(numberText(value)); });
            add(control, [control, &parameter](const std::string& text) { control->display(parameter, text); });
        } else {
            auto* field = new QLineEdit;
            field->setMaxLength(1 << 22);
            connect(field, &QLineEdit::editingFinished, this, [set, field] { set(field->text().toStdString()); });
            if (parameter.kind == Parameter::Kind::File) addBrowsing(field, set);
            add(field, [field](const std::string& text) { field->setText(QString::fromStdString(text)); });
        }
    }

    void addBrowsing(QLineEdit* field, const std::function<void(const std::string&)>& set) {
        QAction* browse = field->addAction(style()->standardIcon(QStyle::SP_DirOpenIcon), QLineEdit::TrailingPosition);
        browse->setToolTip(tr("Choose a file"));
        connect(browse, &QAction::triggered, this, [this, set] {
            if (const Path path = askFileToOpen(this, Purpose::AnyFile, tr("Choose a file")); !path.empty())
                set(toText(path));
        });
    }

    void showValues() {
        if (const Block* chosen = block())
            for (const auto& refresh : refreshers_) refresh(*chosen);
    }

    void showPreview() {
        const Block* shown = block() ? block() : mainBlockOf(graph_.graph());
        const auto found = shown ? graphJobs_.previews().find(shown->id) : graphJobs_.previews().end();
        const BlockPreview preview = found == graphJobs_.previews().end() ? BlockPreview() : found->second;
        ui_.blockPicture->setPicture(preview.picture.height() == 1 ? preview.picture.scaled(256, 256) : preview.picture,
                                     preview.error);
    }

    GraphJobs& graphJobs_;
    GraphDocument& graph_;
    Ui::ParameterPanel ui_{};
    std::vector<std::function<void(const Block&)>> refreshers_;
};

}  // namespace

QWidget* makeParameterPanel(Studio& studio) {
    return new ParameterPanel(studio);
}

}  // namespace solidtex
