#include <utility>

#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <meshoptimizer.h>

#include "core/hash.h"
#include "io/file/encodings.h"
#include "io/file/json.h"
#include "io/file/output.h"
#include "io/mesh/model_formats.h"
#include "io/project/project.h"
#include "support/helpers.h"

#ifdef SOLIDTEX_WITH_TINYGLTF

namespace solidtex::test {
namespace {

/// A document that starts as one triangle with sides of 1 along x and y.
class Gltf : public testing::Test {
protected:
    Gltf() { attributes()["POSITION"] = accessor<float>({0, 0, 0, 1, 0, 0, 0, 1, 0}, "VEC3"); }

    std::size_t view(std::string_view bytes) {
        root["bufferViews"].push_back({{"buffer", 0}, {"byteOffset", buffer.size()}, {"byteLength", bytes.size()}});
        buffer.append(bytes).resize((buffer.size() + 3) / 4 * 4);
        return root["bufferViews"].size() - 1;
    }

    template <class Number>
    std::size_t view(const std::vector<Number>& values) {
        return view({reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Number)});
    }

    template <class Number>
    std::size_t accessor(const std::vector<Number>& values, const std::string& type, bool normalized = false) {
        const int code = std::is_same_v<Number, float>
                             ? 5126
                             : 5120 + 2 * (int(sizeof(Number)) - 1) + int(std::is_unsigned_v<Number>);
        const std::size_t width = type == "SCALAR" ? 1 : (type == "MAT4" ? 16 : type[3] - '0');
        root["accessors"].push_back({{"bufferView", view(values)},
                                     {"componentType", code},
                                     {"count", values.size() / width},
                                     {"type", type},
                                     {"normalized", normalized}});
        return root["accessors"].size() - 1;
    }

    Json& primitive() { return root["meshes"][0]["primitives"][0]; }
    Json& attributes() { return primitive()["attributes"]; }

    std::string text() {
        root["buffers"][0] = {{"byteLength", buffer.size()}, {"uri", "data:;base64," + base64Of(buffer)}};
        return jsonText(root);
    }

    /// Its JSON is not padded.
    std::string glb() {
        root["buffers"][0] = {{"byteLength", buffer.size()}};
        std::string json = jsonText(root);
        json.resize(json.size() | 1, ' ');
        std::string file = "glTF";
        for (const std::size_t word : {std::size_t(2), 28 + json.size() + buffer.size(), json.size()})
            appendU32(file, word);
        appendU32(file.append("JSON" + json), buffer.size());
        return file.append("BIN\0", 4) + buffer;
    }

    Mesh read(const std::string& file) {
        Input input = Input::ofBytes(file);
        return readModel(input, "a.gltf", {}, listener);
    }

    Json root = parseJson(R"({"asset": {"version": "2.0"}, "nodes": [{"name": "<one>", "mesh": 0}]})");
    std::string buffer;
    Listener listener;
};

TEST_F(Gltf, AByteOrderMarkAndUnpaddedJsonAreReadAndAnyTruncationIsRefused) {
    EXPECT_EQ(read("\xef\xbb\xbf" + text()).parts.at(0).name, "<one>");
    for (const std::string& whole : {text(), glb()}) {
        EXPECT_EQ(areaOf(read(whole)), 0.5);
        for (std::size_t length = 1; length < whole.size(); ++length)
            EXPECT_THROW(read(whole.substr(0, length)), Error) << length;
    }
}

TEST_F(Gltf, SmallWholeNumbersAreScaledOnlyWhereTheySaySo) {
    attributes() = {{"POSITION", accessor<std::int16_t>({0, 0, 0, -300, 0, 0, 0, 200, 0}, "VEC3")},
                    {"NORMAL", accessor<std::int8_t>({0, 0, -127, 0, 0, -128, 0, 0, -127}, "VEC3", true)},
                    {"TEXCOORD_0", accessor<std::uint8_t>({0, 0, 255, 0, 0, 51}, "VEC2", true)}};
    const Mesh mesh = read(text());
    EXPECT_EQ(mesh.positions.at(1), (Vec3{-300, 0, 0}));
    EXPECT_EQ(mesh.normals.at(1), (Vec3{0, 0, -1}));
    EXPECT_EQ(mesh.uvs.at(2), (Vec2{0, 0.8}));
}

TEST_F(Gltf, ASparseAccessorChangesItsBaseOrZeros) {
    const Json sparse{{"count", 2},
                      {"indices", {{"bufferView", view<std::uint8_t>({1, 2})}, {"componentType", 5121}}},
                      {"values", {{"bufferView", view<float>({4, 0, 0, 0, 0, 3})}}}};
    root["accessors"][0]["sparse"] = sparse;
    EXPECT_EQ(areaOf(read(text())), 6);
    root["accessors"][0].erase("bufferView");
    EXPECT_EQ(areaOf(read(text())), 6);
}

TEST_F(Gltf, StripsAndFansAllFaceOneWay) {
    attributes()["POSITION"] = accessor<float>({0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0}, "VEC3");
    for (const auto& [mode, indices] : {std::pair(5, std::vector<std::uint8_t>{0, 1, 2, 3}), {6, {0, 1, 3, 2}}}) {
        primitive()["mode"] = mode;
        primitive()["indices"] = accessor(indices, "SCALAR");
        const Mesh mesh = read(text());
        EXPECT_EQ(mesh.areaVector(mesh.triangles.at(0)) + mesh.areaVector(mesh.triangles.at(1)), (Vec3{0, 0, 1}));
    }
}

TEST_F(Gltf, InstancesLieWithinTheirNodeAndASkinWhereItsJointsPutIt) {
    root["nodes"][0]["scale"] = {2, 2, 2};
    root["nodes"][0]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"]["TRANSLATION"] =
        accessor<float>({0, 0, 0, 5, 0, 0}, "VEC3");
    EXPECT_EQ(boundsOf(read(text())).size(), (Vec3{12, 2, 0}));
    root["nodes"] = parseJson(R"([{"mesh": 0, "skin": 0, "scale": [9, 9, 9]}, {"translation": [0, 0, 7]}])");
    root["skins"][0] = {
        {"joints", {1}},
        {"inverseBindMatrices", accessor<float>({3, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}, "MAT4")}};
    attributes()["JOINTS_0"] = accessor(std::vector<std::uint8_t>(12), "VEC4");
    attributes()["WEIGHTS_0"] = accessor<float>({1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0}, "VEC4");
    EXPECT_EQ(boundsOf(read(text())).greatest, (Vec3{3, 1, 7}));
}

TEST_F(Gltf, MeshoptGivesBackAnyPositionsThoughItsStandInBufferIsMissing) {
    std::vector<float> positions(90);
    for (std::size_t i = 0; i < positions.size(); ++i) positions[i] = float(unitFrom(hashOf(1, i)));
    std::vector<std::uint8_t> packed(meshopt_encodeVertexBufferBound(30, 12));
    packed.resize(meshopt_encodeVertexBuffer(packed.data(), packed.size(), positions.data(), 30, 12));
    Json extension = root["bufferViews"].at(view(packed));
    extension.update({{"mode", "ATTRIBUTES"}, {"count", 30}, {"byteStride", 12}});
    root["bufferViews"][0] = {
        {"buffer", 1}, {"byteLength", 360}, {"extensions", {{"EXT_meshopt_compression", extension}}}};
    root["buffers"][1] = {{"byteLength", 360}};
    root["accessors"][0]["count"] = 30;
    root["extensionsRequired"] = {"EXT_meshopt_compression"};
    const Mesh mesh = read(glb());
    for (std::size_t i = 0; i < positions.size(); ++i) EXPECT_EQ(mesh.positions.at(i / 3)[int(i % 3)], positions[i]);
}

TEST_F(Gltf, DracoIsDecodedAndAnUnknownExtensionIsRefusedByName) {
    draco::TriangleSoupMeshBuilder builder;
    builder.Start(1);
    const int id = builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32);
    const std::array<float, 9> corners{0, 0, 0, 4, 0, 0, 0, 5, 0};
    builder.SetAttributeValuesForFace(id, draco::FaceIndex(0), corners.data(), &corners[3], &corners[6]);
    draco::EncoderBuffer packed;
    ASSERT_TRUE(draco::Encoder().EncodeMeshToBuffer(*builder.Finalize(), &packed).ok());
    primitive()["extensions"]["KHR_draco_mesh_compression"] = {{"bufferView", view({packed.data(), packed.size()})},
                                                               {"attributes", {{"POSITION", id}}}};
    root["accessors"][0].erase("bufferView");
    EXPECT_EQ(areaOf(read(text())), 10);
    root["extensionsRequired"] = {"ACME_lumps"};
    EXPECT_TRUE(failsWith("ACME_lumps", [&] { read(text()); }));
}

TEST_F(Gltf, TheHierarchyAndTheMaterialsWithTheirTexturesSurviveAProject) {
    root.update(parseJson(
        R"({"nodes": [{"name": "tip", "mesh": 0, "translation": [0, 1, 0]}, {"name": "arm", "children": [0], "scale": [2, 2, 2]}],
"materials": [{"name": "plain"}, {"name": "paint", "normalTexture": {"index": 1}, "emissiveTexture": {"index": 0}}],
"textures": [{"source": 0}, {"source": 1, "sampler": 0}], "samplers": [{"wrapS": 33071}],
"images": [{"uri": "../outside.png"}, {"uri": "data:;base64,YWJj"}]})"));
    primitive()["material"] = 1;
    const Scratch scratch;
    saveProject(scratch / "a.solidtex", {.scene = {.model = modelOf(read(text()))}}, listener);
    const Mesh mesh = *loadProject(scratch / "a.solidtex").scene.model.mesh;
    const MeshNode& tip = mesh.nodes.at(mesh.parts.at(0).node);
    EXPECT_EQ(tip.placement.shift, (Vec3{0, 2, 0}));
    EXPECT_EQ(mesh.nodes.at(tip.parent).name, "arm");
    const MaterialSlot& slot = mesh.materialSlots.at(mesh.slotOfTriangle.at(0));
    EXPECT_EQ(slot.gltf, R"({"name":"paint","normalTexture":{"index":0}})");
    EXPECT_EQ(*slot.textures.at(0).file, "abc");
    EXPECT_EQ(slot.textures[0].sampler, R"({"wrapS":33071})");
    EXPECT_TRUE(mentions(listener.warnings, "not in the model's folder"));
}

}  // namespace
}  // namespace solidtex::test

#endif
