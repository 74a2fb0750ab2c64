#include <chrono>
#include <utility>

#include <benchmark/benchmark.h>
#include <QGuiApplication>
#include <QProcess>
#include <QStandardPaths>

#include <solidtex/core/threads.h>

#include "bench/timing.h"
#include "core/map_names.h"
#include "core/resample.h"
#include "geometry/shapes.h"
#include "io/graph/graph_file.h"
#include "io/image/image_file.h"
#include "io/mesh/model_file.h"
#include "io/mesh/obj.h"
#include "io/recipe.h"
#include "material/making.h"
#include "material/retouching.h"
#include "procedural/graph_render.h"
#include "render/offscreen.h"
#include "render/sharp_surfaces.h"
#include "support/likeness.h"
#include "support/live_specimens.h"
#include "support/scenes.h"
#include "support/specimens.h"
#include "surface/polycube/tiling.h"
#include "synthesis/enlarge.h"
#include "synthesis/exemplar/cleaning.h"
#include "synthesis/exemplar/working_exemplar.h"
#include "synthesis/flat.h"
#include "synthesis/matching/kernels.h"

namespace solidtex {
namespace {

/// Times what a user waits for: the first preview, and the end after Stop.
class Stopwatch : public Monitor {
public:
    bool stopRequested() const override { return secondsSince(start) > stopAt; }
    bool wantsPreview() override { return firstPreview == 0; }
    void preview(const std::shared_ptr<const Solid>& /*partial*/) override { firstPreview = secondsSince(start); }

    Clock::time_point start = Clock::now();
    double stopAt = Bounds::endless;
    double firstPreview = 0;
};

void addJob(const std::string& group, const std::string& name, const SolidSettings& settings, int threads = 0,
            int exemplarSide = 128) {
    add(group, name, std::pow(settings.size, 3), [=] {
        return [=, exemplar =
                       Exemplar{test::pebbles(exemplarSide, exemplarSide, exemplarSide / 7)}](benchmark::State& state) {
            takePeakMegabytes();
            Stopwatch watch;
            withThreads(threads, [&] { synthesizeSolid(exemplar, settings, watch); });
            state.counters["peak_MB"] = takePeakMegabytes();
            state.counters["preview_s"] = watch.firstPreview;
        };
    });
}

/// The narrowest comes first, so that the ratios tell what wider vectors gain.
void addInstructionSets() {
    std::vector<VectorTarget> targets = vectorTargets();
    std::ranges::reverse(targets);
    for (const VectorTarget& target : targets)
        add("instruction-set", target.name, 1, [=] {
            forceVectorTarget(target.id);
            return [exemplar = Exemplar{test::pebbles(128, 128, 18)}](benchmark::State&) {
                Monitor monitor;
                synthesizeSolid(exemplar, {.size = 64}, monitor);
            };
        });
}

/// Means over the samples that are grown on all sides. "photo" is what the measure gives for a perfect result.
void addLikenesses() {
    static constexpr std::array names{"granite.png",  "gravel.png",    "leaves.png",
                                      "porphyry.jpg", "stonewall.png", "terrazzo.png"};
    for (const Quality quality : {Quality::Normal, Quality::Draft, Quality::Best})
        benchmark::RegisterBenchmark(
            ("likeness/" + std::string(qualityNames.at(int(quality)))).c_str(),
            [=](benchmark::State& state) {
                while (state.KeepRunning())
                    for (const char* name : names) {
                        Monitor monitor;
                        const Exemplar exemplar{loadImage(Path(SOLIDTEX_SOURCE_DIR) / "samples" / name)};
                        const Image photo = prepareExemplar(exemplar, {}, monitor).colour;
                        const Solid solid =
                            synthesizeSolid(exemplar, {.quality = quality, .planes = Planes::XYZ}, monitor);
                        const auto count = [&](const char* counter, double value) {
                            state.counters[counter] += value / double(names.size());
                        };
                        count("detail", test::detailError(photo, solid.colour));
                        count("photo", test::detailError(photo, std::span(&photo, 1)));
                    }
            })
            ->Iterations(1)
            ->Unit(benchmark::kSecond);
}

void addStop(int size) {
    add("stop", std::to_string(size), 0, [size] {
        return [size](benchmark::State& state) {
            double longest = 0;
            for (const double moment : {0.01, 0.05, 0.2, 0.5, 1.0, 2.0}) {
                Stopwatch watch;
                watch.stopAt = moment * size / 128;
                try {
                    synthesizeSolid({test::pebbles(128, 128)}, {.size = size, .quality = Quality::Draft}, watch);
                } catch (const Cancelled&) {
                    longest = std::max(longest, secondsSince(watch.start) - watch.stopAt);
                }
            }
            state.counters["longest_wait_s"] = longest;
        };
    });
}

void addReading(int rings, int side) {
    add("read-obj", std::to_string(500 * rings) + "-triangles", rings, [rings] {
        const Path path = std::filesystem::temp_directory_path() / "solidtex-bench.obj";
        const Monitor monitor;
        OutputSet files(monitor);
        writeObj(files.add(path), test::torus(250, rings));
        files.commit();
        const auto input = std::make_shared<Input>(Input::ofFile(path));
        std::filesystem::remove(path);
        return [input](benchmark::State&) {
            input->seek(0);
            readObj(*input, Monitor());
        };
    });
    add("read-png", std::to_string(side), double(side) * side, [side] {
        return [bytes = encodePng(test::noise(side, side, 3, 1))](benchmark::State&) {
            Input input = Input::ofBytes(bytes);
            readImage(input, ImageUse::Colour);
        };
    });
}

void addFlat(const std::string& group, const std::string& name, FlatMethod method, int side) {
    addMeasured(group, name, double(side) * side, [=] {
        return [=, exemplar = Exemplar{test::pebbles(128, 128)}](Monitor& monitor) {
            synthesizeFlat(exemplar, {side, side, 0, method}, monitor);
        };
    });
}

/// G'MIC's patch matching is the peer, where it is installed. Its time includes starting it.
void addFlats() {
    if (!QStandardPaths::findExecutable("gmic").isEmpty())
        add("flat-512", "gmic", 512 * 512, [] {
            const Path path = std::filesystem::temp_directory_path() / "solidtex-bench.png";
            saveImage(path, test::pebbles(128, 128));
            return [path](benchmark::State&) {
                QProcess::execute("gmic", {"-v", "-1", QString::fromStdString(toText(path)), "syntexturize_matchpatch",
                                           "512,512", "rm"});
            };
        });
    for (const auto& [name, method] : {std::pair("optimize", FlatMethod::Optimize),
                                       {"coherent", FlatMethod::Coherent},
                                       {"quilt", FlatMethod::Quilt},
                                       {"pixel", FlatMethod::Pixel}})
        addFlat("flat-512", name, method, 512);
    for (const int side : {512, 4096}) addFlat("coherent", std::to_string(side), FlatMethod::Coherent, side);
}

void addEnlarging(int from, int to) {
    addMeasured("size", std::to_string(to) + "-enlarged-from-" + std::to_string(from), std::pow(to, 3), [=] {
        Monitor quiet;
        return [to, small = synthesizeSolid({test::pebbles(128, 128, 18)}, {.size = from}, quiet)](Monitor& monitor) {
            enlarge(small, {to}, monitor);
        };
    });
}

void addPresets() {
    for (const auto& entry : std::filesystem::directory_iterator(Path(SOLIDTEX_SOURCE_DIR) / "samples"))
        if (const Path& path = entry.path(); extensionOf(path) == ".xml")
            addMeasured("preset-128", toText(path.stem()), 0, [path] {
                return [graph = loadGraph(path)](Monitor& monitor) {
                    Evaluator evaluator;
                    renderGraph(graph, {128, 128, 128}, 1, servicesForGraphIn({}), evaluator, monitor);
                };
            });
}

std::shared_ptr<const Material> grownFromSample(int side, bool withMaps) {
    const std::vector names{maps::normal, maps::height, maps::roughness, maps::metallic};
    Monitor monitor;
    return std::make_shared<const Material>(
        makeMaterial(sampleWithMaps("terrazzo.png", side, withMaps ? names : std::vector<const char*>()), {}, monitor));
}

/// Each bake is saved, as a user's is. The ratios of "view" are against growing the solid.
void addBakes() {
    const auto addBake = [](const std::string& name, int size, DetailUse use, int photoSide) {
        addMeasured("bake-70000-triangles", name, 1, [=] {
            return [=, grown = grownFromSample(photoSide, photoSide > 1024)](Monitor& monitor) {
                const Path path = std::filesystem::temp_directory_path() / "solidtex-bench.glb";
                saveModel(path,
                          {test::bake(use == DetailUse::Auto ? *grown : Material{grown->voxels}, test::torus(125, 280),
                                      {.size = size}, monitor)},
                          monitor);
                std::filesystem::remove(path);
            };
        });
    };
    addBake("2048-voxels", 2048, DetailUse::Off, 1024);
    addBake("2048", 2048, DetailUse::Auto, 1024);
    addBake("4096", 4096, DetailUse::Auto, 1024);
    addBake("4096-from-4K-with-maps", 4096, DetailUse::Auto, 4096);

    addJob("view", "growing", {}, 0, 160);
    static const Scene firstView{.materials = {{.placement = {.repeat = 0.65}}}, .cutaway = {.depth = 0.4}};
    addMeasured("view", "model", std::pow(128, 3), [] {
        return [grown = grownFromSample(1024, false),
                mesh = unwrappedForView(test::torus(125, 280), Monitor())](Monitor& monitor) {
            DetailSource source(*grown, DetailUse::Auto, Repeats::Kept, monitor);
            paintedModel(source, mesh, firstView, Bounds::endless, monitor);
        };
    });
    addMeasured("view", "moved-cut", std::pow(128, 3), [] {
        Monitor quiet;
        const auto grown = grownFromSample(1024, false);
        const auto source = std::make_shared<DetailSource>(*grown, DetailUse::Auto, Repeats::Kept, quiet);
        source->prepare(source->plans().size(), quiet);
        return [grown, source, model = makeDrawable(modelOf(BuiltInShape::Sphere))](Monitor& monitor) {
            paintedCutFace(*source, *model, firstView, Bounds::endless, monitor);
        };
    });
}

/// The ratios are against growing the same photo.
void addStructures() {
    for (const auto& [structure, photo] :
         {std::pair(Structure::Veins, "green-marble.jpg"), {Structure::Cells, "stonewall.png"}})
        for (const Structure choice : {Structure::None, structure})
            addMeasured(std::string(structureNames()[int(structure)]), std::string(structureNames()[int(choice)]), 1,
                        [choice, file = photo] {
                            return [choice, exemplar = sampleWithMaps(file, 512, {})](Monitor& monitor) {
                                makeMaterial(exemplar, {.structure = choice}, monitor);
                            };
                        });
}

/// The same bricks through a bake's filter, and through the twin of a graphics card's.
void addFilters() {
    for (const DetailUse use : {DetailUse::Auto, DetailUse::Live})
        addMeasured("bricks-filter", use == DetailUse::Auto ? "bake" : "twin", 1, [use] {
            Monitor quiet;
            const Material bricks = makeMaterial(sampleWithMaps("bricks.jpg", 1024, {}), {}, quiet);
            return [source = std::make_shared<DetailSource>(bricks, use, Repeats::Kept, quiet)](Monitor&) {
                test::SolidSquare{1024, {}, Vec3{0.8, 0, -0.6} * (1 / 1024.0), {0, 1 / 1024.0, 0}}.shadedBy(
                    source->directShader());
            };
        });
}

/// The ratios are against growing the solid.
void addPhotoWork() {
    addJob("photo-work", "growing", {}, 0, 160);
    addMeasured("photo-work", "cleaning-12-megapixels", std::pow(128, 3), [] {
        Exemplar taken{resized(sampleWithMaps("granite.png", 1024, {}).colour, 4032, 3024)};
        for (int y = 0; y < taken.colour.height; ++y)
            for (int x = 0; x < taken.colour.width; ++x)
                for (int c = 0; c < 3; ++c) {
                    const double away = square(length(Vec2{x - 2000.0, y - 1500.0}) / 2000);
                    std::uint8_t& level = taken.colour.at(x, y)[c];
                    level = roundToByte(level / (1.3 + away) + 400 / square(1 + 80 * away));
                }
        return [taken](Monitor& monitor) { cleaned(taken, {}, monitor); };
    });
    addMeasured("photo-work", "regrowing-a-ball", std::pow(128, 3), [] {
        return [grown = grownFromSample(1024, false)](Monitor& monitor) { retouched(*grown, {}, monitor); };
    });
}

void addAll() {
    addFlats();
    addPresets();
    addLikenesses();
    addInstructionSets();
    for (const Quality quality : {Quality::Normal, Quality::Draft, Quality::Best})
        addJob("quality", std::string(qualityNames.at(int(quality))), {.quality = quality});
    for (const int threads : {1, 2, 4}) addJob("threads", std::to_string(threads), {}, threads);
    for (const int side : {128, 256, 512})
        addJob("exemplar", std::to_string(side), {.exemplar = {.workingSize = side}}, 0, side);
    for (const int size : {128, 64, 256, 512}) addJob("size", std::to_string(size), {.size = size});
    addEnlarging(64, 256);
    addEnlarging(128, 512);
    for (const int size : {128, 512}) addStop(size);
    addReading(200, 1500);
    addReading(2000, 4750);
    addMeasured("tile", "70000-triangles", 0, [] {
        return [](Monitor& monitor) { tileModel({test::pebbles(128, 128)}, test::torus(125, 280), {}, monitor); };
    });
    addBakes();
    addLiveBenchmarks();
    addShaderBenchmarks();
    addModelBenchmarks();
    addStructures();
    addFilters();
    addPhotoWork();
}

}  // namespace
}  // namespace solidtex

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    solidtex::prepareDrawingOffscreen();
    const QGuiApplication application(argc, argv);
    solidtex::addAll();
    benchmark::RunSpecifiedBenchmarks();
}
