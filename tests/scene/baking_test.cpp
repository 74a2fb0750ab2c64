#include <numbers>

#include "core/numeric.h"
#include "support/helpers.h"
#include "support/scenes.h"

#include "core/channels.h"
#include "support/specimens.h"

namespace solidtex::test {
namespace {

const std::uint8_t* texelAt(const Image& picture, Vec2 uv) {
    return picture.at(wrap(int(std::floor(uv.x * picture.width)), picture.width),
                      picture.height - 1 - wrap(int(std::floor(uv.y * picture.height)), picture.height));
}

TEST(Bake, EveryCornerShowsTheSolidAtItsPointEvenInAMipmap) {
    Listener listener;
    Solid solid{rampVolume(64)};
    solid.maps["roughness"] = rampVolume(64);
    const Mesh mesh = torus(16, 32);
    // At half the repeat the model stays clear of the ramps' jumps.
    const BakedModel model =
        bake(materialOf(solid), mesh, {.size = 512, .placement = {.repeat = 0.5, .offset = {0.1, 0, 0}}}, listener);
    EXPECT_TRUE(mentions(listener.notes, "The model has no UVs, so it is unwrapped"));
    EXPECT_EQ(model.mesh.positions, mesh.positions);
    EXPECT_FALSE(model.maps.contains(maps::metallic));
    Image mipmap(256, 256, 3);
    for (int i = 0; i < 256 * 256 * 3; ++i) {
        const std::uint8_t* block = model.colour.at(i / 3 % 256 * 2, i / 3 / 256 * 2) + i % 3;
        mipmap.pixels[i] = std::uint8_t((block[0] + block[3] + block[512 * 3] + block[513 * 3] + 2) / 4);
    }
    for (const Triangle& triangle : model.mesh.triangles)
        for (const Corner& corner : triangle) {
            const Vec3 p = mesh.positions[corner.position] * (0.5 / 6);
            const Vec3 inSolid{0.5 + p.x - 0.05, 0.5 - p.y, 0.5 + p.z};
            const Vec2 uv = model.mesh.uvs[corner.uv];
            for (int c = 0; c < 3; ++c) {
                const double wanted = (inSolid[c] * 64 - 0.5) * 255 / 63;
                ASSERT_NEAR(texelAt(model.colour, uv)[c], wanted, 2);
                ASSERT_NEAR(texelAt(mipmap, uv)[c], wanted, 4);
            }
            ASSERT_NEAR(*texelAt(model.maps.at(maps::roughness), uv), texelAt(model.colour, uv)[0], 1);
        }
    EXPECT_GT(std::ranges::min(model.colour.pixels), 30);
}

TEST(Bake, TangentsAreWeightedByAngleAndSplitWhereUvsAreMirrored) {
    BakedModel model;
    // Two triangles of very different sizes meet at the origin with right angles. In one u rises along x, and in the
    // other along x - y.
    model.mesh = {{{0, 0, 0}, {9, 0, 0}, {0, 9, 0}, {-1, 0, 0}},
                  {{0, 0, 1}},
                  {{0, 0}, {9, 0}, {0, 9}, {-1, -1}},
                  {{{{0, 0, 0}, {1, 0, 1}, {2, 0, 2}}}, {{{0, 0, 0}, {2, 0, 2}, {3, 0, 3}}}}};
    const auto tangentAt = [&](int corner) { return model.tangents[model.vertices.indices[corner]]; };
    indexVertices(model);
    EXPECT_NEAR(std::atan2(tangentAt(0).direction.y, tangentAt(0).direction.x), -std::numbers::pi / 8, 1e-9);
    model.mesh.uvs[3] = {1, 0};
    indexVertices(model);
    EXPECT_NEAR(tangentAt(0).direction.x, 1, 1e-9);
    EXPECT_NEAR(tangentAt(3).direction.x, -1, 1e-9);
    EXPECT_EQ(tangentAt(3).handedness, -1);
}

TEST(Bake, OcclusionAndEmissionAreBaked) {
    Listener listener;
    const Solid solid{rampVolume(16), {{"emission", rampVolume(16)}, {"occlusion", rampVolume(16)}}};
    const BakedModel model = bake(materialOf(solid), torus(8, 8), {.size = 64, .placement = {.repeat = 0.5}}, listener);
    EXPECT_LT(meanDifference(model.maps.at(maps::emission).pixels, model.colour.pixels), 2);
    EXPECT_GT(correlation(model.maps.at(maps::occlusion).pixels, 1, model.colour.pixels, 3), 0.99);
}

TEST(Bake, KeepsUsableUvsAndTiltsNormalsDownhill) {
    const Mesh square{{{0, 0, 0}, {9, 0, 0}, {9, 9, 0}, {0, 9, 0}},
                      {{0, 0, 1}},
                      {{0, 0}, {1, 0}, {1, 1}, {0, 1}},
                      {{{{0, 0, 0}, {1, 0, 1}, {2, 0, 2}}}, {{{0, 0, 0}, {2, 0, 2}, {3, 0, 3}}}}};
    Solid solid{rampVolume(16)};
    // The mean of the ramps rises to the right and downwards, by 1/45 of white in each voxel.
    solid.maps["height"] = withChannels(rampVolume(16), 1);
    Listener listener;
    const BakedModel model = bake(materialOf(solid), square, {.size = 64, .bump = 2}, listener);
    EXPECT_EQ(listener.notes, "A metre has 7.1 texels.\n");
    EXPECT_EQ(model.mesh.uvs, square.uvs);
    EXPECT_EQ(model.mesh.normals, square.normals);
    const double slope = 2 * reliefInVoxels / 45;
    const Vec3 wanted = normalized(Vec3{-slope, slope, 1});
    for (int c = 0; c < 3; ++c) EXPECT_NEAR(model.maps.at(maps::normal).at(30, 30)[c], 127.5 + 127.5 * wanted[c], 3);
    EXPECT_LT(model.colour.at(30, 8)[1], model.colour.at(30, 50)[1]);
}

TEST(Bake, DetailFinerThanATexelIsAveragedAsLight) {
    Solid stripes{Volume(16, 1)};
    for (std::size_t i = 0; i < stripes.colour.voxels.size(); ++i)
        stripes.colour.voxels[i] = (i + i / 16 + i / 256) % 2 == 0 ? 255 : 0;
    Monitor monitor;
    const BakedModel model =
        bake(materialOf(stripes), torus(8, 12), {.size = 64, .placement = {.repeat = 9}, .bump = 0}, monitor);
    EXPECT_LT(meanDifference(model.colour.pixels, std::vector<std::uint8_t>(model.colour.pixels.size(), 188)), 8);
    EXPECT_FALSE(model.maps.contains(maps::normal));
}

}  // namespace
}  // namespace solidtex::test
