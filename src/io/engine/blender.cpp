
#include "io/engine/engine_export.h"
#include "io/engine/shader_languages.h"
#include "io/file/json.h"
#include "material/finishing.h"
#include "material/live/shader_program.h"

namespace solidtex {

/// The add-on turns these into nodes.
EngineFiles filesForBlender(const EngineExport& what) {
    const EngineSolid& solid = what.solids.front();
    std::vector<EngineTexture> textures = what.texturesRead();
    Json names = Json::object();
    for (EngineTexture& texture : textures) {
        // Only Eevee's cubic filter never picks a mipmap, which would show at every seam. It blurs about twice as much.
        if (texture.picture && !texture.isTable())
            texture.picture =
                std::make_shared<const Image>(sharpenedForBilinear(*texture.picture, texture.isSrgb ? 3 : 2));
        names[texture.role] = texture.file;
    }
    EngineFiles files = picturesOf(textures);
    Json description{{"size", solid.material.size()}, {"bump", bumpOf(solid.material)}, {"textures", names}};
    if (solid.live) {
        // Add-ons of the first release read "program". Later ones read "withFaces", which can also draw a fresh break.
        description["program"] = withConstants(programForNodes(*solid.live, false), ShaderLanguage::Glsl);
        description["withFaces"] = withConstants(programForNodes(*solid.live, true), ShaderLanguage::Glsl);
    }
    files[what.name + ".json"] = jsonText(description);
    files[what.name + ".txt"] =
        "The Solidtex add-on for Blender makes a folder like this by itself: choose the solid there, and press Live "
        "Solid.\n";
    return files;
}

}  // namespace solidtex
