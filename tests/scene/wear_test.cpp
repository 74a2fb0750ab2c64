// Erosion, chips, ruins, dirt and overgrowth, and what a game gets of them.

#include <gtest/gtest.h>
#include <solidtex/core/threads.h>

#include "geometry/simplifying.h"
#include "scene/baking.h"
#include "support/helpers.h"
#include "support/live_specimens.h"
#include "support/pieces.h"
#include "support/scenes.h"

namespace solidtex::test {
namespace {

Scene wornScene(const std::string& kind, Wear wear, Model model = modelOf(BuiltInShape::Cube)) {
    Scene scene = sceneOf(liveSpecimen(kind), std::move(model));
    if (wear.step == 0) wear.step = 0.016;
    scene.wear = std::move(wear);
    return scene;
}

std::vector<Body> wornBodiesOf(const Scene& scene) {
    Monitor monitor;
    return carve(scene, BodiesWanted::Always, {}, monitor).bodies;
}

int crossingsIn(const Body& body) {
    const TriangleTree tree = treeOf(body);
    int crossings = 0;
    for (std::int32_t face = 0; face < std::ssize(body.faces); ++face) {
        Bounds box;
        for (const Vec3& corner : cornersOf(body, body.faces[face])) box.include(corner);
        tree.forEachNear(box, [&](std::int32_t other) {
            if (other > face && passThroughEachOther(body.points, body.faces[face].corners, body.faces[other].corners))
                ++crossings;
        });
    }
    return crossings;
}

void expectSound(const Body& body, const std::string& label) {
    EXPECT_TRUE(isManifold(body)) << label;
    EXPECT_EQ(shellsIn(body), 1) << label;
    EXPECT_EQ(crossingsIn(body), 0) << label;
    EXPECT_GT(massOf({&body, 1}).volume, 0) << label;
}

Body bodyOfMesh(const Mesh& mesh) {
    Body body{mesh.positions};
    for (const auto& [a, b, c] : mesh.triangles)
        body.faces.push_back({{a.position, b.position, c.position}, 0, FaceKind::Outer});
    return partOfBody(body, body.faces);
}

double depthInCube(const Vec3& place) {
    return 0.5 - std::max({std::abs(place.x), std::abs(place.y), std::abs(place.z)});
}

/// The mean depth in the cube of the points for which a test holds.
double meanDepthWhere(const Body& body, const std::function<bool(const Vec3&)>& holds) {
    Vec2 sum;
    for (const Vec3& point : body.points)
        if (holds(point)) sum = sum + Vec2{depthInCube(point), 1};
    return sum.x / sum.y;
}

TEST(Wear, EveryKindGivesOneClosedLumpThatDoesNotCrossItself) {
    for (std::uint32_t seed = 0; const std::string& kind : liveKinds) {
        ++seed;
        const Scene scene =
            wornScene(kind, {.erode = 0.04, .chip = 0.07, .ruin = 0.3 * (seed % 2), .seed = seed, .step = 0.022},
                      modelOf(seed % 3 == 0 ? BuiltInShape::Sphere : BuiltInShape::Cube));
        const std::vector<Body> bodies = wornBodiesOf(scene);
        ASSERT_EQ(bodies.size(), 1U) << kind;
        expectSound(bodies[0], kind);
        withThreads(1, [&] { EXPECT_EQ(wornBodiesOf(scene)[0].points, bodies[0].points) << kind; });
        Monitor monitor;
        const Mesh light = exportMeshOf(scene, {.triangles = 2000}, {}, monitor).carved.mesh;
        EXPECT_LE(light.triangles.size(), 2000U) << kind;
        expectSound(bodyOfMesh(light), kind + ", made light");
    }
}

TEST(Wear, MortarRecedesAndBricksStayAlsoWithoutAHeightMap) {
    Scene scene = wornScene("masonry", {.erode = 0.03});
    Monitor monitor;
    scene.main().material = makeMaterial({wall(192, 192)}, {.size = 48, .structure = Structure::Masonry}, monitor);
    ASSERT_FALSE(scene.main().material.has(maps::height));
    const Body body = wornBodiesOf(scene)[0];
    const Volume& colour = scene.main().material.voxels->colour;
    const auto isMortar = [&](const Vec3& place) {
        const Vec3 voxel = (place + Vec3{0.5, 0.5, 0.5}) * colour.size;
        return colour.at(int(voxel.x), int(voxel.y), int(voxel.z))[1] > 135;
    };
    const auto isOnFront = [](const Vec3& place) {
        return place.z > 0.4 && std::max(std::abs(place.x), std::abs(place.y)) < 0.4;
    };
    const double ofMortar =
        meanDepthWhere(body, [&](const Vec3& place) { return isOnFront(place) && isMortar(place); });
    EXPECT_NEAR(ofMortar, 0.024, 0.006);
    // The sides of the bricks count too, which run down to the mortar.
    EXPECT_LT(meanDepthWhere(body, [&](const Vec3& place) { return isOnFront(place) && !isMortar(place); }),
              0.55 * ofMortar);
}

TEST(Wear, ChipsTakeFromEdgesAndLeaveFacesAndTheBaseFlat) {
    Scene scene = wornScene("none", {.chip = 0.06});
    const Body body = wornBodiesOf(scene)[0];
    EXPECT_NEAR(massOf({&body, 1}).volume, 0.985, 0.012);
    EXPECT_LT(
        meanDepthWhere(body, [](const Vec3& place) { return std::max(std::abs(place.x), std::abs(place.y)) < 0.3; }),
        1e-4);
    const auto isUnder = [](const Vec3& place) {
        return place.y < 0 && std::max(std::abs(place.x), std::abs(place.z)) < 0.3;
    };
    scene.wear.erode = 0.03;
    EXPECT_EQ(meanDepthWhere(wornBodiesOf(scene)[0], isUnder), 0);
    scene.wear.keepsBase = false;
    EXPECT_GT(meanDepthWhere(wornBodiesOf(scene)[0], isUnder), 0.005);
    ++scene.wear.seed;
    EXPECT_NE(wornBodiesOf(scene)[0].points, body.points);
}

TEST(Wear, LosingMostOfTheModelIsWarnedOf) {
    Listener listener;
    carve(wornScene("none", {.erode = 0.6}), BodiesWanted::Always, {}, listener);
    EXPECT_TRUE(mentions(listener.warnings, "leave only"));
}

TEST(Wear, ARuinLosesItsShareFromTheTopOrRoundTheBlowAndThatIsItsDebris) {
    Scene scene = wornScene("ashlar", {.ruin = 0.4}, modelOf(boxes({{"wall", {0, 0, 0}, {1, 0.8, 0.2}}})));
    const Mass standing = massOf(wornBodiesOf(scene));
    EXPECT_NEAR(standing.volume / 0.16, 0.6, 0.08);
    EXPECT_LT(standing.centre.y, 0.33);
    scene.wear.isDebris = true;
    const std::vector<Body> debris = wornBodiesOf(scene);
    EXPECT_NEAR(massOf(debris).volume / 0.16, 0.4, 0.08);
    EXPECT_GT(piecesAmong(debris).size(), 8U);
    for (const Body& piece : debris) EXPECT_TRUE(isManifold(piece));
    for (const double x : {0.0, 1.0}) {
        scene.fracture.blow = {x, 0.7, 0.1};
        EXPECT_LT(std::abs(massOf(wornBodiesOf(scene)).centre.x - x), 0.36);
    }
}

TEST(Wear, TheBrushProtectsAPlaceOrWearsItMore) {
    const Vec3 kept{-0.5, 0.5, 0.5};
    const Vec3 rubbed{0.25, -0.25, 0.5};
    Scene scene = wornScene("none", {.erode = 0.03, .chip = 0.06, .ruin = 0.2});
    const auto depthRound = [&](const Vec3& middle) {
        return meanDepthWhere(wornBodiesOf(scene)[0], [&](const Vec3& place) { return length(place - middle) < 0.15; });
    };
    const double usual = depthRound(rubbed);
    scene.wear.dabs = {{kept, 0.3, true}, {rubbed, 0.2, false}};
    EXPECT_LT(depthRound(kept), 0.001);
    EXPECT_GT(depthRound(rubbed), 1.8 * usual);
}

TEST(Wear, AWallThatIsThinnerThanTheWearGetsHolesAndLeavesNoCrumbs) {
    Scene scene =
        wornScene("none", {.erode = 0.04, .step = 0.008}, modelOf(boxes({{"sheet", {0, 0, 0}, {1, 1, 0.05}}})));
    const Body body = wornBodiesOf(scene)[0];
    expectSound(body, "thin");
    const int holes = (2 - int(body.points.size()) + int(body.faces.size()) / 2) / 2;
    EXPECT_GT(holes, 3);
    EXPECT_LT(boundsOf(body).size().z, 0.0501);
}

TEST(Wear, OpenAndOverlappingPartsBecomeClosedBodiesOfTheirOwnMaterials) {
    Mesh model = boxes({{"post", {0.4, 0, 0.4}, {0.6, 1, 0.6}}, {"beam", {0, 0.5, 0.45}, {1, 0.7, 0.7}}});
    model.triangles.pop_back();
    model.slotOfTriangle.pop_back();
    Scene scene = wornScene("wood", {.erode = 0.01, .chip = 0.03, .step = 0.01}, modelOf(model));
    std::vector<Body> bodies = wornBodiesOf(scene);
    ASSERT_EQ(bodies.size(), 1U);
    expectSound(bodies[0], "one material");
    assignMaterial(scene, {Covers::Part, "post"}, liveSpecimen("cells"), "stone");
    bodies = wornBodiesOf(scene);
    ASSERT_EQ(bodies.size(), 2U);
    for (const Body& body : bodies) EXPECT_TRUE(isClosed(body));
    Monitor monitor;
    expectSound(bodyOfMesh(printedMeshOf(scene, {}, monitor)), "printed");
}

TEST(Wear, AWornModelBreaksAndIsCut) {
    Scene scene = wornScene("masonry", {.erode = 0.03, .chip = 0.05, .step = 0.025});
    const double whole = massOf(wornBodiesOf(scene)).volume;
    scene.fracture.pieces = 6;
    const std::vector<Body> pieces = wornBodiesOf(scene);
    EXPECT_EQ(piecesAmong(pieces).size(), 6U);
    EXPECT_NEAR(massOf(pieces).volume, whole, 1e-6);
    for (const Body& piece : pieces) EXPECT_TRUE(isClosed(piece));
    scene.cutaway = {0.5, {0, 0}};
    Monitor monitor;
    EXPECT_NEAR(enclosedVolume(exportMeshOf(scene, {}, {}, monitor).carved.mesh), whole / 2, 0.03);
}

TEST(Wear, WhatCannotBeDoneIsRefusedWithWhatToChange) {
    EXPECT_TRUE(failsWith("choose a step", [] { wornBodiesOf(wornScene("none", {.erode = 0.01, .step = 1e-4})); }));
    Scene scene = wornScene("layers", {.erode = 1000, .keepsBase = false, .step = 0.1});
    EXPECT_TRUE(failsWith("erode it less", [&] { wornBodiesOf(scene); }));
}

Material plainMaterial(const Rgb& colour) {
    Volume volume(16, 3);
    for (std::size_t i = 0; i < volume.voxels.size(); ++i) volume.voxels[i] = colour[i % 3];
    return {std::make_shared<const Solid>(Solid{volume})};
}

/// The mean of a picture's channel over the triangles whose middle, normal and kind pass a test.
double meanWhere(const BakedModel& model, const Image& picture, int channel,
                 const std::function<bool(const Vec3&, const Vec3&, FaceKind)>& holds) {
    Vec2 sum;
    for (std::size_t t = 0; t < model.mesh.triangles.size(); ++t) {
        const Triangle& triangle = model.mesh.triangles[t];
        const auto [a, b, c] = model.mesh.positionsOf(triangle);
        const auto [u, v, w] = model.mesh.uvsOf(triangle);
        const Vec2 texel = (u + v + w) * (picture.width / 3.0);
        const Vec3 area = model.mesh.areaVector(triangle);
        if (holds((a + b + c) * (1.0 / 3), normalized(area), model.faceKinds[t]))
            sum = sum +
                  Vec2{double(picture.at(int(texel.x), picture.height - 1 - int(texel.y))[channel]), 1} * length(area);
    }
    return sum.x / sum.y;
}

TEST(Weather, DirtAndShadeLieInHollowsAndOvergrowthOnTopButNotOnABreak) {
    Scene scene = sceneOf(plainMaterial({200, 200, 0}),
                          modelOf(boxes({{"left", {0, 0, 0}, {0.48, 1, 1}}, {"right", {0.52, 0, 0}, {1, 1, 1}}})));
    scene.wear = {.chip = 0.03, .dirt = 0.6, .overgrowth = 0.7, .step = 0.015};
    scene.fracture = {.pieces = 4};
    assignMaterial(scene, {Covers::Overgrowth}, plainMaterial({0, 0, 250}), "moss");
    Monitor monitor;
    const BakedModel model = bake(scene, {.size = 512, .game = {.triangles = 20'000}}, monitor).front();
    const auto inGap = [](const Vec3& place, const Vec3& normal, FaceKind kind) {
        return isWeathered(kind) && std::abs(normal.x) > 0.9 && length(place - Vec3{0.5, 0.5, 0.5}) < 0.3;
    };
    const auto beneath = [](const Vec3&, const Vec3& normal, FaceKind kind) {
        return isWeathered(kind) && normal.y < -0.9;
    };
    const auto onTop = [](const Vec3&, const Vec3& normal, FaceKind kind) {
        return isWeathered(kind) && normal.y > 0.9;
    };
    const auto onBreak = [](const Vec3&, const Vec3&, FaceKind kind) { return !isWeathered(kind); };
    const Image& occlusion = model.maps.at(maps::occlusion);
    EXPECT_LT(meanWhere(model, occlusion, 0, inGap), 0.7 * meanWhere(model, occlusion, 0, beneath));
    EXPECT_LT(meanWhere(model, model.colour, 0, inGap), 0.7 * meanWhere(model, model.colour, 0, beneath));
    EXPECT_GT(meanWhere(model, model.colour, 2, onTop), 200);
    EXPECT_LT(meanWhere(model, model.colour, 2, beneath), 15);
    EXPECT_GT(meanWhere(model, model.colour, 0, onBreak), 190);
}

TEST(Weather, AChipThatGoesThroughASkinShowsTheCore) {
    Scene scene = sceneOf(plainMaterial({200, 0, 0}), modelOf(BuiltInShape::Cube));
    scene.wear = {.chip = 0.15, .step = 0.015};
    scene.skinDepth = 0.015;
    assignMaterial(scene, {Covers::Skin}, plainMaterial({0, 0, 200}), "paint");
    Monitor monitor;
    const BakedAsset asset = bake(scene, {.size = 512, .game = {.triangles = 6000}}, monitor);
    ASSERT_EQ(asset.size(), 1U);
    const auto redBetween = [&](double least, double most) {
        return meanWhere(asset[0], asset[0].colour, 0, [&](const Vec3& place, const Vec3&, FaceKind) {
            return depthInCube(place) > least && depthInCube(place) < most;
        });
    };
    EXPECT_LT(redBetween(-1, 0.003), 10);
    EXPECT_GT(redBetween(0.03, 1), 190);
}

TEST(Weather, APartThatKeepsItsOwnMaterialGetsThatCarriedOver) {
    Scene scene = wornScene("layers", {.erode = 0.01, .chip = 0.04}, modelOf(boxes({{"box", {0, 0, 0}, {1, 1, 1}}})));
    assignMaterial(scene, {Covers::Part, "box"}, {}, {});
    OwnMaterial own;
    own.colour = Image(1, 1, 3);
    own.colour.pixels = {30, 180, 90};
    Monitor monitor;
    const BakedModel model = bake(scene, {.size = 256, .game = {.triangles = 500}}, monitor, {{0, own}}).front();
    EXPECT_LE(model.mesh.triangles.size(), 500U);
    EXPECT_NEAR(meanWhere(model, model.colour, 1, [](const Vec3&, const Vec3&, FaceKind) { return true; }), 180, 3);
}

TEST(Weather, EachLevelOfDetailHasHalfTheTrianglesAndTheSameTextures) {
    Monitor monitor;
    const BakedAsset asset =
        bake(wornScene("cells", {.erode = 0.03}), {.size = 256, .game = {.triangles = 8000, .lods = 2}}, monitor);
    ASSERT_EQ(asset.size(), 1U);
    const Mesh& mesh = asset[0].mesh;
    ASSERT_EQ(mesh.parts.size(), 3U);
    for (std::size_t level = 0; level < 3; ++level) {
        Mesh one = mesh;
        one.triangles.clear();
        for (std::size_t t = 0; t < mesh.triangles.size(); ++t)
            if (mesh.partOf(t) == level) one.triangles.push_back(mesh.triangles[t]);
        EXPECT_TRUE(mesh.parts[level].name.ends_with("_LOD" + std::to_string(level)));
        EXPECT_NEAR(double(one.triangles.size()), 8000 >> level, 10);
        EXPECT_TRUE(isClosed(bodyOfMesh(one)));
        EXPECT_NEAR(enclosedVolume(one), enclosedVolume(mesh) / 3, 0.01);
    }
}

}  // namespace
}  // namespace solidtex::test
