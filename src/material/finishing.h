// Changing a material's finish, and what follows from it under the surface.
//   Jensen, Marschner, Levoy and Hanrahan, "A Practical Model for Subsurface Light Transport", 2001.
//   Christensen and Burley, "Approximate Reflectance Profiles for Efficient Subsurface Scattering", 2015.

#pragma once

#include "material/material.h"

namespace solidtex {

/// Ways to treat a surface. They leave the translucency as it is, since that lies in the stone itself.
enum class NamedFinish { Natural, Raw, Honed, Polished, Varnished, Wet };
constexpr std::array<std::string_view, 6> finishNames{"natural", "raw", "honed", "polished", "varnished", "wet"};

/// Unset if the material has none of them exactly.
std::optional<NamedFinish> namedFinishOf(const Material& material);

/// The parts of a finish that flags override. The named one comes first.
struct FinishChange {
    std::optional<NamedFinish> named = {};
    std::optional<double> bump = {};
    std::optional<double> roughness = {};
    std::optional<double> coat = {};
    std::optional<double> translucency = {};
    std::optional<bool> coatsInside = {};

    bool operator==(const FinishChange&) const = default;
};

/// The material need not have voxels yet. Throws InvalidSettings.
Material finished(Material material, const FinishChange& change);

/// Of a material with a roughness map, this is the middle of the map's range. Setting it then shifts the map.
double usualRoughnessOf(const Material& material);
void setUsualRoughness(Material& material, double roughness);

/// In linear light, and as it is adjusted.
Vec3 meanColourOf(const Material& material);

/// How far red, green and blue light spread under the surface, for a translucency of 1.
Vec3 diffusionSharesOf(const Vec3& meanColour);

/// The share of the light on one face of a slab that leaves by the other. The thickness is in diffusion lengths.
double transmittedThrough(double thickness);

/// The way that the fibres run at each place of the block, bent round knots as the colours are. Each channel holds an
/// axis, with 0 as level 128. Unset for a material that has no fibres.
std::optional<Volume> fibresOf(const Material& material, const Monitor& monitor);

/// The bump that a material is drawn with. A polished one without a height map has none, whatever its finish says.
double bumpOf(const Material& material);

}  // namespace solidtex
