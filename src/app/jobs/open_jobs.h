#pragma once

#include <QTemporaryDir>

#include "app/jobs/job_runner.h"
#include "app/model/document.h"
#include "app/model/project_conversion.h"
#include "io/material/material_set.h"

namespace solidtex {

/// Reads files into the document, in the background and in the order asked for. A file that fails changes nothing.
class OpenJobs : public QObject {
    Q_OBJECT

public:
    explicit OpenJobs(Document& document) : document_(document) {}

    JobRunner& runner() { return runner_; }

    /// As whatever the file is. A picture brings the rest of its material.
    void open(const Path& path) { open(path, tr("Opening")); }
    /// Several pictures are one material.
    void openAll(const std::vector<Path>& paths);
    /// Reads the model on view again.
    void setUpAxis(std::optional<UpAxis> up);

    /// Also a picture, as an atlas or as one slice of a sequence.
    void openSolid(const Path& path);

    /// Calls `action` once the files asked for so far are in the document, which may be at once.
    void afterOpening(const std::function<void()>& action);

    void openShape(BuiltInShape shape);
    void paste(const QImage& picture);

    /// Sets one of the source's further pictures, or with an empty path removes it.
    void setFeature(const Path& path);
    void setMap(const std::string& name, const Path& path);
    void setAxisPicture(int axis, const Path& path);
    void invertMap(const std::string& name);

    void openLight(const Path& path);

    /// Makes the solid of a photo, a preset or a saved material, and puts it on a part, or on the skin.
    void openOnto(const Path& path, const Target& target);

    /// Its solids join the strip, and nothing else changes.
    void importProject(const Path& path);

    /// Whether the job that runs only carries on what an earlier one began, as the second of two dropped files does.
    bool isFollowingUp() const { return runner_.title() == followUpTitle(); }
    /// Reads the graph's file again, in place of its edits.
    void revertGraph();

signals:
    /// `asSolid` says whether openSolid() is the way to open it again.
    void opened(const QString& path, bool asSolid);
    /// A project replaces all the work, so it is not opened without a question.
    void projectWanted(const QString& path);
    /// A folder holds several materials.
    void collectionFound(const std::vector<solidtex::Path>& materials);
    /// This result has joined the strip, and is to be put there.
    void resultAdded(int id, const solidtex::Target& target);

private:
    static QString followUpTitle() { return tr("Still opening"); }
    void open(const Path& path, const QString& title);

    /// A solid's file as a result, with the photo or the graph of its recipe.
    Work workOfSolid(const Path& path, Monitor& monitor);
    /// Returns the id of the last result.
    int addResultsOf(const Work& work);
    Path newGraphFolder();

    JobRunner::Finish readMaterial(MaterialSet set, Monitor& monitor);
    JobRunner::Finish readRecipeFile(const Path& path, Monitor& monitor);
    JobRunner::Finish readSolid(const Path& path, Monitor& monitor);
    JobRunner::Finish useModel(const Model& model, ModelSource source);

    /// Loads a picture, as a map if it has a name, and hands it to `edit`.
    using SourceEdit = std::function<void(ExemplarFiles&, Exemplar&, const Image&)>;
    void editSource(const Path& path, const std::string& mapName, const SourceEdit& edit);

    Document& document_;
    QTemporaryDir graphFiles_;  ///< What the graphs of materials and imported projects read.
    std::atomic<int> graphFolders_ = 0;
    JobRunner runner_;
};

/// What comes with the program, without the photos' maps.
std::vector<Path> samplePhotos();
std::vector<Path> samplePresets();

}  // namespace solidtex
