#include "scene/carving.h"

#include <solidtex/core/error.h>

#include "shaping/breaks/breaking.h"
#include "shaping/course_fitting.h"

namespace solidtex {

namespace {

Makeup makeupOf(const Scene& scene, const CarvedScene& carved, CarvingCache& cache, const Monitor& monitor) {
    std::erase_if(cache.fields, [&](const auto& entry) {
        return std::ranges::none_of(scene.materials, [&](const PlacedMaterial& placed) {
            return placed.material.voxels == std::get<0>(entry.first);
        });
    });
    const Dressing& dressing = carved.dressing;
    const bool followsMaterial = scene.fracture.along == BreakAlong::Material;
    Makeup makeup;
    std::map<std::pair<std::uint32_t, bool>, std::size_t> known;
    for (std::size_t t = 0; t < dressing.inside.size(); ++t) {
        const bool hasSkin = followsMaterial && dressing.outside[t] == dressing.skin;
        const auto [entry, isNew] = known.try_emplace({dressing.inside[t], hasSkin}, known.size());
        makeup.ofTriangle.push_back(entry->second);
        if (!isNew) continue;
        const Coat& coat = dressing.coats[dressing.inside[t]];
        const PlacedMaterial& placed = scene.materials[coat.material];
        Substance& substance = makeup.substances.emplace_back(Substance{{}, unitModelFrom(carved.bounds)});
        if (followsMaterial && placed.material.voxels) {
            substance.matter.emplace(
                cache.fields
                    .try_emplace({placed.material.voxels, placed.material.detail, placed.repeats()}, placed.material,
                                 placed.repeats(), monitor)
                    .first->second);
            const auto size = double(placed.material.size());
            substance.voxelsFromModel =
                Pose{.scale = {size, size, size}}.map().after(solidFromModel(scene, coat, carved.bounds));
        }
        if (!hasSkin) continue;
        substance.skinDepth = SkinGauge::deepest * scene.skinDepth;
        substance.offsetOf = std::bind_front(&SkinGauge::offsetOf, carved.gauge);
    }
    return makeup;
}

}  // namespace

Affine solidFromModel(const Scene& scene, const Coat& coat, const Bounds& bounds) {
    return scene.materials[coat.material].solidFromUnitModel().after(coat.alignment.after(unitModelFrom(bounds)));
}

Placement fittedToCourses(const Scene& scene, const Monitor& monitor) {
    const PlacedMaterial& placed = scene.main();
    const auto size = double(placed.material.size());
    const Bounds bounds = boundsOf(*scene.model.mesh);
    const Affine solid = solidFromUnitModel(placed.placement);
    for (const Vec3& row : solid.rows)
        if (std::max({std::abs(row.x), std::abs(row.y), std::abs(row.z)}) < 0.9999 * length(row))
            throw Error("the courses can only be fitted if the solid is not turned, or by right angles");
    Bounds box;
    for (const Vec3& corner : {bounds.least, bounds.greatest})
        box.include(solid.point(toUnitModel(corner, bounds)) * size);
    MatterField matter(placed.material, placed.repeats(), monitor);
    const std::optional<Affine> fitting = courseFitting(matter, box, placed.material.size());
    if (!fitting) throw Error("only bricks, ashlar, planks and tiles have courses to fit");
    Placement fitted = placed.placement;
    for (int axis = 0; axis < 3; ++axis) fitted.scale[axis] /= fitting->rows[axis][axis];
    // The offset is the place in the model that shows the middle of the block.
    const Vec3 middle = fitting->inverse().value().point(Vec3{0.5, 0.5, 0.5} * size) * (1 / size);
    fitted.offset = solid.inverse().value().point(middle);
    return fitted;
}

bool isCarved(const Scene& scene) {
    return scene.cutaway.depth > 0 || scene.fracture.breaks();
}

CarvedScene carve(const Scene& scene, BodiesWanted wanted, const OwnMaterials& ownMaterials, Monitor& monitor,
                  CarvingCache* cache) {
    CarvingCache unkept;
    if (!cache) cache = &unkept;
    CarvedScene carved{
        *scene.model.mesh, boundsOf(*scene.model.mesh), dressingOf(scene), {}, scene.fracture.breaks(), {}, {}};
    Mesh& model = carved.model;
    if (scene.model.isCube() && scene.trim != Vec3())
        for (Vec3& corner : model.positions) corner = trimmedCorner(corner, scene.trim);
    carved.tidied.emplace(model).completeNormalsOf(model);
    giveNodes(model);
    if (wanted == BodiesWanted::IfCarved && !isCarved(scene)) return carved;
    if (scene.skin())
        carved.gauge = std::make_shared<const SkinGauge>(std::make_shared<const Mesh>(model), ownMaterials, monitor);
    carved.bodies = bodiesOf(model, monitor);
    if (carved.inPieces)
        carved.bodies =
            broken(std::move(carved.bodies), scene.fracture, makeupOf(scene, carved, *cache, monitor), monitor);
    return carved;
}

}  // namespace solidtex
