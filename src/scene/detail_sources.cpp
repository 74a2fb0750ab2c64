#include "scene/detail_sources.h"

#include "core/job_part.h"

namespace solidtex {

DetailSource& DetailSources::of(std::size_t material, DetailUse use, Monitor& monitor) {
    const PlacedMaterial& placed = scene_.materials[material];
    return sources_
        .try_emplace({material, use},
                     use == DetailUse::Off ? placed.material.withoutDetail() : scene_.shown(placed.material), use,
                     placed.repeats(), monitor)
        .first->second;
}

void DetailSources::prepareSearches(double texelsPerMetre, const Monitor& monitor) {
    if (scene_.detail != DetailUse::Auto || !(texelsPerMetre > 0)) return;
    StopOnly quiet(monitor);
    const Affine unitModel = unitModelFrom(boundsOf(*scene_.model.mesh));
    for (std::size_t i = 0; i < scene_.materials.size(); ++i) {
        const PlacedMaterial& placed = scene_.materials[i];
        if (placed.keepsOwn || !placed.material.madeFrom<GrownFrom>()) continue;
        DetailSource& source = of(i, scene_.detail, quiet);
        const double blocksPerMetre = std::cbrt(std::abs(placed.solidFromUnitModel().after(unitModel).determinant()));
        const std::size_t levels = levelsFor(placed.material.size() * blocksPerMetre / texelsPerMetre, source.plans());
        if (levels > 0) source.prepare(levels, monitor);
    }
}

}  // namespace solidtex
