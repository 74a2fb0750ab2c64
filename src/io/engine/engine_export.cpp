#include "io/engine/engine_export.h"

#include "core/channels.h"
#include "io/image/image_file.h"
#include "io/volume/slice_pictures.h"
#include "material/live/shader_program.h"

namespace solidtex {

TemplateValues EngineExport::valuesIn(ShaderLanguage language) const {
    TemplateValues all = values;
    all["placing"] = translated(filledTemplate("placing.glsl", values), language);
    all["finishing"] =
        translated(filledTemplate("coat.glsl", {}) + "\n" + filledTemplate("finishing.glsl", values), language);
    if (live) all["program"] = withConstants(programForFaces(*live), language);
    return all;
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
