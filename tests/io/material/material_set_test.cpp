#include <gtest/gtest.h>

#include "io/file/zip.h"
#include "io/image/image_file.h"
#include "io/material/material_set.h"
#include "support/helpers.h"
#include "support/specimens.h"

namespace solidtex::test {
namespace {

class MaterialSets : public testing::Test {
protected:
    using Roles = std::map<std::string, std::string>;

    /// The file that each role gets among these, starting from one of them or else from their folder.
    Roles rolesAmong(const std::vector<std::string>& names, const std::string& start = {}) {
        const Scratch folder;
        for (const std::string& name : names)
            folder.write(name, encodePng(pictures.contains(name) ? pictures.at(name) : pebbles(32, 32)));
        const ExemplarFiles files = findMaterial(start.empty() ? folder.folder() : folder / start, listener).files;
        Roles roles{{"colour", files.colour.filename().string()}};
        for (const auto& [map, path] : files.maps) roles[map] = path.filename().string();
        return roles;
    }

    Path saveWithAlpha(const Image& alpha) {
        const Image colour = pebbles(32, 32);
        Image both(32, 32, 4);
        for (int y = 0; y < 32; ++y)
            for (int x = 0; x < 32; ++x) {
                std::copy_n(colour.at(x, y), 3, both.at(x, y));
                both.at(x, y)[3] = *alpha.at(x, y);
            }
        saveImage(scratch / "packed.png", both);
        return scratch / "packed.png";
    }

    std::map<std::string, Image> pictures;  ///< For the files whose pixels matter.
    Scratch scratch;
    Listener listener;
};

TEST_F(MaterialSets, TheNamesOfLibrariesAndEnginesAreKnown) {
    EXPECT_EQ(rolesAmong({"Tiles7.png", "Tiles7_2K-PNG_Color.png", "Tiles7_2K-PNG_NormalDX.png",
                          "Tiles7_2K-PNG_NormalGL.png", "Tiles7_2K-PNG_Displacement.png"}),
              (Roles{{"colour", "Tiles7_2K-PNG_Color.png"},
                     {"normal", "Tiles7_2K-PNG_NormalGL.png"},
                     {"height", "Tiles7_2K-PNG_Displacement.png"}}));
    EXPECT_EQ(rolesAmong({"rough_wall_diff_4k.png", "rough_wall_arm_4k.png", "rough_wall_rough_4k.png"}),
              (Roles{{"colour", "rough_wall_diff_4k.png"},
                     {"roughness", "rough_wall_rough_4k.png"},
                     {"occlusion", "rough_wall_arm_4k.png:r"},
                     {"metallic", "rough_wall_arm_4k.png:b"}}));
    EXPECT_EQ(rolesAmong({"LAVA_BASE_COLOR.PNG", "LAVA_EMISSIVE.PNG", "LAVA_AMBIENT_OCCLUSION.PNG"}),
              (Roles{{"colour", "LAVA_BASE_COLOR.PNG"},
                     {"emission", "LAVA_EMISSIVE.PNG"},
                     {"occlusion", "LAVA_AMBIENT_OCCLUSION.PNG"}}));
    EXPECT_EQ(rolesAmong({"abcd_2K_Albedo.png", "abcd_2K_Gloss.png", "abcd_2K_Cavity.png"}),
              (Roles{{"colour", "abcd_2K_Albedo.png"}, {"gloss", "abcd_2K_Gloss.png"}}));
    EXPECT_EQ(rolesAmong({"T_Rock_D.png", "T_Rock_N.png"}),
              (Roles{{"colour", "T_Rock_D.png"}, {"normal", "T_Rock_N.png"}}));
    EXPECT_EQ(listener.warnings, "");
}

TEST_F(MaterialSets, TwoMaterialsInAFolderAreNotMixed) {
    const std::vector<std::string> names{"oak_color.png", "oak_height.png", "pine_color.png", "pine_normal.png"};
    EXPECT_EQ(rolesAmong(names, "pine_normal.png"),
              (Roles{{"colour", "pine_color.png"}, {"normal", "pine_normal.png"}}));
    EXPECT_EQ(listener.warnings, "");
    EXPECT_EQ(rolesAmong(names), (Roles{{"colour", "oak_color.png"}, {"height", "oak_height.png"}}));
    EXPECT_TRUE(mentions(listener.warnings, "pine"));
}

TEST_F(MaterialSets, AZipIsReadAndADamagedOneRefused) {
    const Exemplar exemplar = loadExemplar(findMaterial(fixture("foreign/material.zip"), listener).files, listener);
    EXPECT_EQ(exemplar.colour.at(3, 5)[1], 40);
    EXPECT_EQ(*exemplar.maps.at("roughness").at(3, 5), 24);
    const Path cut = scratch.write("cut.zip", bytesIn(fixture("foreign/material.zip")).substr(0, 500));
    EXPECT_TRUE(failsWith("cut.zip", [&] { findMaterial(cut, listener); }));
}

TEST_F(MaterialSets, AlphaThatIsMostlyInBetweenIsDataAndCanBePicked) {
    const Image data = noise(32, 32, 1, 1);
    Path packed = saveWithAlpha(data);
    const Image photo = loadPhoto(packed, listener);
    EXPECT_EQ(photo.pixels, pebbles(32, 32).pixels);
    EXPECT_TRUE(mentions(listener.notes, "taken for data"));
    packed += ":a";
    EXPECT_EQ(loadMap(packed, "gloss", photo, listener).pixels, data.pixels);
}

TEST_F(MaterialSets, ARealMaskStaysAndSaysHowMuchItHides) {
    Image mask(32, 32, 1);
    std::fill_n(mask.pixels.begin(), 24 * 32, 255);
    EXPECT_EQ(loadPhoto(saveWithAlpha(mask), listener).channels, 4);
    EXPECT_TRUE(mentions(listener.notes, "25%"));
}

TEST_F(MaterialSets, AGreyNormalMapGetsAWarning) {
    saveImage(scratch / "grey.png", noise(32, 32, 1, 1));
    loadMap(scratch / "grey.png", "normal", pebbles(32, 32), listener);
    EXPECT_TRUE(mentions(listener.warnings, "grey"));
}

TEST_F(MaterialSets, TheRoleIsFoundWhereverTheNamesDiffer) {
    for (const std::vector<std::string>& names : std::vector<std::vector<std::string>>{
             {"Slab_COL_2K_METALNESS.png", "Slab_NRM_2K_METALNESS.png", "Slab_DISP16_2K_METALNESS.png"},
             {"Slab_COL_VAR1_3K.png", "Slab_NRM_3K.png", "Slab_DISP_3K.png", "Slab_COL_VAR2_3K.png"},
             {"albedo_slab.png", "normal_slab.png", "height_slab.png"},
             {"Slab Color Map.png", "Slab Normal Map.png", "Slab Height Map.png"},
             {"SlabBaseColor.png", "SlabNormalGL.png", "slabheight.png"},
             {"rusty_metal.png", "rusty_metal_normal.png", "rusty_metal_height.png"}})
        EXPECT_EQ(rolesAmong(names), (Roles{{"colour", names[0]}, {"normal", names[1]}, {"height", names[2]}}));
    EXPECT_EQ(listener.warnings, "");
    EXPECT_EQ(
        rolesAmong({"oak_color_1.png", "oak_normal_1.png", "oak_color_2.png", "oak_normal_2.png"}, "oak_color_2.png"),
        (Roles{{"colour", "oak_color_2.png"}, {"normal", "oak_normal_2.png"}}));
}

TEST_F(MaterialSets, WhereTheNamesMeanNothingThePixelsDecide) {
    pictures = {{"fels_farbe.png", confetti(32)},
                {"fels_anders.png", noise(32, 32, 1, 1)},
                {"fels.png", noise(32, 32, 1, 1)},
                {"fels_richtung.png", Image(32, 32, 3)},
                {"fels_zwei.png", confetti(32)}};
    for (std::size_t i = 0; i < pictures["fels_richtung.png"].pixels.size(); ++i)
        pictures["fels_richtung.png"].pixels[i] = std::uint8_t(i % 3 == 2 ? 250 : 110 + i % 37);
    const Roles wanted{{"colour", "fels_farbe.png"}, {"normal", "fels_richtung.png"}};
    EXPECT_EQ(rolesAmong({"fels_anders.png", "fels_farbe.png", "fels_richtung.png"}), wanted);
    EXPECT_EQ(rolesAmong({"fels.png", "fels_farbe.png", "fels_richtung.png"}), wanted);
    EXPECT_EQ(listener.warnings, "");
    // Without a normal map, they are just two photos.
    EXPECT_EQ(rolesAmong({"fels_farbe.png", "fels_zwei.png"}, "fels_zwei.png"), (Roles{{"colour", "fels_zwei.png"}}));
}

TEST_F(MaterialSets, MapsThatAreNamedAfterAMapBelongToThePhoto) {
    pictures = {{"wall_normals.png", normalsOf(FloatImage(32, 32), 1)},
                {"wall_normals_height.png", noise(32, 32, 1, 1)}};
    EXPECT_EQ(rolesAmong({"wall.png", "wall_normals.png", "wall_normals_height.png"}),
              (Roles{{"colour", "wall.png"}, {"normal", "wall_normals.png"}, {"height", "wall_normals_height.png"}}));
    EXPECT_EQ(listener.warnings, "");
}

TEST_F(MaterialSets, AZipsNamesMayBeInTheCodePageOfDos) {
    std::string zip = bytesIn(fixture("foreign/material.zip"));
    const std::string name = findMaterial(fixture("foreign/material.zip"), listener).files.colour.filename().string();
    for (std::size_t at = zip.find(name); at != std::string::npos; at = zip.find(name, at)) zip[at] = '\x84';
    EXPECT_EQ(std::ranges::count(filesInZip(scratch.write("dos.zip", zip)), "ä" + name.substr(1),
                                 [](const Path& file) { return toText(file.filename()); }),
              1);
}

}  // namespace
}  // namespace solidtex::test
