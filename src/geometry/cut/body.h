// A mesh is a surface, and a body is the solid that one connected part of it bounds. Bodies are what is cut and broken.

#pragma once

#include <span>

#include "geometry/delaunay.h"
#include "geometry/face_kind.h"
#include "geometry/mesh.h"
#include "geometry/triangle_tree.h"

namespace solidtex {

struct BodyFace {
    std::array<std::int32_t, 3> corners;  ///< Anticlockwise, seen from outside.
    std::int32_t source;  ///< The mesh's triangle that this face came from. Patches and caps have a Body::source.
    FaceKind kind;
};

/// It is closed, unless it is a sheet that encloses nothing. Its cavities belong to it.
struct Body {
    std::vector<Vec3> points = {};
    std::vector<BodyFace> faces = {};
    /// A triangle of the part and the slot with the most area. It decides the material of the inside.
    std::int32_t source = 0;
    int piece = 0;  ///< Which piece of a broken model it belongs to.
    bool isSheet = false;
    /// Volume over area, before any cut. Where bodies overlap, the thinner one shows, as a handle does within its head.
    double thickness = 0;
};

/// Splits a mesh into bodies. Seams are welded, faces turned outwards and holes patched, where it needs that.
std::vector<Body> bodiesOf(const Mesh& mesh, const Monitor& monitor);

/// Patches the holes of a sheet after all, and returns whether that gives it a volume. If not, it stays as it is.
bool closeSheet(Body& sheet);

/// Patches whatever holes it has.
void closeHoles(Body& body, FaceKind kind);

std::array<Vec3, 3> cornersOf(const Body& body, const BodyFace& face);
/// Points outwards, and is as long as the face is large.
Vec3 areaVectorOf(const Body& body, const BodyFace& face);
double areaOfBody(const Body& body);
TriangleTree treeOf(const Body& body);

/// The bodies of each piece. They must be in the order of their Body::piece. A piece that has none gets an empty list.
std::vector<std::span<const Body>> piecesAmong(std::span<const Body> bodies);

struct Mass {
    double volume = 0;
    Vec3 centre = {};
};

Mass massOf(std::span<const Body> bodies);
/// The same without the sheets, which have no volume.
Mass solidMassOf(std::span<const Body> bodies);
Bounds boundsOf(const Body& body);
Bounds boundsOf(std::span<const Body> bodies);

/// These faces of a body, with only the points that they use.
Body partOfBody(const Body& body, std::span<const BodyFace> faces);

/// The number of connected shells, with those of its cavities.
int shellsIn(const Body& body);

/// The closed loops that edges form, as lists of their points. An edge and its reverse cancel, and open chains are left
/// out.
std::vector<std::vector<std::int32_t>> loopsOf(std::vector<DirectedEdge> edges);

/// Fills a hole with a fan round its middle. The loop runs as the faces beside it do.
void patchHole(Body& body, std::span<const std::int32_t> loop, FaceKind kind);

}  // namespace solidtex
