#include "app/jobs/open_jobs.h"

#include <QCoreApplication>
#include <QDir>

#include "app/installation.h"
#include "app/jobs/graph_jobs.h"
#include "app/qt_paths.h"
#include "app/widgets/cube_picture.h"
#include "core/map_names.h"
#include "io/file/system_paths.h"
#include "io/graph/graph_file.h"
#include "io/image/image_file.h"
#include "io/image/panorama_file.h"
#include "io/mesh/model_file.h"
#include "io/qt/qt_image.h"
#include "io/volume/material_file.h"
#include "io/volume/slice_pictures.h"
#include "io/volume/solid_file.h"
#include "material/making.h"

namespace solidtex {
namespace {

JobRunner::Finish both(const JobRunner::Finish& first, const JobRunner::Finish& second) {
    return [first, second] {
        first();
        second();
    };
}

}  // namespace

void OpenJobs::open(const Path& path, const QString& title) {
    runner_.enqueue(title, [this, path](Monitor& monitor) {
        const JobRunner::Finish announce = [this, path] { emit opened(toQString(fullPath(path)), false); };
        switch (kindOf(path)) {
            case FileKind::Picture:
            case FileKind::Material:
                if (const std::vector<Path> all = collectionIn(path, monitor); !all.empty())
                    return JobRunner::Finish([this, all] { emit collectionFound(all); });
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
    if (paths.size() > 1 && std::ranges::all_of(paths, holdsMaterial)) return emit collectionFound(paths);
    auto title = [first = true]() mutable { return std::exchange(first, false) ? tr("Opening") : followUpTitle(); };
    // A solid empties the photo panel, so it goes before any photo that comes with it.
    std::vector<Path> ordered = paths;
    std::stable_partition(ordered.begin(), ordered.end(), isSolidPath);
    std::vector<Path> pictures;
    for (const Path& path : ordered)
        if (hasPictureExtension(path))
            pictures.push_back(path);
        else
            open(path, title());
    if (pictures.size() == 1) open(pictures[0], title());
    if (pictures.size() > 1)
        runner_.enqueue(title(), [this, pictures](Monitor& monitor) {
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
                    [this, path] { emit opened(toQString(fullPath(path)), true); });
    });
}

void OpenJobs::afterOpening(const std::function<void()>& action) {
    if (!runner_.busy() && !runner_.hasWaiting()) return action();
    runner_.enqueue(followUpTitle(), [action](Monitor&) { return action; });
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
    QString shared = toQString(files.colour.stem());
    for (const auto& [name, file] : files.maps)
        while (!toQString(file.filename()).startsWith(shared)) shared.chop(1);
    shared = files.maps.empty() ? QString() : shared.left(shared.lastIndexOf('_') + 1);
    const QString description = QString::fromStdString(describeMaterial(set)).replace(' ' + shared, " ");
    if (!description.isEmpty()) monitor.note(description.toStdString());
    const ChosenPhoto source{QString::fromStdString(materialNameOf(files.colour)), files,
                             std::make_shared<const Exemplar>(std::move(exemplar))};
    return [this, source] { document_.usePhoto(source); };
}

JobRunner::Finish OpenJobs::readRecipeFile(const Path& path, Monitor& monitor) {
    const Recipe recipe = loadRecipe(path);
    if (recipe.files.colour.empty())
        return [this, recipe] { document_.setSource(document_.source(), recipe.settings); };
    const ChosenPhoto source{QString::fromStdString(materialNameOf(recipe.files.colour)), recipe.files,
                             std::make_shared<const Exemplar>(loadExemplar(recipe.files, monitor))};
    return [this, source, recipe] { document_.setSource(source, recipe.settings); };
}

Path OpenJobs::newGraphFolder() {
    return toPath(graphFiles_.path()) / std::to_string(++graphFolders_);
}

Work OpenJobs::workOfSolid(const Path& path, Monitor& monitor) {
    const Material material = loadMaterial(path, DetailUse::Auto, monitor);
    const std::string packed = recipeToCarry(path, Path(path).replace_extension(materialExtension));
    Work work =
        packed.empty() ? Work() : blamingFile(path, [&] { return workOf(unpackedRecipe(packed), newGraphFolder()); });
    WorkState& recipe = work.state;
    recipe.source.title = toQString(path.stem());
    for (OpenGraph& graph : recipe.graphs.graphs) graph.title = recipe.source.title;
    work.results = {
        {.title = recipe.source.title,
         .details = tr("%1, opened from %2").arg(cubed(material.size()), toQString(path.filename())),
         .thumbnail = thumbnailOf(material.voxels->colour),
         .origin = recipe.source.exemplar ? std::optional(GrowthInputs{recipe.source, recipe.settings}) : std::nullopt,
         .file = packed.empty() ? path : Path(),
         .graph = recipe.graphs.current,
         .material = material}};
    return work;
}

int OpenJobs::addResultsOf(const Work& work) {
    int id = 0;
    for (HistoryEntry result : work.results) {
        const OpenGraph* graph = work.state.graphs.find(result.graph);
        result.graph = graph ? document_.graph().add(*graph) : 0;
        id = document_.history().add(std::move(result));
    }
    return id;
}

JobRunner::Finish OpenJobs::readSolid(const Path& path, Monitor& monitor) {
    return [this, work = workOfSolid(path, monitor)] {
        document_.setProduct(Product::Solid);
        // It takes the place of the solid that is shown, as a new photo's would.
        const std::optional<Target> slot = document_.slot();
        emit resultAdded(addResultsOf(work),
                         document_.scene().materials.size() > 1 ? slot.value_or(Target()) : Target());
    };
}

void OpenJobs::openOnto(const Path& path, const Target& target) {
    runner_.enqueue(tr("Making the solid"), [this, path, target](Monitor& monitor) {
        Work work;
        const FileKind kind = kindOf(path);
        if (kind == FileKind::Graph) {
            const OpenGraph graph{loadGraph(path), toQString(path.stem()), {}, path.parent_path(), true, false, 1};
            Evaluator evaluator;
            work.state.graphs.graphs = {graph};
            work.results = {{.title = graph.title,
                             .graph = graph.id,
                             .material = finished(materialOfGraph(graph, evaluator, monitor), startingFinishOf(path))}};
        } else if (kind == FileKind::Volume) {
            work = workOfSolid(path, monitor);
        } else {
            const ExemplarFiles files = findMaterial(path, monitor).files;
            const ChosenPhoto photo{QString::fromStdString(materialNameOf(files.colour)), files,
                                    std::make_shared<const Exemplar>(loadExemplar(files, monitor, mapNamesOf(files)))};
            work.results = {{.title = photo.title,
                             .origin = GrowthInputs{photo, {}},
                             .material = finished(makeMaterial(*photo.exemplar, {}, monitor), startingFinishOf(path))}};
        }
        HistoryEntry& result = work.results[0];
        result.thumbnail = thumbnailOf(result.material.voxels->colour);
        if (result.details.isEmpty()) result.details = cubed(result.material.size());
        return [this, work, target] { emit resultAdded(addResultsOf(work), target); };
    });
}

void OpenJobs::importProject(const Path& path) {
    runner_.enqueue(tr("Importing"), [this, path](Monitor& monitor) {
        Work work = blamingFile(path, [&] { return workOf(loadProject(path), newGraphFolder()); });
        if (work.results.empty()) throw FileError(path, "has no solids");
        // Their blobs belong to another store than this window's, so they are taken in as new things.
        for (HistoryEntry& result : work.results) {
            result = result.unpacked();
            result.stored = {};
            result.storedPhoto = {};
        }
        monitor.note(tr("Solids added to the strip: %1.").arg(work.results.size()).toStdString());
        return [this, work] { addResultsOf(work); };
    });
}

JobRunner::Finish OpenJobs::useModel(const Model& model, ModelSource source) {
    source.drawable = makeDrawable(model);
    const ModelNames names = namesIn(*model.mesh);
    return [this, model, source, hasParts = names.parts.size() > 1 || names.materials.size() > 1] {
        const bool isReread = !source.file.empty() && source.file == document_.modelSource().file;
        const bool isNew = !source.file.empty() && !isReread;
        // The pieces and the wear of one model say nothing of the next, which may be far smaller, or have no inside.
        // A skin would hide the next's solid.
        document_.editScene([isReread, fitted = document_.state().fittedRepeat](Scene& scene) {
            scene.fracture = {1, scene.fracture.seed, scene.fracture.roughness};
            scene.wear.dabs.clear();
            if (isReread) return;
            scene.wear = {};
            // A block that was sized for a wall would be a blur on a cup.
            if (scene.main().sizing == Sizing::Metres) {
                scene.main().sizing = Sizing::Real;
                scene.main().placement.repeat = fitted;
            }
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
