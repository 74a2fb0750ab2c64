#include "app/jobs/library_jobs.h"

#include <QSettings>
#include <QStandardPaths>

#include "app/qt_paths.h"
#include "core/job_part.h"
#include "io/file/output.h"
#include "io/material/material_set.h"
#include "io/project/project.h"
#include "io/volume/material_file.h"
#include "io/volume/solid_file.h"
#include "material/making.h"

namespace solidtex {
namespace {

/// Only the progress of one material among many is of interest.
class OneOfMany : public JobPart {
public:
    using JobPart::JobPart;
    void note(const std::string& /*sentence*/) override {}
    void technicalNote(const std::string& /*sentence*/) override {}
    void warn(const std::string& /*sentence*/) override {}
    bool wantsPreview() override { return false; }
};

std::string nameInLibrary(const Path& material) {
    if (!holdsMaterial(material)) return materialNameOf(material);
    return toText(extensionOf(material) == ".zip" ? material.stem() : material.filename());
}

void makeOne(const Path& material, const Path& file, Monitor& monitor) {
    const ExemplarFiles files = findMaterial(material, monitor).files;
    const auto exemplar = std::make_shared<const Exemplar>(loadExemplar(files, monitor, mapNamesOf(files)));
    const Material made = blamingFile(material, [&] { return makeMaterial(*exemplar, {}, monitor); });
    saveMaterial(file, made, monitor, packedRecipe(Project::Photo{toText(file.stem()), exemplar}, monitor));
}

}  // namespace

Path LibraryJobs::folder() {
    const QString usual = QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation) + "/Solidtex Materials";
    return toPath(QSettings().value("library", usual).toString());
}

void LibraryJobs::setFolder(const Path& path) {
    QSettings().setValue("library", toQString(path));
    emit folderChanged();
}

void LibraryJobs::makeAll(const std::vector<Path>& materials) {
    emit batchStarted();
    runner_.enqueue(tr("Making %1 materials").arg(materials.size()), [materials, library = folder()](Monitor& monitor) {
        makeFolder(library);
        const auto count = double(materials.size());
        int made = 0;
        int known = 0;
        for (std::size_t i = 0; i < materials.size(); ++i) {
            const Path file = library / toPath(fileNameFor(nameInLibrary(materials[i]))).concat(materialExtension);
            if (std::error_code ignored; exists(file, ignored)) {
                ++known;
                continue;
            }
            try {
                OneOfMany part(monitor, double(i) / count, double(i + 1) / count);
                makeOne(materials[i], file, part);
                ++made;
            } catch (const Error& error) {
                monitor.warn(error.what());
            }
        }
        monitor.note(tr("Added to Mine: %1.").arg(made).toStdString());
        if (known > 0) monitor.note(tr("Already there: %1.").arg(known).toStdString());
        return JobRunner::Finish();
    });
}

}  // namespace solidtex
