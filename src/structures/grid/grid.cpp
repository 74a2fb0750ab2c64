#include "structures/grid/grid.h"

#include "core/hash.h"
#include "core/resample.h"
#include "structures/tap_recorder.h"

namespace solidtex {
namespace {

Vec2 pitchInPhoto(const GridPlan& plan) {
    const auto along = [&](int axis) {
        return (plan.lines[axis].back() - plan.lines[axis].front()) / double(plan.lines[axis].size() - 1);
    };
    return {along(0), along(1)};
}

/// How many boxes lie across and down a block. Tiles come in even numbers, and all keep their shape as well as they
/// can.
Vec2 boxesInBlock(const GridPlan& plan, int size) {
    const Vec2 pitch = pitchInPhoto(plan);
    const int multiple = plan.margin > 0 ? 2 : 1;
    const auto fitting = [&](double exact) { return double(multiple * std::max(1, roundToInt(exact / multiple))); };
    const double longer = std::max(pitch.x, pitch.y);
    const double fewer = fitting(size / longer);
    return {fitting(fewer * longer / pitch.x), fitting(fewer * longer / pitch.y)};
}

}  // namespace

namespace glsl {
namespace {

class Boxes : public TapRecorder<Boxes> {
public:
#define uniform
#include "live/common.glsl"
#include "structures/grid/grid.glsl"
#undef uniform

    Boxes(const GridPlan& plan, int size, std::uint32_t seed, Repeats repeats)
        : tiles(Picture::Whole),
          firstKey(float(pick(hashOf(seed, 0), 1021))),
          variety(repeats == Repeats::Varied ? 1 : 0) {
        const Vec2 boxes = boxesInBlock(plan, size);
        boxCount = vec3(Vec3{boxes.x, boxes.y, boxes.x});
        pitch = float(size) / boxCount;
        margin = std::min(float(plan.margin * pitch.y / pitchInPhoto(plan).y), 0.25F * std::min(pitch.x, pitch.y));
        // A weave has no tiles to deal out, so its seed slides it.
        if (plan.margin == 0)
            slide = vec3(unitFrom(hashOf(seed, 1)), unitFrom(hashOf(seed, 2)), unitFrom(hashOf(seed, 3))) * pitch;
    }

    /// Joints have their true width. The upright stripes of a weave run both ways, each at half its strength.
    void addVoxel(vec3 at) {
        boxLook(at, {}, {0.5F, 0, 0.5F});
    }

    void addSurface(vec3 at, vec3 normal) {
        gridLook(at, normal);
    }

    /// A weave is all one.
    Matter matterAt(const Vec3& place) override {
        if (margin == 0) return {};
        return matterInBox(place, (floor(vec3(place) / pitch + 0.5F) * pitch).wide(), pitch.wide(),
                           fabric().jointWidth);
    }

    Fabric fabric() const override {
        return margin == 0 ? Fabric() : Fabric{pitch.wide(), 1.3 * margin, true};
    }

    Program program() const override {
        Uniforms uniforms;
        uniforms.set("pitch", pitch);
        uniforms.set("boxCount", boxCount);
        uniforms.set("slide", slide);
        uniforms.set("margin", margin);
        uniforms.set("firstKey", firstKey);
        uniforms.set("variety", variety);
        addTouchUniforms(uniforms);
        return {{"touches", "grid"}, uniforms, {{"tiles", tiles}}};
    }
};

}  // namespace
}  // namespace glsl

DetailPhoto tilesOfGrid(const DetailPhoto& photo, const GridPlan& plan, int size) {
    const Vec2 pitch = pitchInPhoto(plan);
    const int columns = int(plan.lines[0].size()) - 1;
    const int rows = int(plan.lines[1].size()) - 1;
    const auto evened = [&](const Image& picture) {
        const Vec2 scale{picture.width / photo.voxels.x, picture.height / photo.voxels.y};
        const int width = std::max(1, roundToInt(pitch.x * scale.x));
        const int height = std::max(1, roundToInt(pitch.y * scale.y));
        Image tiles(columns * width, rows * height, picture.channels);
        for (int row = 0; row < rows; ++row)
            for (int column = 0; column < columns; ++column) {
                const double* across = &plan.lines[0][column];
                const double* down = &plan.lines[1][row];
                const Image tile = resized(picture,
                                           {across[0] * scale.x, down[0] * scale.y, (across[1] - across[0]) * scale.x,
                                            (down[1] - down[0]) * scale.y},
                                           width, height);
                for (int y = 0; y < height; ++y)
                    std::copy_n(tile.at(0, y), width * tile.channels, tiles.at(column * width, row * height + y));
            }
        return tiles;
    };
    const Vec2 boxes = boxesInBlock(plan, size);
    return {transformed(photo, evened), {columns * size / boxes.x, rows * size / boxes.y}};
}

std::unique_ptr<StructureMap> gridMap(const StructurePlan& plan, const SheetPictures& /*pictures*/, Repeats repeats) {
    return std::make_unique<glsl::Boxes>(plan.as<GridPlan>(), plan.size, plan.seed, repeats);
}

}  // namespace solidtex
