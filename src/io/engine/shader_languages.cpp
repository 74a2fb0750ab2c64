#include "io/engine/shader_languages.h"

#include <array>
#include <charconv>

namespace solidtex {

std::string floatLiteral(double value) {
    std::array<char, 64> digits{};
    std::string text(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), float(value)).ptr);
    if (text.find('.') == text.npos) text.insert(std::min(text.find('e'), text.size()), ".0");
    return text;
}

std::string translated(const std::string& glsl, ShaderLanguage language) {
    ShaderTokens tokens = tokensOf(glsl);
    // Only C++ needs to be told that a number is a float.
    for (std::string& token : tokens)
        if (token[0] >= '0' && token[0] <= '9' && token.back() == 'f') token.pop_back();
    // `line` is a keyword of HLSL. Its compiler would run the body of an `if` anyway, unless it is told to branch.
    if (language == ShaderLanguage::Hlsl)
        rename(tokens, {{"line", "lineValue"},
                        {"if", "[branch] if"},
                        {"textureGrad", "samplePicture"},
                        {"textureLod", "sampleVolume"},
                        {"texelFetch", "loadTexel"},
                        {"ivec2", "int2"},
                        {"vec2", "float2"},
                        {"vec3", "float3"},
                        {"vec4", "float4"},
                        {"mat4", "float4x4"},
                        {"mix", "lerp"},
                        {"fract", "frac"},
                        {"dFdx", "ddx"},
                        {"dFdy", "ddy"}});
    if (language != ShaderLanguage::Godot) return textOf(tokens);

    // Godot lets no variable hide a uniform or its light() function. Its textures are named for the inspector.
    for (const std::string name :
         {"colour", "roughness", "metallic", "occlusion", "emission", "light", "sharp", "bump"})
        rename(tokens, {{name, name + "Value"}});
    for (std::string& token : tokens)
        if (constexpr std::string_view prefix = "solid_"; token.starts_with(prefix)) token.erase(0, prefix.size());
    return textOf(tokens);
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
