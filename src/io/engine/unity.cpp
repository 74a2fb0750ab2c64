#include <fstream>
#include <sstream>

#include "io/engine/engine_export.h"
#include "io/volume/slice_pictures.h"

namespace solidtex {
namespace {

/// A file that is written again keeps its GUID, and so a project keeps its references. A new one's follows from the
/// name that the user gave, since several names may be cleaned to the same one.
std::string unityGuidOf(const EngineExport& what, const std::string& file) {
    constexpr int digits = 32;
    std::ifstream earlier(what.folder / toPath(file + ".meta"));
    std::string head(128, ' ');
    earlier.read(head.data(), std::ssize(head));
    constexpr std::string_view key = "\nguid: ";
    if (const std::size_t at = head.find(key); at != head.npos)
        if (std::string guid = head.substr(at + key.size(), digits);
            guid.size() == digits && guid.find_first_not_of("0123456789abcdef") == guid.npos)
            return guid;
    return digitsOf(what.title == what.name ? file : what.title + "/" + file, digits);
}

std::string unityImporterOf(const EngineTexture& texture) {
    std::ostringstream text;
    text << "TextureImporter:\n  serializedVersion: 11\n  mipmaps:\n    enableMipMap: " << !texture.isTable()
         << "\n    sRGBTexture: " << texture.isSrgb
         << "\n  nPOTScale: 0\n  maxTextureSize: 16384\n  alphaUsage: 1\n  alphaIsTransparency: 0\n  "
            "textureSettings:\n    serializedVersion: 2\n    filterMode: "
         << (texture.isTable() ? 0 : 2) << "\n    aniso: " << (texture.volume ? 1 : 8)
         << "\n    wrapU: 0\n    wrapV: 0\n    wrapW: 0\n";
    // Shape 8 is a 3D texture.
    text << "  textureShape: " << (texture.volume ? 8 : 1) << "\n";
    if (texture.volume) {
        const auto [columns, rows] = atlasLayout(texture.volume->size);
        text << "  flipbookRows: " << rows << "\n  flipbookColumns: " << columns << "\n";
    }
    text << "  platformSettings:\n  - serializedVersion: 3\n    buildTarget: DefaultTexturePlatform\n    "
            "maxTextureSize: 16384\n    textureFormat: -1\n    textureCompression: 0\n";
    return text.str();
}

}  // namespace

EngineFiles filesForUnity(const EngineExport& what) {
    EngineFiles files = picturesOf(what.textures);
    const auto addMeta = [&](const std::string& file, const std::string& importer) {
        std::string guid = unityGuidOf(what, file);
        files[file + ".meta"] = "fileFormatVersion: 2\nguid: " + guid + "\n" + importer;
        return guid;
    };
    std::ostringstream properties;
    std::ostringstream declarations;
    std::ostringstream bindings;
    for (const EngineTexture& texture : what.textures) {
        const std::string guid = addMeta(texture.file, unityImporterOf(texture));
        const std::string& role = texture.role;
        if (role.empty()) continue;
        const char* shape = texture.volume ? "3D" : "2D";
        properties << "    [NoScaleOffset] _" << role << " (\"" << role << "\", " << shape << ") = \"\" {}\n";
        declarations << "Texture" << shape << "<float4> _" << role << ";\nSamplerState sampler_" << role << ";\n";
        // These numbers are Unity's for the main object of each kind of asset.
        bindings << "    - _" << role << ":\n        m_Texture: {fileID: " << (texture.volume ? 11700000 : 2800000)
                 << ", guid: " << guid << ", type: 3}\n        m_Scale: {x: 1, y: 1}\n        m_Offset: {x: 0, y: 0}\n";
    }
    TemplateValues values = what.valuesIn(ShaderLanguage::Hlsl);
    values["properties"] = properties.str();
    values["declarations"] = declarations.str();
    // Shaders and classes are named throughout a project.
    values["shaderName"] = what.title == what.name ? what.name : what.name + "_" + digitsOf(what.title, 4);
    values["pieces"] = "Pieces_" + values["shaderName"];
    files[what.name + ".shader"] = filledTemplate("material.shader", values);
    files[what.name + ".hlsl"] = filledTemplate("material.hlsl", values);
    files[values["pieces"] + ".cs"] = filledTemplate("Pieces.cs", values);
    files[what.name + ".txt"] = filledTemplate("unity.txt", values);
    const std::string shader = addMeta(what.name + ".shader", "ShaderImporter:\n  defaultTextures: []\n");
    files[what.name + ".mat"] =
        "%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:\n--- !u!21 &2100000\nMaterial:\n  serializedVersion: 6\n  m_Name: " +
        what.name + "\n  m_Shader: {fileID: 4800000, guid: " + shader +
        ", type: 3}\n  m_SavedProperties:\n    serializedVersion: 3\n    m_TexEnvs:\n" + bindings.str();
    return files;
}

}  // namespace solidtex
