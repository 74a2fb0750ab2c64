#include <set>
#include <sstream>

#include "io/engine/engine_export.h"
#include "material/live/shader_program.h"

namespace solidtex {
namespace {

/// The live shader's uniforms become members of a struct, which the node then fills.
void addSharpNode(const EngineExport& what, TemplateValues& values) {
    std::ostringstream parameters;
    std::ostringstream arguments;
    std::ostringstream members;
    std::ostringstream assignments;
    std::ostringstream steps;
    std::ostringstream inputs;
    for (const EngineTexture& texture : what.textures) {
        if (!what.liveReads(texture)) continue;

        std::string input = texture.volume ? "solid" : texture.role.substr(texture.role.find('_') + 1);
        input[0] = char(std::toupper(input[0]));
        parameters << (texture.volume ? ", Texture3D " : ", Texture2D ") << input << ", SamplerState " << input
                   << "Sampler";
        arguments << ", " << input << ", " << input << "Sampler";
        steps << "  " << texture.file << ": sRGB " << (texture.isSrgb ? "on" : "off") << ", Mip Gen Settings "
              << (texture.isTable() || texture.volume ? "NoMipmaps" : "SimpleAverage");
        if (texture.volume)
            steps << ". Right-click it, choose Create Volume Texture, and set Tile Size X and Y to "
                  << texture.volume->size;
        steps << "\n";
        inputs << "  " << input << ": a Texture Object of " << (texture.volume ? "the volume from " : "")
               << texture.file << "\n";
    }
    ShaderProgram program = programForFaces(*what.live);
    // A node's textures are arguments, which the methods of a struct cannot see.
    program.handOn("SOLID_PARAMETERS", "SOLID_TEXTURES",
                   {"readColour", "readSurface", "readLight", "readTable", "readVoxels"});
    for (const ShaderUniform& uniform : program.uniforms) {
        const auto index = [&](std::size_t i) { return uniform.length > 0 ? "[" + std::to_string(i) + "]" : ""; };
        members << uniform.type << " " << uniform.name << index(uniform.length) << ";\n";
        for (std::size_t i = 0; const std::string& literal : literalsOf(uniform))
            assignments << "solid." << uniform.name << index(i++) << " = " << literal << ";\n";
    }
    values["program"] = translated(program.textOfFunctions(), ShaderLanguage::Hlsl);
    values["members"] = translated(members.str(), ShaderLanguage::Hlsl);
    values["assignments"] = translated(assignments.str(), ShaderLanguage::Hlsl);
    values["sharpSteps"] = steps.str();
    values["parameters"] = parameters.str().substr(2);
    values["arguments"] = arguments.str().substr(2);
    values["inputs"] = inputs.str();
}

}  // namespace

EngineFiles filesForUnreal(const EngineExport& what) {
    EngineFiles files = picturesOf(what.textures);
    TemplateValues values = what.valuesIn(ShaderLanguage::Hlsl);
    for (const EngineTexture& texture : what.textures)
        if (!texture.isSharp())
            values["voxelSteps"] += "  " + texture.file + (texture.isSrgb ? ": sRGB on\n" : ": sRGB off\n");
    if (what.live) {
        addSharpNode(what, values);
        files[what.name + "-sharp.hlsl"] = filledTemplate("sharp.hlsl", values);
    }
    files[what.name + ".hlsl"] = translated(filledTemplate("voxels.hlsl", values), ShaderLanguage::Hlsl);
    files[what.name + ".txt"] = filledTemplate("unreal.txt", values);
    return files;
}

}  // namespace solidtex
