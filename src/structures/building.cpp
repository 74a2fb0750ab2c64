#include "structures/building.h"

#include <span>
#include <utility>

#include "core/numeric.h"
#include "core/parallel.h"
#include "structures/structure_type.h"

namespace solidtex {
namespace {

/// Adds a bilinear sample of a picture that tiles. The place runs from 0 to 1.
void addTiledSample(const Image& picture, Vec2 place, float weight, float* sums) {
    const Vec2 pixels{place.x * picture.width + 0.5, place.y * picture.height + 0.5};
    const int right = int(pixels.x);
    const int below = int(pixels.y);
    const auto across = float(pixels.x - right);
    const auto down = float(pixels.y - below);
    for (const auto& [y, rowShare] : {std::pair(below - 1, 1 - down), {below, down}}) {
        const std::uint8_t* first = picture.at(wrapNear(right - 1, picture.width), wrapNear(y, picture.height));
        const std::uint8_t* second = picture.at(wrapNear(right, picture.width), wrapNear(y, picture.height));
        for (int c = 0; c < picture.channels; ++c)
            sums[c] += weight * rowShare * (float(first[c]) + across * float(second[c] - first[c]));
    }
}

/// The colour or a map, and where it is read from.
struct BuiltVolume {
    Volume* volume;
    std::array<const Image*, sheetPictureCount> pictures{};
};

/// Writes voxels of a solid, in its colour and in each map that the photo has too.
class VoxelWriter {
public:
    VoxelWriter(const StructurePlan& plan, const DetailPhoto& photo, Solid& solid)
        : pictures_(sheetPicturesOf(photo, plan, zoom)), volumes_{{&solid.colour}} {
        for (const auto& [name, image] : photo.maps) volumes_.push_back({&solid.maps.at(name)});
        for (const auto& [kind, picture] : pictures_) {
            inversePeriods_[int(kind)] = {1 / picture.voxels.x, 1 / picture.voxels.y};
            auto built = volumes_.begin();
            built->pictures[int(kind)] = &picture.colour;
            for (const auto& [name, image] : picture.maps) (++built)->pictures[int(kind)] = &image;
        }
    }

    const SheetPictures& pictures() const { return pictures_; }

    void write(const SheetTaps& taps, int x, int y, int z) const {
        for (const BuiltVolume& built : volumes_) {
            std::array<float, 4> sums{};
            for (const SheetTap& tap : taps) {
                const Vec2 inverse = inversePeriods_[int(tap.picture)];
                std::array<float, 4> sample{};
                addTiledSample(*built.pictures[int(tap.picture)],
                               {fractionOf(tap.place.x * inverse.x), fractionOf(tap.place.y * inverse.y)}, tap.weight,
                               sample.data());
                const std::array tint = &built == volumes_.data() ? std::array{tap.tint.x, tap.tint.y, tap.tint.z, 1.0F}
                                                                  : std::array{1.0F, 1.0F, 1.0F, 1.0F};
                for (std::size_t c = 0; c < sums.size(); ++c) sums[c] += sample[c] * tint[c];
            }
            std::transform(sums.begin(), sums.begin() + built.volume->channels, built.volume->at(x, y, z), roundToByte);
        }
    }

private:
    /// Enlarged first with a sharp filter, the sheet loses little to the bilinear one.
    static constexpr int zoom = 3;

    SheetPictures pictures_;
    std::vector<BuiltVolume> volumes_;
    std::array<Vec2, sheetPictureCount> inversePeriods_;
};

}  // namespace

Solid buildSolid(const StructurePlan& plan, const DetailPhoto& photo, int size, Monitor& monitor,
                 const StructureMap* map) {
    Solid solid{Volume(size, photo.colour.channels)};
    solid.colour.tiles = plan.type->building.tiles;
    for (const auto& [name, image] : photo.maps)
        (solid.maps[name] = Volume(size, image.channels)).tiles = solid.colour.tiles;
    const VoxelWriter writer(plan, photo, solid);
    const std::unique_ptr<StructureMap> structure = map ? map->copy() : structureMapOf(plan, writer.pictures());
    const double voxelSide = double(plan.size) / size;
    constexpr int slicesAtOnce = 8;
    for (int first = 0; first < size; first += slicesAtOnce) {
        const int slices = std::min(slicesAtOnce, size - first);
        parallelRanges(slices * size, [&](int begin, int end) {
            const std::unique_ptr<StructureMap> own = structure->copy();
            withWideVectors([&] {
                for (int row = begin; row < end && !monitor.stopRequested(); ++row) {
                    const int y = row % size;
                    const int z = first + row / size;
                    for (int x = 0; x < size; ++x)
                        writer.write(own->ofVoxel(Vec3{x + 0.5, y + 0.5, z + 0.5} * voxelSide), x, y, z);
                }
            });
        });
        monitor.throwIfStopped();
        monitor.progress(double(first + slices) / size);
    }
    return solid;
}

namespace {

/// `map` is empty for the colour.
std::array<float, 4> sumOfTaps(const SheetTaps& taps, const SheetPictures& pictures, const std::string& map) {
    std::array<float, 4> sums{};
    for (const SheetTap& tap : taps) {
        const DetailPhoto& picture = pictures.at(tap.picture);
        addTiledSample(map.empty() ? picture.colour : picture.maps.at(map),
                       {fractionOf(tap.place.x / picture.voxels.x), fractionOf(tap.place.y / picture.voxels.y)},
                       tap.weight, sums.data());
    }
    return sums;
}

}  // namespace

Vec3 levelsOfColour(const SheetTaps& taps, const SheetPictures& pictures) {
    const std::array<float, 4> sums = sumOfTaps(taps, pictures, "");
    return {sums[0], sums[1], sums[2]};
}

float levelOfMap(const SheetTaps& taps, const SheetPictures& pictures, const std::string& name) {
    return sumOfTaps(taps, pictures, name)[0];
}

double differenceOf(const SheetTaps& before, const SheetTaps& after) {
    if (before.size() != after.size()) return 1;
    double sum = 0;
    for (std::size_t i = 0; i < before.size(); ++i)
        sum += length(before[i].place - after[i].place) + 10 * length(before[i].tint - after[i].tint);
    return sum;
}

void rebuildChanges(Solid& solid, const StructurePlan& before, const StructurePlan& after, const DetailPhoto& photo,
                    const Monitor& monitor) {
    const VoxelWriter writer(after, photo, solid);
    const std::array maps{structureMapOf(before, writer.pictures()), structureMapOf(after, writer.pictures())};
    // A few probes tell which cubes of voxels need a closer look.
    constexpr int cubeSide = 2;
    const int size = solid.colour.size;
    const int cubes = divideUp(size, cubeSide);
    constexpr double noticeable = 0.05;
    Grid<std::uint8_t> probed(Int3{cubes, cubes, cubes});
    const auto forChanged = [&](int step, const std::function<bool(const Int3&)>& isWanted,
                                const std::function<void(const Int3&, const SheetTaps*)>& visit) {
        parallelFor(divideUp(size, step), [&](int slice) {
            monitor.throwIfStopped();
            const std::array own{maps[0]->copy(), maps[1]->copy()};
            for (int y = 0; y < size; y += step)
                for (int x = 0; x < size; x += step) {
                    const Int3 voxel{x, y, slice * step};
                    if (!isWanted(voxel)) continue;
                    const Vec3 place{x + 0.5, y + 0.5, voxel[2] + 0.5};
                    const SheetTaps& taps = own[1]->ofVoxel(place);
                    visit(voxel, differenceOf(own[0]->ofVoxel(place), taps) > noticeable ? &taps : nullptr);
                }
        });
    };
    forChanged(
        cubeSide, [](const Int3&) { return true; },
        [&](const Int3& voxel, const SheetTaps* taps) {
            probed.at(voxel[0] / cubeSide, voxel[1] / cubeSide, voxel[2] / cubeSide) = taps ? 1 : 0;
        });
    const auto isBesideChange = [&](const Int3& voxel) {
        const auto cube = [&](int axis, int corner) { return (voxel[axis] + (corner >> axis & 1)) / cubeSide % cubes; };
        int changed = 0;
        for (int corner = 0; corner < 8; ++corner)
            changed += probed.at(cube(0, corner), cube(1, corner), cube(2, corner));
        return changed > 0;
    };
    forChanged(1, isBesideChange, [&](const Int3& voxel, const SheetTaps* taps) {
        if (taps) writer.write(*taps, voxel[0], voxel[1], voxel[2]);
    });
}

}  // namespace solidtex
