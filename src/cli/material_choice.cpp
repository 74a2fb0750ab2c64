#include "cli/commands.h"
#include "core/map_names.h"
#include "io/material/material_set.h"
#include "synthesis/exemplar/working_exemplar.h"

namespace solidtex {

Material finishedForSaving(Material material, const FinishChange& change, DetailUse use, Monitor& monitor) {
    if (use == DetailUse::Off && change != FinishChange()) {
        monitor.warn("The finish has no effect, since it is kept with the detail.");
        return material;
    }
    if (change.roughness && material.has(maps::roughness))
        monitor.warn("--roughness has no effect, since the material has a roughness map. --finish shifts that map.");
    return finished(std::move(material), change);
}

MaterialChoice chooseMaterial(ExemplarFiles given, std::optional<MapSearch> search, Monitor& monitor) {
    const bool whole = holdsMaterial(given.colour);
    if (!whole && search == MapSearch::None) return {given};
    // Unless the maps are asked for, they are only looked for to mention them, which is not worth decoding pictures
    // for.
    MaterialSet set =
        findMaterial(given.colour, monitor, whole || search ? UnknownWords::Examined : UnknownWords::Ignored);
    if (!whole && !search) {
        if (!set.files.maps.empty() && given.maps.empty())
            monitor.note("Maps of this material lie beside the photo, and are not used; add --maps auto for them.");
        return {given};
    }
    std::erase_if(set.files.maps, [&](const auto& found) {
        const auto replaces = [&](const auto& own) {
            return own.first == found.first ||
                   (grownMapName(own.first) == maps::roughness && grownMapName(found.first) == maps::roughness);
        };
        return search == MapSearch::None || std::ranges::any_of(given.maps, replaces);
    });
    if (const std::string text = describeMaterial(set); !text.empty()) monitor.note(text);
    MaterialChoice choice{std::move(given), mapNamesOf(set.files)};
    choice.files.colour = set.files.colour;
    choice.files.maps.merge(set.files.maps);
    return choice;
}

}  // namespace solidtex
