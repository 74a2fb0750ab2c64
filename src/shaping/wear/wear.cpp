#include "shaping/wear/wear.h"

#include <solidtex/core/error.h>

#include "core/numeric.h"
#include "core/text.h"

namespace solidtex {

void validate(const Wear& wear) {
    constexpr double longest = 1e6;
    for (const auto& [length, name] :
         {std::pair(wear.erode, "the erosion"), {wear.chip, "the size of chips"}, {wear.step, "the step of the wear"}})
        if (!(length >= 0 && length <= longest))
            throw InvalidSettings(name + std::string(" must be from 0 to 1000000 metres"));
    if (!(wear.ruin >= 0 && wear.ruin <= 0.95))
        throw InvalidSettings("the ruin is the share that has fallen, and must be from 0 to 0.95");
    if (!(wear.dirt >= 0 && wear.dirt <= 1 && wear.overgrowth >= 0 && wear.overgrowth <= 1))
        throw InvalidSettings("the amounts of dirt and of overgrowth must be from 0 to 1");
    if (wear.isDebris && wear.ruin == 0)
        throw InvalidSettings("only a ruin has debris; give the share that has fallen");
    requireInRange(int(wear.dabs.size()), 0, Wear::mostDabs, "the number of the brush's dabs");
    for (const WearDab& dab : wear.dabs)
        if (!(dab.radius > 0 && dab.radius <= longest && length(dab.place) < 1e12))
            throw InvalidSettings("a place for the brush needs three ordinary numbers, and a radius above 0");
}

double strengthAt(std::span<const WearDab> dabs, const Vec3& place) {
    double strength = 1;
    // A dab has its whole effect within its radius, and fades out beyond.
    for (const WearDab& dab : dabs)
        if (dot(place - dab.place, place - dab.place) < square(1.5 * dab.radius))
            strength = mix(dab.protects ? 0 : greatestStrength, strength,
                           smoothStep(dab.radius, 1.5 * dab.radius, length(place - dab.place)));
    return strength;
}

}  // namespace solidtex
