#include <bit>
#include <utility>

#include <gtest/gtest.h>

#include "core/hash.h"
#include "core/text.h"
#include "io/mesh/model_file.h"
#include "support/helpers.h"
#include "support/scenes.h"
#include "support/specimens.h"

namespace solidtex::test {
namespace {

class ModelFiles : public testing::Test {
protected:
    Mesh load(const std::string& name, const std::string& bytes, std::optional<UpAxis> up = {}) {
        return loadMesh(scratch.write(name, bytes), up, listener);
    }

    /// One node, which scales and moves the triangle in the named buffer.
    static std::string gltfWith(const std::string& buffer) {
        return R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
"nodes": [{"name": "shard", "mesh": 0, "scale": [2, 2, 2], "translation": [5, 0, 0]}],
"meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
"accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
"bufferViews": [{"buffer": 0, "byteLength": 36}], "buffers": [{"byteLength": 36, "uri": ")" +
               buffer + "\"}]}";
    }

    Scratch scratch;
    Listener listener;
};

TEST_F(ModelFiles, StlAndPlyGiveTheirTrianglesAndCanBeStoodUp) {
    const std::string stl =
        "solid a\nfacet normal 0 -1 0\nouter loop\nvertex 0 0 0\nvertex 2 0 0\nvertex 0 0 "
        "3\nendloop\nendfacet\nendsolid a\n";
    EXPECT_DOUBLE_EQ(areaOf(load("a.stl", stl)), 3);
    EXPECT_DOUBLE_EQ(boundsOf(load("a.stl", stl, UpAxis::Z)).greatest.y, 3);
    EXPECT_DOUBLE_EQ(
        areaOf(load("a.ply",
                    "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n"
                    "element face 1\nproperty list uchar int vertex_indices\nend_header\n0 0 0\n2 0 0\n2 2 0\n0 2 0\n4 "
                    "0 1 2 3\n")),
        4);
}

TEST_F(ModelFiles, AGltfIsPlacedByItsNodesAndReadsNoBufferOutsideItsFolder) {
    const auto corners = std::bit_cast<std::array<char, 36>>(std::array<float, 9>{0, 0, 0, 1, 0, 0, 0, 1, 0});
    const Path buffer = scratch.write("a.bin", {corners.begin(), corners.end()});
    const Mesh mesh = load("a.gltf", gltfWith("a.bin"));
    EXPECT_DOUBLE_EQ(areaOf(mesh), 2);
    EXPECT_DOUBLE_EQ(boundsOf(mesh).greatest.x, 7);
    EXPECT_EQ(mesh.parts.at(0).name, "shard");
    std::filesystem::create_directory(scratch / "inner");
    for (const std::string& outside : {std::string("../a.bin"), buffer.generic_string()})
        EXPECT_THROW(load("inner/a.gltf", gltfWith(outside)), Error) << outside;
}

TEST_F(ModelFiles, AnFbxInCentimetresWithZUpComesInMetresWithYUp) {
    const Mesh mesh = load("a.fbx", R"(; FBX 7.4.0 project file
FBXHeaderExtension: {
  FBXVersion: 7400
}
GlobalSettings: {
  Properties70: {
    P: "UpAxis", "int", "Integer", "",2
    P: "FrontAxis", "int", "Integer", "",1
    P: "FrontAxisSign", "int", "Integer", "",-1
    P: "UnitScaleFactor", "double", "Number", "",1
  }
}
Objects: {
  Geometry: 1, "Geometry::", "Mesh" {
    Vertices: *9 { a: 0,0,0,200,0,0,0,0,300 }
    PolygonVertexIndex: *3 { a: 0,1,-3 }
  }
  Model: 2, "Model::sail", "Mesh" {
    Version: 232
  }
}
Connections: {
  C: "OO",2,0
  C: "OO",1,2
}
)");
    EXPECT_NEAR(areaOf(mesh), 3, 1e-5);
    EXPECT_NEAR(boundsOf(mesh).greatest.y, 3, 1e-5);
}

TEST_F(ModelFiles, BoxesFromOtherExportersHaveTwelveTriangles) {
    // Under Wine, this system's files are on the drive that the sources are on.
    const Path folder = Path(SOLIDTEX_SOURCE_DIR).root_path() / "usr/share/assimp/models";
    if (!std::filesystem::exists(folder)) GTEST_SKIP() << "assimp-testmodels is not installed";
    for (const char* name : {"FBX/box.fbx", "PLY/cube_binary.ply", "glTF2/BoxTextured-glTF-Binary/BoxTextured.glb",
                             "glTF2/BoxTextured-glTF-Embedded/BoxTextured.gltf"})
        EXPECT_EQ(loadMesh(folder / name, {}, listener).triangles.size(), 12U) << name;
}

TEST_F(ModelFiles, AHeaderThatPromisesMoreThanTheFileHoldsIsRefused) {
    EXPECT_TRUE(failsWith("truncated", [&] { load("a.stl", std::string(600, 'x')); }));
    EXPECT_TRUE(failsWith("truncated", [&] {
        load("a.ply", "ply\nformat ascii 1.0\nelement vertex 2000000000\nproperty float x\nend_header\n0\n");
    }));
}

TEST_F(ModelFiles, ObjPositionsComeBackExactly) {
    EXPECT_EQ(load("a.obj", "v 0.3 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n").positions[0].x, 0.3);
}

TEST_F(ModelFiles, BakedPartsKeepTheirNamesAndPlaces) {
    const Mesh pieces =
        load("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 4 0 0\nv 6 0 0\nv 4 1 0\no left \"<&\nf 1 2 3\no right\nf 4 5 6\n");
    const BakedModel model = bake(materialOf({rampVolume(16)}), pieces, {.size = 64}, listener);
    for (const std::string name : {"baked.glb", "baked.obj"}) {
        saveModel(scratch / name, {model}, listener);
        const Mesh again = loadMesh(scratch / name, {}, listener);
        ASSERT_EQ(again.parts.size(), 2U) << name;
        EXPECT_EQ(again.parts[0].name, "left \"<&");
        EXPECT_EQ(again.parts[1].name, "right");
        EXPECT_NEAR(again.positionsOf(again.triangles[1])[1].x, 6, 1e-6);
    }
}

TEST_F(ModelFiles, PlyAndStlInAnyEncodingComeBackExactlyAndAreRefusedWhenCutShort) {
    std::vector<Vec3> points(12);
    for (std::size_t i = 0; i < 3 * points.size(); ++i) points[i / 3][int(i % 3)] = 4.5e6 + unitFrom(hashOf(2, i));
    const auto ply = [&](const std::string& format) {
        std::string file = "ply\nformat " + format +
                           " 1.0\nelement vertex 12\nproperty double x\nproperty double y\nproperty double z\n"
                           "element face 4\nproperty list uchar short vertex_indices\nproperty list uchar float "
                           "texcoord\nend_header\n";
        const auto add = [&]<class Number>(std::initializer_list<Number> values) {
            for (const Number value : values) {
                auto bytes = std::bit_cast<std::array<char, sizeof(Number)>>(value);
                if (format == "binary_big_endian") std::ranges::reverse(bytes);
                file += format == "ascii" ? numberText(value) + " " : std::string(bytes.begin(), bytes.end());
            }
        };
        const std::string lineEnd = format == "ascii" ? "\n" : "";
        for (const Vec3& point : points) {
            add({point.x, point.y, point.z});
            file += lineEnd;
        }
        for (int face = 0; face < 4; ++face) {
            add({std::uint8_t(3)});
            add({std::int16_t(3 * face), std::int16_t(3 * face + 1), std::int16_t(3 * face + 2)});
            add({std::uint8_t(6)});
            add({0.0F, 0.0F, 0.25F * float(face), 0.0F, 0.0F, 1.0F});
            file += lineEnd;
        }
        return file;
    };
    std::string stl = "SOLID two words\n";
    for (std::size_t i = 0; i < points.size(); ++i)
        stl += (i % 3 == 0 ? "FACET NORMAL 0 0 0\nOUTER LOOP\nVERTEX " : "VERTEX ") + numberText(points[i].x) + " " +
               numberText(points[i].y) + " " + numberText(points[i].z) + (i % 3 == 2 ? "\nENDLOOP\nENDFACET\n" : "\n");
    const std::vector<std::pair<std::string, std::string>> files{{"a.ply", ply("ascii")},
                                                                 {"a.ply", ply("binary_little_endian")},
                                                                 {"a.ply", ply("binary_big_endian")},
                                                                 {"a.stl", stl + "ENDSOLID\n"}};
    for (const auto& file : files) {
        const auto& [name, whole] = file;
        const Mesh mesh = load(name, whole);
        EXPECT_EQ(mesh.positions, points);
        ASSERT_EQ(mesh.triangles.size(), 4U);
        if (name == "a.ply") {
            EXPECT_EQ(mesh.uvsOf(mesh.triangles[3])[1], (Vec2{0.75, 0}));
        }
        for (int seed = 0; seed < 60; ++seed)
            EXPECT_THROW(load(name, whole.substr(0, 1 + pick(hashOf(3, seed), int(whole.size()) - 4))), Error) << seed;
    }
}

TEST_F(ModelFiles, ABinaryStlMayStartWithSolidAndAPlyMayHaveStrips) {
    std::string stl = "solid";
    stl.resize(80);
    appendU32(stl, 1);
    const auto facet = std::bit_cast<std::array<char, 48>>(std::array<float, 12>{0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 3, 0});
    stl.append(facet.begin(), facet.end()).append(2, '\0');
    EXPECT_EQ(areaOf(load("a.stl", stl)), 3);
    EXPECT_TRUE(failsWith("truncated", [&] { load("a.stl", stl.substr(0, 130)); }));
    const Mesh strip =
        load("a.ply",
             "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n"
             "element tristrips 1\nproperty list int int vertex_indices\nend_header\n0 0 0\n1 0 0\n0 1 0\n1 1 0\n5 0 1 "
             "2 3 -1\n");
    EXPECT_EQ(strip.areaVector(strip.triangles.at(0)) + strip.areaVector(strip.triangles.at(1)), (Vec3{0, 0, 1}));
}

TEST_F(ModelFiles, AnFbxsGeometricPivotMovesNoChildAndItsPostRotationIsUndone) {
    const auto model = [](int id, const std::string& properties) {
        return "Geometry: " + std::to_string(10 + id) + R"(, "Geometry::", "Mesh" {
Vertices: *9 { a: 0,0,0,100,0,0,0,100,0 }
PolygonVertexIndex: *3 { a: 0,1,-3 }
}
Model: )" + std::to_string(id) +
               ", \"Model::<" + std::to_string(id) + "\", \"Mesh\" {\nProperties70: {\n" + properties + "\n}\n}\n";
    };
    const Mesh mesh =
        load("a.fbx", "; FBX 7.4.0 project file\nFBXHeaderExtension: {\nFBXVersion: 7400\n}\nObjects: {\n" +
                          model(1, R"(P: "GeometricTranslation", "Vector3D", "Vector", "",0,500,0)") +
                          model(2, R"(P: "Lcl Rotation", "Vector3D", "Vector", "",0,0,30
P: "PostRotation", "Vector3D", "Vector", "",0,0,30)") +
                          "}\nConnections: {\nC: \"OO\",1,0\nC: \"OO\",11,1\nC: \"OO\",2,1\nC: \"OO\",12,2\n}\n");
    ASSERT_EQ(mesh.parts.size(), 2U);
    EXPECT_EQ(mesh.parts[1].name, "<2");
    EXPECT_EQ(mesh.nodes.at(mesh.parts[1].node).parent, mesh.parts[0].node);
    EXPECT_EQ(mesh.parts[0].origin, Vec3());
    EXPECT_LT(length(mesh.positionsOf(mesh.triangles[0])[1] - Vec3{1, 5, 0}), 1e-6);
    EXPECT_LT(length(mesh.positionsOf(mesh.triangles[1])[1] - Vec3{1, 0, 0}), 1e-6);
}

TEST_F(ModelFiles, HullsAndCoarserLevelsAreLeftOutAndForeignFormatsAreNamed) {
    const auto partsAmong = [&](const std::vector<std::string>& names) {
        std::string obj = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";
        for (const std::string& name : names) obj.append("o " + name).append("\nusemtl " + name + "\nf 1 2 3\n");
        const Mesh mesh = load("a.obj", obj);
        std::vector<std::string> kept;
        for (const MeshPart& part : mesh.parts)
            kept.push_back(mesh.materialSlots.at(mesh.slotOfTriangle.at(part.firstTriangle)).name);
        return kept;
    };
    EXPECT_EQ(partsAmong({"Lodge", "UCX_Rock"}), std::vector<std::string>{"Lodge"});
    EXPECT_EQ(partsAmong({"UCX_Rock"}), std::vector<std::string>{"UCX_Rock"});
    EXPECT_EQ(partsAmong({"Rock_LOD1", "Rock_LOD0", "Tree_LOD2", "Bush", "Bush_LOD1"}),
              (std::vector<std::string>{"Rock_LOD0", "Tree_LOD2", "Bush"}));
    EXPECT_TRUE(mentions(listener.warnings, "hulls are left out: UCX_Rock"));
    EXPECT_TRUE(mentions(listener.warnings, "detail are left out: Rock_LOD1, Bush_LOD1"));
    for (const auto& file : {std::pair("a.3mf", "3MF"), {"a.dae", "DAE"}, {"a.usdz", "USDZ"}})
        EXPECT_TRUE(failsWith(file.second, [&] { load(file.first, "PK\3\4"); }));
}

}  // namespace
}  // namespace solidtex::test
