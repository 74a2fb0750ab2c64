#pragma once

#include "app/jobs/job_runner.h"
#include "app/model/document.h"
#include "io/engine/engine_folder.h"
#include "io/image/picture_series.h"
#include "scene/baking.h"

namespace solidtex {

/// Writes what the document holds to files, in the background and in the order asked for.
class SaveJobs : public QObject {
    Q_OBJECT

public:
    explicit SaveJobs(Document& document) : document_(document) {}

    JobRunner& runner() { return runner_; }

    /// The solid on view, in the format that the name asks for.
    void saveSolidAs(const Path& path);

    /// The same with a shader and import settings, into a folder of its own within this one. The model goes along if it
    /// is broken, or has parts or a skin.
    void saveForEngineIn(const Path& parent, Engine engine, bool compress);

    /// The solids on the model, placed as in the view. For the textures alone, the path is a folder.
    void bakeModel(const Path& path, const BakeSettings& settings, bool withCut);

    /// The model's shape as on view, as an STL or a 3MF.
    void saveForPrintingAs(const Path& path);
    void saveFlatAs(const Path& path);
    void saveCoordinatesAs(const Path& path);
    void saveTiledModel(const Path& path);
    void saveTileSet(const Path& path);
    void saveGraphAs(const Path& path);

    /// The source and the settings. A picture that no file holds is saved beside the recipe.
    void saveRecipeAs(const Path& path);

    /// A turntable is saved both as one file and as numbered pictures.
    void savePictures(const Path& path, const std::shared_ptr<const PictureSeries>& pictures);

    /// Under a name that is free there. It makes the folder if need be.
    void saveSolidInto(const Path& folder);

    /// The files that the source, the model and the solid on view were read from.
    std::vector<Path> inputs() const;

signals:
    /// A solid or a graph, which can be opened again.
    void saved(const QString& path, bool asSolid);
    /// Nothing was saved, since a file of someone else's is in the way. `replace` saves after all.
    void blocked(const QString& file, const std::function<void()>& replace);

private:
    void write(const QString& title, const Path& path, const std::function<void(Monitor&)>& work,
               const JobRunner::Finish& finish = {}, const std::vector<Path>& replaceable = {});

    Document& document_;
    JobRunner runner_;
};

}  // namespace solidtex
