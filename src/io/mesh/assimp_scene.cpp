#include "io/mesh/assimp_scene.h"

#include <map>

#include <assimp/MemoryIOWrapper.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <assimp/Importer.hpp>

#include "core/srgb.h"
#include "core/text.h"
#include "io/file/json.h"
#include "io/mesh/classic_material.h"
#include "io/mesh/mesh_building.h"
#include "io/mesh/side_files.h"

namespace solidtex {
namespace {

/// All that assimp can open: the model and its own buffers, which we have read for it.
class FilesInMemory : public Assimp::IOSystem {
public:
    explicit FilesInMemory(std::map<std::string, std::string> files) : files_(std::move(files)) {}

    bool Exists(const char* name) const override { return files_.contains(name); }
    char getOsSeparator() const override { return '/'; }
    void Close(Assimp::IOStream* stream) override { delete stream; }
    Assimp::IOStream* Open(const char* name, const char* /*mode*/) override {
        const auto found = files_.find(name);
        return found == files_.end()
                   ? nullptr
                   : new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(found->second.data()),
                                                found->second.size());
    }

private:
    std::map<std::string, std::string> files_;
};

/// The scene lives as long as the importer does.
const aiScene& importScene(Assimp::Importer& importer, const std::string& name,
                           std::map<std::string, std::string> files) {
    importer.SetIOHandler(new FilesInMemory(std::move(files)));
    const aiScene* scene = importer.ReadFile(name, 0);
    if (!scene || !scene->mRootNode)
        throw Error("the model cannot be read (" + singleLine(importer.GetErrorString()).substr(0, 160) +
                    "); export it again");
    return *scene;
}

Affine mapOfMatrix(const aiMatrix4x4& matrix) {
    Affine map{.shift = {matrix.a4, matrix.b4, matrix.c4}};
    for (unsigned row = 0; row < 3; ++row) map.rows[row] = {matrix[row][0], matrix[row][1], matrix[row][2]};
    return map;
}

/// assimp makes a node of each of an FBX's pivots, with this and the pivot's kind in its name.
constexpr std::string_view pivotMark = "_$AssimpFbx$_";

/// FBX turns by the inverse of a post-rotation, which some versions of assimp forget. This asks the one in use.
bool forgetsToInvertPostRotation() {
    static const bool forgets = [] {
        Assimp::Importer importer;
        const aiScene& scene = importScene(importer, "model.fbx", {{"model.fbx", R"(; FBX 7.4.0 project file
FBXHeaderExtension: {
FBXVersion: 7400
}
Objects: {
Model: 1, "Model::a", "Null" {
Properties70: {
P: "PostRotation", "Vector3D", "Vector", "",0,0,90
}
}
}
Connections: {
C: "OO",1,0
}
)"}});
        const aiNode* node = scene.mRootNode->FindNode(("a" + std::string(pivotMark) + "PostRotation").c_str());
        return node != nullptr && node->mTransformation.b1 > 0;
    }();
    return forgets;
}

/// From an FBX's own unit, and unless `keepAxes` its own axes, to metres with y up.
Affine fromFbxSpace(const aiScene& scene, bool keepAxes) {
    const auto setting = [&](const std::string& name, double fallback) {
        int whole = 0;
        float single = 0;
        if (!scene.mMetaData || scene.mMetaData->Get(name, fallback)) return fallback;
        return scene.mMetaData->Get(name, whole) ? whole : (scene.mMetaData->Get(name, single) ? single : fallback);
    };
    Affine map;
    const std::array names{"CoordAxis", "UpAxis", "FrontAxis"};
    for (int row = 0; row < 3 && !keepAxes; ++row)
        map.rows[row] = unitAlong(int(std::clamp<double>(setting(names[row], row), 0, 2))) *
                        (setting(names[row] + std::string("Sign"), 1) < 0 ? -1 : 1);
    if (map.determinant() == 0) map = {};
    const double centimetres = setting("UnitScaleFactor", 1);
    for (Vec3& row : map.rows) row = row * ((centimetres > 0 ? centimetres : 1) / 100);
    return map;
}

Primitive primitiveOfAssimp(const aiMesh& source, std::size_t slots) {
    Primitive primitive{.slot = source.mMaterialIndex < slots ? std::int32_t(source.mMaterialIndex) : Corner::none};
    for (unsigned i = 0; i < source.mNumVertices; ++i) {
        primitive.positions.push_back({source.mVertices[i].x, source.mVertices[i].y, source.mVertices[i].z});
        if (source.HasNormals())
            primitive.normals.push_back({source.mNormals[i].x, source.mNormals[i].y, source.mNormals[i].z});
        if (source.HasTextureCoords(0))
            primitive.uvs.push_back({source.mTextureCoords[0][i].x, source.mTextureCoords[0][i].y});
        if (source.HasTextureCoords(1))
            primitive.secondUvs.push_back({source.mTextureCoords[1][i].x, source.mTextureCoords[1][i].y});
        if (const aiColor4D* colours = source.mColors[0])
            primitive.colours.push_back({colours[i].r, colours[i].g, colours[i].b, colours[i].a});
    }
    for (const aiAnimMesh* key : std::span(source.mAnimMeshes, source.mNumAnimMeshes))
        for (unsigned i = 0; key->HasPositions() && i < std::min(key->mNumVertices, source.mNumVertices); ++i) {
            const aiVector3D step = (key->mVertices[i] - source.mVertices[i]) * key->mWeight;
            primitive.positions[i] += {step.x, step.y, step.z};
        }
    for (const aiFace& face : std::span(source.mFaces, source.mNumFaces)) {
        primitive.indices.insert(primitive.indices.end(), face.mIndices, face.mIndices + face.mNumIndices);
        primitive.faceSizes.push_back(face.mNumIndices);
    }
    return primitive;
}

/// Reads the pictures of an FBX, from within the file or from beside it.
class FbxPictures {
public:
    FbxPictures(const aiScene& scene, const Path& path) : scene_(scene), beside_(path) {}

    std::optional<ClassicMaterial::Picture> of(const aiMaterial& material, aiTextureType type) {
        aiString name;
        if (material.GetTexture(type, 0, &name) != AI_SUCCESS || name.length == 0) return std::nullopt;
        ClassicMaterial::Picture picture{name.C_Str(), fileNamed(name.C_Str())};
        if (aiUVTransform moved; material.Get(AI_MATKEY_UVTRANSFORM(type, 0), moved) == AI_SUCCESS &&
                                 std::isfinite(moved.mScaling.Length() + moved.mTranslation.Length()))
            std::tie(picture.scale, picture.offset) =
                std::pair(Vec2{moved.mScaling.x, moved.mScaling.y}, Vec2{moved.mTranslation.x, moved.mTranslation.y});
        int uvMap = 0;
        material.Get(AI_MATKEY_UVWSRC(type, 0), uvMap);
        picture.readsSecondUvs = uvMap == 1;
        return picture;
    }

private:
    std::shared_ptr<const std::string> fileNamed(const char* name) {
        const aiTexture* texture = scene_.GetEmbeddedTexture(name);
        if (!texture || texture->mHeight != 0 || texture->mWidth == 0) return beside_.find(name);
        if (!embedded_[texture])
            embedded_[texture] =
                std::make_shared<const std::string>(reinterpret_cast<const char*>(texture->pcData), texture->mWidth);
        return embedded_[texture];
    }

    const aiScene& scene_;
    SideFiles beside_;
    std::map<const aiTexture*, std::shared_ptr<const std::string>> embedded_;
};

std::vector<MaterialSlot> slotsOfFbx(const aiScene& scene, const Path& path) {
    using Role = ClassicMaterial::Role;
    // Blender writes roughness as shininess, and metalness as reflection. Of two for one role, the later wins.
    constexpr std::array<std::pair<aiTextureType, Role>, 14> roles{{{aiTextureType_DIFFUSE, Role::Colour},
                                                                    {aiTextureType_BASE_COLOR, Role::Colour},
                                                                    {aiTextureType_NORMALS, Role::Normal},
                                                                    {aiTextureType_NORMAL_CAMERA, Role::Normal},
                                                                    {aiTextureType_HEIGHT, Role::Bump},
                                                                    {aiTextureType_OPACITY, Role::Opacity},
                                                                    {aiTextureType_SHININESS, Role::Roughness},
                                                                    {aiTextureType_DIFFUSE_ROUGHNESS, Role::Roughness},
                                                                    {aiTextureType_REFLECTION, Role::Metallic},
                                                                    {aiTextureType_METALNESS, Role::Metallic},
                                                                    {aiTextureType_AMBIENT_OCCLUSION, Role::Occlusion},
                                                                    {aiTextureType_EMISSIVE, Role::Emission},
                                                                    {aiTextureType_EMISSION_COLOR, Role::Emission},
                                                                    {aiTextureType_SPECULAR, Role::Specular}}};
    std::vector<MaterialSlot> slots;
    FbxPictures pictures(scene, path);
    for (const aiMaterial* source : std::span(scene.mMaterials, scene.mNumMaterials)) {
        aiString name;
        source->Get(AI_MATKEY_NAME, name);
        // assimp adds this one last, for the faces that have none.
        if (name == aiString(AI_DEFAULT_MATERIAL_NAME) && slots.size() + 1 == scene.mNumMaterials) break;
        aiColor3D colour(1);
        aiColor3D glow(0);
        float opacity = 1;
        source->Get(AI_MATKEY_COLOR_DIFFUSE, colour);
        source->Get(AI_MATKEY_COLOR_EMISSIVE, glow);
        source->Get(AI_MATKEY_OPACITY, opacity);
        ClassicMaterial material{{colour.r, colour.g, colour.b}, {glow.r, glow.g, glow.b}, opacity};
        if (float roughness = 0; source->Get(AI_MATKEY_ROUGHNESS_FACTOR, roughness) == AI_SUCCESS)
            material.roughness = roughness;
        for (const auto& [type, role] : roles)
            if (const auto picture = pictures.of(*source, type)) material.pictures[role] = *picture;
        slots.push_back(slotOf(name.C_Str(), material));
    }
    return slots;
}

/// A node of assimp's on the way down its tree.
struct NodeVisit {
    const aiNode* node;
    Affine map;           ///< Of its parent, with all pivots.
    Affine frame;         ///< The same without the geometric ones, which move only a node's own faces.
    std::int32_t parent;  ///< In the mesh.
};

void addNodes(Mesh& mesh, const aiScene& scene, const Affine& outermost, const Monitor& monitor) {
    for (std::vector<NodeVisit> open{{scene.mRootNode, outermost, outermost, Corner::none}}; !open.empty();) {
        monitor.throwIfStopped();
        auto [node, map, frame, parent] = open.back();
        open.pop_back();
        const std::string name = node->mName.C_Str();
        const std::size_t mark = name.find(pivotMark);
        const std::string pivot = mark == std::string::npos ? "" : name.substr(mark + pivotMark.size());
        Affine own = mapOfMatrix(node->mTransformation);
        if (pivot == "PostRotation" && forgetsToInvertPostRotation()) own = own.inverse().value_or(own);
        map = map.after(own);
        if (!pivot.starts_with("Geometric")) frame = frame.after(own);
        if (pivot.empty() && (node != scene.mRootNode || node->mNumMeshes > 0 || own != Affine())) {
            for (const Vec3& vector : {frame.rows[0], frame.rows[1], frame.rows[2], frame.shift}) usableVertex(vector);
            mesh.nodes.push_back({name, parent, frame});
            requireFewParts(mesh.nodes.size());
            parent = std::int32_t(mesh.nodes.size() - 1);
        }
        if (node->mNumMeshes > 0) beginPart(mesh, name.substr(0, mark), parent);
        for (const unsigned index : std::span(node->mMeshes, node->mNumMeshes)) {
            if (index >= scene.mNumMeshes) throwDamagedModel();
            addPrimitive(mesh, primitiveOfAssimp(*scene.mMeshes[index], mesh.materialSlots.size()), map);
        }
        // A child never inherits the geometric pivots, so the nodes that would undo them are not needed either.
        if (pivot.empty() || (pivot.starts_with("Geometric") && pivot.ends_with("Inverse"))) map = frame;
        for (unsigned child = node->mNumChildren; child-- > 0;)
            open.push_back({node->mChildren[child], map, frame, parent});
    }
    finishMesh(mesh);
}

void noteWhatIsDropped(const aiScene& scene, Monitor& monitor) {
    std::set<std::string> dropped;
    if (scene.HasAnimations()) dropped.insert("animation");
    if (scene.HasCameras() || scene.HasLights()) dropped.insert("cameras and lights");
    for (const aiMesh* mesh : std::span(scene.mMeshes, scene.mNumMeshes)) {
        if (mesh->HasBones()) dropped.insert("skins");
        if (mesh->mNumAnimMeshes > 0) dropped.insert("shape keys, once their values are applied");
        if (mesh->HasTextureCoords(2)) dropped.insert("UV maps after the second");
        if ((mesh->mPrimitiveTypes & (aiPrimitiveType_POINT | aiPrimitiveType_LINE)) != 0)
            dropped.insert("points and lines");
    }
    warnOfDropped(dropped, monitor);
}

}  // namespace

Mesh readFbx(std::string bytes, const Path& path, bool keepAxes, Monitor& monitor) {
    Assimp::Importer importer;
    std::map<std::string, std::string> files;
    files["model.fbx"] = std::move(bytes);
    const aiScene& scene = importScene(importer, "model.fbx", std::move(files));
    // An FBX's root has no transform of its own, but newer versions of assimp put their own conversion there.
    scene.mRootNode->mTransformation = {};
    Mesh mesh;
    mesh.materialSlots = slotsOfFbx(scene, path);
    addNodes(mesh, scene, fromFbxSpace(scene, keepAxes), monitor);
    // An FBX's vertex colours are sRGB.
    for (VertexColour& colour : mesh.colours)
        colour = {lightOfLevel(255 * colour[0]), lightOfLevel(255 * colour[1]), lightOfLevel(255 * colour[2]), 1};
    adoptVertexColours(mesh);
    noteWhatIsDropped(scene, monitor);
    return mesh;
}

Mesh readPlainGltf(std::string json, std::string buffer, std::vector<MaterialSlot> slots, Monitor& monitor) {
    Assimp::Importer importer;
    const aiScene& scene =
        importScene(importer, "model.gltf", {{"model.gltf", std::move(json)}, {"unpacked.bin", std::move(buffer)}});
    Mesh mesh;
    mesh.materialSlots = std::move(slots);
    addNodes(mesh, scene, {}, monitor);
    noteWhatIsDropped(scene, monitor);
    return mesh;
}

}  // namespace solidtex
