// What the menus of the main window do, and when they can.

#include <QClipboard>
#include <QInputDialog>
#include <QMessageBox>
#include <QMimeData>
#include <QSettings>

#include "app/dialogs/manual.h"
#include "app/dialogs/picture_dialog.h"
#include "app/installation.h"
#include "app/main_window.h"
#include "app/qt_paths.h"
#include "app/recent_files.h"
#include "app/theme.h"
#include "app/widgets/flat_view.h"
#include "app/widgets/viewport.h"
#include "ui_main_window.h"

namespace solidtex {

void MainWindow::connectFileActions() {
    const auto opens = [this](const QAction* action, Purpose purpose, const QString& title) {
        connect(action, &QAction::triggered, this, [=, this] {
            const Path path = askFileToOpen(this, purpose, title);
            if (path.empty()) return;
            if (purpose != Purpose::Graph) showEditor(false);
            if (purpose == Purpose::Solid)
                studio_.openJobs.openSolid(path);
            else
                studio_.openJobs.open(path);
        });
    };
    opens(ui_->openPhotoAction, Purpose::Photo, tr("Open a photo"));
    connect(ui_->openFolderAction, &QAction::triggered, this, [this] {
        if (const Path path = askFolder(this, Purpose::Photo, tr("Open a material's folder")); !path.empty())
            studio_.openJobs.open(path);
    });
    connect(ui_->newProjectAction, &QAction::triggered, this, &MainWindow::startNewProject);
    connect(ui_->importProjectAction, &QAction::triggered, this, [this] {
        if (const Path path = askFileToOpen(this, Purpose::Project, tr("Import a project's solids")); !path.empty())
            studio_.openJobs.importProject(path);
    });
    opens(ui_->openModelAction, Purpose::Model, tr("Open a model"));
    opens(ui_->openSolidAction, Purpose::Solid, tr("Open a solid"));
    opens(ui_->openRecipeAction, Purpose::Recipe, tr("Open a recipe"));
    opens(ui_->openGraphAction, Purpose::Graph, tr("Open a graph"));
    opens(ui_->openProjectAction, Purpose::Project, tr("Open a project"));
    for (const QFileInfo& file : QDir(samplesFolder().filePath("jobs")).entryInfoList(QDir::Files))
        ui_->jobFilesMenu->addAction(plainLabel(file.fileName()), this, [this, file] {
            showEditor(false);
            studio_.openJobs.open(toPath(file.filePath()));
        });
    trackRecentFiles(ui_->recentMenu, studio_.openJobs, studio_.saveJobs, studio_.projectJobs);
    connect(&studio_.openJobs, &OpenJobs::projectWanted, this, [this](const QString& path) {
        if (dialogs_.mayLoseWork(tr("Open a project"))) studio_.projectJobs.open(toPath(path));
    });
    for (const QAction* action : {ui_->saveProjectAction, ui_->saveProjectAsAction})
        connect(action, &QAction::triggered, this,
                [=, this] { dialogs_.saveProject(action == ui_->saveProjectAsAction); });

    const auto saves = [this](const QAction* action, Purpose purpose, const QString& title,
                              const std::function<void(const Path&)>& save) {
        connect(action, &QAction::triggered, this, [=, this] { dialogs_.saveAs(purpose, title, save); });
    };
    SaveJobs& saveJobs = studio_.saveJobs;
    connect(ui_->saveAction, &QAction::triggered, this,
            [this] { editing() ? dialogs_.saveGraph() : dialogs_.saveProduct(); });
    connect(ui_->saveGraphAction, &QAction::triggered, this, [this] { dialogs_.saveGraph(); });
    saves(ui_->exportCoordinatesAction, Purpose::Coordinates, tr("Save the coordinates"),
          [&](const Path& path) { saveJobs.saveCoordinatesAs(path); });
    saves(ui_->exportTileSetAction, Purpose::Picture, tr("Save the tile set"),
          [&](const Path& path) { saveJobs.saveTileSet(path); });
    saves(ui_->saveMaterialAction, Purpose::MaterialFile, tr("Save the material"),
          [&](const Path& path) { saveJobs.saveSolidAs(path); });
    saves(ui_->exportVolumeAction, Purpose::EngineVolume, tr("Export the volume"),
          [&](const Path& path) { saveJobs.saveSolidAs(path); });
    saves(ui_->exportPrintAction, Purpose::Print, tr("Save the model for printing"),
          [&](const Path& path) { saveJobs.saveForPrintingAs(path); });
    saves(ui_->exportRecipeAction, Purpose::Recipe, tr("Save the recipe"),
          [&](const Path& path) { saveJobs.saveRecipeAs(path); });
    connect(ui_->exportPictureAction, &QAction::triggered, this,
            [this] { savePictureOfView(*viewport_, studio_, dialogs_); });
    for (const char* title : {"Godot…", "Unity…", "Unreal…", "three.js…"})
        ui_->engineMenu->addAction(title, this, [this, engine = Engine(ui_->engineMenu->actions().size())] {
            if (const Path folder = askFolder(this, Purpose::EngineVolume, tr("Choose where the export's folder goes"));
                !folder.empty())
                studio_.saveJobs.saveForEngineIn(folder, engine, ui_->compressAction->isChecked());
        });
    ui_->engineMenu->addSeparator();
    ui_->engineMenu->addAction(ui_->compressAction);
    connect(ui_->exportModelAction, &QAction::triggered, this, [this] { dialogs_.exportModel(); });
    connect(ui_->pasteAction, &QAction::triggered, this, [this] {
        const QMimeData* content = QGuiApplication::clipboard()->mimeData();
        if (!content || !take(*content))
            emit studio_.document.problem(tr("there is no picture to paste; copy one in another program first"));
    });
    connect(ui_->quitAction, &QAction::triggered, this, &QWidget::close);
}

void MainWindow::connectEditActions() {
    ui_->redoAction->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
    connect(ui_->undoAction, &QAction::triggered, &studio_.undo, &UndoHistory::undo);
    connect(ui_->redoAction, &QAction::triggered, &studio_.undo, &UndoHistory::redo);
    connect(ui_->revertGraphAction, &QAction::triggered, &studio_.openJobs, &OpenJobs::revertGraph);
    connect(ui_->editMenu, &QMenu::aboutToShow, this, [&document = studio_.document, menu = ui_->shelfMenu] {
        menu->clear();
        std::vector<GrowthInputs> photos = document.shelvedPhotos();
        if (document.usesGraph() && document.source().exemplar)
            photos.push_back({document.source(), document.settings()});
        for (const GrowthInputs& photo : photos)
            menu->addAction(plainLabel(photo.source.title), menu,
                            [&document, photo] { document.setSource(photo.source, photo.settings); });
        for (const OpenGraph& graph : document.graph().shelf().graphs)
            if (graph.edited)
                menu->addAction(plainLabel(graph.title), menu,
                                [&document, id = graph.id] { document.graph().choose(id); });
        menu->setEnabled(!menu->isEmpty());
    });
}

/// Ties a switch to a setting that lasts from run to run.
void MainWindow::connectSwitch(QAction* action, const QString& key, bool usual,
                               const std::function<void(bool)>& apply) {
    action->setChecked(QSettings().value(key, usual).toBool());
    apply(action->isChecked());
    connect(action, &QAction::toggled, this, [key, apply](bool on) {
        QSettings().setValue(key, on);
        apply(on);
    });
}

void MainWindow::connectOtherActions() {
    Document& document = studio_.document;
    for (const QAction* action : {ui_->goAction, ui_->anotherAction})
        connect(action, &QAction::triggered, this, [&studio = studio_, another = action == ui_->anotherAction] {
            studio.openJobs.afterOpening([&studio, another] { studio.go(another); });
        });
    connect(ui_->stopAction, &QAction::triggered, this, [this] { studio_.stop(); });
    connect(ui_->enlargeAction, &QAction::triggered, this, &MainWindow::enlargeSolid);
    connect(ui_->editorAction, &QAction::triggered, this, &MainWindow::showEditor);
    connect(&document, &Document::sourceChanged, this, [this] {
        if (!studio_.document.usesGraph()) showEditor(false);
    });
    connect(&document, &Document::editorWanted, this, &MainWindow::showEditor);
    connect(ui_->newGraphAction, &QAction::triggered, this, [&] {
        document.graph().open(starterGraph(), {});
        showEditor(true);
    });
    connect(ui_->frameAction, &QAction::triggered, this, [&] {
        document.editView([](View& view) { view.camera.frame(); });
        flatView_->frame();
    });
    connect(ui_->resetViewAction, &QAction::triggered, this, [&] {
        document.editView([](View& view) { view = {.darkBackdrop = view.darkBackdrop, .explode = view.explode}; });
    });
    connectSwitch(ui_->darkAction, "dark", true, [&document](bool dark) {
        applyTheme(dark);
        document.editView([dark](View& view) { view.darkBackdrop = dark; });
    });
    connectSwitch(ui_->blenderAction, "blender", false, [this](bool on) {
        if (viewport_) viewport_->setBlenderHabits(on);
    });
    connectSwitch(ui_->refineAction, "refine", true, [this](bool on) {
        if (viewport_) viewport_->setRefines(on);
    });
    connectSwitch(ui_->liveAction, "live", true, [this](bool on) {
        ui_->live->setChecked(on);
        studio_.solidJobs.setLive(on);
    });
    connect(ui_->live, &QAbstractButton::clicked, ui_->liveAction, &QAction::setChecked);
    connect(ui_->manualAction, &QAction::triggered, this, [this] { showManual(this); });
    connect(ui_->controlsAction, &QAction::triggered, this,
            [this] { QMessageBox::information(this, tr("Mouse and keys"), ui_->controlsAction->whatsThis()); });
    connect(ui_->aboutAction, &QAction::triggered, this, [this] {
        QMessageBox::about(this, tr("About Solidtex"), ui_->aboutAction->whatsThis().arg(SOLIDTEX_VERSION));
    });
}

void MainWindow::enableActions() {
    Document& document = studio_.document;
    const Product product = document.product();
    const HistoryEntry* result = product == Product::Solid ? document.shownResult() : nullptr;
    const bool photo = !document.usesGraph() && document.source().exemplar;
    const bool flat = product == Product::Flat && document.flat();
    for (QAction* action : {ui_->goAction, ui_->anotherAction}) action->setEnabled(photo || document.usesGraph());
    for (QAction* action : {ui_->enlargeAction, ui_->saveMaterialAction, ui_->engineMenu->menuAction(),
                            ui_->exportVolumeAction, ui_->exportModelAction, ui_->exportPrintAction})
        action->setEnabled(result != nullptr);
    // The editor has its own uses for these keys.
    for (QAction* action : {ui_->pasteAction, ui_->frameAction}) action->setEnabled(!editing());
    ui_->saveAction->setEnabled(editing() || result || flat || (product == Product::Tiles && document.wrapped().tiled));
    ui_->saveGraphAction->setEnabled(!document.graph().graph().blocks.empty());
    ui_->exportRecipeAction->setEnabled(photo);
    ui_->exportTileSetAction->setEnabled(photo);
    ui_->exportCoordinatesAction->setEnabled(flat && !document.flat()->coordinates.empty());
    ui_->exportPictureAction->setEnabled(viewport_ && product != Product::Flat);
    ui_->stopAction->setEnabled(std::ranges::any_of(studio_.runners(), &JobRunner::busy));
    ui_->undoAction->setEnabled(studio_.undo.canUndo());
    ui_->redoAction->setEnabled(studio_.undo.canRedo());
    const OpenGraph& graph = document.graph().current();
    ui_->revertGraphAction->setEnabled(document.usesGraph() && graph.edited && !graph.file.empty());
    ui_->live->setVisible(product == Product::Solid && !document.usesGraph());
    const std::array saves{tr("Save .vol…"), tr("Save Texture…"), tr("Save Model…")};
    ui_->save->setText(saves.at(int(product)));
    ui_->saveAction->setText(editing() ? tr("Save Graph…") : ui_->save->text());
    const Path& project = studio_.projectJobs.file();
    const QString subject =
        (project.empty() ? (result ? result->title : document.source().title) : toQString(project.filename())) +
        (studio_.projectJobs.unsavedWork().isEmpty() ? "" : "*");
    setWindowTitle(subject.isEmpty() ? "Solidtex" : subject + " – Solidtex");
}

void MainWindow::enlargeSolid() {
    const int now = studio_.document.shown().material.voxels->colour.size;
    bool accepted = false;
    const int size = QInputDialog::getInt(
        this, tr("Enlarge the solid"),
        tr("Its features keep their size, and there will be more of them.\nVoxels along each side:"),
        std::min(2 * now, SolidSettings::maxSize), SolidSettings::minSize, SolidSettings::maxSize, 32, &accepted);
    if (accepted) studio_.solidJobs.enlargeShown(size);
}

}  // namespace solidtex
