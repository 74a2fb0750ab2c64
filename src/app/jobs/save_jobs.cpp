#include "app/jobs/save_jobs.h"

#include <tuple>
#include <utility>

#include "app/model/project_conversion.h"
#include "app/qt_paths.h"
#include "core/job_part.h"
#include "io/graph/graph_file.h"
#include "io/image/flat_file.h"
#include "io/image/image_file.h"
#include "io/mesh/model_file.h"
#include "io/mesh/own_materials.h"
#include "io/mesh/print_files.h"
#include "io/qt/qt_image.h"
#include "io/volume/material_file.h"
#include "io/volume/solid_file.h"

namespace solidtex {
namespace {

/// Lets a save replace the files that the user has agreed to.
class Consent : public JobPart {
public:
    Consent(Monitor& whole, std::span<const Path> replaceable) : JobPart(whole, 0, 1), replaceable_(replaceable) {}

    bool mayReplace(const Path& file) const override { return std::ranges::count(replaceable_, file) > 0; }

private:
    std::span<const Path> replaceable_;
};

Path freeNameFor(Path path) {
    std::error_code ignored;
    const std::string stem = toText(path.stem());
    for (int copy = 2; std::filesystem::exists(path, ignored); ++copy)
        path.replace_filename(toPath(stem + "-" + std::to_string(copy) + toText(path.extension())));
    return path;
}

}  // namespace

std::vector<Path> SaveJobs::inputs() const {
    std::vector<Path> paths = document_.source().files.all();
    paths.push_back(document_.modelSource().file);
    std::ranges::copy(filesOfGraph(document_.graph().graph(), document_.graph().current().folder),
                      std::back_inserter(paths));
    for (const HistoryEntry& result : document_.history().results()) {
        if (!result.file.empty()) std::ranges::copy(filesOfSolid(result.file), std::back_inserter(paths));
        if (result.origin) std::ranges::copy(result.origin->source.files.all(), std::back_inserter(paths));
    }
    return paths;
}

void SaveJobs::write(const QString& title, const Path& path, const std::function<void(Monitor&)>& work,
                     const JobRunner::Finish& finish, const std::vector<Path>& replaceable) {
    runner_.enqueue(title, [=, this](Monitor& monitor) -> JobRunner::Finish {
        try {
            Consent consent(monitor, replaceable);
            work(consent);
        } catch (const FileInTheWay& refusal) {
            std::vector<Path> more = replaceable;
            more.push_back(refusal.file);
            return [=, this] {
                emit blocked(toQString(more.back()), [=, this] { write(title, path, work, finish, more); });
            };
        }
        monitor.note(tr("Saved %1.").arg(QString::fromStdString(toText(path.filename()))).toStdString());
        return finish;
    });
}

void SaveJobs::saveSolidAs(const Path& path) {
    if (!document_.shownResult()) return;
    write(
        tr("Saving"), path,
        [path, material = document_.material(), result = *document_.shownResult(), graphs = document_.graph().shelf(),
         inputs = inputs()](Monitor& monitor) {
            requireSolidWritable(path, mapNamesOf(*material.voxels), inputs, monitor);
            saveMaterial(path, material, monitor,
                         extensionOf(path) == materialExtension ? recipeOf(result, graphs, monitor) : "");
        },
        [this, path, id = document_.shown().result] {
            document_.history().markSaved(id);
            emit saved(toQString(path), true);
        });
}

void SaveJobs::saveSolidInto(const Path& folder) {
    if (!document_.shownResult()) return;
    // Only a save that has ended has taken its name.
    runner_.finishAll();
    std::error_code ignored;
    create_directories(folder, ignored);
    saveSolidAs(freeNameFor(
        folder / toPath(fileNameFor(document_.shownResult()->title.toStdString())).concat(materialExtension)));
}

void SaveJobs::saveForEngineIn(const Path& parent, Engine engine, bool compress) {
    if (!document_.shownResult()) return;
    const HistoryEntry* main = document_.resultWith(document_.scene().main().material);
    const std::string name = (main ? main : document_.shownResult())->title.toStdString();
    const Path folder = freeNameFor(parent / toPath(fileNameFor(name)).concat("-").concat(engineNames.at(int(engine))));
    Scene scene = document_.scene();
    scene.cutaway = {};
    write(tr("Saving"), folder, [=](Monitor& monitor) {
        EngineSettings settings = engineSettingsOf(engine, scene, isCarved(scene), monitor);
        settings.vary = scene.main().varies();
        settings.compress = compress;
        saveForEngine(folder, name, scene.shown(scene.main().material), settings, {}, monitor);
    });
}

void SaveJobs::bakeModel(const Path& path, const BakeSettings& settings, bool withCut) {
    if (!document_.shownResult() || !document_.model().mesh) return;
    Scene scene = document_.scene();
    if (!withCut) std::tie(scene.cutaway, scene.trim) = std::pair(Cutaway(), Vec3());
    write(tr("Baking"), path, [path, scene, settings, inputs = inputs()](Monitor& monitor) {
        if (!settings.texturesAlone) requireModelWritable(path, inputs, monitor);
        if (settings.greenDown && extensionOf(path) == ".glb")
            throw Error("a GLB cannot hold DirectX normals; save an OBJ or the textures alone");
        BakedAsset asset = bake(scene, settings, monitor, ownMaterialsOf(scene, monitor));
        if (settings.texturesAlone)
            saveTextures(path, toText(toPath(scene.model.title).stem()), asset, inputs, monitor);
        else
            saveModel(path, std::move(asset), monitor, inputs);
    });
}

void SaveJobs::saveForPrintingAs(const Path& path) {
    write(tr("Saving"), path, [path, scene = document_.scene(), inputs = inputs()](Monitor& monitor) {
        requireNotInput(path, inputs);
        if (!isPrintPath(path)) throw Error("a model for printing is saved as .stl or .3mf");
        saveForPrinting(path, printedMeshOf(scene, {}, monitor), monitor);
    });
}

void SaveJobs::saveFlatAs(const Path& path) {
    if (!document_.flat()) return;
    write(
        tr("Saving"), path,
        [path, flat = document_.flat(), inputs = inputs()](Monitor& monitor) {
            requireFlatWritable(path, mapNamesOf(*flat), inputs, monitor);
            saveFlat(path, *flat, monitor);
        },
        [this, flat = document_.flat()] {
            if (flat == document_.flat()) document_.markTextureSaved();
        });
}

void SaveJobs::saveCoordinatesAs(const Path& path) {
    if (!document_.flat()) return;
    write(tr("Saving"), path, [path, flat = document_.flat(), inputs = inputs()](Monitor&) {
        requireNotInput(path, inputs);
        saveCoordinates(path, *flat);
    });
}

void SaveJobs::saveTiledModel(const Path& path) {
    if (!document_.wrapped().tiled) return;
    Scene scene = document_.scene();
    scene.tiles = {document_.source().exemplar, document_.tileSettings(), document_.wrapped().tiled};
    write(
        tr("Saving"), path,
        [path, scene, inputs = inputs()](Monitor& monitor) {
            requireModelWritable(path, inputs, monitor);
            saveModel(path, bake(scene, {}, monitor), monitor, inputs);
        },
        [this, tiled = document_.wrapped().tiled] {
            if (tiled == document_.wrapped().tiled) document_.markTextureSaved();
        });
}

void SaveJobs::saveTileSet(const Path& path) {
    write(tr("Saving"), path,
          [path, exemplar = document_.source().exemplar, settings = document_.tileSettings(),
           inputs = inputs()](Monitor& monitor) {
              const Flat tiles = tileSet(*exemplar, settings, monitor);
              requireFlatWritable(path, mapNamesOf(tiles), inputs, monitor);
              saveFlat(path, tiles, monitor);
          });
}

void SaveJobs::saveGraphAs(const Path& path) {
    const OpenGraph graph = document_.graph().current();
    const auto written = std::make_shared<Graph>();
    write(
        tr("Saving"), path, [=](Monitor&) { *written = saveGraph(path, graph.graph, graph.folder); },
        [=, this] {
            document_.graph().markSaved(graph, *written, path);
            emit saved(toQString(path), false);
        });
}

void SaveJobs::saveRecipeAs(const Path& path) {
    if (!document_.source().exemplar) return;
    write(tr("Saving"), path, [path, source = document_.source(), settings = document_.settings()](Monitor&) {
        Recipe recipe{source.files, settings};
        const auto giveFile = [&](Path& file, const Image& picture, const std::string& ending) {
            if (!file.empty() || picture.empty()) return;
            file = freeNameFor(Path(path).replace_extension().concat(ending + ".png"));
            saveImage(file, picture);
        };
        const Exemplar& exemplar = *source.exemplar;
        giveFile(recipe.files.colour, exemplar.colour, "");
        giveFile(recipe.files.feature, exemplar.feature, "-shapes");
        for (const auto& [name, map] : exemplar.maps) giveFile(recipe.files.maps[name], map, "-" + name);
        for (int axis = 0; axis < 3; ++axis)
            giveFile(recipe.files.perAxis[axis], exemplar.perAxis[axis], std::string("-") + "xyz"[axis]);
        saveRecipe(path, recipe);
    });
}

void SaveJobs::savePictures(const Path& path, const std::shared_ptr<const PictureSeries>& pictures) {
    write(tr("Saving"), path, [pictures](Monitor& monitor) { pictures->save(monitor, true); });
}

}  // namespace solidtex
