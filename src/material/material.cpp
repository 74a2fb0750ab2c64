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

Material materialOf(Solid solid, std::shared_ptr<const SolidSource> detail) {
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

SavedMaterial asSaved(const Material& material) {
    const Solid& solid = *material.voxels;
    SavedMaterial saved{material.voxels, nullptr};
    Detail detail{.source = material.detail, .finish = material.finish};
    if (!material.adjustments.changeNothing()) {
        saved.voxels = std::make_shared<const Solid>(adjusted(solid, material.adjustments));
        detail.unadjusted = {{solid.colour}, material.adjustments};
        if (const Volume* roughness = mapOf(solid, maps::roughness); roughness && material.adjustments.roughness)
            detail.unadjusted->voxels.maps[maps::roughness] = *roughness;
    }
    if (!material.detail) detail.unadjusted.reset();
    if (material.detail || material.finish != Finish())
        saved.detail = std::make_shared<const Detail>(std::move(detail));
    return saved;
}

Material asLoaded(Solid voxels, const std::shared_ptr<const Detail>& detail) {
    if (!detail) return materialOf(std::move(voxels));
    if (!detail->unadjusted)
        return {std::make_shared<const Solid>(std::move(voxels)), detail->source, {}, detail->finish};
    const Unadjusted& before = *detail->unadjusted;
    voxels.colour = before.voxels.colour;
    for (const auto& [name, map] : before.voxels.maps) voxels.maps[name] = map;
    return {std::make_shared<const Solid>(std::move(voxels)), detail->source, before.adjustments, detail->finish};
}

const StructureType& structureOf(const Material& material) {
    if (const auto* built = material.madeFrom<BuiltFrom>()) return *built->plan.type;
    const auto* grown = material.madeFrom<GrownFrom>();
    return typeOf(grown && grown->veins ? Structure::Veins : Structure::None);
}

}  // namespace solidtex
