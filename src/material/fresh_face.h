// How a break differs from a cut. shaders/live/fresh.glsl has the formulas.

#pragma once

#include "core/glsl.h"
#include "material/material.h"
#include "material/shader.h"

namespace solidtex {

struct FreshFace {
    /// A parted face shows what lies so many voxels behind it: the brick and not the joint, and on either side of a
    /// stone's border that side's own matter.
    double depth = 0.9;
    double pallor = 0;
    Vec3 fibres = {};
    std::optional<RgbLevels> mortar = {};
};

FreshFace freshFaceOf(const Material& material, const Monitor& monitor);

void addUniforms(glsl::Uniforms& uniforms, const FreshFace& fresh);

/// The slopes of `shader` must be those of the finished surface. It leaves FreshFace::depth to the caller.
Shader freshShader(Shader shader, const FreshFace& fresh, int blockSize);

}  // namespace solidtex
