#include <gtest/gtest.h>

#include "geometry/cut/cut_mesh.h"
#include "geometry/cut/fracture.h"
#include "render/drawable.h"
#include "support/helpers.h"
#include "support/specimens.h"

namespace solidtex::test {
namespace {

/// Of a cut through the middle that faces the front, in the bake and in the view.
void expectCapArea(const Mesh& mesh, double area, double tolerance = 1e-5) {
    const Cutaway cutaway{0.5, {0, 0}};
    const Mesh cut = cutMesh(mesh, cutaway, Carving::Capped, Monitor());
    double baked = 0;
    for (const Triangle& triangle : cut.triangles)
        if (triangle[0].uv == Corner::none && cut.normals[triangle[0].normal].z > 1 - 1e-9)
            baked += cut.areaVector(triangle).z;
    EXPECT_NEAR(baked, area, tolerance);
    const DrawnTriangles caps = cutThrough(*makeDrawable(modelOf(mesh)), cutaway, Monitor()).caps;
    double drawn = 0;
    for (std::size_t i = 0; i < caps.indices.size(); i += 3) {
        const auto corner = [&](std::size_t k) { return caps.vertices[caps.indices[i + k]].point(); };
        drawn += cross(corner(1) - corner(0), corner(2) - corner(0)).z / 2;
    }
    EXPECT_NEAR(drawn * std::pow(boundsOf(mesh).longestSide(), 2), baked, 1e-3);
}

TEST(Caps, ShellsThatTouchOverlapOrNestAreCappedOnce) {
    NEEDS_CLIPPER();
    expectCapArea(boxes({{"a", {0, 0, 0}, {1, 1, 1}}, {"b", {1, 0, 0}, {3, 1, 1}}}), 3);
    expectCapArea(boxes({{"a", {0, 0, 0}, {2, 2, 1}}, {"b", {1, 1, 0.1}, {3, 3, 0.9}}}), 7);
    Mesh nested = boxes({{"outer", {0, 0, 0}, {6, 6, 6}}, {"inner", {2, 2, 2}, {4, 4, 4}}});
    expectCapArea(nested, 36);
    for (Triangle& triangle : std::span(nested.triangles).subspan(12)) std::swap(triangle[0], triangle[1]);
    expectCapArea(nested, 32);
}

TEST(Caps, TheThinnerOfTwoBodiesShowsWhereTheyOverlapInACutAndInABreak) {
    NEEDS_CLIPPER();
    const Mesh hammer = boxes({{"head", {0, 0, 0}, {4, 3, 3}}, {"handle", {1.5, -20, 1}, {2.5, 2.5, 2}}});
    Monitor monitor;
    const std::vector<Body> bodies = bodiesOf(hammer, monitor);
    for (const std::vector<Body>& carved :
         {afterCut(bodies, {0.5, {0, 0}}, monitor), brokenByPlanes(bodies, {20, 1, 0}, monitor)}) {
        int inHandle = 0;
        for (const Body& body : carved)
            for (const BodyFace& face : body.faces) {
                const Vec3 middle =
                    (body.points[face.corners[0]] + body.points[face.corners[1]] + body.points[face.corners[2]]) *
                    (1.0 / 3);
                const Vec3& corner = body.points[face.corners[0]];
                if (length(cross(body.points[face.corners[1]] - corner, body.points[face.corners[2]] - corner)) < 1e-5)
                    continue;
                if (face.kind != FaceKind::Inner || !Bounds{{1.51, -20, 1.01}, {2.49, 2.49, 1.99}}.contains(middle))
                    continue;
                EXPECT_EQ(hammer.partOf(face.source), 1U);
                inHandle += int(middle.y > 0 || carved.size() == 2);
            }
        EXPECT_GT(inHandle, 0);
    }
}

TEST(Caps, OneSkinInSeveralPartsIsOneBody) {
    Mesh mesh = boxes({{"a", {0, 0, 0}, {2, 3, 1}}});
    mesh.parts = {{"top", 0}, {"middle", 4}, {"bottom", 8}};
    expectCapArea(mesh, 6);
}

TEST(Caps, HolesAndFlippedFacesAreMendedAndASheetGetsNone) {
    Mesh sphere = makeShape(BuiltInShape::Sphere);
    for (std::size_t i = 0; i < sphere.triangles.size(); i += 7)
        std::swap(sphere.triangles[i][0], sphere.triangles[i][1]);
    std::erase_if(sphere.triangles, [&](const Triangle& t) {
        const Vec3 p = sphere.positions[t[0].position];
        return std::abs(p.x + p.y) > 0.68;
    });
    expectCapArea(sphere, 3.1416 / 4, 0.02);
    const Mesh sheet{{{0, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {}, {}, {{{{0}, {1}, {2}}}}};
    expectCapArea(sheet, 0);
}

TEST(Caps, AThousandHolesAreLeftOpenAndTheWorkCanBeStopped) {
    std::vector<NamedBox> list{{"plate", {0, 0, 0}, {65, 65, 3}}};
    for (int y = 1; y < 64; y += 2)
        for (int x = 1; x < 64; x += 2) list.push_back({"hole", {double(x), double(y), 1}, {x + 1.0, y + 1.0, 2}});
    Mesh plate = boxes(list);
    for (Triangle& triangle : std::span(plate.triangles).subspan(12)) std::swap(triangle[0], triangle[1]);
    expectCapArea(plate, 65 * 65 - 1024);
    class Impatient : public Monitor {
        bool stopRequested() const override { return true; }
    };
    EXPECT_THROW(cutMesh(plate, {0.5}, Carving::Capped, Impatient()), Cancelled);
}

}  // namespace
}  // namespace solidtex::test
