// What every structure in the list must do. The tests of the renderer and of the exported shaders go through the same
// list.

#include <gtest/gtest.h>

#include "core/resample.h"
#include "io/volume/solid_file.h"
#include "material/matter/matter_field.h"
#include "material/search/detail_source.h"
#include "material/voxel_shader.h"
#include "support/helpers.h"
#include "support/live_specimens.h"

namespace solidtex::test {
namespace {

class EachStructure : public testing::TestWithParam<std::string> {
protected:
    const Material material = liveSpecimen(GetParam());
    const StructureType& type = structureOf(material);
    const int size = material.size();
    Listener monitor;
    /// It crosses the whole block, through the middles of one slice of voxels.
    const SolidSquare slice{4 * size, {0, 0, 7.5 / size}, {0.25 / size, 0, 0}, {0, 0.25 / size, 0}};
};

INSTANTIATE_TEST_SUITE_P(Kinds, EachStructure, testing::ValuesIn(liveKinds),
                         [](const auto& kind) { return kind.param; });

TEST_P(EachStructure, HasItsWordsAndComesBackWholeFromItsFiles) {
    EXPECT_EQ(type.name, GetParam() == "stones" ? "none" : GetParam());
    for (const std::string& text : {type.label, type.help, type.madeAs}) EXPECT_NE(text, "");
    const Scratch scratch;
    saveMaterial(scratch / "a.vol", material, monitor);
    const Material loaded = loadMaterial(scratch / "a.vol", DetailUse::Auto, monitor);
    ASSERT_TRUE(loaded.detail) << monitor.warnings;
    EXPECT_TRUE(*loaded.detail == *material.detail);
    EXPECT_EQ(&structureOf(loaded), &type);
}

TEST_P(EachStructure, TilesInHowItLooksAndInWhatIsThere) {
    const Vec3 step = type.building.tiles ? Vec3{-1, 2, 1} : Vec3{1, 0, 0};
    SolidSquare moved = slice;
    moved.corner += step;
    const Shader twin = twinOf(material);
    EXPECT_LT(meanDifference(slice.shadedBy(twin).pixels, moved.shadedBy(twin).pixels), 0.5);
    MatterField field(material, Repeats::Kept, monitor);
    int unlike = 0;
    for (const SurfacePoint& point : slice.points()) {
        const Vec3 place = point.place * size + Vec3{0.01, 0.02, 0.03};
        unlike += int(std::abs(field.at(place).hardness - field.at(place + step * size).hardness) > 0.25);
    }
    EXPECT_LT(unlike, square(slice.side) / 200);
}

TEST_P(EachStructure, ItsVoxelsItsBakeAndItsShaderAgree) {
    const Image live = slice.shadedBy(twinOf(material));
    const auto coarse = [&](const Image& picture) { return resized(picture, size / 2, size / 2); };
    // The shader of a grown solid lays the photo's own shapes, which only resemble those of the voxels.
    EXPECT_GT(correlation(coarse(live).pixels, 3, coarse(slice.shadedBy(voxelShader(material.voxels))).pixels, 3),
              GetParam() == "none" ? 0.35 : 0.6);
    // A grown solid is baked by a search on the surface, which has tests of its own.
    if (!type.isBuilt()) return;
    const Image baked = slice.shadedBy(DetailSource(material, DetailUse::Auto, Repeats::Kept, monitor).directShader());
    EXPECT_GT(correlation(live.pixels, 3, baked.pixels, 3), 0.95);
}

TEST_P(EachStructure, ItsJointsAreWhereTheyAreDrawn) {
    MatterField field(material, Repeats::Varied, monitor);
    const Fabric& fabric = field.fabric();
    const SolidSquare slanted{
        4 * size, {0.9, 0.1, 0.3}, Vec3{0.8, 0, -0.6} * (0.25 / size), Vec3{0.168, 0.96, 0.224} * (0.25 / size)};
    const Image drawn = slanted.shadedBy(twinOf(material, Repeats::Varied));
    const std::vector<SurfacePoint> points = slanted.points();
    const auto isJoint = [&](std::size_t i) {
        const int green = drawn.pixels[3 * i + 1];
        return type.id == Structure::Planks ? green < 60 : green > 150;
    };
    std::set<std::uint32_t> grains;
    double joints = 0;
    double misplaced = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const Matter matter = field.grainAt(points[i].place * size);
        ASSERT_TRUE(matter.hardness >= 0 && matter.hardness <= 1 && matter.toJoint >= -1e-3);
        grains.insert(matter.grain);
        const bool isVein = type.id == Structure::Veins;
        if (fabric.jointWidth > 0 || isVein) {
            joints += int(isJoint(i));
            misplaced += int(isJoint(i) ? matter.toJoint > (isVein ? 0.5 : fabric.jointWidth / 2) + 0.5 : false);
        } else if (GetParam() == "stones") {
            joints += int(matter.toJoint < 1);
            misplaced += int(matter.toJoint > 0.5 &&
                             (drawn.pixels[3 * i] + drawn.pixels[3 * i + 1] < 335) != (matter.grain != 0));
        }
    }
    if (fabric.grainSize != Vec3() || fabric.fibres != Vec3()) {
        EXPECT_GT(grains.size(), 8U);
    }
    EXPECT_EQ(joints > 100, type.id != Structure::Layers && type.id != Structure::Wood && GetParam() != "none");
    EXPECT_LE(misplaced, 0.08 * joints);
}

}  // namespace
}  // namespace solidtex::test
