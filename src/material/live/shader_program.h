#pragma once

#include "material/live/live_material.h"
#include "material/live/shader_tokens.h"

namespace solidtex {

struct ShaderUniform {
    std::string type;
    std::string name;
    std::size_t length;  ///< Of an array, or else 0.
    std::vector<float> values;
};

struct ShaderFunction {
    std::string name;
    ShaderTokens tokens;  ///< With the comments above it.
};

/// The live shader of one material. Its host must define the five functions that read the textures: readTable(),
/// readVoxels(), readColour(), readSurface() and readLight().
struct ShaderProgram {
    std::vector<ShaderUniform> uniforms;
    std::vector<ShaderFunction> functions;  ///< Each calls only those before it.

    std::string textOfFunctions() const;
    /// With its uniforms declared.
    std::string glsl() const;
};

/// Besides the functions of the material's files it has solidLook(), which runs their stages one after another.
ShaderProgram programOf(const LiveMaterial& live);

}  // namespace solidtex
