#include "io/mesh/glb.h"

#include <bit>
#include <utility>

#include "core/parallel.h"
#include "io/file/json.h"
#include "io/image/image_file.h"
#include "io/mesh/gltf/gltf_materials.h"
#include "io/mesh/standard_slot.h"
#include "material/finishing.h"

namespace solidtex {
namespace {

// glTF borrows these numbers from OpenGL.
constexpr int gltfFloat = 5126;
constexpr int gltfUnsignedInt = 5125;
constexpr int gltfVertexBuffer = 34962;
constexpr int gltfIndexBuffer = 34963;
constexpr int gltfLinear = 9729;
constexpr int gltfLinearMipmaps = 9987;

bool isPng(const std::string& file) {
    return file.starts_with("\x89PNG");
}

/// The binary chunk, and the lists that describe its parts.
struct GlbData {
    std::string bytes;
    Json views = Json::array();
    Json accessors = Json::array();
    Json images = Json::array();
    Json textures = Json::array();
    Json samplers = Json::array();
    std::map<std::shared_ptr<const std::string>, std::size_t> imageOfFile;
    std::set<std::string> extensions;

    std::size_t addView(const std::string& part, int target = 0) {
        Json view{{"buffer", 0}, {"byteOffset", bytes.size()}, {"byteLength", part.size()}};
        if (target != 0) view["target"] = target;
        bytes += part;
        bytes.resize((bytes.size() + 3) / 4 * 4);
        views.push_back(view);
        return views.size() - 1;
    }

    std::size_t addVectors(const std::vector<float>& values, int width) {
        std::string part;
        for (const float value : values) appendU32(part, std::bit_cast<std::uint32_t>(value));
        Json least = Json::array();
        Json greatest = Json::array();
        for (int c = 0; c < width; ++c) {
            std::pair range(values[c], values[c]);
            for (std::size_t i = c; i < values.size(); i += width)
                range = {std::min(range.first, values[i]), std::max(range.second, values[i])};
            least.push_back(range.first);
            greatest.push_back(range.second);
        }
        accessors.push_back(Json{{"bufferView", addView(part, gltfVertexBuffer)},
                                 {"componentType", gltfFloat},
                                 {"count", values.size() / width},
                                 {"type", "VEC" + std::to_string(width)},
                                 {"min", least},
                                 {"max", greatest}});
        return accessors.size() - 1;
    }

    std::size_t addIndices(const std::vector<std::uint32_t>& indices) {
        std::string part;
        for (const std::uint32_t index : indices) appendU32(part, index);
        accessors.push_back(Json{{"bufferView", addView(part, gltfIndexBuffer)},
                                 {"componentType", gltfUnsignedInt},
                                 {"count", indices.size()},
                                 {"type", "SCALAR"}});
        return accessors.size() - 1;
    }

    std::size_t addImage(const std::string& file) {
        images.push_back(Json{{"bufferView", addView(file)}, {"mimeType", isPng(file) ? "image/png" : "image/jpeg"}});
        return images.size() - 1;
    }

    std::size_t addTexture(std::size_t image, const Json& sampler) {
        const auto place = std::find(samplers.begin(), samplers.end(), sampler) - samplers.begin();
        if (place == std::ssize(samplers)) samplers.push_back(sampler);
        textures.push_back(Json{{"source", image}, {"sampler", place}});
        return textures.size() - 1;
    }

    Json addTexture(const std::string& png) {
        return {
            {"index", addTexture(addImage(png), Json{{"magFilter", gltfLinear}, {"minFilter", gltfLinearMipmaps}})}};
    }
};

/// `indices` are those of one part, which gets only the vertices that it uses, in the space of its node. `numbers` is
/// scratch space with one entry for each vertex of the model.
Json addGlbPrimitive(GlbData& data, const BakedModel& model, std::vector<std::uint32_t> indices,
                     const Affine& meshFromNode, std::span<std::uint32_t> numbers) {
    std::vector<std::uint32_t> used;
    for (std::uint32_t& index : indices) {
        std::uint32_t& number = numbers[index];
        if (number >= used.size() || used[number] != index) {
            number = std::uint32_t(used.size());
            used.push_back(index);
        }
        index = number;
    }
    // A reader turns the faces of a mirrored node round again.
    const double mirror = meshFromNode.determinant() < 0 ? -1 : 1;
    for (std::size_t i = 0; i < indices.size() && mirror < 0; i += 3) std::swap(indices[i + 1], indices[i + 2]);
    const Affine toNode = Affine{meshFromNode.rows}.inverse().value_or(Affine());

    std::vector<float> positions;
    std::vector<float> normals;
    std::vector<float> uvs;
    std::vector<float> tangents;
    std::vector<float> secondUvs;
    std::vector<float> colours;
    const auto append = [](std::vector<float>& list, const Vec3& v) {
        list.insert(list.end(), {float(v.x), float(v.y), float(v.z)});
    };
    for (const std::uint32_t i : used) {
        const Corner& corner = model.vertices.corners[i];
        append(positions, toNode.direction(model.mesh.positions[corner.position] - meshFromNode.shift));
        append(normals, toNode.normal(model.mesh.normals[corner.normal]) * mirror);
        const Vec2 uv = corner.uv == Corner::none ? Vec2() : model.mesh.uvs[corner.uv];
        uvs.insert(uvs.end(), {float(uv.x), float(1 - uv.y)});
        if (const auto& all = model.mesh.secondUvs; !all.empty())
            secondUvs.insert(secondUvs.end(), {float(all[corner.position].x), float(1 - all[corner.position].y)});
        if (const auto& all = model.mesh.colours; !all.empty())
            std::ranges::copy(all[corner.position], std::back_inserter(colours));
        if (!model.maps.contains(maps::normal) && !model.maps.contains(maps::anisotropy)) continue;
        append(tangents, normalized(toNode.direction(model.tangents[i].direction)));
        tangents.push_back(float(model.tangents[i].handedness * mirror));
    }
    Json attributes{{"POSITION", data.addVectors(positions, 3)}, {"NORMAL", data.addVectors(normals, 3)}};
    if (!model.mesh.uvs.empty() || !secondUvs.empty() || (model.kept && !model.kept->textures.empty()))
        attributes["TEXCOORD_0"] = data.addVectors(uvs, 2);
    if (!secondUvs.empty()) attributes["TEXCOORD_1"] = data.addVectors(secondUvs, 2);
    if (!colours.empty()) attributes["COLOR_0"] = data.addVectors(colours, 4);
    if (!tangents.empty()) attributes["TANGENT"] = data.addVectors(tangents, 4);
    return {{"attributes", attributes}, {"indices", data.addIndices(indices)}};
}

/// Notes the extensions that a material uses. A texture whose UV map is not written reads the first.
void adoptFields(GlbData& data, Json& value, bool hasSecondUvs) {
    if (!value.is_object()) return;
    if (!hasSecondUvs || fieldOrNull(value, "texCoord") != 1) value.erase("texCoord");
    if (value.contains("extensions") && value["extensions"].is_object())
        for (const auto& [name, fields] : value["extensions"].items()) data.extensions.insert(name);
    for (Json& field : value) adoptFields(data, field, hasSecondUvs);
}

/// The texture's file in one of the two formats that glTF has. Empty, after a warning, if it cannot be read.
std::string asPngOrJpeg(const MaterialSlot& slot, const Json& index, Monitor& monitor) {
    const std::string& file = *textureOfSlot(slot, index)->file;
    if (isPng(file) || file.starts_with("\xff\xd8")) return file;
    const Image picture = pictureOfSlot(slot, Json{{"index", index}}, ImageUse::Data, monitor);
    return picture.empty() ? "" : encodePng(picture);
}

Json addKeptMaterial(GlbData& data, const MaterialSlot& own, bool hasSecondUvs, const std::string& name,
                     Monitor& monitor) {
    const MaterialSlot slot = standardSlot(own, monitor);
    Json material = parseJson(slot.gltf);
    forEachTextureOf(material, [&](Json& index) {
        const MaterialSlot::Texture* texture = textureOfSlot(slot, index);
        if (!texture) return false;
        if (!data.imageOfFile.contains(texture->file)) {
            const std::string file = asPngOrJpeg(slot, index, monitor);
            if (file.empty()) return false;
            data.imageOfFile[texture->file] = data.addImage(file);
        }
        index = data.addTexture(data.imageOfFile.at(texture->file), parseJson(texture->sampler));
        return true;
    });
    adoptFields(data, material, hasSecondUvs);
    material["name"] = name;
    return material;
}

/// The nodes as glTF has them, and where each then lies. A node that is sheared is straightened, and its vertices make
/// up for that.
struct GlbNodes {
    Json list = Json::array();
    Json roots = Json::array();
    std::vector<Affine> placements;

    GlbNodes(std::span<const MeshNode> nodes, const std::string& name) {
        for (const MeshNode& node : nodes) {
            const Affine parent = node.parent == Corner::none ? Affine() : placements[node.parent];
            const Pose pose = nearestPose(parent.inverse().value_or(Affine()).after(node.placement));
            placements.push_back(parent.after(pose.map()));
            Json entry{{"name", node.name.empty() ? name : node.name}};
            const auto& [shift, rotation, scale] = pose;
            constexpr double rounding = 1e-12;
            if (shift != Vec3()) entry["translation"] = Json{shift.x, shift.y, shift.z};
            if (length(Vec3{rotation[0], rotation[1], rotation[2]}) > rounding) entry["rotation"] = rotation;
            if (length(scale - Vec3{1, 1, 1}) > rounding) entry["scale"] = Json{scale.x, scale.y, scale.z};
            (node.parent == Corner::none ? roots : list[node.parent]["children"]).push_back(list.size());
            list.push_back(entry);
        }
    }
};

/// The hull's corners are written in the space of its piece's node.
std::size_t addHullMesh(GlbData& data, Json& meshes, const ConvexHull& hull, const Affine& nodeFromMesh,
                        const std::string& name) {
    std::vector<float> positions;
    for (const Vec3& point : hull.points)
        for (int axis = 0; axis < 3; ++axis) positions.push_back(float(nodeFromMesh.point(point)[axis]));
    std::vector<std::uint32_t> indices;
    for (const auto& face : hull.faces) indices.insert(indices.end(), face.begin(), face.end());
    const Json primitive{{"attributes", Json{{"POSITION", data.addVectors(positions, 3)}}},
                         {"indices", data.addIndices(indices)}};
    meshes.push_back(Json{{"name", name}, {"primitives", Json::array({primitive})}});
    return meshes.size() - 1;
}

/// docs/shaping.md says what is written for whom.
void addPhysics(GlbData& data, GlbNodes& nodes, Json& meshes, const Physics& physics) {
    constexpr const char* extension = "KHR_physics_rigid_bodies";
    for (const RigidPiece& piece : physics.pieces) {
        const Affine nodeFromMesh = nodes.placements[piece.node].inverse().value_or(Affine());
        Json bonds = Json::array();
        for (const auto& [other, area, centre] : piece.bonds) {
            const Vec3 place = nodeFromMesh.point(centre);
            bonds.push_back(
                Json{{"piece", nodes.list[other]["name"]}, {"area", area}, {"at", Json{place.x, place.y, place.z}}});
        }
        nodes.list[piece.node]["extras"] = Json{{"mass", piece.mass}, {"volume", piece.volume}, {"bonds", bonds}};
        if (physics.colliders == Colliders::Gltf && !piece.hulls.empty()) {
            nodes.list[piece.node]["extensions"][extension]["motion"]["mass"] = piece.mass;
            data.extensions.insert(extension);
        }
        const auto owner = nodes.list[piece.node]["name"].get<std::string>();
        for (std::size_t i = 0; i < piece.hulls.size(); ++i) {
            const std::string number = (i < 10 ? "_0" : "_") + std::to_string(i);
            std::string name = physics.colliders == Colliders::Unreal ? "UCX_" + owner : owner + "_hull";
            name.append(number).append(physics.colliders == Colliders::Godot ? "-convcolonly" : "");
            nodes.list.push_back(
                Json{{"name", name}, {"mesh", addHullMesh(data, meshes, piece.hulls[i], nodeFromMesh, name)}});
            // The extension's hull is a node outside the scene, so that no viewer draws it.
            if (physics.colliders == Colliders::Gltf) {
                const Json geometry{{"node", nodes.list.size() - 1}, {"convexHull", true}};
                nodes.list.push_back(Json{{"name", name + "_collider"}});
                nodes.list.back()["extensions"][extension]["collider"]["geometry"] = geometry;
            }
            nodes.list[piece.node]["children"].push_back(nodes.list.size() - 1);
        }
    }
}

/// glTF keeps occlusion in red, roughness in green and metallic in blue. Empty if the model has none of them.
Image packedMapsOf(const BakedModel& model) {
    const std::array pictures{&model.mapOrEmpty(maps::occlusion), &model.mapOrEmpty(maps::roughness),
                              &model.mapOrEmpty(maps::metallic)};
    if (std::ranges::all_of(pictures, &Image::empty)) return {};
    Image packed(model.colour.width, model.colour.height, 3);
    const std::vector<std::uint8_t> white(packed.width, 255);
    parallelVectorFor(packed.height, [&](int y) {
        const auto rowOf = [&](int c) { return pictures[c]->empty() ? white.data() : pictures[c]->at(0, y); };
        const std::array rows{rowOf(0), rowOf(1), rowOf(2)};
        std::uint8_t* out = packed.at(0, y);
        for (std::size_t x = 0, width = white.size(); x < width; ++x)
            for (std::size_t c = 0; c < 3; ++c) out[3 * x + c] = rows[c][x];
    });
    return packed;
}

/// glTF keeps the coat in red, the thickness in green and the share of the light that passes through in alpha.
Image packedFinishOf(const BakedModel& model) {
    const Image* coat = mapOf(model, maps::coat);
    const Image* thickness = mapOf(model, maps::thickness);
    if (!coat && !thickness) return {};
    const Vec3& lengths = model.diffusionLengths;
    std::array<std::uint8_t, 256> shares{};
    for (int level = 0; level < 256 && thickness; ++level) {
        const double passed =
            transmittedThrough(level * model.greatestThickness / 255 / std::max({lengths.x, lengths.y, lengths.z}));
        // What passes through is taken from what is sent back, so even the thinnest sheet passes only half.
        shares[level] = roundToByte(255 * passed / (1 + passed));
    }
    Image packed(model.colour.width, model.colour.height, thickness ? 4 : 3);
    for (std::size_t i = 0; i < packed.pixelCount(); ++i) {
        std::uint8_t* texel = &packed.pixels[i * packed.channels];
        if (coat) texel[0] = coat->pixels[i];
        if (thickness) texel[3] = shares[texel[1] = thickness->pixels[i]];
    }
    return packed;
}

/// The colour, the normals, the packed maps, the emission, the packed finish and the anisotropy. Those that the model
/// lacks are empty.
std::vector<std::string> pngsOf(const BakedModel& model) {
    const Image packed = packedMapsOf(model);
    const Image finish = packedFinishOf(model);
    return encodePngs({&model.colour, &model.mapOrEmpty(maps::normal), &packed, &model.mapOrEmpty(maps::emission),
                       &finish, &model.mapOrEmpty(maps::anisotropy)});
}

void addFinish(GlbData& data, const BakedModel& model, const std::string& packedPng, const std::string& anisotropyPng,
               Json& material) {
    const auto extend = [&](const char* name, const Json& fields) {
        material["extensions"][name] = fields;
        data.extensions.insert(name);
    };
    const Json packed = packedPng.empty() ? Json() : data.addTexture(packedPng);
    if (const bool hasMap = model.maps.contains(maps::coat); hasMap || model.plainCoat > 0) {
        Json coat{{"clearcoatFactor", hasMap ? 1 : model.plainCoat}, {"clearcoatRoughnessFactor", coatRoughness}};
        if (hasMap) coat["clearcoatTexture"] = packed;
        extend("KHR_materials_clearcoat", coat);
    }
    if (!anisotropyPng.empty())
        extend("KHR_materials_anisotropy",
               Json{{"anisotropyStrength", 0.6}, {"anisotropyTexture", data.addTexture(anisotropyPng)}});
    if (!model.maps.contains(maps::thickness)) return;
    // The tint is that of a part that is one diffusion length thick.
    const Vec3& lengths = model.diffusionLengths;
    Json tint = Json::array();
    for (int c = 0; c < 3; ++c)
        tint.push_back(transmittedThrough(std::max({lengths.x, lengths.y, lengths.z}) / lengths[c]) /
                       transmittedThrough(1));
    extend("KHR_materials_diffuse_transmission",
           Json{{"diffuseTransmissionFactor", 1},
                {"diffuseTransmissionTexture", packed},
                {"diffuseTransmissionColorFactor", tint},
                {"diffuseTransmissionColorTexture", material["pbrMetallicRoughness"]["baseColorTexture"]}});
    extend("KHR_materials_volume", Json{{"thicknessFactor", model.greatestThickness}, {"thicknessTexture", packed}});
    // A volume has an inside, which is not to be drawn.
    material.erase("doubleSided");
}

Json addMaterial(GlbData& data, const BakedModel& model, const std::vector<std::string>& pngs,
                 const std::string& name) {
    Json surface{{"baseColorTexture", data.addTexture(pngs[0])},
                 {"roughnessFactor", !model.maps.contains(maps::roughness) ? model.plainRoughness : 1},
                 {"metallicFactor", !model.maps.contains(maps::metallic) ? 0 : 1}};
    const Json packedTexture = pngs[2].empty() ? Json() : data.addTexture(pngs[2]);
    if (!pngs[2].empty()) surface["metallicRoughnessTexture"] = packedTexture;
    Json material{{"name", name}, {"pbrMetallicRoughness", surface}, {"doubleSided", true}};
    if (model.maps.contains(maps::normal)) material["normalTexture"] = data.addTexture(pngs[1]);
    if (model.maps.contains(maps::occlusion)) material["occlusionTexture"] = packedTexture;
    if (model.maps.contains(maps::emission)) {
        material["emissiveTexture"] = data.addTexture(pngs[3]);
        material["emissiveFactor"] = Json{1, 1, 1};
    }
    addFinish(data, model, pngs[4], pngs[5], material);
    return material;
}

}  // namespace

void writeGlb(Output& output, const BakedAsset& asset, const std::string& name, Monitor& monitor) {
    const auto only = [](const Json& value) { return Json::array({value}); };
    GlbData data;
    GlbNodes nodes(asset[0].mesh.nodes, name);
    Json materials = Json::array();
    Json meshes = Json::array();
    const std::vector<std::string> names = materialNamesOf(asset, name);
    for (const BakedModel& model : asset) {
        std::vector<std::uint32_t> numbers(model.vertices.corners.size());
        const auto addParts = [&] {
            for (std::size_t i = 0; i < model.mesh.parts.size(); ++i) {
                const MeshPart& part = model.mesh.parts[i];
                Json& node = nodes.list[part.node];
                if (!node.contains("mesh")) {
                    node["mesh"] = meshes.size();
                    meshes.push_back(Json{{"name", part.name.empty() ? node["name"] : Json(part.name)}});
                }
                const auto indices = model.vertices.indices.begin();
                Json primitive = addGlbPrimitive(data, model,
                                                 {indices + 3 * std::ptrdiff_t(part.firstTriangle),
                                                  indices + 3 * std::ptrdiff_t(model.mesh.endOfPart(i))},
                                                 nodes.placements[part.node], numbers);
                primitive["material"] = materials.size();
                meshes[node["mesh"].get<std::size_t>()]["primitives"].push_back(primitive);
            }
        };
        std::vector<std::string> pngs;
        runAlongside(addParts, [&] {
            if (!model.kept) pngs = pngsOf(model);
        });
        const std::string& title = names[materials.size()];
        materials.push_back(model.kept
                                ? addKeptMaterial(data, *model.kept, !model.mesh.secondUvs.empty(), title, monitor)
                                : addMaterial(data, model, pngs, title));
    }
    addPhysics(data, nodes, meshes, asset[0].physics);
    Json root{{"asset", Json{{"version", "2.0"}, {"generator", "Solidtex"}}},
              {"scene", 0},
              {"scenes", only(Json{{"nodes", nodes.roots}})},
              {"nodes", nodes.list},
              {"meshes", meshes},
              {"materials", materials},
              {"accessors", data.accessors},
              {"bufferViews", data.views},
              {"buffers", only(Json{{"byteLength", data.bytes.size()}})}};
    // glTF allows no empty list.
    for (const auto& [key, list] : {std::pair("samplers", data.samplers),
                                    {"textures", data.textures},
                                    {"images", data.images},
                                    {"extensionsUsed", Json(data.extensions)}})
        if (!list.empty()) root[key] = list;
    std::string json = jsonText(root);
    json.resize((json.size() + 3) / 4 * 4, ' ');

    constexpr std::size_t framing = 28;
    const std::uint64_t total = framing + json.size() + data.bytes.size();
    if (total >> 32 != 0) throw Error("a GLB holds at most 4 GB; save an OBJ, or choose a smaller size");
    std::string header = "glTF";
    for (const std::uint64_t word : std::initializer_list<std::uint64_t>{2, total, json.size()})
        appendU32(header, word);
    header += "JSON" + json;
    appendU32(header, data.bytes.size());
    header.append("BIN\0", 4);
    output.write(header);
    output.write(data.bytes);
}

}  // namespace solidtex
