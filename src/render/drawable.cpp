#include "render/drawable.h"

#include <numeric>

#include "core/parallel.h"
#include "geometry/cut/cut_mesh.h"
#include "geometry/cut/splitting.h"
#include "geometry/tidied_mesh.h"
#include "scene/carving.h"

namespace solidtex {
namespace {

std::array<float, 3> narrowed(const Vec3& v) {
    return {float(v.x), float(v.y), float(v.z)};
}

void setTriangles(Drawable& drawable, const Mesh& mesh, const Bounds& bounds) {
    IndexedCorners indexed = indexCorners(mesh);
    drawable.indices = std::move(indexed.indices);
    drawable.modelBounds = bounds;
    drawable.size = bounds.size() * (1 / bounds.longestSide());
    for (const Corner& corner : indexed.corners) {
        const Vec3 point = toUnitModel(mesh.positions[corner.position], bounds);
        drawable.vertices.push_back(DrawableVertex::at(point, mesh.normals[corner.normal]));
        if (corner.uv != Corner::none)
            drawable.vertices.back().uv = {float(mesh.uvs[corner.uv].x), float(1 - mesh.uvs[corner.uv].y)};
        drawable.vertices.back().rim = mesh.colours.empty() ? uncoloured : mesh.colours[corner.position];
        drawable.radius = std::max(drawable.radius, length(point));
    }
}

DrawBatch batchFor(const Dressing& dressing, std::int32_t source, FaceKind kind) {
    const bool isInner = showsInside(kind);
    return {.cladding = dressing.claddingOf(source, isInner),
            .kind = kind,
            .hasRim = isInner && dressing.outside[source] == dressing.skin};
}

/// Sorts the triangles by what they are drawn with. Returns where each came from.
std::vector<std::size_t> gatherBatches(DrawnTriangles& drawn, std::span<const DrawBatch> batchOfTriangle) {
    const auto keyOf = [&](std::size_t t) {
        const DrawBatch& batch = batchOfTriangle[t];
        return std::tuple(batch.cladding, batch.ownSlot, batch.kind, batch.hasRim);
    };
    std::vector<std::size_t> order(batchOfTriangle.size());
    std::iota(order.begin(), order.end(), 0);
    if (!std::ranges::is_sorted(order, {}, keyOf)) {
        std::map<decltype(keyOf(0)), std::vector<std::size_t>> ofBatch;
        for (const std::size_t t : std::exchange(order, {})) ofBatch[keyOf(t)].push_back(t);
        for (const auto& [key, triangles] : ofBatch) order.insert(order.end(), triangles.begin(), triangles.end());
    }
    const std::vector<std::uint32_t> indices = std::exchange(drawn.indices, {});
    for (std::size_t i = 0; i < order.size(); ++i) {
        if (i == 0 || keyOf(order[i]) != keyOf(order[i - 1]))
            drawn.batches.emplace_back(batchOfTriangle[order[i]]).first = 3 * i;
        drawn.batches.back().count += 3;
        drawn.indices.insert(drawn.indices.end(), &indices[3 * order[i]], &indices[3 * order[i]] + 3);
    }
    return order;
}

void measureRims(DrawnTriangles& drawn, const Drawable& model) {
    std::vector<bool> wanted(drawn.vertices.size());
    for (const DrawBatch& batch : drawn.batches)
        for (std::size_t i = batch.first; i < batch.first + batch.count && batch.hasRim; ++i)
            wanted[drawn.indices[i]] = true;
    // The distance is blended across a triangle, so it must be right some way beyond the rim.
    const double reach = std::max(3 * model.skinDepth, model.modelBounds.longestSide() / 12);
    parallelFor(int(wanted.size()), [&](int i) {
        if (!wanted[i]) return;
        DrawableVertex& vertex = drawn.vertices[i];
        const auto [distance, colour] =
            model.gauge->at(vertex.point() * model.modelBounds.longestSide() + model.modelBounds.centre(), reach);
        vertex.rim = {lightOfLevel(colour[0]), lightOfLevel(colour[1]), lightOfLevel(colour[2]),
                      float(distance / model.skinDepth)};
    });
}

/// `indices` has the vertex of each corner.
std::vector<std::uint32_t> hairlinesOf(const CarvedMesh& carved, std::span<const std::uint32_t> indices) {
    std::vector<std::int32_t> unwelded(carved.mesh.positions.size());
    std::iota(unwelded.begin(), unwelded.end(), 0);
    const std::vector<std::int32_t> opposite = oppositeEdges(carved.mesh, unwelded);
    std::vector<std::uint32_t> lines;
    for (std::size_t edge = 0; edge < opposite.size(); ++edge)
        if (opposite[edge] != Corner::none && isWeathered(carved.kinds[edge / 3]) &&
            carved.kinds[opposite[edge] / 3] > FaceKind::Patch)
            lines.insert(lines.end(), {indices[edge], indices[edge / 3 * 3 + (edge + 1) % 3]});
    return lines;
}

/// In the model's own units.
Parting partingThrough(const Drawable& model, const Cutaway& cutaway) {
    if (!model.bodies.empty()) return partingOf(model.bodies, cutaway);
    Body hull;
    for (const DrawableVertex& vertex : model.vertices)
        hull.points.push_back(vertex.point() * model.modelBounds.longestSide() + model.modelBounds.centre());
    return partingOf({&hull, 1}, cutaway);
}

Plane inUnitModel(const Plane& plane, const Bounds& bounds) {
    return {plane.normal, -plane.heightOf(bounds.centre()) / bounds.longestSide()};
}

}  // namespace

DrawableSubject drawableSubjectOf(const Scene& scene) {
    DrawableSubject subject{scene.model.mesh,
                            {},
                            scene.isInPieces()
                                ? scene.fracture
                                : Fracture{.blow = scene.wear.ruin > 0 ? scene.fracture.blow : std::nullopt},
                            {},
                            {},
                            scene.skin() ? scene.skinDepth : 0,
                            scene.model.isCube() && !scene.isPlain() ? scene.trim : Vec3()};
    for (const PlacedMaterial& placed : scene.materials)
        subject.roles.emplace_back(placed.covers, placed.part, placed.keepsOwn,
                                   scene.materials.size() > 1 ? grainOf(placed) : std::nullopt);
    for (const PlacedMaterial& placed : scene.materials)
        if (placed.covers != Covers::Overgrowth &&
            (scene.wear.reshapes() || (scene.fracture.breaks() && scene.fracture.along == BreakAlong::Material)))
            subject.followed.emplace_back(placed.material.voxels, placed.solidFromUnitModel(), placed.repeats());
    if (scene.isWeathered() || scene.wear.isDebris) {
        subject.wear = scene.wear;
        subject.wear->dirt = subject.wear->overgrowth = 0;
    }
    return subject;
}

std::shared_ptr<const Drawable> makeDrawable(const Scene& scene, Monitor& monitor, const OwnMaterials& ownMaterials,
                                             CarvingCache* cache) {
    const auto drawable = std::make_shared<Drawable>();
    drawable->trimmable = scene.model.isCube() && scene.isPlain();
    Scene subject = scene;
    subject.trim = drawableSubjectOf(scene).trim;
    CarvedScene whole = carve(subject, BodiesWanted::Always, ownMaterials, monitor, cache);
    Mesh& mesh = whole.model;
    const Bounds& bounds = whole.bounds;
    const bool inPieces = whole.inPieces;
    drawable->gauge = whole.gauge;
    drawable->skinDepth = scene.skinDepth;
    drawable->dressing = std::move(whole.dressing);
    drawable->bodies = std::move(whole.bodies);
    drawable->centres = inPieces ? centresOfPieces(drawable->bodies) : std::vector{bounds.centre()};
    for (Vec3& centre : drawable->centres) centre = toUnitModel(centre, bounds);
    // UVs would only split vertices that can be shared.
    const bool showsOwn = std::ranges::any_of(scene.materials, &PlacedMaterial::keepsOwn);
    if (!showsOwn)
        for (Triangle& triangle : mesh.triangles)
            for (Corner& corner : triangle) corner.uv = Corner::none;
    CarvedMesh carved = meshOfBodies(drawable->bodies, mesh, inPieces ? Carving::Pieces : Carving::Open);
    const std::vector<float> openness = opennessOfCorners(whole, carved);
    if (showsOwn) {
        carryVertexData(carved.mesh, mesh, carved.sources);
        applyMappings(carved.mesh, [&](std::size_t t) -> const OwnMaterial& {
            return ownMaterialOf(ownMaterials, carved.mesh.slotOf(t));
        });
    }
    setTriangles(*drawable, carved.mesh, bounds);

    drawable->isWeathered = scene.isWeathered();
    drawable->originals = std::move(whole.originals);
    for (std::size_t i = 0; i < openness.size(); ++i) drawable->vertices[drawable->indices[i]].weather[0] = openness[i];
    parallelFor(scene.wear.dabs.empty() ? 0 : int(drawable->vertices.size()), [&](int i) {
        DrawableVertex& vertex = drawable->vertices[i];
        vertex.weather[1] = float(strengthAt(scene.wear.dabs, vertex.point() * bounds.longestSide() + bounds.centre()));
    });
    std::vector<DrawBatch> batches;
    for (std::size_t t = 0; t < carved.sources.size(); ++t) {
        DrawBatch& batch = batches.emplace_back(batchFor(drawable->dressing, carved.sources[t], carved.kinds[t]));
        if (scene.materials[drawable->dressing.claddings[batch.cladding].material].keepsOwn) {
            batch.ownSlot = carved.mesh.slotOf(t);
            constexpr int allMipmaps = 16;
            if (auto& levels = drawable->ownMaterials[batch.ownSlot]; !levels)
                levels = std::make_shared<const MaterialLevels>(
                    levelsOf(ownMaterialOf(ownMaterials, batch.ownSlot), allMipmaps));
        }
        for (std::size_t i = 3 * t; i < 3 * t + 3 && inPieces; ++i)
            drawable->vertices[drawable->indices[i]].centre =
                narrowed(drawable->centres[carved.mesh.parts[carved.mesh.partOf(t)].node]);
    }
    if (inPieces) drawable->hairlines = hairlinesOf(carved, drawable->indices);
    for (const std::size_t t : gatherBatches(*drawable, batches)) {
        drawable->sources.push_back(carved.sources[t]);
        drawable->pieces.push_back(inPieces ? carved.mesh.parts[carved.mesh.partOf(t)].node : 0);
    }
    measureRims(*drawable, *drawable);
    return drawable;
}

std::shared_ptr<const Drawable> makeDrawable(const Model& model) {
    Monitor monitor;
    return makeDrawable({model}, monitor);
}

std::shared_ptr<const Drawable> makeDrawable(Mesh mesh, const Bounds& bounds, MaterialLevels atlas,
                                             const TileLayout& tiles) {
    const auto drawable = std::make_shared<Drawable>();
    completeNormals(mesh);
    setTriangles(*drawable, mesh, bounds);
    drawable->batches = {{0, drawable->indices.size()}};
    drawable->atlas = std::move(atlas);
    drawable->tiles = tiles;
    return drawable;
}

double areaOf(const Drawable& model) {
    double doubled = 0;
    for (std::size_t i = 0; i < model.indices.size(); i += 3) {
        const auto at = [&](std::size_t k) { return model.vertices[model.indices[i + k]].point(); };
        doubled += length(cross(at(1) - at(0), at(2) - at(0)));
    }
    return doubled / 2 * square(model.modelBounds.longestSide());
}

Drawable trimmedCube(Drawable cube, const Vec3& trim) {
    for (DrawableVertex& vertex : cube.vertices) vertex.position = narrowed(trimmedCorner(vertex.point(), trim));
    for (Body& body : cube.bodies)
        for (Vec3& point : body.points) point = trimmedCorner(point, trim);
    return cube;
}

DrawnCut cutThrough(const Drawable& model, const Cutaway& cutaway, const Monitor& monitor) {
    Parting parting = partingThrough(model, cutaway);
    // The depth of a rim is known only at the corners.
    if (model.gauge) parting.step = std::max(model.skinDepth, model.modelBounds.longestSide() / 90);
    DrawnCut cut{inUnitModel(parting.plane, model.modelBounds), {}};
    std::vector<DrawBatch> batches;
    for (const Body& cap : capsOf(model.bodies, parting, monitor)) {
        for (const BodyFace& face : cap.faces) {
            for (const std::int32_t corner : face.corners)
                cut.caps.indices.push_back(std::uint32_t(cut.caps.vertices.size() + corner));
            batches.push_back(batchFor(model.dressing, face.source, FaceKind::Inner));
        }
        for (const Vec3& point : cap.points) {
            cut.caps.vertices.push_back(
                DrawableVertex::at(toUnitModel(point, model.modelBounds), parting.plane.normal));
            cut.caps.vertices.back().centre = narrowed(model.centres[cap.piece]);
        }
    }
    gatherBatches(cut.caps, batches);
    measureRims(cut.caps, model);
    return cut;
}

std::optional<Vec3> placeInSolid(const Drawable& model, const Scene& scene, const Material& solid,
                                 std::int32_t triangle, const Vec3& point) {
    for (const bool isInner : {false, true}) {
        const auto& [material, alignment] = model.dressing.claddings[model.dressing.claddingOf(triangle, isInner)];
        if (material < scene.materials.size() && scene.materials[material].material.voxels == solid.voxels)
            return scene.materials[material].solidFromUnitModel().point(alignment.point(point));
    }
    return {};
}

std::optional<ModelHit> firstHitOf(const Drawable& model, const Scene& scene, const Vec3& start,
                                   const Vec3& direction) {
    const Drawable cube = model.trimmable ? trimmedCube(model, scene.trim) : Drawable();
    const Drawable& shown = model.trimmable ? cube : model;
    const Plane cut = inUnitModel(partingThrough(shown, scene.cutaway).plane, shown.modelBounds);
    const bool isCut = scene.cutaway.depth > 0;
    std::optional<ModelHit> hit;
    double nearest = Bounds::endless;
    for (std::size_t t = 0; t < shown.sources.size(); ++t) {
        const auto vertex = [&](std::size_t k) -> const DrawableVertex& {
            return shown.vertices[shown.indices[3 * t + k]];
        };
        const auto& [x, y, z] = vertex(0).centre;
        const Vec3 from = start - explosionAt({x, y, z}, scene.view.explode);
        const std::array corners{vertex(0).point() - from, vertex(1).point() - from, vertex(2).point() - from};
        Vec3 sides;
        for (int k = 0; k < 3; ++k) sides[k] = dot(direction, cross(corners[k], corners[(k + 1) % 3]));
        const double facing = sides.x + sides.y + sides.z;
        if (facing == 0 || std::min({sides.x * facing, sides.y * facing, sides.z * facing}) < 0) continue;
        const double distance = dot(corners[0], cross(corners[1], corners[2])) / facing;
        if (distance <= 0 || distance >= nearest || (isCut && cut.heightOf(from + direction * distance) > 0)) continue;
        nearest = distance;
        // A face that is seen from behind is hidden by the cap of its body.
        const bool onCap = isCut && facing > 0 && cut.heightOf(from) > 0;
        hit = {shown.sources[t], shown.originals.empty() ? shown.sources[t] : shown.originals[shown.sources[t]],
               shown.pieces[t],
               from + direction * (onCap ? -cut.heightOf(from) / dot(cut.normal, direction) : distance)};
    }
    return hit;
}

}  // namespace solidtex
