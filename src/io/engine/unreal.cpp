#include <sstream>

#include "io/engine/engine_export.h"
#include "io/file/json.h"

namespace solidtex {
namespace {

std::string pinNameOf(const EngineTexture& texture) {
    return "Map_" + texture.role;
}

/// The program's uniforms become members of a struct, which the node then fills.
std::string nodeOf(const EngineExport& what, const HlslMaterial& hlsl) {
    const ShaderProgram& program = hlsl.material.program;
    std::ostringstream members;
    std::ostringstream assignments;
    for (const ShaderUniform& uniform : program.uniforms) {
        const auto index = [&](std::size_t i) { return uniform.length > 0 ? "[" + std::to_string(i) + "]" : ""; };
        members << uniform.type << " " << uniform.name << index(uniform.length) << ";\n";
        for (std::size_t i = 0; const std::string& literal : literalsOf(uniform))
            assignments << "solid." << uniform.name << index(i++) << " = " << literal << ";\n";
    }
    // In ray tracing and with Nanite, only Unreal's own macros give derivatives.
    ShaderTokens functions = tokensOf(program.textOfFunctions());
    rename(functions, {{"dFdx", "DDX"}, {"dFdy", "DDY"}});
    TemplateValues values = what.valuesOf(hlsl.material, ShaderLanguage::Hlsl);
    values["program"] = translated(textOf(functions), ShaderLanguage::Hlsl);
    values["members"] = translated(members.str(), ShaderLanguage::Hlsl);
    values["assignments"] = translated(assignments.str(), ShaderLanguage::Hlsl);
    values["arguments"] =
        hlsl.arguments(pinNameOf, [](const EngineTexture& texture) { return pinNameOf(texture) + "Sampler"; });
    return filledTemplate("node.hlsl", values);
}

}  // namespace

EngineFiles filesForUnreal(const EngineExport& what) {
    EngineFiles files = picturesOf(what.allTextures());
    Json description{{"name", what.name}, {"marked", what.values.contains("marked")}};
    for (const EngineTexture& texture : what.texturesRead())
        description["textures"].push_back({{"file", texture.file},
                                           {"srgb", texture.isSrgb},
                                           {"compressed", texture.isCompressed},
                                           {"mipmaps", !texture.isTable()},
                                           {"volumeSize", texture.volume ? texture.volume->size : 0}});
    for (const EngineMaterial& material : what.materials) {
        files[material.name + ".hlsl"] = nodeOf(what, HlslMaterial(material));
        Json pins = Json::object();
        for (const EngineTexture& texture : material.textures) pins[pinNameOf(texture)] = texture.file;
        Json scalars{{"BlockSize", parseJson(material.values.at("blockSize"))},
                     {"Bump", parseJson(material.values.at("bump"))},
                     {"Space", parseJson(what.values.at("space"))}};
        if (material.values.contains("switchable")) scalars["Sharp"] = 1;
        description["materials"].push_back({{"name", material.name}, {"textures", pins}, {"scalars", scalars}});
    }
    TemplateValues values = what.noteValues;
    values["description"] = jsonText(description, JsonLayout::Indented);
    files[what.name + "_import.py"] = filledTemplate("import_solid.py", values);
    files[what.name + ".txt"] = filledTemplate("unreal.txt", values);
    return files;
}

}  // namespace solidtex
