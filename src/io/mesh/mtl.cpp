#include "io/mesh/mtl.h"

#include <set>
#include <sstream>

#include "core/text.h"
#include "io/file/encodings.h"
#include "io/mesh/classic_material.h"
#include "io/mesh/mesh_building.h"
#include "io/mesh/side_files.h"

namespace solidtex {
namespace {

/// Takes at most so many numbers off a statement, and leaves whatever follows them.
std::vector<double> takeNumbers(std::string_view& rest, std::size_t most) {
    std::vector<double> numbers;
    for (std::string_view ahead = rest; numbers.size() < most; rest = ahead) {
        const std::optional<double> number = coordinateIn(nextWord(ahead));
        if (!number) break;
        numbers.push_back(*number);
    }
    return numbers;
}

/// Options may stand before the name, which may itself hold spaces.
ClassicMaterial::Picture pictureOfStatement(std::string_view rest, SideFiles& files) {
    static const std::set<std::string_view> withWord{"-blendu",  "-blendv", "-cc",        "-clamp",
                                                     "-imfchan", "-type",   "-colorspace"};
    static const std::set<std::string_view> withNumbers{"-bm", "-boost", "-mm", "-o", "-s", "-t", "-texres"};
    ClassicMaterial::Picture picture;
    for (std::string_view ahead = rest;; rest = ahead) {
        const std::string_view option = nextWord(ahead);
        if (withWord.contains(option)) {
            const bool on = nextWord(ahead) == "on";
            if (option == "-clamp") picture.clamped = on;
            continue;
        }
        if (!withNumbers.contains(option)) break;
        std::vector<double> numbers = takeNumbers(ahead, 3);
        numbers.resize(2, option == "-o" ? 0 : 1);
        if (option == "-s") picture.scale = {numbers[0], numbers[1]};
        if (option == "-o") picture.offset = {numbers[0], numbers[1]};
        if (option == "-bm") picture.strength = numbers[0];
    }
    picture.name = trimmed(rest);
    std::erase(picture.name, '"');
    picture.file = files.find(picture.name);
    return picture;
}

void readStatement(const std::string& keyword, std::string_view rest, SideFiles& files, ClassicMaterial& material) {
    using Role = ClassicMaterial::Role;
    // Blender writes roughness as map_Ns and metalness as map_refl, and we write occlusion as map_Ka.
    static const std::map<std::string, Role> roles{
        {"map_kd", Role::Colour},   {"norm", Role::Normal},       {"map_norm", Role::Normal},
        {"map_kn", Role::Normal},   {"bump", Role::Bump},         {"map_bump", Role::Bump},
        {"map_d", Role::Opacity},   {"map_pr", Role::Roughness},  {"map_ns", Role::Roughness},
        {"map_pm", Role::Metallic}, {"map_refl", Role::Metallic}, {"map_ka", Role::Occlusion},
        {"map_ke", Role::Emission}, {"map_ks", Role::Specular}};
    if (const auto role = roles.find(keyword); role != roles.end()) {
        const ClassicMaterial::Picture picture = pictureOfStatement(rest, files);
        const bool isGloss =
            keyword == "map_ns" && lowerCase(lastNameIn(picture.name)).find("gloss") != std::string::npos;
        if (!picture.name.empty()) material.pictures[isGloss ? Role::Gloss : role->second] = picture;
        return;
    }
    std::vector<double> numbers = takeNumbers(rest, 3);
    if (numbers.empty()) return;
    const double first = numbers[0];
    numbers.resize(3, first);
    if (keyword == "kd") material.colour = {first, numbers[1], numbers[2]};
    if (keyword == "ke") material.emission = {first, numbers[1], numbers[2]};
    if (keyword == "ns") material.shininess = first;
    if (keyword == "pr") material.roughness = first;
    if (keyword == "pm") material.metallic = first;
    if (keyword == "d") material.opacity = first;
    if (keyword == "tr") material.opacity = 1 - first;
}

}  // namespace

void readMtl(std::span<const std::string> libraries, const Path& model, std::span<MaterialSlot> slots,
             const Monitor& monitor) {
    SideFiles files(model);
    std::map<std::string, std::optional<ClassicMaterial>> materials;
    for (const MaterialSlot& slot : slots) materials[trimmed(slot.name)];
    std::vector<std::string> lost;
    const auto readLibrary = [&](const std::string& name) {
        const std::shared_ptr<const std::string> text = files.find(name);
        ClassicMaterial* current = nullptr;
        std::string decoded = text ? decodedText(*text) : "";
        std::ranges::replace(decoded, '\r', '\n');
        std::istringstream lines(decoded);
        for (std::string line; std::getline(lines, line);) {
            monitor.throwIfStopped();
            std::string_view rest = line;
            const std::string keyword = lowerCase(std::string(nextWord(rest)));
            if (keyword == "newmtl")
                current = materials.contains(trimmed(rest)) ? &materials.at(trimmed(rest)).emplace() : nullptr;
            else if (current)
                readStatement(keyword, rest, files, *current);
        }
        return text != nullptr;
    };
    // A statement is one name with spaces, or several names.
    for (const std::string& library : libraries) {
        bool found = readLibrary(library);
        std::string_view rest = found ? std::string_view() : library;
        for (std::string_view word = nextWord(rest); !word.empty(); word = nextWord(rest))
            found = readLibrary(std::string(word)) || found;
        if (!found && !readLibrary(toText(model.stem()) + ".mtl")) lost.push_back(library);
    }
    for (MaterialSlot& slot : slots) {
        std::optional<ClassicMaterial> material = materials.at(trimmed(slot.name));
        if (!material && lost.empty()) continue;
        if (!material) material = ClassicMaterial{.colour = {0.6, 0.6, 0.6}, .lost = lost};
        // Most programs repeat the colour as the ambient map, and do not mean it as occlusion.
        using Role = ClassicMaterial::Role;
        if (auto& pictures = material->pictures; pictures.contains(Role::Occlusion) &&
                                                 pictures.contains(Role::Colour) &&
                                                 pictures.at(Role::Occlusion).name == pictures.at(Role::Colour).name)
            pictures.erase(Role::Occlusion);
        slot = slotOf(slot.name, *material);
    }
}

}  // namespace solidtex
