#include <gtest/gtest.h>

#include "geometry/shapes.h"
#include "geometry/unwrap/unwrap.h"
#include "support/specimens.h"

namespace solidtex::test {
namespace {

TEST(Unwrap, ChartsFillTheAtlasEvenlyWithoutOverlap) {
    const Monitor monitor;
    for (Mesh mesh : {torus(20, 40), makeShape(BuiltInShape::Cylinder), makeShape(BuiltInShape::Sphere),
                      makeShape(BuiltInShape::Cube)}) {
        const Unwrapping result = unwrap(mesh, 1024, monitor);
        EXPECT_EQ(faultOfUvs(mesh), std::nullopt);
        EXPECT_GT(result.filled, 0.5);
        EXPECT_LT(result.charts, 60);
        const double scale = std::sqrt(result.filled / areaOf(mesh));
        double evenArea = 0;
        for (const Triangle& triangle : mesh.triangles) {
            const auto points = mesh.positionsOf(triangle);
            const auto uvs = mesh.uvsOf(triangle);
            ASSERT_GT(cross(uvs[1] - uvs[0], uvs[2] - uvs[0]), 0);
            bool even = true;
            for (int k = 0; k < 3; ++k) {
                ASSERT_TRUE(uvs[k].x > 0 && uvs[k].x < 1 && uvs[k].y > 0 && uvs[k].y < 1);
                even &= std::abs(length(uvs[k] - uvs[(k + 1) % 3]) / length(points[k] - points[(k + 1) % 3]) / scale -
                                 1) < 0.3;
            }
            if (even) evenArea += length(mesh.areaVector(triangle));
        }
        EXPECT_GT(evenArea / areaOf(mesh), 0.97);
    }
}

TEST(Unwrap, NoChartOfAThinRodIsThinnerThanATexel) {
    Mesh rod = makeShape(BuiltInShape::Cube);
    for (Vec3& position : rod.positions) position = {position.x, position.y * 1e-4, position.z * 1e-4};
    constexpr int side = 64;
    unwrap(rod, side, Monitor());
    for (const Triangle& triangle : rod.triangles) {
        const auto [a, b, c] = rod.uvsOf(triangle);
        // Each is half of a rectangle, whose width is the triangle's shortest side.
        EXPECT_GT(std::min({length(a - b), length(b - c), length(c - a)}) * side, 0.99);
    }
}

TEST(Unwrap, OverlapCountsByTheSurfaceThatItSpoils) {
    // Two of three equal triangles share a tiny corner of the picture.
    const Mesh mesh{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {0, -1, 0}},
                    {},
                    {{0, 0}, {0.9, 0}, {0, 0.9}, {0.9, 0.9}, {0.92, 0.9}, {0.9, 0.92}},
                    {{{{0, -1, 0}, {1, -1, 1}, {2, -1, 2}}},
                     {{{0, -1, 3}, {2, -1, 4}, {3, -1, 5}}},
                     {{{0, -1, 3}, {3, -1, 4}, {4, -1, 5}}}}};
    EXPECT_EQ(faultOfUvs(mesh), "The model's UVs overlap");
}

TEST(Unwrap, AFlatFaceIsOneChart) {
    Mesh cube = makeShape(BuiltInShape::Cube);
    EXPECT_EQ(unwrap(cube, 256, Monitor()).charts, 6);
}

TEST(Unwrap, NamesWhatIsWrongWithAMeshsOwnUvs) {
    Mesh square{{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}, {}, {}, {{{{0}, {1}, {2}}}, {{{0}, {2}, {3}}}}};
    EXPECT_EQ(faultOfUvs(square), "The model has no UVs");
    for (Triangle& triangle : square.triangles)
        for (Corner& corner : triangle) corner.uv = corner.position;
    square.uvs = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    EXPECT_EQ(faultOfUvs(square), std::nullopt);
    square.uvs = {{-0.1, 1}, {0.8, 1}, {0.8, 2}, {-0.1, 2}};
    EXPECT_EQ(faultOfUvs(square), std::nullopt);
    square.uvs = {{0, 0}, {1, 0}, {1, 1}, {1, 0}};
    EXPECT_EQ(faultOfUvs(square), "The model's UVs overlap");
    square.uvs = {{0, 0}, {3, 0}, {3, 3}, {0, 3}};
    EXPECT_EQ(faultOfUvs(square), "The model's UVs overlap where the texture repeats, and are no UDIM tiles");
    square.uvs = {{0, 0}, {0, 0}, {0, 0}, {0, 0}};
    EXPECT_EQ(faultOfUvs(square), "The model's UVs are collapsed");
}

}  // namespace
}  // namespace solidtex::test
