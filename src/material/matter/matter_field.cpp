#include "material/matter/matter_field.h"

#include "core/noise.h"
#include "core/resample.h"
#include "core/trilinear.h"
#include "material/matter/stone_volume.h"
#include "material/variation.h"
#include "structures/building.h"

namespace solidtex {
namespace {

/// Only the colour and the height, with about two pixels to a voxel.
DetailPhoto reducedForMatter(const DetailPhoto& photo) {
    const auto reduced = [&](const Image& picture) {
        return resized(picture, std::min(picture.width, roundToInt(2 * photo.voxels.x)),
                       std::min(picture.height, roundToInt(2 * photo.voxels.y)));
    };
    DetailPhoto small{{reduced(photo.colour)}, photo.voxels};
    if (const Image* height = mapOf(photo, maps::height)) small.maps[maps::height] = reduced(*height);
    return small;
}

/// The levels of a height map that count as softest and as hardest. Unset if it is too flat to say anything.
std::optional<Vec2> rangeOfHeights(const Volume& height) {
    constexpr int samples = 4000;
    std::vector<double> levels(samples);
    for (int i = 0; i < samples; ++i)
        levels[i] = height.voxels[pick(hashOf(i, 0), int(height.voxelCount())) * std::size_t(height.channels)];
    std::ranges::sort(levels);
    const Vec2 range{levels[samples * 4 / 100], levels[samples * 92 / 100]};
    constexpr double leastRange = 4;
    return range.y - range.x < leastRange ? std::nullopt : std::optional(range);
}

}  // namespace

struct MatterField::Shared {
    Material material;
    Fabric fabric = {};
    SheetPictures pictures = {};
    std::optional<StoneVolume> stones = {};
    std::optional<VeinField> veins = {};
    const Volume* height = nullptr;
    Vec2 heights = {};
};

MatterField::MatterField(const Material& material, Repeats repeats, const Monitor& monitor) {
    const auto shared = std::make_shared<Shared>();
    shared->material = material;
    const Volume* height = mapOf(*material.voxels, maps::height);
    const auto* built = material.madeFrom<BuiltFrom>();
    if (built && !built->photo.maps.contains(maps::height)) height = nullptr;
    if (const std::optional<Vec2> range = height ? rangeOfHeights(*height) : std::nullopt)
        std::tie(shared->height, shared->heights) = std::pair(height, *range);
    const auto* grown = material.madeFrom<GrownFrom>();
    if (built) {
        shared->pictures = sheetPicturesOf(reducedForMatter(built->photo), built->plan);
        map_ = structureMapOf(built->plan, shared->pictures, repeats);
        shared->fabric = map_->fabric();
    } else if (grown && grown->veins) {
        shared->fabric.seams = shared->veins.emplace(*grown->veins).families();
    } else if ((shared->stones = StoneVolume::of(material, monitor))) {
        shared->fabric = {.grainSize = Vec3{1, 1, 1} * shared->stones->usualWidth(), .hasGround = true};
    } else {
        shared->fabric = fabricOfVoxels(material.voxels->colour);
    }
    shared_ = shared;
}

MatterField::MatterField(const MatterField& other)
    : shared_(other.shared_), map_(other.map_ ? other.map_->copy() : nullptr) {}

MatterField::~MatterField() = default;

const Fabric& MatterField::fabric() const {
    return shared_->fabric;
}

std::optional<RgbLevels> MatterField::jointColour() {
    if (!map_ || fabric().jointWidth == 0) return {};
    Vec3 sum;
    int count = 0;
    for (int i = 0; i < 20'000 && count < 400; ++i) {
        const Vec3 place =
            Vec3{unitFrom(hashOf(i, 0)), unitFrom(hashOf(i, 1)), unitFrom(hashOf(i, 2))} * shared_->material.size();
        if (map_->matterAt(place).toJoint > fabric().jointWidth / 3) continue;
        sum += levelsOfColour(map_->ofVoxel(place), shared_->pictures);
        ++count;
    }
    return count == 0 ? std::nullopt
                      : std::optional(RgbLevels{float(sum.x / count), float(sum.y / count), float(sum.z / count)});
}

double MatterField::bendAt(const Vec3& place) const {
    return shared_->veins ? shared_->veins->bendAt(place) : 0;
}

Matter MatterField::grainAt(const Vec3& place) {
    Matter matter = map_              ? map_->matterAt(place)
                    : shared_->stones ? shared_->stones->at(place)
                    : shared_->veins  ? shared_->veins->matterAt(place)
                                      : Matter();
    if (matter.grain == 0) matter.middle = place;
    if (!map_) matter.direction = fabric().fibres + (fabric().beds == Vec3() ? Vec3() : perpendicularTo(fabric().beds));
    return matter;
}

Matter MatterField::at(const Vec3& place) {
    Matter matter = grainAt(place);
    const Shared& shared = *shared_;
    const Vec3 inBlocks = place * (1.0 / shared.material.size());
    if (shared.height) {
        const double level = map_ ? levelOfMap(map_->ofVoxel(place), shared.pictures, maps::height)
                                  : 255 * Trilinear(*shared.height, inBlocks).data(0);
        const double rank = std::clamp((level - shared.heights.x) / (shared.heights.y - shared.heights.x), 0.0, 1.0);
        // Joints stay soft even where the height map is faint about them.
        matter.hardness = fabric().jointWidth > 0 || fabric().hasGround ? mix(matter.hardness, rank, 0.7) : rank;
    } else if (!map_ && matter.grain == 0) {
        // Nothing says where this stone is soft, since brightness is not hardness. So random patches of it are.
        constexpr int patchesInBlock = 9;
        const Vec3 squeezed =
            fabric().beds != Vec3() ? inBlocks + fabric().beds * (2 * dot(inBlocks, fabric().beds)) : inBlocks;
        const double patchiness = smoothStep(-0.9, 0.6, fractalNoise(squeezed * patchesInBlock, 0, 4, patchesInBlock));
        matter.hardness *= mix(0.25, 1, patchiness);
    }
    return matter;
}

}  // namespace solidtex
