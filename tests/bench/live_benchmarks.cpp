// What the live shader costs: its table against growing the solid, and its frames against triplanar mapping.

#include <regex>

#include "bench/timing.h"
#include "core/srgb.h"
#include "material/making.h"
#include "render/offscreen.h"
#include "render/renderer.h"

namespace solidtex {
namespace {

constexpr std::array everyMap{maps::normal,   maps::height,    maps::roughness,
                              maps::metallic, maps::occlusion, maps::emission};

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

/// The same program with another liveLook(). Its own gets the name `renamed`.
std::string withEntry(const std::string& program, const char* renamed, const std::string& entry) {
    return std::regex_replace(program, std::regex("liveLook"), renamed) + "mat4 liveLook(vec3 at, vec3 normal) {" +
           entry + "}\n";
}

/// Three taps of the same packed textures, with weights to the fourth power.
std::string triplanar(const std::string& program) {
    return withEntry(program, "unusedLook", R"(
        vec3 weights = normal * normal * normal * normal;
        weights /= weights.x + weights.y + weights.z;
        vec4 sheet = vec4(1.0 / 128.0, 1.0 / 128.0, 0.0, 0.5);
        return tap(at, sheet, at.zy, vec3(0, 0, 1), vec3(0, 1, 0), weights.x) +
               tap(at, sheet, at.xz, vec3(1, 0, 0), vec3(0, 0, 1), weights.y) +
               tap(at, sheet, at.xy, vec3(1, 0, 0), vec3(0, 1, 0), weights.z);)");
}

/// Its light is the number of its fetches, over 32.
std::string countingFetches(const std::string& program) {
    return "float fetches = 0.0;\nvec4 counted(vec4 texel) { fetches += 1.0; return texel; }\n" +
           withEntry(std::regex_replace(program, std::regex(R"(read[A-Z]\w+\()"), "counted(vec4(1.0)) * $&"),
                     "ownMaterial", "ownMaterial(at, normal); return mat4(sqrt(fetches / 32.0));");
}

/// A lit ball that fills the picture, in a material with every map.
class BallOnView {
public:
    BallOnView(const std::string& file, Structure structure) {
        Monitor monitor;
        scene_.main().material = makeMaterial(sampleWithMaps(file, 1024, everyMap), {.structure = structure}, monitor);
        live_ = levelsOf(makeLive(scene_.main().material, Repeats::Kept, monitor));
        renderer_.setLighting(lightingOf({}, monitor));
        renderer_.setSolid(levelsOf(scene_.main().material.voxels, false));
        renderer_.setModel(makeDrawable(modelOf(BuiltInShape::Sphere)));
    }

    const std::string& program() const { return live_.program; }

    /// The first picture also compiles it.
    void use(std::string program) {
        MaterialLevels levels = live_;
        levels.program = std::move(program);
        renderer_.setSharpSurfaces({std::make_shared<const MaterialLevels>(std::move(levels))});
        renderer_.upload();
        draw(true);
    }

    void finish(const Finish& finish) {
        scene_.main().material.finish = finish;
        renderer_.setInsides(insidesOf(scene_, {}, Monitor()));
        use(live_.program);
    }

    void orbit() {
        scene_.view.camera.heading.turn += 1;
        draw(true);
    }

    QImage draw(bool lit) {
        scene_.view.lit = lit;
        return renderer_.picture(scene_, {800, 800});
    }

private:
    OffscreenContext context_;
    Renderer renderer_;
    Scene scene_{.view = {.camera = {.zoom = 1.6}}};
    MaterialLevels live_;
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

void addFrames(const std::string& file, Structure structure) {
    for (const bool live : {false, true})
        add("frame-" + file, live ? "live" : "triplanar", 1, [=] {
            const auto ball = std::make_shared<BallOnView>(file, structure);
            const std::string program = live ? ball->program() : triplanar(ball->program());
            ball->use(countingFetches(program));
            const double fetches = std::round(32 * linearFromSrgb()[ball->draw(false).pixelColor(400, 400).red()]);
            ball->use(program);
            return [ball, fetches](benchmark::State& state) {
                ball->draw(true);
                state.counters["fetches"] = fetches;
            };
        });
}

}  // namespace

void addLiveBenchmarks() {
    for (const char* file : {"granite.png", "terrazzo.png"}) addTables(file);
    addFinishedFrames("green-marble.jpg", Structure::Veins);
    addFinishedFrames("pine.jpg", Structure::Wood);
    addFrames("terrazzo.png", Structure::None);
    addFrames("pine.jpg", Structure::Wood);
    addFrames("strata.jpg", Structure::Layers);
    addFrames("bricks.jpg", Structure::Masonry);
}

}  // namespace solidtex
