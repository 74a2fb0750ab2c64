#include "scene/dressing.h"

#include <set>

#include "core/numeric.h"

namespace solidtex {
namespace {

/// For each node, whether it only holds others.
std::vector<bool> groupsAmong(const Mesh& mesh) {
    std::vector<bool> isGroup(mesh.nodes.size());
    for (const MeshNode& node : mesh.nodes)
        if (node.parent != Corner::none) isGroup[node.parent] = true;
    for (const MeshPart& part : mesh.parts)
        if (part.node != Corner::none) isGroup[part.node] = false;
    return isGroup;
}

/// Centres these triangles, and turns their long axis onto the grain.
Affine alongLength(const Mesh& mesh, std::size_t first, std::size_t end, const Bounds& model, const GrainAxes& grain) {
    Bounds own;
    for (std::size_t t = first; t < end; ++t)
        for (const Vec3& point : mesh.positionsOf(mesh.triangles[t])) own.include(toUnitModel(point, model));
    // The middles of a triangle's edges give its second moments exactly.
    Affine spread{{}};
    for (std::size_t t = first; t < end; ++t) {
        const std::array<Vec3, 3> points = mesh.positionsOf(mesh.triangles[t]);
        const double area = length(mesh.areaVector(mesh.triangles[t]));
        for (int k = 0; k < 3; ++k) {
            const Vec3 offset = toUnitModel((points[k] + points[(k + 1) % 3]) * 0.5, model) - own.centre();
            for (int row = 0; row < 3; ++row) spread.rows[row] += offset * (offset[row] * area);
        }
    }
    Vec3 along = unitAlong(bestOf({0, 1, 2}, [&](int k) { return own.size()[k]; }));
    for (int round = 0; round < 40 && spread.direction(along) != Vec3(); ++round)
        along = normalized(spread.direction(along));
    // The moment along a square rod is this share of the whole if it is four times as long as it is thick.
    constexpr double slenderShare = 0.83;
    if (grain.onlyIfSlender &&
        dot(along, spread.direction(along)) < slenderShare * (spread.rows[0].x + spread.rows[1].y + spread.rows[2].z))
        return {};
    // The layers are tilted about the long axis, so that all four sides of a box show them.
    const Vec3 across = normalized(perpendicularTo(along) + cross(along, perpendicularTo(along)) * 0.7);
    Affine alignment;
    for (int row = 0; row < 3; ++row)
        alignment.rows[row] = along * grain.along[row] + across * grain.across[row] +
                              cross(along, across) * cross(grain.along, grain.across)[row];
    alignment.shift = alignment.direction(own.centre()) * -1;
    return alignment;
}

class Dresser {
public:
    explicit Dresser(const Scene& scene)
        : scene_(scene), mesh_(*scene.model.mesh), bounds_(boundsOf(mesh_)), isGroup_(groupsAmong(mesh_)) {
        for (std::size_t i = 0; i < scene.materials.size(); ++i) {
            dressing_.claddings.push_back({i});
            if (scene.materials[i].covers == Covers::Part) materialOfName_[scene.materials[i].part] = i;
        }
        if (const auto skin = scene.skin()) dressing_.skin = std::uint32_t(*skin);
        for (std::size_t part = 0; part < std::max<std::size_t>(1, mesh_.parts.size()); ++part) dressPart(part);
    }

    Dressing result() && { return std::move(dressing_); }

private:
    /// 0 if there is none for it.
    std::size_t materialNamed(const std::string& name) const {
        const auto found = materialOfName_.find(name);
        return found == materialOfName_.end() ? 0 : found->second;
    }

    std::size_t materialOfGroupAbove(std::int32_t node) const {
        for (; node != Corner::none; node = mesh_.nodes[node].parent)
            if (const std::size_t material = materialNamed(mesh_.nodes[node].name); material != 0 && isGroup_[node])
                return material;
        return 0;
    }

    /// A part's own name comes first, then that of a triangle's slot, and then that of a group.
    void dressPart(std::size_t part) {
        const bool hasParts = !mesh_.parts.empty();
        const std::size_t first = hasParts ? mesh_.parts[part].firstTriangle : 0;
        const std::size_t byName = hasParts ? materialNamed(nameOfPart(mesh_, part)) : 0;
        const std::size_t byGroup = hasParts ? materialOfGroupAbove(mesh_.parts[part].node) : 0;
        std::map<std::size_t, std::uint32_t> claddingOfMaterial;
        const auto claddingOf = [&](std::size_t material) {
            const auto [entry, isNew] = claddingOfMaterial.try_emplace(material, std::uint32_t(material));
            // A model that is all one material is carved from one log.
            if (const std::optional<GrainAxes> grain = grainOf(scene_.materials[material]);
                isNew && grain && !materialOfName_.empty()) {
                entry->second = std::uint32_t(dressing_.claddings.size());
                dressing_.claddings.push_back(
                    {material, alongLength(mesh_, first, mesh_.endOfPart(part), bounds_, *grain)});
            }
            return entry->second;
        };
        for (std::size_t t = first; t < mesh_.endOfPart(part); ++t) {
            std::size_t material = byName;
            if (const std::int32_t slot = mesh_.slotOf(t); material == 0 && slot != Corner::none)
                material = materialNamed(mesh_.materialSlots[slot].name);
            if (material == 0) material = byGroup;
            const bool kept = scene_.materials[material].keepsOwn;
            dressing_.outside.push_back(dressing_.skin && !kept ? *dressing_.skin : claddingOf(material));
            dressing_.inside.push_back(claddingOf(kept ? 0 : material));
        }
    }

    const Scene& scene_;
    const Mesh& mesh_;
    Bounds bounds_;
    std::vector<bool> isGroup_;
    std::map<std::string, std::size_t> materialOfName_;
    Dressing dressing_;
};

std::string listed(const std::string& title, const std::vector<std::string>& names) {
    constexpr std::size_t most = 40;
    std::string text;
    for (std::size_t i = 0; i < std::min(names.size(), most); ++i)
        text += (i == 0 ? "; its " + title + " are '" : "', '") + names[i];
    return text + (names.empty() ? "" : "'") + (names.size() > most ? " and more" : "");
}

}  // namespace

std::vector<Filling> Dressing::fillings() const {
    std::vector<Filling> all;
    for (std::size_t t = 0; t < inside.size(); ++t)
        if (std::ranges::count(all, fillingOf(t)) == 0) all.push_back(fillingOf(t));
    std::ranges::stable_sort(all, {}, [&](const Filling& filling) {
        return std::pair(claddings[filling.cladding].material, !filling.isSkinned);
    });
    return all;
}

Dressing dressingOf(const Scene& scene) {
    return Dresser(scene).result();
}

bool ModelNames::has(const std::string& name) const {
    return std::ranges::count(parts, name) + std::ranges::count(materials, name) + std::ranges::count(groups, name) > 0;
}

ModelNames namesIn(const Mesh& mesh) {
    ModelNames names;
    std::set<std::string> known{""};
    const auto add = [&](std::vector<std::string>& list, const std::string& name) {
        if (known.insert(name).second) list.push_back(name);
    };
    for (std::size_t i = 0; i < mesh.parts.size(); ++i) add(names.parts, nameOfPart(mesh, i));
    for (const MaterialSlot& slot : mesh.materialSlots) add(names.materials, slot.name);
    const std::vector<bool> isGroup = groupsAmong(mesh);
    for (std::size_t i = 0; i < mesh.nodes.size(); ++i)
        if (isGroup[i]) add(names.groups, mesh.nodes[i].name);
    return names;
}

Target targetOfTriangle(const Mesh& mesh, std::size_t triangle) {
    const std::size_t part = mesh.partOf(triangle);
    const std::int32_t slot = mesh.slotOf(triangle);
    bool hasOtherSlots = false;
    for (std::size_t t = mesh.parts.empty() ? 0 : mesh.parts[part].firstTriangle; t < mesh.endOfPart(part); ++t)
        hasOtherSlots = hasOtherSlots || mesh.slotOf(t) != slot;
    std::string name = mesh.parts.size() > 1 ? nameOfPart(mesh, part) : "";
    if (hasOtherSlots && slot != Corner::none) name = mesh.materialSlots[slot].name;
    return name.empty() ? Target() : Target{Covers::Part, name};
}

void requireKnownParts(const Scene& scene) {
    const ModelNames names = namesIn(*scene.model.mesh);
    for (const PlacedMaterial& placed : scene.materials) {
        if (placed.covers != Covers::Part || names.has(placed.part)) continue;
        const std::string all =
            listed("parts", names.parts) + listed("materials", names.materials) + listed("groups", names.groups);
        throw Error("the model has no part or material named '" + placed.part + "'" +
                    (all.empty() ? ", or any other name" : all));
    }
}

std::optional<GrainAxes> grainOf(const PlacedMaterial& placed) {
    const auto* built = placed.material.madeFrom<BuiltFrom>();
    if (!built || !built->plan.type->building.grainAxes) return {};
    return built->plan.type->building.grainAxes(built->plan);
}

}  // namespace solidtex
