#include "io/engine/shader_languages.h"

#include <array>
#include <charconv>

namespace solidtex {

std::string floatLiteral(double value) {
    std::array<char, 64> digits{};
    std::string text(digits.data(), std::to_chars(digits.begin(), digits.end(), float(value)).ptr);
    if (text.find('.') == text.npos) text.insert(std::min(text.find('e'), text.size()), ".0");
    return text;
}

std::string translated(const std::string& glsl, ShaderLanguage language) {
    ShaderTokens tokens = tokensOf(glsl);
    // Only C++ needs to be told that a number is a float.
    for (std::string& token : tokens)
        if (token[0] >= '0' && token[0] <= '9' && token.back() == 'f') token.pop_back();
    // `line` is a keyword of HLSL.
    if (language == ShaderLanguage::Hlsl)
        rename(tokens, {{"line", "lineValue"},
                        {"vec2", "float2"},
                        {"vec3", "float3"},
                        {"vec4", "float4"},
                        {"mat4", "float4x4"},
                        {"mix", "lerp"},
                        {"fract", "frac"},
                        {"dFdx", "ddx"},
                        {"dFdy", "ddy"}});
    if (language != ShaderLanguage::Godot) return textOf(tokens);

    // Godot lets no variable hide a uniform or its light() function, and not every version of it can add matrices.
    for (const std::string name : {"colour", "roughness", "metallic", "occlusion", "light"})
        rename(tokens, {{name, name + "Value"}});
    std::string helper;
    for (std::size_t i = 0; i + 3 < tokens.size(); ++i) {
        if (tokens[i] != "look" || tokens[i + 2] != "+=") continue;
        tokens[i + 2] = "= sumOfLooks(look,";
        *std::find(tokens.begin() + std::ptrdiff_t(i), tokens.end(), ";") = ");";
        helper =
            "mat4 sumOfLooks(mat4 a, mat4 b) {\n    return mat4(a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + "
            "b[3]);\n}\n\n";
    }
    return helper + textOf(tokens);
}

std::vector<std::string> literalsOf(const ShaderUniform& uniform) {
    const std::size_t width = uniform.type.starts_with("vec") ? uniform.type.back() - '0' : 1;
    const std::vector<float>& floats = uniform.values;
    std::vector<std::string> literals;
    for (std::size_t first = 0; first < floats.size(); first += width) {
        std::string list = uniform.type == "int" ? std::to_string(int(floats[first])) : floatLiteral(floats[first]);
        for (std::size_t i = 1; i < width; ++i) list += ", " + floatLiteral(floats[first + i]);
        literals.push_back(width == 1 ? list : uniform.type + "(" + list + ")");
    }
    return literals;
}

std::string withConstants(const ShaderProgram& program, ShaderLanguage language) {
    std::string head;
    for (const ShaderUniform& uniform : program.uniforms) {
        const std::string count = uniform.length > 0 ? "[" + std::to_string(uniform.length) + "]" : "";
        std::string value;
        for (const std::string& one : literalsOf(uniform)) value.append(value.empty() ? "" : ",\n    ").append(one);
        if (uniform.length > 0)
            value = language == ShaderLanguage::Glsl ? uniform.type + count + "(" + value + ")" : "{" + value + "}";
        head += (language == ShaderLanguage::Hlsl ? "static const " : "const ") + uniform.type + " " + uniform.name +
                count + " = " + value + ";\n";
    }
    return translated(head + program.textOfFunctions(), language);
}

}  // namespace solidtex
