// Runs the shaders that are written for game engines, in the nearest tools that need no engine.

#include <regex>

#include <QMatrix4x4>
#include <QOpenGLFramebufferObject>
#include <QOpenGLShader>
#include <QOpenGLShaderProgram>
#include <QProcess>
#include <QProcessEnvironment>

#include "io/engine/engine_folder.h"
#include "io/engine/shader_languages.h"
#include "io/image/image_file.h"
#include "io/qt/qt_image.h"
#include "io/volume/slice_pictures.h"
#include "material/fresh_face.h"
#include "material/voxel_shader.h"
#include "render/gl.h"
#include "support/helpers.h"
#include "support/live_specimens.h"
#include "support/with_gl.h"

namespace solidtex::test {
namespace {

/// All that a program prints. It must be there, and succeed.
std::string outputOf(const QString& program, const QStringList& arguments, const Path& folder) {
    QProcess process;
    process.setProcessChannelMode(QProcess::MergedChannels);
    process.setWorkingDirectory(QString::fromStdString(toText(folder)));
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("XDG_DATA_HOME", process.workingDirectory());
    process.setProcessEnvironment(environment);
    process.start(program, arguments);
    const bool finished = process.waitForFinished(120'000);
    std::string output = process.readAll().toStdString();
    EXPECT_TRUE(finished && process.exitCode() == 0) << program.toStdString() << ": " << output;
    return output;
}

std::string hlslOf(const Vec3& v) {
    return "float3(" + floatLiteral(v.x) + ", " + floatLiteral(v.y) + ", " + floatLiteral(v.z) + ")";
}

class ExportedShaders : public WithGl {
protected:
    void exportAs(const std::string& name, const Material& material, Engine engine, bool vary = false) {
        Monitor monitor;
        saveForEngine(scratch / "out", name, material, {engine, vary}, {}, monitor);
    }

    /// Draws the square with a pixel shader in HLSL. `files` has the picture for each sampler whose name holds the key.
    /// Unity turns its pictures upside down.
    Image drawnWithHlsl(const std::string& hlsl, const std::map<std::string, std::string>& files, bool upsideDown) {
        scratch.write("out/main.hlsl", hlsl);
        outputOf("glslangValidator",
                 {"-D", "-V", "-S", "frag", "-e", "main", "--amb", "--aml", "-o", "main.spv", "main.hlsl"},
                 scratch / "out");
        const std::string glsl = outputOf(
            "spirv-cross", {"--version", "330", "--no-es", "--no-420pack-extension", "main.spv"}, scratch / "out");
        QOpenGLShaderProgram program;
        program.addShaderFromSourceCode(QOpenGLShader::Vertex, shaderFile("model.vert"));
        program.addShaderFromSourceCode(QOpenGLShader::Fragment, glsl.c_str());
        EXPECT_TRUE(program.bind());
        program.setUniformValue("viewProjection", QMatrix4x4());
        Gl& gl = currentGl();
        const std::regex sampler(R"(uniform sampler([23])D (\w+);)");
        GLuint unit = 0;
        QOpenGLFramebufferObject target(square.side, square.side);
        for (std::sregex_iterator match(glsl.begin(), glsl.end(), sampler); match != std::sregex_iterator();
             ++match, ++unit) {
            const std::string name = match->str(2);
            const auto file =
                std::ranges::find_if(files, [&](const auto& entry) { return name.find(entry.first) != name.npos; });
            gl.glActiveTexture(GL_TEXTURE0 + unit);
            upload(file->second, match->str(1) == "3", upsideDown);
            program.setUniformValue(name.c_str(), GLint(unit));
        }
        gl.glActiveTexture(GL_TEXTURE0);
        target.bind();
        gl.glViewport(0, 0, square.side, square.side);
        TriangleBuffer screen;
        screen.uploadSquare({}, {0, 0, 1}, 1);
        screen.draw();
        return fromQImage(target.toImage(false), 3);
    }

    /// `fromSolid` gives a direction in the engine's axes. The statements may use `position` and `normal`.
    std::string mainWith(const std::function<Vec3(const Vec3&)>& fromSolid, const std::string& statements) const {
        return "float3 toSrgb(float3 v) { return lerp(v * 12.92, 1.055 * pow(v, 1 / 2.4) - 0.055, step(0.0031308, v)); "
               "}\n"
               "float4 main(float4 pixel : SV_Position) : SV_Target {\nfloat3 position = " +
               hlslOf(fromSolid(square.corner - Vec3{0.5, 0.5, 0.5})) + " + pixel.x * " +
               hlslOf(fromSolid(square.right)) + " + pixel.y * " + hlslOf(fromSolid(square.down)) +
               ";\nfloat3 normal = " + hlslOf(fromSolid(normalized(cross(square.right, square.down)))) + ";\n" +
               statements + "\n}\n";
    }

    Scratch scratch;
    SolidSquare square;

private:
    void upload(const std::string& file, bool isVolume, bool upsideDown) {
        Image picture = withChannels(loadImage(scratch / "out" / file, ImageUse::Data), 4);
        Monitor monitor;
        const Volume volume = isVolume ? volumeOfAtlas(picture, monitor) : Volume();
        std::vector<std::uint8_t> bytes = isVolume ? volume.voxels : picture.pixels;
        const int width = isVolume ? volume.size : picture.width;
        const int height = isVolume ? volume.size : picture.height;
        for (auto slice = bytes.begin(); upsideDown && slice != bytes.end();
             slice += std::ptrdiff_t(4) * width * height)
            for (std::ptrdiff_t y = 0; y < height / 2; ++y)
                std::swap_ranges(slice + 4 * y * width, slice + 4 * (y + 1) * width,
                                 slice + 4 * (height - 1 - y) * width);
        Gl& gl = currentGl();
        const GLenum target = isVolume ? GL_TEXTURE_3D : GL_TEXTURE_2D;
        const GLint format =
            std::regex_search(file, std::regex("table|surface|roughness")) ? GL_RGBA8 : GL_SRGB8_ALPHA8;
        GLuint texture = 0;
        gl.glGenTextures(1, &texture);
        gl.glBindTexture(target, texture);
        if (isVolume)
            gl.glTexImage3D(target, 0, format, width, width, width, 0, GL_RGBA, GL_UNSIGNED_BYTE, bytes.data());
        else
            gl.glTexImage2D(target, 0, format, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, bytes.data());
        gl.glGenerateMipmap(target);
        gl.glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    }
};

std::map<std::string, std::string> filesBySampler(const std::string& name) {
    std::map<std::string, std::string> files{
        {"_colour", name + ".png"}, {"_emission", name + "-emission.png"}, {"_roughness", name + "-roughness.png"}};
    for (const char* part : {"photo", "surface", "light", "table", "stones"})
        files[part] = name + "_sharp_" + part + ".png";
    return files;
}

TEST_F(ExportedShaders, UnitysShowsWhatTheTwinDoesOnAPieceThatHasMoved) {
    for (const std::string& kind : liveKinds) {
        const Material material = kind == "veins" || kind == "masonry" ? reworkedSpecimen(kind) : liveSpecimen(kind);
        exportAs(kind, material, Engine::Unity);
        // The piece lay a quarter turn about y, and 0.3 to the side.
        std::string hlsl = bytesIn(scratch / "out" / (kind + ".hlsl"));
        for (const auto& [name, value] : std::map<std::string, std::string>{{"_BlockSize", "2"},
                                                                            {"_Sharp", "1"},
                                                                            {"_Bump", "0.5"},
                                                                            {"_RestX", "float4(0, 0, 1, 0.3)"},
                                                                            {"_RestY", "float4(0, 1, 0, 0)"},
                                                                            {"_RestZ", "float4(-1, 0, 0, 0)"}})
            hlsl = std::regex_replace(hlsl, std::regex("(float4? " + name + ");"), "static const $1 = " + value + ";");
        const auto fromSolid = [](const Vec3& v) { return Vec3{-v.z, -v.y, -v.x} * 2; };
        const auto drawn = [&](const std::string& result, const std::string& face = "0") {
            return drawnWithHlsl(
                       hlsl + mainWith(fromSolid,
                                       "position.z -= 0.3;\nSolidSurface s = solidSurface(placeInSolid(position), "
                                       "normalInSolid(normal), position, normalize(normal), " +
                                           face + ");\nreturn float4(" + result + ", 1);"),
                       filesBySampler(kind), true)
                .pixels;
        };
        const Shader twin = twinOf(material);
        EXPECT_LT(meanDifference(drawn("toSrgb(s.albedo)"), square.shadedBy(twin).pixels), 1) << kind;
        const FreshFace fresh = freshFaceOf(material, Monitor());
        const Shader parted = [&](std::span<const SurfacePoint> points, bool relief, std::span<Appearance> results) {
            std::vector<SurfacePoint> sunk(points.begin(), points.end());
            for (SurfacePoint& point : sunk)
                std::tie(point.place, point.face) =
                    std::pair(point.place - point.normal * (fresh.depth / material.size()), FaceKind::Parted);
            freshShader(twin, fresh, material.size())(sunk, relief, results);
        };
        EXPECT_LT(meanDifference(drawn("toSrgb(s.albedo)", "3"), square.shadedBy(parted).pixels), 1) << kind;
        if (kind != "none") continue;
        const Image relief = square.shadedBy(twin, [](const Appearance& appearance) {
            const Vec3 tilt = normalized(Vec3{-appearance.slope.x, -appearance.slope.y, 2}) * 127.5;
            return RgbLevels{float(127.5 + tilt.x), float(127.5 + tilt.y), appearance.roughness};
        });
        EXPECT_LT(meanDifference(drawn("0.5 + 0.5 * dot(s.normal, normalize(ddx(position))), 0.5 + 0.5 * dot(s.normal, "
                                       "normalize(ddy(position))), s.roughness"),
                                 relief.pixels),
                  1);
    }
}

TEST_F(ExportedShaders, UnrealsNodesShowWhatTheTwinAndTheVoxelsDo) {
    const auto fromSolid = [](const Vec3& v) { return Vec3{v.x, v.z, -v.y} * 100; };
    for (const std::string& kind : liveKinds) {
        const Material material = liveSpecimen(kind);
        exportAs(kind, material, Engine::Unreal);
        std::string inputs =
            "Texture3D Solid;\nSamplerState SolidSampler;\n#define Texture3DSample(t, s, at) t.Sample(s, at)\n";
        std::map<std::string, std::string> files{{"Solid", kind + (kind == "stones" ? "_sharp_stones.png" : ".png")}};
        for (const auto& [input, part] :
             {std::pair("Photo", "photo"), {"Surface", "surface"}, {"Light", "light"}, {"Table", "table"}}) {
            inputs += std::string("Texture2D ") + input + ";\nSamplerState " + input + "Sampler;\n";
            files[input] = kind + "_sharp_" + part + ".png";
        }
        // Unreal wraps a Custom node in a function. glslang miscompiles methods, so here the struct's members are
        // global.
        const auto drawn = [&](const std::string& file) {
            std::string node = std::regex_replace(bytesIn(scratch / "out" / file),
                                                  std::regex(R"(struct Solidtex \{|\n\};|\bsolid\.)"), "");
            node = std::regex_replace(node, std::regex(R"(\n((float|int)\d? \w+(\[\d+\])?;))"), "\nstatic $1");
            const std::size_t body = node.find("Solidtex solid;") == node.npos ? 0 : node.find("Solidtex solid;");
            return drawnWithHlsl(inputs + node.substr(0, body) +
                                     "float3 node(float3 Position, float3 LocalNormal, float BlockSize, float Bump) {\n"
                                     "float3 Normal, Emissive;\nfloat Roughness, Metallic, Occlusion;\n" +
                                     std::regex_replace(node.substr(body), std::regex("Solidtex solid;"), "") + "}\n" +
                                     mainWith(fromSolid, "return float4(toSrgb(node(position, normal, 100, 0.5)), 1);"),
                                 files, false)
                .pixels;
        };
        EXPECT_LT(meanDifference(drawn(kind + "-sharp.hlsl"), square.shadedBy(twinOf(material)).pixels), 1) << kind;
        if (kind == "none") {
            EXPECT_LT(meanDifference(drawn(kind + ".hlsl"), square.shadedBy(voxelShader(material.voxels)).pixels), 1);
        }
    }
}

/// Godot 3 spells a few things differently, and has no constant arrays or matrices outside a function.
std::string inGodot3(std::string shader) {
    for (const auto& [pattern, with] : std::vector<std::pair<const char*, const char*>>{
             {R"( : source_color.*;)", " : hint_albedo;"},
             {R"( : (repeat_enable|filter_nearest).*;)", ";"},
             {R"( = mat4\(1\.0\))", ""},
             {R"(const (\w+) (\w+)\[\d+\] = \{[^}]*\};)", "uniform $1 $2;"},
             {R"(\b(waves|waveHeights|knots|touches|change\w+s|family\w+)\[i\])", "$1"}})
        shader = std::regex_replace(shader, std::regex(pattern), with);
    return shader;
}

TEST_F(ExportedShaders, GodotsOwnParserAcceptsEachAlsoWithAMapThatIsNamedColour) {
    std::vector<std::string> names = liveKinds;
    for (const std::string& kind : liveKinds)
        exportAs(kind, kind == "veins" ? reworkedSpecimen(kind) : liveSpecimen(kind), Engine::Godot, true);
    exportAs(names.emplace_back("voxels"),
             materialOf(
                 {rampVolume(5), {{"colour", rampVolume(5)}, {"metallic", Volume(5, 1)}, {"occlusion", Volume(5, 1)}}}),
             Engine::Godot);
    scratch.write("out/" + (names.emplace_back("faulty") + ".gdshader"),
                  "shader_type spatial;\nuniform float a;\nuniform float a;\n");
    std::string script = "extends SceneTree\nfunc _init():\n\tvar shader\n";
    for (const std::string& name : names) {
        scratch.write("out/" + (name + ".shader"), inGodot3(bytesIn(scratch / "out" / (name + ".gdshader"))));
        script += "\tprinterr('parsing " + name + "')\n\tshader = load('res://" + name +
                  ".shader')\n\tVisualServer.shader_get_param_list(shader.get_rid())\n";
    }
    scratch.write("out/parse.gd", script + "\tquit()\n");
    scratch.write("out/project.godot", "config_version=4\n");
    const std::string output =
        outputOf("godot3", {"--audio-driver", "Dummy", "--no-window", "-s", "parse.gd"}, scratch / "out");
    const std::size_t faulty = output.find("parsing faulty");
    EXPECT_EQ(output.substr(0, faulty).find("SHADER ERROR"), output.npos) << output;
    EXPECT_NE(output.find("SHADER ERROR", faulty), output.npos) << output;
}

TEST_F(ExportedShaders, Godot4DrawsWhatTheTwinDoes) {
    const QString godot = qEnvironmentVariable("GODOT");
    if (godot.isEmpty()) GTEST_SKIP() << "Set GODOT to a Godot 4 program to run this.";
    square = {128, {0, 0, 0.5}, {1 / 128.0, 0, 0}, {0, 1 / 128.0, 0}};
    for (const std::string& kind : liveKinds) {
        const Material material = liveSpecimen(kind);
        exportAs(kind, material, Engine::Godot);
        scratch.write("out/project.godot", "config_version=5\n");
        std::filesystem::copy_file(Path(SOLIDTEX_SOURCE_DIR) / "tests/render/draw_square.gd",
                                   scratch / "out/draw_square.gd", std::filesystem::copy_options::overwrite_existing);
        outputOf(godot, {"--headless", "--import"}, scratch / "out");
        const std::string output = outputOf(godot, {"-s", "draw_square.gd", "--", kind.c_str()}, scratch / "out");
        EXPECT_EQ(output.find("ERROR"), output.npos) << output;
        EXPECT_LT(meanDifference(withChannels(loadImage(scratch / "out/drawn.png"), 3).pixels,
                                 square.shadedBy(twinOf(material)).pixels),
                  3)
            << kind;
    }
}

}  // namespace
}  // namespace solidtex::test
