#pragma once

#include "io/file/paths.h"
#include "scene/export_mesh.h"
#include "scene/scene.h"

namespace solidtex {

enum class Engine { Godot, Unity, Unreal, Three, Blender };
constexpr std::array<std::string_view, 5> engineNames{"godot", "unity", "unreal", "three", "blender"};

struct EngineSettings {
    Engine engine = Engine::Godot;
    bool vary = false;     ///< No block is to look like the next.
    double blockSize = 1;  ///< In metres, which the shader starts with.
    /// If it is set, its model goes into the folder too, in its pieces and unbaked. So do the solids of its parts and
    /// its skin.
    std::optional<Scene> pieces = {};
    GameSettings game = {};
    bool compress = false;  ///< The photo's pictures take a quarter of the memory, and lose a little.
};

/// With the block's size as the scene's first material has it. The model is exported too if `withModel` is set, or if
/// the scene has parts or a skin.
EngineSettings engineSettingsOf(Engine engine, const Scene& scene, bool withModel, Monitor& monitor);

/// Writes the material's textures, a shader that reads them, and the settings to import them with. That is the live
/// shader if the material has its detail. The folder is made if need be. No file is replaced until all are whole, and
/// none of the `inputs` is.
void saveForEngine(const Path& folder, const std::string& title, const Material& material,
                   const EngineSettings& settings, std::span<const Path> inputs, Monitor& monitor);

}  // namespace solidtex
