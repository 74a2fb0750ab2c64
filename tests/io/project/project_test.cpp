#include <gtest/gtest.h>

#include "core/hash.h"
#include "io/project/compression.h"
#include "io/project/work_copies.h"
#include "material/making.h"
#include "structures/wood/wood.h"
#include "support/helpers.h"
#include "support/specimens.h"

namespace solidtex::test {
namespace {

Project smallProject() {
    Panorama sky(2, 1, {1, 2, 3});
    sky.at(1, 0) = {4, 5, 6};
    const auto exemplar = std::make_shared<const Exemplar>(
        Exemplar{.colour = stripes(24, 6, {1, 0}), .maps = {{"height", noise(12, 12, 1, 1)}}});
    const Project::Photo photo{
        "\"pine\" <1>", exemplar, {.size = 16, .seed = 9, .structure = Structure::Wood, .wood = {{0.25, 2}, 0.5, 1}}};
    Monitor monitor;
    Material pine = makeMaterial(*exemplar, photo.settings, monitor);
    pine.finish = {0.75, 0.2};
    Graph graph{32, 32, true};
    graph.blocks = {{"1", "noise"}};
    return {.photos = {photo},
            .graphs = {{"clouds", graph, false, {{"a.txt", std::string("\0b", 2)}}}},
            .results = {{"pine", "a log", photo, {}, pine}},
            .photo = 0,
            .flat = {.width = 80, .method = FlatMethod::Coherent, .coherent = {.jitter = {{0.5, 0.25}}}},
            .tileResolution = 5,
            .scene = {.model = modelOf(torus(6, 4), "ring"),
                      .materials = {{pine, {2, {1, 2, 3}, {4, 5, 6}, {0.7, 0.8, 0.9}}}},
                      .cutaway = {0.3, {20, 30}},
                      .view = {.camera = {{1, 2}, {0.1, 0.2, 0.3}, 1.5},
                               .light = {LightStudio::Evening, std::make_shared<const Panorama>(sky), "sky", 40, -1}}}};
}

TEST(Project, AFileOfTheFirstVersionAndANewOneOpenWhole) {
    const Scratch scratch;
    const Project wanted = smallProject();
    saveProject(scratch / "new.solidtex", wanted, Monitor());
    for (const Path& file : {scratch / "new.solidtex", fixture("project.solidtex")}) {
        Project project = loadProject(file);
        EXPECT_EQ(project.photos.at(0).title, wanted.photos[0].title);
        EXPECT_EQ(project.photos[0].settings, wanted.photos[0].settings);
        EXPECT_TRUE(*project.photos[0].exemplar.get() == *wanted.photos[0].exemplar.get());
        EXPECT_EQ(project.results.at(0).origin.value().exemplar.get(), project.photos[0].exemplar.get());
        EXPECT_FALSE(project.results[0].material.voxels.get()->maps.at("height").tiles);
        EXPECT_EQ(project.results[0].material.get().madeFrom<BuiltFrom>()->plan.as<WoodPlan>().pith, (Vec2{0.25, 2}));
        EXPECT_EQ(project.graphs.at(0).files, wanted.graphs[0].files);
        EXPECT_EQ(project.graphs[0].graph.blocks.at(0).type, "noise");
        EXPECT_EQ(project.flat, wanted.flat);
        EXPECT_EQ(project.scene.model.mesh->triangles, wanted.scene.model.mesh->triangles);
        EXPECT_EQ(*project.scene.view.light.picture, *wanted.scene.view.light.picture);
        project.scene.view.light.picture = wanted.scene.view.light.picture;
        EXPECT_EQ(project.scene.main().material, project.results[0].material.get());
        project.scene.model.mesh = wanted.scene.model.mesh;
        project.scene.main().material = wanted.scene.main().material;
        EXPECT_EQ(project.scene, wanted.scene);
    }
    EXPECT_TRUE(*loadProject(scratch / "new.solidtex").results[0].material.voxels.get() ==
                *wanted.results[0].material.voxels.get());
}

TEST(Project, AnyDamageIsAnErrorAndAStoppedSaveLeavesTheOldFile) {
    const Scratch scratch;
    saveProject(scratch / "old.solidtex", smallProject(), Monitor());
    const std::string whole = bytesIn(scratch / "old.solidtex");
    for (std::uint32_t seed = 0; seed < 400; ++seed) {
        std::string damaged = seed < 200 ? whole : bytesIn(fixture("project.solidtex"));
        const int at = pick(hashOf(seed, 0), int(damaged.size()));
        damaged[at] ^= 0x10;
        if (seed % 2 == 0) damaged.resize(at + 1);
        Input input = Input::ofBytes(damaged);
        BlobStore store;
        EXPECT_THROW(readProject(input, store), Error) << at;
    }
    struct Stopped : Monitor {
        bool stopRequested() const override { return true; }
    };
    const Path file = scratch / "old.solidtex";
    EXPECT_THROW(saveProject(file, smallProject(), Stopped()), Cancelled);
    EXPECT_EQ(bytesIn(file), whole);
    EXPECT_EQ(scratch.fileCount(), 1);
}

TEST(Project, OneWhoseEndIsZeroedIsDamaged) {
    const Scratch scratch;
    const std::string whole = bytesIn(fixture("project2.solidtex"));
    for (std::size_t kept = 16; kept < whole.size(); kept += whole.size() / 16) {
        const Path file =
            scratch.write("zeroed.solidtex", whole.substr(0, kept) + std::string(whole.size() - kept, '\0'));
        EXPECT_TRUE(failsWith("damaged", [&] { loadProject(file); }));
    }
}

TEST(Project, AGraphsFileCannotLeaveItsFolder) {
    const Scratch scratch;
    Project project = smallProject();
    project.graphs[0].files = {{"../outside", "x"}};
    saveProject(scratch / "a.solidtex", project, Monitor());
    EXPECT_TRUE(failsWith("damaged", [&] { loadProject(scratch / "a.solidtex"); }));
}

TEST(Project, CompressionGivesBackAnyPicture) {
    for (std::uint32_t seed = 0; seed < 40; ++seed) {
        // The last few have several bands.
        const Image picture =
            noise(1 + pick(hashOf(seed, 0), 900), seed < 37 ? 1 + int(seed) : 1500, 1 + int(seed % 4), seed);
        const RowLayout rows{picture.channels, std::size_t(picture.width) * picture.channels};
        const std::string packed = compressed(picture.pixels, seed % 5 == 0 ? RowLayout() : rows);
        EXPECT_TRUE(decompressed(packed) == picture.pixels) << seed;
        EXPECT_THROW(decompressed(packed.substr(0, pick(hashOf(seed, 1), int(packed.size())))), Error) << seed;
    }
}

TEST(Project, APhotoIsStoredOnceWithAllItsCopiesAndCrops) {
    const Image colour = noise(300, 200, 3, 1);
    const auto cropAt = [&](int left, int top) {
        Image crop(250, 150, 3);
        for (int y = 0; y < crop.height; ++y) std::copy_n(colour.at(left, top + y), 3 * crop.width, crop.at(0, y));
        return crop;
    };
    Project project{.scene = {.model = modelOf(BuiltInShape::Cube)}};
    for (int i = 0; i < 4; ++i) {
        const auto exemplar =
            std::make_shared<const Exemplar>(Exemplar{.colour = colour, .maps = {{"height", noise(3, 2, 1, i)}}});
        const DetailPhoto crop{{cropAt(7 * i, 5 * i)}, {16, 16}};
        project.results.push_back(
            {"", "", Project::Photo{"", exemplar}, {}, materialOf({Volume(8, 3)}, detailOf(GrownFrom{{crop}}))});
    }
    const Scratch scratch;
    saveProject(scratch / "a.solidtex", project, Monitor());
    // Noise cannot be compressed.
    EXPECT_LT(file_size(scratch / "a.solidtex"), colour.pixels.size() * 11 / 10);
    const Project opened = loadProject(scratch / "a.solidtex");
    EXPECT_EQ(opened.results.at(3).material.detail.inMemory(), nullptr);
    EXPECT_TRUE(opened.results[3].material.get().photo()->colour == cropAt(21, 15));
}

TEST(WorkCopies, OnlyWhatChangedIsWrittenAndWhatIsNoLongerUsedGoes) {
    const Scratch scratch;
    WorkCopies copies(scratch.folder());
    const auto blobFiles = [&] {
        std::map<Path, std::filesystem::file_time_type> files;
        for (const auto& entry : std::filesystem::directory_iterator(copies.store().folder()))
            if (entry.path().extension() == ".blob") files[entry] = entry.last_write_time();
        return files;
    };
    Project project = smallProject();
    copies.keep(project, "one", Monitor());
    const auto first = blobFiles();
    project.results.push_back({"", "", {}, {}, materialOf({rampVolume(8)})});
    copies.keep(project, "two", Monitor());
    EXPECT_TRUE(std::ranges::includes(blobFiles(), first));
    EXPECT_EQ(blobFiles().size(), first.size() + 1);
    project.results.pop_back();
    copies.keep(project, "one", Monitor());
    EXPECT_EQ(blobFiles(), first);
}

TEST(WorkCopies, APackedSolidLeavesTheMemoryAndSurvivesAClearedFolderWhileItIsHeld) {
    const Scratch scratch;
    WorkCopies copies(scratch.folder());
    auto solid = std::make_shared<const Solid>(Solid{rampVolume(8)});
    const Stored<Solid> stored(solid);
    stored.pack(copies.store());
    remove_all(copies.store().folder());
    stored.pack(copies.store());
    solid.reset();
    EXPECT_EQ(stored.inMemory(), nullptr);
    EXPECT_TRUE(stored.get()->colour == rampVolume(8));
}

TEST(WorkCopies, ThoseOfAnEarlierVersionAreOffered) {
    const Scratch scratch;
    for (const char* name : {"current.solidtex", "last.solidtex"})
        copy_file(fixture("project.solidtex"), scratch / name);
    const std::vector<LeftWork> left = WorkCopies(scratch.folder()).left();
    ASSERT_EQ(left.size(), 2U);
    EXPECT_EQ(loadProject(left[1].file).results.size(), 1U);
}

}  // namespace
}  // namespace solidtex::test
