#include "structures/planks/planks.h"

#include "structures/walls/laid_courses.h"
#include "structures/walls/spans.h"
#include "structures/wood/wood.h"

namespace solidtex {
namespace glsl {
namespace {

class PlankStack : public LaidCourses<PlankStack> {
public:
#define uniform
#include "structures/planks/planks.glsl"
#undef uniform

    PlankStack(const StructurePlan& plan, const SheetPictures& pictures, Repeats repeats)
        : LaidCourses(plan.as<PlanksPlan>().upright, plan.size, plan.as<PlanksPlan>().gapWidth, repeats),
          whole(Picture::Whole),
          rings(Picture::Lines),
          endGrain(Picture::EndGrain),
          boardStep(float(plan.sheet.period.y / 4095)),
          rows_(plan.as<PlanksPlan>().rows),
          sheetLength_(plan.sheet.period.x),
          hardness_(pictures.at(Picture::Lines)) {
        boardCount = float(rows_.size());
        std::rotate(rows_.begin(), rows_.begin() + std::ptrdiff_t(plan.seed % rows_.size()), rows_.end());
        const Spans courses(plan.size, 0, [&](int i) { return rows_[i % rows_.size()].width; });
        usualWidth_ = blockSize / float(courses.count());
        Image lines(4 * plan.size, 2, 4);
        for (int quarter = 0; quarter < lines.width; ++quarter) {
            const Spans::Span course = courses.at((quarter + 0.5) / 4);
            listSpan(lines, quarter, 0, course.middle, course.length, course.index);
        }
        for (int i = 0; const BoardRow& row : rows_)
            storeThreeNumbers(lines.at(i++, 1), roundToInt(row.middle / boardStep), roundToInt(row.width / boardStep),
                              0);
        table = std::make_shared<const Image>(std::move(lines));
    }

    /// A voxel shows both long sides of its beam, with gaps of their true width.
    void addVoxel(vec3 at) {
        planksLook(at, (downwards + inwards) * 0.42F);
    }
    void addSurface(vec3 at, vec3 normal) {
        planksLook(at, normal);
    }

    Matter matterAt(const Vec3& place) override {
        const vec3 at = inStack(vec3(place));
        const vec3 course = spanAt(at.y, 0);
        const vec3 row = rowIn(course, at.z);
        const vec3 board = boardOf(course, row);
        const BoardRow& source = rows_[std::size_t(board.x)];
        // Without butt joints, a board is endless.
        Vec2 ends{at.x - Matter::noJoint, at.x + Matter::noJoint};
        for (const double joint : source.buttJoints) {
            const double behind = sheetLength_ * fractionOf((at.x + board.y - joint) / sheetLength_);
            ends = {std::max(ends.x, at.x - behind), std::min(ends.y, at.x - behind + sheetLength_)};
        }
        const vec3 middle = vec3(float(ends.x + ends.y) / 2, course.x, row.x) - inStack({});
        const vec3 size(float(ends.y - ends.x), course.y, row.y);
        Matter matter = matterInBox(place, inSolid(middle), abs(vec3(inSolid(size))).wide(), jointWidth);
        if (source.buttJoints.empty()) matter.grain = grainAt({0, middle.y, middle.z});
        const float across = reflected(at.y - course.x + at.z - row.x, float(source.width) * 0.4F);
        matter.hardness = smoothStep(0.3 * jointWidth, jointWidth + 0.3, matter.toJoint) *
                          (0.55 + 0.45 * hardness_.at(source.middle + across));
        matter.direction = lengthwise.wide();
        return matter;
    }

    Fabric fabric() const override {
        double joints = 0;
        for (const BoardRow& row : rows_) joints += double(row.buttJoints.size()) / boardCount;
        const auto length = float(joints > 0 ? sheetLength_ / joints : Matter::noJoint);
        return {.grainSize = abs(vec3(inSolid({length, usualWidth_, usualWidth_}))).wide(),
                .jointWidth = jointWidth,
                .hasBoxes = true,
                .fibres = lengthwise.wide()};
    }

    Program program() const override {
        Program program = programOf({"planks"});
        program.pictures = {{"whole", whole}, {"rings", rings}, {"endGrain", endGrain}};
        program.uniforms.set("boardCount", boardCount);
        program.uniforms.set("boardStep", boardStep);
        return program;
    }

private:
    std::vector<BoardRow> rows_;
    double sheetLength_;
    float usualWidth_ = 0;
    RingHardness hardness_;
};

}  // namespace
}  // namespace glsl

std::unique_ptr<StructureMap> planksMap(const StructurePlan& plan, const SheetPictures& pictures, Repeats repeats) {
    return std::make_unique<glsl::PlankStack>(plan, pictures, repeats);
}

}  // namespace solidtex
