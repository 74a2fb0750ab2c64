#include "io/graph/graph_file.h"

#include "core/memory_limit.h"
#include "io/file/encodings.h"
#include "io/file/file_limits.h"
#include "io/file/system_paths.h"
#include "io/graph/graph_xml.h"
#include "io/image/image_file.h"
#include "material/graph_shader.h"
#include "procedural/blocks/catalogue.h"

namespace solidtex {
namespace {

std::string readSmallText(Input& input) {
    if (input.size() > limits::graphBytes)
        throw Error("is larger than the limit of " + describeBytes(limits::graphBytes) + " for a graph or a grammar");
    return input.text(input.size());
}

/// Calls `visit` with each block and each of its parameters that names a file to read.
template <class AnyGraph, class Visit>
void forEachFileParameter(AnyGraph& graph, const Visit& visit) {
    for (auto& block : graph.blocks)
        if (const BlockType* type = blockTypeNamed(block.type))
            for (const Parameter& parameter : type->parameters)
                if (parameter.kind == Parameter::Kind::File) visit(block, parameter);
}

}  // namespace

Graph loadGraph(const Path& path) {
    return readFile(path, [](Input& input) { return parseGraph(readSmallText(input)); });
}

Graph saveGraph(const Path& path, Graph graph, const Path& from) {
    if (extensionOf(path) != ".xml") throw InvalidSettings(toText(path) + ": a graph's name must end in .xml");
    const Path folder = fullPath(path).parent_path();
    forEachFileParameter(graph, [&](Block& block, const Parameter& parameter) {
        const Path file = fileNamedByGraph(from, block.valueOf(parameter));
        if (std::error_code ignored;
            exists(file, ignored) && !equivalent(file, fileNamedByGraph(folder, block.valueOf(parameter)), ignored))
            block.set(parameter.name,
                      toPortableText(realPath(file, ignored).lexically_proximate(realPath(folder, ignored))));
    });
    saveBytes(path, graphXml(graph));
    return graph;
}

Path fileNamedByGraph(const Path& folder, const std::string& path) {
    std::string slashed = path;
    std::ranges::replace(slashed, '\\', '/');
    // Even looking for a file on another computer would tell that computer who is looking.
    const Path named = folder / toPath(slashed);
    std::error_code ignored;
    return !slashed.starts_with("//") && is_regular_file(named, ignored) ? named : folder / named.filename();
}

Graph withBareFileNames(Graph graph) {
    forEachFileParameter(graph, [](Block& block, const Parameter& parameter) {
        const std::string path = block.valueOf(parameter);
        if (const std::size_t slash = path.find_last_of("/\\"); slash != std::string::npos)
            block.set(parameter.name, path.substr(slash + 1));
    });
    return graph;
}

std::vector<Path> filesOfGraph(const Graph& graph, const Path& folder) {
    std::vector<Path> files;
    forEachFileParameter(graph, [&](const Block& block, const Parameter& parameter) {
        files.push_back(fileNamedByGraph(folder, block.valueOf(parameter)));
    });
    return files;
}

std::shared_ptr<const SolidSource> detailOfGraph(const Graph& graph) {
    return filesOfGraph(graph, {}).empty() ? detailOf(DrawnFrom{graph}) : nullptr;
}

GraphServices servicesForGraphIn(const Path& folder) {
    return {[folder](const std::string& path) { return loadImage(fileNamedByGraph(folder, path)); },
            [folder](const std::string& path) {
                return decodedText(readFile(fileNamedByGraph(folder, path), readSmallText));
            },
            [folder](const std::string& path) {
                const Path file = fileNamedByGraph(folder, path);
                std::error_code ignored;
                return toText(file) +
                       std::to_string(std::int64_t(last_write_time(file, ignored).time_since_epoch().count())) +
                       std::to_string(file_size(file, ignored));
            },
            servicesWithoutFiles().growSolid};
}

}  // namespace solidtex
