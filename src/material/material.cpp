#include "material/material.h"

#include "procedural/point_evaluation.h"

namespace solidtex {

const DetailPhoto* Material::photo() const {
    if (const auto* grown = madeFrom<GrownFrom>()) return &grown->photos.front();
    const auto* built = madeFrom<BuiltFrom>();
    return built ? &built->photo : nullptr;
}

double Material::pixelsPerBlock() const {
    if (madeFrom<DrawnFrom>()) return pointsPerBlock;
    return size() * (photo() ? photo()->pixelsPerVoxel() : 1);
}

Material materialOf(Solid solid, std::shared_ptr<const Detail> detail) {
    return {std::make_shared<const Solid>(std::move(solid)), std::move(detail)};
}

std::optional<Solid> beforeRetouching(const Solid& solid, const GrownFrom& source) {
    if (source.replaced.empty() || solid.colour.channels != 3) return {};
    Solid before{solid.colour};
    const Volume* own = mapOf(solid, maps::height);
    Volume* height = own ? &(before.maps[maps::height] = *own) : nullptr;
    for (const auto& [index, levels] : source.replaced) {
        if (index >= solid.colour.voxelCount()) continue;
        std::copy_n(levels.begin(), 3, &before.colour.voxels[std::size_t(index) * 3]);
        if (height) height->voxels[std::size_t(index) * height->channels] = levels[3];
    }
    return before;
}

Material asSaved(const Material& material) {
    if (material.adjustments.changeNothing()) return material.unadjusted();
    const Solid& solid = *material.voxels;
    Material saved = materialOf(adjusted(solid, material.adjustments));
    if (!material.detail) return saved;
    Unadjusted before{{solid.colour}, material.adjustments};
    if (const Volume* roughness = mapOf(solid, maps::roughness); roughness && material.adjustments.roughness)
        before.voxels.maps[maps::roughness] = *roughness;
    saved.detail = std::make_shared<const Detail>(
        Detail{material.detail->source, material.blockSize(), std::make_shared<const Unadjusted>(std::move(before))});
    return saved;
}

Material asLoaded(Material saved) {
    if (!saved.detail || !saved.detail->unadjusted) return saved;
    const Unadjusted& before = *saved.detail->unadjusted;
    Solid solid = *saved.voxels;
    solid.colour = before.voxels.colour;
    for (const auto& [name, map] : before.voxels.maps) solid.maps[name] = map;
    return {std::make_shared<const Solid>(std::move(solid)), detailOf(saved.detail->source, saved.blockSize()),
            before.adjustments};
}

const StructureType& structureOf(const Material& material) {
    if (const auto* built = material.madeFrom<BuiltFrom>()) return *built->plan.type;
    const auto* grown = material.madeFrom<GrownFrom>();
    return typeOf(grown && grown->veins ? Structure::Veins : Structure::None);
}

}  // namespace solidtex
