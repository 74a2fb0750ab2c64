// Runs the HLSL that is written for Unity and Unreal, by way of glslang and OpenGL.

#include <regex>

#include <QMatrix4x4>
#include <QOpenGLFramebufferObject>
#include <QOpenGLShader>
#include <QOpenGLShaderProgram>

#include "io/engine/engine_folder.h"
#include "io/engine/shader_languages.h"
#include "io/file/json.h"
#include "io/image/image_file.h"
#include "io/qt/qt_image.h"
#include "io/volume/slice_pictures.h"
#include "material/fresh_face.h"
#include "material/voxel_shader.h"
#include "render/gl.h"
#include "scene/carving.h"
#include "support/helpers.h"
#include "support/live_specimens.h"
#include "support/outside_programs.h"
#include "support/skinned_cube.h"
#include "support/with_gl.h"

namespace solidtex::test {
namespace {

std::string hlslOf(const Vec3& v) {
    return "float3(" + floatLiteral(v.x) + ", " + floatLiteral(v.y) + ", " + floatLiteral(v.z) + ")";
}

class ExportedShaders : public WithGl {
protected:
    void SetUp() override { NEEDS_LINUX("glslang and spirv-cross"); }

    void exportAs(const std::string& name, const Material& material, Engine engine) {
        Monitor monitor;
        saveForEngine(scratch / "out", name, material, {engine}, {}, monitor);
    }

    /// Draws the square with a pixel shader in HLSL. `files` has the picture for each texture by its name.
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
            // spirv-cross names a pair of a texture and a sampler after both.
            const auto file = std::find_if(files.rbegin(), files.rend(), [&](const auto& entry) {
                return name.starts_with("SPIRV_Cross_Combined" + entry.first);
            });
            if (file == files.rend()) throw Error("no file is given for " + name);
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

    /// `inputs` override the material's defaults. `result` may use `s`, which is a SolidPixel.
    std::vector<std::uint8_t> drawnByUnity(const std::string& name, std::map<std::string, std::string> inputs,
                                           const std::function<Vec3(const Vec3&)>& fromSolid,
                                           const std::string& result = "toSrgb(s.albedo)") {
        inputs.insert({{"_BlockSize", "2"},
                       {"_Space", "0"},
                       {"_Sharp", "1"},
                       {"_Bump", "0.5"},
                       {"_Tint", "1"},
                       {"_Offset", "0"},
                       {"_Turn", "0"},
                       {"_RestX", "float4(1, 0, 0, 0)"},
                       {"_RestY", "float4(0, 1, 0, 0)"},
                       {"_RestZ", "float4(0, 0, 1, 0)"},
                       {"toWorld", "float4x4(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)"},
                       {"face", "0"},
                       {"before", ""}});
        std::string hlsl = bytesIn(scratch / "out" / (name + "-inputs.hlsl"));
        for (const auto& [input, value] : inputs)
            hlsl = std::regex_replace(hlsl, std::regex("(float4? " + input + ");"), "static const $1 = " + value + ";");
        return drawnWithHlsl(
                   std::string(decodesSrgb ? "" : "#define UNITY_COLORSPACE_GAMMA\n") +
                       "#define CBUFFER_START(name)\n#define CBUFFER_END\n" + hlsl +
                       mainWith(fromSolid, inputs["before"] + "SolidCorner c = solidCorner(position, normal, -" +
                                               inputs["face"] + ", " + inputs["toWorld"] +
                                               ");\nSolidPixel s = solidPixel(c.placeAndFace, c.normal, c.inModel, "
                                               "position, normalize(normal));\nreturn float4(" +
                                               result + ", 1);"),
                   unitysTextures(name), true)
            .pixels;
    }

    /// Follows the GUIDs from the material to the pictures.
    std::map<std::string, std::string> unitysTextures(const std::string& name) const {
        const std::string material = bytesIn(scratch / "out" / (name + ".mat"));
        const std::regex binding(R"(- (\w+):\s+m_Texture: .*(guid: \w+))");
        std::map<std::string, std::string> files;
        for (std::sregex_iterator match(material.begin(), material.end(), binding); match != std::sregex_iterator();
             ++match)
            for (const auto& entry : std::filesystem::directory_iterator(scratch / "out"))
                if (entry.path().extension() == ".meta" && mentions(bytesIn(entry.path()), match->str(2)))
                    files[match->str(1)] = toText(entry.path().stem());
        return files;
    }

    /// Runs the script, and then the node that it has built, with the pins that it has wired.
    std::vector<std::uint8_t> drawnByUnreal(const std::string& name, const std::function<Vec3(const Vec3&)>& fromSolid,
                                            bool isSharp = true) {
        const QString standIn = QString(SOLIDTEX_SOURCE_DIR) + "/tests/render/unreal_stand_in.py";
        const Json node =
            parseJson(outputOf("python3", {standIn, QString::fromStdString(name + "_import.py")}, scratch / "out"));
        std::ostringstream globals;
        std::ostringstream pins;
        std::map<std::string, std::string> files;
        for (const auto& [pin, source] : node["wired"].items()) {
            if (source.contains("texture")) {
                const bool isVolume = source["texture"].contains("source2d_texture");
                globals << (isVolume ? "Texture3D " : "Texture2D ") << pin << ";\nSamplerState " << pin << "Sampler;\n";
                files[pin] =
                    toText(toPath((isVolume ? source["texture"]["source2d_texture"] : source["texture"])["file"]
                                      .get<std::string>())
                               .filename());
            } else if (const Json value = source.value("default_value", Json()); value.is_number()) {
                pins << "float " << pin << " = " << (pin == "Sharp" ? Json(int(isSharp)) : value) << ";\n";
            } else if (value.is_object()) {
                pins << "float3 " << pin << " = "
                     << hlslOf({value["arguments"][0], value["arguments"][1], value["arguments"][2]}) << ";\n";
            } else {
                pins << "float3 " << pin << " = "
                     << (pin.ends_with("Position") ? "position"
                         : pin.ends_with("Normal") ? "normal"
                                                   : "0")
                     << ";\n";
            }
        }
        for (const Json& output : node["additional_outputs"])
            pins << (output["output_type"] == "CMOT_FLOAT3" ? "float3 " : "float ")
                 << output["output_name"].get<std::string>() << ";\n";
        // glslang miscompiles methods, so here the struct's members are global.
        std::string code = std::regex_replace(node["code"].get<std::string>(),
                                              std::regex(R"(struct Solidtex \{|\n\};|\bsolid\.)"), "");
        const std::string divide = "Solidtex solid;";
        const std::string body = code.substr(code.find(divide) + divide.size());
        code = std::regex_replace(code.substr(0, code.find(divide)), std::regex(R"(\n((float|int)\d? \w+(\[\d+\])?;))"),
                                  "\nstatic $1");
        return drawnWithHlsl(
                   "#define DDX ddx\n#define DDY ddy\n#define TransformLocalVectorToWorld(parameters, v) (v)\n" +
                       globals.str() + code + "float3 node(float3 position, float3 normal) {\n" + pins.str() + body +
                       "}\n" + mainWith(fromSolid, "return float4(toSrgb(node(position, normal)), 1);"),
                   files, false)
            .pixels;
    }

    Scratch scratch;
    SolidSquare square;
    bool decodesSrgb = true;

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
        const GLint format = !decodesSrgb || std::regex_search(file, std::regex("table|surface|roughness|depths"))
                                 ? GL_RGBA8
                                 : GL_SRGB8_ALPHA8;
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

/// For a block of 2 m.
Vec3 unityFromSolid(const Vec3& v) {
    return Vec3{-v.x, -v.y, v.z} * 2;
}

/// For a block of 1 m.
Vec3 unrealFromSolid(const Vec3& v) {
    return Vec3{v.x, v.z, -v.y} * 100;
}

TEST_F(ExportedShaders, UnitysShowsWhatTheTwinDoesOnAPieceThatHasMoved) {
    for (const std::string& kind : liveKinds) {
        const Material material =
            kind == "veins" || kind == "masonry" || kind == "none" ? reworkedSpecimen(kind) : liveSpecimen(kind);
        exportAs(kind, material, Engine::Unity);
        // The piece lay a quarter turn about y, and 0.3 to the side.
        const auto drawn = [&](const std::string& result, const std::string& face = "0") {
            return drawnByUnity(
                kind,
                {{"_RestX", "float4(0, 0, 1, 0.3)"},
                 {"_RestZ", "float4(-1, 0, 0, 0)"},
                 {"before", "position.z -= 0.3;"},
                 {"face", face}},
                [](const Vec3& v) {
                    return Vec3{-v.z, -v.y, -v.x} * 2;
                },
                result);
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

TEST_F(ExportedShaders, ThePatternCanBeMovedTurnedAndTintedAndKeepsItsSizeOnAScaledModel) {
    const Material material = liveSpecimen("masonry");
    exportAs("bricks", material, Engine::Unity);
    const std::vector<std::uint8_t> twin = square.shadedBy(twinOf(material)).pixels;
    const auto gap = [&](const std::map<std::string, std::string>& inputs,
                         const std::string& result = "toSrgb(s.albedo)") {
        return meanDifference(drawnByUnity("bricks", inputs, unityFromSolid, result), twin);
    };
    const std::string scaledAndMoved = "float4x4(2, 0, 0, 5, 0, 3, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)";
    const std::string shrunk = "position /= float3(2, 3, 1); normal *= float3(2, 3, 1);";
    EXPECT_LT(gap({{"_Space", "1"}, {"toWorld", scaledAndMoved}, {"before", shrunk}}), 1);
    EXPECT_GT(gap({{"_Space", "0"}, {"toWorld", scaledAndMoved}, {"before", shrunk}}), 10);
    EXPECT_LT(gap({{"_Space", "2"}, {"toWorld", scaledAndMoved}, {"before", "position.x -= 5;" + shrunk}}), 1);
    // A quarter turn about x and then about y takes x to -z, y to x, and z to -y.
    EXPECT_LT(gap({{"_Turn", "float4(90, 90, 0, 0)"},
                   {"_Offset", "float4(0.1, 0.2, 0.3, 0)"},
                   {"before",
                    "position = position.yzx * float3(1, -1, -1) + float3(0.1, 0.2, 0.3); normal = normal.yzx * "
                    "float3(1, -1, -1);"}}),
              1);
    EXPECT_LT(gap({{"_Tint", "float4(0.5, 1, 0.25, 1)"}}, "toSrgb(s.albedo * float3(2, 1, 4))"), 1);
}

TEST_F(ExportedShaders, ARendererThatDecodesNoSrgbGetsTheSameColours) {
    decodesSrgb = false;
    for (const std::string kind : {"wood", "stones"}) {
        const Material material = liveSpecimen(kind);
        exportAs(kind, material, Engine::Unity);
        EXPECT_LT(meanDifference(drawnByUnity(kind, {}, unityFromSolid, "s.albedo"),
                                 square.shadedBy(twinOf(material)).pixels),
                  2)
            << kind;
    }
}

TEST_F(ExportedShaders, TheFunctionForShaderGraphShowsTheSame) {
    const Material material = liveSpecimen("none");
    exportAs("stone", material, Engine::Unity);
    const std::string graph = bytesIn(scratch / "out/stone-graph.hlsl");
    // The note tells which picture goes to each port.
    const std::string note = bytesIn(scratch / "out/stone.txt");
    const std::regex port(R"((\w+) \(Texture (.D)\): (.*))");
    std::ostringstream globals;
    std::string arguments;
    std::map<std::string, std::string> files;
    for (std::sregex_iterator match(note.begin(), note.end(), port); match != std::sregex_iterator(); ++match) {
        const std::string texture = "t" + match->str(1);
        globals << "Texture" << match->str(2) << " " << texture << ";\n";
        arguments += texture + ", ";
        files[texture] = match->str(3);
    }
    const Image drawn = drawnWithHlsl(
        globals.str() + std::regex_replace(graph, std::regex(R"(Unity(Texture.D)|\.tex\b)"), "$1") +
            mainWith(unityFromSolid,
                     "float3 colour, a, b;\nfloat c, d, e, f;\nSolid_float(" + arguments +
                         "position, normal, 0, 2, colour, a, b, c, d, e, f);\nreturn float4(toSrgb(colour), 1);"),
        files, true);
    EXPECT_LT(meanDifference(drawn.pixels, square.shadedBy(twinOf(material)).pixels), 1);
}

TEST_F(ExportedShaders, UnrealsScriptBuildsANodeThatShowsWhatTheTwinAndTheVoxelsDo) {
    for (const std::string& kind : liveKinds) {
        const Material material = liveSpecimen(kind);
        exportAs(kind, material, Engine::Unreal);
        EXPECT_LT(meanDifference(drawnByUnreal(kind, unrealFromSolid), square.shadedBy(twinOf(material)).pixels), 1)
            << kind;
        if (kind != "none") continue;
        EXPECT_LT(meanDifference(drawnByUnreal(kind, unrealFromSolid, false),
                                 square.shadedBy(voxelShader(material.voxels)).pixels),
                  1);
    }
}

TEST_F(ExportedShaders, AnyCutShowsTheSkinOverTheCoreAsABakeDoes) {
    const Scene scene = skinnedCube(liveSpecimen("masonry"), liveSpecimen("veins"));
    Monitor monitor;
    const CarvedScene carved = carve(scene, BodiesWanted::Always, {}, monitor);
    const auto sideOf = [&](std::size_t i) {
        return RimSide{twinOf(scene.materials[i].material), solidFromModel(scene, {i}, carved.bounds), 1, {}};
    };
    // The square runs from the cube's top down into its middle.
    square.corner.y = 0;
    const Shader rim = rimShader(sideOf(0), sideOf(1), *carved.gauge, carved.bounds.centre(), scene.skinDepth);
    const Image baked =
        square.shadedBy([&](std::span<const SurfacePoint> points, bool relief, std::span<Appearance> results) {
            std::vector<SurfacePoint> onCut(points.begin(), points.end());
            for (SurfacePoint& point : onCut) point.face = FaceKind::Inner;
            rim(onCut, relief, results);
        });
    EXPECT_GT(meanDifference(baked.pixels, square.shadedBy(sideOf(0).shader).pixels), 10);
    EXPECT_GT(meanDifference(baked.pixels, square.shadedBy(sideOf(1).shader).pixels), 10);
    const double side = carved.bounds.longestSide();
    for (const Engine engine : {Engine::Unity, Engine::Unreal}) {
        saveForEngine(scratch / "out", "cube", scene.main().material, engineSettingsOf(engine, scene, false, monitor),
                      {}, monitor);
        const std::vector<std::uint8_t> drawn =
            engine == Engine::Unity ? drawnByUnity("cube", {{"_BlockSize", floatLiteral(side)}},
                                                   [&](const Vec3& v) { return unityFromSolid(v) * (side / 2); })
                                    : drawnByUnreal("cube", [&](const Vec3& v) { return unrealFromSolid(v) * side; });
        EXPECT_LT(meanDifference(drawn, baked.pixels), 1.5) << engineNames.at(int(engine));
    }
}

}  // namespace
}  // namespace solidtex::test
