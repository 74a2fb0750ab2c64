#include "app/dialogs/file_dialogs.h"

#include <QCoreApplication>
#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>
#include <QStandardPaths>

#include "app/installation.h"
#include "app/qt_paths.h"
#include "io/volume/slice_pictures.h"

namespace solidtex {
namespace {

QString sequenceFilter() {
    return QObject::tr("Numbered slices (*.png)");
}

QStringList filtersFor(Purpose purpose) {
    switch (purpose) {
        case Purpose::Photo:
            return {
                QObject::tr("Pictures and zipped materials (*.png *.jpg *.jpeg *.zip *.tif *.tiff *.exr *.heic *.heif "
                            "*.avif *.webp *.tga *.bmp *.hdr *.ppm *.pgm *.pbm "
                            "*.pnm *.gif *.psd)")};
        case Purpose::Model:
            return {QObject::tr("Models (*.obj *.glb *.gltf *.fbx *.stl *.ply)")};
        case Purpose::Solid:
            return {QObject::tr("Solids, atlases and slices (*.solid *.vol *.dds *.ktx2 *.nrrd *.png *.tif *.tiff)")};
        case Purpose::Recipe:
            return {QObject::tr("Recipes (*.json)")};
        case Purpose::VolFile:
            return {QObject::tr("Solid textures (*.vol)")};
        case Purpose::MaterialFile:
            return {QObject::tr("Whole materials (*.solid)")};
        case Purpose::EngineVolume:
            return {QObject::tr("Atlas of slices (*.png)"), QObject::tr("DDS volume (*.dds)"),
                    QObject::tr("KTX2 volume (*.ktx2)"), QObject::tr("NRRD (*.nrrd)"), sequenceFilter()};
        case Purpose::BakedModel:
            return {QObject::tr("glTF in one file, best for Blender (*.glb)"),
                    QObject::tr("OBJ, with its textures beside it (*.obj)")};
        case Purpose::Print:
            return {QObject::tr("3MF, with an object for each piece (*.3mf)"), QObject::tr("STL (*.stl)")};
        case Purpose::Picture:
            return {QObject::tr("PNG (*.png)"), QObject::tr("JPEG (*.jpg)")};
        case Purpose::Graph:
            return {QObject::tr("Graphs (*.xml)")};
        case Purpose::Coordinates:
            return {QObject::tr("PNG of 16 bits (*.png)")};
        case Purpose::Project:
            return {QObject::tr("Solidtex projects (*.solidtex)")};
        case Purpose::Light:
            return {QObject::tr("Panoramas (*.hdr *.exr)")};
        case Purpose::AnyFile:
            break;
    }
    return {};
}

QString suffixOf(const QString& filter) {
    return filter.section("*.", 1, 1).remove(')').trimmed();
}

/// Where a dialog starts when none has been answered yet. A double click starts the program in its own folder.
QString firstFolder() {
    const bool isOurs = QDir::current() == QDir(QCoreApplication::applicationDirPath());
    return isOurs ? QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation) : QDir::currentPath();
}

Path chosenPath(QFileDialog& dialog, Purpose purpose) {
    // Solids are looked for where they were saved.
    const QString key = QString("folders/%1").arg(int(purpose == Purpose::Solid ? Purpose::VolFile : purpose));
    QSettings settings;
    const QString suggestion = dialog.selectedFiles().value(0);
    dialog.setDirectory(settings.value(key, settings.value("folders/last", firstFolder())).toString());
    if (dialog.acceptMode() == QFileDialog::AcceptSave) dialog.selectFile(QFileInfo(suggestion).fileName());
    if (dialog.exec() != QDialog::Accepted) return {};
    const QString file = dialog.selectedFiles().value(0);
    // The samples lie inside the installation, which is no place for the user's own files.
    if (!file.startsWith(samplesFolder().path() + '/'))
        for (const QString& remembered : {key, QString("folders/last")})
            settings.setValue(remembered, QFileInfo(file).path());
    return toPath(file);
}

}  // namespace

Path askFileToOpen(QWidget* parent, Purpose purpose, const QString& title) {
    QFileDialog dialog(parent, title);
    dialog.setFileMode(QFileDialog::ExistingFile);
    dialog.setNameFilters(filtersFor(purpose) << QObject::tr("All files (*)"));
    return chosenPath(dialog, purpose);
}

Path askFolder(QWidget* parent, Purpose purpose, const QString& title) {
    QFileDialog dialog(parent, title);
    dialog.setFileMode(QFileDialog::Directory);
    // A material's folder is easier to recognise with its pictures on view.
    dialog.setOption(QFileDialog::ShowDirsOnly, purpose != Purpose::Photo);
    return chosenPath(dialog, purpose);
}

Path askFileToSave(QWidget* parent, Purpose purpose, const QString& title, const QString& suggestedStem) {
    QFileDialog dialog(parent, title);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filtersFor(purpose));
    dialog.setDefaultSuffix(suffixOf(dialog.nameFilters().front()));
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog,
                     [&](const QString& filter) { dialog.setDefaultSuffix(suffixOf(filter)); });
    dialog.selectFile(suggestedStem + "." + dialog.defaultSuffix());
    Path path = chosenPath(dialog, purpose);
    if (path.empty() || dialog.selectedNameFilter() != sequenceFilter() || isSequencePattern(path)) return path;

    // The dialog has asked about another name than the slices will have.
    path.replace_filename(toPath(toText(path.stem()) + "_###.png"));
    const bool replaces = QFileInfo::exists(toQString(numberedPath(path, 0)));
    return !replaces || QMessageBox::question(parent, title, QObject::tr("Slices of this name exist. Replace them?")) ==
                            QMessageBox::Yes
               ? path
               : Path();
}

}  // namespace solidtex
