#include "scene/carving.h"

#include <solidtex/core/error.h>

#include "core/job_part.h"
#include "core/parallel.h"
#include "shaping/breaks/breaking.h"
#include "shaping/course_fitting.h"
#include "shaping/wear/wearing.h"
#include "shaping/wear/worn_model.h"

namespace solidtex {

namespace {

Makeup makeupOf(const Scene& scene, const CarvedScene& carved, bool followsMaterial, CarvingCache& cache,
                const Monitor& monitor) {
    std::erase_if(cache.fields, [&](const auto& entry) {
        return std::ranges::none_of(scene.materials, [&](const PlacedMaterial& placed) {
            return placed.material.voxels == std::get<0>(entry.first);
        });
    });
    const Dressing& dressing = carved.dressing;
    Makeup makeup;
    std::map<std::pair<std::uint32_t, bool>, std::size_t> known;
    for (std::size_t t = 0; t < dressing.inside.size(); ++t) {
        if (t > 0 && dressing.inside[t] == dressing.inside[t - 1] && dressing.outside[t] == dressing.outside[t - 1]) {
            makeup.ofTriangle.push_back(makeup.ofTriangle.back());
            continue;
        }
        const bool hasSkin = followsMaterial && dressing.outside[t] == dressing.skin;
        const auto [entry, isNew] = known.try_emplace({dressing.inside[t], hasSkin}, known.size());
        makeup.ofTriangle.push_back(entry->second);
        if (!isNew) continue;
        const Cladding& cladding = dressing.claddings[dressing.inside[t]];
        const PlacedMaterial& placed = scene.materials[cladding.material];
        Substance& substance = makeup.substances.emplace_back(Substance{{}, unitModelFrom(carved.bounds)});
        if (followsMaterial && placed.material.voxels) {
            substance.matter.emplace(
                cache.fields
                    .try_emplace({placed.material.voxels, placed.material.detail, placed.repeats()}, placed.material,
                                 placed.repeats(), monitor)
                    .first->second);
            const auto size = double(placed.material.size());
            substance.voxelsFromModel =
                Pose{.scale = {size, size, size}}.map().after(solidFromModel(scene, cladding, carved.bounds));
        }
        if (!hasSkin) continue;
        substance.skinDepth = SkinGauge::deepest * scene.skinDepth;
        substance.offsetOf = std::bind_front(&SkinGauge::offsetOf, carved.gauge);
    }
    return makeup;
}

/// The model in its bodies, before anything has happened to it.
CarvedScene wholeOf(const Scene& scene, bool withBodies, const OwnMaterials& ownMaterials, const Monitor& monitor) {
    CarvedScene carved{*scene.model.mesh, boundsOf(*scene.model.mesh), dressingOf(scene), {}, false, {}};
    Mesh& model = carved.model;
    if (scene.model.isCube() && scene.trim != Vec3())
        for (Vec3& corner : model.positions) corner = trimmedCorner(corner, scene.trim);
    carved.tidied.emplace(model).completeNormalsOf(model);
    giveNodes(model);
    if (!withBodies) return carved;
    carved.tidied.reset();
    if (scene.skin())
        carved.gauge = std::make_shared<const SkinGauge>(std::make_shared<const Mesh>(model), ownMaterials, monitor);
    carved.bodies = bodiesOf(model, monitor);
    return carved;
}

/// The worn mesh takes the model's place. Sheets have no depth to wear, and stay as they are.
void wearDown(CarvedScene& carved, const Scene& scene, CarvingCache& cache, Monitor& monitor) {
    const Makeup makeup = makeupOf(scene, carved, true, cache, monitor);
    std::vector<Body>& bodies = carved.bodies;
    closeHollowSheets(bodies);
    if (!(solidMassOf(bodies).volume > 0))
        throw Error("the model has no inside to wear; close it, or give it a thickness");
    JobPart felling(monitor, 0, scene.wear.isDebris ? 1 : 0.2);
    if (scene.wear.ruin > 0) bodies = ruined(std::move(bodies), scene.wear, scene.fracture, makeup, felling);
    if (scene.wear.isDebris) return;

    const auto firstSheet =
        std::stable_partition(bodies.begin(), bodies.end(), [](const Body& body) { return !body.isSheet; });
    const bool showsOwn = std::ranges::any_of(scene.materials, &PlacedMaterial::keepsOwn);
    const bool needsSources = showsOwn || carved.model.parts.size() > 1 || carved.model.materialSlots.size() > 1;
    JobPart wearing(monitor, 0.2, 1);
    std::vector<Body> solids = worn({bodies.begin(), firstSheet}, scene.wear, makeup, needsSources, wearing);
    if (const double left = solidMassOf(solids).volume / solidMassOf(bodies).volume; left < 0.3)
        monitor.warn("The erosion and the chips leave only " + std::to_string(roundToInt(100 * left)) +
                     "% of the model. Their lengths may be too large for it.");
    for (Body& body : solids)
        for (BodyFace& face : body.faces)
            if (isWeathered(face.kind) && carved.dressing.outside[face.source] == carved.dressing.skin)
                face.kind = FaceKind::Worn;
    std::move(firstSheet, bodies.end(), std::back_inserter(solids));
    bodies = std::move(solids);

    WornModel worn = remodel(bodies, carved.model, showsOwn);
    for (std::vector<std::uint32_t>* claddings : {&carved.dressing.outside, &carved.dressing.inside}) {
        const std::vector<std::uint32_t> before = std::exchange(*claddings, {});
        for (const std::int32_t original : worn.originals) claddings->push_back(before[original]);
    }
    carved.model = std::move(worn.mesh);
    carved.originals = std::move(worn.originals);
}

/// All of a scene that its carving depends on, up to its wear or up to its break.
Scene causesOf(const Scene& scene, bool withWear) {
    Scene causes{.model = scene.model, .materials = scene.materials, .trim = scene.trim, .skinDepth = scene.skinDepth};
    for (PlacedMaterial& placed : causes.materials) placed.material = placed.material.unadjusted();
    if (!withWear) return causes;
    causes.wear = scene.wear;
    causes.wear.dirt = scene.isWeathered() ? 1 : 0;
    causes.wear.overgrowth = 0;
    if (scene.wear.isDebris) causes.fracture = scene.fracture;
    if (scene.wear.ruin > 0) causes.fracture.blow = scene.fracture.blow;
    return causes;
}

}  // namespace

Affine solidFromModel(const Scene& scene, const Cladding& cladding, const Bounds& bounds) {
    return scene.materials[cladding.material].solidFromUnitModel().after(
        cladding.alignment.after(unitModelFrom(bounds)));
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
    return scene.cutaway.depth > 0 || scene.isInPieces() || scene.wear.reshapes();
}

std::vector<float> opennessOfCorners(const CarvedScene& whole, const CarvedMesh& carved) {
    std::vector<float> openness(3 * carved.sources.size(), 1);
    parallelFor(whole.openness.empty() ? 0 : int(carved.sources.size()), [&](int t) {
        const Triangle& source = whole.model.triangles[carved.sources[t]];
        const std::array<Vec3, 3> corners = whole.model.positionsOf(source);
        for (std::size_t k = 0; k < 3 && isWeathered(carved.kinds[t]); ++k) {
            const Vec3& place = carved.mesh.positions[carved.mesh.triangles[t][k].position];
            const Vec3 weights = place == corners[k] ? unitAlong(int(k)) : weightsOfNearest(corners, place);
            openness[3 * std::size_t(t) + k] =
                float(dot(weights, {whole.openness[source[0].position], whole.openness[source[1].position],
                                    whole.openness[source[2].position]}));
        }
    });
    return openness;
}

CarvedScene carve(const Scene& scene, BodiesWanted wanted, const OwnMaterials& ownMaterials, Monitor& monitor,
                  CarvingCache* cache) {
    if (scene.wear.reshapes()) requireAffordable(scene.wear, areaOf(*scene.model.mesh));
    CarvingCache unkept;
    const auto stage = [&](bool withWear, const std::function<CarvedScene()>& make) {
        if (!cache) return make();
        std::optional<std::pair<Scene, CarvedScene>>& kept = cache->stages[withWear ? 1 : 0];
        if (Scene causes = causesOf(scene, withWear); !kept || kept->first != causes)
            kept = {std::move(causes), make()};
        return kept->second;
    };
    const double wearingShare = !scene.wear.reshapes() ? 0 : scene.fracture.breaks() ? 0.5 : 1;
    const auto makeWhole = [&] {
        return stage(false, [&] {
            return wholeOf(scene, wanted == BodiesWanted::Always || isCarved(scene), ownMaterials, monitor);
        });
    };
    const auto makeWorn = [&] {
        CarvedScene carved = makeWhole();
        JobPart wearing(monitor, 0, wearingShare);
        if (scene.wear.reshapes()) wearDown(carved, scene, cache ? *cache : unkept, wearing);
        const double reach = std::max(3 * std::max(scene.wear.erode, scene.wear.chip),
                                      carved.bounds.longestSide() / (carved.isWorn() ? 40 : 12));
        if (scene.isWeathered()) carved.openness = opennessOf(carved.model, reach, scene.wear.isDraft, monitor);
        return carved;
    };
    CarvedScene carved = scene.isWeathered() || scene.wear.isDebris ? stage(true, makeWorn) : makeWhole();
    carved.inPieces = scene.isInPieces();
    if (!scene.fracture.breaks() || scene.wear.isDebris) return carved;
    JobPart breaking(monitor, wearingShare, 1);
    carved.bodies =
        broken(std::move(carved.bodies), scene.fracture,
               makeupOf(scene, carved, scene.fracture.along == BreakAlong::Material, cache ? *cache : unkept, monitor),
               breaking);
    return carved;
}

}  // namespace solidtex
