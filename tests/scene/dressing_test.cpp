#include "scene/dressing.h"

#include "io/mesh/model_file.h"
#include "io/mesh/own_materials.h"
#include "material/making.h"
#include "support/helpers.h"
#include "support/scenes.h"
#include "support/specimens.h"

namespace solidtex::test {
namespace {

Material plain(std::uint8_t level) {
    Volume colour(8, 3);
    std::ranges::fill(colour.voxels, level);
    return materialOf({colour});
}

Scene hammerIn(Material material) {
    return sceneOf(std::move(material), modelOf(boxes({{"handle", {-0.02, 0, -0.02}, {0.02, 0.4, 0.02}},
                                                       {"head", {-0.08, 0.4, -0.03}, {0.08, 0.46, 0.03}},
                                                       {"grip", {-0.03, -0.1, -0.03}, {0.03, 0, 0.03}}})));
}

int levelAt(const BakedModel& model, const Vec2& uv) {
    return *model.colour.at(int(uv.x * model.colour.width), model.colour.height - 1 - int(uv.y * model.colour.height));
}

Vec2 uvInMiddleOf(const Mesh& mesh, const Triangle& triangle) {
    const auto [a, b, c] = mesh.uvsOf(triangle);
    return (a + b + c) * (1.0 / 3);
}

TEST(Parts, EachGetsItsSolidByItsNameOrItsSlotAndKeepsItsUvs) {
    Scene scene = hammerIn(plain(40));
    assignMaterial(scene, {Covers::Part, "head-slot"}, plain(200), "stone");
    assignMaterial(scene, {Covers::Part, "grip"}, {}, {});
    Listener listener;
    const BakedAsset asset = bake(scene, {64}, listener);
    ASSERT_EQ(asset.size(), 3U);
    EXPECT_FALSE(mentions(listener.notes, "unwrapped"));
    std::map<std::string, int> levels;
    for (const BakedModel& model : asset) {
        ASSERT_EQ(model.mesh.triangles.size(), 12U);
        EXPECT_EQ(model.mesh.uvsOf(model.mesh.triangles[5]), scene.model.mesh->uvsOf(scene.model.mesh->triangles[5]));
        levels[model.name] = model.kept ? -1 : levelAt(model, uvInMiddleOf(model.mesh, model.mesh.triangles[5]));
    }
    EXPECT_EQ(levels, (std::map<std::string, int>{{"handle-slot", 40}, {"head-slot", 200}, {"grip-slot", -1}}));
}

TEST(Parts, AnUnknownNameIsRefusedWithTheKnownOnes) {
    Scene scene = hammerIn(plain(40));
    assignMaterial(scene, {Covers::Part, "claw"}, plain(200), {});
    EXPECT_TRUE(failsWith("'claw'; its parts are 'handle', 'head', 'grip'; its materials are 'handle-slot'",
                          [&] { requireKnownParts(scene); }));
}

TEST(Parts, WoodAndTheLayersOfABoardLieAlongAHandle) {
    Monitor monitor;
    for (const Structure structure : {Structure::Wood, Structure::Layers}) {
        Scene scene = hammerIn(makeMaterial({layers(64)}, {.size = 16, .structure = structure}, monitor));
        assignMaterial(scene, {Covers::Part, "head"}, plain(200), {});
        const Dressing dressing = dressingOf(scene);
        const Vec3 upInBlock = dressing.claddings[dressing.outside[0]].alignment.direction({0, 1, 0});
        EXPECT_NEAR(std::abs(dot(upInBlock, grainOf(scene.main()).value().along)), 1, 1e-6);
    }
}

TEST(Parts, ASavedModelKeepsItsHierarchyAndItsOwnTexture) {
    const Scratch scratch;
    Monitor monitor;
    // The first bake makes a model with textures of its own, and the second keeps one of them.
    Scene first = hammerIn(plain(90));
    Mesh mesh = *first.model.mesh;
    mesh.nodes = {{"tool", Corner::none, {.shift = {0, 0.1, 0}}}};
    for (MeshPart& part : mesh.parts) {
        part.node = std::int32_t(mesh.nodes.size());
        mesh.nodes.push_back({part.name, 0, {.shift = {0, 0.1 * part.node, 0}}});
    }
    first.model = modelOf(mesh);
    saveModel(scratch / "first.glb", bake(first, {32}, monitor), monitor);
    Scene second = sceneOf(plain(220), loadModel(scratch / "first.glb", {}, monitor));
    assignMaterial(second, {Covers::Part, "grip"}, {}, {});
    saveModel(scratch / "second.glb", bake(second, {32}, monitor), monitor);
    const Mesh saved = loadMesh(scratch / "second.glb", {}, monitor);
    ASSERT_EQ(saved.nodes.size(), 4U);
    for (std::size_t i = 0; i < 4; ++i) {
        EXPECT_EQ(saved.nodes[i].name, mesh.nodes[i].name);
        EXPECT_EQ(saved.nodes[i].parent, mesh.nodes[i].parent);
        EXPECT_LT(length(saved.nodes[i].placement.shift - mesh.nodes[i].placement.shift), 1e-6);
    }
    EXPECT_NEAR(boundsOf(saved).least.y, -0.1, 1e-6);
    for (const MaterialSlot& slot : saved.materialSlots)
        EXPECT_NEAR(*materialOfSlot(slot, monitor).colour.at(5, 8), slot.name == "grip-slot" ? 90 : 220, 1)
            << slot.name;
}

TEST(RealSize, ABlockSpansTheSameMetresOnAnyModel) {
    Monitor monitor;
    const Material stone = makeMaterial({noise(64, 32, 3, 1)},
                                        {.size = 16,
                                         .quality = Quality::Draft,
                                         .exemplar = {.workingSize = 32},
                                         .structure = Structure::None,
                                         .width = 0.5},
                                        monitor);
    EXPECT_NEAR(stone.blockSize(), 0.5 * stone.pixelsPerBlock() / 64, 1e-9);
    for (const double side : {0.1, 8.0}) {
        Scene scene = sceneOf(stone, modelOf(boxes({{"box", {}, {side, side / 2, side / 4}}})));
        scene.main().sizing = Sizing::Real;
        applySizes(scene);
        EXPECT_NEAR(side / scene.main().placement.repeat, stone.blockSize(), 1e-9);
    }
}

TEST(Skin, CoversTheOutsideAndShowsAsARaggedRimOfItsDepth) {
    Mesh open = boxes({{"box", {0, 0, 0}, {2, 2, 2}}});
    // The back is missing, as the base of a scan is.
    open.triangles.erase(open.triangles.begin() + 8, open.triangles.begin() + 10);
    open.slotOfTriangle.resize(10);
    Scene scene = sceneOf(plain(40), modelOf(open), {.cutaway = {0.5, {0, 0}}});
    assignMaterial(scene, {Covers::Skin}, plain(200), {});
    scene.skinDepth = 0.2;
    Monitor monitor;
    std::vector<double> borders;
    for (const BakedModel& model : bake(scene, {512}, monitor))
        for (const Triangle& triangle : model.mesh.triangles) {
            const auto [a, b, c] = model.mesh.positionsOf(triangle);
            const auto [uvA, uvB, uvC] = model.mesh.uvsOf(triangle);
            if (model.mesh.areaVector(triangle).z < 1e-9) {
                EXPECT_EQ(levelAt(model, uvInMiddleOf(model.mesh, triangle)), 200);
                continue;
            }
            for (int i = 1; i < 60; ++i)
                for (int j = 1; i + j < 60; ++j) {
                    const Vec3 point = a + (b - a) * (i / 60.0) + (c - a) * (j / 60.0);
                    const double depth = 1 - std::max(std::abs(point.x - 1), std::abs(point.y - 1));
                    const bool isSkin = levelAt(model, uvA + (uvB - uvA) * (i / 60.0) + (uvC - uvA) * (j / 60.0)) > 120;
                    if (isSkin != (depth < 0.2)) borders.push_back(depth);
                }
        }
    ASSERT_GT(borders.size(), 10U);
    EXPECT_GT(std::ranges::min(borders), 0.1);
    EXPECT_LT(std::ranges::max(borders), 0.3);
}

TEST(Skin, LiesUnderTheTrimmedSideOfACubeToo) {
    Scene scene = sceneOf(plain(40), modelOf(BuiltInShape::Cube), {.cutaway = {0.5, {0, 0}}});
    assignMaterial(scene, {Covers::Skin}, plain(200), {});
    scene.skinDepth = 0.1;
    scene.trim = {0.4, 0, 0};
    Monitor monitor;
    int checked = 0;
    for (const BakedModel& model : bake(scene, {256}, monitor))
        for (const Triangle& triangle : model.mesh.triangles) {
            const auto points = model.mesh.positionsOf(triangle);
            const auto uvs = model.mesh.uvsOf(triangle);
            for (int k = 0; k < 3 && model.mesh.areaVector(triangle).z > 0; ++k) {
                const int next = (k + 1) % 3;
                if (std::min(points[k].x, points[next].x) < 0.099) continue;
                // Just inside the middle of an edge that lies on the trimmed side.
                EXPECT_EQ(levelAt(model, (uvs[k] + uvs[next]) * 0.48 + uvs[(k + 2) % 3] * 0.04), 200);
                ++checked;
            }
        }
    EXPECT_GT(checked, 0);
}

TEST(Skin, DoesNotFollowFacesThatAreBuriedOrLieAgainstEachOther) {
    const auto mesh = std::make_shared<const Mesh>(boxes(
        {{"left", {0, 0, 0}, {2, 2, 2}}, {"right", {2, 0, 0}, {4, 2, 2}}, {"peg", {0.8, 0.8, 0.8}, {1.2, 3, 1.2}}}));
    const SkinGauge gauge(mesh, {}, Monitor());
    EXPECT_NEAR(gauge.at({2, 1, 1}, 5).distance, 1, 0.05);
    EXPECT_NEAR(gauge.at({1, 0.7, 1}, 5).distance, 0.7, 0.05);
    EXPECT_NEAR(gauge.at({1, 2.5, 1}, 5).distance, 0.2, 1e-9);
}

TEST(TexturesAlone, HaveASixteenBitHeightAndCanHaveDirectXNormals) {
    Solid solid{rampVolume(32)};
    solid.maps["height"] = noiseVolume(32, 1, 1);
    Scene scene = sceneOf(materialOf(solid), modelOf(boxes({{"box", {}, {1, 1, 1}}})));
    Monitor monitor;
    const BakedAsset up = bake(scene, {.size = 64, .texturesAlone = true}, monitor);
    const BakedAsset down = bake(scene, {.size = 64, .texturesAlone = true, .greenDown = true}, monitor);
    const std::vector<std::uint8_t>& normals = up[0].maps.at(maps::normal).pixels;
    for (std::size_t i = 0; i < normals.size(); ++i)
        ASSERT_EQ(down[0].maps.at(maps::normal).pixels[i], i % 3 == 1 ? 255 - normals[i] : normals[i]);
    const Scratch scratch;
    saveTextures(scratch / "textures", "box", up, {}, monitor);
    constexpr std::size_t placeOfBitDepth = 24;
    EXPECT_EQ(bytesIn(scratch / "textures" / "box_height.png").at(placeOfBitDepth), 16);
    scene.model = modelOf(torus(8, 8));
    EXPECT_TRUE(failsWith("would fit nothing", [&] { bake(scene, {.size = 64, .texturesAlone = true}, monitor); }));
}

}  // namespace
}  // namespace solidtex::test
