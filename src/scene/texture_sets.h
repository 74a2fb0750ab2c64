// A bake gives each material a set of textures, and some more than one. This decides which, and where their UVs come
// from.

#pragma once

#include "geometry/cut/cut_mesh.h"
#include "scene/dressing.h"

namespace solidtex {

/// Triangles that get one material in the baked file.
struct TextureSet {
    std::size_t material = 0;                  ///< Its place among the scene's.
    std::vector<std::int32_t> triangles = {};  ///< Of the carved mesh, in rising order.
    std::string name = {};
    std::int32_t slot = Corner::none;  ///< The slot that all its triangles share, or none.
    /// Why it needs new UVs, as the start of a sentence. Unset if it keeps the model's.
    std::optional<std::string> uvFault = {};
    int udim = 0;  ///< The number of its tile, from 1001, if the model's UVs lie in several.
};

/// The model's UVs are kept wherever they can be, also where they overlap between its material slots, or lie in UDIM
/// tiles.
std::vector<TextureSet> textureSetsOf(const Scene& scene, const CarvedMesh& carved, const Dressing& dressing,
                                      bool alwaysUnwrap);

/// As excerptOf(), with what a carved mesh knows of each triangle.
CarvedMesh selectionOf(const CarvedMesh& carved, std::span<const std::int32_t> triangles);

}  // namespace solidtex
