#include "surface/bake/painting.h"

#include <cstring>
#include <utility>

#include "core/job_part.h"
#include "core/numeric.h"
#include "core/parallel.h"
#include "geometry/solid_triangle.h"
#include "surface/bake/texel_owners.h"

namespace solidtex {
namespace {

/// The atlas is painted in squares, whose texels share their triangles and their part of the solid.
constexpr int squareSide = 32;
constexpr std::size_t squareTexels = square(squareSide);

/// A value that changes evenly over a triangle, by texel.
struct Interpolant {
    Vec3 start;
    std::array<Vec3, 2> rates;

    Interpolant() = default;
    Interpolant(const std::array<Vec3, 3>& values, const std::array<Vec2, 3>& texels)
        : start(values[0]), rates(ratesOf(values, texels)) {}

    Vec3 at(Vec2 fromFirstCorner) const { return start + rates[0] * fromFirstCorner.x + rates[1] * fromFirstCorner.y; }
};

/// Finds where the texels of one triangle lie in the solid.
class TriangleTexels {
public:
    TriangleTexels(const BakedModel& model, int triangle, const Affine& solidFromMesh)
        : number_(triangle),
          side_(model.colour.width),
          solidFromMesh_(solidFromMesh),
          face_(model.faceKinds.empty() ? FaceKind::Outer : model.faceKinds[triangle]) {
        const Mesh& mesh = model.mesh;
        std::array<Vec2, 3> texels;
        std::array<Vec3, 3> normals;
        std::array<Vec3, 3> tangents;
        Bounds bounds;
        for (std::size_t k = 0; k < 3; ++k) {
            const Corner& corner = mesh.triangles[triangle][k];
            const Tangent& tangent = model.tangents[model.vertices.indices[3 * std::size_t(triangle) + k]];
            bounds.include(texels[k] = mesh.uvs[corner.uv] * side_);
            normals[k] = mesh.normals[corner.normal];
            tangents[k] = tangent.direction;
            handedness_ = tangent.handedness;
        }
        firstCorner_ = texels[0];
        middle_ = {bounds.centre().x, bounds.centre().y};
        const SolidTriangle placed = inSolid(mesh, mesh.triangles[triangle], solidFromMesh);
        place_ = {placed.places, texels};
        normalInSolid_ = {placed.normals, texels};
        normal_ = {normals, texels};
        tangent_ = {tangents, texels};
        const std::array frames{frameOf(normals[0], tangents[0]), frameOf(normals[1], tangents[1]),
                                frameOf(normals[2], tangents[2])};
        for (std::size_t axis = 0; axis < 2; ++axis)
            frame_[axis] = {{frames[0][axis], frames[1][axis], frames[2][axis]}, texels};
        const auto staysOfUnitLength = [&](const Interpolant& direction) {
            // A direction that turns so slowly and so little stays of unit length to about 2%, even past the edges.
            constexpr double greatestRate = 0.02;
            constexpr double greatestTurn = 0.2;
            const auto squared = [](const Vec3& v) { return dot(v, v); };
            return std::max(squared(direction.rates[0]), squared(direction.rates[1])) < square(greatestRate) &&
                   std::max(squared(direction.at(texels[1] - texels[0]) - direction.start),
                            squared(direction.at(texels[2] - texels[0]) - direction.start)) < square(greatestTurn);
        };
        isNearlyFlat_ =
            staysOfUnitLength(normalInSolid_) && staysOfUnitLength(frame_[0]) && staysOfUnitLength(frame_[1]);
    }

    int number() const { return number_; }

    /// Locates a run of texels in a row, from (x, y) on to the right.
    void locate(int x, int y, bool withTangents, std::span<SurfacePoint> texels) const {
        // UVs may lie outside the unit square, where the atlas repeats.
        const auto fromFirstCorner = [this](int texel, double middle, double corner) {
            const double offset = texel + 0.5 - middle;
            return texel + 0.5 - corner - (2 * std::abs(offset) >= side_ ? side_ * roundToInt(offset / side_) : 0);
        };
        Vec2 offset{0, fromFirstCorner(y, middle_.y, firstCorner_.y)};
        for (SurfacePoint& texel : texels) {
            offset.x = fromFirstCorner(x++, middle_.x, firstCorner_.x);
            texel.place = place_.at(offset);
            texel.dPdu = place_.rates[0];
            texel.dPdv = place_.rates[1];
            texel.normal = normalInSolid_.at(offset);
            texel.face = face_;
            if (isNearlyFlat_) {
                // One of Newton's steps towards unit length is enough here.
                texel.normal = texel.normal * (1.5 - 0.5 * dot(texel.normal, texel.normal));
                texel.tangents = {frame_[0].at(offset), frame_[1].at(offset)};
                continue;
            }
            texel.normal = normalized(texel.normal);
            if (withTangents) texel.tangents = frameOf(normal_.at(offset), tangent_.at(offset));
        }
    }

private:
    /// The normal map's x and y in the solid.
    std::array<Vec3, 2> frameOf(const Vec3& normal, const Vec3& tangent) const {
        const Vec3 bitangent = cross(normal, tangent);
        return {normalized(solidFromMesh_.direction(cross(bitangent, normal))),
                normalized(solidFromMesh_.direction(bitangent * handedness_))};
    }

    int number_;
    int side_;
    Affine solidFromMesh_{};
    FaceKind face_ = FaceKind::Outer;
    Vec2 firstCorner_;
    Vec2 middle_;
    Interpolant place_;
    Interpolant normalInSolid_;
    Interpolant normal_;
    Interpolant tangent_;
    double handedness_ = 1;
    bool isNearlyFlat_ = true;  ///< The frame is then interpolated between the corners, and not made for each texel.
    std::array<Interpolant, 2> frame_;
};

/// Where a texel lies in the pictures, and the strength of its relief.
struct TexelTarget {
    std::int32_t pixel;
    float bump;
};

/// Rounds a run of appearances at once, which the compiler can do with vectors, and puts them into the pictures.
void store(BakedModel& model, std::span<const TexelTarget> targets, std::span<const Appearance> appearances) {
    constexpr std::size_t emission = 3;
    constexpr std::size_t greys = 6;
    constexpr std::size_t normal = greys + greyMaps.size();
    constexpr std::size_t perTexel = normal + 3;
    std::array<float, perTexel * squareTexels> levels;
    for (std::size_t i = 0; i < appearances.size(); ++i) {
        const Appearance& appearance = appearances[i];
        float* texel = &levels[perTexel * i];
        std::ranges::copy(appearance.colour, texel);
        std::ranges::copy(appearance.emission, texel + emission);
        for (std::size_t k = 0; k < greyMaps.size(); ++k) texel[greys + k] = appearance.*greyMaps[k].second;
        const float x = -targets[i].bump * float(appearance.slope.x);
        const float y = -targets[i].bump * float(appearance.slope.y);
        const float z = 127.5F / std::sqrt(x * x + y * y + 1);
        std::ranges::copy(std::array{127.5F + x * z, 127.5F + y * z, 127.5F + z}, texel + normal);
    }
    std::array<std::uint8_t, levels.size()> bytes;
    for (std::size_t i = 0; i < perTexel * appearances.size(); ++i) {
        const float level = levels[i] + 0.5F;
        bytes[i] = clampToByte(int(std::abs(level) < 1e9F ? level : 0));
    }

    const auto copyInto = [&]<int Channels>(Image* picture, std::size_t first) {
        if (!picture) return;
        std::uint8_t* pixels = picture->pixels.data();
        for (std::size_t i = 0; i < targets.size(); ++i)
            std::memcpy(pixels + std::size_t(Channels) * targets[i].pixel, &bytes[perTexel * i + first], Channels);
    };
    const auto find = [&](const char* name) { return model.maps.contains(name) ? &model.maps.at(name) : nullptr; };
    copyInto.operator()<3>(&model.colour, 0);
    copyInto.operator()<3>(find(maps::emission), emission);
    copyInto.operator()<3>(find(maps::normal), normal);
    for (std::size_t k = 0; k < greyMaps.size(); ++k) copyInto.operator()<1>(find(greyMaps[k].first), greys + k);
    Image* coat = find(maps::coat);
    for (std::size_t i = 0; coat && i < targets.size(); ++i)
        coat->pixels[std::size_t(targets[i].pixel)] = roundToByte(appearances[i].coat);
    Image* height = find(maps::height);
    for (std::size_t i = 0; height && i < targets.size(); ++i) {
        const int level = std::clamp(roundToInt(257 * appearances[i].height), 0, 0xffff);
        height->pixels[2 * std::size_t(targets[i].pixel)] = std::uint8_t(level >> 8);
        height->pixels[2 * std::size_t(targets[i].pixel) + 1] = std::uint8_t(level);
    }
}

/// What one pass over the atlas paints.
struct PaintPass {
    const SurfacePiece& piece;
    const Paint& paint;
    Shader shader;

    bool covers(std::int32_t triangle) const {
        return (piece.triangles.empty() || piece.triangles[triangle]) &&
               (paint.triangles.empty() || paint.triangles[triangle]);
    }
};

void paintSquare(BakedModel& model, const TexelOwners& owners, int left, int bottom, const PaintPass& pass) {
    const int side = model.colour.width;
    const bool hasRelief = model.maps.contains(maps::normal) || model.maps.contains(maps::height);
    const int solidSize = pass.paint.source->material().size();
    // Few triangles meet a square, so the lowest bits of their numbers mostly tell them apart.
    constexpr int slotCount = 64;
    std::array<std::optional<TriangleTexels>, slotCount> triangles;
    std::vector<SurfacePoint> texels;
    std::vector<TexelTarget> targets;
    std::size_t count = 0;
    const int right = std::min(side, left + squareSide);
    for (int y = bottom; y < std::min(side, bottom + squareSide); ++y)
        for (int x = left, end = left; x < right; x = end) {
            const int owner = owners.at(x, y);
            while (end < right && owners.at(end, y) == owner) ++end;
            if (owner == Corner::none || !pass.covers(owner)) continue;
            std::optional<TriangleTexels>& triangle = triangles[unsigned(owner) % slotCount];
            if (!triangle || triangle->number() != owner) triangle.emplace(model, owner, pass.paint.solidFromMesh);
            texels.resize(squareTexels);
            targets.resize(squareTexels);
            triangle->locate(x, y, hasRelief, std::span(texels).subspan(count, end - x));
            // Seen from its back, a face has all of its normal turned round, so its relief is painted the other way.
            const bool facesInwards = !model.facesInwards.empty() && model.facesInwards[owner];
            const auto bump = float(facesInwards ? -pass.paint.bump : pass.paint.bump);
            for (int column = x; column < end; ++column) targets[count++] = {(side - 1 - y) * side + column, bump};
        }
    if (pass.piece.box != Bounds::everywhere()) {
        const std::size_t located = std::exchange(count, 0);
        for (std::size_t i = 0; i < located; ++i) {
            if (!pass.piece.box.contains(texels[i].place * solidSize)) continue;
            texels[count] = texels[i];
            targets[count++] = targets[i];
        }
    }
    if (count == 0) return;
    texels.resize(count);
    targets.resize(count);
    std::vector<Appearance> appearances(texels.size());
    pass.shader(texels, hasRelief, appearances);
    withWideVectors([&] { store(model, targets, appearances); });
}

void paintPass(BakedModel& model, const TexelOwners& owners, const PaintPass& pass, Monitor& monitor) {
    const int squares = divideUp(model.colour.width, squareSide);
    constexpr int reports = 8;
    for (int part = 0; part < reports; ++part) {
        const int first = square(squares) * part / reports;
        parallelFor(square(squares) * (part + 1) / reports - first, [&](int i) {
            monitor.throwIfStopped();
            paintSquare(model, owners, (first + i) % squares * squareSide, (first + i) / squares * squareSide, pass);
        });
        monitor.progress(double(part + 1) / reports);
    }
}

}  // namespace

void paintAtlas(BakedModel& model, std::span<const Paint> paints, Monitor& monitor, double mostSplats) {
    std::optional<TexelOwners> owners;
    const auto findOwners = [&] {
        if (!owners) owners.emplace(model.mesh, model.colour.width, model.facesInwards);
    };
    double done = 0;
    for (const Paint& paint : paints) {
        const SurfaceDetail detail(*paint.source, model.mesh, paint.solidFromMesh, model.colour.width, mostSplats);
        const double share = 0.9 / double(detail.pieces().size() * paints.size());
        for (const SurfacePiece& piece : detail.pieces()) {
            const double searched = done + (piece.levels > 0 ? share / 2 : 0);
            JobPart searching(monitor, done, searched);
            done += share;
            JobPart painting(monitor, searched, done);
            Shader shader;
            runAlongside([&] { shader = detail.shaderOf(piece, searching); }, findOwners);
            paintPass(model, owners.value(), {piece, paint, paint.overlay ? paint.overlay(shader) : shader}, painting);
        }
    }
    std::vector<Image*> pictures{&model.colour};
    for (auto& [name, map] : model.maps) pictures.push_back(&map);
    if (owners) owners->fillGaps(pictures);
    monitor.progress(1);
}

}  // namespace solidtex
