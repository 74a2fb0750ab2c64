#include <gtest/gtest.h>

#include "core/hash.h"
#include "geometry/mesh.h"
#include "geometry/placement.h"
#include "geometry/shapes.h"
#include "geometry/triangulate.h"
#include "support/specimens.h"

namespace solidtex::test {
namespace {

TEST(Mesh, ComputedNormalsKeepHardEdgesAndSmoothSoftOnes) {
    const Mesh cube = makeShape(BuiltInShape::Cube);
    for (const Triangle& triangle : cube.triangles)
        for (const Corner& corner : triangle)
            EXPECT_NEAR(dot(cube.normals[corner.normal], normalized(cube.areaVector(triangle))), 1, 1e-12);
    const Mesh sphere = makeShape(BuiltInShape::Sphere);
    for (const Triangle& triangle : sphere.triangles)
        for (const Corner& corner : triangle)
            ASSERT_GT(dot(sphere.normals[corner.normal], normalized(sphere.positions[corner.position])), 0.9999);
}

TEST(Shapes, AllAreClosedAndFaceOutwards) {
    for (const std::string_view name : shapeNames) {
        const Mesh mesh = makeShape(shapeNamed(name).value());
        EXPECT_EQ(std::ranges::count(oppositeEdges(mesh, weldedPositions(mesh)), Corner::none), 0) << name;
        double volume = 0;
        for (const Triangle& triangle : mesh.triangles)
            volume += dot(mesh.areaVector(triangle), mesh.positions[triangle[0].position]) / 3;
        EXPECT_GT(volume, 0.05) << name;
    }
}

TEST(Triangulate, RandomStarsKeepTheirAreaAndWindingInAnyPlane) {
    for (std::uint32_t seed = 0; seed < 200; ++seed) {
        const int count = 4 + pick(hashOf(seed, 0), 40);
        const Vec3 normal = normalized(
            Vec3{pick(hashOf(seed, 1), 9) - 4.5, pick(hashOf(seed, 2), 9) - 4.0, pick(hashOf(seed, 3), 9) - 4.0});
        const Vec3 right = perpendicularTo(normal);
        std::vector<Vec3> star;
        for (int i = 0; i < count; ++i) {
            const double angle = 6.283185 * i / count;
            star.push_back((right * std::cos(angle) + cross(normal, right) * std::sin(angle)) *
                           (1 + pick(hashOf(seed, i, 4), 9)));
        }
        double wanted = 0;
        for (int i = 0; i < count; ++i) wanted += dot(cross(star[i], star[(i + 1) % count]), normal);
        double area = 0;
        const auto triangles = triangulate(star);
        for (const auto& [a, b, c] : triangles)
            area += std::abs(dot(cross(star[b] - star[a], star[c] - star[a]), normal));
        ASSERT_EQ(std::ssize(triangles), count - 2);
        ASSERT_NEAR(area, wanted, 1e-9) << "seed " << seed;
    }
}

TEST(Triangulate, EndsOnPolygonsThatHaveNoInside) {
    EXPECT_EQ(triangulate(std::vector<Vec3>{{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {3, 0, 0}, {4, 0, 0}}).size(), 3U);
    EXPECT_EQ(triangulate(std::vector<Vec3>{{0, 0, 0}, {2, 2, 0}, {2, 0, 0}, {0, 2, 0}, {1, 5, 0}, {1, -5, 0}}).size(),
              4U);
}

TEST(Placement, OneBlockHoldsTheModelWithItsFirstRowOnTop) {
    EXPECT_EQ(solidFromUnitModel({}).point({-0.5, 0.5, 0.25}), (Vec3{0, 0, 0.75}));
    EXPECT_EQ(solidFromUnitModel({.repeat = 2, .scale = {4, 1, 1}, .offset = {0, 0, 0.25}}).point({0.5, 0.25, 0.25}),
              (Vec3{0.75, 0, 0.5}));
}

TEST(Shapes, TheKnotDoesNotPassThroughItself) {
    const Mesh knot = makeShape(BuiltInShape::Knot);
    constexpr std::size_t around = 36;
    const std::size_t rings = knot.positions.size() / around;
    const auto middleOf = [&](std::size_t ring) {
        return (knot.positions[ring * around] + knot.positions[ring * around + around / 2]) * 0.5;
    };
    const double width = length(knot.positions[0] - knot.positions[around / 2]);
    double nearest = 1;
    for (std::size_t a = 0; a < rings; ++a)
        for (std::size_t b = a + rings / 6; b < a + rings / 2; ++b)
            nearest = std::min(nearest, length(middleOf(a) - middleOf(b % rings)));
    EXPECT_GT(nearest, width);
}

TEST(Mesh, AnExcerptHoldsOnlyWhatItsTrianglesUse) {
    const Mesh whole = boxes({{"a", {0, 0, 0}, {1, 1, 1}}, {"b", {2, 0, 0}, {3, 1, 1}}});
    const Mesh excerpt = excerptOf(whole, std::array{13});
    EXPECT_EQ(excerpt.positions.capacity(), 3U);
    EXPECT_EQ(excerpt.triangles.capacity(), 1U);
    EXPECT_EQ(excerpt.positionsOf(excerpt.triangles[0]), whole.positionsOf(whole.triangles[13]));
    EXPECT_EQ(excerpt.uvsOf(excerpt.triangles[0]), whole.uvsOf(whole.triangles[13]));
    EXPECT_EQ(excerpt.parts.at(0).name, "b");
}

}  // namespace
}  // namespace solidtex::test
