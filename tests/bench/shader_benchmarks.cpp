// What the exported shader costs by itself, without any light, and how it looks from afar. Its peer is triplanar
// mapping of the same textures.

#include <numeric>

#include <QMatrix4x4>
#include <QOpenGLFramebufferObject>
#include <QOpenGLShaderProgram>

#include "bench/operation_count.h"
#include "bench/timing.h"
#include "core/map_names.h"
#include "io/engine/shader_languages.h"
#include "material/making.h"
#include "render/material_textures.h"
#include "render/offscreen.h"

namespace solidtex {
namespace {

constexpr const char* host = R"(#version 330 core
uniform sampler2D colourMap, surfaceMap, lightMap, tableMap;
uniform sampler3D voxelsMap;
uniform vec3 view;  // xy: the first pixel's place. z: the step to the next.
uniform float face;
layout(location = 0) out vec4 result;
vec4 readColour(vec2 place, vec2 dx, vec2 dy) { return textureGrad(colourMap, place, dx, dy); }
vec4 readSurface(vec2 place, vec2 dx, vec2 dy) { return textureGrad(surfaceMap, place, dx, dy); }
vec4 readLight(vec2 place, vec2 dx, vec2 dy) { return textureGrad(lightMap, place, dx, dy); }
vec4 readTable(vec2 place) { return texelFetch(tableMap, ivec2(place), 0); }
vec4 readFilteredVoxels(vec3 place, float width) { return textureLod(voxelsMap, place, log2(width)); }
)";

/// It is one block wide, and is seen at a slant, so that its normals run from the axes to the diagonals.
constexpr const char* onBall = R"(
vec2 p = gl_FragCoord.xy * view.z + view.xy;
vec3 normal = mat3(0.8, 0.0, -0.6, 0.168, 0.96, 0.224, 0.576, -0.28, 0.768) * vec3(p, sqrt(1.0 - dot(p, p)));
vec3 at = 64.0 * normal + 64.0;)";

constexpr const char* onWall = R"(
vec3 normal = normalize(vec3(0.0, 0.0, 1.0 + face));
vec3 at = vec3(gl_FragCoord.xy * view.z + view.xy, 77.3);)";

/// Its weights are fourth powers.
constexpr const char* triplanar = R"(
vec3 weights = normal * normal * normal * normal;
weights /= weights.x + weights.y + weights.z;
vec4 sheet = SHEET;
mat4 look = added(blankLook(), tap(dFdx(at), dFdy(at), sheet, at.zy, vec3(0, 0, 1), vec3(0, 1, 0)), weights.x);
look = added(look, tap(dFdx(at), dFdy(at), sheet, at.xz, vec3(1, 0, 0), vec3(0, 0, 1)), weights.y);
look = added(look, tap(dFdx(at), dFdy(at), sheet, at.xy, vec3(1, 0, 0), vec3(0, 1, 0)), weights.z);)";

enum class Mapping { Flat, Triplanar, Live };

/// A material with every map, on the graphics card.
class ShaderRig {
public:
    ShaderRig(const std::string& file, Structure structure) {
        Monitor monitor;
        const std::shared_ptr<const LiveMaterial> live =
            makeLive(makeMaterial(sampleWithMaps(file, 1024, everyMap), {.structure = structure}, monitor),
                     Repeats::Kept, monitor);
        textures_.emplace(levelsOf(live)).upload();
        const glsl::vec4 sheet = live->atlas.places[0];
        program_ = "#define SHEET " + literalsOf({"vec4", "", 0, {sheet.x, sheet.y, sheet.z, sheet.w}})[0] + "\n" +
                   withConstants(programForFaces(*live), ShaderLanguage::Glsl);
        square_.uploadSquare({}, {0, 0, 1}, 1);
    }

    std::string shaderOf(const char* surface, Mapping mapping, const std::string& result) const {
        const std::array looks{"mat4 look = mat4(vec4(at, 1.0), vec4(normal, 1.0), vec4(0.0), vec4(0.0));", triplanar,
                               "mat4 look = faceLook(dFdx(at), dFdy(at), at, normal, face);"};
        return host + program_ + "void main() {" + surface + looks.at(int(mapping)) + "result = " + result + ";\n}\n";
    }

    void use(const std::string& shader) {
        QOpenGLShaderProgram& program = linked_.emplace();
        if (!program.addShaderFromSourceCode(QOpenGLShader::Vertex, shaderFile("model.vert")) ||
            !program.addShaderFromSourceCode(QOpenGLShader::Fragment, shader.c_str()) || !program.bind())
            throw Error(program.log().toStdString());
        program.setUniformValue("viewProjection", QMatrix4x4());
    }

    /// The red of each pixel.
    std::vector<float> draw(int side, Vec2 corner, double width) {
        Gl& gl = currentGl();
        const std::unique_ptr<QOpenGLFramebufferObject> target = makeFramebuffer({side, side}, 0, GL_R32F);
        target->bind();
        gl.glViewport(0, 0, side, side);
        linked_.value().setUniformValue("view", toQt({corner.x, corner.y, width / side}));
        textures_->bind(*linked_, Sampling::Trilinear);
        square_.draw();
        std::vector<float> reds(std::size_t(side) * side);
        gl.glReadPixels(0, 0, side, side, GL_RED, GL_FLOAT, reds.data());
        return reds;
    }

private:
    OffscreenContext context_;
    std::optional<MaterialTextures> textures_;
    std::string program_;
    std::optional<QOpenGLShaderProgram> linked_;
    TriangleBuffer square_;
};

struct Cost {
    double seconds = 1e9;
    double operations = 0;
};

/// A card shades 8 by 4 pixels in step, so each such group costs as much as its dearest pixel.
Cost costOf(ShaderRig& rig, const char* surface, Mapping mapping) {
    constexpr int side = 1024;
    const auto draw = [&] {
        return surface == onBall ? rig.draw(side, {-0.68, -0.68}, 1.36) : rig.draw(side, {20, 20}, 87);
    };
    const std::string shader = rig.shaderOf(surface, mapping, "vec4(dot(look * vec4(1.0), vec4(1.0)))");
    Cost cost;
    rig.use(shader);
    for (int frame = 0; frame < 4; ++frame) {
        const Clock::time_point start = Clock::now();
        draw();
        cost.seconds = std::min(cost.seconds, secondsSince(start));
    }
    rig.use(countingOperations(shader));
    const std::vector<float> counts = draw();
    std::vector<float> groups(side * side / 32);
    for (int i = 0; i < side * side; ++i) {
        float& group = groups[i / side / 4 * (side / 8) + i % side / 8];
        group = std::max(group, counts[i]);
    }
    cost.operations = std::accumulate(groups.begin(), groups.end(), 0.0) / double(groups.size());
    return cost;
}

void addCost(const std::string& file, Structure structure) {
    for (const char* surface : {onBall, onWall})
        add("shader-cost-" + file, surface == onBall ? "ball" : "wall", 1, [=] {
            return [=](benchmark::State& state) {
                ShaderRig rig(file, structure);
                const Cost flat = costOf(rig, surface, Mapping::Flat);
                const Cost peer = costOf(rig, surface, Mapping::Triplanar);
                const Cost live = costOf(rig, surface, Mapping::Live);
                state.counters["operations"] = live.operations - flat.operations;
                state.counters["operations_ratio"] =
                    (live.operations - flat.operations) / (peer.operations - flat.operations);
                state.counters["time_ratio"] = (live.seconds - flat.seconds) / (peer.seconds - flat.seconds);
            };
        });
}

/// The brightness of a wall, with so many samples along each side of a pixel.
std::vector<double> wallFromAfar(ShaderRig& rig, double voxelsPerPixel, double shift, int samples) {
    constexpr int side = 64;
    const std::vector<float> lights =
        rig.draw(side * samples, Vec2{3.3, 1.7} + Vec2{0.8, 0.6} * (shift * voxelsPerPixel), side * voxelsPerPixel);
    std::vector<double> pixels(std::size_t(side) * side);
    for (int i = 0; i < std::ssize(lights); ++i)
        pixels[i / (side * samples) / samples * side + i % (side * samples) / samples] += lights[i];
    for (double& pixel : pixels) pixel = std::sqrt(pixel) / samples;
    return pixels;
}

double deviationOf(const std::vector<double>& values) {
    const auto count = double(values.size());
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    return std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), 0.0) / count - mean * mean);
}

/// The contrast, and how much the picture changes when the camera moves by a quarter of a pixel.
Vec2 contrastAndChange(ShaderRig& rig, double voxelsPerPixel, int samples) {
    const std::vector<double> still = wallFromAfar(rig, voxelsPerPixel, 0, samples);
    std::vector<double> change = wallFromAfar(rig, voxelsPerPixel, 0.25, samples);
    std::ranges::transform(change, still, change.begin(), std::minus());
    return {deviationOf(still), deviationOf(change)};
}

/// Both figures are over those of a supersampled picture. A shimmer above 1 is seen as flicker.
void addDistantViews(const std::string& file, Structure structure) {
    for (const Mapping mapping : {Mapping::Triplanar, Mapping::Live})
        add("shader-afar-" + file, mapping == Mapping::Live ? "live" : "triplanar", 1, [=] {
            return [=](benchmark::State& state) {
                ShaderRig rig(file, structure);
                rig.use(rig.shaderOf(onWall, mapping, "vec4(dot(colourOf(look), vec3(0.2126, 0.7152, 0.0722)))"));
                for (const int voxels : {1, 2, 4, 8}) {
                    const Vec2 drawn = contrastAndChange(rig, voxels, 1);
                    const Vec2 supersampled = contrastAndChange(rig, voxels, 16);
                    state.counters["contrast_" + std::to_string(voxels)] = drawn.x / supersampled.x;
                    state.counters["shimmer_" + std::to_string(voxels)] = drawn.y / supersampled.y;
                }
            };
        });
}

}  // namespace

void addShaderBenchmarks() {
    addCost("granite.png", Structure::None);
    addCost("terrazzo.png", Structure::None);
    addCost("green-marble.jpg", Structure::Veins);
    addCost("stonewall.png", Structure::Cells);
    addCost("strata.jpg", Structure::Layers);
    addCost("bricks.jpg", Structure::Masonry);
    addCost("planks.png", Structure::Planks);
    addCost("pine.jpg", Structure::Wood);
    addDistantViews("granite.png", Structure::None);
    addDistantViews("green-marble.jpg", Structure::Veins);
}

}  // namespace solidtex
