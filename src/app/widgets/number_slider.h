#pragma once

#include <QDoubleSpinBox>
#include <QSlider>

namespace solidtex {

/// What a NumberSlider holds, in the program's own units.
struct NumberRange {
    double least = 0;  ///< These two are the ends of the slider.
    double greatest = 1;
    double usual = 0;
    QString unit = {};
    double factor = 1;  ///< From the value to the number that is shown.
    int decimals = 2;
    /// What may be typed, where that is more than the slider spans.
    std::optional<std::pair<double, double>> typed = {};

    static NumberRange percent(double usual, double least = 0, double greatest = 1) {
        return {least, greatest, usual, QStringLiteral("%"), 100, 0};
    }
};

struct Parameter;

/// For a numeric parameter of a graph. All that it allows can be typed, and the slider spans a part of that.
NumberRange rangeOf(const Parameter& parameter, double least, double greatest);

/// A slider with its number and its unit. The number can be typed, and a double click on the slider resets it.
class NumberSlider : public QWidget {
    Q_OBJECT

public:
    explicit NumberSlider(QWidget* parent = nullptr);

    void setRange(const NumberRange& range);
    /// For screen readers, and as the tool tip of both parts.
    void describe(const QString& name, const QString& help);

    double value() const { return box_->value() / factor_; }
    /// It emits nothing.
    void display(double value);
    /// The same for a parameter's text. One that is no number in range is ignored.
    void display(const Parameter& parameter, const std::string& text);
    bool isDragged() const { return slider_->isSliderDown(); }
    /// As if the user had typed it.
    void setValue(double value) { box_->setValue(value * factor_); }

signals:
    void edited(double value);

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void moveHandle();

    double least_ = 0;  ///< These four are of the range.
    double greatest_ = 1;
    double usual_ = 0;
    double factor_ = 1;
    QSlider* slider_ = new QSlider(Qt::Horizontal);
    QDoubleSpinBox* box_ = new QDoubleSpinBox;
};

}  // namespace solidtex
