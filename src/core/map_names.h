#pragma once

#include <array>
#include <string_view>

/// The maps that mean something to the program. Any other is carried along as it is.
namespace solidtex::maps {

constexpr const char* height = "height";
constexpr const char* roughness = "roughness";
constexpr const char* metallic = "metallic";

constexpr const char* occlusion = "occlusion";
constexpr const char* emission = "emission";  ///< The one map that is a colour, and so sRGB.

/// A photo may have these too. In a solid they become height and roughness.
constexpr const char* normal = "normal";
constexpr const char* gloss = "gloss";

/// Only a baked model has these, which come from its finish.
constexpr const char* coat = "coat";
constexpr const char* thickness = "thickness";
constexpr const char* anisotropy = "anisotropy";

/// Stands for Exemplar::feature where it is handled as the maps are.
constexpr const char* feature = "feature";

constexpr std::array<std::string_view, 5> ofSolids{height, roughness, metallic, occlusion, emission};
constexpr std::array<std::string_view, 7> ofPhotos{height, normal, roughness, gloss, metallic, occlusion, emission};

}  // namespace solidtex::maps
