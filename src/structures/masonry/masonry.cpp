#include "structures/masonry/masonry.h"

#include <numeric>

#include "structures/masonry/bond.h"
#include "structures/tap_recorder.h"

namespace solidtex::glsl {
namespace {

class Wall : public TapRecorder<Wall> {
public:
#define uniform
#include "live/bricks.glsl"
#include "live/common.glsl"
#undef uniform

    Wall(const MasonryPlan& plan, const SheetPictures& pictures, int size, std::uint32_t seed, Repeats repeats)
        : whole(Picture::Whole),
          core(Picture::Grain),
          lengthwise(plan.upright ? vec3(0, 1, 0) : vec3(1, 0, 0)),
          downwards(plan.upright ? vec3(-1, 0, 0) : vec3(0, 1, 0)),
          inwards(0, 0, 1),
          blockSize(float(size)),
          jointWidth(float(plan.jointWidth)),
          brokenOpen(0),
          variety(repeats == Repeats::Varied ? 1 : 0) {
        const Bond bond(plan, size, seed);
        courseCount = float(bond.courseCount());
        rowCount = float(bond.rowCount());
        // A byte numbers the photo's bricks, so of very many, neighbours in length stand in for each other.
        std::vector<std::size_t> byLength(plan.bricks.size());
        std::iota(byLength.begin(), byLength.end(), 0);
        std::ranges::stable_sort(byLength, {}, [&](std::size_t i) { return plan.bricks[i].size.x; });
        const std::size_t count = std::min<std::size_t>(256, byLength.size());
        sourceCount = float(count);
        std::vector<int> numbers(byLength.size());
        for (std::size_t rank = 0; rank < byLength.size(); ++rank)
            numbers[byLength[rank]] = int(rank * count / byLength.size());

        Image table(4 * size, bond.courseCount() * (bond.rowCount() + 1) + 2 * divideUp(int(count), 64), 4);
        listBond(table, bond, numbers);
        listSources(table, plan, pictures, numbers);
        table_ = std::make_shared<const Image>(std::move(table));
    }

    /// A voxel shows the brick as a cut that favours no axis does, but with joints of their true width.
    void addVoxel(vec3 at) {
        solidLook(at, {0.42F, 0, 0.42F});
    }

    Program program() const override {
        Uniforms uniforms;
        uniforms.set("lengthwise", lengthwise);
        uniforms.set("downwards", downwards);
        uniforms.set("inwards", inwards);
        uniforms.set("blockSize", blockSize);
        uniforms.set("courseCount", courseCount);
        uniforms.set("rowCount", rowCount);
        uniforms.set("jointWidth", jointWidth);
        uniforms.set("sourceSteps", sourceSteps);
        uniforms.set("sourceCount", sourceCount);
        uniforms.set("brokenOpen", 0.0F);
        uniforms.set("variety", variety);
        addTouchUniforms(uniforms);
        return {{"touches", "bricks"}, uniforms, {{"whole", whole}, {"core", core}}, *table_};
    }

private:
    vec4 readTable(vec2 place) const {
        return texelOf(*table_, place);
    }

    static void listSpan(Image& table, int quarter, int line, double middle, double length, int number) {
        const auto first = int(floorOf(4 * middle - 2 * length + 0.5));
        storeThreeNumbers(table.at(quarter, line), quarter - first,
                          std::max(1, int(floorOf(4 * middle + 2 * length + 0.5)) - first), number);
    }

    void listBond(Image& table, const Bond& bond, std::span<const int> numbers) const {
        for (int course = 0; course < bond.courseCount(); ++course) {
            const double y = double(blockSize) * course / courseCount;
            std::vector<bool> listed(bond.rowCount());
            for (int z = 0; z < table.width; ++z) {
                const LaidBrick inRow = bond.brickAt({0, y, (z + 0.5) / 4});
                listSpan(table, z, course, inRow.middle.z, inRow.size.z, inRow.row);
                for (int x = 0; x < table.width && !listed[inRow.row]; ++x) {
                    const LaidBrick brick = bond.brickAt({(x + 0.5) / 4, y, (z + 0.5) / 4});
                    listSpan(table, x, bond.courseCount() + course * bond.rowCount() + inRow.row, brick.middle.x,
                             brick.size.x, numbers[brick.source]);
                }
                listed[inRow.row] = true;
            }
        }
    }

    void listSources(Image& table, const MasonryPlan& plan, const SheetPictures& pictures,
                     std::span<const int> numbers) {
        for (const SourceBrick& brick : plan.bricks)
            sourceSteps = max(sourceSteps, vec4(float(brick.middle.x), float(brick.middle.y), float(brick.size.x),
                                                float(brick.size.y)));
        sourceSteps = max(sourceSteps, 1.0F) / vec4(4095, 4095, 254, 255);
        const std::vector<Interior> interiors = interiorsOf(plan);
        const std::uint8_t* mean = pictures.at(Picture::Mean).colour.at(0, 0);
        for (std::size_t i = 0; i < plan.bricks.size(); ++i) {
            const SourceBrick& brick = plan.bricks[i];
            const int line = int(courseCount * (rowCount + 1)) + 2 * (numbers[i] / 64);
            storeThreeNumbers(table.at(numbers[i] % 64, line), roundToInt(brick.middle.x / sourceSteps.x),
                              roundToInt(brick.middle.y / sourceSteps.y),
                              std::max(1, roundToInt(brick.size.x / sourceSteps.z)));
            // The colour is a factor of up to 4 on that of the core.
            const Vec3 colour = usualColourOf(pictures.at(Picture::Whole), interiors[i]);
            std::uint8_t* texel = table.at(numbers[i] % 64, line + 1);
            for (int c = 0; c < 3; ++c) texel[c] = roundToByte(255 / 4.0 * (colour[c] + 1) / (mean[c] + 1));
            texel[3] = std::max<std::uint8_t>(1, roundToByte(brick.size.y / sourceSteps.w));
        }
    }

    std::shared_ptr<const Image> table_;
};

}  // namespace
}  // namespace solidtex::glsl

namespace solidtex {

std::unique_ptr<StructureMap> masonryMap(const MasonryPlan& plan, const SheetPictures& pictures, int size,
                                         std::uint32_t seed, Repeats repeats) {
    return std::make_unique<glsl::Wall>(plan, pictures, size, seed, repeats);
}

std::vector<Interior> interiorsOf(const MasonryPlan& plan) {
    const double margin = plan.jointWidth / 2 + std::max(0.35 * plan.jointWidth, 0.25);
    std::vector<Interior> interiors;
    for (const auto& [middle, size] : plan.bricks)
        interiors.push_back({middle, {std::max(0.1, size.x / 2 - margin), std::max(0.1, size.y / 2 - margin)}});
    return interiors;
}

}  // namespace solidtex
