#include <sstream>

#include "core/channels.h"
#include "core/mipmap.h"
#include "io/engine/engine_export.h"
#include "io/file/deflate.h"
#include "io/image/block_compression.h"
#include "io/image/image_file.h"

namespace solidtex {
namespace {

std::string withEnding(const EngineTexture& texture, const std::string& ending) {
    return texture.file.substr(0, texture.file.rfind('.')) + ending;
}

/// A card cannot make the mipmaps of a compressed texture, so they follow one another here.
std::vector<std::uint8_t> blocksWithMipmaps(const EngineTexture& texture) {
    std::vector<std::uint8_t> bytes;
    for (Image level = withChannels(*texture.picture, 4);;
         level = nextMipmap(level, texture.isSrgb ? Encoding::Srgb : Encoding::Linear)) {
        std::ranges::copy(bc3BlocksOf(level), std::back_inserter(bytes));
        if (level.pixelCount() == 1) return bytes;
    }
}

/// A browser can inflate a volume by itself, while it could read an atlas only through a canvas, which spoils alpha.
void addThreeTexture(EngineFiles& files, const EngineTexture& texture) {
    if (texture.volume)
        files[withEnding(texture, ".voxels")] =
            deflated(convertedChannels(texture.volume->voxels, texture.volume->channels, texture.channelsOnCard()));
    else
        files[texture.file] = encodePng(*texture.picture);
    if (texture.isCompressed) files[withEnding(texture, ".blocks")] = deflated(blocksWithMipmaps(texture));
}

std::string loadingCallOf(const EngineTexture& texture) {
    std::ostringstream call;
    call << std::boolalpha;
    if (texture.isCompressed)
        call << "readsBlocks ? blocks(\"" << withEnding(texture, ".blocks") << "\", " << texture.isSrgb << ", "
             << texture.picture->width << ", " << texture.picture->height << ") : ";
    if (texture.volume)
        call << "volume(\"" << withEnding(texture, ".voxels") << "\", " << texture.isSrgb << ", "
             << texture.volume->size << ", " << texture.channelsOnCard() << ")";
    else
        call << "picture(\"" << texture.file << "\", " << texture.isSrgb << ", " << !texture.isTable() << ")";
    return call.str();
}

}  // namespace

EngineFiles filesForThree(const EngineExport& what) {
    EngineFiles files;
    // A page loads all that is here, so nothing is written that it does not need.
    for (const EngineTexture& texture : what.texturesRead()) addThreeTexture(files, texture);
    std::ostringstream names;
    for (const EngineMaterial& material : what.materials) {
        std::ostringstream declarations;
        std::ostringstream loads;
        for (const EngineTexture& texture : material.textures) {
            declarations << "uniform highp sampler" << (texture.volume ? 3 : 2) << "D solid_" << texture.role << ";\n";
            loads << "    solid_" << texture.role << ": " << loadingCallOf(texture) << ",\n";
        }
        TemplateValues values = what.valuesOf(material, ShaderLanguage::Glsl);
        // The shader stands in JavaScript's template strings.
        for (const char* part : {"placing", "program"}) std::erase(values[part], '`');
        values["declarations"] = declarations.str();
        values["loads"] = loads.str();
        files[material.name + ".js"] = filledTemplate("material.js", values);
        names << (material.name == what.name ? "\"" : ", \"") << material.name << '"';
    }
    TemplateValues values = what.noteValues;
    values["quotedNames"] = names.str();
    if (values.contains("withModel")) files[what.name + "_pieces.js"] = filledTemplate("dress.js", values);
    files[what.name + ".txt"] = filledTemplate("three.txt", values);
    return files;
}

}  // namespace solidtex
