#include "material/retouching.h"

#include "core/resample.h"
#include "structures/building.h"
#include "synthesis/copying/refilling.h"

namespace solidtex {
namespace {

/// At the size of the voxels, and with just the maps that those have.
DetailPhoto photoForSolid(const DetailPhoto& photo, const Solid& solid) {
    const auto reduced = [&](const Image& picture) {
        return resized(picture, roundToInt(photo.voxels.x), roundToInt(photo.voxels.y));
    };
    DetailPhoto small{{reduced(photo.colour)}, photo.voxels};
    for (const auto& [name, map] : photo.maps)
        if (const Volume* volume = mapOf(solid, name); volume && volume->channels == map.channels)
            small.maps[name] = reduced(map);
    return small;
}

void listReplaced(std::vector<ReplacedVoxel>& list, const Solid& before, const Solid& after) {
    if (before.colour.channels != 3) return;
    const Volume* height = mapOf(before, maps::height);
    for (std::size_t i = 0; i < before.colour.voxelCount(); ++i) {
        const std::uint8_t* old = &before.colour.voxels[3 * i];
        const std::uint8_t level = height ? height->voxels[i * height->channels] : 0;
        if (!std::equal(old, old + 3, &after.colour.voxels[3 * i]))
            list.push_back({std::uint32_t(i), {old[0], old[1], old[2], level}});
    }
    // Of a voxel that has been replaced twice, the earliest entry stays.
    std::ranges::stable_sort(list, {}, &ReplacedVoxel::index);
    const auto isSameVoxel = [](const ReplacedVoxel& a, const ReplacedVoxel& b) { return a.index == b.index; };
    list.erase(std::unique(list.begin(), list.end(), isSameVoxel), list.end());
}

}  // namespace

std::optional<RetouchTool> retouchToolOf(const Material& material) {
    if (material.madeFrom<DrawnFrom>()) return {};
    const StructureType& type = structureOf(material);
    const StructureBuilding& building = type.building;
    if (const auto* built = material.madeFrom<BuiltFrom>();
        built && (!building.retouch || (building.canRetouch && !building.canRetouch(built->plan))))
        return {};
    return type.retouchTool;
}

void validate(const Retouch& retouch) {
    if (!(retouch.radius >= Retouch::leastRadius && retouch.radius <= Retouch::greatestRadius))
        throw InvalidSettings("the radius must be from 0.02 to 0.25 blocks");
    if (!(length(retouch.place) < 1e4)) throw InvalidSettings("the place must lie within 10000 blocks");
}

Material retouched(const Material& material, const Retouch& retouch, const Monitor& monitor) {
    validate(retouch);
    if (!retouchToolOf(material))
        throw Error(
            "layers, weaves and presets have no parts to change one by one; move the solid, or try another seed");
    const auto* built = material.madeFrom<BuiltFrom>();
    if (built && retouch.less)
        throw Error("only a grown solid can have less of a colour in one place; change that colour instead");
    const int size = material.size();
    if (built && (built->plan.size != size || material.voxels->colour.channels != 3))
        throw Error("the solid's voxels do not match its structure; make it again");
    Solid solid = *material.voxels;
    constexpr double leastVoxels = 3;
    const Ball ball{inFirstBlock(retouch.place * size, size), std::max(leastVoxels, retouch.radius * size)};
    if (built) {
        BuiltFrom changed = *built;
        const DetailPhoto photo = photoForSolid(built->photo, solid);
        changed.plan.type->building.retouch(changed.plan, photo, retouch.place * size);
        rebuildChanges(solid, built->plan, changed.plan, photo, monitor);
        return {std::make_shared<const Solid>(std::move(solid)), detailOf(std::move(changed), material.blockSize()),
                material.adjustments, material.finish};
    }
    std::optional<GrownFrom> grown;
    if (material.detail) grown = *material.madeFrom<GrownFrom>();
    if (retouch.less) {
        const auto [red, green, blue] = *retouch.less;
        lessen(solid, ball, {double(red), double(green), double(blue)}, retouch.seed, monitor);
        if (solid.colour.voxels == material.voxels->colour.voxels)
            throw Error("nothing of that colour stands out at that place; pick it from a stone or a speck");
    } else if (grown && grown->veins) {
        Veins& veins = *grown->veins;
        addTouch(veins.erased, {ball.middle, ball.radius});
        // A voxel is wider than a vein, and has only some of its colour.
        lessen(solid, ball, veins.ground + veins.contrast * 0.5, retouch.seed, monitor);
    } else {
        refill(solid, ball, retouch.seed, monitor);
    }
    if (grown) listReplaced(grown->replaced, *material.voxels, solid);
    return {std::make_shared<const Solid>(std::move(solid)),
            grown ? detailOf(std::move(*grown), material.blockSize()) : nullptr, material.adjustments, material.finish};
}

}  // namespace solidtex
