#include <regex>

#include <gtest/gtest.h>

#include "core/text.h"
#include "io/engine/engine_folder.h"
#include "io/image/image_file.h"
#include "io/mesh/model_file.h"
#include "io/own_files.h"
#include "io/volume/solid_file.h"
#include "support/helpers.h"
#include "support/live_specimens.h"
#include "support/specimens.h"

namespace solidtex::test {
namespace {

TEST(EngineFolder, HasTheAtlasesTheShaderAndSettingsThatAgreeWithThem) {
    const Scratch scratch;
    Monitor monitor;
    const Solid solid{rampVolume(12), {{"roughness", noiseVolume(12, 1, 1)}}};
    for (const Engine engine : {Engine::Godot, Engine::Unity, Engine::Unreal})
        saveForEngine(scratch / "out", "my \"rock", materialOf(solid), {engine}, {}, monitor);
    EXPECT_TRUE(loadSolid(scratch / "out/my__rock.png", monitor).colour == solid.colour);
    EXPECT_TRUE(mentions(bytesIn(scratch / "out/my__rock.png.import"),
                         "compress/mode=0\nmipmaps/generate=true\nslices/horizontal=4\nslices/vertical=3"));
    EXPECT_TRUE(mentions(bytesIn(scratch / "out/my__rock-roughness.png.meta"), "sRGBTexture: 0"));
    EXPECT_TRUE(mentions(bytesIn(scratch / "out/my__rock.shader"), R"("DisableBatching" = "True")"));
    EXPECT_TRUE(mentions(bytesIn(scratch / "out/my__rock_import.py"), R"("volumeSize": 12)"));
    saveForEngine(scratch / "odd", "a", materialOf({Volume(131, 1)}), {Engine::Unreal}, {}, monitor);
    EXPECT_TRUE(mentions(bytesIn(scratch / "odd/a.hlsl"), "clamp(frac(place.z) * 131.0, 0.5, 130.5) / 132.0"));
}

TEST(EngineFolder, NamesThatAreCleanedAlikeStillGetTheirOwnGuidsAndShaders) {
    const Scratch scratch;
    Monitor monitor;
    std::set<std::string> lines;
    for (const char* title : {"石头", "砖块", "a b", "a-b", "a_b"}) {
        saveForEngine(scratch / title, title, materialOf({rampVolume(4)}), {Engine::Unity}, {}, monitor);
        for (const auto& entry : std::filesystem::directory_iterator(scratch / title)) {
            const std::string text = bytesIn(entry.path());
            if (std::smatch match;
                std::regex_search(text, match, std::regex("\nguid: .*|^Shader .*|public class .*"))) {
                EXPECT_TRUE(lines.insert(match[0]).second) << match[0];
            }
        }
    }
    EXPECT_EQ(lines.size(), 5 * 6);
}

TEST(EngineFolder, TwoSolidsOfOneNameCanShareAUnityProjectAndEachKeepsItsClass) {
    const Scratch scratch;
    Monitor monitor;
    const auto exported = [&](const std::string& folder, int size) {
        saveForEngine(scratch / folder, "stone", materialOf({rampVolume(size)}), {Engine::Unity}, {}, monitor);
        std::set<std::string> identities;
        for (const auto& entry : std::filesystem::directory_iterator(scratch / folder)) {
            const std::string text = bytesIn(entry.path());
            if (std::smatch match; std::regex_search(text, match, std::regex("\nguid: .*|^Shader .*|public class .*")))
                identities.insert(match[0]);
        }
        return identities;
    };
    const std::set<std::string> first = exported("a", 4);
    for (const std::string& identity : exported("b", 4)) EXPECT_FALSE(first.contains(identity)) << identity;
    EXPECT_EQ(exported("a", 5), first);
    // Scenes of the first release refer to a class with the plain name.
    copy(fixture("exported"), scratch / "old");
    saveForEngine(scratch / "old", "unity", materialOf({rampVolume(4)}), {Engine::Unity}, {}, monitor);
    EXPECT_TRUE(mentions(bytesIn(scratch / "old/Pieces_unity.cs"), "public static void Inherit"));
}

TEST(EngineFolder, CompressingTakesAQuarterForThePhotoAndLeavesTheTableAndTheVoxelsExact) {
    NEEDS_STB();
    const Scratch scratch;
    const Material material = liveSpecimen("masonry");
    const auto megabytes = [&](Engine engine, bool compress) {
        Listener listener;
        saveForEngine(scratch / "out", "a", material, {.engine = engine, .compress = compress}, {}, listener);
        return numbersIn(listener.notes).at(0);
    };
    const double plain = megabytes(Engine::Three, false);
    const Image photo = loadImage(scratch / "out/a_sharp_photo.png");
    const double inPhotos = 3 * 4 * double(photo.pixelCount()) * 4 / 3 / 1e6;
    const double inTable = 4 * double(loadImage(scratch / "out/a_sharp_table.png").pixelCount()) / 1e6;
    // The figure has two digits.
    EXPECT_NEAR(plain, inPhotos + inTable, 0.05);
    EXPECT_NEAR(megabytes(Engine::Three, true), inPhotos / 4 + inTable, 0.01);
    megabytes(Engine::Godot, true);
    EXPECT_EQ(loadImage(scratch / "out/a_sharp_photo.png").height % 4, 0);
    EXPECT_TRUE(mentions(bytesIn(scratch / "out/a_sharp_surface.png.import"), "compress/mode=2"));
    for (const char* exact : {"out/a.png.import", "out/a_sharp_table.png.import"})
        EXPECT_TRUE(mentions(bytesIn(scratch / exact), "compress/mode=0"));
}

TEST(EngineFolder, EachPartGetsAMaterialThatTheModelNamesAndCanBeExportedAgain) {
    const Scratch scratch;
    Monitor monitor;
    Scene scene{loadModel(Path(SOLIDTEX_SOURCE_DIR) / "samples/jobs/mallet.obj", {}, monitor)};
    scene.main().material = materialOf({rampVolume(4)});
    assignMaterial(scene, {Covers::Part, "handle"}, materialOf({rampVolume(5)}), "");
    assignMaterial(scene, {Covers::Skin}, materialOf({rampVolume(6)}), "");
    for (const Engine engine : {Engine::Godot, Engine::Unity, Engine::Unreal, Engine::Three})
        for (int round = 0; round < 2; ++round)
            saveForEngine(scratch / "out", "a", scene.main().material, engineSettingsOf(engine, scene, false, monitor),
                          {}, monitor);
    std::set<std::string> names;
    const Model model = loadModel(scratch / "out/a_pieces.glb", {}, monitor);
    for (const MaterialSlot& slot : model.mesh->materialSlots) names.insert(slot.name);
    EXPECT_EQ(names, (std::set<std::string>{"a", "a_part_handle"}));
    for (const MeshNode& node : model.mesh->nodes) EXPECT_EQ(node.placement, Affine());
    EXPECT_TRUE(mentions(bytesIn(scratch / "out/a_pieces.gd"), R"("a_part_handle": preload("a_part_handle.tres"))"));
    for (const char* texture : {"\"a_part_handle.png\"", "\"a_skin.png\"", "\"a_depths.png\""})
        EXPECT_TRUE(mentions(bytesIn(scratch / "out/a_part_handle.tres"), texture));
    EXPECT_EQ(loadSolid(scratch / "out/a_part_handle.png", monitor).colour, rampVolume(5));
}

TEST(EngineFolder, ADeepMapSaysNothingOfGammaWhichGodotWouldApplyAndIsStillKnownAsOurs) {
    const Scratch scratch;
    const std::string png = encodeDeepPng(4, 4, std::vector<std::uint16_t>(16, 0x8000));
    EXPECT_FALSE(mentions(png, "gAMA"));
    EXPECT_TRUE(isOwnFile(scratch.write("height.png", png)));
    EXPECT_EQ(loadImage(scratch / "height.png", ImageUse::Data).pixels[0], 128);
}

TEST(EngineFolder, NoFileIsNamedAsADeviceOfWindows) {
    const Scratch scratch;
    Monitor monitor;
    saveForEngine(scratch / "out", "Aux", materialOf({rampVolume(4)}), {}, {}, monitor);
    EXPECT_TRUE(exists(scratch / "out/_Aux.gdshader"));
}

TEST(EngineFolder, AGuidSurvivesASecondExport) {
    const Scratch scratch;
    Monitor monitor;
    saveForEngine(scratch / "out", "a_b", materialOf({rampVolume(4)}), {Engine::Unity}, {}, monitor);
    const std::string first = bytesIn(scratch / "out/a_b.png.meta");
    saveForEngine(scratch / "out", "a b", materialOf({rampVolume(4)}), {Engine::Unity}, {}, monitor);
    EXPECT_EQ(bytesIn(scratch / "out/a_b.png.meta"), first);
}

TEST(EngineFolder, AGreySolidIsWrittenInColourSoThatItIsDecoded) {
    const Scratch scratch;
    Monitor monitor;
    saveForEngine(scratch / "out", "a", materialOf({noiseVolume(4, 1, 1), {{"roughness", noiseVolume(4, 1, 2)}}}), {},
                  {}, monitor);
    EXPECT_EQ(loadImage(scratch / "out/a.png").channels, 3);
    EXPECT_EQ(loadImage(scratch / "out/a-roughness.png").channels, 1);
}

}  // namespace
}  // namespace solidtex::test
