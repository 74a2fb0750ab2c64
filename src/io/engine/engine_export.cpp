#include "io/engine/engine_export.h"

#include "core/channels.h"
#include "core/parallel.h"
#include "io/image/image_file.h"
#include "io/volume/slice_pictures.h"

namespace solidtex {

namespace {

void addNewTextures(std::vector<EngineTexture>& textures, std::span<const EngineTexture> more) {
    for (const EngineTexture& texture : more)
        if (std::ranges::count(textures, texture.file, &EngineTexture::file) == 0) textures.push_back(texture);
}

}  // namespace

std::vector<EngineTexture> EngineExport::texturesRead() const {
    std::vector<EngineTexture> textures;
    for (const EngineMaterial& material : materials) addNewTextures(textures, material.textures);
    return textures;
}

std::vector<EngineTexture> EngineExport::allTextures() const {
    std::vector<EngineTexture> textures = texturesRead();
    for (const EngineSolid& solid : solids) addNewTextures(textures, solid.textures);
    return textures;
}

TemplateValues EngineExport::valuesOf(const EngineMaterial& material, ShaderLanguage language) const {
    TemplateValues all = material.values;
    all.insert(values.begin(), values.end());
    all["placing"] = translated(all["placing"], language);
    all["program"] = withConstants(material.program, language);
    return all;
}

HlslMaterial::HlslMaterial(EngineMaterial from) : material(std::move(from)) {
    for (const bool ofVolumes : {false, true}) {
        const auto first = std::ranges::find_if(material.textures, [&](const EngineTexture& texture) {
            return !texture.isTable() && (texture.volume != nullptr) == ofVolumes;
        });
        if (first == material.textures.end()) continue;
        sampled_.push_back(*first);
        const std::string sampler = ofVolumes ? "volumeSampler" : "pictureSampler";
        material.program.handOn("SamplerState " + sampler, sampler, {ofVolumes ? "textureLod" : "textureGrad"});
    }
    for (const EngineTexture& texture : material.textures)
        material.program.handOn((texture.volume ? "Texture3D solid_" : "Texture2D solid_") + texture.role,
                                "solid_" + texture.role, {});
}

std::string HlslMaterial::arguments(const std::function<std::string(const EngineTexture&)>& textureName,
                                    const std::function<std::string(const EngineTexture&)>& samplerName) const {
    // ShaderProgram::handOn() puts each new parameter first, so the arguments run in the reverse of the constructor's
    // order.
    std::string text;
    for (const EngineTexture& texture : sampled_) text = samplerName(texture).append(", ").append(text);
    for (const EngineTexture& texture : material.textures) text = textureName(texture).append(", ").append(text);
    return text;
}

EngineFiles picturesOf(std::span<const EngineTexture> textures) {
    std::vector<std::string> pictures(textures.size());
    parallelFor(int(textures.size()), [&](int i) {
        const EngineTexture& texture = textures[i];
        Image picture = texture.volume ? atlasOf(*texture.volume) : *texture.picture;
        // Graphics cards have no sRGB format for grey, and some engines then leave it undecoded.
        if (texture.isSrgb && picture.channels < 3) picture = withChannels(picture, picture.channels + 2);
        pictures[i] = encodePng(picture);
    });
    EngineFiles files;
    for (std::size_t i = 0; i < textures.size(); ++i) files[textures[i].file] = std::move(pictures[i]);
    return files;
}

std::string digitsOf(const std::string& text, int count) {
    std::string digits;
    for (int digit = 0; digit < count; ++digit) {
        auto hash = std::uint32_t(digit);
        for (const unsigned char letter : text) hash = hashOf(hash, letter);
        digits += "0123456789abcdef"[hash % 16];
    }
    return digits;
}

}  // namespace solidtex
