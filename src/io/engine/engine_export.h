// What the writers for the several engines share.

#pragma once

#include <deque>

#include "io/engine/engine_material.h"
#include "io/engine/shader_languages.h"
#include "io/file/paths.h"

namespace solidtex {

struct EngineExport {
    Path folder;
    std::string title;  ///< As the user gave it.
    std::string name;   ///< Only what can stand in any of the engines' names and strings.
    std::deque<EngineSolid> solids = {};
    std::vector<EngineMaterial> materials = {};  ///< The first has the export's name.
    TemplateValues values = {};                  ///< What holds for the whole export.
    TemplateValues noteValues = {};  ///< For the note: the export's values, the first material's, and any coat.

    /// The textures that any of the shaders reads, each once.
    std::vector<EngineTexture> texturesRead() const;
    /// Those textures, and also the solids' maps that no shader reads.
    std::vector<EngineTexture> allTextures() const;
    /// The export's values with the material's own, and its "placing" and "program" in this language.
    TemplateValues valuesOf(const EngineMaterial& material, ShaderLanguage language) const;
};

/// In HLSL, the textures and two samplers become the first parameters of solidSurface(). Its host defines
/// samplePicture(), sampleVolume() and loadTexel().
struct HlslMaterial {
    explicit HlslMaterial(EngineMaterial from);

    /// The first arguments of a call of solidSurface(), each with a comma after it. The two functions give the host's
    /// name for a texture, and for the sampler that suits a texture.
    std::string arguments(const std::function<std::string(const EngineTexture&)>& textureName,
                          const std::function<std::string(const EngineTexture&)>& samplerName) const;

    EngineMaterial material;

private:
    std::vector<EngineTexture> sampled_;  ///< A texture for each sampler, of which pictures have one and volumes one.
};

/// The bytes of each file, by its name.
using EngineFiles = std::map<std::string, std::string>;

/// A PNG of each texture. A volume is an atlas of its slices.
EngineFiles picturesOf(std::span<const EngineTexture> textures);

/// Hexadecimal digits that depend on all of a text.
std::string digitsOf(const std::string& text, int count);

EngineFiles filesForGodot(const EngineExport& what);
EngineFiles filesForUnity(const EngineExport& what);
EngineFiles filesForUnreal(const EngineExport& what);
EngineFiles filesForThree(const EngineExport& what);
EngineFiles filesForBlender(const EngineExport& what);

}  // namespace solidtex
