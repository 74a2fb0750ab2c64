// The mesh that a bake or an export writes, before it has any textures.

#pragma once

#include "geometry/cut/cut_mesh.h"
#include "geometry/rigid_piece.h"
#include "scene/carving.h"

namespace solidtex {

/// What a game needs of a mesh.
struct GameSettings {
    static constexpr int fewestTriangles = 4;

    std::optional<int> triangles = {};  ///< A budget for the whole.
    Colliders colliders = Colliders::None;
    std::optional<double> density =
        {};  ///< In kilograms to a cubic metre. Unset takes that of each material's structure.
};

/// Throws InvalidSettings.
void validate(const GameSettings& settings);

struct ExportMesh {
    CarvedScene whole;  ///< Without its bodies.
    CarvedMesh carved;
    std::optional<CarvedMesh> fine = {};  ///< What `carved` was before it was lightened, if it was.
    Physics physics = {};
};

ExportMesh exportMeshOf(const Scene& scene, const GameSettings& settings, const OwnMaterials& ownMaterials,
                        Monitor& monitor);

}  // namespace solidtex
