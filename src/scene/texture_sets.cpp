#include "scene/texture_sets.h"

#include <map>

#include "geometry/tidied_mesh.h"
#include "geometry/unwrap/unwrap.h"

namespace solidtex {
namespace {

/// The triangles in each UDIM tile. Empty if an island runs from one tile into the next, as those of a repeating
/// texture do.
std::map<int, std::vector<std::int32_t>> udimTilesOf(const Mesh& mesh, std::span<const std::int32_t> triangles) {
    constexpr int columns = 10;
    constexpr int rows = 99;
    constexpr double rounding = 1e-4;
    std::map<int, std::vector<std::int32_t>> tiles;
    std::map<std::array<double, 5>, int> tileOfBorderCorner;
    for (const std::int32_t t : triangles) {
        const Triangle& triangle = mesh.triangles[t];
        if (std::ranges::count(triangle, Corner::none, &Corner::uv) > 0) return {};
        const auto [a, b, c] = mesh.uvsOf(triangle);
        const Vec2 origin{std::floor((a.x + b.x + c.x) / 3), std::floor((a.y + b.y + c.y) / 3)};
        if (!(origin.x >= 0 && origin.x < columns && origin.y >= 0 && origin.y < rows)) return {};
        const int number = 1001 + int(origin.x) + columns * int(origin.y);
        for (const Corner& corner : triangle) {
            const auto [u, v] = mesh.uvs[corner.uv];
            const auto [x, y, z] = mesh.positions[corner.position];
            const double beyond = std::max(std::abs(u - origin.x - 0.5), std::abs(v - origin.y - 0.5)) - 0.5;
            if (beyond > rounding) return {};
            if (beyond > -rounding && tileOfBorderCorner.try_emplace({x, y, z, u, v}, number).first->second != number)
                return {};
        }
        tiles[number].push_back(t);
    }
    return tiles;
}

class SetPlanner {
public:
    SetPlanner(const Scene& scene, const CarvedMesh& carved, const Dressing& dressing, bool alwaysUnwrap)
        : scene_(scene), carved_(carved), dressing_(dressing), alwaysUnwrap_(alwaysUnwrap) {
        hasTiles_ = !alwaysUnwrap &&
                    udimTilesOf(carved.mesh, marked([&](std::size_t t) { return !carved.isInner(t); })).size() > 1;
    }

    void addSetsOf(std::size_t material, std::vector<TextureSet>& sets) const {
        const PlacedMaterial& placed = scene_.materials[material];
        const auto isOwn = [&](std::size_t t) {
            return dressing_.claddings[dressing_.claddingOf(carved_.sources[t], carved_.isInner(t))].material ==
                   material;
        };
        const std::string name =
            placed.covers == Covers::Part ? placed.part : (placed.covers == Covers::Skin ? "skin" : placed.title);
        const TextureSet outer{material, marked([&](std::size_t t) { return isOwn(t) && !carved_.isInner(t); }), name};
        const TextureSet inner{material, marked([&](std::size_t t) { return isOwn(t) && carved_.isInner(t); }),
                               name.empty() ? "inside" : name + "_inside", Corner::none,
                               scene_.wear.reshapes()     ? "The worn surface has no UVs"
                               : scene_.fracture.breaks() ? "The break has no UVs"
                                                          : "The cut has no UVs"};
        std::vector<TextureSet> own;
        if (!outer.triangles.empty()) own = placed.keepsOwn ? bySlot(outer) : withUvs(outer);
        // The inside shares the outside's atlas in a plain scene, or if the outside is unwrapped anyway.
        const bool oneAtlas = own.size() == 1 && own[0].udim == 0 && !inner.triangles.empty() && !placed.keepsOwn &&
                              (own[0].uvFault || scene_.isPlain());
        if (oneAtlas)
            own[0] = {material, marked(isOwn), name, Corner::none, own[0].uvFault.value_or("The cut has no UVs")};
        if (!oneAtlas && !inner.triangles.empty()) own.push_back(inner);
        sets.insert(sets.end(), own.begin(), own.end());
    }

private:
    template <class Test>
    std::vector<std::int32_t> marked(const Test& passes) const {
        std::vector<std::int32_t> triangles;
        for (std::size_t t = 0; t < carved_.sources.size(); ++t)
            if (passes(t)) triangles.push_back(std::int32_t(t));
        return triangles;
    }

    std::vector<TextureSet> bySlot(const TextureSet& set) const {
        const Mesh& mesh = carved_.mesh;
        std::map<std::int32_t, std::vector<std::int32_t>> ofSlot;
        for (const std::int32_t t : set.triangles) ofSlot[mesh.slotOf(t)].push_back(t);
        std::vector<TextureSet> sets;
        sets.reserve(ofSlot.size());
        for (auto& [slot, triangles] : ofSlot)
            sets.push_back({set.material, std::move(triangles),
                            slot == Corner::none ? set.name : mesh.materialSlots[slot].name, slot});
        return sets;
    }

    /// One set for each UDIM tile. Empty unless the UVs of all are usable.
    std::vector<TextureSet> byTile(const TextureSet& set) const {
        std::vector<TextureSet> sets;
        for (auto& [number, triangles] : udimTilesOf(carved_.mesh, set.triangles))
            if (faultOf(
                    sets.emplace_back(TextureSet{set.material, std::move(triangles), set.name, set.slot, {}, number})))
                return {};
        return sets;
    }

    std::optional<std::string> faultOf(const TextureSet& set) const {
        const Mesh mesh = excerptOf(carved_.mesh, set.triangles);
        const bool lacksUvs = std::ranges::any_of(mesh.triangles, [](const Triangle& triangle) {
            return std::ranges::count(triangle, Corner::none, &Corner::uv) > 0;
        });
        // Doubled faces are dropped before the test for overlaps, unless some face lacks UVs.
        return faultOfUvs(lacksUvs ? mesh : TidiedMesh(mesh).mesh, areaOf(mesh) / areaOf(carved_.mesh));
    }

    std::vector<TextureSet> withUvs(TextureSet set) const {
        if (scene_.wear.reshapes() && !scene_.wear.isDebris)
            return {{set.material, set.triangles, set.name, set.slot, "The worn surface has no UVs"}};
        set.uvFault = alwaysUnwrap_ ? "New UVs were asked for" : faultOf(set);
        // Each set takes as much memory as a whole bake.
        constexpr std::size_t mostSets = 16;
        std::vector<TextureSet> apart = bySlot(set);
        if (apart.size() == 1 && apart[0].slot != Corner::none && scene_.materials[set.material].covers != Covers::Skin)
            set.name = apart[0].name;
        if (std::vector<TextureSet> tiles = hasTiles_ ? byTile(set) : std::vector<TextureSet>(); !tiles.empty())
            return tiles;
        const bool helps = set.uvFault && !alwaysUnwrap_ && apart.size() > 1 && apart.size() <= mostSets;
        if (!helps) return {set};
        for (TextureSet& one : apart) one.uvFault = faultOf(one);
        return std::ranges::any_of(apart, [](const TextureSet& one) { return !one.uvFault; }) ? apart
                                                                                              : std::vector{set};
    }

    const Scene& scene_;
    const CarvedMesh& carved_;
    const Dressing& dressing_;
    bool alwaysUnwrap_;
    bool hasTiles_ = false;  ///< The model's UVs lie in several UDIM tiles.
};

}  // namespace

std::vector<TextureSet> textureSetsOf(const Scene& scene, const CarvedMesh& carved, const Dressing& dressing,
                                      bool alwaysUnwrap) {
    const SetPlanner planner(scene, carved, dressing, alwaysUnwrap);
    std::vector<TextureSet> sets;
    for (std::size_t material = 0; material < scene.materials.size(); ++material) planner.addSetsOf(material, sets);
    return sets;
}

CarvedMesh selectionOf(const CarvedMesh& carved, std::span<const std::int32_t> triangles) {
    CarvedMesh selection{excerptOf(carved.mesh, triangles)};
    for (const std::int32_t t : triangles) {
        selection.sources.push_back(carved.sources[t]);
        selection.kinds.push_back(carved.kinds[t]);
    }
    return selection;
}

}  // namespace solidtex
