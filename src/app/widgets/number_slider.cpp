#include "app/widgets/number_slider.h"

#include <QEvent>
#include <QHBoxLayout>

#include "app/qt_paths.h"

namespace solidtex {
namespace {

constexpr int stepsOfSlider = 200;

}  // namespace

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
            [this](int step) { setValue(std::lerp(range_.least, range_.greatest, double(step) / stepsOfSlider)); });
    connect(box_, &QDoubleSpinBox::valueChanged, this, [this] {
        moveHandle();
        emit edited(value());
    });
    setRange({});
}

void NumberSlider::setRange(const NumberRange& range) {
    const double before = value();
    range_ = range;
    const QSignalBlocker quiet(box_);
    const auto [least, greatest] = range.typed.value_or(std::minmax(range.least, range.greatest));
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
        std::abs(value * range_.factor - box_->value()) > 0.5 * std::pow(10, -range_.decimals))
        setValue(value);
    moveHandle();
}

void NumberSlider::moveHandle() {
    const QSignalBlocker quiet(slider_);
    if (!slider_->isSliderDown() && range_.greatest != range_.least)
        slider_->setValue(
            qRound(stepsOfSlider * std::clamp((value() - range_.least) / (range_.greatest - range_.least), 0.0, 1.0)));
}

bool NumberSlider::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() != QEvent::MouseButtonDblClick || !isEnabled()) return QWidget::eventFilter(watched, event);
    setValue(range_.usual);
    return true;
}

}  // namespace solidtex
