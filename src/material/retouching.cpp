#include "material/retouching.h"

#include "core/resample.h"
#include "structures/building.h"
#include "synthesis/copying/refilling.h"

namespace solidtex {
namespace {

Vec3 inFirstBlock(const Vec3& place, double size) {
    return Vec3{fractionOf(place.x / size), fractionOf(place.y / size), fractionOf(place.z / size)} * size;
}

void requireRoomIn(const std::vector<Touch>& touches) {
    if (touches.size() == Touch::most)
        throw Error("this solid has been retouched in " + std::to_string(Touch::most) +
                    " places, and can hold no more");
}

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

/// The knot that is taken away is the one that changes this place most.
void removeKnot(StructurePlan& plan, const Vec3& place) {
    const std::uint32_t before = std::get<WoodPlan>(plan.shape).removedKnots;
    const SheetTaps taps = structureMapOf(plan, {})->ofVoxel(place);
    auto& wood = std::get<WoodPlan>(plan.shape);
    constexpr double nearKnot = 0.6;
    std::pair<double, std::uint32_t> best{nearKnot, before};
    for (int i = 0; i < wood.knots; ++i) {
        wood.removedKnots = before | 1U << i;
        best = std::max(best, {differenceOf(taps, structureMapOf(plan, {})->ofVoxel(place)), wood.removedKnots});
    }
    if ((wood.removedKnots = best.second) == before) throw Error("there is no knot at that place");
}

void changePiece(StructurePlan& plan, const DetailPhoto& photo, const Vec3& place) {
    const std::unique_ptr<StructureMap> map = structureMapOf(plan, sheetPicturesOf(photo, plan));
    map->ofVoxel(place);
    const Vec3 middle = inFirstBlock(map->lastPiece().value(), plan.size);
    const auto known =
        std::ranges::find_if(plan.changed, [&](const Touch& touch) { return length(touch.place - middle) < 0.1; });
    if (known != plan.changed.end()) {
        ++known->amount;
        return;
    }
    requireRoomIn(plan.changed);
    plan.changed.push_back({middle});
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

RetouchKind retouchKindOf(const Material& material) {
    if (material.madeFrom<DrawnFrom>()) return RetouchKind::Nothing;
    switch (material.detail ? structureOf(*material.detail) : Structure::None) {
        case Structure::Auto:
        case Structure::None:
            return RetouchKind::Regrow;
        case Structure::Veins:
            return RetouchKind::RemoveVein;
        case Structure::Wood:
            return RetouchKind::RemoveKnot;
        case Structure::Masonry:
            return RetouchKind::ChangeBrick;
        case Structure::Cells:
            return RetouchKind::ChangeStone;
        case Structure::Grid:
            return std::get<GridPlan>(material.madeFrom<BuiltFrom>()->plan.shape).margin > 0 ? RetouchKind::ChangeTile
                                                                                             : RetouchKind::Nothing;
        case Structure::Layers:
            break;
    }
    return RetouchKind::Nothing;
}

void validate(const Retouch& retouch) {
    if (!(retouch.radius >= Retouch::leastRadius && retouch.radius <= Retouch::greatestRadius))
        throw InvalidSettings("the radius must be from 0.02 to 0.25 blocks");
    if (!(length(retouch.place) < 1e4)) throw InvalidSettings("the place must lie within 10000 blocks");
}

Material retouched(const Material& material, const Retouch& retouch, const Monitor& monitor) {
    validate(retouch);
    const RetouchKind kind = retouchKindOf(material);
    if (kind == RetouchKind::Nothing)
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
        if (kind == RetouchKind::RemoveKnot)
            removeKnot(changed.plan, retouch.place * size);
        else
            changePiece(changed.plan, photo, ball.middle);
        rebuildChanges(solid, built->plan, changed.plan, photo, monitor);
        return {std::make_shared<const Solid>(std::move(solid)), detailOf(std::move(changed), material.blockSize()),
                material.adjustments};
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
        requireRoomIn(veins.erased);
        veins.erased.push_back({ball.middle, ball.radius});
        // A voxel is wider than a vein, and has only some of its colour.
        lessen(solid, ball, veins.ground + veins.contrast * 0.5, retouch.seed, monitor);
    } else {
        refill(solid, ball, retouch.seed, monitor);
    }
    if (grown) listReplaced(grown->replaced, *material.voxels, solid);
    return {std::make_shared<const Solid>(std::move(solid)),
            grown ? detailOf(std::move(*grown), material.blockSize()) : nullptr, material.adjustments};
}

}  // namespace solidtex
