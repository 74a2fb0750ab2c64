#include "bench/timing.h"
#include "geometry/cut/cut_mesh.h"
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

}  // namespace

void addModelBenchmarks() {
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
