#pragma once

#include <memory>
#include <optional>
#include <tuple>

#include <solidtex/core/image.h>

#include "geometry/cut/body.h"
#include "render/material_levels.h"
#include "scene/carving.h"
#include "scene/dressing.h"
#include "scene/skin.h"

namespace solidtex {

struct DrawableVertex {
    std::array<float, 3> position;
    std::array<float, 3> normal;
    std::array<float, 2> uv = {};
    std::array<float, 3> centre = {};  ///< Of its piece, which Explode moves away from the origin.
    /// On an inner face, the model's own colour nearby, and the distance from its surface in depths of the skin. On an
    /// outer one, the colour of the model's vertex.
    std::array<float, 4> rim = {};
    std::array<float, 2> weather = {1, 1};  ///< Its openness, and the factor that the brush has put on its wear.

    static DrawableVertex at(const Vec3& p, const Vec3& n) {
        return {{float(p.x), float(p.y), float(p.z)}, {float(n.x), float(n.y), float(n.z)}};
    }

    Vec3 point() const { return {position[0], position[1], position[2]}; }
};

/// The cells of an atlas of tiles.
struct TileLayout {
    int columns = 1;
    int rows = 1;
    double padding = 0;  ///< The part of a cell, to each side.
};

/// A run of indices that is drawn with one material.
struct DrawBatch {
    std::size_t first = 0;
    std::size_t count = 0;
    std::uint32_t cladding = 0;
    std::int32_t ownSlot = Corner::none;  ///< For a cladding that keeps the model's own materials.
    FaceKind kind = FaceKind::Outer;
    bool hasRim = false;
};

struct DrawnTriangles {
    std::vector<DrawableVertex> vertices = {};
    std::vector<std::uint32_t> indices = {};
    std::vector<DrawBatch> batches = {};
};

/// A model made ready for the graphics card, as a unit model. Making one takes time and needs no OpenGL, so it can be
/// done on any thread.
struct Drawable : DrawnTriangles {
    Vec3 size;
    double radius = 0;
    bool trimmable = false;                    ///< It is the whole cube, whose faces Scene::trim moves.
    std::optional<MaterialLevels> atlas = {};  ///< If there is one, it is drawn in place of the solid.
    TileLayout tiles = {};

    /// What a cut needs. The bodies are in the model's own units, and one with an atlas has none.
    Bounds modelBounds;
    std::vector<Body> bodies;
    std::vector<Vec3> centres;  ///< Of the pieces, in the unit model.
    Dressing dressing;
    std::shared_ptr<const SkinGauge> gauge;
    double skinDepth = 1;
    bool isWeathered = false;
    std::map<std::int32_t, std::shared_ptr<const MaterialLevels>> ownMaterials;  ///< By slot.
    /// For each triangle that is drawn, the model's own that it comes from, and its piece.
    std::vector<std::int32_t> sources;
    std::vector<std::int32_t> pieces;
    std::vector<std::int32_t> originals;  ///< As in CarvedScene.
    /// The edges where the cracks meet the outside, as pairs of vertices.
    std::vector<std::uint32_t> hairlines;
};

/// All that makeDrawable() takes from a scene. It serves any other scene for which this is the same.
struct DrawableSubject {
    std::shared_ptr<const Mesh> mesh;
    /// For each material: what it covers, the part, whether the model's own is kept, and its grain.
    std::vector<std::tuple<Covers, std::string, bool, std::optional<GrainAxes>>> roles;
    Fracture fracture;
    std::optional<Wear> wear;  ///< Without the amounts of dirt and overgrowth, which the renderer applies.
    /// What the cracks and the wear follow: each material's voxels, and where it lies.
    std::vector<std::tuple<std::shared_ptr<const Solid>, Affine, Repeats>> followed;
    double skinDepth = 0;
    Vec3 trim;

    bool operator==(const DrawableSubject&) const = default;
};

DrawableSubject drawableSubjectOf(const Scene& scene);

std::shared_ptr<const Drawable> makeDrawable(const Scene& scene, Monitor& monitor,
                                             const OwnMaterials& ownMaterials = {}, CarvingCache* cache = nullptr);

/// For a plain scene.
std::shared_ptr<const Drawable> makeDrawable(const Model& model);

/// Every corner must have a UV. `bounds` are those of the model that the mesh is part of.
std::shared_ptr<const Drawable> makeDrawable(Mesh mesh, const Bounds& bounds, MaterialLevels atlas,
                                             const TileLayout& tiles = {});

/// In the model's own units.
double areaOf(const Drawable& model);

/// The cube after Scene::trim has moved its faces.
Drawable trimmedCube(Drawable cube, const Vec3& trim);

/// Where a cut passes through a drawable, and the caps that close it.
struct DrawnCut {
    Plane plane;
    DrawnTriangles caps;
};

DrawnCut cutThrough(const Drawable& model, const Cutaway& cutaway, const Monitor& monitor);

/// How far a piece with this centre has moved.
inline Vec3 explosionAt(const Vec3& centre, double explode) {
    return centre * explode;
}

/// What the camera must hold, with the pieces as far apart as the view has them.
inline double radiusOf(const Drawable& model, const View& view) {
    return model.radius * (model.centres.size() > 1 ? 1 + 0.7 * view.explode : 1);
}

/// Where a point of the unit model lies in the block of one of the scene's solids. Unset unless that triangle of the
/// model, or its inside, is made of it.
std::optional<Vec3> placeInSolid(const Drawable& model, const Scene& scene, const Material& solid,
                                 std::int32_t triangle, const Vec3& point);

struct ModelHit {
    std::int32_t triangle;  ///< Of the model as it is carved.
    std::int32_t original;  ///< Of the user's model.
    int piece;
    Vec3 place;  ///< In the unit model, with the pieces together.
};

/// What a ray through the unit model meets first, as the scene shows it.
std::optional<ModelHit> firstHitOf(const Drawable& model, const Scene& scene, const Vec3& start, const Vec3& direction);

}  // namespace solidtex
