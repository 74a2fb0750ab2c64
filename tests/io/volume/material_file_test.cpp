#include "io/volume/material_file.h"

#include <solidtex/io/vol.h>

#include "io/material/material_set.h"
#include "io/project/project.h"
#include "io/volume/solid_file.h"
#include "support/helpers.h"
#include "support/live_specimens.h"
#include "support/specimens.h"

namespace solidtex::test {
namespace {

TEST(MaterialFile, ItIsOneFileThatGivesBackAllOfAMaterial) {
    for (const std::string kind : {"none", "veins", "masonry"}) {
        const Scratch scratch;
        Monitor monitor;
        Material material = reworkedSpecimen(kind);
        material.finish = {1, 0.3, 0.5, 0.01, true};
        saveMaterial(scratch / "a.solid", material, monitor, "recipe");
        EXPECT_EQ(scratch.fileCount(), 1);
        const Material loaded = loadMaterial(scratch / "a.solid", DetailUse::Auto, monitor);
        EXPECT_TRUE(*loaded.voxels == *material.voxels && *loaded.detail == *material.detail) << kind;
        EXPECT_EQ(loaded.adjustments, material.adjustments);
        EXPECT_EQ(loaded.finish, material.finish);

        // The installed library copies it whole.
        const Solid voxels = loadVol(scratch / "a.solid", monitor);
        saveVolWithDetail(scratch / "b.solid", voxels, loadDetail(scratch / "a.solid", voxels, monitor).get(), monitor);
        EXPECT_TRUE(bytesIn(scratch / "b.solid") == bytesIn(scratch / "a.solid"));
    }
}

TEST(MaterialFile, AnyCutOrChangedByteIsRefused) {
    const std::string whole = bytesIn(fixture("material1.solid"));
    for (std::size_t at = 0; at < whole.size(); at += whole.size() / 50) {
        std::string changed = whole;
        changed[at] = char(changed[at] ^ 0x10);
        for (const std::string& bytes : {whole.substr(0, at), changed}) {
            Input input = Input::ofBytes(bytes);
            EXPECT_THROW(readMaterialFile(input), Error) << at;
        }
        const std::string cut = whole.substr(0, at);
        Input input = Input::ofBytes(cut);
        EXPECT_THROW(readMaterialPicture(input), Error) << at;
    }
}

TEST(KeptFiles, AMaterialOfVersion1HasItsFinishItsSizeAndItsRecipe) {
    const MaterialFile file = readFile(fixture("material1.solid"), readMaterialFile);
    EXPECT_EQ(file.voxels.colour.size, 16);
    EXPECT_EQ(file.detail.finish.coat, 1);
    EXPECT_GT(file.detail.source->blockSize, 0);
    const Project recipe = unpackedRecipe(file.detail.recipe);
    EXPECT_EQ(recipe.photos.at(0).settings.seed, 7U);
    EXPECT_EQ(recipe.photos[0].exemplar.get()->colour.width, 32);
}

TEST(MaterialFile, NamesComeFromFoldersAndSuitEverySystem) {
    EXPECT_EQ(materialNameOf("/a/Red Brick/2K/albedo.png"), "Red Brick");
    EXPECT_EQ(materialNameOf("/a/Red Brick/cliff_side_diff_1k.jpg"), "cliff_side_diff_1k");
    EXPECT_EQ(fileNameFor("a:b/c."), "a_b_c._");
    EXPECT_EQ(fileNameFor("Con.old"), "_Con.old");
}

}  // namespace
}  // namespace solidtex::test
