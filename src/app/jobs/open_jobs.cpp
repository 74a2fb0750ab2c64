#include "app/jobs/open_jobs.h"

#include <QCoreApplication>
#include <QDir>

#include "app/installation.h"
#include "app/qt_paths.h"
#include "app/widgets/cube_picture.h"
#include "core/map_names.h"
#include "io/graph/graph_file.h"
#include "io/image/image_file.h"
#include "io/image/panorama_file.h"
#include "io/mesh/model_file.h"
#include "io/qt/qt_image.h"
#include "io/volume/slice_pictures.h"
#include "io/volume/solid_file.h"

namespace solidtex {
namespace {

JobRunner::Finish both(const JobRunner::Finish& first, const JobRunner::Finish& second) {
    return [first, second] {
        first();
        second();
    };
}

}  // namespace

void OpenJobs::open(const Path& path) {
    runner_.enqueue(tr("Opening"), [this, path](Monitor& monitor) {
        const JobRunner::Finish announce = [this, path] {
            emit opened(toQString(std::filesystem::absolute(path)), false);
        };
        switch (kindOf(path)) {
            case FileKind::Picture:
            case FileKind::Material:
                return both(readMaterial(findMaterial(path, monitor), monitor), announce);
            case FileKind::Recipe:
                return both(readRecipeFile(path, monitor), announce);
            case FileKind::Graph:
                return both([this, path, graph = loadGraph(path)] { document_.graph().open(graph, path); }, announce);
            case FileKind::Volume:
                return both(readSolid(path, monitor), announce);
            case FileKind::Project:
                return JobRunner::Finish([this, path] { emit projectWanted(toQString(path)); });
            case FileKind::Model:
                break;
        }
        return both(useModel(loadModel(path, {}, monitor), {.file = path}), announce);
    });
}

void OpenJobs::openAll(const std::vector<Path>& paths) {
    // A solid empties the photo panel, so it goes before any photo that comes with it.
    std::vector<Path> ordered = paths;
    std::stable_partition(ordered.begin(), ordered.end(), isSolidPath);
    std::vector<Path> pictures;
    for (const Path& path : ordered)
        if (hasPictureExtension(path))
            pictures.push_back(path);
        else
            open(path);
    if (pictures.size() == 1) open(pictures[0]);
    if (pictures.size() > 1)
        runner_.enqueue(tr("Opening"), [this, pictures](Monitor& monitor) {
            return readMaterial(findMaterialAmong(pictures, monitor), monitor);
        });
}

void OpenJobs::setUpAxis(std::optional<UpAxis> up) {
    if (document_.modelSource().file.empty()) return;
    runner_.enqueue(tr("Opening"), [this, up, file = document_.modelSource().file](Monitor& monitor) {
        return useModel(loadModel(file, up, monitor), {file, up});
    });
}

void OpenJobs::openSolid(const Path& path) {
    runner_.enqueue(tr("Opening"), [this, path](Monitor& monitor) {
        const std::optional<Path> sequence = kindOf(path) == FileKind::Picture ? sequenceAround(path) : std::nullopt;
        return both(readSolid(sequence.value_or(path), monitor),
                    [this, path] { emit opened(toQString(std::filesystem::absolute(path)), true); });
    });
}

void OpenJobs::afterOpening(const std::function<void()>& action) {
    if (!runner_.busy() && !runner_.hasWaiting()) return action();
    runner_.enqueue(tr("Opening"), [action](Monitor&) { return action; });
}

void OpenJobs::openShape(BuiltInShape shape) {
    runner_.enqueue(tr("Opening"), [this, shape](Monitor&) { return useModel(modelOf(shape), {}); });
}

void OpenJobs::paste(const QImage& picture) {
    runner_.enqueue(tr("Pasting"), [this, picture](Monitor& monitor) {
        requireEnoughPixels(picture.width(), picture.height());
        const ChosenPhoto source{tr("pasted"),
                                 {},
                                 std::make_shared<const Exemplar>(Exemplar{withAlphaUnderstood(
                                     developed(rawImageOf(picture), ImageUse::Colour, {}, monitor), monitor)})};
        return [this, source] { document_.usePhoto(source); };
    });
}

JobRunner::Finish OpenJobs::readMaterial(MaterialSet set, Monitor& monitor) {
    ExemplarFiles& files = set.files;
    Exemplar exemplar = loadExemplar(files, monitor, mapNamesOf(files));
    blamingFile(files.colour, [&] { requireEnoughPixels(exemplar.colour.width, exemplar.colour.height); });
    std::erase_if(files.maps, [&](const auto& map) { return !exemplar.maps.contains(map.first); });
    // The window has little room, so the start that the names share is left out.
    const QString stem = toQString(files.colour.stem());
    const QString description =
        QString::fromStdString(describeMaterial(set)).replace(' ' + stem.left(stem.lastIndexOf('_') + 1), " ");
    if (!description.isEmpty()) monitor.note(description.toStdString());
    const ChosenPhoto source{toQString(files.colour.stem()), files,
                             std::make_shared<const Exemplar>(std::move(exemplar))};
    return [this, source] { document_.usePhoto(source); };
}

JobRunner::Finish OpenJobs::readRecipeFile(const Path& path, Monitor& monitor) {
    const Recipe recipe = loadRecipe(path);
    if (recipe.files.colour.empty())
        return [this, recipe] { document_.setSource(document_.source(), recipe.settings); };
    const ChosenPhoto source{toQString(recipe.files.colour.stem()), recipe.files,
                             std::make_shared<const Exemplar>(loadExemplar(recipe.files, monitor))};
    return [this, source, recipe] { document_.setSource(source, recipe.settings); };
}

JobRunner::Finish OpenJobs::readSolid(const Path& path, Monitor& monitor) {
    const Material material = loadMaterial(path, DetailUse::Auto, monitor);
    const HistoryEntry result{
        .title = toQString(path.stem()),
        .details = tr("%1, opened from %2").arg(cubed(material.size()), toQString(path.filename())),
        .thumbnail = thumbnailOf(material.voxels->colour),
        .file = path,
        .material = material};
    return [this, result] {
        document_.usePhoto({});
        document_.setProduct(Product::Solid);
        document_.show({result.material, document_.addResult(result)});
    };
}

JobRunner::Finish OpenJobs::useModel(const Model& model, ModelSource source) {
    source.drawable = makeDrawable(model);
    const ModelNames names = namesIn(*model.mesh);
    return [this, model, source, hasParts = names.parts.size() > 1 || names.materials.size() > 1] {
        const bool isReread = !source.file.empty() && source.file == document_.modelSource().file;
        const bool isNew = !source.file.empty() && !isReread;
        // The pieces and the wear of one model say nothing of the next, which may be far smaller, or have no inside.
        // A skin would hide the next's solid.
        document_.editScene([isReread](Scene& scene) {
            scene.fracture = {1, scene.fracture.seed, scene.fracture.roughness};
            scene.wear.dabs.clear();
            if (isReread) return;
            scene.wear = {};
            std::erase_if(scene.materials, [](const PlacedMaterial& placed) {
                return placed.covers == Covers::Skin || placed.covers == Covers::Overgrowth;
            });
        });
        document_.setModel(model, source);
        // People want to see their own model whole first, and a cut would hide parts that they are about to point at.
        if (isNew || hasParts) document_.editScene([](Scene& scene) { scene.cutaway.depth = 0; });
        if (hasParts) document_.setWorkplace(Workplace::ModelPanel);
        document_.editView([](View& view) { view.camera.frame(); });
    };
}

void OpenJobs::editSource(const Path& path, const std::string& mapName, const SourceEdit& edit) {
    if (!document_.source().exemplar) return;
    runner_.enqueue(tr("Opening"), [this, path, mapName, edit, id = document_.source().id,
                                    before = document_.source().exemplar](Monitor& monitor) {
        const Image picture = path.empty() ? Image()
                                           : (mapName.empty() ? loadPhoto(path, monitor)
                                                              : loadMap(path, mapName, before->colour, monitor));
        return [this, edit, id, picture] {
            ChosenPhoto source = document_.source();
            if (source.id != id) return;
            source.edited = true;
            Exemplar exemplar = *source.exemplar;
            edit(source.files, exemplar, picture);
            source.exemplar = std::make_shared<const Exemplar>(std::move(exemplar));
            document_.setSource(source, document_.settings());
        };
    });
}

void OpenJobs::setFeature(const Path& path) {
    editSource(path, maps::feature, [path](ExemplarFiles& files, Exemplar& exemplar, const Image& picture) {
        files.feature = path;
        exemplar.feature = picture;
    });
}

void OpenJobs::setMap(const std::string& name, const Path& path) {
    editSource(path, name, [name, path](ExemplarFiles& files, Exemplar& exemplar, const Image& picture) {
        // Gloss and roughness are two names for one slot.
        for (const std::string& old : mapNamesOf(exemplar))
            if (old == name || (grownMapName(old) == maps::roughness && grownMapName(name) == maps::roughness)) {
                files.maps.erase(old);
                exemplar.maps.erase(old);
            }
        if (path.empty()) return;
        files.maps[name] = path;
        exemplar.maps[name] = picture;
    });
}

void OpenJobs::invertMap(const std::string& name) {
    editSource({}, name, [name](ExemplarFiles& files, Exemplar& exemplar, const Image&) {
        if (!exemplar.maps.contains(name)) return;
        files.maps.erase(name);
        // A normal keeps pointing out of the surface, so that bumps become dents.
        Image& map = exemplar.maps.at(name);
        for (std::size_t i = 0; i < map.pixels.size(); ++i)
            if (name != maps::normal || i % map.channels < 2) map.pixels[i] = 255 - map.pixels[i];
    });
}

void OpenJobs::openLight(const Path& path) {
    runner_.enqueue(tr("Opening"), [this, path](Monitor& monitor) {
        return [this, path, picture = std::make_shared<const Panorama>(loadPanorama(path, monitor))] {
            document_.editView([&](View& view) {
                view.lit = true;
                view.light.picture = picture;
                view.light.pictureName = toText(path.filename());
            });
        };
    });
}

void OpenJobs::revertGraph() {
    runner_.enqueue(tr("Opening"), [this, file = document_.graph().current().file](Monitor&) {
        return [this, file, graph = loadGraph(file)] {
            if (document_.graph().current().file == file) document_.graph().revert(graph);
        };
    });
}

void OpenJobs::setAxisPicture(int axis, const Path& path) {
    editSource(path, {}, [axis, path](ExemplarFiles& files, Exemplar& exemplar, const Image& picture) {
        files.perAxis.at(axis) = path;
        exemplar.perAxis.at(axis) = picture;
    });
}

namespace {

std::vector<Path> sampleFiles(const QStringList& suffixes) {
    std::vector<Path> files;
    for (const QFileInfo& file : samplesFolder().entryInfoList(QDir::Files, QDir::Name))
        if (suffixes.contains(file.completeSuffix())) files.push_back(toPath(file.filePath()));
    return files;
}

}  // namespace

std::vector<Path> samplePhotos() {
    return sampleFiles({"png", "jpg"});
}

std::vector<Path> samplePresets() {
    return sampleFiles({"xml"});
}

}  // namespace solidtex
