#include <QImage>

#include "support/command_line.h"

namespace solidtex::test {
namespace {

class OtherPeoplesFiles : public CommandLine {
protected:
    /// The command is refused for this file, which stays as it is, until --force is given.
    void expectSpared(const QString& arguments, const std::string& file) {
        const std::string before = bytesIn(scratch / file);
        expectRefusal(arguments + " -q", 1, file + ": is in the way");
        EXPECT_TRUE(mentions(run(arguments).err, "--force"));
        EXPECT_EQ(bytesIn(scratch / file), before);
        succeed(arguments + " --force");
        EXPECT_NE(bytesIn(scratch / file), before);
        succeed(arguments);
    }

    void paint(const std::string& file) const {
        QImage picture(8, 8, QImage::Format_RGB32);
        picture.fill(Qt::red);
        ASSERT_TRUE(picture.save(QString::fromStdString((scratch / file).string())));
    }
};

TEST_F(OtherPeoplesFiles, AnExportSparesThePhotoOfItsSolidEvenIfSolidtexMadeThat) {
    for (const std::string engine : {"godot", "unity", "unreal", "blender"}) {
        const QString name = QString::fromStdString(engine);
        copy_file(scratch / "stone.png", scratch / (engine + ".png"));
        succeed("convert ramp.vol " + name + ".vol");
        // This export leaves a note of the same name, but no such picture.
        succeed("export " + name + ".vol --for three -o .");
        expectSpared("export " + name + ".vol --detail off --for " + name + " -o .", engine + ".png");
    }
}

TEST_F(OtherPeoplesFiles, AnExportSparesNotesRecipesAndMaterialsOfItsName) {
    for (const auto& [engine, file] :
         {std::pair("blender", "ramp.json"), {"three", "ramp.txt"}, {"godot", "ramp.tres"}, {"unity", "ramp.mat"}}) {
        scratch.write(file, R"({"about": "made with Solidtex"})");
        expectSpared(QString("export ramp.vol --detail off -o . --for ") + engine, file);
    }
}

TEST_F(OtherPeoplesFiles, ABakeSparesTheModelsOwnPicturesAndMaterials) {
    succeed("bake ramp.vol --mesh cube --size 16 -o chair.obj");
    paint("chair_normal.png");
    expectSpared("bake ramp.vol --mesh chair.obj --size 16 -o ./", "chair_normal.png");
    scratch.write("stool.mtl", "newmtl wood\nKd 0.5 0.3 0.1\n");
    expectSpared("bake ramp.vol --mesh chair.obj --size 16 -o stool.obj", "stool.mtl");
}

TEST_F(OtherPeoplesFiles, MapsAndDetailsSpareWhatHasTheirNames) {
    for (const char* extension : {".vol", ".dds", ".ktx2", ".nrrd", ".png"}) {
        const std::string map = std::string("copy.roughness") + extension;
        scratch.write(map, "mine");
        expectSpared(QString("convert ramp.vol copy") + extension, map);
    }
    for (const char* extension : {".png", ".jpg"}) {
        const std::string map = std::string("flat.height") + extension;
        paint(map);
        expectSpared(QString("flat stone.png --map height=stone.png --size 16 -o flat") + extension, map);
    }
    scratch.write("stone.dds", "mine");
    expectSpared("synth stone.png --size 16 --format dds -o .", "stone.dds");
    scratch.write("grown.detail", "mine");
    expectSpared("synth stone.png --size 16 -o grown.vol", "grown.detail");
}

TEST_F(OtherPeoplesFiles, WhatTheFirstReleaseWroteIsReplacedWithoutAWord) {
    copy(fixture("exported"), scratch / "out");
    // An engine's editor saves its own files anew.
    for (const char* file : {"godot.png.import", "godot.tres", "unity.png.meta", "unity.mat"})
        scratch.write(std::string("out/") + file, "rewritten");
    for (const QString engine : {"godot", "unity", "unreal", "three", "blender"}) {
        const auto solid = fixture(engine == "unreal" ? "detail3/bricks.vol" : "ramp.vol");
        succeed("convert \"" + QString::fromStdString(solid.string()) + "\" " + engine + ".vol");
        succeed("export " + engine + ".vol --for " + engine + " --mesh cube -o out");
    }
    succeed("bake godot.vol --mesh cube --size 32 -o out/baked.obj");
    EXPECT_EQ(loadImage(scratch / "out/baked_colour.png").width, 32);
    succeed("flat stone.png --map roughness=stone.png --size 32 -o out/flat.jpg");
    EXPECT_EQ(loadImage(scratch / "out/flat.roughness.jpg").width, 32);
}

}  // namespace
}  // namespace solidtex::test
