#pragma once

#include <array>
#include <string_view>

#include <solidtex/synthesis/solid.h>

#include "io/file/input.h"
#include "io/material/exemplar_files.h"

namespace solidtex {

/// All that is needed to grow a solid again.
struct Recipe {
    ExemplarFiles files = {};
    SolidSettings settings = {};

    bool operator==(const Recipe&) const = default;
};

/// The spellings of the command line and of recipes, in the order of their enumerations.
constexpr std::array<std::string_view, 3> qualityNames{"draft", "normal", "best"};
constexpr std::array<std::string_view, 5> planesNames{"auto", "xyz", "xz", "xy", "yz"};
constexpr std::array<std::string_view, 4> flatMethodNames{"optimize", "coherent", "quilt", "pixel"};
constexpr std::array<std::string_view, 3> samplingNames{"nearest", "trilinear", "cubic"};
constexpr std::array<std::string_view, 2> featureNames{"auto", "none"};
constexpr std::array<std::string_view, 2> cleaningNames{"auto", "off"};

/// Paths in the JSON are relative to `folder`. Throws Error.
Recipe readRecipe(Input& input, const Path& folder);

Recipe loadRecipe(const Path& path);
void saveRecipe(const Path& path, const Recipe& recipe);

}  // namespace solidtex
