#include "io/material/picture_groups.h"

#include <set>
#include <tuple>
#include <utility>

#include "core/channels.h"
#include "core/map_names.h"
#include "core/vec.h"
#include "io/file/zip.h"
#include "io/image/image_file.h"

namespace solidtex {
namespace {

enum class PictureKind { Unreadable, Grey, Normals, Coloured };

/// A normal map is unit vectors that point out of the surface, and on the whole straight out.
PictureKind kindOfPicture(const Path& path) try {
    Input input = openFileOrZipped(path);
    const Image picture = withChannels(readImage(input, ImageUse::Data), 3);
    Vec3 sum;
    double count = 0;
    double units = 0;
    double tinted = 0;
    for (std::size_t i = 0; i < picture.pixelCount(); i += picture.pixelCount() >> 12 | 1, ++count) {
        const std::uint8_t* pixel = &picture.pixels[3 * i];
        const Vec3 vector = Vec3{pixel[0] - 127.5, pixel[1] - 127.5, pixel[2] - 127.5} * (1 / 127.5);
        sum += vector;
        units += double(std::abs(length(vector) - 1) < 0.15);
        tinted += double(std::max(std::abs(pixel[0] - pixel[1]), std::abs(pixel[1] - pixel[2])) > 3);
    }
    if (units > 0.7 * count && sum.z > 0.5 * count && std::hypot(sum.x, sum.y) < 0.15 * count)
        return PictureKind::Normals;
    return tinted > 0.02 * count ? PictureKind::Coloured : PictureKind::Grey;
} catch (const Error&) {
    return PictureKind::Unreadable;
}

/// The map that a reading stands for. A packed picture counts as a map of its own.
std::string contentOf(const NameReading& reading) {
    return reading.roles[0].map + (reading.roles.size() > 1 ? " and more" : "");
}

/// For each material that the names could mean, the maps that it would then have.
using MapsByMaterial = std::map<std::string, std::set<std::string>>;

MapsByMaterial mapsByMaterialOf(const std::vector<NamedPicture>& pictures) {
    MapsByMaterial found;
    for (const NamedPicture& picture : pictures)
        for (const NameReading& reading : picture.name.readings)
            if (!reading.roles.empty() && reading.variantWords == 0 &&
                (!reading.terse || reading.roles[0].map == maps::normal))
                found[reading.material].insert(contentOf(reading));
    return found;
}

/// The reading that puts a picture with the most other maps. Null if it is best taken for a material's bare name.
const NameReading* bestReadingOf(const MapName& name, const MapsByMaterial& found) {
    const auto company = [&](const NameReading& reading) -> std::size_t {
        const auto entry = found.find(reading.material);
        if (reading.roles.empty() || entry == found.end()) return 0;
        // Single letters are Unreal's way only beside a normal map, and are otherwise a series such as wall_a, wall_b.
        if (reading.terse && !entry->second.contains(maps::normal)) return 0;
        return entry->second.size() + std::size_t(!entry->second.contains(contentOf(reading)));
    };
    const NameReading* best = nullptr;
    std::size_t most = 0;
    for (const NameReading& reading : name.readings) {
        // The "2" of oak_color_2 is taken for a variant only if that picture has no maps of its own, such as
        // oak_normal_2.
        if (reading.variantWords > 0 && most > 1 && (most > 2 || company(reading) < 2 * most)) continue;
        if (company(reading) > std::max<std::size_t>(most, reading.variantWords > 0 ? 1 : 0)) {
            most = company(reading);
            best = &reading;
        }
    }
    // Beside rusty_metal_normal.png, rusty_metal.png is no metallic map.
    return found.contains(name.whole) ? nullptr : best;
}

bool groupHolds(const PictureGroup& group, const std::string& map) {
    return std::ranges::any_of(group, [&](const NamedPicture& picture) { return picture.holds(map); });
}

/// Some programs make maps from a map, and name them after it: stone_normal.png, and then stone_normal_height.png. That
/// looks like a material of its own, until the pixels show that its bare name is no colour.
void joinChainedGroups(std::map<std::string, PictureGroup>& groups) {
    for (auto entry = groups.rbegin(); entry != groups.rend(); ++entry) {
        PictureGroup& group = entry->second;
        const auto bare =
            std::ranges::find_if(group, [](const NamedPicture& picture) { return picture.roles.empty(); });
        if (group.size() < 2 || bare == group.end() || groupHolds(group, colourRole)) continue;
        for (const NameReading& reading : bare->name.readings) {
            if (reading.roles.empty() || reading.terse || reading.variantWords > 0 ||
                !groups.contains(reading.material))
                continue;
            const std::string& map = reading.roles[0].map;
            if (map != maps::normal && map != maps::height) continue;
            if (kindOfPicture(bare->path) != (map == maps::normal ? PictureKind::Normals : PictureKind::Grey)) break;
            bare->roles = reading.roles;
            PictureGroup& parent = groups.at(reading.material);
            parent.insert(parent.end(), group.begin(), group.end());
            group.clear();
            break;
        }
    }
    std::erase_if(groups, [](const auto& entry) { return entry.second.empty(); });
}

/// `others` are single pictures whose names differ from the group's by an unknown word. Each joins the group if its
/// pixels show what it is. A group that has no named map gains nothing unless one of them is a normal map.
void admitByPixels(PictureGroup& group, const std::vector<PictureGroup*>& others, const Path& chosen) {
    std::vector<PictureKind> kinds;
    kinds.reserve(others.size());
    for (const PictureGroup* other : others) kinds.push_back(kindOfPicture(other->front().path));
    const bool named = std::ranges::any_of(group, [](const NamedPicture& picture) { return !picture.roles.empty(); });
    if (!named && std::ranges::count(kinds, PictureKind::Normals) == 0) return;
    // A grey picture is not the colour while there is a coloured one.
    bool hasColour = false;
    for (NamedPicture& picture : group) {
        if (!picture.holds(colourRole) &&
            (!picture.roles.empty() || picture.name.resolution < others[0]->front().name.resolution))
            continue;
        const bool isGrey = picture.path != chosen && picture.roles.empty() &&
                            std::ranges::count(kinds, PictureKind::Coloured) > 0 &&
                            kindOfPicture(picture.path) == PictureKind::Grey;
        if (isGrey) picture.roles = {MapRole{}};
        hasColour = hasColour || !isGrey;
    }
    const PictureKind colourKind =
        std::ranges::count(kinds, PictureKind::Coloured) > 0 || std::ranges::count(kinds, PictureKind::Grey) > 1
            ? PictureKind::Coloured
            : PictureKind::Grey;
    for (std::size_t i = 0; i < others.size(); ++i) {
        NamedPicture picture = others[i]->front();
        if (kinds[i] == colourKind && !std::exchange(hasColour, true))
            picture.roles = {{colourRole}};
        else if (kinds[i] == PictureKind::Normals)
            picture.roles = {groupHolds(group, maps::normal) ? MapRole{} : MapRole{maps::normal}};
        else if (kinds[i] == PictureKind::Grey && picture.path != chosen)
            picture.roles = {MapRole{}};
        else
            continue;
        group.push_back(picture);
        others[i]->clear();
    }
}

}  // namespace

std::vector<PictureGroup> groupedByMaterial(std::vector<Path> paths, const Path& chosen, const Monitor& monitor,
                                            UnknownWords unknown) {
    std::ranges::sort(paths);
    std::vector<NamedPicture> pictures;
    pictures.reserve(paths.size());
    for (const Path& path : paths) pictures.push_back({path, parseMapName(toText(path.stem()))});
    const MapsByMaterial found = mapsByMaterialOf(pictures);
    std::map<std::string, PictureGroup> groups;
    for (NamedPicture& picture : pictures) {
        const NameReading* reading = bestReadingOf(picture.name, found);
        if (reading) std::tie(picture.roles, picture.isVariant) = std::pair(reading->roles, reading->variantWords > 0);
        groups[reading ? reading->material : picture.name.whole].push_back(picture);
    }

    joinChainedGroups(groups);

    // Beside rusty.jpg alone, a coloured rusty_metal.jpg is another photo, and no metallic map.
    for (auto& [material, group] : groups)
        if (group.size() == 2 && group[0].roles.empty() && group[1].roles.size() == 1 &&
            !group[1].roles[0].map.empty() && !group[1].holds(colourRole) && !group[1].holds(maps::normal) &&
            !group[1].holds(maps::emission) && group[0].name.whole != group[1].name.whole &&
            group[1].path.stem().extension().empty() && kindOfPicture(group[1].path) == PictureKind::Coloured) {
            groups[group[1].name.whole].push_back({group[1].path, group[1].name});
            group.pop_back();
        }

    std::map<std::string, std::vector<PictureGroup*>> lonersByMaterial;
    for (auto& [material, group] : groups)
        for (const NameReading& reading : group[0].name.readings)
            if (unknown == UnknownWords::Examined && group.size() == 1 && !group[0].holds(colourRole) &&
                reading.material != material && reading.variantWords == 0)
                lonersByMaterial[reading.material].push_back(&group);
    for (auto& [material, loners] : lonersByMaterial) {
        monitor.throwIfStopped();
        // More than this are a collection of photos, and would take long to look at.
        constexpr std::size_t mostLoners = 8;
        std::erase_if(loners, [](const PictureGroup* loner) { return loner->size() != 1; });
        loners.erase(std::unique(loners.begin(), loners.end()), loners.end());
        PictureGroup& group = groups[material];
        const auto hasChosen = [&](const PictureGroup* members) {
            return std::ranges::count(*members, chosen, &NamedPicture::path) > 0;
        };
        if (!loners.empty() && loners.size() <= mostLoners && group.size() + loners.size() > 1 &&
            (chosen.empty() || hasChosen(&group) || std::ranges::any_of(loners, hasChosen)))
            admitByPixels(group, loners, chosen);
    }
    std::vector<PictureGroup> list;
    for (auto& [material, group] : groups)
        if (!group.empty()) list.push_back(std::move(group));
    return list;
}

}  // namespace solidtex
