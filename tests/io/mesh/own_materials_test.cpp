#include "io/mesh/own_materials.h"

#include "core/map_names.h"
#include "io/image/image_file.h"
#include "io/mesh/model_file.h"
#include "io/mesh/standard_slot.h"
#include "io/project/project.h"
#include "support/helpers.h"
#include "support/scenes.h"
#include "support/specimens.h"

namespace solidtex::test {
namespace {

using Colour = std::array<int, 3>;
constexpr Colour green{40, 180, 40};
constexpr Colour blue{40, 40, 200};

/// The left half and the right.
Image halves(const Colour& left, const Colour& right) {
    Image picture(16, 16, 3);
    for (std::size_t i = 0; i < picture.pixels.size(); ++i)
        picture.pixels[i] = std::uint8_t((i / 3 % 16 < 8 ? left : right)[i % 3]);
    return picture;
}

class OwnMaterials : public testing::Test {
protected:
    OwnMaterials() {
        saveImage(scratch / "bark.png", halves(green, green));
        saveImage(scratch / "halves.png", halves(blue, green));
        saveImage(scratch / "mask.png", halves({0, 0, 0}, {255, 255, 255}));
    }

    /// A triangle whose UVs lie in the left half.
    Model objWith(const std::string& statements) {
        scratch.write("a.mtl", "newmtl own\nKd 0.8 0.8 0.8\n" + statements + "\n");
        return open(
            "a.obj",
            "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0.1 0.1\nvt 0.4 0.1\nvt 0.1 0.4\nusemtl own\nf 1/1 2/2 3/3\n");
    }

    Model open(const std::string& name, const std::string& bytes) {
        return loadModel(scratch.write(name, bytes), {}, listener);
    }

    static Scene keeping(const Model& model) {
        Scene scene = sceneOf(materialOf({rampVolume(4)}), model);
        assignMaterial(scene, {Covers::Skin}, {}, {});
        return scene;
    }

    /// Bakes the model with its own materials, and reads that file.
    Model kept(const Model& model, const std::string& file = "out.glb") {
        const Scene scene = keeping(model);
        saveModel(scratch / file, bake(scene, {16}, listener, ownMaterialsOf(scene, listener)), listener);
        return loadModel(scratch / file, {}, listener);
    }

    OwnMaterial lookOf(const Model& model) { return materialOfSlot(model.mesh->materialSlots.at(0), listener); }

    Colour colourOf(const Model& model) {
        const auto [a, b, c] = model.mesh->positionsOf(model.mesh->triangles[0]);
        const auto levels = lookOf(model).colourAt(vertexDataAt(*model.mesh, 0, (a + b + c) * (1.0 / 3)));
        return {roundToByte(levels[0]), roundToByte(levels[1]), roundToByte(levels[2])};
    }

    void expectKept(const Model& model, const Colour& colour) {
        EXPECT_EQ(colourOf(model), colour);
        EXPECT_EQ(colourOf(kept(model)), colour);
        EXPECT_EQ(colourOf(kept(model, "out.obj")), colour);
    }

    Scratch scratch;
    Listener listener;
};

TEST_F(OwnMaterials, APictureIsFoundWhereverTheModelSaysThatItIs) {
    create_directory(scratch / "Textures");
    saveImage(scratch / "Textures/moss.png", halves(green, green));
    for (const char* name : {R"(C:\\Work\\Export Files\\bark.png)", "/home/other/bark.png", "Bark.PNG",
                             "../maps/bark.tga", "moss.png", R"(textures\MOSS.png)"})
        expectKept(objWith(std::string("map_Kd ") + name), green);
    EXPECT_EQ(listener.warnings, "");
}

TEST_F(OwnMaterials, ALostFileIsNamedOnlyWhenItsMaterialIsKept) {
    const Model model = objWith("map_Kd D:/gone/moss.png");
    EXPECT_EQ(listener.warnings, "");
    kept(model);
    EXPECT_TRUE(mentions(listener.warnings, "lacks moss.png"));
    kept(open("b.obj", "mtllib gone.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl own\nf 1 2 3\n"));
    EXPECT_TRUE(mentions(listener.warnings, "lacks gone.mtl"));
}

TEST_F(OwnMaterials, NoPictureAboveTheModelsFolderIsRead) {
    create_directory(scratch / "in");
    scratch.write("in/a.mtl", "newmtl own\nmap_Kd ../bark.png\n");
    EXPECT_TRUE(open("in/a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl own\nf 1 2 3\n")
                    .mesh->materialSlots[0]
                    .textures.empty());
}

TEST_F(OwnMaterials, TheOptionsOfAnMtlMoveItsPicture) {
    expectKept(objWith("map_Kd halves.png"), blue);
    expectKept(objWith("map_Kd -s 4 4 1 halves.png"), green);
    expectKept(objWith("map_Kd -blendu off -o 0.5 halves.png"), green);
}

TEST_F(OwnMaterials, AnMtlsMapsAndNumbersArriveInTheGlb) {
    saveImage(scratch / "normals.png", halves({170, 128, 248}, {170, 128, 248}));
    const Model model =
        kept(objWith("map_Kd bark.png\nmap_Bump -bm 1.0 normals.png\nmap_d mask.png\nmap_Ns halves.png\nKe 1 0 0"));
    const OwnMaterial own = lookOf(model);
    EXPECT_EQ(*own.maps.at(maps::normal).at(3, 3), 170);
    EXPECT_EQ(*own.maps.at(maps::roughness).at(3, 3), 40);
    EXPECT_EQ(own.maps.at(maps::emission).pixels, (std::vector<std::uint8_t>{255, 0, 0}));
    EXPECT_EQ(own.colour.at(3, 3)[3], 0);
    EXPECT_EQ(own.colour.at(12, 3)[3], 255);
    EXPECT_EQ(parseJson(model.mesh->materialSlots[0].gltf)["alphaMode"], "MASK");
    EXPECT_EQ(lookOf(kept(objWith("Ns 640"))).maps.at(maps::roughness).pixels[0], 51);
    // A step up to the right leans the normals to the left.
    EXPECT_LT(*lookOf(kept(objWith("bump mask.png"))).maps.at(maps::normal).at(8, 3), 120);
}

TEST_F(OwnMaterials, AnFbxAndAPlyFindThePicturesBesideThem) {
    expectKept(open("a.fbx", R"(; FBX 7.4.0 project file
FBXHeaderExtension: {
FBXVersion: 7400
}
Objects: {
Geometry: 1, "Geometry::leaf", "Mesh" {
Vertices: *9 {
a: 0,0,0,1,0,0,0,1,0
}
PolygonVertexIndex: *3 {
a: 0,1,-3
}
LayerElementMaterial: 0 {
MappingInformationType: "AllSame"
ReferenceInformationType: "IndexToDirect"
Materials: *1 {
a: 0
}
}
Layer: 0 {
LayerElement: {
Type: "LayerElementMaterial"
TypedIndex: 0
}
}
}
Model: 2, "Model::leaf", "Mesh" {
}
Material: 3, "Material::own", "" {
}
Texture: 4, "Texture::colour", "" {
RelativeFilename: "..\Props\bark.png"
}
}
Connections: {
C: "OO",2,0
C: "OO",1,2
C: "OO",3,2
C: "OP",4,3, "DiffuseColor"
}
)"),
               green);
    expectKept(open("a.ply",
                    "ply\nformat ascii 1.0\ncomment TextureFile bark.png\nelement vertex 3\nproperty float x\nproperty "
                    "float y\n"
                    "element face 1\nproperty list uchar int vertex_indices\nend_header\n0 0\n1 0\n0 1\n3 0 1 2\n"),
               green);
}

TEST_F(OwnMaterials, TheColoursOfVerticesAreKeptAndSavedInAProject) {
    const Model scan = open("a.obj", "v 0 0 0 40 180 40\nv 1 0 0 40 180 40\nv 0 1 0 40 180 40\nf 1 2 3\n");
    expectKept(scan, green);
    expectKept(open("a.ply",
                    "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty uchar "
                    "red\nproperty uchar green\n"
                    "property uchar blue\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n0 0 40 "
                    "40 200\n1 0 40 40 200\n0 1 40 40 200\n3 0 1 2\n"),
               blue);
    saveProject(scratch / "a.solidtex", {.scene = {scan}}, listener);
    EXPECT_EQ(colourOf(loadProject(scratch / "a.solidtex").scene.model), green);
    EXPECT_EQ(listener.warnings, "");
}

TEST_F(OwnMaterials, AGltfsColourIsReadWhereItsMaterialSays) {
    Mesh mesh = *objWith("map_Kd halves.png").mesh;
    mesh.secondUvs.assign(3, {0.8, 0.5});
    for (
        const char* material :
        {R"({"pbrMetallicRoughness":{"baseColorTexture":{"index":0,"texCoord":1}}})",
         R"({"pbrMetallicRoughness":{"baseColorTexture":{"index":0,"extensions":{"KHR_texture_transform":{"rotation":1.5708}}}}})",
         R"({"extensions":{"KHR_materials_pbrSpecularGlossiness":{"diffuseTexture":{"index":0,"texCoord":1}}}})"}) {
        mesh.materialSlots[0].gltf = material;
        expectKept(modelOf(mesh), green);
    }
}

TEST_F(OwnMaterials, TheRimOfAKeptSkinAndTheCutFacesOfTheOutsideHaveTheColoursOfTheVertices) {
    Mesh box = boxes({{"box", {0, 0, 0}, {1, 1, 1}}});
    box.materialSlots[0].gltf = R"({"pbrMetallicRoughness":{}})";
    for (const Vec3& position : box.positions) box.colours.push_back({0, float(position.z), 0, 1});
    Scene scene = keeping(modelOf(box));
    scene.skinDepth = 2;
    scene.cutaway = {0.5, {0, 0}};
    const BakedAsset asset = bake(scene, {32}, listener, ownMaterialsOf(scene, listener));
    const Mesh& outside = asset.at(1).mesh;
    for (std::size_t i = 0; i < outside.positions.size(); ++i)
        EXPECT_NEAR(outside.colours.at(i)[1], outside.positions[i].z, 1e-6);
    const Vec2 uv = asset[0].mesh.uvs[asset[0].mesh.triangles[0][0].uv];
    const std::uint8_t* rim = asset[0].colour.at(int(uv.x * 32), 31 - int(uv.y * 32));
    EXPECT_EQ(rim[0], 0);
    EXPECT_NEAR(rim[1], levelOfLight(0.5F), 1);
}

TEST_F(OwnMaterials, EachUdimTileGetsItsTexturesButARepeatingTextureIsNoUdim) {
    const auto twoQuads = [&](const std::string& uvs) {
        return sceneOf(materialOf({rampVolume(4)}),
                       open("u.obj", "v 0 0 0\nv 1 0 0\nv 2 0 0\nv 0 1 0\nv 1 1 0\nv 2 1 0\n" + uvs +
                                         "f 1/1 2/2 5/3 4/4\nf 2/5 3/6 6/7 5/8\n"));
    };
    const std::string first = "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n";
    const BakeSettings settings{.size = 16, .texturesAlone = true};
    saveTextures(scratch.folder(), "u",
                 bake(twoQuads(first + "vt 1.1 1.1\nvt 2 1.1\nvt 2 2\nvt 1.1 2\n"), settings, listener), {}, listener);
    EXPECT_LT(*loadImage(scratch / "u_colour.1001.png").at(8, 8), 100);
    EXPECT_GT(*loadImage(scratch / "u_colour.1012.png").at(8, 8), 155);
    EXPECT_TRUE(
        failsWith("overlap", [&] { bake(twoQuads(first + "vt 1 0\nvt 2 0\nvt 2 1\nvt 1 1\n"), settings, listener); }));
}

}  // namespace
}  // namespace solidtex::test
