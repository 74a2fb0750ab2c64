#include <sstream>

#include "io/engine/engine_export.h"
#include "io/volume/slice_pictures.h"

namespace solidtex {
namespace {

/// A compress/mode of 0 is lossless, and 2 in high quality is BC7 or ASTC. Left to itself, Godot would mix neighbouring
/// slices, ruin the table, and take the surface for a plain normal map.
std::string godotImportOf(const EngineTexture& texture) {
    const std::string common =
        std::string("\n\n[params]\n\n") +
        (texture.isCompressed ? "compress/mode=2\ncompress/high_quality=true\ncompress/normal_map=2\nroughness/mode=1\n"
                              : "compress/mode=0\n") +
        "mipmaps/generate=" + (texture.isTable() ? "false\n" : "true\n");
    if (texture.picture)
        return "[remap]\n\nimporter=\"texture\"\ntype=\"CompressedTexture2D\"" + common +
               "process/fix_alpha_border=false\nprocess/premult_alpha=false\ndetect_3d/compress_to=0\n";
    const auto [columns, rows] = atlasLayout(texture.volume->size);
    return "[remap]\n\nimporter=\"3d_texture\"\ntype=\"CompressedTexture3D\"" + common +
           "slices/horizontal=" + std::to_string(columns) + "\nslices/vertical=" + std::to_string(rows) + "\n";
}

void addGodotMaterial(EngineFiles& files, const EngineExport& what, const EngineMaterial& material) {
    std::ostringstream declarations;
    std::ostringstream resources;
    std::ostringstream parameters;
    for (const EngineTexture& texture : material.textures) {
        const char* shape = texture.volume ? "3D" : "2D";
        declarations << "uniform sampler" << shape << " " << texture.role << " : "
                     << (texture.isSrgb ? "source_color, " : "")
                     << (texture.isTable() ? "filter_nearest" : "repeat_enable, filter_linear_mipmap")
                     << (texture.volume || texture.isTable() ? ";\n" : "_anisotropic;\n");
        resources << "[ext_resource type=\"Texture" << shape << "\" path=\"" << texture.file << "\" id=\""
                  << texture.role << "\"]\n";
        parameters << "shader_parameter/" << texture.role << " = ExtResource(\"" << texture.role << "\")\n";
    }
    TemplateValues values = what.valuesOf(material, ShaderLanguage::Godot);
    values["declarations"] = declarations.str();
    files[material.name + ".gdshader"] = filledTemplate("material.gdshader", values);
    files[material.name + ".tres"] =
        "[gd_resource type=\"ShaderMaterial\" format=3]\n\n[ext_resource type=\"Shader\" path=\"" + material.name +
        ".gdshader\" id=\"shader\"]\n" + resources.str() + "\n[resource]\nresource_name = \"" + material.name +
        "\"\nshader = ExtResource(\"shader\")\n" + parameters.str();
}

}  // namespace

EngineFiles filesForGodot(const EngineExport& what) {
    const std::vector<EngineTexture> textures = what.allTextures();
    EngineFiles files = picturesOf(textures);
    for (const EngineTexture& texture : textures) files[texture.file + ".import"] = godotImportOf(texture);
    std::ostringstream parts;
    for (const EngineMaterial& material : what.materials) {
        addGodotMaterial(files, what, material);
        if (material.name != what.name)
            parts << '"' << material.name << "\": preload(\"" << material.name << ".tres\"), ";
    }
    TemplateValues values = what.noteValues;
    values["partMaterials"] = parts.str();
    files[what.name + "_pieces.gd"] = filledTemplate("pieces.gd", values);
    files[what.name + ".txt"] = filledTemplate("godot.txt", values);
    return files;
}

}  // namespace solidtex
