#include "material/shader.h"

#include "core/srgb.h"

namespace solidtex {

void AppearanceMix::add(const Appearance& part, float share) {
    for (int c = 0; c < 3; ++c) {
        sum_.colour[c] += share * lightOfLevel(part.colour[c]);
        sum_.emission[c] += share * lightOfLevel(part.emission[c]);
    }
    for (float Appearance::*map : {&Appearance::roughness, &Appearance::metallic, &Appearance::occlusion,
                                   &Appearance::height, &Appearance::coat})
        sum_.*map += share * part.*map;
    sum_.slope = sum_.slope + part.slope * share;
}

Appearance AppearanceMix::mean() const {
    Appearance mean = sum_;
    for (RgbLevels* colour : {&mean.colour, &mean.emission})
        std::ranges::transform(*colour, colour->begin(), levelOfLight);
    return mean;
}

}  // namespace solidtex
