#pragma once

#include "geometry/mesh.h"
#include "geometry/shapes.h"
#include "io/file/input.h"
#include "io/project/stored.h"
#include "procedural/graph.h"
#include "scene/scene.h"
#include "synthesis/flat.h"

namespace solidtex {

/// What is being made.
enum class Product { Solid, Flat, Tiles };

/// All that the user has made in the window. It needs no other file. docs/files.md has the format.
struct Project {
    struct Photo {
        std::string title;
        Stored<Exemplar> exemplar;
        SolidSettings settings = {};
    };

    struct NamedGraph {
        std::string title;
        Graph graph;
        bool preset = false;                            ///< It started as the preset of this title.
        std::map<std::string, std::string> files = {};  ///< The bytes of what its blocks read, by the files' names.
    };

    struct Result {
        std::string title;
        std::string description;
        std::optional<Photo> origin = {};
        std::optional<std::size_t> graph = {};  ///< Of `graphs`, if it came from one.
        StoredMaterial material = {};
        bool isRetouched = false;
    };

    std::vector<Photo> photos = {};
    std::vector<NamedGraph> graphs = {};
    std::vector<Result> results = {};
    /// Those of each list that are in use.
    std::optional<std::size_t> photo = {};
    std::optional<std::size_t> graph = {};

    Product product = Product::Solid;
    bool usesGraph = false;
    FlatSettings flat = {};
    int tileResolution = 0;

    /// Its first material is that of one of the results. It has no tiles, which follow from the product and the photo.
    Scene scene = {};
};

constexpr std::string_view projectExtension = ".solidtex";
constexpr std::string_view projectSignature = "SOLIDPRJ";

/// Only what the scene shows is unpacked, and all else stays in the store. `folder` is where blobs that the file lacks
/// may lie. Throws Error.
Project readProject(Input& input, BlobStore& store, const Path& folder = {});
Project loadProject(const Path& path, BlobStore& store);
Project loadProject(const Path& path);

/// With the files that the graph reads from its folder. One that cannot be read is left out, with a warning.
Project::NamedGraph namedGraphOf(const std::string& title, const Graph& graph, const Path& folder, Monitor& monitor);

/// The recipe that a .solid file holds is a project that has only one photo or one graph.
std::string packedRecipe(const Project::Photo& photo, const Monitor& monitor);
std::string packedRecipe(const Project::NamedGraph& graph, const Monitor& monitor);
/// Throws Error.
Project unpackedRecipe(const std::string& bytes);

/// The number at a project file's end, which tells whether the file has changed. Unset if it cannot be read.
std::optional<std::uint64_t> checksumOfProject(const Path& path);

/// The place among the results of the one that has this material.
std::optional<std::size_t> resultWith(const Project& project, const Material& material);

/// With its tiles, if those are the product. Throws Error, naming the file, if the project shows neither those nor a
/// solid.
Scene shownSceneOf(const Project& project, const Path& file);
/// Throws Error, naming the file, if the project shows no solid.
Material shownMaterialOf(const Project& project, const Path& file);

/// The old file stays whole until the new one is.
void saveProject(const Path& path, const Project& project, BlobStore& store, const Monitor& monitor);
void saveProject(const Path& path, const Project& project, const Monitor& monitor);

/// The same for a file in the store's folder, which leaves the blobs there, so that only new ones are written. It
/// returns the blobs that the file needs, which the store keeps for as long as they are held.
std::vector<std::shared_ptr<Blob>> saveProjectBesideBlobs(const std::string& name, const Project& project,
                                                          BlobStore& store, const Monitor& monitor);

}  // namespace solidtex
