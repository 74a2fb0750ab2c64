#include "app/dialogs/save_dialogs.h"

#include <QFileInfo>
#include <QMessageBox>
#include <QProgressBar>
#include <QProgressDialog>
#include <QPushButton>

#include "app/dialogs/bake_dialog.h"
#include "app/qt_paths.h"

namespace solidtex {

SaveDialogs::SaveDialogs(QWidget* window, Studio& studio) : window_(window), studio_(studio) {
    QObject::connect(
        &studio.saveJobs, &SaveJobs::blocked, window,
        [this](const QString& file, const std::function<void()>& replace) { offerToReplace(file, replace); });
}

void SaveDialogs::offerToReplace(const QString& file, const std::function<void()>& replace) {
    auto* box =
        new QMessageBox(QMessageBox::Warning, tr("A file is in the way"),
                        tr("Saving would replace “%1”, which another program made.").arg(QFileInfo(file).fileName()),
                        QMessageBox::Yes | QMessageBox::Cancel, window_);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setInformativeText(tr("Nothing has been saved yet. To keep that file, cancel, and save under another name."));
    box->button(QMessageBox::Yes)->setText(tr("&Replace It"));
    box->setDefaultButton(QMessageBox::Cancel);
    QObject::connect(box->button(QMessageBox::Yes), &QAbstractButton::clicked, window_, replace);
    // The job runner is in the middle of finishing the failed save, so the box must not start an event loop of its own.
    box->open();
}

void SaveDialogs::saveAs(Purpose purpose, const QString& title, const std::function<void(const Path&)>& save) {
    Document& document = studio_.document;
    QString name =
        document.usesGraph() || purpose == Purpose::Graph ? document.graph().current().title : document.source().title;
    if (const HistoryEntry* result = document.shownResult();
        result && document.product() == Product::Solid && purpose != Purpose::Recipe && purpose != Purpose::Graph)
        name = result->title;
    const bool showsModel = purpose == Purpose::BakedModel || purpose == Purpose::Print ||
                            purpose == Purpose::Project ||
                            (purpose == Purpose::Picture && document.product() == Product::Solid);
    // The model's bare name would be offered as its replacement.
    if (showsModel && !document.model().shape)
        name = toQString(toPath(document.model().title).stem()) +
               (purpose == Purpose::Project || purpose == Purpose::Picture ? "" : "-baked");
    name = QString::fromStdString(fileNameFor(name.toStdString()));
    // A picture with the photo's own name would be offered as its replacement.
    const std::map<Purpose, QString> endings{
        {Purpose::Picture, std::array{"-view", "-flat", "-tiles"}.at(int(document.product()))},
        {Purpose::EngineVolume, "-volume"},
        {Purpose::Coordinates, "-uv"}};
    const QString ending = endings.contains(purpose) ? endings.at(purpose) : "";
    if (const Path path = askFileToSave(window_, purpose, title, name + ending); !path.empty()) save(path);
}

void SaveDialogs::saveProduct() {
    SaveJobs& saveJobs = studio_.saveJobs;
    switch (studio_.document.product()) {
        case Product::Solid:
            return saveAs(Purpose::VolFile, tr("Save the solid"),
                          [&](const Path& path) { saveJobs.saveSolidAs(path); });
        case Product::Flat:
            return saveAs(Purpose::Picture, tr("Save the texture"),
                          [&](const Path& path) { saveJobs.saveFlatAs(path); });
        case Product::Tiles:
            return saveAs(Purpose::BakedModel, tr("Save the tiled model"),
                          [&](const Path& path) { saveJobs.saveTiledModel(path); });
    }
}

void SaveDialogs::exportModel() {
    const std::optional<BakeChoices> choices =
        askHowToBake(window_, studio_.document.scene(), areaOf(*studio_.document.drawable()));
    if (!choices) return;
    const auto bakeTo = [&](const Path& path) {
        studio_.saveJobs.bakeModel(path, choices->settings, choices->withCut);
    };
    if (!choices->settings.texturesAlone) return saveAs(Purpose::BakedModel, tr("Save the baked model"), bakeTo);
    if (const Path folder = askFolder(window_, Purpose::BakedModel, tr("Choose a folder for the textures"));
        !folder.empty())
        bakeTo(folder);
}

void SaveDialogs::saveProject(bool askForName) {
    ProjectJobs& projectJobs = studio_.projectJobs;
    if (!askForName && !projectJobs.file().empty()) {
        // A save of our own that is still under way would look like someone else's.
        waitForSaves();
        if (!projectJobs.changedOnDisk()) return projectJobs.save(projectJobs.file());
        QMessageBox box(QMessageBox::Warning, tr("The project has changed"),
                        tr("“%1” has been saved elsewhere since this window opened it.")
                            .arg(toQString(projectJobs.file().filename())),
                        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, window_);
        box.setTextFormat(Qt::PlainText);
        box.setInformativeText(tr("Replacing it loses the changes that were made there."));
        box.button(QMessageBox::Save)->setText(tr("&Save Under Another Name…"));
        box.button(QMessageBox::Discard)->setText(tr("&Replace It"));
        box.setDefaultButton(QMessageBox::Save);
        const int answer = box.exec();
        if (answer == QMessageBox::Discard) projectJobs.save(projectJobs.file());
        if (answer != QMessageBox::Save) return;
    }
    saveAs(Purpose::Project, tr("Save the project"), [&](const Path& path) { projectJobs.save(path); });
}

bool SaveDialogs::waitForSaves() {
    JobRunner& runner = studio_.saveJobs.runner();
    if (!runner.busy()) return true;
    // A quick save needs no dialog.
    constexpr int patienceMilliseconds = 700;
    QEventLoop loop;
    bool failed = false;
    QObject::connect(&runner, &JobRunner::failed, &loop, [&] { failed = true; });
    QObject::connect(&runner, &JobRunner::ended, &loop, [&] {
        if (!runner.hasWaiting()) loop.quit();
    });
    QTimer::singleShot(patienceMilliseconds, &loop, [&] { loop.exit(1); });
    if (loop.exec(QEventLoop::ExcludeUserInputEvents) != 0 && runner.busy()) {
        constexpr int steps = 1000;
        QProgressDialog dialog(runner.title() + "…", tr("Stop"), 0, steps, window_);
        dialog.setWindowTitle(tr("Finishing"));
        dialog.setWindowModality(Qt::WindowModal);
        // The dialog's own setValue() would run the event loop, from within a job's report.
        auto* bar = dialog.findChild<QProgressBar*>();
        QObject::connect(&runner, &JobRunner::progressed, bar, [&](double done) { bar->setValue(int(done * steps)); });
        QObject::connect(&dialog, &QProgressDialog::canceled, &runner, &JobRunner::stop);
        dialog.show();
        loop.exec();
    }
    return !failed;
}

bool SaveDialogs::mayLoseWork(const QString& title) {
    if (!waitForSaves()) return false;
    const QStringList work = studio_.projectJobs.unsavedWork();
    if (work.isEmpty()) return true;
    QMessageBox box(QMessageBox::Warning, title,
                    tr("Not saved: %1.").arg(QLocale(QLocale::English).createSeparatedList(work)),
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, window_);
    box.setTextFormat(Qt::PlainText);
    box.setInformativeText(tr("A project keeps all of your work in one file."));
    box.button(QMessageBox::Save)->setText(tr("&Save Project"));
    box.button(QMessageBox::Discard)->setText(tr("&Discard"));
    box.setDefaultButton(QMessageBox::Save);
    const int answer = box.exec();
    if (answer != QMessageBox::Save) return answer == QMessageBox::Discard;
    saveProject(false);
    return waitForSaves() && studio_.projectJobs.unsavedWork().isEmpty();
}

void SaveDialogs::saveGraph() {
    saveAs(Purpose::Graph, tr("Save the graph"), [this](const Path& path) { studio_.saveJobs.saveGraphAs(path); });
}

}  // namespace solidtex
