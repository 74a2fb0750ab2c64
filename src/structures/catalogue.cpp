#include "structures/structure_type.h"

// The one list of the kinds. Each has a function NAMEType() in its folder.
#define SOLIDTEX_STRUCTURES(kind) \
    kind(grown) kind(veins) kind(layers) kind(wood) kind(planks) kind(masonry) kind(ashlar) kind(cells) kind(grid)

namespace solidtex {

#define SOLIDTEX_DECLARED(name) StructureType name##Type();
SOLIDTEX_STRUCTURES(SOLIDTEX_DECLARED)

const std::vector<StructureType>& structureTypes() {
#define SOLIDTEX_LISTED(name) name##Type(),
    static const std::vector<StructureType> types{SOLIDTEX_STRUCTURES(SOLIDTEX_LISTED)};
    return types;
}

const StructureType& typeOf(Structure structure) {
    const auto found = std::ranges::find(structureTypes(), structure, &StructureType::id);
    if (found == structureTypes().end()) throw InvalidSettings("there is no such structure");
    return *found;
}

std::span<const std::string_view> structureNames() {
    static const std::vector<std::string_view> names = [] {
        std::vector<std::string_view> list(structureTypes().size() + 1, "auto");
        for (const StructureType& type : structureTypes()) list.at(std::size_t(type.id)) = type.name;
        return list;
    }();
    return names;
}

bool StructureType::isAdjustedIn(const SolidSettings& settings) const {
    return std::ranges::any_of(parameters, [&](const StructureParameter& parameter) {
        return parameter.valuesIn(settings) != parameter.valuesIn({});
    });
}

std::vector<double> StructureParameter::valuesIn(SolidSettings settings) const {
    return count ? std::vector{double(count(settings))}
                 : std::vector(numbers(settings).begin(), numbers(settings).end());
}

void StructureParameter::set(SolidSettings& settings, std::span<const double> values) const {
    if (count)
        count(settings) = int(values[0]);
    else
        std::ranges::copy(values, numbers(settings).begin());
}

}  // namespace solidtex
