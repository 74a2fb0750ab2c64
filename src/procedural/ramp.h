#pragma once

#include <string>

#include "field.h"

namespace solidtex {

struct RampStop {
    int level = 0;
    Rgb colour{};

    bool operator==(const RampStop&) const = default;
};

/// A colour for each level from 0 to 255, blended between stops that are in the order of their levels.
using Ramp = std::vector<RampStop>;

/// From "level red green blue;" for each stop. Throws Error.
Ramp parseRamp(std::string_view text);
std::string rampText(const Ramp& ramp);

Rgb colourAt(const Ramp& ramp, int level);

}  // namespace solidtex
