#include <QLabel>
#include <utility>

#include "app/panels/panels.h"
#include "app/studio.h"
#include "app/widgets/number_slider.h"
#include "core/slices.h"
#include "core/text.h"
#include "io/qt/qt_image.h"
#include "ui_preset_panel.h"

namespace solidtex {
namespace {

class PresetPanel : public QWidget {
public:
    explicit PresetPanel(Studio& studio) : document_(studio.document), graph_(document_.graph()) {
        ui_.setupUi(this);
        connect(ui_.editGraph, &QAbstractButton::clicked, &document_, [this] { emit document_.editorWanted(true); });
        connect(ui_.presetSize, &QComboBox::textActivated, this, [this](const QString& text) {
            graph_.edit([size = text.toInt()](Graph& graph) { graph.size = size; });
        });
        connect(&graph_, &GraphDocument::changed, this, [this] { showGraph(); });
        connect(ui_.useAsPhoto, &QAbstractButton::clicked, &studio.graphJobs, &GraphJobs::useAsPhoto);
        connect(&studio.graphJobs, &GraphJobs::previewsChanged, this, [this] { showPicture(); });
    }

private:
    void showPicture() {
        const auto& solid = document_.material().voxels;
        if (graph_.graph().solid && solid) ui_.presetPicture->setPicture(toQImage(sliceOf(solid->colour, 2, 0)));
        if (!graph_.graph().solid && document_.flat())
            ui_.presetPicture->setPicture(toQImage(document_.flat()->colour));
    }

    void showGraph() {
        const Graph& graph = graph_.graph();
        ui_.sizeRow->setVisible(graph.solid);
        ui_.useAsPhoto->setVisible(!graph.solid);
        ui_.presetSize->setCurrentIndex(ui_.presetSize->findText(QString::number(graph.size)));
        ui_.noSliders->setVisible(graph.sliders.empty());
        const bool isAnother = std::exchange(graphId_, graph_.current().id) != graph_.current().id;
        if (std::exchange(sliders_, graph.sliders) != graph.sliders || isAnother) makeControls();
        for (const auto& [slider, control] : controls_)
            if (const Block* block = graph.find(slider.block))
                control->display(graph.parameterOf(slider), block->valueOf(graph.parameterOf(slider)));
    }

    void makeControls() {
        controls_.clear();
        while (ui_.sliders->rowCount() > 0) ui_.sliders->removeRow(0);
        for (const Slider& slider : sliders_) try {
                auto* label =
                    new QLabel(fontMetrics().elidedText(QString::fromStdString(slider.name), Qt::ElideRight, 100));
                label->setTextFormat(Qt::PlainText);
                ui_.sliders->setWidget(ui_.sliders->rowCount(), QFormLayout::LabelRole, label);
                // A double click goes back to what the preset had.
                const Parameter& parameter = graph_.graph().parameterOf(slider);
                NumberRange range = rangeOf(parameter, slider.least, slider.greatest);
                range.usual = parameter.numberFrom(graph_.graph().find(slider.block)->valueOf(parameter));
                auto* control = new NumberSlider;
                control->setObjectName(label->text());
                control->setRange(range);
                control->describe(label->text(), {});
                ui_.sliders->setWidget(ui_.sliders->rowCount() - 1, QFormLayout::FieldRole, control);
                controls_.emplace_back(slider, control);
                connect(control, &NumberSlider::edited, this, [this, slider](double value) {
                    graph_.edit(
                        [&](Graph& graph) { graph.find(slider.block)->set(slider.parameter, numberText(value)); });
                });
            } catch (const Error& error) {
                emit document_.problem(QString::fromUtf8(error.what()));
            }
    }

    Document& document_;
    GraphDocument& graph_;
    Ui::PresetPanel ui_{};
    int graphId_ = 0;
    std::vector<Slider> sliders_;
    std::vector<std::pair<Slider, NumberSlider*>> controls_;
};

}  // namespace

QWidget* makePresetPanel(Studio& studio) {
    return new PresetPanel(studio);
}

}  // namespace solidtex
