#include <QJsonArray>

#include "io/recipe.h"
#include "support/command_line.h"

namespace solidtex::test {
namespace {

class OddFolder : public CommandLine {
protected:
    /// Fills a folder of the scratch with a material's folder, and with a model that has a texture.
    void fill(const std::string& folder) {
        create_directories(scratch / (folder + "/slate"));
        for (const char* name : {"/slate/a_color.png", "/slate/a_height.png", "/paint.png"})
            copy_file(scratch / "stone.png", scratch / (folder + name));
        scratch.write(folder + "/a.mtl", "newmtl paint\nmap_Kd paint.png\n");
        scratch.write(folder + "/a.obj",
                      "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nvt 0 0\n"
                      "o kept\nusemtl paint\nf 1/1 2/1 3/1\no carved\nf 1/1 2/1 4/1\n");
    }

    /// Works in a folder that fill() has filled, which the program is given by that path.
    void expectAllToWorkIn(const std::string& folder) {
        const QString in = " \"" + QString::fromStdString(folder) + "\"/";
        succeed("synth" + in + "slate/ --size 16 -o" + in + "solids/");
        EXPECT_EQ(info(in + "solids/slate.vol")["maps"].toArray(), QJsonArray{"height"});

        succeed("convert" + in + "solids/slate.vol" + in + "slice_##.png");
        EXPECT_EQ(info(in + "slice_##.png")["size"], 16);

        const Outcome baked =
            run("bake ramp.vol --mesh" + in + "a.obj --part kept=keep --size 16 --quiet -o" + in + "a.glb");
        EXPECT_EQ(baked.status, 0);
        EXPECT_EQ(baked.err, "");

        for (const Path& file : {scratch / "far.json", toPath(folder) / "near.json"}) {
            saveRecipe(file, {.files = {.colour = toPath(folder) / "paint.png"}});
            EXPECT_EQ(bytesIn(loadRecipe(file).files.colour), bytesIn(scratch / "stone.png"));
        }
    }
};

TEST_F(OddFolder, APathMayHaveMoreThan260Letters) {
    const std::string longName(240, 'a');
    fill("short/work");
    rename(scratch / "short", scratch / longName);
    expectAllToWorkIn(toPortableText(scratch / longName / "work"));
    // On Windows, the scratch could not remove it otherwise.
    rename(scratch / longName, scratch / "short");
}

TEST_F(OddFolder, APathMayStartAsOneOnTheNetworkDoes) {
    fill("work");
    const std::string local = toPortableText(scratch / "work");
    // Windows shares each drive with its administrators, as C$ and so on.
    const std::string shared =
        local[1] == ':' ? "//localhost/" + local.substr(0, 1) + "$" + local.substr(2) : "/" + local;
    if (std::error_code ignored; !exists(toPath(shared), ignored)) GTEST_SKIP() << "This needs " << shared << ".";
    expectAllToWorkIn(shared);
}

#ifdef _WIN32
TEST_F(CommandLine, WildcardsAreExpandedSinceTheShellDoesNot) {
    copy_file(scratch / "stone.png", scratch / "stripe.png");
    copy_file(scratch / "stone.png", scratch / "other.png");
    succeed("synth st*.png --size 16 -o solids/");
    EXPECT_TRUE(exists(scratch / "solids/stone.vol") && exists(scratch / "solids/stripe.vol"));
    EXPECT_FALSE(exists(scratch / "solids/other.vol"));
}
#endif

}  // namespace
}  // namespace solidtex::test
