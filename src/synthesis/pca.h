#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace solidtex {

/// The directions in which a set of points varies most.
struct PrincipalAxes {
    int inputs = 0;
    int outputs = 0;
    std::vector<float> basis;  ///< Row i holds what input i adds to each output. The strongest axis is output 0.

    void project(const std::int16_t* point, float* coordinates) const;
};

/// Finds the first `outputs` axes of points that lie one after another, `inputs` values each. Large sets are sampled.
PrincipalAxes principalAxes(std::span<const std::int16_t> points, int inputs, int outputs);

}  // namespace solidtex
