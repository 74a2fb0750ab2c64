// Breaks that follow a material, and what a game gets of them.

#include <gtest/gtest.h>
#include <solidtex/core/threads.h>

#include "scene/baking.h"
#include "shaping/colliders.h"
#include "shaping/contacts.h"
#include "shaping/inner_places.h"
#include "support/helpers.h"
#include "support/live_specimens.h"
#include "support/pieces.h"
#include "support/scenes.h"

namespace solidtex::test {
namespace {

Scene brokenScene(const std::string& kind, const Fracture& fracture, const Placement& placement = {},
                  Model model = modelOf(BuiltInShape::Cube)) {
    Scene scene = sceneOf(liveSpecimen(kind), std::move(model), {.placement = placement});
    scene.fracture = fracture;
    return scene;
}

std::vector<Body> bodiesIn(const Scene& scene) {
    Monitor monitor;
    return carve(scene, BodiesWanted::Always, {}, monitor).bodies;
}

/// The share of the broken faces' area for which a test holds, of their middles and normals in the solid's voxels.
double shareOfBreak(const Scene& scene, const std::function<bool(const Vec3&, const Vec3&)>& holds) {
    const Affine map = solidFromModel(scene, {}, boundsOf(*scene.model.mesh));
    std::array<double, 2> areas{};
    for (const Body& body : bodiesIn(scene))
        for (const BodyFace& face : body.faces) {
            const auto [a, b, c] = cornersOf(body, face);
            const Vec3 area = areaVectorOf(body, face);
            if (face.kind != FaceKind::Outer)
                areas[holds(map.point((a + b + c) * (1.0 / 3)) * scene.main().material.size(), map.normal(area)) ? 1
                                                                                                                 : 0] +=
                    length(area);
        }
    return areas[1] / (areas[0] + areas[1]);
}

double shareThroughGrains(const Scene& scene) {
    MatterField field(scene.main().material, Repeats::Kept, Monitor());
    return shareOfBreak(scene, [&](const Vec3& place, const Vec3&) {
        const Matter matter = field.grainAt(place);
        return matter.grain != 0 && matter.toJoint > 0.8;
    });
}

TEST(MaterialBreaks, EveryKindGivesTheWantedNumberOfClosedLumpsThatAddUp) {
    for (std::uint32_t seed = 0; const std::string& kind : liveKinds) {
        ++seed;
        const Scene scene = brokenScene(kind, {9, seed}, {.turn = {0, 25.0 * (seed % 2), 0}},
                                        modelOf(seed % 3 == 0 ? BuiltInShape::Sphere : BuiltInShape::Cube));
        const std::vector<Body> pieces = bodiesIn(scene);
        EXPECT_EQ(pieces.size(), 9U) << kind;
        EXPECT_NEAR(massOf(pieces).volume, enclosedVolume(*scene.model.mesh), 1e-9) << kind;
        for (const Body& piece : pieces) EXPECT_TRUE(isManifold(piece) && shellsIn(piece) == 1) << kind;
        withThreads(1, [&] { EXPECT_EQ(bodiesIn(scene)[4].points, pieces[4].points) << kind; });
    }
}

TEST(MaterialBreaks, CracksGoRoundBricksAndStonesHoweverThoseLieUnlessTheyAreToIgnoreThem) {
    for (const std::string kind : {"masonry", "ashlar", "grid", "cells", "stones"}) {
        Scene scene = brokenScene(kind, {6}, {.scale = {1.3, 0.9, 1}, .turn = {10, 30, 0}});
        const double following = shareThroughGrains(scene);
        scene.fracture.along = BreakAlong::Any;
        EXPECT_LT(following, 0.3 * shareThroughGrains(scene)) << kind;
    }
}

TEST(MaterialBreaks, WoodSplitsAlongItsGrainAndLayersPartAlongTheirBeds) {
    const Placement turned{.turn = {0, 20, 15}};
    EXPECT_GT(shareOfBreak(brokenScene("wood", {8}, turned),
                           [](const Vec3&, const Vec3& normal) { return std::abs(normal.x) < 0.34; }),
              0.8);
    EXPECT_GT(shareOfBreak(brokenScene("layers", {8}, turned),
                           [](const Vec3&, const Vec3& normal) { return std::abs(normal.y) > 0.9; }),
              0.5);
}

TEST(MaterialBreaks, ABeamSnapsInSplinters) {
    const std::vector<Body> halves =
        bodiesIn(brokenScene("wood", {2}, {}, modelOf(boxes({{"beam", {0, 0, 0}, {2, 0.2, 0.2}}}))));
    const std::vector<Contact> bonds = bondsAmong(halves, Monitor());
    ASSERT_EQ(bonds.size(), 1U);
    EXPECT_GT(bonds[0].area, 3 * 0.2 * 0.2);
    EXPECT_GT(boundsOf(halves[0]).size().x + boundsOf(halves[1]).size().x, 2.15);
    EXPECT_LT(boundsOf(halves[0]).size().x, 1.6);
}

TEST(MaterialBreaks, MarblePrefersItsVeins) {
    Scene scene = brokenScene("veins", {4});
    MatterField field(scene.main().material, Repeats::Kept, Monitor());
    const auto isInVein = [&](const Vec3& place, const Vec3&) { return field.grainAt(place).toJoint < 0.6; };
    const double following = shareOfBreak(scene, isInVein);
    scene.fracture.along = BreakAlong::Any;
    EXPECT_GT(following, 1.5 * shareOfBreak(scene, isInVein));
}

TEST(MaterialBreaks, SomeBricksComeAwaySinglyAndNoPieceIsASliver) {
    const Scene scene = brokenScene("masonry", {30}, {.repeat = 1.5, .offset = {0, 0.003, 0}},
                                    modelOf(boxes({{"wall", {0, 0, 0}, {3, 2, 0.4}}})));
    const Vec3 brick = MatterField(scene.main().material, Repeats::Kept, Monitor()).fabric().grainSize *
                       (2.0 / scene.main().material.size());
    int singles = 0;
    for (const Body& piece : bodiesIn(scene)) {
        const Vec3 size = boundsOf(piece).size();
        singles += int(size.x < 1.3 * brick.x && size.y < 1.1 * brick.y);
        EXPECT_GT(std::min({size.x, size.y, size.z}), 0.2 * brick.y);
    }
    EXPECT_GE(singles, 4);
}

TEST(MaterialBreaks, ASkinComesOffInPlates) {
    Scene scene = brokenScene("masonry", {12});
    assignMaterial(scene, {Covers::Skin}, liveSpecimen("none"), "plaster");
    scene.skinDepth = 0.01;
    const std::vector<Body> pieces = bodiesIn(scene);
    EXPECT_NEAR(massOf(pieces).volume, 1, 1e-9);
    EXPECT_EQ(std::ranges::count_if(pieces,
                                    [](const Body& piece) {
                                        return massOf({&piece, 1}).volume < 0.01 * areaOfBody(piece);
                                    }),
              3);
}

TEST(MaterialBreaks, TooManyGrainsGiveACoarserBreakAndSaySo) {
    Listener listener;
    EXPECT_EQ(carve(brokenScene("masonry", {12}, {.repeat = 200}), BodiesWanted::Always, {}, listener).bodies.size(),
              12U);
    EXPECT_TRUE(mentions(listener.notes, "too many"));
}

TEST(MaterialBreaks, FittedCoursesEndAtTheModelsFacesWithWholeBricks) {
    Scene scene = brokenScene("masonry", {}, {.repeat = 1.3, .offset = {0, 0.013, 0}},
                              modelOf(boxes({{"wall", {0, 0, 0}, {3, 1.9, 0.5}}})));
    scene.main().placement = fittedToCourses(scene, Monitor());
    MatterField field(scene.main().material, Repeats::Kept, Monitor());
    for (const double y : {0.0, 1.9}) {
        const Vec3 place =
            solidFromModel(scene, {}, boundsOf(*scene.model.mesh)).point({1, y, 0.2}) * scene.main().material.size();
        const double outwards = (field.at(place).middle.y - place.y) * (y == 0 ? -1 : 1);
        EXPECT_NEAR(outwards, (field.fabric().grainSize.y - field.fabric().jointWidth) / 2 - 0.3, 0.25);
    }
    scene.main().material = liveSpecimen("wood");
    EXPECT_TRUE(failsWith("courses to fit", [&] { fittedToCourses(scene, Monitor()); }));
}

/// The mean level of one channel of a picture, over the faces of one kind.
double meanOn(const BakedModel& model, FaceKind kind, const Image& picture, int channel) {
    Vec2 sum;
    for (std::size_t t = 0; t < model.faceKinds.size(); ++t) {
        const auto [a, b, c] = model.mesh.uvsOf(model.mesh.triangles[t]);
        const Vec2 place = (a + b + c) * (picture.width / 3.0);
        if (model.faceKinds[t] == kind)
            sum = sum + Vec2{double(picture.at(int(place.x), picture.height - 1 - int(place.y))[channel]), 1} *
                            std::abs(cross(b - a, c - a));
    }
    return sum.x / sum.y;
}

TEST(FreshFaces, BrokenWoodIsMattAndPale) {
    Scene scene = brokenScene("wood", {4});
    scene.main().material.adjustments.roughness = {{0, 1}, {0.1, 0.2}};
    Monitor monitor;
    const BakedModel model = bake(scene, {256}, monitor).front();
    EXPECT_LT(meanOn(model, FaceKind::Outer, model.maps.at("roughness"), 0), 55);
    EXPECT_GT(meanOn(model, FaceKind::Torn, model.maps.at("roughness"), 0), 220);
    EXPECT_GT(meanOn(model, FaceKind::Torn, model.colour, 1), meanOn(model, FaceKind::Outer, model.colour, 1) + 20);
}

TEST(FreshFaces, APartedJointIsBrickWithPatchesOfMortar) {
    Monitor monitor;
    const BakedModel model = bake(brokenScene("masonry", {6}), {512}, monitor).front();
    Image isMortar = model.colour;
    for (std::uint8_t& level : isMortar.pixels) level = level > 135 ? 100 : 0;
    EXPECT_NEAR(meanOn(model, FaceKind::Parted, isMortar, 1), 45, 20);
}

TEST(GameMesh, ABudgetLeavesClosedPiecesThatStillFit) {
    Listener listener;
    const Scene scene = brokenScene("cells", {10});
    const ExportMesh light = exportMeshOf(scene, {.triangles = 1500}, {}, listener);
    EXPECT_EQ(listener.warnings, "");
    EXPECT_NEAR(double(light.carved.mesh.triangles.size()), 1495, 5);
    EXPECT_GT(light.fine.value().mesh.triangles.size(), 4000U);
    const Mesh& mesh = light.carved.mesh;
    ASSERT_EQ(mesh.parts.size(), 10U);
    EXPECT_NEAR(enclosedVolume(mesh), 1, 0.002);
    EXPECT_EQ(std::ranges::count(oppositeEdges(mesh, weldedPositions(mesh)), Corner::none), 0);
    std::map<std::set<std::array<double, 3>>, int> twins;
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
        std::set<std::array<double, 3>> corners;
        for (const auto& [x, y, z] : mesh.positionsOf(mesh.triangles[t])) corners.insert({x, y, z});
        if (light.carved.isInner(t)) ++twins[corners];
    }
    EXPECT_TRUE(std::ranges::all_of(twins, [](const auto& entry) { return entry.second == 2; }));
    exportMeshOf(scene, {.triangles = 20}, {}, listener);
    EXPECT_TRUE(mentions(listener.warnings, "Fewer pieces"));
}

TEST(GameMesh, TheNormalMapOfALightBallHasTheRoundOnesNormals) {
    Monitor monitor;
    const BakedModel model = bake(sceneOf(liveSpecimen("layers"), modelOf(BuiltInShape::Sphere), {.bump = 0}),
                                  {.size = 256, .game = {.triangles = 30}}, monitor)
                                 .front();
    std::array<double, 2> errors{};
    for (std::size_t t = 0; t < model.mesh.triangles.size(); ++t) {
        Vec3 place;
        Vec3 normal;
        Tangent tangent{{}, 1};
        Vec2 uv;
        for (std::size_t k = 0; k < 3; ++k) {
            const double weight = k == 0 ? 0.6 : 0.2;
            const auto& [position, normalIndex, uvIndex] = model.mesh.triangles[t][k];
            const Tangent& own = model.tangents[model.vertices.indices[3 * t + k]];
            place += model.mesh.positions[position] * weight;
            normal += model.mesh.normals[normalIndex] * weight;
            tangent = {tangent.direction + own.direction * weight, own.handedness};
            uv = uv + model.mesh.uvs[uvIndex] * (256 * weight);
        }
        const std::uint8_t* texel = model.maps.at("normal").at(int(uv.x), 255 - int(uv.y));
        const Vec3 mapped = normalized(tangent.direction * (texel[0] - 127.5) +
                                       cross(normal, tangent.direction) * (tangent.handedness * (texel[1] - 127.5)) +
                                       normal * (texel[2] - 127.5));
        errors = {errors[0] + length(normalized(normal) - normalized(place)),
                  errors[1] + length(mapped - normalized(place))};
    }
    EXPECT_LT(errors[1], 0.35 * errors[0]);
}

TEST(GameMesh, PiecesHaveTheirMassesAndBondsOverTheAreasThatTheyShare) {
    Monitor monitor;
    const ExportMesh mesh = exportMeshOf(brokenScene("masonry", {10}), {}, {}, monitor);
    double mass = 0;
    double bonded = 0;
    for (const RigidPiece& piece : mesh.physics.pieces) {
        mass += piece.mass;
        for (const RigidPiece::Bond& bond : piece.bonds) bonded += bond.area;
    }
    EXPECT_NEAR(mass, 1900, 1e-6);
    EXPECT_NEAR(bonded / (areaOf(mesh.carved.mesh) - 6), 1, 0.01);
    const Mesh stack = boxes({{"low", {0, 0, 0}, {2, 1, 2}}, {"high", {0.5, 1, 0.5}, {1.5, 2, 1}}});
    EXPECT_NEAR(contactsAmong(bodiesOf(stack, monitor), monitor).at(0).area, 0.5, 0.05);
}

TEST(GameMesh, ABoxGetsOneHullAndARingSeveralThatLeaveItsHoleOpen) {
    const Monitor monitor;
    const std::vector<ConvexHull> box = hullsOf(bodiesOf(makeShape(BuiltInShape::Cube), monitor), 16);
    ASSERT_EQ(box.size(), 1U);
    EXPECT_NEAR(box[0].volume(), 1, 1e-9);
    const Mesh ring = torus(24, 48);
    double volume = 0;
    for (const ConvexHull& hull : hullsOf(bodiesOf(ring, monitor), 16)) {
        EXPECT_LE(hull.faces.size(), 255U);
        volume += hull.volume();
    }
    EXPECT_NEAR(volume / enclosedVolume(ring), 1.05, 0.15);
}

}  // namespace
}  // namespace solidtex::test
