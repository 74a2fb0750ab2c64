#pragma once

#include <set>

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

    /// Gives `parameter` to each function that mentions `argument`, or that calls such a function or one of the
    /// `hosts`.
    /// Those calls then pass the argument. The function named `root` has it already.
    void handOn(const std::string& parameter, const std::string& argument, std::set<std::string> hosts,
                const std::string& root = {});

    std::string textOfFunctions() const;
    /// With its uniforms declared.
    std::string glsl() const;
};

/// Besides the functions of the material's files it has solidLook(), which runs their stages one after another.
ShaderProgram programOf(const LiveMaterial& live);

/// The same with faceLook(), for a game, in which one material covers the outside and the inside.
ShaderProgram programForFaces(const LiveMaterial& live);

}  // namespace solidtex
