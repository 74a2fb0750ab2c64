#include "scene/own_material.h"

#include "core/numeric.h"
#include "core/srgb.h"

namespace solidtex {

Vec2 OwnMaterial::placeOf(Vec2 uv, Vec2 secondUv) const {
    const Vec2 read = readsSecondUvs ? secondUv : uv;
    const Vec3 place = mapping.point({read.x, read.y, 0});
    return {place.x, place.y};
}

std::array<float, 3> OwnMaterial::levelsAt(const Image& picture, const VertexData& vertex) const {
    const Vec2 place = placeOf(vertex.uv, vertex.secondUv);
    const Vec2 texel{(place.x - std::floor(place.x)) * picture.width - 0.5,
                     (std::ceil(place.y) - place.y) * picture.height - 0.5};
    std::array<float, 3> levels{};
    for (int k = 0; k < 4 && std::isfinite(texel.x + texel.y); ++k) {
        const std::uint8_t* pixel = picture.at(wrap(int(floorOf(texel.x)) + k % 2, picture.width),
                                               wrap(int(floorOf(texel.y)) + k / 2, picture.height));
        const double weight = std::abs(1 - k % 2 - fractionOf(texel.x)) * std::abs(int(k < 2) - fractionOf(texel.y));
        for (int c = 0; c < 3; ++c) levels[c] += float(weight * pixel[std::min(c, picture.channels - 1)]);
    }
    return levels;
}

std::array<float, 3> OwnMaterial::colourAt(const VertexData& vertex) const {
    std::array<float, 3> levels = levelsAt(colour, vertex);
    for (std::size_t c = 0; c < 3; ++c)
        if (vertex.colour[c] != 1) levels[c] = levelOfLight(lightOfLevel(levels[c]) * vertex.colour[c]);
    return levels;
}

const OwnMaterial& ownMaterialOf(const OwnMaterials& ownMaterials, std::int32_t slot) {
    static const OwnMaterial grey = [] {
        OwnMaterial plain{{Image(1, 1, 3)}};
        plain.colour.pixels = {200, 200, 200};
        return plain;
    }();
    return ownMaterials.contains(slot) ? ownMaterials.at(slot) : grey;
}

void applyMappings(Mesh& mesh, const std::function<const OwnMaterial&(std::size_t)>& ownOf) {
    std::map<std::tuple<const OwnMaterial*, std::int32_t, std::int32_t>, std::int32_t> mapped;
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
        const OwnMaterial& own = ownOf(t);
        if (!own.readsSecondUvs && own.mapping == Affine()) continue;
        for (auto& [position, normal, uv] : mesh.triangles[t]) {
            const auto [entry, isNew] = mapped.try_emplace({&own, position, uv}, std::int32_t(mesh.uvs.size()));
            if (isNew)
                mesh.uvs.push_back(own.placeOf(uv == Corner::none ? Vec2() : mesh.uvs[uv],
                                               mesh.secondUvs.empty() ? Vec2() : mesh.secondUvs[position]));
            uv = entry->second;
        }
    }
}

}  // namespace solidtex
