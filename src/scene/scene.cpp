#include "scene/scene.h"

#include "material/variation.h"

namespace solidtex {

Model modelOf(BuiltInShape shape) {
    return {std::string(shapeNames.at(int(shape))), shape, std::make_shared<const Mesh>(makeShape(shape))};
}

Model modelOf(Mesh mesh, std::string title) {
    return {std::move(title), {}, std::make_shared<const Mesh>(std::move(mesh))};
}

std::shared_ptr<const TiledModel> tiledModelOf(const Scene& scene, Monitor& monitor) {
    const auto& [exemplar, settings, wrapped] = scene.tiles.value();
    return wrapped ? wrapped
                   : std::make_shared<const TiledModel>(tileModel(*exemplar, *scene.model.mesh, settings, monitor));
}

void validate(const Scene& scene) {
    for (const PlacedMaterial& placed : scene.materials) {
        validate(placed.placement);
        validate(placed.material.adjustments);
        validate(placed.material.finish);
        if (!(placed.blockSize >= 1e-6 && placed.blockSize <= 1e6))
            throw InvalidSettings("the size of a block must be from 0.000001 to 1000000 metres");
    }
    if (!(scene.skinDepth >= 1e-6 && scene.skinDepth <= 1e6))
        throw InvalidSettings("the skin's depth must be from 0.000001 to 1000000 metres");
    validate(scene.fracture);
    validate(scene.wear);
    validate(scene.cutaway);
    validate(scene.view);
}

std::optional<double> PlacedMaterial::metres() const {
    if (sizing == Sizing::Metres) return blockSize;
    return sizing == Sizing::Real && material.blockSize() > 0 ? std::optional(material.blockSize()) : std::nullopt;
}

bool PlacedMaterial::varies() const {
    return vary && placement.repeat > std::min({placement.scale.x, placement.scale.y, placement.scale.z});
}

Affine PlacedMaterial::solidFromUnitModel() const {
    const Affine placed = solidtex::solidFromUnitModel(placement);
    return varies() ? variationOf(material).after(placed) : placed;
}

std::optional<std::size_t> Scene::find(const Target& target) const {
    const auto found = std::ranges::find(materials, target, &PlacedMaterial::target);
    return found == materials.end() ? std::nullopt : std::optional<std::size_t>(found - materials.begin());
}

PlacedMaterial& assignMaterial(Scene& scene, const Target& target, Material material, std::string title) {
    const std::size_t index = scene.find(target).value_or(scene.materials.size());
    if (index == scene.materials.size()) {
        PlacedMaterial added = scene.main();
        added.placement = {added.placement.repeat};
        added.covers = target.covers;
        added.part = target.part;
        scene.materials.push_back(std::move(added));
    }
    PlacedMaterial& placed = scene.materials[index];
    placed.keepsOwn = !material.voxels;
    placed.material = std::move(material);
    placed.title = std::move(title);
    return placed;
}

void applySizes(Scene& scene) {
    std::optional<double> modelSize;
    for (PlacedMaterial& placed : scene.materials) {
        const std::optional<double> metres = placed.metres();
        if (!metres || !scene.model.mesh) continue;
        if (!modelSize) modelSize = boundsOf(*scene.model.mesh).longestSide();
        placed.placement.repeat = std::clamp(*modelSize / *metres, 0.001, 1000.0);
    }
}

}  // namespace solidtex
