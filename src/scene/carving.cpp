#include "scene/carving.h"

namespace solidtex {

bool isCarved(const Scene& scene) {
    return scene.cutaway.depth > 0 || scene.fracture.breaks();
}

CarvedScene carve(const Scene& scene, BodiesWanted wanted, const OwnMaterials& ownMaterials, Monitor& monitor) {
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
    carved.bodies = broken(bodiesOf(model, monitor), scene.fracture, monitor);
    return carved;
}

}  // namespace solidtex
