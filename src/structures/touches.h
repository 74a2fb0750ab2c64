#pragma once

#include <solidtex/core/error.h>

#include <span>

#include "core/glsl.h"

namespace solidtex {

/// A place of a structure that the user has retouched, in voxels and within the first block.
struct Touch {
    static constexpr std::size_t most = 24;

    Vec3 place;
    double amount = 1;  ///< The radius of an erasure, or how often a brick has been changed.

    bool operator==(const Touch&) const = default;
};

inline Vec3 inFirstBlock(const Vec3& place, double size) {
    return Vec3{fractionOf(place.x / size), fractionOf(place.y / size), fractionOf(place.z / size)} * size;
}

/// Throws Error if the list is full.
inline void addTouch(std::vector<Touch>& touches, const Touch& touch) {
    if (touches.size() == Touch::most)
        throw Error("this solid has been retouched in " + std::to_string(Touch::most) +
                    " places, and can hold no more");
    touches.push_back(touch);
}

namespace glsl {

class Touches {
public:
#define uniform
#include "live/touches.glsl"
#undef uniform

    Touches() : touchCount(0), touchPeriod(1) {
        static_assert(sizeof touches == Touch::most * sizeof(vec4));
    }

    void setTouches(std::span<const Touch> list, int blockSize) {
        touchPeriod = float(blockSize);
        for (touchCount = 0; touchCount < std::ssize(list); ++touchCount)
            touches[touchCount] = {vec3(list[touchCount].place), float(list[touchCount].amount)};
    }

    void addTouchUniforms(Uniforms& uniforms) const {
        uniforms.set("touchCount", touchCount);
        uniforms.set("touches", touches);
        uniforms.set("touchPeriod", touchPeriod);
    }
};

}  // namespace glsl
}  // namespace solidtex
