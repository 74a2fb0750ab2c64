#include "scene/finish_maps.h"

#include "core/map_names.h"
#include "core/parallel.h"
#include "core/trilinear.h"
#include "material/finishing.h"
#include "surface/bake/texel_owners.h"

namespace solidtex {
namespace {

/// Makes a map by calling `paint` with each texel's triangle, its barycentric weights in that, and its bytes.
template <class Paint>
Image paintedMap(const BakedModel& model, int channels, const Monitor& monitor, const Paint& paint) {
    const int side = model.colour.width;
    const TexelOwners owners(model.mesh, side, model.facesInwards);
    Image map(side, side, channels);
    parallelFor(side, [&](int y) {
        monitor.throwIfStopped();
        for (int x = 0; x < side; ++x) {
            const std::int32_t triangle = owners.at(x, y);
            if (triangle == Corner::none) continue;
            const std::array<Vec2, 3> uvs = model.mesh.uvsOf(model.mesh.triangles[triangle]);
            const auto [alongU, alongV] = ratesOf({unitAlong(0), unitAlong(1), unitAlong(2)}, uvs);
            // UVs may lie outside the unit square, where the atlas repeats.
            const Vec2 middle = (uvs[0] + uvs[1] + uvs[2]) * (1.0 / 3);
            const Vec2 offset{std::remainder((x + 0.5) / side - middle.x, 1),
                              std::remainder((y + 0.5) / side - middle.y, 1)};
            paint(triangle, Vec3{1, 1, 1} * (1.0 / 3) + alongU * offset.x + alongV * offset.y, map.at(x, side - 1 - y));
        }
    });
    owners.fillGaps(std::array{&map});
    return map;
}

Vec3 blendOf(const std::array<Vec3, 3>& corners, const Vec3& weights) {
    return corners[0] * weights.x + corners[1] * weights.y + corners[2] * weights.z;
}

std::array<Vec3, 3> cornerNormalsOf(const Mesh& mesh, const Triangle& triangle) {
    return {mesh.normals[triangle[0].normal], mesh.normals[triangle[1].normal], mesh.normals[triangle[2].normal]};
}

/// The depth that a narrow fan of rays finds, each counted by the light that it would let through.
double thicknessUnder(const TriangleTree& tree, const Vec3& place, const Vec3& inwards, double greatest) {
    const Vec3 right = perpendicularTo(inwards);
    const Vec3 up = cross(inwards, right);
    constexpr std::array<Vec2, 3> leanings{{{0.35, 0}, {-0.175, 0.3}, {-0.175, -0.3}}};
    double sum = 0;
    for (const Vec2& leaning : leanings) {
        // Along this ray, a distance is the depth below the surface.
        const Vec3 ray = inwards + right * leaning.x + up * leaning.y;
        double nearest = greatest;
        tree.forEachHit(place, ray, greatest, [&](const RayHit& hit) {
            if (hit.distance > 1e-3 * greatest) nearest = std::min(nearest, hit.distance);
        });
        sum += nearest;
    }
    return sum / leanings.size();
}

/// Values at the points that divide a triangle's edges into equal steps.
struct TriangleLattice {
    int steps = 1;
    std::vector<float> values;

    float& at(int second, int third) { return values[std::size_t(second) * (steps + 1) + third]; }

    double blendAt(const Vec3& weights) {
        const Vec3 inside{std::max(0.0, weights.x), std::max(0.0, weights.y), std::max(0.0, weights.z)};
        const Vec2 place = Vec2{inside.y, inside.z} * (0.9999 * steps / (inside.x + inside.y + inside.z));
        const int i = int(place.x);
        const int j = int(place.y);
        const double u = place.x - i;
        const double v = place.y - j;
        return u + v < 1 ? (1 - u - v) * at(i, j) + u * at(i + 1, j) + v * at(i, j + 1)
                         : (u + v - 1) * at(i + 1, j + 1) + (1 - v) * at(i + 1, j) + (1 - u) * at(i, j + 1);
    }
};

}  // namespace

void addThickness(BakedModel& model, const Material& material, const TriangleTree& whole, const Monitor& monitor) {
    const Vec3 lengths = model.diffusionLengths =
        diffusionSharesOf(meanColourOf(material)) * material.finish.translucency;
    // Under 1% of the light passes through more.
    const double greatest = model.greatestThickness = 4.5 * std::max({lengths.x, lengths.y, lengths.z});
    const Mesh& mesh = model.mesh;
    // The thickness changes slowly, so it is measured only every few texels.
    constexpr double texelsInStep = 24;
    std::vector<TriangleLattice> lattices(mesh.triangles.size());
    parallelFor(int(lattices.size()), [&](int t) {
        monitor.throwIfStopped();
        const Triangle& triangle = mesh.triangles[t];
        const auto [a, b, c] = mesh.uvsOf(triangle);
        const double longest =
            std::min(1.5, std::max({length(b - a), length(c - b), length(a - c)})) * model.colour.width;
        const double inwards = !model.facesInwards.empty() && model.facesInwards[t] ? 1 : -1;
        TriangleLattice& lattice = lattices[t];
        const int steps = lattice.steps = 1 + int(longest / texelsInStep);
        lattice.values.resize(square(steps + 1));
        for (int i = 0; i <= steps; ++i)
            for (int j = 0; i + j <= steps; ++j) {
                // Rays from the very edge of a box would miss it.
                const Vec3 weights =
                    (Vec3{double(steps - i - j), double(i), double(j)} + Vec3{0.02, 0.02, 0.02}) * (1 / (steps + 0.06));
                lattice.at(i, j) = float(
                    thicknessUnder(whole, blendOf(mesh.positionsOf(triangle), weights),
                                   normalized(blendOf(cornerNormalsOf(mesh, triangle), weights)) * inwards, greatest));
            }
    });
    model.maps[maps::thickness] =
        paintedMap(model, 1, monitor, [&](std::int32_t t, const Vec3& weights, std::uint8_t* texel) {
            *texel = roundToByte(255 * lattices[t].blendAt(weights) / greatest);
        });
}

void addAnisotropy(BakedModel& model, const Material& material,
                   const std::function<const Affine&(std::size_t)>& solidFromMesh, const Monitor& monitor) {
    const std::optional<Volume> fibres = fibresOf(material, monitor);
    if (!fibres) return;
    const Mesh& mesh = model.mesh;
    model.maps
        [maps::
             anisotropy] = paintedMap(model, 3, monitor, [&](std::int32_t t, const Vec3& weights, std::uint8_t* texel) {
        const Triangle& triangle = mesh.triangles[t];
        const Affine& map = solidFromMesh(t);
        const Trilinear voxels(*fibres, map.point(blendOf(mesh.positionsOf(triangle), weights)));
        const Vec3 fibre = normalized(Vec3{voxels.data(0), voxels.data(1), voxels.data(2)} * 255 - Vec3{128, 128, 128});
        const auto tangentOf = [&](int k) { return model.tangents[model.vertices.indices[3 * std::size_t(t) + k]]; };
        const Vec3 tangent = blendOf({tangentOf(0).direction, tangentOf(1).direction, tangentOf(2).direction}, weights);
        const Vec3 bitangent =
            cross(blendOf(cornerNormalsOf(mesh, triangle), weights), tangent) * tangentOf(0).handedness;
        const Vec2 along{dot(fibre, normalized(map.direction(tangent))),
                         dot(fibre, normalized(map.direction(bitangent)))};
        const Vec2 across = length(along) > 0 ? normalized(Vec2{-along.y, along.x}) : Vec2{1, 0};
        // End grain has no direction.
        std::ranges::transform(std::array{0.5 + across.x / 2, 0.5 + across.y / 2, dot(along, along)}, texel,
                               [](double value) { return roundToByte(255 * value); });
    });
}

void simplifyCoat(BakedModel& model, const Finish& finish) {
    const Image* map = mapOf(model, maps::coat);
    if (!map || std::ranges::count(map->pixels, roundToByte(255 * finish.coat)) != std::ssize(map->pixels)) return;
    model.plainCoat = finish.coat;
    model.maps.erase(maps::coat);
}

}  // namespace solidtex
