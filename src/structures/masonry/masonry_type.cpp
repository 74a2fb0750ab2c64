#include "structures/masonry/bond.h"
#include "structures/masonry/courses.h"
#include "structures/photo_clues.h"
#include "structures/walls/laid_wall.h"

namespace solidtex {
namespace glsl {
namespace {

class Brickwork : public LaidWall<Brickwork> {
public:
#include "structures/masonry/masonry.glsl"

    Brickwork(const StructurePlan& plan, const SheetPictures& pictures, Repeats repeats)
        : LaidWall(
              plan.as<WallPlan>(), Bond(plan.as<WallPlan>(), plan.size, plan.seed),
              [](const SourceBrick& brick) { return brick.size.x; }, pictures, plan.size, repeats) {
        sourceReach = floor(sourceCount / 4) + 1;
        stretchable = 0.3F;
    }

    void addSurface(vec3 at, vec3 normal) {
        masonryLook(at, normal);
    }
    Program program() const override {
        return programWith("masonry");
    }
};

}  // namespace
}  // namespace glsl

namespace {

constexpr double scoreOfMasonry = 0.78;

Finding findMasonry(PhotoClues& clues, Rigour rigour) {
    const std::optional<StructurePlan> plan =
        planMasonry(clues.photo(), clues.lines().along, clues.settings.size, clues.settings.seed);
    if (!plan) return {};
    // Dots and square tiles have even joints too, but must not be laid like bricks. Most bricks are longer than this,
    // in courses.
    constexpr double longBrick = 1.4;
    const auto& wall = plan->as<WallPlan>();
    const auto isLong = [&](const SourceBrick& brick) { return brick.size.x > longBrick * wall.courseHeight; };
    const double evidence = 2.0 * double(std::ranges::count_if(wall.bricks, isLong)) / double(wall.bricks.size());
    if (rigour == Rigour::BeyondDoubt && evidence <= 1) return {};
    return {scoreOf(scoreOfMasonry, evidence), "it has courses of bricks", *plan};
}

std::unique_ptr<StructureMap> masonryMap(const StructurePlan& plan, const SheetPictures& pictures, Repeats repeats) {
    return std::make_unique<glsl::Brickwork>(plan, pictures, repeats);
}

}  // namespace

StructureType masonryType() {
    const std::vector<IconStroke> joints{{0, 0, 96, 0},    {0, 32, 96, 32},  {0, 64, 96, 64}, {48, 0, 48, 32},
                                         {20, 32, 20, 64}, {76, 32, 76, 64}, {48, 64, 48, 96}};
    return {.id = Structure::Masonry,
            .name = "masonry",
            .label = "Bricks",
            .help = "Whole bricks in mortar, from a photo of a wall.",
            .madeAs = "Built of whole bricks in mortar.",
            .need =
                "masonry needs a photo with even courses of bricks in mortar, and none were found; straighten or crop "
                "it, or choose another structure",
            .icon = {{190, 86, 58}, {230, 222, 206}, joints, joints, joints},
            .bestScore = scoreOfMasonry,
            .find = findMasonry,
            .isWall = true,
            .hasCourses = true,
            .startsSides = true,
            .relief = reliefOfWall,
            .density = 1900,
            .retouchTool = {"Change a Brick", "Click a brick, until you like it."},
            .building = {.recordNumber = 2,
                         .write = writeWall,
                         .read = readWall,
                         .pictures = picturesOfWall,
                         .map = masonryMap,
                         .retouch = changePiece}};
}

}  // namespace solidtex
