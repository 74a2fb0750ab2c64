#pragma once

#include <functional>

#include "core/textures.h"
#include "geometry/vertex_data.h"

namespace solidtex {

/// One of the model's own materials, as the view and the rim of a skin show it. The colours of the vertices multiply
/// its colour, which has a fourth channel if it is a cut-out.
struct OwnMaterial : Pictures {
    bool readsSecondUvs = false;
    Affine mapping = {};  ///< Moves, turns and scales the UVs, as x and y.

    Vec2 placeOf(Vec2 uv, Vec2 secondUv) const;
    /// The first three channels of one of its pictures, or its only one three times.
    std::array<float, 3> levelsAt(const Image& picture, const VertexData& vertex) const;
    /// In sRGB, from 0 to 255.
    std::array<float, 3> colourAt(const VertexData& vertex) const;
};

/// By the number of the slot.
using OwnMaterials = std::map<std::int32_t, OwnMaterial>;

/// The slot's look, or plain grey. Its colour is never empty.
const OwnMaterial& ownMaterialOf(const OwnMaterials& ownMaterials, std::int32_t slot);

/// Gives each corner the UV at which the look of its triangle reads its pictures.
void applyMappings(Mesh& mesh, const std::function<const OwnMaterial&(std::size_t triangle)>& ownOf);

}  // namespace solidtex
