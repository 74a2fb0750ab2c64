#include "render/sharp_surfaces.h"

#include "geometry/tidied_mesh.h"
#include "geometry/unwrap/unwrap.h"
#include "surface/bake/painting.h"

namespace solidtex {
namespace {

constexpr int viewMipmaps = 4;

/// The side of an atlas that holds the photo at its own resolution, or a little more where that costs little: the
/// graphics card's filter softens it again. Unset if it would be too large.
std::optional<int> atlasSideFor(const Mesh& mesh, double pixelsPerLength, double sharpest) {
    double uvArea = 0;
    for (const Triangle& triangle : mesh.triangles) uvArea += uvAreaOf(mesh, triangle);
    const double lengthOfAtlas = uvArea > 0 ? std::sqrt(areaOf(mesh) / uvArea) : 0;
    const double exact = lengthOfAtlas * pixelsPerLength;
    const double side = std::min(std::max(exact, std::min(1.35 * exact, 2048.0)), lengthOfAtlas * sharpest);
    constexpr double largest = 4096;
    if (side > 1.25 * largest) return std::nullopt;
    constexpr int step = 1 << viewMipmaps;
    return step * int(std::clamp(side, 256.0, largest) / step);
}

double greatestStretchOf(const Affine& map) {
    return std::max({length(map.rows[0]), length(map.rows[1]), length(map.rows[2])});
}

std::shared_ptr<const Drawable> painted(DetailSource& source, const Mesh& mesh, const Bounds& modelBounds,
                                        const Scene& scene, double sharpest, Monitor& monitor) {
    const Affine solidFromMesh = scene.main().solidFromUnitModel().after(unitModelFrom(modelBounds));
    const std::optional<int> side =
        atlasSideFor(mesh, source.material().pixelsPerBlock() * greatestStretchOf(solidFromMesh),
                     sharpest / modelBounds.longestSide());
    if (!side) return nullptr;
    BakedModel model = unpaintedModel(mesh, *source.material().voxels, *side, true);
    paintAtlas(model, source, solidFromMesh, defaultBump, monitor);
    Pictures& atlas = model;
    return makeDrawable(mesh, modelBounds, levelsOf(std::move(atlas), viewMipmaps));
}

}  // namespace

Mesh unwrappedForView(const Mesh& mesh, const Monitor& monitor) {
    constexpr int usualSide = 2048;
    Mesh tidy = TidiedMesh(mesh).mesh;
    completeNormals(tidy);
    unwrap(tidy, usualSide, monitor);
    return tidy;
}

bool gainsFromPainting(const Scene& scene) {
    const Material& material = scene.main().material;
    return scene.isPlain() && scene.showsDetail() && scene.detail == DetailUse::Auto && material.detail &&
           !material.madeFrom<BuiltFrom>();
}

std::shared_ptr<const Drawable> paintedModel(DetailSource& source, Mesh unwrapped, const Scene& scene, double sharpest,
                                             Monitor& monitor) {
    const Bounds bounds = boundsOf(unwrapped);
    if (scene.model.isCube())
        for (Vec3& corner : unwrapped.positions) corner = trimmedCorner(corner, scene.trim);
    return painted(source, unwrapped, bounds, scene, sharpest, monitor);
}

std::shared_ptr<const Drawable> paintedCutFace(DetailSource& source, const Drawable& model, const Scene& scene,
                                               double sharpest, Monitor& monitor) {
    if (scene.cutaway.depth == 0) return nullptr;
    const Drawable cube = model.trimmable ? trimmedCube(model, scene.trim) : Drawable();
    const auto [plane, caps] = cutThrough(model.trimmable ? cube : model, scene.cutaway, monitor);
    Mesh face{{}, {plane.normal}, {}, {}};
    Bounds outline;
    for (const DrawableVertex& vertex : caps.vertices) {
        face.positions.push_back(vertex.point());
        outline.include(face.uvs.emplace_back(
            Vec2{dot(vertex.point(), scene.cutaway.heading.right()), dot(vertex.point(), scene.cutaway.heading.up())}));
    }
    if (!(outline.longestSide() > 0)) return nullptr;
    outline = outline.widened(outline.longestSide() / 50);
    for (Vec2& uv : face.uvs) uv = (uv - Vec2{outline.least.x, outline.least.y}) * (1 / outline.longestSide());
    const auto corner = [&indices = caps.indices](std::size_t i) {
        return Corner{std::int32_t(indices[i]), 0, std::int32_t(indices[i])};
    };
    for (std::size_t i = 0; i < caps.indices.size(); i += 3)
        face.triangles.push_back({corner(i), corner(i + 1), corner(i + 2)});
    const Bounds unitModel{{-0.5, -0.5, -0.5}, {0.5, 0.5, 0.5}};
    return painted(source, face, unitModel, scene, sharpest, monitor);
}

std::shared_ptr<const MaterialLevels> sharpestLevelsOf(const Material& material, Repeats repeats, Monitor& monitor) {
    if (!material.voxels) return nullptr;
    MaterialLevels levels = material.detail ? levelsOf(makeLive(material.unadjusted(), repeats, monitor))
                                            : levelsOf(material.voxels, false);
    levels.summary = summaryOf(*material.voxels);
    return std::make_shared<const MaterialLevels>(std::move(levels));
}

}  // namespace solidtex
