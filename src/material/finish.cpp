#include "material/finish.h"

#include <solidtex/core/error.h>

#include "core/hash.h"
#include "core/map_names.h"
#include "core/numeric.h"
#include "core/textures.h"

namespace solidtex {

void validate(const Finish& finish) {
    if (!(finish.bump >= 0 && finish.bump <= 4)) throw InvalidSettings("the bump strength must be from 0 to 4");
    if (!(finish.roughness >= 0 && finish.roughness <= 1)) throw InvalidSettings("the roughness must be from 0 to 1");
    if (!(finish.coat >= 0 && finish.coat <= 1)) throw InvalidSettings("the coat must be from 0 to 1");
    if (!(finish.translucency >= 0 && finish.translucency <= 1))
        throw InvalidSettings("the translucency must be from 0 to 1 metre; marble has about 0.006");
}

double MapSummary::reliefShare(double plainRoughness) const {
    constexpr double polished = 0.3;
    constexpr double matt = 0.48;
    return hasHeight ? 1 : smoothStep(polished, matt, meanRoughness.value_or(plainRoughness));
}

MapSummary summaryOf(const Solid& solid) {
    MapSummary summary{mapOf(solid, maps::height) != nullptr};
    const Volume* map = mapOf(solid, maps::roughness);
    if (!map) return summary;
    constexpr int samples = 1024;
    double sum = 0;
    for (int i = 0; i < samples; ++i)
        sum += *map->at(pick(hashOf(i, 0), map->size), pick(hashOf(i, 1), map->size), pick(hashOf(i, 2), map->size));
    summary.meanRoughness = sum / samples / 255;
    return summary;
}

}  // namespace solidtex
