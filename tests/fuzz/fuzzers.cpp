#include <atomic>
#include <cstdlib>
#include <functional>

#include <solidtex/core/threads.h>

#include "core/hash.h"
#include "geometry/shapes.h"
#include "io/graph/graph_xml.h"
#include "io/image/image_file.h"
#include "io/image/image_metadata.h"
#include "io/material/map_naming.h"
#include "io/mesh/model_formats.h"
#include "io/project/project.h"
#include "io/recipe.h"
#include "io/volume/detail_file.h"
#include "io/volume/material_file.h"
#include "io/volume/texture_formats.h"
#include "io/volume/vol_format.h"
#include "procedural/algorithms/turtle.h"
#include "procedural/graph_render.h"
#include "support/scenes.h"
#include "surface/polycube/tiling.h"

namespace solidtex {
namespace {

/// Slow work is allowed as long as it can be stopped.
class Hurried : public Monitor {
public:
    bool stopRequested() const override { return ++polls_ > 2000; }

private:
    mutable std::atomic<int> polls_ = 0;
};

void fuzzModel(Input& input, const char* name) {
    // assimp is fuzzed by its own project.
    if (modelFormatOf(name, input.peek(16)) == ModelFormat::Fbx) return;
    Hurried hurried;
    const Mesh mesh = readModel(input, Path("no such folder") / name, {}, hurried);
    Monitor monitor;
    if (mesh.triangles.size() < 64) test::bake(materialOf({Volume(2, 3)}), mesh, {.size = 32}, monitor);
    if (mesh.triangles.size() < 16) tileModel({Image(16, 16, 1)}, mesh, {.resolution = 2}, monitor);
}

void fuzzVolume(Input& input) {
    const std::string start = input.peek(1);
    Monitor monitor;
    const Volume volume =
        start == "N" ? readNrrd(input, monitor) : (start == "D" ? readDds : (start == "V" ? readVol : readKtx2))(input);
    if (volume.voxels.size() != volume.voxelCount() * volume.channels) std::abort();
}

/// What the project parses itself. The libraries' decoders are fuzzed by their own projects.
void fuzzPicture(Input& input) {
    const std::string bytes = input.peek(input.size());
    jpegMetadata(bytes);
    pngMetadata(bytes);
    webPMetadata(bytes);
    if ((bytes.starts_with('P') && hasImageSignature(bytes)) || hasTiffSignature(bytes) || bytes.starts_with("8BPS"))
        readImage(input, bytes.size() % 2 == 0 ? ImageUse::Colour : ImageUse::Height);
}

/// What is read must be written so that it reads the same, and must then run or be refused.
void fuzzGraph(Input& input) {
    Graph graph = parseGraph(input.text(input.size()));
    try {
        const std::string xml = graphXml(graph);
        if (parseGraph(xml).blocks.size() != graph.blocks.size()) std::abort();
    } catch (const Error&) {
        std::abort();
    }
    const GraphServices services{[](const std::string&) { return Image(3, 2, 4); },
                                 [](const std::string& path) { return path; },
                                 [](const std::string& path) { return path; },
                                 [](const Image&, int size, std::uint32_t, const Monitor&) { return Volume(size, 3); }};
    Evaluator evaluator;
    Hurried monitor;
    std::vector<std::string> ids(graph.blocks.size());
    std::ranges::transform(graph.blocks, ids.begin(), &Block::id);
    evaluator.evaluate(graph, ids, graph.solid ? Int3{4, 4, 4} : Int3{12, 7, 1}, services, monitor);
}

void fuzzGrammar(Input& input) {
    const Hurried monitor;
    drawStrokes(strokesOf(growWord(input.text(input.size()), 3, 0, monitor), {{0.5, 0.5}, 90, 1.0 / 16}), {16, 16, 1},
                1, 0.1, 0, monitor);
}

/// Four bytes choose the shape and the settings, and the rest are the pixels.
void fuzzExemplar(Input& input) {
    const std::uint32_t choices = input.u32();
    const auto bits = [choices](int first, int count) { return int(choices >> first & ((1U << count) - 1)); };
    const int width = 1 + bits(0, 8);
    const int channels = 1 + bits(8, 2);
    Exemplar exemplar{Image(width, int(input.remaining()) / width / channels, channels)};
    input.read(exemplar.colour.pixels);
    if (bits(10, 1) != 0) exemplar.maps[bits(11, 1) != 0 ? "normal" : "height"] = exemplar.colour;
    if (bits(12, 1) != 0) exemplar.feature = exemplar.colour;
    if (bits(13, 2) == 0) exemplar.perAxis[1] = exemplar.colour;
    SolidSettings settings{
        16 + bits(15, 2), 0, Quality::Draft, Planes(bits(17, 3) % 5), {.evenLighting = bits(20, 1) != 0}};
    if (bits(21, 1) != 0) settings.exemplar.workingSize = 16 + bits(22, 4);
    if (bits(26, 1) != 0) settings.exemplar.crop = Rect{bits(27, 2), 0, 1 + bits(29, 3) * 5, exemplar.colour.height};
    Monitor monitor;
    const std::shared_ptr<const Detail> detail = makeDetail(exemplar, settings, monitor);
    // Growing takes a thousand times as long, so only a few inputs go on to it.
    if (scramble(choices) % 64 == 0)
        test::bake(asLoaded(synthesizeSolid(exemplar, settings, monitor), detail), makeShape(BuiltInShape::Cube),
                   {.size = 32}, monitor);
}

/// No mutation would keep the checksum at the end of a file right, so this mends it. Both formats have a signature of
/// eight bytes, which is not summed.
Input withRightChecksum(Input& input) {
    constexpr std::size_t word = 8;
    input.require(2 * word);
    std::string bytes = input.text(input.size() - word);
    Checksum checksum;
    checksum.add({reinterpret_cast<const std::uint8_t*>(bytes.data()) + word, bytes.size() - word});
    appendU64(bytes, checksum.value());
    return Input::ofBytes(bytes);
}

void fuzzDetail(Input& input) {
    Input mended = withRightChecksum(input);
    const auto detail = std::make_shared<const Detail>(readDetailFile(mended).detail);
    Solid solid{Volume(16, 3)};
    for (const std::string_view name : maps::ofSolids)
        if (hashOf(std::uint32_t(input.size()), name[0]) % 2 == 0) solid.maps[std::string(name)] = Volume(16, 1);
    Hurried monitor;
    test::bake(materialOf(solid, detail->source), makeShape(BuiltInShape::Cube), {.size = 16}, monitor);
}

void fuzzMaterial(Input& input) {
    Input mended = withRightChecksum(input);
    MaterialFile file = readMaterialFile(mended);
    if (!file.detail.recipe.empty()) unpackedRecipe(file.detail.recipe);
    Hurried monitor;
    test::bake(asLoaded(std::move(file.voxels), std::make_shared<const Detail>(file.detail)),
               makeShape(BuiltInShape::Cube), {.size = 16}, monitor);
}

void fuzzProject(Input& input) {
    Input mended = withRightChecksum(input);
    Hurried monitor;
    BlobStore store;
    bake(shownSceneOf(readProject(mended, store), "fuzzed"), {16}, monitor);
}

}  // namespace
}  // namespace solidtex

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace solidtex;
    static const std::map<std::string, std::function<void(Input&)>> fuzzers{
        {"mesh", [](Input& input) { fuzzModel(input, "a.obj"); }},
        {"volume", fuzzVolume},
        {"picture", fuzzPicture},
        {"exemplar", fuzzExemplar},
        {"detail", fuzzDetail},
        {"material", fuzzMaterial},
        {"names", [](Input& input) { parseMapName(input.peek(255)); }},
        {"gltf", [](Input& input) { fuzzModel(input, "a.gltf"); }},
        {"ply", [](Input& input) { fuzzModel(input, "a.ply"); }},
        {"stl", [](Input& input) { fuzzModel(input, "a.stl"); }},
        {"graph", fuzzGraph},
        {"grammar", fuzzGrammar},
        {"project", fuzzProject},
        {"recipe", [](Input& input) { readRecipe(input, "folder"); }}};
    static const char* chosen = std::getenv("SOLIDTEX_FUZZER");
    Input input = Input::ofBytes({reinterpret_cast<const char*>(data), size});
    try {
        withThreads(1, [&] { fuzzers.at(chosen ? chosen : "mesh")(input); });
    } catch (const Error&) {
        // A refusal is a right answer.
    } catch (const Cancelled&) {
        // So is stopping when asked.
    }
    return 0;
}
