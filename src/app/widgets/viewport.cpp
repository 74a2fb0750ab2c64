#include "app/widgets/viewport.h"

#include <QMouseEvent>
#include <QOpenGLContext>
#include <QPainter>
#include <utility>

#include "app/widgets/solid_drag.h"
#include "core/job_part.h"
#include "render/gl.h"

namespace solidtex {
namespace {

/// The window turns to other things after sending textures for so long.
constexpr int uploadMilliseconds = 12;

/// The picture is refined once it has stayed the same for so long, in steps of about that many milliseconds.
constexpr int restMilliseconds = 350;
constexpr int refineMilliseconds = 30;

void turnBy(Heading& heading, QPointF degrees) {
    heading.turn = std::remainder(heading.turn + degrees.x(), 360);
    heading.tilt = std::clamp(heading.tilt + degrees.y(), -90.0, 90.0);
}

}  // namespace

Viewport::Viewport(Document& document) : document_(document) {
    setObjectName("viewport");
    setAccessibleName(tr("The solid on the model"));
    setAccessibleDescription(tr("The arrow keys orbit, plus and minus zoom, and F frames the model."));
    setFormat(surfaceFormat());
    setAcceptDrops(true);
    setUpdateBehavior(PartialUpdate);
    setFocusPolicy(Qt::StrongFocus);
    setContextMenuPolicy(Qt::PreventContextMenu);
    connect(&document, &Document::sceneChanged, this, [this] {
        prepareSolid();
        prepareLighting();
        prepareInsides();
        showCursor();
        update();
    });
    connect(&document, &Document::shownChanged, this, [this] {
        prepareInsides();
        prepareSolid();
        // A partial solid is drawn at once, so that the job can tell what its previews cost.
        if (isPartial())
            repaint();
        else
            update();
    });
    for (const auto signal : {&Document::modelChanged, &Document::wrappedChanged, &Document::productChanged,
                              &Document::sharpSurfacesChanged, &Document::drawableChanged})
        connect(&document, signal, this, [this] { update(); });
    for (const auto signal : {&Document::workplaceChanged, &Document::brushChanged})
        connect(&document, signal, this, [this] {
            showCursor();
            update();
        });
    connect(&uploadTimer_, &QTimer::timeout, this, &Viewport::continueUpload);
    refineTimer_.setSingleShot(true);
    connect(&refineTimer_, &QTimer::timeout, this, &Viewport::continueRefining);
    connect(&mipmapRunner_, &JobRunner::failed, &document, &Document::problem);
}

Viewport::~Viewport() {
    if (context()) context()->disconnect(this);
    release();
}

void Viewport::showCursor() {
    const Workplace workplace = document_.workplace();
    if (document_.brushRadius() == 0 || !document_.drawable()) {
        cursorRadius_ = 0;
        return setCursor(workplace == Workplace::AdjustPanel || workplace == Workplace::ShapePanel ? Qt::CrossCursor
                                                                                                   : Qt::ArrowCursor);
    }
    // Some systems show no cursor that is wider than 256 pixels.
    const int radius = std::clamp(qRound(document_.brushRadius() / lengthPerPixel()), 3, 124);
    if (std::exchange(cursorRadius_, radius) == radius) return;
    QPixmap ring(2 * radius + 6, 2 * radius + 6);
    ring.fill(Qt::transparent);
    QPainter painter(&ring);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const QPen& pen : {QPen(Qt::black, 3), QPen(Qt::white, 1)}) {
        painter.setPen(pen);
        painter.drawEllipse(QRectF(ring.rect()).center(), radius, radius);
    }
    painter.end();
    setCursor(QCursor(ring));
}

void Viewport::release() {
    makeCurrent();
    renderer_.reset();
    doneCurrent();
}

void Viewport::reportingErrors(const std::function<void()>& work) {
    // The report may change the layout, which must not happen in the middle of painting.
    const auto report = [this](const QString& message) {
        QMetaObject::invokeMethod(
            this, [this, message] { emit document_.problem(message); }, Qt::QueuedConnection);
    };
    try {
        work();
    } catch (const Error& error) {
        report(QString::fromUtf8(error.what()));
    } catch (const std::bad_alloc&) {
        report(tr("there is not enough memory to show this; it can still be saved"));
    }
}

void Viewport::initializeGL() {
    connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &Viewport::release);
    preparedSolid_.reset();
    prepareSolid();
    prepared_.reset();
    prepareLighting();
    drawn_.reset();
    reportingErrors([this] { renderer_ = std::make_unique<Renderer>(); });
}

void Viewport::prepareSolid() {
    const std::pair wanted(document_.scene().main().material.voxels, isPartial());
    if (std::exchange(preparedSolid_, wanted) == wanted) return;
    const auto prepare = [wanted] { return levelsOf(wanted.first, wanted.second); };
    // The mipmaps of a solid of this size take less time than a frame.
    constexpr int quickSize = 64;
    mipmapRunner_.stop();
    if (!wanted.first || wanted.second || wanted.first->colour.size <= quickSize)
        return reportingErrors([&] { solidToSend_ = prepare(); });
    mipmapRunner_.enqueue({}, [this, prepare](Monitor&) {
        return [this, levels = prepare()] {
            solidToSend_ = levels;
            update();
        };
    });
}

void Viewport::prepareLighting() {
    const Light wanted{document_.view().light.studio, document_.view().light.picture};
    if (std::exchange(prepared_, wanted) == wanted) return;
    lightRunner_.replace({}, [this, wanted](Monitor& monitor) {
        return [this, lighting = lightingOf(wanted, monitor)] {
            lightingToSend_ = lighting;
            update();
        };
    });
}

void Viewport::prepareInsides() {
    // A partial solid is soon replaced.
    if (isPartial() || areInsidesOf(document_.scene(), insides_)) return;
    if (insideRunner_.busy()) return;
    insideRunner_.enqueue({}, [this, scene = document_.scene(), known = insides_](Monitor& monitor) {
        return [this, made = insidesOf(scene, known, monitor)] {
            insides_ = made;
            QMetaObject::invokeMethod(this, &Viewport::prepareInsides, Qt::QueuedConnection);
            update();
        };
    });
}

Scene Viewport::sceneToDraw() const {
    Scene scene = document_.scene();
    if (document_.workplace() == Workplace::ShapePanel)
        scene.view.marks = document_.brushRadius() > 0 ? Marks::Dabs : Marks::Blow;
    return scene;
}

void Viewport::continueRefining() {
    if (!renderer_ || !refines_ || !isVisible() || isTakingPictures_) return;
    if (document_.dragging() || uploadTimer_.isActive()) return refineTimer_.start(restMilliseconds);
    double done = 1;
    makeCurrent();
    reportingErrors([&] {
        done = renderer_->refine(sceneToDraw(), size() * devicePixelRatioF(), QDeadlineTimer(refineMilliseconds));
    });
    doneCurrent();
    if (std::exchange(refined_, done) != done && done > 0) {
        isRefiningStep_ = true;
        repaint();
        isRefiningStep_ = false;
    }
    if (done < 1) refineTimer_.start(0);
}

bool Viewport::catchUp(const QDeadlineTimer& deadline) {
    bool done = true;
    reportingErrors([&] {
        if (const auto& model = document_.drawable(); model && std::exchange(drawn_, model) != model)
            renderer_->setModel(model);
        if (auto levels = std::exchange(solidToSend_, std::nullopt)) renderer_->setSolid(std::move(*levels));
        if (const auto lighting = std::exchange(lightingToSend_, std::nullopt)) renderer_->setLighting(*lighting);
        renderer_->setSharpSurfaces(document_.sharpSurfaces());
        renderer_->setInsides(insides_);
        done = renderer_->upload(deadline);
    });
    return done;
}

void Viewport::continueUpload() {
    makeCurrent();
    const bool done = !renderer_ || isTakingPictures_ || catchUp(QDeadlineTimer(uploadMilliseconds));
    doneCurrent();
    if (!done) return;
    uploadTimer_.stop();
    update();
}

bool Viewport::event(QEvent* event) {
    const QEvent::Type type = event->type();
    // A window that is merely minimised keeps its sharp surfaces.
    if (type == QEvent::Resize || ((type == QEvent::Show || type == QEvent::Hide) && !event->spontaneous()))
        document_.setScreenPixels(
            type == QEvent::Hide || !isVisible() ? 0 : qRound(std::min(width(), height()) * devicePixelRatioF()));
    return QOpenGLWidget::event(event);
}

void Viewport::paintGL() {
    if (!renderer_ || isTakingPictures_) return;
    if (!catchUp(QDeadlineTimer(uploadMilliseconds))) uploadTimer_.start();
    reportingErrors([&] { renderer_->draw(sceneToDraw(), size() * devicePixelRatioF(), defaultFramebufferObject()); });
    if (isRefiningStep_ || !refines_) return;
    refined_ = 0;
    refineTimer_.start(restMilliseconds);
}

void Viewport::takePictures(const PictureSettings& settings, Monitor& monitor,
                            const std::function<void(const QImage&)>& take) {
    /// Painting the progress may make another context current.
    class Returning : public JobPart {
    public:
        Returning(Monitor& whole, Viewport& view) : JobPart(whole, 0, 1), view_(view) {}
        void progress(double done) override {
            JobPart::progress(done);
            view_.makeCurrent();
        }

    private:
        Viewport& view_;
    };
    if (!renderer_) return;
    for (JobRunner* runner : {&mipmapRunner_, &lightRunner_, &insideRunner_}) runner->finishAll();
    insides_ = insidesOf(document_.scene(), insides_, monitor);
    makeCurrent();
    catchUp(QDeadlineTimer::Forever);
    isTakingPictures_ = true;
    const auto afterwards = qScopeGuard([this] {
        isTakingPictures_ = false;
        doneCurrent();
        update();
    });
    Returning returning(monitor, *this);
    solidtex::takePictures(*renderer_, Scene(document_.scene()), settings, returning, take);
}

void Viewport::mousePressEvent(QMouseEvent* event) {
    pressedAt_ = lastPoint_ = event->position();
    // A drag that starts beside the model still orbits.
    brushing_ =
        document_.brushRadius() > 0 && event->button() == Qt::LeftButton && !event->modifiers() && hitAt(pressedAt_);
    if (brushing_) mouseMoveEvent(event);
}

void Viewport::mouseReleaseEvent(QMouseEvent* event) {
    constexpr double trembling = 3;
    if (std::exchange(brushing_, false)) return;
    if (event->button() != Qt::LeftButton || (event->position() - pressedAt_).manhattanLength() > trembling) return;
    if (const std::optional<Hit> hit = hitAt(event->position())) emit clicked(*hit);
}

double Viewport::lengthPerPixel() const {
    return document_.view().camera.span(radiusOf(*document_.drawable(), document_.view())) /
           std::min(width(), height());
}

std::optional<Viewport::Hit> Viewport::hitAt(QPointF point) const {
    const std::shared_ptr<const Drawable>& model = document_.drawable();
    if (!model || document_.product() != Product::Solid) return {};
    const Camera& camera = document_.view().camera;
    const Vec3 back = camera.heading.forward() * camera.distance(radiusOf(*model, document_.view()));
    const QPointF offset = (point - QRectF(rect()).center()) * lengthPerPixel();
    const Vec3 direction = normalized(camera.heading.right() * offset.x() - camera.heading.up() * offset.y() - back);
    const std::optional<ModelHit> hit = firstHitOf(*model, document_.scene(), camera.target + back, direction);
    return hit ? std::optional(Hit{*hit, point}) : std::nullopt;
}

Rgb Viewport::colourAt(QPointF point) {
    Scene scene = document_.scene();
    scene.view.lit = false;
    scene.view.soloMap.clear();
    for (PlacedMaterial& placed : scene.materials) placed.material.adjustments = {};
    QRgb colour = 0;
    makeCurrent();
    reportingErrors([&] {
        constexpr QSize around(3, 3);
        if (renderer_)
            colour = renderer_->picture(scene, size())
                         .copy({point.toPoint() - QPoint(1, 1), around})
                         .scaled(1, 1, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                         .pixel(0, 0);
    });
    doneCurrent();
    return {std::uint8_t(qRed(colour)), std::uint8_t(qGreen(colour)), std::uint8_t(qBlue(colour))};
}

Target Viewport::targetAt(QPointF point) const {
    const std::optional<Hit> hit = hitAt(point);
    return hit ? targetOfTriangle(*document_.model().mesh, hit->original) : Target();
}

void Viewport::dragEnterEvent(QDragEnterEvent* event) {
    // What is not taken here goes on to the window.
    event->setAccepted(carriesSolid(*event->mimeData()));
}

void Viewport::dragMoveEvent(QDragMoveEvent* event) {
    document_.setTarget(targetAt(event->position()));
}

void Viewport::dropEvent(QDropEvent* event) {
    emit solidDropped(*event->mimeData(), targetAt(event->position()));
}

void Viewport::mouseMoveEvent(QMouseEvent* event) {
    const QPointF moved = event->position() - std::exchange(lastPoint_, event->position());
    if (!document_.modelSource().drawable) return;
    if (brushing_) {
        // A quick stroke comes as few events, and must have no gaps.
        const int steps = 1 + int(2 * moved.manhattanLength() / std::max(3, cursorRadius_));
        for (int left = steps - 1; left >= 0; --left)
            if (const std::optional<Hit> hit = hitAt(event->position() - moved * left / steps)) emit clicked(*hit);
        return;
    }
    const bool left = event->buttons().testFlag(Qt::LeftButton);
    const bool middle = event->buttons().testFlag(Qt::MiddleButton);
    const bool shift = event->modifiers().testFlag(Qt::ShiftModifier);
    const bool control = event->modifiers().testFlag(Qt::ControlModifier);
    constexpr double pixelsPerZoomStep = 30;
    if (blenderHabits_ && middle && control) return zoomBy(-moved.y() / pixelsPerZoomStep);
    document_.editScene([&](Scene& scene) {
        constexpr double degreesPerPixel = 0.4;
        Camera& camera = scene.view.camera;
        const Vec3 slide = (camera.heading.right() * moved.x() - camera.heading.up() * moved.y()) * lengthPerPixel();
        if (event->buttons().testFlag(Qt::RightButton))
            scene.materials[document_.targetMaterial()].placement.offset += slide;
        else if ((middle && !blenderHabits_) || ((left || middle) && shift))
            camera.target += slide * -1;
        else if (left && control)
            turnBy(scene.cutaway.heading, QPointF(moved.x(), -moved.y()) * degreesPerPixel);
        else if (left || middle)
            turnBy(camera.heading, QPointF(-moved.x(), moved.y()) * degreesPerPixel);
    });
}

void Viewport::zoomBy(double steps) {
    document_.editView(
        [steps](View& view) { view.camera.zoom = std::clamp(view.camera.zoom * std::pow(1.15, steps), 0.2, 40.0); });
}

void Viewport::wheelEvent(QWheelEvent* event) {
    zoomBy(double(event->angleDelta().y()) / int(QWheelEvent::DefaultDeltasPerStep));
}

void Viewport::keyPressEvent(QKeyEvent* event) {
    constexpr double degreesPerPress = 10;
    const int key = event->key();
    const QPointF turn((key == Qt::Key_Left) - (key == Qt::Key_Right), (key == Qt::Key_Down) - (key == Qt::Key_Up));
    const std::map<int, Heading> sides{{Qt::Key_1, {0, 0}}, {Qt::Key_3, {90, 0}}, {Qt::Key_7, {0, 90}}};
    if (sides.contains(key))
        document_.editView([&](View& view) { view.camera.heading = sides.at(key); });
    else if (key == Qt::Key_Period || key == Qt::Key_Home)
        document_.editView([](View& view) { view.camera.frame(); });
    else if (!turn.isNull())
        document_.editView([&](View& view) { turnBy(view.camera.heading, turn * degreesPerPress); });
    else if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus)
        zoomBy(key == Qt::Key_Minus ? -1 : 1);
    else
        QOpenGLWidget::keyPressEvent(event);
}

}  // namespace solidtex
