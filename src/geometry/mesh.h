#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "geometry/affine.h"

namespace solidtex {

/// Indices into the lists of a mesh.
struct Corner {
    static constexpr std::int32_t none = -1;

    std::int32_t position = 0;
    std::int32_t normal = none;
    std::int32_t uv = none;

    bool operator==(const Corner&) const = default;
};

/// Anticlockwise, seen from outside.
using Triangle = std::array<Corner, 3>;

/// A named run of a mesh's triangles, which ends where the next begins.
struct MeshPart {
    std::string name;
    std::size_t firstTriangle = 0;
    Vec3 origin = {};                  ///< Its pivot. The positions are not relative to it.
    std::int32_t node = Corner::none;  ///< Of the mesh's nodes, if its file had any.
};

/// A place in the hierarchy of the model's file.
struct MeshNode {
    std::string name;
    std::int32_t parent = Corner::none;  ///< It comes earlier in the list.
    Affine placement = {};               ///< From its own space to the mesh's.
};

/// A material of the model's own file. It is carried along untouched, so that a bake can keep it.
struct MaterialSlot {
    struct Texture {
        std::shared_ptr<const std::string> file;  ///< The bytes of a picture.
        std::string sampler = "{}";               ///< As glTF's JSON has it.
    };

    std::string name;
    std::string gltf = "{}";  ///< The material as glTF's JSON has it. Its textures are numbered as they are here.
    std::vector<Texture> textures = {};
};

/// Linear light and opacity, from 0 to 1.
using VertexColour = std::array<float, 4>;
constexpr VertexColour uncoloured{1, 1, 1, 1};

/// Triangles in their file's own units. Doubles keep the shape of a model that lies far from the origin.
struct Mesh {
    std::vector<Vec3> positions;
    std::vector<Vec3> normals;
    std::vector<Vec2> uvs;  ///< v rises towards the top of the picture, as in OBJ.
    std::vector<Triangle> triangles;
    std::vector<MeshPart> parts =
        {};  ///< None is empty, and the first starts at zero. Without any, the mesh is all one.
    std::vector<MeshNode> nodes = {};
    std::vector<MaterialSlot> materialSlots = {};
    /// For each triangle, the number of its slot, or Corner::none. Empty if there are no slots.
    std::vector<std::int32_t> slotOfTriangle = {};

    /// These two are empty, or have an entry for each position. Only the model's own materials use them.
    std::vector<VertexColour> colours = {};
    std::vector<Vec2> secondUvs = {};

    std::int32_t slotOf(std::size_t triangle) const {
        return slotOfTriangle.empty() ? Corner::none : slotOfTriangle[triangle];
    }

    /// 0 if there are no parts.
    std::size_t partOf(std::size_t triangle) const;

    std::size_t endOfPart(std::size_t part) const {
        return part + 1 < parts.size() ? parts[part + 1].firstTriangle : triangles.size();
    }

    std::array<Vec3, 3> positionsOf(const Triangle& t) const {
        return {positions[t[0].position], positions[t[1].position], positions[t[2].position]};
    }

    std::array<Vec2, 3> uvsOf(const Triangle& t) const { return {uvs[t[0].uv], uvs[t[1].uv], uvs[t[2].uv]}; }

    /// Points outwards, and is as long as the triangle is large.
    Vec3 areaVector(const Triangle& t) const {
        const auto [a, b, c] = positionsOf(t);
        return cross(b - a, c - a) * 0.5;
    }
};

enum class UpAxis { Y, Z };

/// Turns a model whose up is z so that its up is y, as ours is.
void turnUpright(Mesh& mesh, UpAxis up);

/// Its own, or if it has none that of the nearest node above it.
std::string nameOfPart(const Mesh& mesh, std::size_t part);

/// A mesh of these triangles alone, which must be in rising order, with the vertices and the parts that they have. It
/// has all the nodes, and no slots.
Mesh excerptOf(const Mesh& mesh, std::span<const std::int32_t> triangles);

/// Drops the triangles that are not marked, and the parts that are then empty.
void keepTriangles(Mesh& mesh, const std::vector<bool>& kept);

/// Gives each part that has none a node at its pivot. A mesh without parts gets one.
void giveNodes(Mesh& mesh);

/// Drops the positions, normals and UVs that no triangle has.
void dropUnusedVertices(Mesh& mesh);

/// Starts a part at the mesh's end. It replaces one that has no triangles yet.
void beginPart(Mesh& mesh, const std::string& name, std::int32_t node = Corner::none);

double areaOf(const Mesh& mesh);

/// Of the triangles: a vertex that none uses does not count.
Bounds boundsOf(const Mesh& mesh);

/// For each position, the first one at the same place in the same part. Exporters often repeat a vertex for each face
/// or seam, while the pieces of a broken model only touch.
std::vector<std::int32_t> weldedPositions(const Mesh& mesh);

/// For each triangle, a number below that of the positions. Triangles that hang together get the same one.
std::vector<std::int32_t> shellsOf(const Mesh& mesh);

enum class Winding { Consistent, Any };

/// For edge k of triangle t, which runs from corner k to the next, entry 3t + k is the edge that runs against it.
/// It is Corner::none unless exactly two faces share the edge. With Winding::Consistent, their windings must agree too.
std::vector<std::int32_t> oppositeEdges(const Mesh& mesh, const std::vector<std::int32_t>& welded,
                                        Winding winding = Winding::Consistent);

/// Gives a unit normal to each corner that has none. Faces that meet at a sharp angle keep their hard edge.
void completeNormals(Mesh& mesh);

/// A mesh as graphics libraries want it: each different corner once, and three indices for each triangle.
struct IndexedCorners {
    std::vector<Corner> corners;
    std::vector<std::uint32_t> indices;
};

IndexedCorners indexCorners(const Mesh& mesh);

}  // namespace solidtex
