#include "app/main_window.h"

#include <utility>

#include <QCloseEvent>
#include <QLineEdit>
#include <QMimeData>
#include <QScreen>
#include <QSettings>

#include "app/panels/panels.h"
#include "app/qt_paths.h"
#include "app/widgets/flat_view.h"
#include "app/widgets/viewport.h"
#include "io/qt/qt_image.h"
#include "render/offscreen.h"
#include "ui_main_window.h"

namespace solidtex {
namespace {

/// The first screen shows that the material goes all the way through.
constexpr double firstCut = 0.3;

bool hasOpenGl() {
    try {
        const OffscreenContext trial;
        return true;
    } catch (const Error&) {
        return false;
    }
}

}  // namespace

MainWindow::MainWindow(Studio& studio, const std::vector<Path>& files)
    : studio_(studio), dialogs_(this, studio), ui_(std::make_unique<Ui::MainWindow>()) {
    ui_->setupUi(this);
    placePanels();
    connectFileActions();
    connectEditActions();
    connectOtherActions();
    followDocument();
    enableActions();
    const QSettings settings;
    if (!restoreGeometry(settings.value("geometry").toByteArray())) fitScreen();
    ui_->splitter->setSizes({0, width()});
    ui_->splitter->restoreState(settings.value("splitter").toByteArray());
    ui_->go->setFocus();
    // A text field would take a dropped file for its name.
    for (QLineEdit* field : findChildren<QLineEdit*>()) field->setAcceptDrops(false);
    openFirstFiles(files);
}

MainWindow::~MainWindow() = default;

void MainWindow::fitScreen() {
    // The frame's size is not known until the window is on the screen.
    constexpr QSize frame(8, 40);
    const QRect room = screen()->availableGeometry();
    const QSize fitting = size().boundedTo(room.size() - frame);
    if (fitting == size()) return;
    resize(fitting);
    move(room.topLeft());
}

void MainWindow::placePanels() {
    ui_->steps->insertWidget(0, makePhotoPanel(studio_));
    ui_->steps->insertWidget(1, makeSettingsPanel(studio_));
    ui_->steps->insertWidget(2, makeFinishPanel(studio_));
    ui_->growth->insertWidget(1, makeProgressPanel(studio_));
    ui_->stage->insertWidget(0, viewBar_ = makeViewBar(studio_));
    ui_->everything->insertWidget(0, makeMessageBar(studio_));
    ui_->workspaces->addWidget(makeGraphEditor(studio_, editorPreview_));
    ui_->stage->insertWidget(0, makeRecoveryBar(studio_, dialogs_, ui_->leftWorkMenu));
    ui_->stage->setStretchFactor(ui_->viewRow, 1);
    ui_->viewRow->setStretchFactor(ui_->views, 1);
    ui_->viewRow->insertWidget(0, makeLibraryPanel(studio_));
    studio_.document.setLibraryOpen(QSettings().value("libraryOpen").toBool());
    ui_->viewRow->addWidget(makeModelPanel(studio_));
    ui_->viewRow->addWidget(makeShapePanel(studio_));
    ui_->viewRow->addWidget(makeAdjustPanel(studio_));
    ui_->viewColumn->addWidget(photoWorkplace_ = makePhotoWorkplace(studio_), 1);
    ui_->viewColumn->addWidget(flatView_ = new FlatView, 1);
    editorPreview_->setFixedSize(320, 280);
    (new QVBoxLayout(editorPreview_))->setContentsMargins({});
    ui_->shelf->addWidget(makeHistoryStrip(studio_), 1);
    ui_->shelf->addWidget(makeSlicePanel(studio_));
    if (hasOpenGl()) {
        viewport_ = new Viewport(studio_.document);
        ui_->viewColumn->addWidget(viewport_, 1);
        connect(viewport_, &Viewport::solidDropped, this,
                [this](const QMimeData& content, const Target& target) { studio_.drop(content, target); });
        connect(viewport_, &Viewport::clicked, this, &MainWindow::takeClick);
    }
    showProduct();
    ui_->splitter->setStretchFactor(1, 1);
    ui_->exportButton->setMenu(ui_->exportMenu);
    for (const auto& [button, action] : {std::pair(ui_->go, ui_->goAction),
                                         {ui_->stop, ui_->stopAction},
                                         {ui_->another, ui_->anotherAction},
                                         {ui_->save, ui_->saveAction}}) {
        connect(button, &QAbstractButton::clicked, action, &QAction::trigger);
        connect(action, &QAction::enabledChanged, button, &QWidget::setEnabled);
    }
}

void MainWindow::takeClick(const Viewport::Hit& hit) {
    Document& document = studio_.document;
    if (document.workplace() == Workplace::ModelPanel) {
        const Target target = targetOfTriangle(*document.model().mesh, hit.original);
        studio_.solidJobs.choose(target);
        if (target.covers == Covers::Part) offerMaterials(studio_, target, this, QCursor::pos());
    }
    if (document.workplace() == Workplace::ShapePanel) emit document.modelClicked(hit);
    if (document.workplace() != Workplace::AdjustPanel || !document.shownResult()) return;
    if (const auto place =
            placeInSolid(*document.drawable(), document.scene(), document.material(), hit.triangle, hit.place))
        emit document.solidClicked(*place, viewport_->colourAt(hit.point));
    else
        emit document.problem(tr("that part is made of another solid; choose that one in the strip to change it"));
}

void MainWindow::followDocument() {
    Document& document = studio_.document;
    for (const auto signal : {&Document::productChanged, &Document::workplaceChanged})
        connect(&document, signal, this, &MainWindow::showProduct);
    connect(&document, &Document::flatChanged, this, [&] {
        enableActions();
        if (!document.flat()) return;
        const Image& picture = document.flat()->colour;
        flatView_->setPicture(toQImage(picture), {picture.width, picture.height});
    });
    connect(&document, &Document::partialFlat, this, [&](const std::shared_ptr<const Image>& picture) {
        flatView_->setPicture(toQImage(*picture), {document.flatSettings().width, document.flatSettings().height});
    });
    for (const auto signal : {&Document::productChanged, &Document::sourceChanged, &Document::shownChanged,
                              &Document::modelChanged, &Document::wrappedChanged})
        connect(&document, signal, this, &MainWindow::enableActions);
    connect(&studio_.projectJobs, &ProjectJobs::changed, this, &MainWindow::enableActions);
    connect(&document.graph(), &GraphDocument::changed, this, &MainWindow::enableActions);
    for (const JobRunner* runner : studio_.runners())
        for (const auto signal : {&JobRunner::started, &JobRunner::ended})
            connect(runner, signal, this, &MainWindow::enableActions);
}

bool MainWindow::editing() const {
    return ui_->workspaces->currentIndex() == 1;
}

void MainWindow::showEditor(bool open) {
    GraphDocument& graph = studio_.document.graph();
    if (open) studio_.document.setWorkplace(Workplace::View);
    if (open && graph.shelf().current == 0) graph.open(starterGraph(), {});
    // There is one view of the result, which goes where the user is.
    if (open && !editing()) editorPreview_->layout()->addWidget(ui_->views);
    if (!open && editing()) ui_->viewRow->insertWidget(1, ui_->views, 1);
    ui_->workspaces->setCurrentIndex(open ? 1 : 0);
    ui_->editorAction->setChecked(open);
    studio_.graphJobs.setEditorOpen(open);
    enableActions();
}

void MainWindow::showProduct() {
    const Product product = studio_.document.product();
    const bool photo = studio_.document.workplace() == Workplace::Photo;
    const bool model = product != Product::Flat && !photo;
    photoWorkplace_->setVisible(photo);
    viewBar_->setVisible(model);
    flatView_->setVisible(!model && !photo);
    if (viewport_) viewport_->setVisible(model);
    ui_->noOpenGl->setVisible(model && !viewport_);
    ui_->shelfBox->setVisible(product == Product::Solid);
}

void MainWindow::startNewProject() {
    if (!dialogs_.mayLoseWork(tr("New Project"))) return;
    for (JobRunner* runner :
         {&studio_.solidJobs.runner(), &studio_.live, &studio_.openJobs.runner(), &studio_.modelJobs.runner()})
        runner->stop();
    studio_.document.setWorkplace(Workplace::View);
    studio_.projectJobs.startAnew();
    openFirstFiles({});
}

void MainWindow::openFirstFiles(const std::vector<Path>& files) {
    studio_.openJobs.openShape(BuiltInShape::Knot);
    studio_.document.editScene([](Scene& scene) { scene.cutaway.depth = firstCut; });
    studio_.openJobs.openAll(files);
    // A project is opened by a job that its first look only asks for, so this waits twice.
    studio_.openJobs.afterOpening([this] { studio_.openJobs.afterOpening([this] { welcome(); }); });
}

void MainWindow::welcome() {
    const Document& document = studio_.document;
    const std::vector<Path> samples = samplePhotos();
    const bool empty =
        !document.source().exemplar && !document.shown().material.voxels && !document.usesGraph() && !samples.empty();
    if (empty) studio_.openJobs.open(samples.back());
    studio_.openJobs.afterOpening([&studio = studio_, empty] {
        studio.undo.forget();
        if (empty) studio.solidJobs.growWelcome();
    });
}

bool MainWindow::take(const QMimeData& content) {
    std::vector<Path> files;
    for (const QUrl& url : content.urls())
        if (url.isLocalFile()) files.push_back(toPath(url.toLocalFile()));
    studio_.openJobs.openAll(files);
    const bool taken = !files.empty();
    if (!taken && content.hasImage()) studio_.openJobs.paste(content.imageData().value<QImage>());
    return taken || content.hasImage();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (event->mimeData()->hasImage() || std::ranges::any_of(event->mimeData()->urls(), &QUrl::isLocalFile)) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    // Accepting a move would let the file manager delete the file.
    event->setDropAction(Qt::CopyAction);
    event->setAccepted(take(*event->mimeData()));
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!dialogs_.mayLoseWork(tr("Quit Solidtex"))) return event->ignore();
    for (JobRunner* runner : studio_.runners()) runner->stop();
    studio_.projectJobs.close();
    QSettings settings;
    settings.setValue("geometry", saveGeometry());
    settings.setValue("splitter", ui_->splitter->saveState());
    event->accept();
}

}  // namespace solidtex
