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

using ShaderNames = std::set<std::string>;

/// GLSL as a list of uniforms and functions, from which larger programs are put together.
struct ShaderProgram {
    std::vector<ShaderUniform> uniforms;
    std::vector<ShaderFunction> functions;  ///< Each calls only those before it, and those of its host.

    /// The text's uniforms take their values from `values`.
    void add(std::string_view glsl, const glsl::Uniforms& values = {});
    /// One of shaders/live, or of a structure's folder, without its extension.
    void addFile(const std::string& name, const glsl::Uniforms& values = {});
    /// Leaves out the functions that this has already.
    void add(const ShaderProgram& other);

    /// Gives `parameter`, as its first, to each function that mentions `argument`, or that calls such a function or one
    /// of the `hosts`. Those calls then pass the argument. The function named `root` has it already.
    void handOn(const std::string& parameter, const std::string& argument, ShaderNames hosts,
                const std::string& root = {});
    /// Hands a uniform on as a parameter instead, if there is one of that name.
    void makeParameterOf(const std::string& uniform, const std::string& root = {});

    /// Puts a prefix before the name of each uniform, of each of the `own` functions, and of each function that depends
    /// on either. The other functions are the same in every material, so two programs can then be added.
    void addPrefix(const std::string& prefix, ShaderNames own);
    /// Removes all that these functions do not need.
    void keepOnly(ShaderNames roots);
    /// The body of each `if` then always runs.
    void removeConditions();

    bool mentions(const std::string& name) const;
    std::string textOfFunctions() const;
    /// With its uniforms declared.
    std::string glsl() const;
};

/// The live shader of one material, whose entry is liveLook(strideAcross, strideDown, at, normal). Its host defines the
/// functions that read the textures: readColour(), readSurface(), readLight(), readTable() and readFilteredVoxels().
ShaderProgram programOf(const LiveMaterial& live);

/// For a game, in which one material covers the outside and the inside. The entry is
/// faceLook(strideAcross, strideDown, at, normal, face).
ShaderProgram programForFaces(const LiveMaterial& live);

/// For Blender's nodes, which have no conditions and no derivatives, and whose host has readVoxels(place). The entry is
/// faceLook(at, normal, face), or without faces solidLook(at, normal).
ShaderProgram programForNodes(const LiveMaterial& live, bool withFaces);

}  // namespace solidtex
