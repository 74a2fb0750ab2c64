#include "app/widgets/photo_view.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include <QColor>
#include <QLineF>
#include <QMouseEvent>
#include <QPainter>
#include <QPen>

namespace solidtex {

void PhotoView::setTool(Tool tool) {
    tool_ = tool;
    setCursor(tool == Tool::Pan ? Qt::OpenHandCursor : Qt::CrossCursor);
    update();
}

void PhotoView::setDabs(const std::vector<Dab>& dabs, bool shown) {
    dabs_ = dabs;
    showsDabs_ = shown;
    tintDabs(0);
}

void PhotoView::frame() {
    zoom_ = 1;
    pan_ = {};
    update();
}

QRectF PhotoView::pictureArea() const {
    // The margin leaves room to take hold of a corner.
    constexpr double filled = 0.96;
    QRectF area({}, CropView::pictureArea().size() * filled * zoom_);
    area.moveCenter(QRectF(rect()).center() + pan_);
    return area;
}

void PhotoView::tintDabs(std::size_t first) {
    if (whole().isEmpty()) return;
    if (first == 0) {
        tint_ = QImage(whole().size().toSize().scaled(1024, 1024, Qt::KeepAspectRatio).expandedTo({1, 1}),
                       QImage::Format_ARGB32_Premultiplied);
        tint_.fill(Qt::transparent);
    }
    QPainter painter(&tint_);
    painter.setCompositionMode(QPainter::CompositionMode_Source);
    painter.scale(tint_.width() / whole().width(), tint_.height() / whole().height());
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(230, 30, 30, 130));
    for (const Dab& dab : std::span(dabs_).subspan(first))
        painter.drawEllipse(QPoint(dab.x, dab.y), dab.radius, dab.radius);
    update();
}

void PhotoView::paintEvent(QPaintEvent* event) {
    if (tool_ == Tool::Pan) return PictureBox::paintEvent(event);  // NOLINT(bugprone-parent-virtual-call)
    CropView::paintEvent(event);
    QPainter painter(this);
    if (!dabs_.empty() && showsDabs_) painter.drawImage(pictureArea(), tint_);
    if (!brushes() || !underMouse()) return;
    painter.setRenderHint(QPainter::Antialiasing);
    for (const auto& [colour, thickness] : {std::pair(Qt::black, 3), {Qt::white, 1}}) {
        painter.setPen(QPen(colour, thickness));
        painter.drawEllipse(lastPoint_, brushRadius_, brushRadius_);
    }
}

void PhotoView::brushAt(QPointF widgetPoint) {
    const QPoint point = toWidget().inverted().map(widgetPoint).toPoint();
    const int radius = std::max(1, qRound(brushRadius_ / toWidget().m11()));
    const auto distanceTo = [&](const Dab& dab) { return std::hypot(dab.x - point.x(), dab.y - point.y()); };
    if (tool_ == Tool::BringBack) {
        if (std::erase_if(dabs_, [&](const Dab& dab) { return distanceTo(dab) < radius + dab.radius / 2.0; }) > 0)
            tintDabs(0);
    } else if (dabs_.empty() || distanceTo(dabs_.back()) + radius > 1.25 * dabs_.back().radius) {
        dabs_.push_back({point.x(), point.y(), radius});
        tintDabs(dabs_.size() - 1);
    }
}

void PhotoView::mousePressEvent(QMouseEvent* event) {
    lastPoint_ = event->position();
    if (event->button() != Qt::LeftButton) return;
    if (tool_ == Tool::Frame) CropView::mousePressEvent(event);
    if (!brushes()) return;
    showsDabs_ = true;
    brushAt(lastPoint_);
}

void PhotoView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF from = std::exchange(lastPoint_, event->position());
    const bool left = event->buttons() == Qt::LeftButton;
    if (event->buttons() != Qt::NoButton && (!left || tool_ == Tool::Pan)) {
        pan_ += lastPoint_ - from;
    } else if (tool_ == Tool::Frame) {
        CropView::mouseMoveEvent(event);
    } else if (left && brushes()) {
        const int steps = 1 + int(4 * QLineF(from, lastPoint_).length() / brushRadius_);
        for (int step = 1; step <= steps; ++step) brushAt(from + (lastPoint_ - from) * step / steps);
    }
    update();
}

void PhotoView::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && brushes()) emit brushed(std::vector(dabs_));
}

void PhotoView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || tool_ == Tool::Pan) return frame();
    if (tool_ == Tool::Frame) CropView::mouseDoubleClickEvent(event);
}

void PhotoView::wheelEvent(QWheelEvent* event) {
    const double steps = double(event->angleDelta().y()) / int(QWheelEvent::DefaultDeltasPerStep);
    const double before = std::exchange(zoom_, std::clamp(zoom_ * std::pow(2, steps / 3), 1.0, 32.0));
    const QPointF about = event->position() - QRectF(rect()).center();
    pan_ = zoom_ == 1 ? QPointF() : about + (pan_ - about) * (zoom_ / before);
    update();
}

void PhotoView::leaveEvent(QEvent* /*event*/) {
    update();
}

}  // namespace solidtex
