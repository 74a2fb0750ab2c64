#pragma once

#include "geometry/cut/cut_mesh.h"
#include "geometry/tidied_mesh.h"
#include "scene/dressing.h"
#include "scene/skin.h"

namespace solidtex {

/// The shape of a scene before its cut, and what covers it. The view, the bake and the export all start from this.
struct CarvedScene {
    /// The user's model after Scene::trim, with all its normals and nodes. Each BodyFace::source is one of its
    /// triangles.
    Mesh model;
    Bounds bounds;  ///< Of the model before it was trimmed, since the materials stay where they were.
    Dressing dressing;
    std::vector<Body> bodies;
    bool inPieces = false;
    std::shared_ptr<const SkinGauge> gauge;  ///< Null without a skin.
    /// For each triangle of a worn `model`, the one of the user's that it stands for. The dressing is for the worn
    /// ones.
    std::vector<std::int32_t> originals = {};
    std::vector<float> openness = {};       ///< For each position of `model`, if the scene is weathered.
    std::optional<TidiedMesh> tidied = {};  ///< Of `model`, for a caller that unwraps it whole.

    bool isWorn() const { return !originals.empty(); }
};

/// From the model to the solid of a cladding, where a block spans 0 to 1. `bounds` are those of the whole model.
Affine solidFromModel(const Scene& scene, const Cladding& cladding, const Bounds& bounds);

/// The first material's placement, stretched and moved so that whole courses fill the model's bounds. Throws Error
/// unless it is made of bricks or other boxes, and lies square to the model.
Placement fittedToCourses(const Scene& scene, const Monitor& monitor);

/// The openness at each corner of a mesh that was made from the carving's bodies.
std::vector<float> opennessOfCorners(const CarvedScene& whole, const CarvedMesh& carved);

/// Whether the model is cut, broken or worn.
bool isCarved(const Scene& scene);

enum class BodiesWanted {
    Always,    ///< A view may be cut at any time.
    IfCarved,  ///< Otherwise there are no bodies and no gauge.
};

/// What one carving leaves for the next, so that a view can follow a slider.
struct CarvingCache {
    /// Finding the stones of a grown solid takes about a second.
    std::map<std::tuple<std::shared_ptr<const Solid>, std::shared_ptr<const SolidSource>, Repeats>, MatterField> fields;
    /// The last carving before its wear, and before its break, each with what it depended on.
    std::array<std::optional<std::pair<Scene, CarvedScene>>, 2> stages;
};

CarvedScene carve(const Scene& scene, BodiesWanted wanted, const OwnMaterials& ownMaterials, Monitor& monitor,
                  CarvingCache* cache = nullptr);

}  // namespace solidtex
