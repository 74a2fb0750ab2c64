#include "voting.h"
#include "helpers.h"
#include "specimens.h"

namespace solidtex::test {
namespace {

TEST(Voting, AUnanimousVoteGivesItsColourAtAnySizeAndStride) {
    const Monitor monitor;
    Image white(16, 16, 1);
    std::ranges::fill(white.pixels, 255);
    const PatchIndex index(packSwatch({white, white, white, white}, white), monitor);
    for (const int stride : {2, 4})
        for (int size = 8; size < 20; ++size) {
            Layers volume{Grid({size, size, 1})};
            std::ranges::fill(volume[0].texels, Texel{});
            const MatchField field(axisSlices(2), volume[0].extent, stride, size);
            forEachSlice(volume, axisSlices(2), [&](int slice, std::span<const Slice> slices) {
                votePatches({index, field, 1}, slices, slice, std::vector<std::int32_t>(field.matches().size()));
            });
            EXPECT_GE(std::ranges::min(volume[0].texels)[0], 254) << size << " " << stride;
        }
}

TEST(Slicing, EachFamilyVisitsEveryVoxelOnceWhereItSaysItIs) {
    constexpr int size = 19;
    std::vector<Orientation> orientations;
    for (int axis = 0; axis < 3; ++axis)
        orientations.insert(orientations.end(), {axisSlices(axis), diagonalSlices(axis, 1), diagonalSlices(axis, -1)});
    for (const Orientation& orientation : orientations) {
        Layers volume{Grid({size, size, size})};
        std::ranges::fill(volume[0].texels, Texel{});
        forEachSlice(volume, orientation, [&](int index, std::span<const Slice> slices) {
            for (int v = 0; v < size; ++v)
                for (int u = 0; u < size; ++u) {
                    const auto [x, y, z] = orientation.voxel(volume[0].extent, index, u, v);
                    Texel& texel = slices[0].rows[v][u];
                    texel = {std::uint8_t(x), std::uint8_t(y), std::uint8_t(z), std::uint8_t(texel[3] + 1)};
                }
        });
        for (int i = 0; i < size * size * size; ++i)
            ASSERT_EQ(volume[0].texels[i],
                      (Texel{std::uint8_t(i % size), std::uint8_t(i / size % size), std::uint8_t(i / size / size), 1}));
    }
}

}  // namespace
}  // namespace solidtex::test
