#pragma once

#include <QOpenGLWidget>
#include <QTimer>

#include "app/jobs/job_runner.h"
#include "app/model/document.h"
#include "render/pictures.h"
#include "render/renderer.h"

namespace solidtex {

/// Draws the document, and turns the mouse and the keys into changes of its view.
class Viewport : public QOpenGLWidget {
    Q_OBJECT

public:
    explicit Viewport(Document& document);
    ~Viewport() override;

    /// As takePictures(). The monitor may run the event loop. Throws Error.
    void takePictures(const PictureSettings& settings, Monitor& monitor,
                      const std::function<void(const QImage&)>& take);

    /// Whether the picture gets smooth edges and soft shadows once nothing changes.
    void setRefines(bool on) {
        refines_ = on;
        update();
    }
    /// Whether something is still on its way to the graphics card.
    bool busy() const {
        return mipmapRunner_.busy() || lightRunner_.busy() || insideRunner_.busy() || uploadTimer_.isActive() ||
               refineTimer_.isActive();
    }

    /// The middle button then orbits, pans with Shift and zooms with Ctrl.
    void setBlenderHabits(bool on) { blenderHabits_ = on; }

    /// What the model shows at a point of the view.
    struct Hit : ModelHit {
        QPointF point;  ///< In the view.
    };
    std::optional<Hit> hitAt(QPointF point) const;
    /// Without light and without adjustments.
    Rgb colourAt(QPointF point);

signals:
    /// The left button came up on the model, where it had gone down. With a brush, it is down on the model.
    void clicked(const solidtex::Viewport::Hit& hit);
    void solidDropped(const QMimeData& content, const solidtex::Target& target);

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dragMoveEvent(QDragMoveEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void initializeGL() override;
    bool event(QEvent* event) override;
    void paintGL() override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void reportingErrors(const std::function<void()>& work);
    /// The main solid is still growing.
    bool isPartial() const { return document_.slot() == Target() && document_.shown().result == 0; }
    void prepareSolid();
    void prepareLighting();
    void prepareInsides();
    Scene sceneToDraw() const;
    void continueRefining();
    /// Hands the renderer what has changed, and returns whether all of it reached the card before the deadline.
    bool catchUp(const QDeadlineTimer& deadline);
    void continueUpload();
    void release();
    void zoomBy(double steps);
    void showCursor();
    double lengthPerPixel() const;
    Target targetAt(QPointF point) const;

    Document& document_;
    std::unique_ptr<Renderer> renderer_;
    // Uploads wait for the next frame, so only the newest solid is ever sent to the card.
    std::optional<MaterialLevels> solidToSend_;
    std::shared_ptr<const Drawable> drawn_;
    std::optional<std::pair<std::shared_ptr<const Solid>, bool>> preparedSolid_;  ///< And whether it was partial.
    QPointF lastPoint_;
    QPointF pressedAt_;
    QTimer uploadTimer_;
    QTimer refineTimer_;
    double refined_ = 0;  ///< How far the refinement had got at its last step.
    bool refines_ = false;
    bool isRefiningStep_ = false;    ///< The next frame only shows a further pass.
    bool isTakingPictures_ = false;  ///< The renderer is busy with those, so the view stays as it is.
    Insides insides_;
    std::optional<Light> prepared_;  ///< The light whose lighting is made, or on its way.
    std::optional<Lighting> lightingToSend_;
    bool blenderHabits_ = false;
    bool brushing_ = false;
    int cursorRadius_ = 0;  ///< In pixels, or zero without a brush.
    JobRunner mipmapRunner_;
    JobRunner lightRunner_;
    JobRunner insideRunner_;
};

}  // namespace solidtex
