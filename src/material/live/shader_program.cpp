#include "material/live/shader_program.h"

namespace solidtex {
namespace {

/// Besides the functions of the material's files it has solidLook(), which runs their stages one after another. The
/// size of a pixel is still a uniform, and is zero.
ShaderProgram stagesOf(const LiveMaterial& live, bool withFaces) {
    glsl::Uniforms values = live.uniforms;
    values.set("strideAcross", glsl::vec3());
    values.set("strideDown", glsl::vec3());
    values.set("pixelWidth", 0.0F);
    ShaderProgram program;
    for (const char* name : {"common", "look", "scramble", "atlas"}) program.addFile(name, values);
    for (const std::string& name : live.files) program.addFile(name, values);
    std::string call;
    for (const std::string& stage : live.stages)
        call = stage + "Look(" + call + (call.empty() ? "" : ", ") + "at, normal)";
    program.add("\n\nLook solidLook(vec3 at, vec3 normal) {\n    return " + call + ";\n}");
    for (const char* name : {"entry", "normal"}) program.addFile(name);
    if (!withFaces) return program;
    for (const char* name : {"fresh", "face"}) program.addFile(name, values);
    // The view draws each kind of face by itself, and so can set this as a uniform. A game cannot.
    program.makeParameterOf("brokenOpen", "faceLook");
    return program;
}

ShaderProgram forGraphicsCard(ShaderProgram program) {
    program.makeParameterOf("pixelWidth", "liveLook");
    program.makeParameterOf("strideDown");
    program.makeParameterOf("strideAcross");
    return program;
}

bool mentionsAny(const ShaderFunction& function, const ShaderNames& names) {
    return std::ranges::any_of(function.tokens, [&](const std::string& token) { return names.contains(token); });
}

}  // namespace

void ShaderProgram::add(std::string_view glsl, const glsl::Uniforms& values) {
    ShaderTokens tokens = tokensOf(glsl);
    // These names are for the reader, and for C++.
    rename(tokens, {{"Look", "mat4"}, {"Laying", "mat4"}, {"Picture", "vec4"}});
    ShaderTokens pending;
    std::vector<std::string> words;
    int depth = 0;
    for (auto token = tokens.begin(); token != tokens.end(); ++token) {
        const bool isUniform = *token == "uniform" || (!words.empty() && words[0] == "uniform");
        if (!isUniform) pending.push_back(*token);
        if (!isBlankOrComment(*token)) words.push_back(*token);
        depth += *token == "{" ? 1 : *token == "}" ? -1 : 0;
        if (isUniform && *token == ";") {
            uniforms.push_back({words[1], words[2], words[3] == "[" ? std::stoul(words[4]) : 0, values.at(words[2])});
            // A comment on the same line goes with it.
            while (token + 1 != tokens.end() && token->find('\n') == std::string::npos) ++token;
            words.clear();
        } else if (depth == 0 && *token == "}") {
            functions.push_back({words[1], std::exchange(pending, {})});
            words.clear();
        }
    }
}

void ShaderProgram::addFile(const std::string& name, const glsl::Uniforms& values) {
    static const std::map<std::string, const char*> files{
#include "live_files.inc"
    };
    add(std::string("\n\n") + files.at(name + ".glsl"), values);
}

void ShaderProgram::add(const ShaderProgram& other) {
    uniforms.insert(uniforms.end(), other.uniforms.begin(), other.uniforms.end());
    for (const ShaderFunction& function : other.functions)
        if (std::ranges::count(functions, function.name, &ShaderFunction::name) == 0) functions.push_back(function);
}

void ShaderProgram::handOn(const std::string& parameter, const std::string& argument, ShaderNames hosts,
                           const std::string& root) {
    for (auto& [name, tokens] : functions) {
        bool needsIt = std::ranges::count(tokens, argument) > 0;
        // Each name that is called is followed by its bracket.
        const auto passTo = [](ShaderTokens::iterator callee, const std::string& text) {
            callee[1].insert(1, callee[1] == "(" && callee[2] == ")" ? text : text + ", ");
        };
        for (auto token = tokens.begin(); token != tokens.end(); ++token)
            if (hosts.contains(*token)) {
                passTo(token, argument);
                needsIt = true;
            }
        if (!needsIt || name == root) continue;
        hosts.insert(name);
        passTo(std::ranges::find(tokens, name), parameter);
    }
}

void ShaderProgram::makeParameterOf(const std::string& uniform, const std::string& root) {
    const auto found = std::ranges::find(uniforms, uniform, &ShaderUniform::name);
    if (found == uniforms.end()) return;
    handOn(found->type + " " + uniform, uniform, {}, root);
    uniforms.erase(found);
}

void ShaderProgram::addPrefix(const std::string& prefix, ShaderNames own) {
    for (const ShaderUniform& uniform : uniforms) own.insert(uniform.name);
    for (const ShaderFunction& function : functions)
        if (mentionsAny(function, own)) own.insert(function.name);
    std::map<std::string, std::string> names;
    for (const std::string& name : own) names[name] = prefix + name;
    for (ShaderUniform& uniform : uniforms) uniform.name = names.at(uniform.name);
    for (ShaderFunction& function : functions) {
        rename(function.tokens, names);
        if (own.contains(function.name)) function.name = names.at(function.name);
    }
}

void ShaderProgram::keepOnly(ShaderNames roots) {
    std::for_each(functions.rbegin(), functions.rend(), [&](const ShaderFunction& function) {
        if (roots.contains(function.name)) roots.insert(function.tokens.begin(), function.tokens.end());
    });
    std::erase_if(functions, [&](const ShaderFunction& function) { return !roots.contains(function.name); });
    std::erase_if(uniforms, [&](const ShaderUniform& uniform) { return !roots.contains(uniform.name); });
}

void ShaderProgram::removeConditions() {
    for (ShaderFunction& function : functions) {
        ShaderTokens kept;
        std::vector<bool> isConditional;  // For each block that is open.
        bool inCondition = false;
        for (std::string& token : function.tokens) {
            inCondition = inCondition || token == "if";
            const bool isDropped = inCondition || (token == "}" && isConditional.back());
            if (token == "{") isConditional.push_back(std::exchange(inCondition, false));
            if (token == "}") isConditional.pop_back();
            if (!isDropped) kept.push_back(std::move(token));
        }
        function.tokens = std::move(kept);
    }
}

bool ShaderProgram::mentions(const std::string& name) const {
    return std::ranges::any_of(functions,
                               [&](const ShaderFunction& function) { return mentionsAny(function, {name}); });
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

ShaderProgram programOf(const LiveMaterial& live) {
    return forGraphicsCard(stagesOf(live, false));
}

ShaderProgram programForFaces(const LiveMaterial& live) {
    return forGraphicsCard(stagesOf(live, true));
}

ShaderProgram programForNodes(const LiveMaterial& live, bool withFaces) {
    ShaderProgram program;
    program.add("vec4 readFilteredVoxels(vec3 place, float width) {\n    return readVoxels(place);\n}");
    program.add(stagesOf(live, withFaces));
    program.removeConditions();
    return program;
}

}  // namespace solidtex
