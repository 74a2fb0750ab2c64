#include "structures/ashlar/ashlar_bond.h"
#include "structures/photo_clues.h"
#include "structures/walls/laid_wall.h"

namespace solidtex {
namespace glsl {
namespace {

class AshlarWall : public LaidWall<AshlarWall> {
public:
#define uniform
#include "structures/ashlar/ashlar.glsl"
#undef uniform

    AshlarWall(const StructurePlan& plan, const SheetPictures& pictures, Repeats repeats)
        : LaidWall(
              plan.as<WallPlan>(), AshlarBond(plan.as<WallPlan>(), plan.size, plan.seed),
              // Stones stand in for each other if they are of about one height, and then of about one length.
              [&](const SourceBrick& stone) {
                  return std::pair(roundToInt(2.5 * stone.size.y / plan.as<WallPlan>().courseHeight - 0.5),
                                   stone.size.x);
              },
              pictures, plan.size, repeats),
          lineOfCourses(float(table->height - 1)) {
        sourceReach = floor(sourceCount / 12) + 1;
        stretchable = 0.6F;
    }

    void addSurface(vec3 at, vec3 normal) {
        ashlarLook(at, normal);
    }

    Program program() const override {
        Program program = programWith("ashlar");
        program.uniforms.set("lineOfCourses", lineOfCourses);
        return program;
    }
};

}  // namespace
}  // namespace glsl

namespace {

/// Bricks have courses of one height too, and their own kind lays them better. So ashlar beats it only if the higher
/// courses are this many times as high as the lower ones.
constexpr double unevenCourses = 1.25;
constexpr double scoreOfUnevenAshlar = 0.79;
constexpr double scoreOfEvenAshlar = 0.61;

/// Of sixty photos, the walls of squared stones had a clarity of 0.39 or more, and rubble and rock 0.34 or less.
constexpr double sureClarityOfAshlar = 0.37;
constexpr double leastClarityOfAshlar = 0.2;

/// In heights of a course. What is longer is a board, or two stones whose joint was missed.
constexpr double longestStone = 5;

WallPlan wallOf(const Coursing& coursing) {
    WallPlan wall{coursing.isUpright(), coursing.heightAt(0.5), coursing.jointWidth};
    for (const Coursing::Course& course : coursing.courses)
        for (std::size_t i = 1; i < course.heads.size(); ++i) {
            const double left = course.heads[i - 1];
            const double right = course.heads[i];
            const double top = coursing.levelOf(course.top, left, right);
            const double bottom = coursing.levelOf(course.bottom, left, right);
            const Vec2 size{right - left, bottom - top};
            if (std::min(size.x, size.y) > 2 * wall.jointWidth + 0.5 && size.x < longestStone * size.y)
                wall.bricks.push_back({Vec2{left + right, top + bottom} * 0.5, size});
        }
    return wall;
}

Finding findAshlar(PhotoClues& clues, Rigour rigour) {
    const bool sure = rigour == Rigour::BeyondDoubt;
    const std::optional<Coursing>& coursing = clues.coursing();
    if (!coursing) return {};
    const double evidence = coursing->clarity / (sure ? sureClarityOfAshlar : leastClarityOfAshlar);
    const WallPlan wall = wallOf(*coursing);
    constexpr std::size_t fewestStones = 3;
    if (evidence < 1 || wall.bricks.size() < fewestStones ||
        (sure && (coursing->areBoards() || coursing->courses.size() < 3)))
        return {};
    const bool uneven = coursing->heightAt(0.8) > unevenCourses * coursing->heightAt(0.2);
    return {uneven ? scoreOfUnevenAshlar : scoreOfEvenAshlar,
            uneven ? "it has courses of unequal height" : "it has courses of squared stones",
            clues.planOf(wall, coursing->sheet)};
}

std::unique_ptr<StructureMap> ashlarMap(const StructurePlan& plan, const SheetPictures& pictures, Repeats repeats) {
    return std::make_unique<glsl::AshlarWall>(plan, pictures, repeats);
}

}  // namespace

StructureType ashlarType() {
    const std::vector<IconStroke> joints{
        {0, 40, 96, 40}, {0, 64, 96, 64}, {36, 0, 36, 40}, {66, 40, 66, 64}, {24, 64, 24, 96}};
    return {.id = Structure::Ashlar,
            .name = "ashlar",
            .label = "Ashlar",
            .help = "Squared stones of unequal size, in courses. For castle walls and setts.",
            .madeAs = "Built of squared stones in courses.",
            .need =
                "ashlar needs a photo with a few courses of squared stones, and none were found; straighten or crop "
                "it, or choose another structure",
            .icon = {{214, 196, 156}, {110, 96, 74}, joints, joints, joints},
            .bestScore = scoreOfUnevenAshlar,
            .find = findAshlar,
            .isWall = true,
            .hasCourses = true,
            .relief = reliefOfWall,
            .retouchTool = {"Change a Stone", "Click a stone, until you like it."},
            .building = {.recordNumber = 5,
                         .firstVersion = 4,
                         .write = writeWall,
                         .read = readWall,
                         .pictures = picturesOfWall,
                         .map = ashlarMap,
                         .retouch = changePiece}};
}

}  // namespace solidtex
