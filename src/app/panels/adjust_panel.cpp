#include <QAbstractButton>
#include <QColor>
#include <QComboBox>
#include <QLabel>
#include <QPainter>
#include <QPalette>
#include <QSignalBlocker>
#include <QSlider>
#include <QWidget>

#include "app/panels/panels.h"
#include "app/theme.h"
#include "ui_adjust_panel.h"

namespace solidtex {
namespace {

/// Changes to the solid on view that keep its pattern: its colours, and single places.
class AdjustPanel : public QWidget {
public:
    explicit AdjustPanel(Studio& studio) : studio_(studio), document_(studio.document) {
        ui_.setupUi(this);
        ui_.retouchHint->setForegroundRole(QPalette::PlaceholderText);
        ui_.choiceRow->setStretch(0, 1);
        ui_.column->insertSpacing(ui_.column->indexOf(ui_.retouchHeading), 10);
        ui_.ballSize->setRange(NumberRange::percent(Retouch().radius, 0.02, 0.25));
        ui_.ballSize->display(Retouch().radius);
        hide();
        addSlider(ui_.warmth, &ColourChange::warmth, NumberRange::percent(0, -1, 1));
        addSlider(ui_.hue, &ColourChange::hue, {-180, 180, 0, "°", 1, 0});
        addSlider(ui_.saturation, &ColourChange::saturation, NumberRange::percent(1, 0, 2));
        addSlider(ui_.brightness, &ColourChange::brightness, {-2, 2, 0, "EV", 1, 2});
        addSlider(ui_.contrast, &ColourChange::contrast, NumberRange::percent(1, 0, 2));
        addSlider(ui_.range, &ColourChange::range, NumberRange::percent(ColourChange().range));
        connect(ui_.changed, &QComboBox::activated, this, [this](int row) {
            chosen_ = row;
            showAdjustments();
        });
        connect(ui_.resetColours, &QAbstractButton::clicked, this, [this] { reset(); });
        std::ranges::for_each(tools(), highlightWhileChecked);
        for (QAbstractButton* tool : tools())
            connect(tool, &QAbstractButton::clicked, this, [this, tool] {
                for (QAbstractButton* other : tools()) other->setChecked(other == tool && tool->isChecked());
                showTools();
            });
        connect(&document_, &Document::solidClicked, this,
                [this](const Vec3& place, const Rgb& colour) { useTool(place, colour); });
        // A tool that stayed in hand would change the next material at the first click.
        for (const auto signal : {&Document::workplaceChanged, &Document::sourceChanged})
            connect(&document_, signal, this, [this] {
                for (QAbstractButton* tool : tools()) tool->setChecked(false);
            });
        for (const auto signal :
             {&Document::sceneChanged, &Document::shownChanged, &Document::productChanged, &Document::workplaceChanged})
            connect(&document_, signal, this, [this] { showAdjustments(); });
    }

private:
    const Material& material() const { return document_.material(); }
    std::array<QAbstractButton*, 3> tools() const { return {ui_.pick, ui_.regrow, ui_.less}; }

    /// Maps the rows of the list to indices in `colours`. Row 0 is "All colours", and its index is size() until that
    /// change exists.
    std::vector<std::size_t> rows() const {
        const std::vector<ColourChange>& changes = material().adjustments.colours;
        const bool endsWithAll = !changes.empty() && !changes.back().picked;
        std::vector<std::size_t> places{changes.size() - std::size_t(endsWithAll)};
        for (std::size_t i = 0; i < places[0]; ++i) places.push_back(i);
        return places;
    }

    void addSlider(NumberSlider* slider, double ColourChange::*field, const NumberRange& range) {
        slider->setRange(range);
        sliders_.emplace_back(slider, field);
        connect(slider, &NumberSlider::edited, this, [this, field](double value) { setColour(field, value); });
    }

    bool hasRoom() {
        const bool full = material().adjustments.colours.size() == Adjustments::mostChanges;
        if (full) emit document_.problem(tr("a solid can hold eight changes of colour; reset one first"));
        return !full;
    }

    void setColour(double ColourChange::*field, double value) {
        const std::size_t place = rows().at(chosen_);
        if (place == material().adjustments.colours.size() && !hasRoom()) return;
        document_.adjust([&](Adjustments& adjustments) {
            if (place == adjustments.colours.size())
                adjustments.colours.push_back(newColourChange(*material().voxels, adjustments));
            adjustments.colours[place].*field = value;
        });
    }

    void reset() {
        const std::size_t place = rows().at(chosen_);
        chosen_ = 0;
        document_.adjust([&](Adjustments& adjustments) {
            if (place < adjustments.colours.size())
                adjustments.colours.erase(adjustments.colours.begin() + std::ptrdiff_t(place));
        });
    }

    void useTool(const Vec3& place, const Rgb& colour) {
        const double radius = ui_.ballSize->value();
        if (ui_.regrow->isChecked()) studio_.solidJobs.retouchShown({place, radius});
        if (ui_.less->isChecked()) studio_.solidJobs.retouchShown({.place = place, .radius = radius, .less = colour});
        if (!ui_.pick->isChecked() || !hasRoom()) return;
        ui_.pick->setChecked(false);
        // Picked colours are changed first, so that they are still found when all colours are changed too.
        chosen_ = 1;
        document_.adjust([&](Adjustments& adjustments) {
            adjustments.colours.insert(adjustments.colours.begin(), newColourChange(*material().voxels, {}, colour));
        });
    }

    void listChanges(const std::vector<std::size_t>& places) {
        ui_.changed->clear();
        ui_.changed->addItem(tr("All colours"));
        for (const std::size_t place : std::span(places).subspan(1)) {
            const std::optional<Rgb>& picked = material().adjustments.colours[place].picked;
            QPixmap swatch(16, 16);
            const QColor colour = picked ? QColor((*picked)[0], (*picked)[1], (*picked)[2]) : QColor(Qt::transparent);
            swatch.fill(colour);
            if (picked) {
                QPainter painter(&swatch);
                painter.setPen(palette().color(QPalette::Text));
                painter.drawRect(swatch.rect().adjusted(0, 0, -1, -1));
            }
            ui_.changed->addItem(swatch, picked ? tr("Only %1").arg(colour.name()) : tr("All, earlier"));
        }
        ui_.changed->setCurrentIndex(chosen_);
    }

    void showAdjustments() {
        setVisible(document_.workplace() == Workplace::AdjustPanel && document_.product() == Product::Solid);
        if (isHidden()) return;
        setEnabled(document_.shownResult() != nullptr);
        const Adjustments& adjustments = material().adjustments;
        const std::vector<std::size_t> places = rows();
        if (chosen_ >= std::ssize(places)) chosen_ = 0;
        listChanges(places);
        const ColourChange change =
            places[chosen_] < adjustments.colours.size() ? adjustments.colours[places[chosen_]] : ColourChange();
        for (const auto& [slider, field] : sliders_) slider->display(change.*field);
        for (QWidget* widget : std::initializer_list<QWidget*>{ui_.rangeLabel, ui_.range})
            widget->setVisible(change.picked.has_value());
        showTools();
    }

    void showTools() {
        const std::optional<RetouchTool> tool = retouchToolOf(material());
        const bool usesBall = tool && !structureOf(material()).isBuilt();
        const QString hint = tool ? QString::fromStdString(tool->hint)
                                  : tr("Layers, weaves and presets have no parts to change one by one.");
        ui_.regrow->setText(tool ? QString::fromStdString(tool->label) : tr("Regrow"));
        ui_.regrow->setToolTip(hint);
        ui_.regrow->setEnabled(tool.has_value());
        if (!tool) ui_.regrow->setChecked(false);
        if (!usesBall) ui_.less->setChecked(false);
        for (QWidget* widget : std::initializer_list<QWidget*>{ui_.less, ui_.ballSizeLabel, ui_.ballSize})
            widget->setVisible(usesBall);
        ui_.retouchHint->setText(ui_.less->isChecked()              ? ui_.less->toolTip()
                                 : ui_.regrow->isChecked() || !tool ? hint
                                                                    : tr("Choose a tool, and click the model."));
    }

    Studio& studio_;
    Document& document_;
    Ui::AdjustPanel ui_{};
    std::vector<std::pair<NumberSlider*, double ColourChange::*>> sliders_;
    int chosen_ = 0;  ///< A row of the list of changes.
};

}  // namespace

QWidget* makeAdjustPanel(Studio& studio) {
    return new AdjustPanel(studio);
}

}  // namespace solidtex
