#include "material/live/shader_text.h"

#include <regex>
#include <utility>

namespace solidtex {

std::string glslOf(const LiveMaterial& live) {
    static const std::map<std::string, const char*> files{
#include "live_files.inc"
    };
    std::vector<std::string> names{"common", "scramble", "atlas"};
    names.insert(names.end(), live.files.begin(), live.files.end());
    names.emplace_back("entry");
    std::string text;
    for (const std::string& name : names) {
        if (name == "veined") text = std::regex_replace(text, std::regex("solidLook"), "groundLook");
        if (name == "adjusted") text = std::regex_replace(text, std::regex("solidLook"), "unadjustedLook");
        text.append(files.at(name + ".glsl")).append("\n");
        if (text.find("Look " + name + "Look(vec3 at, vec3 normal) {") != text.npos && name != "entry")
            text += "Look solidLook(vec3 at, vec3 normal) {\n    return " + name + "Look(at, normal);\n}\n\n";
    }
    // The two names are for the reader, and for C++. A comment keeps them.
    for (const auto& [name, type] :
         {std::pair(R"(\bLook\b(?=\(| \w+[,;)(]| \w+ =))", "mat4"), {R"(\bPicture(?= \w+[,;]))", "vec4"}})
        text = std::regex_replace(text, std::regex(name), type);
    return text;
}

}  // namespace solidtex
