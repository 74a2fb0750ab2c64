#pragma once

#include <numeric>

#include "structures/walls/laid_brick.h"
#include "structures/walls/laid_courses.h"
#include "structures/walls/wall_plan.h"

namespace solidtex::glsl {

/// The base of bricks and ashlar, which differ in their bond and in their courseAt(). A bond has courseCount(),
/// rowCount(), middleOfCourse() and brickAt().
template <class Kind>
class LaidWall : public LaidCourses<Kind> {
protected:
    using Base = LaidCourses<Kind>;
    // The base is a template, so the GLSL sees only the names that are listed.
    using Base::alongWall, Base::blankLook, Base::blockSize, Base::changesOf, Base::downwards, Base::firstPair,
        Base::firstThree, Base::inwards, Base::jointsAlongSurface, Base::jointWidth, Base::lengthwise, Base::listSpan,
        Base::pixelWidth, Base::readTable, Base::reflected, Base::remainderOf, Base::spanAt, Base::threeNumbers,
        Base::tinted, Base::variety, Base::withFaintTap, Base::withMean, Base::withTap;
    using typename Base::Look;
    using typename Base::Picture;

public:
    using Base::brokenOpen;
#define uniform
#include "structures/walls/wall.glsl"
#undef uniform

    /// The photo's bricks are listed in the order of `likeness`, so that neighbours in the list can stand in for each
    /// other.
    template <class Bond, class Likeness>
    LaidWall(const WallPlan& plan, const Bond& bond, const Likeness& likeness, const SheetPictures& pictures, int size,
             Repeats repeats)
        : Base(plan.upright, size, plan.jointWidth, repeats),
          whole(Picture::Whole),
          core(Picture::Grain),
          sourceReach(0),
          stretchable(0) {
        courseCount = float(bond.courseCount());
        rowCount = float(bond.rowCount());
        // A byte numbers the photo's bricks, so of very many, neighbours in that order stand in for each other.
        std::vector<std::size_t> ordered(plan.bricks.size());
        std::iota(ordered.begin(), ordered.end(), 0);
        std::ranges::stable_sort(ordered, {}, [&](std::size_t i) { return likeness(plan.bricks[i]); });
        const std::size_t count = std::min<std::size_t>(256, ordered.size());
        sourceCount = float(count);
        std::vector<int> numbers(ordered.size());
        for (std::size_t rank = 0; rank < ordered.size(); ++rank)
            numbers[ordered[rank]] = int(rank * count / ordered.size());

        Image table(4 * size, bond.courseCount() * (bond.rowCount() + 1) + 2 * divideUp(int(count), 64) + 1, 4);
        listBond(table, bond, numbers);
        listSources(table, plan, pictures, numbers);
        this->table = std::make_shared<const Image>(std::move(table));
    }

    /// A voxel shows the brick as a diagonal cut does, but with joints of their true width.
    void addVoxel(vec3 at) {
        static_cast<Kind&>(*this).addSurface(at, {0.42F, 0, 0.42F});
    }

    Matter matterAt(const Vec3& place) override {
        const vec3 at(place);
        const vec3 bed = static_cast<Kind&>(*this).courseAt(dot(at, downwards));
        const vec3 row = spanAt(dot(at, inwards), bed.z);
        const vec3 brick = spanAt(dot(at, lengthwise), courseCount + bed.z * rowCount + row.z);
        Matter matter = matterInBox(place, this->inSolid({brick.x, bed.x, row.x}),
                                    abs(lengthwise * brick.y + downwards * bed.y + inwards * row.y).wide(), jointWidth);
        matter.direction = lengthwise.wide();
        return matter;
    }

    Fabric fabric() const override {
        return {.grainSize = abs(lengthwise * usualLength_ + downwards * (blockSize / courseCount) +
                                 inwards * (blockSize / rowCount))
                                 .wide(),
                .jointWidth = jointWidth,
                .hasBoxes = true,
                .beds = downwards.wide()};
    }

protected:
    StructureMap::Program programWith(const std::string& file) const {
        StructureMap::Program program = this->programOf({"wall", file});
        program.pictures = {{"whole", whole}, {"core", core}};
        Uniforms& uniforms = program.uniforms;
        uniforms.set("courseCount", courseCount);
        uniforms.set("rowCount", rowCount);
        uniforms.set("sourceSteps", sourceSteps);
        uniforms.set("sourceCount", sourceCount);
        uniforms.set("sourceReach", sourceReach);
        uniforms.set("stretchable", stretchable);
        return program;
    }

private:
    template <class Bond>
    void listBond(Image& table, const Bond& bond, std::span<const int> numbers) {
        usualLength_ = float(bond.brickAt({}).size.x);
        for (int y = 0; y < table.width; ++y) {
            const LaidBrick brick = bond.brickAt({0, (y + 0.5) / 4, 0});
            listSpan(table, y, table.height - 1, brick.middle.y, brick.size.y, brick.course);
            usualLength_ += (float(brick.size.x) - usualLength_) / float(y + 2);
        }
        for (int course = 0; course < bond.courseCount(); ++course) {
            const double y = bond.middleOfCourse(course);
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

    void listSources(Image& table, const WallPlan& plan, const SheetPictures& pictures, std::span<const int> numbers) {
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

    float usualLength_ = 0;
};

}  // namespace solidtex::glsl
