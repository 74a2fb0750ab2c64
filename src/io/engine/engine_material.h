// Puts an engine's shader together from the live shader and the files in integrations/common.

#pragma once

#include "io/engine/engine_solid.h"
#include "io/engine/text_template.h"
#include "material/live/shader_program.h"
#include "scene/skin_depths.h"

namespace solidtex {

/// A solid and where it lies.
struct EngineLayer {
    const EngineSolid* solid;  ///< Null for a skin of the model's own material.
    Affine solidFromModel;     ///< The model is in metres with y up, and its middle is at the origin.
};

struct EngineSkin {
    EngineLayer layer;
    double depth;
    EngineTexture depths;
    Affine depthsFromModel;
    double reach;  ///< As SkinDepths has it.
};

/// How an engine measures a model.
struct EngineSpace {
    Affine axes = {};  ///< Maps the engine's axes onto glTF's, where y is up.
    double metresInUnit = 1;
};

struct EngineMaterialPlan {
    std::string name;
    EngineLayer core;
    double blockSize;  ///< Of the core, in metres.
    std::optional<EngineSkin> skin;
    EngineSpace space;
    bool offersVoxels;  ///< The shader can be switched to the voxels alone.
};

/// One material in an engine.
struct EngineMaterial {
    std::string name;
    /// Those that its shader reads. In the program, each is named "solid_" and its role.
    std::vector<EngineTexture> textures;
    ShaderProgram program;  ///< Its entry is solidSurface().
    TemplateValues values;  ///< Among them "placing", which is the GLSL for the vertices.
};

EngineMaterial engineMaterialOf(const EngineMaterialPlan& plan);

}  // namespace solidtex
