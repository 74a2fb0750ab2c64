#pragma once

#include "material/live/shader_program.h"

namespace solidtex {

enum class ShaderLanguage { Glsl, Godot, Hlsl };

/// GLSL that keeps to the rules of shaders/live, in another language.
std::string translated(const std::string& glsl, ShaderLanguage language);

/// The uniform's value as a GLSL literal, or for an array one for each element.
std::vector<std::string> literalsOf(const ShaderUniform& uniform);

/// The translated program, with constants in place of its uniforms.
std::string withConstants(const ShaderProgram& program, ShaderLanguage language);

/// The shortest literal that gives this float back.
std::string floatLiteral(double value);

}  // namespace solidtex
