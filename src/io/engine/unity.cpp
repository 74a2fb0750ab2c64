#include <fstream>
#include <sstream>

#include "io/engine/engine_export.h"
#include "io/file/system_paths.h"
#include "io/volume/slice_pictures.h"

namespace solidtex {
namespace {

constexpr int guidDigits = 32;

/// Unity needs the GUIDs, the shaders and the classes of a whole project to differ, and two solids may have one name.
/// So they follow from the solid and its folder too.
std::string identityOf(const EngineExport& what) {
    std::uint32_t hash = 0;
    for (const std::uint8_t level : what.solids.front().material.voxels->colour.voxels) hash = hashOf(hash, level);
    return toText(fullPath(what.folder)) + "\n" + what.title + "\n" + std::to_string(hash) + "\n";
}

/// A file that is written again keeps its GUID, and so a project keeps its references.
std::optional<std::string> earlierGuidOf(const Path& meta) {
    constexpr std::string_view key = "\nguid: ";
    std::ifstream earlier(meta);
    std::string head(128, ' ');
    earlier.read(head.data(), std::ssize(head));
    const std::size_t at = head.find(key);
    if (at == head.npos) return {};
    std::string guid = head.substr(at + key.size(), guidDigits);
    if (guid.size() != guidDigits || guid.find_first_not_of("0123456789abcdef") != guid.npos) return {};
    return guid;
}

std::string unityImporterOf(const EngineTexture& texture) {
    std::ostringstream text;
    text << "TextureImporter:\n  serializedVersion: 11\n  mipmaps:\n    enableMipMap: " << !texture.isTable()
         << "\n    sRGBTexture: "
         << texture.isSrgb
         // Unity compresses a texture with mipmaps only if its sides are powers of two. An nPOTScale of 1 resizes it to
         // the nearest.
         << "\n  nPOTScale: " << texture.isCompressed
         << "\n  maxTextureSize: 16384\n  alphaUsage: 1\n  alphaIsTransparency: 0\n  "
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
            "maxTextureSize: 16384\n    textureFormat: -1\n    textureCompression: "
         << (texture.isCompressed ? 2 : 0) << "\n";
    return text.str();
}

/// "sharp_photo" becomes "SharpPhoto".
std::string portNameOf(const EngineTexture& texture) {
    std::string name;
    for (std::size_t i = 0; i < texture.role.size(); ++i)
        if (texture.role[i] != '_')
            name += i == 0 || texture.role[i - 1] == '_' ? char(std::toupper(texture.role[i])) : texture.role[i];
    return name + "Map";
}

class UnityFolder {
public:
    explicit UnityFolder(const EngineExport& what)
        : what_(what), identity_(identityOf(what)), files_(picturesOf(what.allTextures())) {
        for (const EngineTexture& texture : what.allTextures()) addMeta(texture.file, unityImporterOf(texture));
        // Scenes refer to the script, so one that was exported with the plain name keeps that.
        const std::string plain = what.title == what.name ? "" : digitsOf(what.title, 4).insert(0, "_");
        suffix_ = exists(what.folder / toPath("Pieces_" + what.name + plain + ".cs"))
                      ? plain
                      : guidOf(what.name + ".shader").substr(0, 6).insert(0, "_");
        script_ = "Pieces_" + what.name + suffix_;
        for (const EngineMaterial& material : what.materials) addMaterial(HlslMaterial(material));
        addScript();
    }

    EngineFiles files() && { return std::move(files_); }

private:
    std::string guidOf(const std::string& file) const {
        return earlierGuidOf(what_.folder / toPath(file + ".meta")).value_or(digitsOf(identity_ + file, guidDigits));
    }

    void addMeta(const std::string& file, const std::string& importer) {
        files_[file + ".meta"] = "fileFormatVersion: 2\nguid: " + guidOf(file) + "\n" + importer;
    }

    void addMaterial(const HlslMaterial& hlsl) {
        const std::string& name = hlsl.material.name;
        std::ostringstream properties;
        std::ostringstream declarations;
        std::ostringstream bindings;
        std::ostringstream ports;
        std::ostringstream steps;
        std::ostringstream comments;
        for (const EngineTexture& texture : hlsl.material.textures) {
            const std::string& role = texture.role;
            const char* shape = texture.volume ? "3D" : "2D";
            properties << "    [NoScaleOffset] _" << role << " (\"" << role << "\", " << shape << ") = \"\" {}\n";
            declarations << "Texture" << shape << " _" << role << ";\n";
            // These numbers are Unity's for the main object of each kind of asset.
            bindings << "    - _" << role << ":\n        m_Texture: {fileID: " << (texture.volume ? 11700000 : 2800000)
                     << ", guid: " << guidOf(texture.file)
                     << ", type: 3}\n        m_Scale: {x: 1, y: 1}\n        m_Offset: {x: 0, y: 0}\n";
            comments << "//   " << portNameOf(texture) << ": " << texture.file << "\n";
            ports << "UnityTexture" << shape << " " << portNameOf(texture) << ", ";
            steps << "  " << portNameOf(texture) << " (Texture " << shape << "): " << texture.file << "\n";
        }
        const auto samplerName = [](const EngineTexture& texture) -> std::string {
            return texture.volume ? "solid_trilinear_repeat_sampler" : "solid_trilinear_repeat_aniso8_sampler";
        };
        TemplateValues values = what_.valuesOf(hlsl.material, ShaderLanguage::Hlsl);
        values.insert(
            {{"properties", properties.str()},
             {"declarations", declarations.str()},
             {"ports", ports.str()},
             {"portSteps", steps.str()},
             {"portComments", comments.str()},
             {"shaderName", name + suffix_},
             {"pieces", script_},
             {"arguments",
              hlsl.arguments([](const EngineTexture& texture) { return std::string("_").append(texture.role); },
                             samplerName)},
             {"portArguments",
              hlsl.arguments([](const EngineTexture& texture) { return portNameOf(texture) + ".tex"; }, samplerName)}});
        files_[name + ".shader"] = filledTemplate("material.shader", values);
        files_[name + ".hlsl"] = filledTemplate("surface.hlsl", values);
        for (const std::string part : {"inputs.hlsl", "urp.hlsl", "graph.hlsl"})
            files_[std::string(name).append("-").append(part)] = filledTemplate(part, values);
        if (name == what_.name) {
            values.insert(what_.noteValues.begin(), what_.noteValues.end());
            files_[name + ".txt"] = filledTemplate("unity.txt", values);
        }
        addMeta(name + ".shader", "ShaderImporter:\n  defaultTextures: []\n");
        addMeta(name + ".mat", "NativeFormatImporter:\n  mainObjectFileID: 2100000\n");
        files_[name + ".mat"] =
            "%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:\n--- !u!21 &2100000\nMaterial:\n  serializedVersion: 6\n  "
            "m_Name: " +
            name + "\n  m_Shader: {fileID: 4800000, guid: " + guidOf(name + ".shader") +
            ", type: 3}\n  m_SavedProperties:\n    serializedVersion: 3\n    m_TexEnvs:\n" + bindings.str();
    }

    void addScript() {
        std::ostringstream fields;
        std::ostringstream names;
        std::ostringstream references;
        for (std::size_t i = 0; i < what_.materials.size(); ++i) {
            fields << "    public Material material" << i << ";\n";
            names << (i == 0 ? "material" : ", material") << i;
            references << "  - material" << i
                       << ": {fileID: 2100000, guid: " << guidOf(what_.materials[i].name + ".mat") << ", type: 2}\n";
        }
        TemplateValues values = what_.values;
        values.insert({{"pieces", script_}, {"fields", fields.str()}, {"fieldNames", names.str()}});
        setIf(values, "replacesOwn", values.contains("withModel") && !values.contains("keepsOwn"));
        files_[script_ + ".cs"] = filledTemplate("Pieces.cs", values);
        addMeta(script_ + ".cs", "MonoImporter:\n  serializedVersion: 2\n  defaultReferences:\n" + references.str());
    }

    const EngineExport& what_;
    std::string identity_;
    EngineFiles files_;
    std::string suffix_;  ///< Of the names of the shaders and of the class.
    std::string script_;
};

}  // namespace

EngineFiles filesForUnity(const EngineExport& what) {
    return UnityFolder(what).files();
}

}  // namespace solidtex
