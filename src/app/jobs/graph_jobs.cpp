#include "app/jobs/graph_jobs.h"

#include <utility>

#include "app/installation.h"
#include "app/widgets/cube_picture.h"
#include "core/resample.h"
#include "io/graph/graph_file.h"
#include "io/qt/qt_image.h"
#include "procedural/blocks/catalogue.h"
#include "procedural/graph_render.h"

namespace solidtex {
namespace {

constexpr std::size_t cacheBudget = 600'000'000;

Int3 extentOf(const Graph& graph) {
    return graph.solid ? Int3{graph.size, graph.size, graph.size} : Int3{graph.width, graph.height, 1};
}

QImage pictureOfValue(const Value& value) {
    constexpr int side = 256;
    if (const auto* field = std::get_if<Field>(&value)) return toQImage(reducedToFit(imageOf(*field), side));
    const auto* ramp = std::get_if<ColourRamp>(&value);
    if (!ramp) return {};
    return toQImage(imageOf(
        generated({side, 1, 1}, Monitor(), [&](const Int3& at, std::size_t) { return colourAt(*ramp, at[0]); })));
}

/// At the size of the result where that is small enough, so that both come from the same cached values.
std::map<std::string, BlockPreview> previewsOf(const Graph& graph, const Path& folder, Evaluator& evaluator,
                                               Monitor& monitor) {
    std::set<std::string> flat;
    for (const Block& block : graph.blocks) {
        const BlockType* type = blockTypeNamed(block.type);
        for (const auto& [slot, wire] : block.inputs)
            if (graph.solid && type && slot < std::ssize(type->sockets) && type->sockets[slot].flat)
                flat.merge(graph.upstreamOf(wire.from));
    }
    Int3 extent = extentOf(graph);
    const double scale =
        std::min<double>(graph.supersampling, (graph.solid ? 128.0 : 1024.0) / std::ranges::max(extent));
    for (int axis = 0; axis < (graph.solid ? 3 : 2); ++axis)
        extent[axis] = std::max(2, roundToInt(extent[axis] * scale));

    std::map<std::string, BlockPreview> previews;
    for (const Block& block : graph.blocks) {
        const BlockOutcome outcome =
            evaluator.evaluate(graph, {block.id}, flat.contains(block.id) ? graphExemplarExtent : extent,
                               servicesForGraphIn(folder), monitor)[0];
        if (outcome.value)
            previews[block.id].picture = pictureOfValue(*outcome.value);
        else
            previews[outcome.culprit] = {.error = QString::fromStdString(outcome.error),
                                         .fault = QString::fromStdString(outcome.fault)};
    }
    return previews;
}

}  // namespace

GraphJobs::GraphJobs(Document& document, JobRunner& runner)
    : document_(document), runner_(runner), evaluator_(cacheBudget) {
    connect(&document.graph(), &GraphDocument::outdated, this, &GraphJobs::evaluate);
}

void GraphJobs::setEditorOpen(bool open) {
    editorOpen_ = open;
    if (open) evaluate();
}

void GraphJobs::evaluate() {
    const OpenGraph open = document_.graph().current();
    document_.useGraph(open.graph.solid ? Product::Solid : Product::Flat);
    runner_.refresh(tr("Working"), JobRunner::Patience::Short,
                    [=, this](Monitor& monitor) { return render(open, monitor); });
    if (!editorOpen_) return;
    runner_.enqueue(tr("Working"), [=, this](Monitor& monitor) {
        return [this, previews = previewsOf(open.graph, open.folder, evaluator_, monitor)] {
            previews_ = previews;
            emit previewsChanged();
        };
    });
}

JobRunner::Finish GraphJobs::render(const OpenGraph& open, Monitor& monitor) {
    const Graph& graph = open.graph;
    const Path& folder = open.folder;
    JobRunner::Finish show;
    QString error;
    try {
        if (graph.solid) {
            const Material material = materialOfGraph(open, evaluator_, monitor);
            const HistoryEntry entry{.title = open.title,
                                     .details = tr("%1, from a graph").arg(cubed(graph.size)),
                                     .thumbnail = thumbnailOf(material.voxels->colour),
                                     .graph = open.id,
                                     .material = material};
            show = [this, entry] { showSolid(entry); };
        } else {
            const auto flat = std::make_shared<const Flat>(flatOf(renderGraph(
                graph, extentOf(graph), graph.supersampling, servicesForGraphIn(folder), evaluator_, monitor)));
            show = [this, flat] { document_.showFlat(flat); };
        }
    } catch (const Error& cause) {
        error = QString::fromUtf8(cause.what());
    }
    return [this, show, error] {
        if (!document_.usesGraph()) return;
        error_ = error;
        if (show) show();
        if (!show && !editorOpen_) emit document_.problem(error);
        emit previewsChanged();
    };
}

/// A graph has one place in the history, which each edit takes over. A preset that was only looked at gives it up.
void GraphJobs::showSolid(HistoryEntry result) {
    const GraphShelf& shelf = document_.graph().shelf();
    const auto isOnAPart = [&](const HistoryEntry& entry) {
        return document_.scene().materials.size() > 1 && document_.slotFor(entry.material) &&
               entry.id != document_.shown().result;
    };
    std::vector<int> replaced;
    Material before;
    for (const HistoryEntry& earlier : document_.history().results()) {
        const OpenGraph* graph = shelf.find(earlier.graph);
        if (earlier.graph == result.graph) {
            before = earlier.material;
            result.title = earlier.title;
        }
        if (earlier.graph != 0 &&
            (earlier.graph == result.graph || ((!graph || !graph->edited) && !isOnAPart(earlier))))
            replaced.push_back(earlier.id);
    }
    const Material material = result.material;
    document_.show({material, document_.addResult(std::move(result))});
    document_.replaceInParts(before, document_.material());
    for (const int id : replaced) document_.history().remove(id);
}

void GraphJobs::useAsPhoto() {
    if (!document_.flat() || !error_.isEmpty()) return;
    const Flat& flat = *document_.flat();
    document_.setProduct(Product::Solid);
    document_.usePhoto({document_.graph().current().title,
                        {},
                        std::make_shared<const Exemplar>(Exemplar{flat.colour, {}, flat.maps})});
}

Material materialOfGraph(const OpenGraph& open, Evaluator& evaluator, Monitor& monitor) {
    const Graph& graph = open.graph;
    Solid solid = solidOf(
        renderGraph(graph, extentOf(graph), graph.supersampling, servicesForGraphIn(open.folder), evaluator, monitor));
    return finished(materialOf(std::move(solid), detailOfGraph(graph)), startingFinishOf(open.file));
}

QImage galleryPictureOf(const Path& graphFile, int side) {
    const Graph graph = loadGraph(graphFile);
    Evaluator evaluator;
    Monitor monitor;
    return toQImage(imageOf(renderGraph(graph, {side, side, graph.solid ? side : 1}, 1,
                                        servicesForGraphIn(graphFile.parent_path()), evaluator, monitor)
                                .colour));
}

Graph starterGraph() {
    Graph graph{128, 128, true};
    graph.blocks = {{"1", "noise"},
                    {"2", "color transition", {}, {{"data", "40 38 44 66;128 150 110 80;215 240 222 190;"}}},
                    {"3", "map transition", {{0, {"1"}}, {1, {"2"}}}},
                    {"4", "end", {{0, {"3"}}}}};
    return graph;
}

}  // namespace solidtex
