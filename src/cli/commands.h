#pragma once

#include <optional>

#include "cli/console.h"
#include "cli/scene_arguments.h"
#include "io/engine/engine_folder.h"
#include "io/recipe.h"
#include "material/retouching.h"
#include "procedural/graph_render.h"
#include "render/pictures.h"
#include "scene/baking.h"
#include "scene/view.h"
#include "surface/polycube/tiling.h"
#include "synthesis/enlarge.h"
#include "synthesis/flat.h"

namespace solidtex {

enum class MapSearch { Auto, None };

/// The files that a command grows from.
struct MaterialChoice {
    ExemplarFiles files;
    std::vector<std::string> foundMaps = {};  ///< Those that the user did not name.
};

/// Finds the material in a folder or a zip, and with MapSearch::Auto the one that a picture belongs to. The maps that
/// `given` names itself are kept.
MaterialChoice chooseMaterial(ExemplarFiles given, std::optional<MapSearch> search, Monitor& monitor);

/// Warns of the flags of a finish that cannot apply.
Material finishedForSaving(Material material, const FinishChange& change, DetailUse use, Monitor& monitor);

struct SynthCommand {
    std::optional<MapSearch> mapSearch;
    std::vector<Path> exemplars;
    Path output;
    Recipe recipe;
    bool skipExisting = false;
    std::string folderExtension = "vol";
    Path recipeFile;
    FinishChange finish;
    DetailUse detail = DetailUse::Auto;
};

struct FlatCommand {
    std::optional<MapSearch> mapSearch;
    ExemplarFiles files;
    Path output;
    Path coordinates;
    FlatSettings settings;
};

struct EnlargeCommand {
    Path input;
    Path output;
    EnlargeSettings settings;
    DetailUse detail = DetailUse::Auto;
};

struct AdjustCommand {
    Path input;
    Path output;
    bool reset = false;
    ColourChange change;
    std::optional<RoughnessRange> roughness;
    Retouch retouch;
    FinishChange finish;
    std::set<std::string> given;  ///< The flags.
};

/// What is zero or unset is taken from the graph.
struct GraphCommand {
    Path input;
    Path output;
    int width = 0;
    int height = 0;
    std::optional<int> seed;
    std::optional<int> supersampling;
    std::vector<std::string> sliders;
    FinishChange finish;
    DetailUse detail = DetailUse::Auto;
};

struct TileCommand {
    std::optional<MapSearch> mapSearch;
    std::optional<UpAxis> up;
    ExemplarFiles files;
    Path model;
    Path output;
    TileSettings settings;
};

struct InfoCommand {
    Path input;
    bool json = false;
};

struct RenderCommand {
    SceneArguments scene;
    Path output;
    PictureSettings picture;
    Path light;  ///< A studio's name, or a file.
};

struct BakeCommand {
    SceneArguments scene;
    Path output;
    BakeSettings settings;
    std::string normalMap = "gl";
};

struct ConvertCommand {
    Path input;
    Path output;
    DetailUse detail = DetailUse::Auto;
};

struct ExportCommand {
    SceneArguments scene;
    Path folder;
    Engine engine = Engine::Godot;
    GameSettings game;
    bool compress = false;
};

// Each throws for a failure, except that a batch reports its own and goes on.
ExitStatus run(const SynthCommand& command, CommonFlags common);
ExitStatus run(const FlatCommand& command, CommonFlags common);
ExitStatus run(const EnlargeCommand& command, CommonFlags common);
ExitStatus run(const AdjustCommand& command, CommonFlags common);
ExitStatus run(const GraphCommand& command, CommonFlags common);
ExitStatus run(const TileCommand& command, CommonFlags common);
ExitStatus run(const InfoCommand& command, CommonFlags common);
ExitStatus run(const RenderCommand& command, CommonFlags common);
ExitStatus run(const BakeCommand& command, CommonFlags common);
ExitStatus run(const ConvertCommand& command, CommonFlags common);
ExitStatus run(const ExportCommand& command, CommonFlags common);

}  // namespace solidtex
