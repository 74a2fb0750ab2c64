#include "app/widgets/number_slider.h"

#include <QEvent>
#include <QHBoxLayout>

#include "app/qt_paths.h"
#include "procedural/block.h"

namespace solidtex {
namespace {

constexpr int stepsOfSlider = 200;

}  // namespace

NumberRange rangeOf(const Parameter& parameter, double least, double greatest) {
    return {.least = std::clamp(least, parameter.least, parameter.greatest),
            .greatest = std::clamp(greatest, parameter.least, parameter.greatest),
            .usual = parameter.numberFrom(parameter.initial),
            .decimals = parameter.kind == Parameter::Kind::Real ? 3 : 0,
            .typed = std::pair(parameter.least, parameter.greatest)};
}

NumberSlider::NumberSlider(QWidget* parent) : QWidget(parent) {
    slider_->setMaximum(stepsOfSlider);
    slider_->setPageStep(stepsOfSlider / 10);
    slider_->setMinimumWidth(40);
    slider_->installEventFilter(this);
    box_->setKeyboardTracking(false);
    box_->setButtonSymbols(QAbstractSpinBox::NoButtons);
    box_->setAlignment(Qt::AlignRight);
    box_->setFixedWidth(fontMetrics().horizontalAdvance(" 00.0 cm "));
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(4);
    row->addWidget(slider_, 1);
    row->addWidget(box_);
    setFocusProxy(slider_);
    connect(slider_, &QSlider::valueChanged, this,
            [this](int step) { setValue(std::lerp(least_, greatest_, double(step) / stepsOfSlider)); });
    connect(box_, &QDoubleSpinBox::valueChanged, this, [this] {
        moveHandle();
        emit edited(value());
    });
    setRange({});
}

void NumberSlider::setRange(const NumberRange& range) {
    const double before = value();
    std::tie(least_, greatest_, usual_, factor_) = std::tuple(range.least, range.greatest, range.usual, range.factor);
    const QSignalBlocker quiet(box_);
    const double least = range.typed ? range.typed->first : std::min(range.least, range.greatest);
    const double greatest = range.typed ? range.typed->second : std::max(range.least, range.greatest);
    const double span = std::abs(range.greatest - range.least) * range.factor;
    const double lastDigit = std::pow(10, -range.decimals);
    box_->setDecimals(range.decimals);
    box_->setRange(least * range.factor, greatest * range.factor);
    box_->setSingleStep(std::max(lastDigit, span / 100));
    box_->setSuffix(range.unit.size() > 1 ? " " + range.unit : range.unit);
    slider_->setSingleStep(int(std::ceil(stepsOfSlider * box_->singleStep() / std::max(span, lastDigit))));
    display(before);
}

void NumberSlider::describe(const QString& name, const QString& help) {
    for (QWidget* part : std::initializer_list<QWidget*>{slider_, box_}) {
        part->setAccessibleName(name);
        part->setToolTip(plainTooltip(help));
    }
}

void NumberSlider::display(double value) {
    // Setting the same number again would wipe what the user is typing.
    if (const QSignalBlocker quiet(box_);
        std::abs(value * factor_ - box_->value()) > 0.5 * std::pow(10, -box_->decimals()))
        setValue(value);
    moveHandle();
}

void NumberSlider::display(const Parameter& parameter, const std::string& text) try {
    display(parameter.numberFrom(text));
} catch (const Error&) {
    return;
}

bool NumberSlider::event(QEvent* event) {
    // A form gives the name and the help to the whole.
    if (event->type() == QEvent::Polish && !accessibleName().isEmpty()) describe(accessibleName(), toolTip());
    return QWidget::event(event);
}

void NumberSlider::moveHandle() {
    const QSignalBlocker quiet(slider_);
    if (!slider_->isSliderDown() && greatest_ != least_)
        slider_->setValue(qRound(stepsOfSlider * std::clamp((value() - least_) / (greatest_ - least_), 0.0, 1.0)));
}

bool NumberSlider::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() != QEvent::MouseButtonDblClick || !isEnabled()) return QWidget::eventFilter(watched, event);
    setValue(usual_);
    return true;
}

}  // namespace solidtex
