// The mesh that a bake or an export writes, before it has any textures.

#pragma once

#include "geometry/cut/cut_mesh.h"
#include "geometry/rigid_piece.h"
#include "scene/carving.h"

namespace solidtex {

/// What a game needs of a mesh.
struct GameSettings {
    static constexpr int fewestTriangles = 4;
    /// The budget of a worn model that is given none.
    static constexpr int trianglesOfWorn = 40'000;
    static constexpr int mostLods = 6;

    std::optional<int> triangles = {};  ///< A budget for the whole.
    Colliders colliders = Colliders::None;
    std::optional<double> density =
        {};         ///< In kilograms to a cubic metre. Unset takes that of each material's structure.
    int hulls = 8;  ///< The most for one piece.
    int lods = 0;   ///< Lighter copies, each with half the triangles of the one before.
};

/// Throws InvalidSettings.
void validate(const GameSettings& settings);

struct ExportMesh {
    CarvedScene whole;  ///< Without its bodies.
    CarvedMesh carved;
    std::optional<CarvedMesh> fine = {};  ///< What `carved` was before it was lightened, if it was.
    Physics physics = {};
};

/// Whether a bake paints one of the model's own materials into new textures. That is how it gets dirt, and the shape
/// that a light mesh has lost. A cut-out cannot be painted.
bool isRepainted(const Scene& scene, const OwnMaterials& ownMaterials, std::int32_t slot);

enum class MeshUse {
    Baked,
    Unbaked,
    Printed,  ///< It is closed, and as fine as it comes unless it has a budget.
};

ExportMesh exportMeshOf(const Scene& scene, const GameSettings& settings, const OwnMaterials& ownMaterials,
                        Monitor& monitor, MeshUse use = MeshUse::Baked);

}  // namespace solidtex
