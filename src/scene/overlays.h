// What a bake lays over a material's own look: the rim of a skin, the look of a fresh break, shade, dirt and
// overgrowth, and the shape that a light mesh has lost. The view does the same in shaders/solid.frag.

#pragma once

#include "material/fresh_face.h"
#include "scene/detail_sources.h"
#include "scene/export_mesh.h"
#include "scene/fine_surface.h"
#include "surface/bake/painting.h"

namespace solidtex {

/// The strength of a material's relief, as it is baked.
double bumpOf(const PlacedMaterial& placed);

class Overlays {
public:
    /// It takes the fine mesh, if there is one. The other arguments must outlive it.
    Overlays(const Scene& scene, ExportMesh& mesh, const OwnMaterials& ownMaterials, const Monitor& monitor);

    /// Changes a paint of this cladding so that it has the overlays, and gives its model the maps for them.
    void addTo(Paint& paint, BakedModel& model, const Cladding& cladding, bool hasRim, DetailSources& sources,
               Monitor& monitor) const;

    /// The mesh with each parted face moved to where its look is taken from. Unset if it needs no such change.
    std::optional<Mesh> sunk(const Mesh& mesh, std::span<const FaceKind> kinds,
                             std::span<const std::int32_t> sources) const;

private:
    struct Layers;

    RimSide sideOf(const Cladding& cladding, Shader shader) const;
    void shadeFromFine(const Layers& layers, std::span<const SurfacePoint> points, bool withRelief,
                       std::span<Appearance> results) const;
    void addWeather(const Layers& layers, std::span<const SurfacePoint> points, std::span<const FinePoint> fine,
                    std::span<Appearance> results) const;

    const Scene& scene_;
    const CarvedScene& whole_;
    const OwnMaterials& ownMaterials_;
    std::vector<FreshFace> fresh_;  ///< For each material, if the model is carved.
    std::vector<float> openness_;   ///< For each corner of the fine mesh.
    std::optional<FineSurface> fine_;
};

}  // namespace solidtex
