// What the readers of all formats share.

#pragma once

#include <set>
#include <span>
#include <string_view>

#include "geometry/mesh.h"
#include "io/file/input.h"

namespace solidtex {

[[noreturn]] void throwDamagedModel();

/// These throw Error past the limits.
void requireFewEnough(std::uint64_t triangles);
void requireFewParts(std::uint64_t parts);
std::string modelBytesOf(Input& input);

/// Whether the squares of areas stay finite with it.
bool isUsableCoordinate(double value);
/// Throws Error unless all its coordinates are usable.
Vec3 usableVertex(const Vec3& vertex);

/// Takes the next word off a text. Any control character counts as a space.
std::string_view nextWord(std::string_view& rest);
/// Unset unless the whole word is a usable coordinate. It may have a decimal comma.
std::optional<double> coordinateIn(std::string_view word);

/// Adds the triangles of a polygon, without those that have two corners in one place.
void addPolygon(Mesh& mesh, std::span<const Corner> corners);

/// Faces with one material, in their own space. Each of the other lists of vertices is empty, or as long as the
/// positions.
struct Primitive {
    std::vector<Vec3> positions = {};
    std::vector<Vec3> normals = {};
    std::vector<Vec2> uvs = {};
    std::vector<Vec2> secondUvs = {};
    std::vector<VertexColour> colours = {};
    std::vector<std::uint32_t> indices = {};
    std::vector<std::uint32_t> faceSizes = {};  ///< Empty if all are triangles.
    std::int32_t slot = Corner::none;
};

/// From sRGB values, which run to 1, or to 255 or 65535 if any goes that far. A negative one stands for no colour.
std::vector<VertexColour> vertexColoursOf(std::span<const Vec3> values);

/// Throws Error for a bad number or index.
void addPrimitive(Mesh& mesh, const Primitive& primitive, const Affine& placement);

/// Gives the triangles that have been added since the last call this slot.
void fillSlot(Mesh& mesh, std::int32_t slot);

/// Throws Error if the mesh has no triangles.
void finishMesh(Mesh& mesh);

/// Warns of what a file has beside its surfaces, such as "animation", if there is anything.
void warnOfDropped(const std::set<std::string>& dropped, Monitor& monitor);

}  // namespace solidtex
