// What the window's live shader costs: its table against growing the solid, and a finished frame against a plain one.

#include "bench/timing.h"
#include "core/srgb.h"
#include "material/making.h"
#include "render/offscreen.h"
#include "render/renderer.h"

namespace solidtex {
namespace {

void addTables(const std::string& file) {
    const std::string group = "table-" + file;
    for (const int size : {128, 64, 256}) {
        const auto exemplar = [=] { return sampleWithMaps(file, 1024, {}); };
        addMeasured(group, "growing-" + std::to_string(size), std::pow(size, 3), [=] {
            return [size, photo = exemplar()](Monitor& monitor) { makeMaterial(photo, {.size = size}, monitor); };
        });
        add(group, "searching-" + std::to_string(size), std::pow(size, 3), [=] {
            Monitor quiet;
            return [grown = makeMaterial(exemplar(), {.size = size}, quiet)](benchmark::State& state) {
                Monitor monitor;
                state.counters["table_MB"] = double(makeLive(grown, Repeats::Kept, monitor)->table.pixels.size()) / 1e6;
            };
        });
    }
}

/// A lit ball that fills the picture, in a material with every map.
class BallOnView {
public:
    BallOnView(const std::string& file, Structure structure) {
        Monitor monitor;
        scene_.main().material = makeMaterial(sampleWithMaps(file, 1024, everyMap), {.structure = structure}, monitor);
        renderer_.setLighting(lightingOf({}, monitor));
        renderer_.setSolid(levelsOf(scene_.main().material.voxels, false));
        renderer_.setModel(makeDrawable(modelOf(BuiltInShape::Sphere)));
        renderer_.setSharpSurfaces({std::make_shared<const MaterialLevels>(
            levelsOf(makeLive(scene_.main().material, Repeats::Kept, monitor)))});
    }

    /// The first picture also compiles the shader.
    void finish(const Finish& finish) {
        scene_.main().material.finish = finish;
        renderer_.setInsides(insidesOf(scene_, {}, Monitor()));
        renderer_.upload();
        orbit();
    }

    void orbit() {
        scene_.view.camera.heading.turn += 1;
        renderer_.picture(scene_, {800, 800});
    }

private:
    OffscreenContext context_;
    Renderer renderer_;
    Scene scene_{.view = {.camera = {.zoom = 1.6}}};
};

/// The ratio of the finished one should stay above 1 / 1.6.
void addFinishedFrames(const std::string& file, Structure structure) {
    for (const bool isFinished : {false, true})
        add("finish-" + file, isFinished ? "coated-translucent" : "plain", 1, [=] {
            const auto ball = std::make_shared<BallOnView>(file, structure);
            ball->finish(isFinished ? Finish{.coat = 1, .translucency = 0.02} : Finish());
            return [ball](benchmark::State&) { ball->orbit(); };
        });
}

}  // namespace

void addLiveBenchmarks() {
    for (const char* file : {"granite.png", "terrazzo.png"}) addTables(file);
    addFinishedFrames("green-marble.jpg", Structure::Veins);
    addFinishedFrames("pine.jpg", Structure::Wood);
}

}  // namespace solidtex
