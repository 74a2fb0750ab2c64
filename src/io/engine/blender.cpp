#include <deque>

#include "io/engine/engine_export.h"
#include "io/engine/shader_languages.h"
#include "io/file/json.h"

namespace solidtex {

/// The add-on turns these into nodes.
EngineFiles filesForBlender(const EngineExport& what) {
    std::vector<EngineTexture> textures;
    std::deque<Image> sharpened;
    Json names = Json::object();
    for (EngineTexture texture : what.textures) {
        if (what.live ? !what.liveReads(texture) : texture.role.empty()) continue;
        // Only Eevee's cubic filter never picks a mipmap, which would show at every seam. It blurs about twice as much.
        if (texture.picture && !texture.isTable())
            texture.picture = &sharpened.emplace_back(sharpenedForBilinear(*texture.picture, texture.isSrgb ? 3 : 2));
        names[texture.role] = texture.file;
        textures.push_back(texture);
    }
    EngineFiles files = picturesOf(textures);
    const TemplateValues values = what.valuesIn(ShaderLanguage::Glsl);
    Json description{
        {"size", what.textures[0].volume->size}, {"bump", parseJson(values.at("bump"))}, {"textures", names}};
    if (what.live) {
        // Older add-ons read the first, whose functions do not ask what kind of face they are on.
        description["program"] = values.at("placing") + withConstants(programOf(*what.live), ShaderLanguage::Glsl);
        description["withFaces"] = values.at("placing") + values.at("program");
    }
    files[what.name + ".json"] = jsonText(description);
    files[what.name + ".txt"] =
        "The Solidtex add-on for Blender makes a folder like this by itself: choose the solid there, and press Live "
        "Solid.\n";
    return files;
}

}  // namespace solidtex
