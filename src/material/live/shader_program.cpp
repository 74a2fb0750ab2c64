#include "material/live/shader_program.h"

namespace solidtex {
namespace {

void addDeclarations(ShaderProgram& program, std::string_view glsl, const glsl::Uniforms& values) {
    ShaderTokens tokens = tokensOf(glsl);
    // These two names are for the reader, and for C++.
    rename(tokens, {{"Look", "mat4"}, {"Picture", "vec4"}});
    ShaderTokens pending;
    std::vector<std::string> words;
    int depth = 0;
    for (auto token = tokens.begin(); token != tokens.end(); ++token) {
        const bool isUniform = *token == "uniform" || (!words.empty() && words[0] == "uniform");
        if (!isUniform) pending.push_back(*token);
        if (!isBlankOrComment(*token)) words.push_back(*token);
        depth += *token == "{" ? 1 : *token == "}" ? -1 : 0;
        if (isUniform && *token == ";") {
            program.uniforms.push_back(
                {words[1], words[2], words[3] == "[" ? std::stoul(words[4]) : 0, values.at(words[2])});
            // A comment on the same line goes with it.
            while (token + 1 != tokens.end() && token->find('\n') == std::string::npos) ++token;
            words.clear();
        } else if (depth == 0 && *token == "}") {
            program.functions.push_back({words[1], std::exchange(pending, {})});
            words.clear();
        }
    }
}

void addFileTo(ShaderProgram& program, const std::string& name, const glsl::Uniforms& values) {
    static const std::map<std::string, const char*> files{
#include "live_files.inc"
    };
    addDeclarations(program, std::string("\n\n") + files.at(name + ".glsl"), values);
}

}  // namespace

ShaderProgram programOf(const LiveMaterial& live) {
    ShaderProgram program;
    const auto addFile = [&](const std::string& name) { addFileTo(program, name, live.uniforms); };
    for (const char* name : {"common", "look", "scramble", "atlas"}) addFile(name);
    for (const std::string& name : live.files) addFile(name);
    std::string call;
    for (const std::string& stage : live.stages)
        call = stage + "Look(" + call + (call.empty() ? "" : ", ") + "at, normal)";
    addDeclarations(program, "\n\nLook solidLook(vec3 at, vec3 normal) {\n    return " + call + ";\n}", {});
    addFile("entry");
    return program;
}

ShaderProgram programForFaces(const LiveMaterial& live) {
    ShaderProgram program = programOf(live);
    for (const char* name : {"fresh", "face"}) addFileTo(program, name, live.uniforms);
    // The view draws each kind of face by itself, and sets a uniform for it. Here that becomes a parameter.
    std::erase_if(program.uniforms, [](const ShaderUniform& uniform) { return uniform.name == "brokenOpen"; });
    program.handOn("float brokenOpen", "brokenOpen", {}, "faceLook");
    return program;
}

void ShaderProgram::handOn(const std::string& parameter, const std::string& argument, std::set<std::string> hosts,
                           const std::string& root) {
    for (auto& [name, tokens] : functions) {
        bool needsIt = std::ranges::count(tokens, argument) > 0;
        for (std::size_t i = 0; i + 1 < tokens.size(); ++i)
            if (hosts.contains(tokens[i])) {
                tokens[i + 1].insert(1, argument + ", ");
                needsIt = true;
            }
        if (!needsIt || name == root) continue;
        hosts.insert(name);
        std::ranges::find(tokens, name)[1].insert(1, parameter + ", ");
    }
}

std::string ShaderProgram::textOfFunctions() const {
    std::string text;
    for (const ShaderFunction& function : functions) text += textOf(function.tokens);
    return text + "\n";
}

std::string ShaderProgram::glsl() const {
    std::string text;
    for (const ShaderUniform& uniform : uniforms) {
        text.append("uniform ").append(uniform.type).append(" ").append(uniform.name);
        if (uniform.length > 0) text.append("[").append(std::to_string(uniform.length)).append("]");
        text += ";\n";
    }
    return text + textOfFunctions();
}

}  // namespace solidtex
