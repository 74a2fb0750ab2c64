#pragma once

#include <QEvent>
#include <QImage>
#include <QMouseEvent>
#include <QPaintEvent>
#include <QWheelEvent>

#include "app/widgets/crop_view.h"

namespace solidtex {

/// A photo to work on closely. The wheel zooms, and the middle or the right button pans.
class PhotoView : public CropView {
    Q_OBJECT

public:
    /// What the left button does. With Pan, nothing is drawn over the photo.
    enum class Tool { Frame, LeaveOut, BringBack, Pan };

    explicit PhotoView(QWidget* parent = nullptr) : CropView(parent) {}

    void setTool(Tool tool);
    /// In pixels of the screen.
    void setBrushRadius(int radius) { brushRadius_ = radius; }
    /// They are tinted red, if they are `shown`.
    void setDabs(const std::vector<Dab>& dabs, bool shown);
    void frame();

signals:
    /// A stroke has ended, and these are all the dabs now.
    void brushed(const std::vector<solidtex::Dab>& dabs);

protected:
    QRectF pictureArea() const override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    bool brushes() const { return (tool_ == Tool::LeaveOut || tool_ == Tool::BringBack) && !whole().isEmpty(); }
    void brushAt(QPointF widgetPoint);
    /// Adds the dabs from this one on to the tint.
    void tintDabs(std::size_t first);

    Tool tool_ = Tool::Frame;
    int brushRadius_ = 24;
    std::vector<Dab> dabs_;
    bool showsDabs_ = true;
    QImage tint_;  ///< It spans the photo.
    double zoom_ = 1;
    QPointF pan_;
    QPointF lastPoint_;
};

}  // namespace solidtex
