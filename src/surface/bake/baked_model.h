// Tangents follow the rules of MikkTSpace, which Blender and glTF assume.
//   Mikkelsen, "Simulation of Wrinkled Surfaces Revisited", 2008.

#pragma once

#include <solidtex/core/image.h>

#include "core/map_names.h"
#include "core/textures.h"
#include "geometry/face_kind.h"
#include "geometry/mesh.h"
#include "geometry/rigid_piece.h"
#include "material/finish.h"

namespace solidtex {

/// The direction in which u rises, and whether v rises along normal x tangent (1) or against it (-1).
struct Tangent {
    Vec3 direction;
    double handedness = 1;
};

struct AtlasMap {
    const char* name;
    int channels;
};

/// The maps of a material that are baked as they are.
constexpr std::array<AtlasMap, 4> atlasMaps{
    {{maps::roughness, 1}, {maps::metallic, 1}, {maps::occlusion, 1}, {maps::emission, 3}}};

/// A model that needs no solid. Its maps are any of atlasMaps, and a normal map in tangent space, with green up. It
/// may also have a height map, whose two channels are the high and the low byte of sixteen bits.
struct BakedModel : Pictures {
    Mesh mesh;  ///< Every corner has a normal and a UV.
    IndexedCorners vertices;
    std::vector<Tangent> tangents;  ///< One for each vertex.
    /// For each triangle, whether its normals point into the model. Empty if none do.
    std::vector<bool> facesInwards;
    double plainRoughness = defaultRoughness;  ///< Where there is no picture of it.
    std::vector<FaceKind> faceKinds;           ///< For each triangle. Empty if all are outer ones.
    double plainCoat = 0;                      ///< The same for its coat.
    /// Of a translucent material, in metres. White in its thickness map is `greatestThickness`.
    Vec3 diffusionLengths = {};
    double greatestThickness = 0;
    std::string name;  ///< Of its material, if its asset has several.
    int udim = 0;      ///< The number of the tile that its UVs lie in, if the model has several.

    /// The model's own material, which takes the place of the pictures. Its corners may then lack UVs,
    /// and it has no tangents.
    std::optional<MaterialSlot> kept;
    Physics physics;  ///< Only the first model of an asset has any.
};

/// A model with one entry for each of its materials. All have the same nodes, and a part may be spread over several.
using BakedAsset = std::vector<BakedModel>;

/// A different name for each. A painted material that is alone, or that has no name, is named after the asset.
std::vector<std::string> materialNamesOf(const BakedAsset& asset, const std::string& assetName);

/// A model with room for the pictures that this solid has. Every corner must have a normal and a UV.
BakedModel unpaintedModel(Mesh mesh, const Solid& solid, int side, bool withNormals);

/// Fills in the vertices and the tangents from the mesh.
void indexVertices(BakedModel& model);

/// How a value that is given at a triangle's corners changes with u and with v.
std::array<Vec3, 2> ratesOf(const std::array<Vec3, 3>& values, const std::array<Vec2, 3>& uvs);

}  // namespace solidtex
