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
    std::optional<TidiedMesh> tidied;        ///< Of `model`, for a caller that unwraps it whole.
};

/// Whether the model is cut or broken.
bool isCarved(const Scene& scene);

enum class BodiesWanted {
    Always,    ///< A view may be cut at any time.
    IfCarved,  ///< Otherwise there are no bodies and no gauge.
};

CarvedScene carve(const Scene& scene, BodiesWanted wanted, const OwnMaterials& ownMaterials, Monitor& monitor);

}  // namespace solidtex
