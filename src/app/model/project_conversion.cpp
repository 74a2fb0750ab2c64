#include "app/model/project_conversion.h"

#include <tuple>
#include <utility>

#include "app/jobs/open_jobs.h"
#include "app/qt_paths.h"
#include "app/widgets/cube_picture.h"
#include "io/file/output.h"
#include "io/graph/graph_file.h"

namespace solidtex {
namespace {

Project::Photo savedPhoto(const GrowthInputs& inputs) {
    return {inputs.source.title.toStdString(), inputs.source.exemplar, inputs.settings};
}

Project::NamedGraph savedGraph(const OpenGraph& open, Monitor& monitor) {
    Project::NamedGraph named = namedGraphOf(open.title.toStdString(), open.graph, open.folder, monitor);
    named.preset = std::ranges::count(samplePresets(), open.file) > 0;
    return named;
}

/// A project opens on its main solid, so it must have that solid's photo or graph in use.
WorkState withMainShown(const Work& work) {
    WorkState state = work.state;
    if (state.slot == Target()) return state;
    state.shown = 0;
    for (const HistoryEntry& entry : work.results) {
        if (entry.stored.voxels.inMemory() != state.scene.main().material.voxels) continue;
        state.shown = entry.id;
        state.usesGraph = state.graphs.find(entry.graph) != nullptr;
        if (state.usesGraph) state.graphs.current = entry.graph;
        const GrowthInputs origin = entry.unpacked().origin.value_or(GrowthInputs());
        std::tie(state.source, state.settings) = std::pair(origin.source, origin.settings);
    }
    return state;
}

OpenGraph openedGraph(const Project::NamedGraph& named, int id, const Path& folder) {
    OpenGraph open{
        .graph = named.graph, .title = QString::fromStdString(named.title), .folder = folder, .edited = true, .id = id};
    for (const Path& preset : samplePresets())
        if (named.preset && toText(preset.stem()) == named.title) open.file = preset;
    for (const auto& [name, bytes] : named.files) {
        std::error_code ignored;
        std::filesystem::create_directories(folder, ignored);
        saveBytes(folder / toPath(name), bytes);
    }
    return open;
}

}  // namespace

void packResults(Work& work, BlobStore& store, Monitor& monitor) {
    std::erase_if(work.results, [&](const HistoryEntry& entry) {
        monitor.throwIfStopped();
        try {
            if (entry.stored.detail) entry.stored.detail.pack(store, &entry.storedPhoto);
            if (entry.storedPhoto) entry.storedPhoto.pack(store);
            entry.stored.voxels.pack(store);
            return false;
        } catch (const Error& error) {
            monitor.warn("A solid of " + entry.title.toStdString() + " is left out, since " + error.what() + ".");
            return true;
        }
    });
}

std::string recipeOf(const HistoryEntry& result, const GraphShelf& graphs, Monitor& monitor) {
    if (const OpenGraph* graph = graphs.find(result.graph))
        return packedRecipe(namedGraphOf(result.title.toStdString(), graph->graph, graph->folder, monitor), monitor);
    if (!result.origin) return {};
    // The result's own stored photo must stay packed where it is.
    return packedRecipe(Project::Photo{result.title.toStdString(), result.storedPhoto.get(), result.origin->settings},
                        monitor);
}

Project projectOf(const Work& work, Monitor& monitor) {
    const WorkState state = withMainShown(work);
    Project project{.product = state.product,
                    .usesGraph = state.usesGraph,
                    .flat = state.flatSettings,
                    .tileResolution = state.tileResolution,
                    .scene = state.scene};
    for (const GrowthInputs& shelved : state.shelvedPhotos) project.photos.push_back(savedPhoto(shelved));
    if (state.source.exemplar) {
        project.photo = project.photos.size();
        project.photos.push_back(savedPhoto({state.source, state.settings}));
    }
    std::map<int, std::size_t> graphOfId;
    for (const OpenGraph& open : state.graphs.graphs) {
        if (!open.edited && open.id != state.graphs.current) continue;
        graphOfId[open.id] = project.graphs.size();
        if (open.id == state.graphs.current) project.graph = project.graphs.size();
        project.graphs.push_back(savedGraph(open, monitor));
    }
    for (const HistoryEntry& entry : work.results) {
        project.results.push_back(
            {entry.title.toStdString(), entry.details.toStdString(),
             entry.origin ? std::optional(Project::Photo{entry.origin->source.title.toStdString(), entry.storedPhoto,
                                                         entry.origin->settings})
                          : std::nullopt,
             graphOfId.contains(entry.graph) ? std::optional(graphOfId.at(entry.graph)) : std::nullopt, entry.stored,
             entry.retouchOf != 0});
        if (entry.id == state.shown) project.scene.main().material = entry.stored.get();
    }
    return project;
}

Work workOf(const Project& project, const Path& folder) {
    Work work{{.product = project.product,
               .usesGraph = project.usesGraph,
               .flatSettings = project.flat,
               .tileResolution = project.tileResolution,
               .scene = project.scene,
               .modelSource = {.drawable = makeDrawable(project.scene.model)},
               .fittedRepeat = 0},
              {}};
    WorkState& state = work.state;
    std::map<BlobKey, int> idOfColour;
    const auto openedPhoto = [&](const Project::Photo& photo) {
        ChosenPhoto source{QString::fromStdString(photo.title), {}, photo.exemplar.get(), true};
        source.id = idOfColour.try_emplace(blobKeyOf(source.exemplar->colour.pixels), source.id).first->second;
        return GrowthInputs{source, photo.settings};
    };
    for (std::size_t i = 0; i < project.photos.size(); ++i) {
        const GrowthInputs inputs = openedPhoto(project.photos[i]);
        if (i == project.photo)
            std::tie(state.source, state.settings) = std::pair(inputs.source, inputs.settings);
        else
            state.shelvedPhotos.push_back(inputs);
    }
    const auto idOf = [](std::optional<std::size_t> index) { return index ? int(*index) + 1 : 0; };
    for (std::size_t i = 0; i < project.graphs.size(); ++i)
        state.graphs.graphs.push_back(openedGraph(project.graphs[i], idOf(i), folder / std::to_string(i)));
    state.graphs.current = idOf(project.graph);
    state.shown = idOf(resultWith(project, project.scene.main().material));
    for (const Project::Result& result : project.results) {
        HistoryEntry entry{.id = idOf(work.results.size()),
                           .title = QString::fromStdString(result.title),
                           .details = QString::fromStdString(result.description),
                           .thumbnail = thumbnailOf(result.material.voxels.get()->colour),
                           .origin = result.origin ? std::optional(openedPhoto(*result.origin)) : std::nullopt,
                           .graph = idOf(result.graph),
                           .stored = result.material,
                           .storedPhoto = result.origin ? result.origin->exemplar : Stored<Exemplar>(),
                           .retouchOf = result.isRetouched ? -1 : 0};
        if (entry.id == state.shown)
            entry = entry.unpacked();
        else if (entry.origin)
            entry.origin->source.exemplar.reset();
        work.results.push_back(std::move(entry));
    }
    return work;
}

}  // namespace solidtex
