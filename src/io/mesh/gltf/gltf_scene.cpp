#include "io/mesh/gltf/gltf_scene.h"

#include <utility>

#include "core/memory_limit.h"
#include "io/mesh/classic_material.h"
#include "io/mesh/gltf/gltf_document.h"
#include "io/mesh/gltf/gltf_materials.h"

namespace solidtex {
namespace {

/// glTF lists a matrix column by column.
template <class ValueAt>
Affine mapOfColumns(const ValueAt& valueAt) {
    Affine map{.shift = {valueAt(12), valueAt(13), valueAt(14)}};
    for (int row = 0; row < 3; ++row) map.rows[row] = {valueAt(row), valueAt(4 + row), valueAt(8 + row)};
    return map;
}

Affine localMapOf(const tinygltf::Node& node) {
    if (node.matrix.size() == 16) return mapOfColumns([&](int i) { return node.matrix[i]; });
    Pose pose;
    if (node.translation.size() == 3)
        pose.translation = {node.translation[0], node.translation[1], node.translation[2]};
    if (node.rotation.size() == 4) std::ranges::copy(node.rotation, pose.rotation.begin());
    if (node.scale.size() == 3) pose.scale = {node.scale[0], node.scale[1], node.scale[2]};
    return pose.map();
}

class GltfReader {
public:
    GltfReader(const UnpackedGltf& gltf, Monitor& monitor)
        : gltf_(gltf), document_(documentOf(gltf)), monitor_(monitor) {}

    Mesh read(std::vector<MaterialSlot> slots) {
        mesh_.materialSlots = std::move(slots);
        placeNodes();
        for (const int index : listNodes()) {
            const tinygltf::Node& node = document_.nodes[index];
            if (node.extensions.contains("MSFT_lod")) dropped_.insert("coarser levels of detail");
            if (node.camera >= 0 || node.extensions.contains("KHR_lights_punctual"))
                dropped_.insert("cameras and lights");
            if (node.mesh >= 0) addMeshOf(node, listed_[index]);
        }
        if (!gltf_.root.value("animations", Json()).empty()) dropped_.insert("animation");
        finishMesh(mesh_);
        warnOfDropped(dropped_, monitor_);
        return std::move(mesh_);
    }

private:
    /// All nodes are placed, since a joint need not be in the scene. Each has one parent at the most.
    void placeNodes() {
        requireFewParts(document_.nodes.size());
        parents_.assign(document_.nodes.size(), Corner::none);
        for (int i = 0; i < std::ssize(parents_); ++i)
            for (const int child : document_.nodes[i].children) {
                if (entryAt(parents_, child) != Corner::none) throwDamagedModel();
                parents_[child] = i;
            }
        std::vector<int> order = rootsOfFile();
        placements_.resize(parents_.size());
        for (std::size_t next = 0; next < order.size(); ++next) {
            const int i = order[next];
            placements_[i] = (parents_[i] == Corner::none ? Affine() : placements_[parents_[i]])
                                 .after(localMapOf(document_.nodes[i]));
            order.insert(order.end(), document_.nodes[i].children.begin(), document_.nodes[i].children.end());
        }
        // What was not reached is a ring.
        if (order.size() < parents_.size()) throwDamagedModel();
    }

    std::vector<int> rootsOfFile() const {
        std::vector<int> roots;
        for (int i = 0; i < std::ssize(parents_); ++i)
            if (parents_[i] == Corner::none) roots.push_back(i);
        return roots;
    }

    /// Puts the nodes of the scene into the mesh, each before its children, and returns their numbers in the file.
    std::vector<int> listNodes() {
        std::vector<int> open = document_.scenes.empty()
                                    ? rootsOfFile()
                                    : entryAt(document_.scenes, std::max(0, document_.defaultScene)).nodes;
        if (document_.scenes.size() > 1) dropped_.insert("further scenes");
        std::ranges::reverse(open);
        listed_.assign(parents_.size(), Corner::none);
        std::vector<int> order;
        while (!open.empty()) {
            const int i = open.back();
            open.pop_back();
            if (entryAt(listed_, i) != Corner::none) continue;
            const tinygltf::Node& node = document_.nodes[i];
            const Affine& placement = placements_[i];
            for (const Vec3& vector : {placement.rows[0], placement.rows[1], placement.rows[2], placement.shift})
                usableVertex(vector);
            listed_[i] = std::int32_t(mesh_.nodes.size());
            mesh_.nodes.push_back(
                {node.name.empty() && node.mesh >= 0 ? entryAt(document_.meshes, node.mesh).name : node.name,
                 parents_[i] == Corner::none ? Corner::none : listed_[parents_[i]], placement});
            order.push_back(i);
            open.insert(open.end(), node.children.rbegin(), node.children.rend());
        }
        return order;
    }

    Accessor accessor(int index) const { return {gltf_, document_, index}; }

    std::optional<Accessor> attribute(const std::map<std::string, int>& attributes, const std::string& name) const {
        return attributes.contains(name) ? std::optional(accessor(attributes.at(name))) : std::nullopt;
    }

    /// Each instance becomes a child of its node. Returns the nodes that show the mesh.
    std::vector<std::int32_t> instancesOf(const tinygltf::Node& node, std::int32_t listed) {
        const auto extension = node.extensions.find("EXT_mesh_gpu_instancing");
        if (extension == node.extensions.end() || !extension->second.Has("attributes")) return {listed};
        std::map<std::string, int> attributes;
        const tinygltf::Value& given = extension->second.Get("attributes");
        for (const std::string& name : given.Keys()) attributes[name] = given.Get(name).GetNumberAsInt();
        if (attributes.empty()) return {listed};
        const auto translations = attribute(attributes, "TRANSLATION");
        const auto rotations = attribute(attributes, "ROTATION");
        const auto scales = attribute(attributes, "SCALE");
        std::vector<std::int32_t> instances(accessor(attributes.begin()->second).count());
        requireFewParts(mesh_.nodes.size() + instances.size());
        for (std::size_t i = 0; i < instances.size(); ++i) {
            Pose pose;
            if (translations) pose.translation = usableVertex(translations->vectorAt(i));
            for (std::size_t c = 0; rotations && c < 4; ++c) pose.rotation[c] = rotations->at(i, c);
            if (scales) pose.scale = usableVertex(scales->vectorAt(i));
            instances[i] = std::int32_t(mesh_.nodes.size());
            mesh_.nodes.push_back({mesh_.nodes[listed].name, listed, mesh_.nodes[listed].placement.after(pose.map())});
        }
        return instances;
    }

    void addMeshOf(const tinygltf::Node& node, std::int32_t listed) {
        std::vector<Primitive> primitives;
        std::uint64_t triangles = 0;
        bool skinned = false;
        for (const tinygltf::Primitive& source : entryAt(document_.meshes, node.mesh).primitives) {
            monitor_.throwIfStopped();
            skinned = skinned || (node.skin >= 0 && source.attributes.contains("JOINTS_0"));
            primitives.push_back(primitiveOf(source, node));
            triangles += primitives.back().indices.size() / 3;
            requireFewEnough(triangles);
        }
        const std::vector<std::int32_t> instances = instancesOf(node, listed);
        requireFewEnough(mesh_.triangles.size() + triangles * instances.size());
        requireMemory((sizeof(Triangle) + 2 * sizeof(Vec3)) * triangles * instances.size(), "the model",
                      "decimate it first");
        for (const std::int32_t instance : instances) {
            monitor_.throwIfStopped();
            beginPart(mesh_, mesh_.nodes[instance].name, instance);
            // The joints alone place a skin.
            for (const Primitive& primitive : primitives)
                addPrimitive(mesh_, primitive, skinned ? Affine() : mesh_.nodes[instance].placement);
        }
    }

    /// Three for each triangle.
    std::vector<std::uint32_t> cornersOf(const tinygltf::Primitive& source, std::size_t vertices) const {
        const std::optional<Accessor> given =
            source.indices < 0 ? std::nullopt : std::optional(accessor(source.indices));
        std::vector<std::uint32_t> indices(given ? given->count() : vertices);
        for (std::size_t i = 0; i < indices.size(); ++i)
            indices[i] = given ? given->indexAt(i, 0, vertices) : std::uint32_t(i);
        if (source.mode != TINYGLTF_MODE_TRIANGLE_STRIP && source.mode != TINYGLTF_MODE_TRIANGLE_FAN) return indices;
        requireFewEnough(indices.size());
        std::vector<std::uint32_t> corners;
        for (std::size_t i = 2; i < indices.size(); ++i)
            if (source.mode == TINYGLTF_MODE_TRIANGLE_FAN)
                corners.insert(corners.end(), {indices[0], indices[i - 1], indices[i]});
            else
                corners.insert(corners.end(), {indices[i - 2 + i % 2], indices[i - 1 - i % 2], indices[i]});
        return corners;
    }

    /// For faces that have only the colours of their vertices.
    std::int32_t whiteSlot() {
        if (whiteSlot_ == Corner::none) {
            whiteSlot_ = std::int32_t(mesh_.materialSlots.size());
            mesh_.materialSlots.push_back(slotOf("vertex colours", {.colour = {1, 1, 1}}));
        }
        return whiteSlot_;
    }

    Primitive primitiveOf(const tinygltf::Primitive& source, const tinygltf::Node& node) {
        const auto positions = attribute(source.attributes, "POSITION");
        if (source.mode >= 0 && source.mode < TINYGLTF_MODE_TRIANGLES) dropped_.insert("points and lines");
        if (!positions || (source.mode >= 0 && source.mode < TINYGLTF_MODE_TRIANGLES)) return {};
        if (source.attributes.contains("TEXCOORD_2")) dropped_.insert("UV maps after the second");
        Primitive primitive{.indices = cornersOf(source, positions->count()),
                            .slot = source.material >= 0 && source.material < std::ssize(mesh_.materialSlots)
                                        ? source.material
                                        : Corner::none};
        // Many primitives may share one long list of vertices, so each takes only those that it uses.
        std::vector<std::uint32_t> used = primitive.indices;
        std::ranges::sort(used);
        used.erase(std::unique(used.begin(), used.end()), used.end());
        if (used.size() < positions->count())
            for (std::uint32_t& index : primitive.indices)
                index = std::uint32_t(std::ranges::lower_bound(used, index) - used.begin());
        const auto normals = attribute(source.attributes, "NORMAL");
        const auto uvs = attribute(source.attributes, "TEXCOORD_0");
        const auto secondUvs = attribute(source.attributes, "TEXCOORD_1");
        const auto colours = attribute(source.attributes, "COLOR_0");
        if (colours && primitive.slot == Corner::none) primitive.slot = whiteSlot();
        for (const std::uint32_t i : used) {
            if (secondUvs) primitive.secondUvs.push_back({secondUvs->at(i, 0), 1 - secondUvs->at(i, 1)});
            if (colours) primitive.colours.push_back(uncoloured);
            for (std::size_t c = 0; colours && c < std::min<std::size_t>(colours->width(), 4); ++c)
                primitive.colours.back()[c] = float(std::clamp(colours->at(i, c), 0.0, 1.0));
            primitive.positions.push_back(positions->vectorAt(i));
            if (normals) primitive.normals.push_back(normals->vectorAt(i));
            if (uvs) primitive.uvs.push_back({uvs->at(i, 0), 1 - uvs->at(i, 1)});
        }
        applyShapeKeys(source, node.weights.empty() ? document_.meshes[node.mesh].weights : node.weights, used,
                       primitive);
        if (node.skin >= 0 && source.attributes.contains("JOINTS_0"))
            applySkin(source, entryAt(document_.skins, node.skin), used, primitive);
        return primitive;
    }

    void applyShapeKeys(const tinygltf::Primitive& source, const std::vector<double>& weights,
                        std::span<const std::uint32_t> used, Primitive& primitive) {
        if (!source.targets.empty()) dropped_.insert("shape keys, once their values are applied");
        for (std::size_t key = 0; key < std::min(weights.size(), source.targets.size()); ++key)
            for (const auto& [name, vectors] :
                 {std::pair("POSITION", &primitive.positions), {"NORMAL", &primitive.normals}})
                if (const auto offsets = attribute(source.targets[key], name); offsets && weights[key] != 0)
                    for (std::size_t i = 0; i < vectors->size(); ++i)
                        (*vectors)[i] += offsets->vectorAt(used[i]) * weights[key];
    }

    void applySkin(const tinygltf::Primitive& source, const tinygltf::Skin& skin, std::span<const std::uint32_t> used,
                   Primitive& primitive) {
        dropped_.insert("skins");
        std::vector<Affine> joints;
        const std::optional<Accessor> binds =
            skin.inverseBindMatrices < 0 ? std::nullopt : std::optional(accessor(skin.inverseBindMatrices));
        for (const int joint : skin.joints)
            joints.push_back(
                entryAt(placements_, joint)
                    .after(binds ? mapOfColumns([&](int i) { return binds->at(joints.size(), i); }) : Affine()));
        std::vector<Vec3> positions(used.size());
        std::vector<Vec3> normals(primitive.normals.size());
        std::vector<double> totals(used.size());
        for (int set = 0;; ++set) {
            const auto numbers = attribute(source.attributes, "JOINTS_" + std::to_string(set));
            const auto weights = attribute(source.attributes, "WEIGHTS_" + std::to_string(set));
            if (!numbers || !weights) break;
            for (std::size_t k = 0; k < 4 * used.size(); ++k) {
                const std::size_t i = k / 4;
                const double weight = weights->at(used[i], k % 4);
                if (!(weight > 0)) continue;
                const Affine& joint = joints[numbers->indexAt(used[i], k % 4, joints.size())];
                positions[i] += joint.point(primitive.positions[i]) * weight;
                if (!normals.empty())
                    normals[i] += joint.normal(primitive.normals[i]) * (joint.determinant() < 0 ? -weight : weight);
                totals[i] += weight;
            }
        }
        for (std::size_t i = 0; i < used.size(); ++i) {
            if (totals[i] == 0) continue;
            primitive.positions[i] = positions[i] * (1 / totals[i]);
            if (!normals.empty()) primitive.normals[i] = normals[i];
        }
    }

    const UnpackedGltf& gltf_;
    const tinygltf::Model document_;
    Monitor& monitor_;
    Mesh mesh_;
    std::int32_t whiteSlot_ = Corner::none;
    std::set<std::string> dropped_;
    /// By a node's number in the file.
    std::vector<std::int32_t> parents_;
    std::vector<Affine> placements_;
    std::vector<std::int32_t> listed_;  ///< Its number in the mesh, or Corner::none.
};

}  // namespace

Mesh readGltf(std::string_view file, const Path& path, Monitor& monitor) try {
    const UnpackedGltf gltf = unpackGltf(file, path, monitor);
    return GltfReader(gltf, monitor).read(slotsOfGltf(gltf, path, monitor));
} catch (const Json::exception&) {
    throwDamagedModel();
}

}  // namespace solidtex
