// The renderer's side of shaders/under_surface.glsl.

#pragma once

#include "render/material_textures.h"
#include "scene/scene.h"

namespace solidtex {

/// What a coat or translucency shows of a material's inside. Making it needs no OpenGL.
struct InsideLevels {
    std::shared_ptr<const Solid> voxels;  ///< What it was made from.
    MaterialLevels levels;                ///< The colour, and the fibres if it has any.
};

using Insides = std::vector<std::shared_ptr<const InsideLevels>>;

/// One for each of the scene's solids that needs it. Those in `known` are not made again.
Insides insidesOf(const Scene& scene, const Insides& known, const Monitor& monitor);

/// Whether insidesOf() would give just these.
bool areInsidesOf(const Scene& scene, const Insides& insides);

class UnderSurface {
public:
    /// Returns whether they differ from those before.
    bool set(const Insides& insides);

    /// The definitions for a face with this coat. A material whose inside has not been set is drawn as an opaque one.
    QByteArray definitionsFor(const Material& material, double coat) const;

    /// `modelSize` is the metres that the unit model stands for.
    void bind(QOpenGLShaderProgram& program, const Material& material, const Affine& solidFromModel, double modelSize);

private:
    Insides insides_;
    std::map<const Solid*, MaterialTextures> textures_;
};

}  // namespace solidtex
