#include "bench/timing.h"
#include "core/trilinear.h"
#include "geometry/cut/cut_mesh.h"
#include "io/mesh/model_file.h"
#include "material/making.h"
#include "render/drawable.h"
#include "support/specimens.h"

namespace solidtex {
namespace {

/// It has 70,000 triangles.
Model statue() {
    return modelOf(test::torus(125, 280));
}

/// At 1 it is 3 x 2 x 0.35 m.
Model wallOfArea(double factor) {
    return modelOf(test::boxes({{"wall", {0, 0, 0}, {3 * std::sqrt(factor), 2 * std::sqrt(factor), 0.35}}}));
}

Scene sceneOfSample(const std::string& photo, Model model, double repeat, const Fracture& fracture) {
    Monitor monitor;
    return {.model = std::move(model),
            .materials = {{makeMaterial(sampleWithMaps(photo, 1024, {}), {}, monitor), {repeat}}},
            .fracture = fracture};
}

Mesh plateWithHoles(int rows) {
    const double side = 2 * rows + 1;
    std::vector<test::NamedBox> list{{"plate", {0, 0, 0}, {side, side, 3}}};
    for (int y = 0; y < rows; ++y)
        for (int x = 0; x < rows; ++x)
            list.push_back({"hole", {2.0 * x + 1, 2.0 * y + 1, 1}, {2.0 * x + 2, 2.0 * y + 2, 2}});
    Mesh plate = test::boxes(list);
    for (Triangle& triangle : std::span(plate.triangles).subspan(12)) std::swap(triangle[0], triangle[1]);
    return plate;
}

void bakeAndSave(const Scene& scene, const GameSettings& game, Monitor& monitor) {
    const Path path = std::filesystem::temp_directory_path() / "solidtex-bench.glb";
    saveModel(path, bake(scene, {.game = game}, monitor), monitor);
    std::filesystem::remove(path);
}

/// Between the solid's height and how far the worn surface stands out, on the five worn faces of a cube.
double reliefCorrelationOf(const Scene& scene) {
    Monitor monitor;
    const Volume& heights = scene.main().material.voxels->maps.at(maps::height);
    std::array<std::vector<std::uint8_t>, 2> levels;
    const CarvedScene cube = carve(scene, BodiesWanted::Always, {}, monitor);
    for (const Vec3& point : cube.bodies[0].points) {
        std::array distances{std::abs(point.x), std::abs(point.y), std::abs(point.z)};
        std::ranges::sort(distances);
        if (distances[1] > 0.45 || point.y < -0.45) continue;
        levels[0].push_back(
            roundToByte(255 * Trilinear(heights, solidFromModel(scene, {}, cube.bounds).point(point)).data(0)));
        levels[1].push_back(roundToByte(255 - 200 * (0.5 - distances[2]) / scene.wear.erode));
    }
    return test::correlation(levels[0], 1, levels[1], 1);
}

void addWearBenchmarks() {
    for (const std::string photo : {"puddingstone.jpg", "strata.jpg", "bricks.jpg"}) {
        const std::string group = "wear-" + photo.substr(0, photo.find('.'));
        const auto addStatue = [&](const std::string& name, bool isWorn,
                                   const std::function<void(Scene, Monitor&)>& work) {
            addMeasured(group, name, 1, [=] {
                Scene scene = sceneOfSample(photo, statue(), 1, {});
                const double size = boundsOf(*scene.model.mesh).longestSide();
                if (isWorn) scene.wear = {.erode = 0.012 * size, .chip = 0.02 * size};
                Monitor monitor;
                if (name == "draft") work(scene, monitor);
                return std::bind_front(work, scene);
            });
        };
        addStatue("plain-bake", false, [](const Scene& scene, Monitor& monitor) { bakeAndSave(scene, {}, monitor); });
        addStatue("worn-to-10000", true,
                  [](const Scene& scene, Monitor& monitor) { bakeAndSave(scene, {.triangles = 10'000}, monitor); });
        // While a slider is dragged, the model's bodies and the material's stones are known from the draft before.
        const auto cache = std::make_shared<CarvingCache>();
        addStatue("draft", true, [cache](Scene scene, Monitor& monitor) {
            static std::uint32_t seed = 0;
            scene.wear.isDraft = true;
            scene.wear.seed = ++seed;
            makeDrawable(scene, monitor, {}, cache.get());
        });
        add(group, "cube", 1, [photo] {
            Monitor monitor;
            Scene scene{.model = modelOf(BuiltInShape::Cube), .wear = {.erode = 0.015}};
            scene.main().material =
                makeMaterial(sampleWithMaps(photo, 1024, {}), {.guessed = {.height = true}}, monitor);
            return [scene](benchmark::State& state) { state.counters["correlation"] = reliefCorrelationOf(scene); };
        });
    }
    // A ratio of 1 means that the time is in proportion to the area. The cube's volume is 32 times as large.
    for (const int area : {1, 10})
        addMeasured("wear-area", std::to_string(area), area, [area] {
            const double side = std::sqrt(area);
            Scene scene =
                sceneOfSample("bricks.jpg", modelOf(test::boxes({{"cube", {}, {side, side, side}}})), side, {});
            scene.wear = {.erode = 0.015, .chip = 0.03, .step = 0.012};
            return [scene](Monitor& monitor) { carve(scene, BodiesWanted::Always, {}, monitor); };
        });
}

}  // namespace

void addModelBenchmarks() {
    addWearBenchmarks();
    const auto addBreak = [](const std::string& group, const std::string& name, double items,
                             const std::function<Scene()>& makeScene) {
        addMeasured(group, name, items,
                    [makeScene] { return [scene = makeScene()](Monitor& monitor) { makeDrawable(scene, monitor); }; });
    };
    // The ratios are against the cracks that ignore the material, as older projects have them.
    addBreak("break-50", "statue-by-planes", 1,
             [] { return Scene{.model = statue(), .fracture = {.pieces = 50, .along = BreakAlong::Planes}}; });
    addBreak("break-50", "statue-of-marble", 1, [] { return sceneOfSample("green-marble.jpg", statue(), 1, {50}); });
    addBreak("break-50", "statue-of-strata", 1, [] { return sceneOfSample("strata.jpg", statue(), 1, {50}); });
    addBreak("break-50", "wall-of-bricks", 1, [] { return sceneOfSample("bricks.jpg", wallOfArea(1), 3, {50}); });
    // Ten times the area has ten times the bricks, and its cracks are about three times as long.
    for (const int area : {1, 10})
        addBreak("break-wall", std::to_string(area), area,
                 [area] { return sceneOfSample("bricks.jpg", wallOfArea(area), 3 * std::sqrt(area), {50}); });
    for (const int pieces : {50, 500, 2000})
        addBreak("break-statue", std::to_string(pieces), 1,
                 [pieces] { return Scene{.model = statue(), .fracture = {pieces}}; });
    // A ratio of 1 means that the time is in proportion to the holes.
    for (const int rows : {32, 100})
        addMeasured("cap-with-holes", std::to_string(rows * rows), rows * rows, [rows] {
            return [plate = plateWithHoles(rows)](Monitor& monitor) {
                cutMesh(plate, {0.5, {0, 0}}, Carving::Capped, monitor);
            };
        });
}

}  // namespace solidtex
