#pragma once

#include "structures/tap_recorder.h"

namespace solidtex::glsl {

/// The base of all that is laid in courses. It runs courses.glsl, and holds the table.
template <class Kind>
class LaidCourses : public TapRecorder<Kind> {
public:
#define uniform
#include "live/common.glsl"
#include "structures/walls/courses.glsl"
#undef uniform

protected:
    LaidCourses(bool upright, int size, double joint, Repeats repeats)
        : lengthwise(upright ? vec3(0, 1, 0) : vec3(1, 0, 0)),
          downwards(upright ? vec3(-1, 0, 0) : vec3(0, 1, 0)),
          inwards(0, 0, 1),
          blockSize(float(size)),
          jointWidth(float(joint)),
          brokenOpen(0),
          variety(repeats == Repeats::Varied ? 1 : 0) {}

    /// The other way round from alongWall().
    Vec3 inSolid(vec3 v) const {
        return (lengthwise * v.x + downwards * v.y + inwards * v.z).wide();
    }

    /// A program of the shared files and these, with the shared uniforms set.
    StructureMap::Program programOf(std::initializer_list<std::string> files) const {
        StructureMap::Program program{{"touches", "courses"}, {}, {}, *table};
        program.files.insert(program.files.end(), files);
        Uniforms& uniforms = program.uniforms;
        uniforms.set("lengthwise", lengthwise);
        uniforms.set("downwards", downwards);
        uniforms.set("inwards", inwards);
        uniforms.set("blockSize", blockSize);
        uniforms.set("jointWidth", jointWidth);
        uniforms.set("brokenOpen", 0.0F);
        uniforms.set("variety", variety);
        this->addTouchUniforms(uniforms);
        return program;
    }

    /// Stores what spanAt() reads at one quarter of a voxel.
    static void listSpan(Image& table, int quarter, int line, double middle, double length, int number) {
        const auto first = int(floorOf(4 * middle - 2 * length + 0.5));
        storeThreeNumbers(table.at(quarter, line), quarter - first,
                          std::max(1, int(floorOf(4 * middle + 2 * length + 0.5)) - first), number);
    }

    vec4 readTable(vec2 place) const {
        return texelOf(*table, place);
    }

    std::shared_ptr<const Image> table;
};

}  // namespace solidtex::glsl
