#include <regex>

#include "core/channels.h"
#include "io/engine/engine_folder.h"
#include "io/image/image_file.h"
#include "support/helpers.h"
#include "support/live_specimens.h"
#include "support/outside_programs.h"
#include "support/skinned_cube.h"
#include "support/with_gl.h"

namespace solidtex::test {
namespace {

/// Godot 3 spells a few things differently, and has no constant arrays or matrices outside a function.
std::string inGodot3(std::string shader) {
    for (const auto& [pattern, with] : std::vector<std::pair<const char*, const char*>>{
             {R"((tint_colour) : source_color)", "$1 : hint_color"},
             {R"(CLEARCOAT_ROUGHNESS|SSS_TRANSMITTANCE_DEPTH)", "CLEARCOAT_GLOSS"},
             {R"(SSS_TRANSMITTANCE_COLOR)", "vec4 glow"},
             {R"(\bMODEL_MATRIX\b)", "WORLD_MATRIX"},
             {R"( : source_color.*;)", " : hint_albedo;"},
             {R"( : (repeat_enable|filter_nearest).*;)", ";"},
             {R"( = mat4\(1\.0\))", ""},
             {R"(const (\w+) (\w+)\[\d+\] = \{[^}]*\};)", "uniform $1 $2;"},
             {R"(\b((core|skin)_\w+)\[i\])", "$1"}})
        shader = std::regex_replace(shader, std::regex(pattern), with);
    return shader;
}

class GodotExport : public WithGl {
protected:
    void exportAs(const std::string& name, const Material& material, const EngineSettings& settings = {}) {
        Monitor monitor;
        saveForEngine(scratch / "out", name, material, settings, {}, monitor);
    }

    Scratch scratch;
};

TEST_F(GodotExport, ItsOwnParserAcceptsEveryKindWithEveryAdditionAndAsASkin) {
    NEEDS_LINUX("godot3");
    std::vector<Material> materials;
    for (const std::string& kind : liveKinds) {
        materials.push_back(reworkedSpecimen(kind));
        materials.back().finish = {.coat = 1, .translucency = 0.01};
    }
    std::vector<std::string> names;
    for (std::size_t i = 0; i < materials.size(); ++i) {
        exportAs(names.emplace_back(liveKinds[i]), materials[i], {.vary = true});
        exportAs(names.emplace_back(liveKinds[i] + "_skinned"), materials[i],
                 {.pieces = skinnedCube(materials[i], materials[(i + 1) % materials.size()])});
    }
    exportAs(names.emplace_back("own_skin"), materials[2], {.pieces = skinnedCube(materials[2], {})});
    exportAs(names.emplace_back("voxels"),
             materialOf({rampVolume(5),
                         {{"colour", rampVolume(5)}, {"metallic", Volume(5, 1)}, {"occlusion", Volume(5, 1)}}}));
    scratch.write("out/" + (names.emplace_back("faulty") + ".gdshader"),
                  "shader_type spatial;\nuniform float a;\nuniform float a;\n");
    std::string script = "extends SceneTree\nfunc _init():\n\tvar shader\n";
    for (const std::string& name : names) {
        const std::string shader = bytesIn(scratch / "out" / (name + ".gdshader"));
        // Most versions of Godot 4 print a number with 14 decimals, and a guard against a division would become zero.
        EXPECT_FALSE(std::regex_search(shader, std::regex(R"(\b1e-(1[5-9]|[2-9]\d))"))) << name;
        scratch.write("out/" + (name + ".shader"), inGodot3(shader));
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

TEST_F(GodotExport, Godot4DrawsWhatTheTwinDoes) {
    const QString godot = qEnvironmentVariable("GODOT");
    if (godot.isEmpty()) GTEST_SKIP() << "Set GODOT to a Godot 4 program to run this.";
    const SolidSquare square{128, {0, 0, 0.5}, {1 / 128.0, 0, 0}, {0, 1 / 128.0, 0}};
    for (const std::string& kind : liveKinds) {
        const Material material = liveSpecimen(kind);
        exportAs(kind, material);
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
