#pragma once

#include "geometry/cut/body.h"
#include "geometry/cut/cutaway.h"

namespace solidtex {

/// A mesh that is rebuilt from bodies, with the source of each triangle.
struct CarvedMesh {
    Mesh mesh;
    std::vector<std::int32_t> sources = {};  ///< As BodyFace has them.
    std::vector<FaceKind> kinds = {};

    /// Patches count as inner.
    bool isInner(std::size_t triangle) const { return showsInside(kinds[triangle]); }
};

/// A mesh that has not been cut.
CarvedMesh uncarved(Mesh mesh);

enum class Carving {
    Open,    ///< Only what is left of the mesh's own faces.
    Capped,  ///< With the caps. The mesh's holes stay open, and it keeps its parts and its hierarchy.
    Closed,  ///< The same with the holes patched.
    Pieces,  ///< Closed. Each piece is a part and a node, with its pivot in its middle.
};

/// The bodies must come from `original`, which must have all its normals. Outer faces keep their normals, UVs and
/// slots. Inner ones have no UVs.
CarvedMesh meshOfBodies(std::span<const Body> bodies, const Mesh& original, Carving carving);

/// What a cut leaves. Throws Error if that is nothing.
std::vector<Body> afterCut(std::span<const Body> bodies, const Cutaway& cutaway, const Monitor& monitor);

/// Runs bodiesOf(), afterCut() and meshOfBodies(), and adds normals if they are missing.
Mesh cutMesh(Mesh mesh, const Cutaway& cutaway, Carving carving, const Monitor& monitor);

}  // namespace solidtex
