#include <numbers>

#include <gtest/gtest.h>

#include <solidtex/core/threads.h>

#include "geometry/cut/cut_mesh.h"
#include "geometry/cut/fracture.h"
#include "geometry/shapes.h"
#include "geometry/tidied_mesh.h"
#include "geometry/unwrap/unwrap.h"
#include "shaping/breaks/breaking.h"
#include "shaping/inner_places.h"
#include "support/helpers.h"
#include "support/pieces.h"
#include "support/specimens.h"

namespace solidtex::test {
namespace {

std::vector<Body> piecesOf(const Mesh& mesh, const Fracture& fracture) {
    Monitor monitor;
    return broken(bodiesOf(mesh, monitor), fracture, {{Substance()}, std::vector<std::size_t>(mesh.triangles.size())},
                  monitor);
}

TEST(Fracture, PiecesAreClosedAndTogetherHoldTheWhole) {
    const Mesh pillar = boxes({{"pillar", {0, 0, 0}, {0.5, 2, 0.5}}});
    for (const Mesh& mesh : {pillar, torus(24, 12), makeShape(BuiltInShape::Vase)})
        for (std::uint32_t seed = 0; seed < 4; ++seed) {
            const int count = 2 + 7 * int(seed);
            const std::vector<Body> pieces = piecesOf(mesh, {count, seed, 1 - seed / 3.0});
            EXPECT_EQ(pieces.back().piece, count - 1);
            EXPECT_NEAR(massOf(pieces).volume / enclosedVolume(mesh), 1, 1e-6);
            for (const Body& piece : pieces) {
                EXPECT_TRUE(isManifold(piece));
                EXPECT_EQ(shellsIn(piece), 1);
                EXPECT_GT(massOf({&piece, 1}).volume, 0);
            }
        }
}

TEST(Fracture, DoubledFacesAndDoubledObjectsCountOnce) {
    Mesh twice = boxes({{"box", {0, 0, 0}, {1, 1, 1}}});
    for (std::size_t t = 0; t < 12; ++t) twice.triangles.push_back(twice.triangles[t]);
    twice.slotOfTriangle.resize(24);
    for (const Mesh& mesh : {twice, boxes({{"box", {0, 0, 0}, {1, 1, 1}}, {"copy", {0, 0, 0}, {1, 1, 1}}})})
        EXPECT_NEAR(massOf(piecesOf(mesh, {4})).volume, 1, 1e-6);
}

TEST(Fracture, FacesThatFollowOneCurveByDifferentChordsAreSewn) {
    Mesh can;
    const auto addFace = [&](const std::array<Vec3, 3>& points) {
        const auto first = std::int32_t(can.positions.size());
        can.positions.insert(can.positions.end(), points.begin(), points.end());
        can.triangles.push_back({{{first}, {first + 1}, {first + 2}}});
    };
    const auto rim = [](int step, int steps, double z) {
        const double angle = 2 * std::numbers::pi * (step % steps) / steps;
        return Vec3{std::cos(angle), std::sin(angle), z};
    };
    for (int i = 0; i < 40; ++i) {
        addFace({rim(i, 40, 0), rim(i + 1, 40, 0), rim(i + 1, 40, 1)});
        addFace({rim(i, 40, 0), rim(i + 1, 40, 1), rim(i, 40, 1)});
    }
    for (int i = 0; i < 29; ++i) addFace({Vec3(), rim(i + 1, 29, 0), rim(i, 29, 0)});
    for (int i = 0; i < 64; ++i) addFace({Vec3{0, 0, 1}, rim(i, 64, 1), rim(i + 1, 64, 1)});
    const std::vector<Body> pieces = piecesOf(can, {3});
    EXPECT_TRUE(std::ranges::all_of(pieces, isClosed));
    EXPECT_NEAR(massOf(pieces).volume, std::numbers::pi, 0.015);
}

TEST(Fracture, BoxesThatTouchUnwrapIntoFewCharts) {
    Mesh stack = boxes({{"a", {0, 0, 0}, {1, 1, 1}},
                        {"b", {1, 0, 0}, {2, 1, 1}},
                        {"c", {0, 1, 0}, {1, 2, 1}},
                        {"d", {1, 1, 0}, {2, 2, 1}}});
    completeNormals(stack);
    Mesh pieces = meshOfBodies(piecesOf(stack, {4}), stack, Carving::Pieces).mesh;
    EXPECT_LT(unwrap(pieces, 1024, Monitor(), Joined::ByIndex).charts, 120);
}

TEST(Fracture, AnOpenLidAndPartsThatOverlapAreClosedToo) {
    Mesh pot = boxes(
        {{"pot", {0, 0, 0}, {2, 2, 2}}, {"spout", {1.5, 0.7, 0.7}, {3, 2.3, 1.2}}, {"lid", {0, 2, 0}, {2, 2.1, 2}}});
    pot.triangles.erase(pot.triangles.begin() + 28, pot.triangles.begin() + 30);
    pot.slotOfTriangle.resize(pot.triangles.size());
    for (std::uint32_t seed = 0; seed < 3; ++seed) {
        const std::vector<Body> pieces = piecesOf(pot, {12, seed});
        EXPECT_TRUE(std::ranges::all_of(pieces, isClosed));
        EXPECT_NEAR(massOf(pieces).volume, 8 + 1.2 + 0.4, 1e-4);
    }
}

TEST(Fracture, BoxesThatAreWeldedTogetherLoseTheWallBetweenThem) {
    Mesh pair = boxes({{"a", {0, 0, 0}, {1, 1, 1}}, {"b", {1, 0, 0}, {2, 1, 1}}});
    pair.parts.clear();
    const std::vector<Body> bodies = piecesOf(pair, {});
    ASSERT_EQ(bodies.size(), 1U);
    EXPECT_EQ(bodies[0].faces.size(), 20U);
}

TEST(Fracture, RoughFacesAreLargerThanFlatOnesAndFollowTheSeed) {
    const Mesh cube = makeShape(BuiltInShape::Cube);
    const auto brokenCube = [&](const Fracture& fracture) {
        return meshOfBodies(piecesOf(cube, fracture), cube, Carving::Pieces).mesh;
    };
    EXPECT_GT(areaOf(brokenCube({2, 1, 1})), areaOf(brokenCube({2, 1, 0})) + 0.2);
    const Mesh first = brokenCube({9, 1});
    EXPECT_NE(brokenCube({9, 2}).positions, first.positions);
    withThreads(1, [&] { EXPECT_EQ(brokenCube({9, 1}).positions, first.positions); });
}

TEST(Fracture, EachPieceIsANodeAtItsCentreAndOuterFacesKeepTheirUvs) {
    Mesh box = boxes({{"box", {0, 0, 0}, {1, 1, 1}}});
    TidiedMesh(box).completeNormalsOf(box);
    const std::vector<Body> pieces = piecesOf(box, {5});
    const CarvedMesh carved = meshOfBodies(pieces, box, Carving::Pieces);
    ASSERT_EQ(carved.mesh.nodes.size(), 5U);
    for (std::size_t i = 0; i < 5; ++i)
        EXPECT_LT(length(carved.mesh.nodes[i].placement.shift - massOf({&pieces[i], 1}).centre), 1e-9);
    int onFront = 0;
    for (std::size_t t = 0; t < carved.sources.size(); ++t) {
        if (carved.isInner(t) || carved.sources[t] < 10) continue;
        ++onFront;
        for (const Corner& corner : carved.mesh.triangles[t]) {
            const Vec3 point = carved.mesh.positions[corner.position];
            EXPECT_LT(length(carved.mesh.uvs[corner.uv] - Vec2{(2.1 + 0.8 * point.x) / 3, (1.1 + 0.8 * point.y) / 2}),
                      1e-6);
        }
    }
    EXPECT_GT(onFront, 2);
}

TEST(Fracture, EveryPieceOfATableOrOfARowHangsTogether) {
    const Mesh table = boxes({{"top", {-1, 1, -0.5}, {1, 1.1, 0.5}},
                              {"a", {-0.95, 0, -0.45}, {-0.85, 1, -0.35}},
                              {"b", {0.85, 0, -0.45}, {0.95, 1, -0.35}},
                              {"c", {-0.95, 0, 0.35}, {-0.85, 1, 0.45}},
                              {"d", {0.85, 0, 0.35}, {0.95, 1, 0.45}}});
    const Mesh row = boxes({{"a", {0, 0, 0}, {1, 1, 1}}, {"b", {2, 0, 0}, {3, 1, 1}}, {"c", {4, 0, 0}, {5, 1, 1}}});
    for (std::uint32_t seed = 0; seed < 6; ++seed)
        for (const Mesh& mesh : {table, row}) {
            const std::vector<Body> bodies = piecesOf(mesh, {5 + 2 * int(seed), seed});
            EXPECT_EQ(piecesAmong(bodies).size(), 5 + 2 * seed);
            EXPECT_NEAR(massOf(bodies).volume, enclosedVolume(mesh), 1e-9);
            for (const std::span<const Body> piece : piecesAmong(bodies)) EXPECT_TRUE(hangsTogether(piece));
        }
    EXPECT_EQ(piecesOf(row, {2}).back().piece, 2);
}

TEST(Fracture, AHollowModelKeepsItsCavity) {
    Mesh hollow = boxes({{"outside", {0, 0, 0}, {4, 4, 4}}, {"cavity", {0.4, 0.4, 0.4}, {0.9, 0.9, 0.9}}});
    for (Triangle& triangle : std::span(hollow.triangles).subspan(12)) std::swap(triangle[0], triangle[1]);
    for (std::uint32_t seed = 0; seed < 5; ++seed) {
        const std::vector<Body> pieces = piecesOf(hollow, {3, seed});
        ASSERT_EQ(pieces.size(), 3U);
        EXPECT_NEAR(massOf(pieces).volume, 64 - 0.125, 1e-9);
    }
}

TEST(Fracture, ABentLeafStaysASheetAndGoesWithThePieceThatItGrowsFrom) {
    Mesh tree = boxes({{"trunk", {-0.2, -1, -0.2}, {0.2, 1, 0.2}}});
    const auto first = std::int32_t(tree.positions.size());
    for (int i = 0; i < 5; ++i)
        for (const double z : {-0.1, 0.1}) tree.positions.push_back({0.15 + i / 4.0, 0.9 - 0.04 * i * i, z});
    for (std::int32_t i = first; i < first + 8; i += 2)
        tree.triangles.insert(tree.triangles.end(), {{{{i}, {i + 1}, {i + 3}}}, {{{i}, {i + 3}, {i + 2}}}});
    tree.slotOfTriangle.resize(tree.triangles.size());
    const std::vector<Body> bodies = piecesOf(tree, {4});
    double leafArea = 0;
    for (const Body& body : bodies) leafArea += body.isSheet ? areaOfBody(body) : 0;
    EXPECT_NEAR(leafArea, areaOf(tree) - 3.52, 1e-9);
    EXPECT_NEAR(solidMassOf(bodies).volume, 0.32, 1e-9);
    EXPECT_EQ(bodies.back().piece, 3);
    for (const std::span<const Body> piece : piecesAmong(bodies)) EXPECT_TRUE(hangsTogether(piece));
}

TEST(Fracture, ThePiecesAreSmallAtTheBlow) {
    const std::vector<Body> pieces =
        piecesOf(boxes({{"slab", {0, 0, 0}, {3, 2, 0.3}}}), {.pieces = 40, .blow = Vec3{0.7, 1, 0.3}});
    std::array<Vec2, 2> sums{};
    for (const Body& piece : pieces) {
        const Mass mass = massOf({&piece, 1});
        if (const double distance = length(mass.centre - Vec3{0.7, 1, 0.3}); distance < 0.4 || distance > 1.2)
            sums[distance < 0.4 ? 0 : 1] = sums[distance < 0.4 ? 0 : 1] + Vec2{mass.volume, 1};
    }
    EXPECT_GT(sums[1].x / sums[1].y, 6 * sums[0].x / sums[0].y);
}

TEST(Fracture, OnePieceIsRemovedOrBrokenFurtherAndTheOthersStay) {
    const Mesh cube = makeShape(BuiltInShape::Cube);
    const std::vector<Body> before = piecesOf(cube, {8});
    const Vec3 place = placeInside({&before[3], 1});
    const auto unchangedIn = [&](const std::vector<Body>& after) {
        return std::ranges::count_if(before, [&](const Body& old) {
            return std::ranges::any_of(after, [&](const Body& body) {
                return length(massOf({&old, 1}).centre - massOf({&body, 1}).centre) < 2e-3;
            });
        });
    };
    const std::vector<Body> fewer = piecesOf(cube, {.pieces = 8, .edits = {{place, PieceEdit::Action::Remove}}});
    EXPECT_EQ(fewer.back().piece, 6);
    EXPECT_EQ(unchangedIn(fewer), 7);
    EXPECT_NEAR(massOf(fewer).volume, 1 - massOf({&before[3], 1}).volume, 1e-9);
    const std::vector<Body> more = piecesOf(cube, {.pieces = 8, .edits = {{place, PieceEdit::Action::BreakFurther}}});
    EXPECT_GE(more.size(), 11U);
    EXPECT_EQ(unchangedIn(more), 7);
    EXPECT_NEAR(massOf(more).volume, 1, 1e-9);
}

TEST(Fracture, TooManyPiecesAndSheetsAreRefused) {
    EXPECT_TRUE(failsWith("2000", [] { piecesOf(makeShape(BuiltInShape::Cube), {2001}); }));
    const Mesh sheet{{{0, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {}, {}, {{{{0}, {1}, {2}}}}};
    EXPECT_TRUE(failsWith("no inside", [&] { piecesOf(sheet, {3}); }));
}

}  // namespace
}  // namespace solidtex::test
