#pragma once

#include "scene/export_mesh.h"
#include "scene/skin.h"

namespace solidtex {

struct BakeSettings {
    static constexpr int minSize = 16;
    static constexpr int usualSize = 2048;
    static constexpr int maxSize = 8192;

    /// Texels along a side of the textures. Unset is usualSize, or for tiles their own resolution.
    std::optional<int> size = {};
    bool alwaysUnwrap = false;
    /// Only the textures are wanted, with a height map. The model's own UVs must then be usable.
    bool texturesAlone = false;
    bool greenDown = false;  ///< In the normal maps, as DirectX has it.
    GameSettings game = {};
};

/// Throws InvalidSettings.
void validate(const BakeSettings& settings);

/// About how many texels to a metre a bake gives a surface of this area, if it is unwrapped.
double likelyTexelsPerMetre(double area, int size);

/// Paints a scene onto its model as the viewer shows it. The mesh keeps its positions and normals, and its UVs if they
/// are usable; if not, Monitor::note() says why.
BakedAsset bake(const Scene& scene, const BakeSettings& settings, Monitor& monitor,
                const OwnMaterials& ownMaterials = {});

/// The model's closed surface, for a printer. A broken one has a part for each piece.
Mesh printedMeshOf(const Scene& scene, const GameSettings& settings, Monitor& monitor);

/// The model cut and broken, with its middle at the origin and no textures, for the live shader. Each of the fillings
/// of its dressing becomes a plain material, which has the next of these names. Its second u is minus the face's
/// number, as faceLook() takes it. The outside has the model's own materials where those are kept, or if there is only
/// one solid.
BakedAsset unbakedPieces(const Scene& scene, const GameSettings& settings, std::span<const std::string> names,
                         Monitor& monitor);

}  // namespace solidtex
