#include <csignal>
#include <utility>

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QRegularExpression>

#include "geometry/shapes.h"
#include "io/image/image_file.h"
#include "io/mesh/obj.h"
#include "io/project/project.h"
#include "io/volume/solid_file.h"
#include "support/command_line.h"

namespace solidtex::test {
namespace {

TEST_F(CommandLine, AFlagThatCannotApplyIsNamed) {
    for (const auto& [arguments, words] :
         {std::pair("flat stone.png --size 16 --crop 0,0,20,20 --corners 0,0,40,0,40,40,0,40 -o a.png",
                    "--crop has no effect"),
          {"export ramp.vol --for blender --block-size 2 -o out", "--block-size has no effect"},
          {"export ramp.vol --for three --up z -o out", "--up has no effect"},
          {"export ramp.vol --for three --break-seed 2 -o out", "--break-seed has no effect"},
          {"render ramp.vol --cut 1 --size 16 -o a.png", "The cut leaves nothing"}}) {
        const Outcome outcome = run(arguments);
        EXPECT_EQ(outcome.status, 0);
        EXPECT_TRUE(mentions(outcome.err, words));
    }
}

TEST_F(CommandLine, APartAndItsSolidMayHaveEqualsSignsInTheirNames) {
    scratch.write("two.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\no x=y\nf 1 2 3\no z\nf 1 2 4\n");
    succeed("convert ramp.vol a=b.vol");
    succeed("bake ramp.vol --mesh two.obj --part x=y=a=b.vol --part-repeat x=y=2 --size 16 -o out.obj");
    EXPECT_TRUE(mentions(bytesIn(scratch / "out.mtl"), "newmtl out_x=y"));
}

TEST_F(CommandLine, ABlockSizeLeavesTheSkinOfAProjectAsItIs) {
    Project project = loadProject(fixture("project2.solidtex"));
    project.scene.materials[project.scene.skin().value()].sizing = Sizing::Real;
    saveProject(scratch / "a.solidtex", project, Monitor());
    succeed("bake a.solidtex --block-size 0.3 --size 128 -o a.glb");
}

TEST_F(CommandLine, AdjustChangesColoursInStepsAndCanTakeThemBack) {
    succeed("synth stone.png --size 16 --guess-maps --width 0.3 -o a.vol");
    succeed("adjust a.vol --brightness -0.5 -o b.vol");
    succeed("adjust b.vol --brightness -0.5 --roughness-range 0.1,0.2 -o c.vol");
    succeed("adjust a.vol --brightness -1 -o once.vol");
    succeed("adjust c.vol --reset -o back.vol");
    Monitor monitor;
    const auto voxels = [&](const char* name) { return loadSolid(scratch / name, monitor).colour.voxels; };
    EXPECT_LT(meanDifference(voxels("c.vol"), voxels("once.vol")), 0.01);
    EXPECT_GT(meanDifference(voxels("c.vol"), voxels("a.vol")), 15);
    EXPECT_EQ(voxels("back.vol"), voxels("a.vol"));
    EXPECT_EQ(info("c.vol")["block-size"], info("a.vol")["block-size"]);
    expectRefusal("adjust a.vol --warmth 2 -o d.vol", 2, "from -1 to 1");
    expectRefusal("adjust a.vol --only red -o d.vol", 2, "hexadecimal");
    expectRefusal("adjust a.vol --less 000000 -o d.vol", 2, "needs --regrow");
}

TEST_F(CommandLine, ABrokenModelHasItsPiecesAndAWrongPartIsRefused) {
    succeed("bake ramp.vol --mesh cube --skin ramp.vol --skin-depth 0.1 --break 5 --size 128 -o broken.glb");
    EXPECT_EQ(info("broken.glb")["parts"].toArray().size(), 5);
    expectRefusal("bake ramp.vol --mesh broken.glb --part lid=keep -o b.glb", 1, "its parts are 'piece_1'");
    expectRefusal("bake ramp.vol --mesh cube --break 2001 -o b.glb", 2, "2000");
    expectRefusal("bake ramp.vol --mesh cube --block-size real -o b.glb", 1, "--width");
}

TEST_F(CommandLine, SynthGrowsTheSameBytesAsItsRecipeOnAnyThreads) {
    const Outcome outcome =
        run("synth stone.png -o a.vol --size 20 --seed 3 --quality draft --planes xz --crop 4,4,40,40 --map "
            "height=stone.png");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_TRUE(mentions(outcome.err, "stone.png: 50%"));
    EXPECT_EQ(info("a.vol")["size"], 20);
    EXPECT_EQ(info("a.height.vol")["channels"], 1);
    scratch.write(
        "r.json",
        R"({"solidtex-recipe": 1, "exemplar": "stone.png", "size": 64, "seed": 3, "quality": "draft", "planes": "xz",
                                "crop": [4, 4, 40, 40], "maps": {"height": "stone.png"}})");
    EXPECT_EQ(run("synth --size 20 --recipe r.json -o b.vol --threads 3 --quiet").err, "");
    EXPECT_TRUE(bytesIn(scratch / "a.vol") == bytesIn(scratch / "b.vol"));
}

TEST_F(CommandLine, BadInputAndWrongUsageGiveOneLineAndNoFile) {
    scratch.write("cut.png", bytesIn(scratch / "stone.png").substr(0, 900));
    saveImage(scratch / "wide.png", pebbles(48, 20));
    expectRefusal("synth none.png -o a.vol", 1, "none.png: there is no such file");
    expectRefusal("synth cut.png -o a.vol", 1, "cut.png: the picture is truncated");
    expectRefusal("synth ramp.vol -o a.vol", 1, "ramp.vol: is not a picture");
    expectRefusal("synth stone.png -o nowhere/a.vol", 1, "a.vol: its folder does not exist");
    expectRefusal("synth stone.png -o stone.png", 1, "also an input");
    expectRefusal("synth stone.png -o a.vol --map height=wide.png", 1, "wide.png: the height map is 48 x 20");
    expectRefusal("synth \"two\nlines\" -o a.vol", 1, "two?lines");
    expectRefusal("render stone.png -o a.png", 1, "stone.png: is a picture");
    expectRefusal("convert ramp.vol ramp.roughness.vol", 1, "also an input");
    for (const char* flags : {"--size 8", "--size 1e3", "--seed -1", "--planes zz", "--crop 1,2,3", "--map height",
                              "--threads -2", "--nonsense"})
        expectRefusal(QString("synth stone.png -o a.vol ") + flags, 2, "solidtex: ");
    expectRefusal("synth stone.png -o a.txt", 2, "must end in");
    expectRefusal("render ramp.vol -o a.png --cut 2", 2, "the cut must be");
    expectRefusal("bake ramp.vol --mesh cube -o a.fbx", 2, ".glb or .obj");
}

TEST_F(CommandLine, ABatchGoesOnPastABadFileAndResumes) {
    scratch.write("bad.png", "no");
    std::filesystem::copy(scratch / "stone.png", scratch / "kámen 石.png");
    const QString batch = "synth stone.png bad.png \"kámen 石.png\" -o out --size 16 --skip-existing";
    const Outcome outcome = run(batch);
    EXPECT_EQ(outcome.status, 1);
    EXPECT_TRUE(mentions(outcome.err, "bad.png: is not a picture"));
    EXPECT_EQ(info("\"out/kámen 石.vol\"")["size"], 16);
    scratch.write("out/stone.vol", "kept");
    saveImage(scratch / "bad.png", pebbles(20, 20));
    succeed(batch);
    EXPECT_EQ(bytesIn(scratch / "out/stone.vol"), "kept");
    EXPECT_EQ(info("out/bad.vol")["size"], 16);
}

#ifndef _WIN32
TEST_F(CommandLine, CtrlCAndAKillLeaveTheOldFileWhole) {
    for (const auto& [signal, status] : {std::pair(SIGINT, 130), {SIGKILL, -1}}) {
        scratch.write("a.vol", "old");
        const auto files = scratch.fileCount();
        process.setReadChannel(QProcess::StandardError);
        // This would take minutes, and is ended at its first word.
        start("synth stone.png -o a.vol --size 512 --quality best --threads 1");
        ASSERT_TRUE(process.waitForReadyRead());
        kill(pid_t(process.processId()), signal);
        EXPECT_EQ(finish().status, status);
        EXPECT_EQ(bytesIn(scratch / "a.vol"), "old");
        EXPECT_EQ(scratch.fileCount(), files);
    }
}

TEST_F(CommandLine, AFullDiskLeavesTheOldFileWhole) {
    scratch.write("a.vol", "old");
    limit(RLIMIT_FSIZE, 5000);
    expectRefusal("convert ramp.vol a.vol", 1, "a.vol: cannot be written");
    EXPECT_EQ(bytesIn(scratch / "a.vol"), "old");
}
#endif

// Only Linux enforces such a cap, and the sanitizers reserve far more address space than it allows.
#if defined(__linux__) && !defined(SOLIDTEX_SANITIZED)
TEST_F(CommandLine, WhatWillNotFitIsRefusedUnderACapOnMemory) {
    scratch.write("huge.ppm", "P6 15000 15000 255\n");
    std::filesystem::resize_file(scratch.write("endless.obj", "v "), 3'000'000'000);
    std::filesystem::resize_file(scratch.write("vast.obj", "v "), 5'000'000'000);
    std::filesystem::resize_file(scratch.write("vast.png", "P"), 3'000'000'000);
    limit(RLIMIT_AS, 700'000'000);
    expectRefusal("synth stone.png -o a.vol --size 512 --quiet", 1, "a solid of size 512 needs about");
    expectRefusal("info huge.ppm", 1, "needs about");
    expectRefusal("info endless.obj", 1, "line 1 is longer");
    expectRefusal("info vast.obj", 1, "larger than the limit");
    expectRefusal("info vast.png", 1, "larger than the limit");
}
#endif

TEST_F(CommandLine, RenderNeedsNoDisplayAndIgnoresTheLocale) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) environment.remove(name);
    environment.insert("LC_ALL", "POSIX");
    process.setProcessEnvironment(environment);
    succeed("render ramp.vol -o 石.png --mesh sphere --size 120x80 --cut 0.25 --cut-angle 0,0 --camera 0,0 --unlit");
    const Image picture = loadImage(scratch / "石.png");
    EXPECT_EQ(std::pair(picture.width, picture.height), std::pair(120, 80));
    EXPECT_NEAR(picture.at(60, 40)[2], 196, 3);

    environment.insert("DISPLAY", QString::fromStdString((scratch / "gone:0").string()));
    process.setProcessEnvironment(environment);
    succeed("render ramp.vol -o stale.png --size 16");
}

TEST_F(CommandLine, RenderWorksInASessionWithWaylandAlone) {
    NEEDS_LINUX("Wayland");
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* name : {"DISPLAY", "QT_QPA_PLATFORM"}) environment.remove(name);
    environment.insert("WAYLAND_DISPLAY", QString::fromStdString((scratch / "screen").string()));
    process.setProcessEnvironment(environment);
    succeed("render ramp.vol -o a.png --mesh sphere --size 120x80 --cut 0.25 --cut-angle 0,0 --camera 0,0 --unlit");
    EXPECT_NEAR(loadImage(scratch / "a.png").at(60, 40)[2], 196, 3);
}

TEST_F(CommandLine, BakedModelsAreReadBackByAssimp) {
    NEEDS_LINUX("assimp's command");
    scratch.write(
        "far.obj",
        "v 45000000 0 0\nv 45000002 0 0\nv 45000000 3 0\nv 45000000 0 4\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n");
    for (const QString name : {"a #1.glb", "a #1.obj"}) {
        succeed("bake ramp.vol --mesh knot --size 256 -o \"" + name + "\"");
        const std::string report = run("info \"" + name + "\"", "assimp").out;
        EXPECT_TRUE(QString::fromStdString(report).contains(QRegularExpression("Faces: +21600"))) << report;
        EXPECT_TRUE(mentions(report, name.endsWith("glb") ? "Textures (embed.):  3" : "a__1_roughness.png"));
    }
    EXPECT_EQ(loadImage(scratch / "a__1_normal.png").width, 256);
    EXPECT_EQ(run("export \"a #1.glb\" back.obj", "assimp").status, 0);
    const Mesh fromGlb = loadObj(scratch / "back.obj", Monitor());
    const Mesh fromObj = loadObj(scratch / "a #1.obj", Monitor());
    for (int k = 0; k < 3; ++k) {
        EXPECT_LT(length(fromGlb.positionsOf(fromGlb.triangles[0])[k] - fromObj.positionsOf(fromObj.triangles[0])[k]),
                  1e-5);
        EXPECT_LT(length(fromGlb.uvsOf(fromGlb.triangles[0])[k] - fromObj.uvsOf(fromObj.triangles[0])[k]), 1e-5);
    }
    succeed("bake ramp.vol --mesh far.obj --size 64 -o far-baked.obj");
    EXPECT_EQ(info("far-baked.obj")["area"], info("far.obj")["area"]);
}

TEST_F(CommandLine, NrrdIsReadAndWrittenAsTeemDoes) {
    NEEDS_LINUX("unu");
    succeed("convert ramp.vol ours.nrrd");
    EXPECT_EQ(run("save -f nrrd -e gzip -i ours.nrrd -o theirs.nrrd", "teem-unu").status, 0);
    Monitor monitor;
    EXPECT_TRUE(loadSolid(scratch / "theirs.nrrd", monitor).colour == rampVolume(16));
}

TEST_F(CommandLine, AModelWithTooManyTrianglesIsRefusedBeforeItIsRead) {
    std::string face = "f";
    for (int i = 0; i < 500; ++i) face += " 1 2";
    std::string text = "v 0 0 0\nv 1 0 0\n";
    for (int i = 0; i < 20'500; ++i) text.append(face).append("\n");
    scratch.write("dense.obj", text);
#if defined(__linux__) && !defined(SOLIDTEX_SANITIZED)
    limit(RLIMIT_DATA, 100'000'000);
#endif
    expectRefusal("info dense.obj", 1, "20 million triangles");
}

TEST_F(CommandLine, FlatTexturesAndLargerSolidsAreSavedWithTheirMaps) {
    succeed(
        "flat stone.png -o wall.png --size 70x33 --method coherent --jitter 1,0.5 --map height=stone.png --coordinates "
        "uv.png");
    for (const char* file : {"wall.png", "wall.height.png", "uv.png"}) EXPECT_EQ(info(file)["width"].toInt(), 70);
    succeed("enlarge ramp.vol -o large.vol --size 40");
    EXPECT_EQ(info("large.roughness.vol")["size"].toInt(), 40);
    expectRefusal("flat stone.png -o stone.png", 1, "also an input");
    expectRefusal("flat stone.png -o a.png --jitter 2", 2, "from 0 to 1");
    expectRefusal("flat stone.png -o a.png --coordinates b.png", 2, "no coordinates");
    expectRefusal("enlarge ramp.vol -o ramp.vol", 1, "also an input");
}

TEST_F(CommandLine, AGraphMakesAPictureOrASolidAndWritesOnlyBesideIt) {
    std::filesystem::create_directory(scratch / "out");
    std::filesystem::copy(sample("lava.xml"), scratch / "lava.xml");
    succeed("graph lava.xml -o out/lava.vol --size 24 --set plates=12");
    EXPECT_EQ(info("out/lava.height.vol")["size"].toInt(), 24);
    expectRefusal("graph lava.xml -o a.vol --set colour=1", 2, "Plates");

    scratch.write("sly.xml", R"(<texturegraph width="20" height="10"><block id="1" type="perlin noise"/>
        <block id="2" type="save file"><input id="1" slot="0"/><parameter name="path" value="../../.profile"/></block>
        <block id="3" type="grow solid"><input id="1" slot="0"/></block>
        <block id="4" type="end"><input id="3" slot="0"/></block></texturegraph>)");
    const auto files = scratch.fileCount();
    succeed("graph sly.xml -o out/flat.png");
    succeed("graph sly.xml -o out/grown.vol --size 16");
    EXPECT_EQ(info("out/profile.png")["width"].toInt(), 20);
    EXPECT_EQ(info("out/grown.vol")["size"].toInt(), 16);
    EXPECT_EQ(scratch.fileCount(), files);
    expectRefusal("graph sly.xml -o a.vol --size 512 --supersampling 2", 1, "lower one");
}

TEST_F(CommandLine, TheManualsPageOnBlocksIsUpToDate) {
    EXPECT_EQ(run("--print-block-reference").out, bytesIn(Path(SOLIDTEX_SOURCE_DIR) / "docs" / "blocks.md"));
}

TEST_F(CommandLine, ATiledModelAndItsTileSetAreSaved) {
    NEEDS_LINUX("assimp's command");
    succeed("tile stone.png --mesh cube --resolution 3 -o box.obj");
    EXPECT_NEAR(info("box.obj")["area"].toDouble(), areaOf(makeShape(BuiltInShape::Cube)), 1e-6);
    succeed("tile stone.png --mesh cube --resolution 3 -o box.glb");
    EXPECT_TRUE(mentions(run("info box.glb", "assimp").out, "Textures (embed.):  1"));
    succeed("tile stone.png -o set.png");
    EXPECT_EQ(info("set.png")["width"].toInt(), 4 * 24);
    expectRefusal("tile stone.png -o a.glb", 2, "--mesh");
}

TEST_F(CommandLine, TheDetailIsWrittenCarriedAlongUsedAndCanBeLeftOut) {
    saveImage(scratch / "fine.png", pebbles(128, 128, 20));
    succeed("synth fine.png -o a.vol --size 24 --exemplar-size 32 --quality draft");
    succeed("synth fine.png -o bare.vol --size 24 --exemplar-size 32 --quality draft --detail off");
    succeed("enlarge a.vol -o large.vol --size 32");
    succeed("convert a.vol b.ktx2");
    for (const char* name : {"a.vol", "large.vol", "b.ktx2"}) EXPECT_TRUE(info(name)["detail"].toBool()) << name;
    EXPECT_EQ(info("bare.vol")["detail"], false);
    for (const QString command :
         {"bake %1 --mesh cube --size 256 -o out.obj", "render %1 --cut 0.4 --size 200 -o out_colour.png"}) {
        const auto result = [&](const char* input) {
            succeed(command.arg(input));
            return loadImage(scratch / "out_colour.png").pixels;
        };
        EXPECT_EQ(result("a.vol --detail off"), result("bare.vol"));
        EXPECT_GT(meanDifference(result("a.vol"), result("bare.vol")), 2);
        EXPECT_EQ(result("a.vol"), result("b.ktx2"));
    }
    scratch.write("bare.detail", bytesIn(scratch / "large.detail"));
    const Outcome stale = run("bake bare.vol --mesh cube --size 64 -o out.glb -q");
    EXPECT_EQ(stale.status, 0);
    EXPECT_TRUE(mentions(stale.err, "belongs to another solid"));
}

TEST_F(CommandLine, ASolidInAnotherFormatDoesNotTakeAwayTheDetailOfItsNamesake) {
    succeed("synth stone.png -o a.vol --size 16");
    succeed("synth stone.png -o a.dds --size 16 --seed 1");
    for (const char* name : {"a.vol", "a.dds"}) EXPECT_TRUE(info(name)["detail"].toBool()) << name;
}

TEST_F(CommandLine, APresetIsBakedFromItsGraphUntilItIsEnlarged) {
    std::filesystem::copy(sample("marble.xml"), scratch / "marble.xml");
    succeed("graph marble.xml -o a.vol --size 32");
    std::filesystem::remove(scratch / "marble.xml");
    const auto baked = [&](const QString& flags) {
        succeed("bake a.vol --mesh cube --size 256 -o out.obj " + flags);
        return loadImage(scratch / "out_colour.png").pixels;
    };
    EXPECT_GT(meanDifference(baked(""), baked("--detail off")), 1);
    EXPECT_GT(correlation(baked(""), 3, baked("--detail off"), 3), 0.5);
    succeed("enlarge a.vol -o b.vol --size 40");
    EXPECT_EQ(info("b.vol")["detail"], false);
}

TEST_F(CommandLine, AProjectIsDrawnAndBakedAsItsViewHasItUnlessAFlagSaysOtherwise) {
    std::filesystem::copy_file(fixture("project.solidtex"), scratch / "a.solidtex");
    ASSERT_EQ(run("render a.solidtex -o own.png --size 48").status, 0);
    ASSERT_EQ(run("render a.solidtex -o brighter.png --size 48 --exposure 1").status, 0);
    ASSERT_EQ(run("render a.solidtex -o same.png --size 48 --exposure -1 --cut 0.3").status, 0);
    EXPECT_EQ(bytesIn(scratch / "own.png"), bytesIn(scratch / "same.png"));
    EXPECT_NE(bytesIn(scratch / "own.png"), bytesIn(scratch / "brighter.png"));
    ASSERT_EQ(run("bake a.solidtex -o cut.obj --size 32").status, 0);
    ASSERT_EQ(run("bake a.solidtex -o whole.obj --size 32 --cut 0").status, 0);
    EXPECT_NE(bytesIn(scratch / "cut_colour.png"), bytesIn(scratch / "whole_colour.png"));
    EXPECT_TRUE(mentions(bytesIn(scratch / "cut.mtl"), "Ns 1000\nPr 0.2\n"));
    EXPECT_EQ(run("render a.solidtex -o x.png --light nowhere.hdr").status, 1);
}

TEST_F(CommandLine, ATilesProjectFollowsTheFlagsThatCanApplyAndWarnsOfTheOthers) {
    Monitor monitor;
    const Exemplar exemplar{.colour = pebbles(48, 48), .maps = {{"height", pebbles(48, 48)}}};
    saveProject(scratch / "a.solidtex",
                {.photos = {{"stones", std::make_shared<const Exemplar>(exemplar)}},
                 .photo = 0,
                 .product = Product::Tiles,
                 .tileResolution = 2,
                 .scene = {.model = modelOf(BuiltInShape::Cube)}},
                monitor);
    succeed("bake a.solidtex -o plain.obj --size 64");
    const Outcome outcome =
        run("bake a.solidtex -o b.obj --size 64 --roughness 0.25 --bump 1 --cut 0.5 --cut-angle 0,0 --repeat 2");
    EXPECT_TRUE(mentions(outcome.err, "--repeat has no effect"));
    EXPECT_TRUE(mentions(bytesIn(scratch / "b.mtl"), "Pr 0.25"));
    EXPECT_EQ(loadImage(scratch / "b_colour.png").width, 64);
    EXPECT_NEAR(info("b.obj")["area"].toDouble(), 3, 1e-6);
    const auto tiltOf = [&](const char* name) {
        return momentsOf(channelOf(loadImage(scratch / name, ImageUse::Data), 0)).deviation;
    };
    EXPECT_NEAR(tiltOf("b_normal.png") / tiltOf("plain_normal.png"), 1.75, 0.3);
}

TEST_F(CommandLine, RenderSaysWhichFlagsChangeNothing) {
    Monitor monitor;
    saveSolid(scratch / "a.vol", {rampVolume(8)}, monitor);
    const Outcome unlit = run("render a.vol -o a.png --size 32 --unlit --exposure 1 --sampling cubic --detail auto");
    EXPECT_TRUE(mentions(unlit.err, "--exposure has no effect"));
    EXPECT_TRUE(mentions(unlit.err, "--detail has no effect"));
    EXPECT_TRUE(mentions(run("render a.vol -o a.png --size 32 --roughness 0.1 --bump 2").err, "--bump has no effect"));
    EXPECT_FALSE(mentions(run("render a.vol -o a.png --size 32 --bump 2").err, "no effect"));
}

TEST_F(CommandLine, AWornModelIsPrintedInMillimetresWithNothingToRepair) {
    NEEDS_LINUX("admesh");
    succeed("synth stone.png -o stone.vol --size 16 --quality draft");
    const QString bake = "bake stone.vol --mesh cube --erode 0.03 --chip 0.06 --ruin 0.3 --wear-step 0.02 -o ";
    succeed(bake + "rock.3mf");
    succeed(bake + "rock.stl");
    for (const QString file : {"rock.3mf", "rock.stl"}) {
        const QString report = QString::fromStdString(run("info " + file, "assimp").out);
        EXPECT_TRUE(report.contains(QRegularExpression(R"(Maximum point +\(((99\d|1000)\.\d+ ?){3}\))")))
            << report.right(700).toStdString();
    }
    const QString report = QString::fromStdString(run("rock.stl", "admesh").out).simplified();
    for (const char* line :
         {"Total disconnected facets : 0 0", "Number of parts : 1 ", "Degenerate facets : 0", "Edges fixed : 0",
          "Facets removed : 0", "Facets added : 0", "Facets reversed : 0", "Backwards edges : 0", "Normals fixed : 0"})
        EXPECT_TRUE(mentions(report.toStdString(), line));
}

TEST_F(CommandLine, FlagsForWearThatCannotApplyAreRefusedOrWarnedOf) {
    expectRefusal("bake ramp.vol --mesh cube --erode -1 -o a.glb", 2, "erosion");
    expectRefusal("bake ramp.vol --mesh cube --debris -o a.glb", 2, "only a ruin");
    expectRefusal("bake ramp.vol --mesh cube --chip 0.1 --protect 1,2,3 -o a.glb", 2, "--protect");
    expectRefusal("bake ramp.vol --mesh cube --erode 0.01 --wear-step 0.00001 -o a.glb", 1, "choose a step");
    EXPECT_TRUE(
        mentions(run("bake ramp.vol --mesh cube --size 16 --wear-seed 3 -o a.glb").err, "--wear-seed has no effect"));
    EXPECT_TRUE(mentions(run("bake ramp.vol --mesh cube --dirt 0.5 -o a.stl").err, "--dirt has no effect"));
}

TEST_F(CommandLine, AFinishIsSavedWithTheSolidAndIsTheDefaultOfLaterCommands) {
    succeed("synth stone.png --size 16 --roughness 0.2 --coat 1 --translucency 0.01 -o a.vol");
    succeed("convert a.vol b.dds");
    EXPECT_EQ(info("b.dds").value("finish")["roughness"], 0.2);
    const auto materialOfBake = [&](const QString& flags) {
        succeed("bake b.dds --mesh cube --size 32 -o a.glb " + flags);
        const std::string glb = bytesIn(scratch / "a.glb");
        return QJsonDocument::fromJson(
                   QByteArray::fromStdString(glb.substr(20, glb.find("BIN\0", 0, 4) - 24)))["materials"][0]
            .toObject();
    };
    for (const char* flags : {"", "--detail off"}) {
        const QJsonObject own = materialOfBake(flags);
        EXPECT_EQ(own["pbrMetallicRoughness"]["roughnessFactor"], 0.2);
        EXPECT_EQ(own["extensions"]["KHR_materials_clearcoat"]["clearcoatFactor"], 1);
        EXPECT_TRUE(own["extensions"]["KHR_materials_diffuse_transmission"].isObject());
        EXPECT_FALSE(own["doubleSided"].toBool());
    }
    EXPECT_FALSE(materialOfBake("--finish honed --translucency 0").contains("extensions"));
    succeed("export a.vol --for godot -o godot");
    EXPECT_TRUE(mentions(bytesIn(scratch / "godot" / "a.gdshader"), "CLEARCOAT = "));
    EXPECT_TRUE(mentions(bytesIn(scratch / "godot" / "a.txt"), "Forward+"));
}

TEST_F(CommandLine, AWholeMaterialIsTakenWhereverAVolIs) {
    succeed("synth stone.png --size 16 --guess-maps -o a.solid");
    succeed("synth stone.png --size 16 --guess-maps -o a.vol");
    for (const QString name : {"a.solid", "a.vol"})
        succeed("bake " + name + " --mesh cube --size 32 --skin " + name + " -o " + name + ".obj");
    EXPECT_TRUE(bytesIn(scratch / "a.solid_colour.png") == bytesIn(scratch / "a.vol_colour.png"));
    succeed("adjust a.solid --hue 20 -o b.solid");
    EXPECT_FALSE(recipeToCarry(scratch / "b.solid", "c.solid").empty());
}

TEST_F(CommandLine, VoxelsWithoutDetailKeepAFinishAndLoseItAgain) {
    succeed("adjust ramp.vol --coat 0.5 -o a.vol");
    EXPECT_EQ(info("a.vol").value("finish")["coat"], 0.5);
    EXPECT_EQ(info("a.vol")["detail"], false);
    succeed("convert ramp.vol a.vol");
    EXPECT_EQ(info("a.vol").value("finish")["coat"], 0);
    expectRefusal("adjust ramp.vol --translucency 6 -o b.vol", 2, "translucency");
}

TEST_F(CommandLine, ATurntableIsNumberedPicturesOrOneAnimatedPng) {
    succeed("render ramp.vol --size 32 --draft --transparent --turntable 3 -o turn_##.png");
    succeed("render ramp.vol --size 32 --draft --transparent --turntable 3 -o turn.png");
    EXPECT_EQ(loadImage(scratch / "turn_02.png").channels, 4);
    EXPECT_EQ(loadImage(scratch / "turn.png"), loadImage(scratch / "turn_00.png"));
    const std::string animated = bytesIn(scratch / "turn.png");
    const std::string last = bytesIn(scratch / "turn_02.png");
    EXPECT_TRUE(mentions(animated, std::string("acTL\0\0\0\3", 8)));
    EXPECT_TRUE(mentions(animated, std::string("fdAT\0\0\0\4", 8) + last.substr(last.find("IDAT") + 4, 100)));
    expectRefusal("render ramp.vol --transparent -o a.jpg", 2, "transparent");
    expectRefusal("render ramp.vol --turntable 0 -o a.png", 2, "frames");
}

TEST_F(CommandLine, PiecesGetTheirCollidersMassesAndBondsInAGlb) {
    succeed(
        "bake ramp.vol --mesh cube --size 64 --break 3 --break-at 0.5,0,0 --colliders unreal --hulls 1 --density 1000 "
        "-o a.glb");
    const std::string glb = bytesIn(scratch / "a.glb");
    const QJsonArray nodes =
        QJsonDocument::fromJson(QByteArray::fromStdString(glb.substr(20, glb.find("BIN\0", 0, 4) - 24)))
            .object()["nodes"]
            .toArray();
    double mass = 0;
    int hulls = 0;
    for (const QJsonValue node : nodes) {
        mass += node["extras"]["mass"].toDouble();
        if (node["name"].toString().startsWith("UCX_")) ++hulls;
        if (node["extras"]["mass"].isDouble()) {
            EXPECT_FALSE(node["extras"]["bonds"].toArray().isEmpty());
        }
    }
    EXPECT_NEAR(mass, 1000, 1);
    EXPECT_EQ(hulls, 3);
}

}  // namespace
}  // namespace solidtex::test
